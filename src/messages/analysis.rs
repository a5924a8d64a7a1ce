//! Gathers all that checking has found into one list of diagnostics.

use super::diagnostic::Diagnostic;
use crate::check::Findings;
use crate::check::errors::CheckError;
use crate::check::misreadings::Misreading;
use crate::core::Checked;

/// A checked program and its diagnostics.
pub struct Analysis {
    /// The program. It may have errors, since an editor asks about such programs too.
    pub checked: Option<Checked>,
    /// Sorted by position in the source. Those about the whole program come last.
    pub diagnostics: Vec<Diagnostic>,
    /// What is wrong with the dialect in the options, if anything. It is among `diagnostics` too.
    pub bad_option: Option<Diagnostic>,
}

impl Analysis {
    pub fn add(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.extend(diagnostics);
        self.sort();
    }

    fn sort(&mut self) {
        self.diagnostics
            .sort_by_key(|own| (own.span().is_none(), own.span()));
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|own| own.is_error())
    }

    /// The program, unless it has errors.
    pub fn into_sound(self) -> Option<Checked> {
        let is_sound = self.first_error().is_none();
        self.checked.filter(|_| is_sound)
    }
}

impl From<Findings> for Analysis {
    fn from(found: Findings) -> Self {
        let bad_option = found.names.iter().find_map(|error| match error {
            CheckError::BadOption(reason) => Some(reason.clone().into()),
            _ => None,
        });
        let mut diagnostics = Vec::new();
        diagnostics.extend(found.syntax.into_iter().map(Diagnostic::from));
        diagnostics.extend(found.names.into_iter().map(Diagnostic::from));
        diagnostics.extend(found.types.into_iter().map(Diagnostic::from));
        diagnostics.extend(found.matches.into_iter().map(Diagnostic::from));
        diagnostics.extend(found.traps.into_iter().map(Diagnostic::from));
        trace_to_causes(&mut diagnostics, found.misreadings);
        let mut analysis = Self {
            checked: found.checked,
            diagnostics: Vec::new(),
            bad_option,
        };
        analysis.add(diagnostics);
        // The `mplus` of a monad may have been lowered twice.
        let is_repeat = |one: &mut Diagnostic, other: &mut Diagnostic| {
            one.span() == other.span() && one.title == other.title
        };
        analysis.diagnostics.dedup_by(is_repeat);
        analysis
    }
}

/// Replaces follow-on errors with their cause. For example, `n <- readInt ()` parses as a
/// comparison, and one message about `<-` says more than the errors that follow.
fn trace_to_causes(diagnostics: &mut Vec<Diagnostic>, mut causes: Vec<Misreading>) {
    let follows_from = |diagnostic: &Diagnostic, cause: &Misreading| {
        let place = diagnostic.span();
        place.is_some_and(|place| cause.extent.contains(place.start))
    };
    let errors = || diagnostics.iter().filter(|own| own.is_error());
    causes.retain(|cause| errors().any(|error| follows_from(error, cause)));
    diagnostics.retain(|own| !causes.iter().any(|cause| follows_from(own, cause)));
    diagnostics.extend(causes.into_iter().map(|cause| cause.error.into()));
}
