//! Watches the simplifier, and notes what it does.

use rustc_hash::FxHashSet;

use crate::core::DefinitionId;
use crate::haskell::assemble::Assembly;
use crate::haskell::tree::{Declaration, Pattern};
use crate::haskell::{Setting, lower, print};
use crate::monadic::simplify::{Law, Observer};
use crate::monadic::{Target, Term, TermId};

/// How many terms may be visited for all the definitions together. Each step visits a whole one.
const BUDGET: usize = 2_000_000;

/// The least budget that a definition gets, even if earlier definitions have used up `BUDGET`.
const BUDGET_OF_EACH: usize = 50_000;

/// One rewrite, or several in a row at one place.
pub struct Step {
    /// The laws that the step applies, in the order of their first use.
    pub laws: Vec<Uses>,
    /// The code before and after. `None` if the budget has run out.
    pub change: Option<Change>,
    /// Whether this is the first use of a law, which is shown with the law's equation.
    pub is_introduction: bool,
}

pub struct Uses {
    pub law: Law,
    pub count: usize,
}

pub struct Change {
    pub before: String,
    pub after: String,
}

pub struct Recorder<'a> {
    setting: &'a Setting<'a>,
    assembly: &'a Assembly<'a>,
    shows_all: bool,
    definition: DefinitionId,
    steps: Vec<Step>,
    /// The term that the latest step is rewriting.
    place: Option<TermId>,
    introduced: Vec<Law>,
    budget: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(setting: &'a Setting<'a>, assembly: &'a Assembly<'a>, shows_all: bool) -> Self {
        Self {
            setting,
            assembly,
            shows_all,
            definition: DefinitionId::default(),
            steps: Vec::new(),
            place: None,
            introduced: Vec::new(),
            budget: BUDGET,
        }
    }

    pub fn start(&mut self, definition: DefinitionId) {
        self.definition = definition;
        self.budget = self.budget.max(BUDGET_OF_EACH);
    }

    /// The steps since `start`.
    pub fn finish(&mut self, target: &Target) -> Vec<Step> {
        self.close(target);
        std::mem::take(&mut self.steps)
    }

    fn excerpt(&self, target: &Target, part: TermId) -> String {
        let locals = self.setting.locals(target);
        let value = lower::excerpt(self.setting, self.definition, target, &locals, part);
        // `respell` takes only declarations, so the expression is wrapped as `_ = value`.
        let mut wrapped = [Declaration::Binding {
            pattern: Pattern::Wildcard,
            value,
        }];
        self.assembly
            .respell(&mut wrapped, &mut FxHashSet::default());
        match &wrapped {
            [Declaration::Binding { value, .. }] => print::excerpt(value),
            _ => String::new(),
        }
    }

    fn open(&mut self, target: &Target, at: TermId, law: Law) {
        let is_new = !self.introduced.contains(&law);
        if is_new {
            self.introduced.push(law);
        }
        let is_affordable = target.terms.len() <= self.budget;
        self.budget = self.budget.saturating_sub(target.terms.len());
        self.place = is_affordable.then_some(at);
        let change = self.place.map(|place| Change {
            before: self.excerpt(target, place),
            after: String::new(),
        });
        self.steps.push(Step {
            laws: Vec::new(),
            change,
            is_introduction: is_new && is_affordable,
        });
    }

    fn close(&mut self, target: &Target) {
        let Some(place) = self.place.take() else {
            return;
        };
        let after = self.excerpt(target, place);
        if let Some(Step {
            change: Some(change),
            ..
        }) = self.steps.last_mut()
        {
            change.after = after;
        }
    }

    /// Whether a use of `law` at `at` belongs to the latest step.
    fn joins(&self, target: &Target, at: TermId, law: Law) -> bool {
        let Some(latest) = self.steps.last() else {
            return false;
        };
        // Once there is too much to show, all the rest is one step.
        let Some(place) = self.place else { return true };
        let carries_on =
            place == at || matches!(target.get(place), Term::Bind { first, .. } if first == at);
        carries_on && !self.shows_all && !latest.is_introduction && self.introduced.contains(&law)
    }
}

impl Observer for Recorder<'_> {
    fn before(&mut self, target: &Target, at: TermId, law: Law) {
        if !self.joins(target, at, law) {
            self.close(target);
            self.open(target, at, law);
        }
        let Some(Step { laws, .. }) = self.steps.last_mut() else {
            return;
        };
        match laws.iter_mut().find(|uses| uses.law == law) {
            Some(uses) => uses.count += 1,
            None => laws.push(Uses { law, count: 1 }),
        }
    }
}
