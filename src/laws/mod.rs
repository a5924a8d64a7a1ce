//! Tests the monad laws on the monads that a program declares, in the evaluator.
//!
//! `pool` makes small computations from a monad's own operations, and `equations` puts them into
//! both sides of a law. `running` runs a side, and `search` looks for a case in which the sides
//! differ. The number of steps is fixed, so the verdict never depends on the machine.

mod computation;
mod equations;
mod pool;
mod running;
mod search;
pub mod small;

use std::rc::Rc;

pub use equations::Law;
use search::Search;
use smol_str::SmolStr;

use crate::core::{Checked, Method};
use crate::eval::probe::Probe;
use crate::layers::MonadId;
use crate::syntax::source::Span;

/// The steps for all the laws of all the monads in a stack, at each check.
const STEPS_IN_CHECK: usize = 900_000;

/// The steps for each law, in `utilc laws`.
const STEPS_IN_FULL: usize = 4_000_000;

/// A step may run a whole function, so blocks with more nodes than this get fewer steps.
const USUAL_NODES: usize = 2000;

/// The result of testing one law.
pub struct Finding {
    pub law: Law,
    pub alone: Verdict,
    /// Over a log. `None` if that was not tried.
    pub as_layer: Option<Verdict>,
}

pub enum Verdict {
    Holds { cases: usize },
    Fails(Box<Counterexample>),
}

pub struct Counterexample {
    pub left: Side,
    pub right: Side,
}

pub struct Side {
    pub expression: String,
    pub result: String,
    /// What it has told to the layer inside.
    pub log: String,
}

/// All that was found about one monad.
pub struct Report {
    pub name: SmolStr,
    pub span: Span,
    /// The layer right inside it in the program's stack, if there is one.
    pub inner: Option<String>,
    pub findings: Vec<Finding>,
}

/// The quick test of each check: the three monad laws, for the monads in the stack.
pub fn quick(checked: &Rc<Checked>) -> Vec<Report> {
    let monads: Vec<MonadId> = checked.dialect.own_layers().map(|own| own.id).collect();
    let tests_of = |&monad: &MonadId| 1 + usize::from(inner_layer(checked, monad).is_some());
    let tests = Law::OF_MONAD.len() * monads.iter().map(tests_of).sum::<usize>();
    let mut tester = Tester::new(checked, STEPS_IN_CHECK / tests.max(1));
    let report =
        |monad| tester.report(monad, &Law::OF_MONAD, inner_layer(checked, monad).is_some());
    monads.into_iter().map(report).collect()
}

/// The test of `utilc laws`: every monad, alone and as a layer, with the laws of `mplus`.
pub fn full(checked: &Rc<Checked>) -> Vec<Report> {
    let mut tester = Tester::new(checked, STEPS_IN_FULL);
    let mut reports = Vec::new();
    for (id, monad) in &checked.program.monads {
        let mut laws = Law::OF_MONAD.to_vec();
        if monad.method(Method::Mplus).is_some() {
            laws.extend(Law::OF_CHOICE);
        }
        reports.push(tester.report(id, &laws, true));
    }
    reports
}

fn inner_layer(checked: &Checked, monad: MonadId) -> Option<String> {
    let dialect = &checked.dialect;
    let inner = dialect.inside(dialect.layer_of(monad)?).first()?;
    Some(dialect.name_of(*inner).to_owned())
}

struct Tester<'a> {
    checked: &'a Checked,
    probe: Probe,
    /// For each law.
    steps: usize,
}

impl<'a> Tester<'a> {
    fn new(checked: &'a Rc<Checked>, steps: usize) -> Self {
        Self {
            checked,
            probe: Probe::new(checked.clone()),
            steps: steps / checked.program.in_blocks.nodes.div_ceil(USUAL_NODES).max(1),
        }
    }

    fn report(&mut self, monad: MonadId, laws: &[Law], is_layer: bool) -> Report {
        let mut findings = Vec::new();
        let mut search = Search::new(self.checked, &mut self.probe, monad, false);
        for &law in laws {
            findings.push(Finding {
                law,
                alone: search.verdict(law, self.steps),
                as_layer: None,
            });
        }
        if is_layer {
            let mut search = Search::new(self.checked, &mut self.probe, monad, true);
            for finding in findings.iter_mut().filter(|own| own.alone.holds()) {
                finding.as_layer = Some(search.verdict(finding.law, self.steps));
            }
        }
        let declared = &self.checked.program.monads[monad];
        Report {
            name: declared.name.clone(),
            span: declared.span,
            inner: inner_layer(self.checked, monad),
            findings,
        }
    }
}

impl Verdict {
    pub fn holds(&self) -> bool {
        matches!(self, Self::Holds { .. })
    }
}
