//! Settles the dialect, by the options, the pragmas or the effects in use, and checks that it has
//! those effects.

use super::errors;
use super::lower::Effects;
use crate::diagnostic::Diagnostic;
use crate::dialect::Dialect;
use crate::limits;
use crate::source::{Sources, Span};
use crate::syntax::ast::{Pragma, Tree};

/// What is asked for, by options or by pragmas.
#[derive(Clone, Default)]
pub struct Language {
    pub dialect: Option<Dialect>,
    pub is_untyped: bool,
}

/// The options, with the pragmas for what they leave open.
pub fn with_pragmas(
    sources: &Sources,
    tree: &Tree,
    options: &Language,
    diagnostics: &mut Vec<Diagnostic>,
) -> Language {
    let mut language = options.clone();
    let mut named: Option<Span> = None;
    for &pragma in &tree.pragmas {
        match pragma {
            Pragma::Untyped => language.is_untyped = true,
            Pragma::Monad { name } => {
                if let Some(first) = named.replace(name)
                    && sources.text(first) != sources.text(name)
                {
                    diagnostics.push(errors::second_pragma(name, first));
                }
            }
        }
    }
    if let Some(name) = named.filter(|_| options.dialect.is_none()) {
        match sources.text(name).parse() {
            Ok(dialect) => language.dialect = Some(dialect),
            Err(reason) => diagnostics.push(errors::bad_pragma(name, reason)),
        }
    }
    language
}

pub fn choose(language: &Language, effects: &Effects, diagnostics: &mut Vec<Diagnostic>) -> Dialect {
    let dialect = language.dialect.clone().unwrap_or_else(|| Dialect::for_needs(effects.needs));
    let missing = effects.uses.iter().filter(|effect| !dialect.offers(effect.need));
    for effect in missing.take(limits::ERRORS + 1) {
        diagnostics.push(errors::missing_effect(effect, &dialect, effects.needs));
    }
    dialect
}
