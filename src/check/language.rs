//! Reads the variant of Util that a program is in from the options and the pragmas.

use super::errors::CheckError;
use super::monads;
use crate::layers::{Declared, Dialect, DialectName};
use crate::syntax::ast::{Pragma, Tree};
use crate::syntax::source::{Sources, Span};

/// The variant of Util that the user asks for, on the command line or in pragmas.
#[derive(Clone, Default)]
pub struct LanguageOptions {
    pub dialect: Option<DialectName>,
    pub is_untyped: bool,
    pub is_unescaped: bool,
}

/// The options and the pragmas together.
pub struct Language {
    /// `None` if the program's effects are to choose it.
    pub dialect: Option<Dialect>,
    pub declared: Vec<Declared>,
    pub is_untyped: bool,
    pub is_unescaped: bool,
}

/// Merges the file's pragmas into `options`. If both name a dialect, `options` wins.
pub fn with_pragmas(
    sources: &Sources,
    tree: &Tree,
    options: &LanguageOptions,
    errors: &mut Vec<CheckError>,
) -> Language {
    let mut language = Language {
        dialect: None,
        declared: monads::declared(sources, tree),
        is_untyped: options.is_untyped,
        is_unescaped: options.is_unescaped,
    };
    let mut named: Option<Span> = None;
    for &pragma in &tree.pragmas {
        match pragma {
            Pragma::Untyped => language.is_untyped = true,
            Pragma::Unescaped => language.is_unescaped = true,
            Pragma::Monad { name } => {
                if let Some(first) = named.replace(name)
                    && sources.text(first) != sources.text(name)
                {
                    errors.push(CheckError::SecondPragma {
                        second: name,
                        first,
                    });
                }
            }
        }
    }
    let declared = &language.declared;
    let dialect = match (&options.dialect, named) {
        (Some(name), _) => name.resolve(declared).map_err(CheckError::BadOption),
        (None, Some(span)) => Dialect::parse(sources.text(span), declared)
            .map_err(|reason| CheckError::BadPragma { span, reason }),
        (None, None) => return language,
    };
    language.dialect = dialect.map_err(|error| errors.push(error)).ok();
    language
}
