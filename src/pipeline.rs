//! Every stage of the compiler, in order. No stage calls another.

use crate::check::dialect::Language;
use crate::check::{by_name, dialect, lower, traps, types};
use crate::core::Checked;
use crate::messages::Diagnostic;
use crate::source::Sources;
use crate::syntax::{Ending, Parsed, parse};

/// All that the front end finds, which is much even if some definitions have errors.
pub struct Analysis {
    pub checked: Option<Checked>,
    /// In the order of the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// From text to the typed core. Each stage goes on after the errors of those before it.
pub fn analyse(sources: &Sources, options: &Language) -> Analysis {
    let Parsed { tree, errors, ending } = parse(sources);
    let mut diagnostics: Vec<Diagnostic> = gather(errors).collect();
    if ending == Ending::Abandoned {
        return Analysis { checked: None, diagnostics };
    }
    let mut check_errors = Vec::new();
    let mut type_errors = Vec::new();
    let language = dialect::with_pragmas(sources, &tree, options, &mut check_errors);
    let (program, effects) = lower::lower(sources, &tree, &mut check_errors);
    let dialect = dialect::choose(&language, &effects, &mut check_errors);
    let typing = match language.is_untyped {
        true => types::untyped(&program),
        false => types::infer(sources, &program, &dialect, &mut type_errors),
    };
    let mut checked = Checked { program, dialect, typing };
    if checked.dialect.is_by_name() {
        by_name::rewrite(&mut checked);
    }
    diagnostics.extend(gather(check_errors));
    diagnostics.extend(gather(type_errors));
    diagnostics.extend(gather(traps::in_definitions(sources, &checked)));
    diagnostics.sort_by_key(Diagnostic::span);
    if language.dialect.is_none() && !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(gather(traps::in_dialect(&checked, effects.needs)));
    }
    Analysis { checked: Some(checked), diagnostics }
}

/// Each stage has its own enum of errors. This gives them the one form in which they are shown.
fn gather(errors: impl IntoIterator<Item: Into<Diagnostic>>) -> impl Iterator<Item = Diagnostic> {
    errors.into_iter().map(Into::into)
}

/// The program, unless it has errors, and the errors and warnings.
pub fn check(sources: &Sources, options: &Language) -> (Option<Checked>, Vec<Diagnostic>) {
    let Analysis { checked, diagnostics } = analyse(sources, options);
    let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
    (checked.filter(|_| is_sound), diagnostics)
}
