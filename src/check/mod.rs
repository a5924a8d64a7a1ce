//! From `Expr` to the typed core. Each module here is one pass, and [`check`] runs them in turn.

mod by_name;
mod dialect;
pub mod errors;
mod language;
pub mod lower;
pub mod matches;
pub mod misreadings;
pub mod monads;
pub mod traps;
pub mod types;

use errors::CheckError;
pub use language::LanguageOptions;
use lower::NameObserver;
use matches::MatchFault;
use misreadings::Misreading;
use traps::Trap;
use types::errors::TypeError;

use crate::core::Checked;
use crate::syntax::errors::SyntaxError;
use crate::syntax::source::Sources;
use crate::syntax::{Ending, Parsed};

/// The errors and warnings of each pass, as data. `messages::Analysis` turns them into diagnostics.
#[derive(Default)]
pub struct Findings {
    /// The program, even if it has errors. There is none only if the parser gave up.
    pub checked: Option<Checked>,
    pub syntax: Vec<SyntaxError>,
    pub names: Vec<CheckError>,
    pub types: Vec<TypeError>,
    pub matches: Vec<MatchFault>,
    pub traps: Vec<Trap>,
    /// Likely causes of the errors above, such as `x <- e` read as `x < -e`.
    pub misreadings: Vec<Misreading>,
}

/// Runs the passes. An error does not stop the later ones, so the user sees many errors at once.
pub fn check(
    sources: &Sources,
    parsed: &Parsed,
    options: &LanguageOptions,
    observer: &mut dyn NameObserver,
) -> Findings {
    let Parsed {
        tree,
        errors,
        ending,
    } = parsed;
    let mut found = Findings {
        syntax: errors.clone(),
        ..Findings::default()
    };
    if *ending == Ending::Abandoned {
        return found;
    }
    if !found.has_errors() {
        found.traps.extend(traps::in_indentation(sources, tree));
    }

    let language = language::with_pragmas(sources, tree, options, &mut found.names);
    let (program, effects) = lower::lower(sources, tree, &language, &mut found.names, observer);
    let dialect = dialect::choose(&language, &effects, &mut found.names);
    let misplaced = monads::misplaced(&program, &dialect);
    found.names.extend(misplaced.map(CheckError::Monad));
    let typing = match language.is_untyped {
        true => types::untyped(&program),
        false => types::infer(sources, &program, &dialect, &mut found.types),
    };
    let mut checked = Checked {
        program,
        dialect,
        typing,
        is_unescaped: language.is_unescaped,
    };

    if monads::has_broken(sources, parsed) {
        found.names.clear();
        found.types.clear();
    } else if found.has_errors() {
        found.misreadings = misreadings::find(sources, &tree.items, &checked.program);
    } else {
        // These checks need an error-free program: a broken clause would look like a missing one.
        found.matches = matches::check(sources, &mut checked);
        found
            .traps
            .extend(traps::in_unused(sources, &checked.program));
    }
    monads::prepare_exports(&mut checked);
    if checked.dialect.is_by_name() {
        by_name::rewrite(sources, &mut checked);
    }
    found.traps.extend(traps::in_definitions(sources, &checked));
    // A `where` splits the clauses under it between two functions, so they only seem to be missing.
    if found
        .traps
        .iter()
        .any(|trap| matches!(trap, Trap::FunctionNamedWhere { .. }))
    {
        found.matches.clear();
    }
    if language.dialect.is_none() && !found.has_errors() {
        found
            .traps
            .extend(traps::in_dialect(&checked, effects.needs));
    }
    found.checked = Some(checked);
    found
}

impl Findings {
    fn has_errors(&self) -> bool {
        self.syntax.iter().any(SyntaxError::is_error)
            || !self.names.is_empty()
            || self.types.iter().any(TypeError::is_error)
    }
}
