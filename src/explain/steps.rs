//! Watches the simplifier, and notes what it does.

use crate::core::DefinitionId;
use crate::haskell::Definitions;
use crate::monadic::{Target, Term, TermId};
use crate::simplify::{Law, Observer};

/// One rewrite, or a run of them at one place.
pub struct Step {
    /// In the order of their first use, each with the number of its uses.
    pub laws: Vec<(Law, usize)>,
    /// The term before and after, unless there was too much to show.
    pub change: Option<[String; 2]>,
    pub is_introduction: bool,
}

pub struct Recorder<'a> {
    printer: Definitions<'a>,
    shows_all: bool,
    definition: DefinitionId,
    steps: Vec<Step>,
    /// Where the latest step is at work.
    place: Option<TermId>,
    introduced: Vec<Law>,
    /// How many more terms may be walked. Each step walks a whole definition.
    budget: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(printer: Definitions<'a>, shows_all: bool) -> Self {
        Self {
            printer,
            shows_all,
            definition: DefinitionId::default(),
            steps: Vec::new(),
            place: None,
            introduced: Vec::new(),
            budget: 2_000_000,
        }
    }

    pub fn start(&mut self, definition: DefinitionId) {
        // However much the ones before it took, a short definition is shown in full.
        (self.definition, self.budget) = (definition, self.budget.max(50_000));
    }

    /// The steps since `start`.
    pub fn finish(&mut self, target: &Target) -> Vec<Step> {
        self.close(target);
        std::mem::take(&mut self.steps)
    }

    fn close(&mut self, target: &Target) {
        if let (Some(place), Some(Step { change: Some([_, after]), .. })) =
            (self.place.take(), self.steps.last_mut())
        {
            *after = self.printer.excerpt(self.definition, target, place);
        }
    }

    /// Whether a rewrite at `at` carries on the work of the latest step.
    fn continues(&self, target: &Target, at: TermId) -> bool {
        self.place.is_some_and(|place| {
            place == at || matches!(target.get(place), Term::Bind { first, .. } if first == at)
        })
    }
}

impl Observer for Recorder<'_> {
    fn before(&mut self, target: &Target, at: TermId, law: Law) {
        let is_introduction = !self.introduced.contains(&law);
        let is_affordable = target.terms.len() <= self.budget;
        let joins = self.steps.last().is_some_and(|latest| match latest.change {
            Some(_) => {
                !self.shows_all && !is_introduction && !latest.is_introduction && self.continues(target, at)
            }
            None => true,
        });
        if !joins {
            self.close(target);
            self.introduced.extend(is_introduction.then_some(law));
            self.budget = self.budget.saturating_sub(target.terms.len());
            self.place = Some(at);
            let change =
                is_affordable.then(|| [self.printer.excerpt(self.definition, target, at), String::new()]);
            self.steps.push(Step {
                laws: Vec::new(),
                change,
                is_introduction: is_introduction && is_affordable,
            });
        }
        let Some(Step { laws, .. }) = self.steps.last_mut() else { return };
        match laws.iter_mut().find(|(own, _)| *own == law) {
            Some((_, count)) => *count += 1,
            None => laws.push((law, 1)),
        }
    }
}
