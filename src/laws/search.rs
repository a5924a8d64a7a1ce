//! Looks for a small case in which the two sides of a law differ.

use super::computation::Computation;
use super::equations::{Case, Law, Picks};
use super::pool::Pool;
use super::running::{Outcome, Start, agree, outcome};
use super::small::Ground;
use super::{Counterexample, Side, Verdict};
use crate::core::{Checked, Head, Method};
use crate::eval::probe::{Probe, Shower};
use crate::layers::MonadId;
use crate::layers::builtin::Classes;

/// A side that takes more steps than this is set aside.
const STEPS_PER_SIDE: usize = 3000;

/// How many states each case is started from.
const STATES: usize = 4;

/// The cases are taken in steps of this size, wrapping round, so that a few of them are already
/// spread over all. It is a prime, so none comes twice.
const STRIDE: u64 = 1_000_000_007;

pub struct Search<'a> {
    checked: &'a Checked,
    probe: &'a mut Probe,
    monad: MonadId,
    pool: Pool,
    /// The only type that `run` takes, if the computations must be started by it.
    only_type: Option<Ground>,
    /// How computations of each type are started, as far as that has been worked out.
    starts: Vec<(Ground, Vec<Start>)>,
    steps_left: usize,
}

enum Trial {
    Agrees,
    Differs(Box<Counterexample>),
    /// The case is ill-typed, or a side had no result.
    SetAside,
}

impl<'a> Search<'a> {
    pub fn new(checked: &'a Checked, probe: &'a mut Probe, monad: MonadId, has_log: bool) -> Self {
        let only_type = type_of_run(checked, monad).filter(|_| needs_run(checked, monad));
        let wanted = only_type.clone().unwrap_or(Ground::plain(Head::Integer));
        Self {
            checked,
            probe,
            monad,
            pool: Pool::new(checked, monad, wanted, has_log),
            only_type,
            starts: Vec::new(),
            steps_left: 0,
        }
    }

    /// Tries cases until there are no more, or `steps` are used up. Those that are left over go to
    /// the next law. Shrinking starts with `steps` anew.
    pub fn verdict(&mut self, law: Law, steps: usize) -> Verdict {
        let ranges = law.ranges(&self.pool).map(|count| count as u64);
        let total: u64 = ranges.iter().product();
        let mut cases = 0;
        self.steps_left += steps;
        for count in 0..total {
            let number = count * STRIDE % total;
            let picks = [
                number % ranges[0],
                number / ranges[0] % ranges[1],
                number / ranges[0] / ranges[1],
            ];
            let picks = picks.map(|pick| pick as usize);
            match self.try_case(law, picks) {
                Trial::Agrees => cases += 1,
                Trial::SetAside if self.steps_left == 0 => break,
                Trial::SetAside => {}
                Trial::Differs(found) => {
                    self.steps_left = steps;
                    return Verdict::Fails(self.shrunk(law, picks).unwrap_or(found));
                }
            }
        }
        Verdict::Holds { cases }
    }

    /// Replaces each unknown by the earliest candidate that still fails, until none changes.
    fn shrunk(&mut self, law: Law, mut picks: Picks) -> Option<Box<Counterexample>> {
        let mut smallest = None;
        loop {
            let before = picks;
            for unknown in 0..picks.len() {
                for earlier in 0..picks[unknown] {
                    let mut smaller = picks;
                    smaller[unknown] = earlier;
                    if let Trial::Differs(found) = self.try_case(law, smaller) {
                        (picks, smallest) = (smaller, Some(found));
                        break;
                    }
                }
            }
            if picks == before {
                return smallest;
            }
        }
    }

    fn try_case(&mut self, law: Law, picks: Picks) -> Trial {
        self.steps_left = self.steps_left.saturating_sub(2);
        let fits = |case: &Case| self.only_type.as_ref().is_none_or(|own| *own == case.gives);
        let Some(case) = law.case(&self.pool, picks).filter(fits) else {
            return Trial::SetAside;
        };
        let mut trial = Trial::SetAside;
        for start in self.starts(&case.gives) {
            let Some((left, right)) = self.outcomes(&case, &start) else {
                continue;
            };
            match agree(&left.result, &right.result) {
                Some(true) if left.log == right.log => trial = Trial::Agrees,
                Some(_) => {
                    return Trial::Differs(self.describe(&case, &start, [left, right]).into());
                }
                None => {}
            }
        }
        trial
    }

    fn starts(&mut self, gives: &Ground) -> Vec<Start> {
        if let Some((_, known)) = self.starts.iter().find(|(ty, _)| ty == gives) {
            return known.clone();
        }
        let types = &self.checked.typing.monads[self.monad];
        let starts = match types.state {
            None => vec![Start::Itself],
            Some(_) if needs_run(self.checked, self.monad) => vec![Start::ByRun],
            Some(state) => {
                let state = Ground::of(self.checked, state, &[(types.variable, gives.clone())]);
                let values = state.map_or(Vec::new(), |ty| ty.values(self.checked));
                values.into_iter().take(STATES).map(Start::From).collect()
            }
        };
        self.starts.push((gives.clone(), starts.clone()));
        starts
    }

    fn outcomes(&mut self, case: &Case, start: &Start) -> Option<(Outcome, Outcome)> {
        let monad = &self.checked.program.monads[self.monad];
        let mut run = |side| {
            let allowed = self.steps_left.min(STEPS_PER_SIDE);
            *self.probe.steps() = allowed;
            let found = outcome(self.probe, monad, side, start);
            self.steps_left -= allowed - *self.probe.steps();
            found
        };
        Some((run(&case.left)?, run(&case.right)?))
    }

    fn describe(&self, case: &Case, start: &Start, [left, right]: [Outcome; 2]) -> Counterexample {
        let shower = Shower::for_output(self.checked);
        let side = |computation: &Computation, outcome: Outcome| {
            let written = computation.written(self.checked, "x");
            Side {
                expression: match start {
                    Start::Itself => written,
                    Start::From(state) if written.starts_with("if ") => {
                        format!("({written}) {}", shower.brief_argument(state))
                    }
                    Start::From(state) => format!("{written} {}", shower.brief_argument(state)),
                    Start::ByRun => format!("run ({written})"),
                },
                result: shower.briefly(&[outcome.result]),
                log: outcome.log,
            }
        };
        Counterexample {
            left: side(&case.left, left),
            right: side(&case.right, right),
        }
    }
}

/// Whether the state holds a function, so that there are no small values of it.
fn needs_run(checked: &Checked, monad: MonadId) -> bool {
    let state = checked.typing.monads[monad].state;
    state.is_some_and(|state| checked.has_function(state))
}

/// The `a` of `run :: T a -> r`, unless it takes any.
fn type_of_run(checked: &Checked, monad: MonadId) -> Option<Ground> {
    let run = checked.program.monads[monad].method(Method::Run)?;
    let a = checked.typing.exports[&checked.program.definitions[run].function.name].a;
    let takes_any = checked.typing.types.head(a) == Head::Variable(Classes::NONE);
    Ground::of(checked, a, &[]).filter(|_| !takes_any)
}
