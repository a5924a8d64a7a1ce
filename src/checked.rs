//! The front end: from source text to a program that has passed every check. Both the compiler
//! and the evaluator start from that.

use crate::diagnostic::Diagnostic;
use crate::dialect::{Dialect, Layer};
use crate::resolve::errors::{bad_pragma, missing_effect};
use crate::resolve::{Resolution, resolve};
use crate::source::Sources;
use crate::syntax::ast::Program;
use crate::syntax::{Parsed, parse};
use crate::traps;
use crate::types::{Typing, infer};

pub struct Checked<'s> {
    pub program: Program<'s>,
    pub resolution: Resolution,
    pub dialect: Dialect,
    pub typing: Typing,
}

/// What the caller asks for, which wins over the pragmas.
#[derive(Clone, Default)]
pub struct Language {
    pub dialect: Option<Dialect>,
    pub is_untyped: bool,
}

/// The program, unless it has errors, and the errors and warnings in the order of the source.
///
/// Each stage goes on after the errors of those before it, so one run reports all definitions.
pub fn check<'s>(sources: &'s Sources, language: &Language) -> (Option<Checked<'s>>, Vec<Diagnostic>) {
    let Parsed { mut program, mut diagnostics, is_abandoned, .. } = parse(sources);
    if is_abandoned {
        return (None, diagnostics);
    }
    program.is_untyped |= language.is_untyped;
    let resolution = resolve(sources, &mut program, &mut diagnostics);
    let pragma = program.monad.filter(|_| language.dialect.is_none()).and_then(|span| {
        sources.text(span).parse().map_err(|reason| diagnostics.push(bad_pragma(span, reason))).ok()
    });
    let named = language.dialect.clone().or(pragma);
    let is_automatic = named.is_none();
    let dialect = named.unwrap_or_else(|| Dialect::for_needs(resolution.needs));
    let missing = resolution.effects.iter().filter(|effect| !dialect.offers(effect.need));
    diagnostics.extend(
        missing
            .take(crate::limits::ERRORS + 1)
            .map(|effect| missing_effect(effect, &dialect, resolution.needs)),
    );
    let typing = match program.is_untyped {
        true => Typing::default(),
        false => infer(sources, &program, &resolution, &dialect, &mut diagnostics),
    };
    let checked = Checked { program, resolution, dialect, typing };
    diagnostics.extend(traps::in_definitions(sources, &checked));
    diagnostics.sort_by_key(Diagnostic::span);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return (None, diagnostics);
    }
    if is_automatic {
        diagnostics.extend(traps::in_dialect(&checked));
    }
    (Some(checked), diagnostics)
}

impl Checked<'_> {
    pub fn is_untyped(&self) -> bool {
        self.program.is_untyped
    }

    pub fn is_by_name(&self) -> bool {
        self.dialect.has(Layer::ByName)
    }
}
