//! The catalogue's entries for warnings and notes about programs that are allowed.

use super::diagnostic::{Diagnostic, note, warning};
use super::phrase::{clip, phrase};
use crate::check::matches::MatchFault;
use crate::check::traps::{Difference, Trap};
use crate::core::Matching;

impl From<Trap> for Diagnostic {
    fn from(trap: Trap) -> Self {
        match trap {
            Trap::Endless { name, span } => warning("endless-definition")
                .with("name", clip(&name))
                .mark(span)
                .help(".help"),
            Trap::RepeatedEffects {
                name,
                definition,
                again,
            } => warning("repeated-effects")
                .with("name", clip(&name))
                .label(definition, ".definition")
                .label(again, ".again")
                .help(".once")
                .help(".each-time"),
            Trap::FunctionNamedWhere { span } => warning("function-named-where")
                .label(span, ".here")
                .help(phrase("hint-where")),
            Trap::StrayStatement {
                statement,
                keyword,
                word,
            } => warning("stray-statement")
                .with("word", word.as_str())
                .label(statement, ".here")
                .label(keyword, ".form")
                .help(".help"),
            Trap::StrayElse {
                word,
                lined_up,
                owner,
            } => warning("stray-else")
                .mark(word)
                .label(lined_up, ".lined-up")
                .label(owner, ".owner")
                .help(".help"),
            Trap::FunctionAsHandler { span } => warning("function-as-handler")
                .label(span, ".here")
                .help(phrase("slip-handler-function")),
            Trap::Arrow { span } => warning("arrow-as-comparison")
                .label(span, ".here")
                .help(".help"),
            Trap::DroppedComputation { span } => {
                warning("dropped-computation").mark(span).help(".help")
            }
            Trap::ValAsAssignment { name, span, hidden } => warning("val-as-assignment")
                .with("name", clip(&name))
                .label(span, ".here")
                .label(hidden, ".hidden")
                .help(".help"),
            Trap::AutomaticDialect {
                dialect,
                other,
                difference,
            } => {
                let title = match difference {
                    Difference::NothingToCatch => note("nothing-to-catch"),
                    Difference::SharedReferences => note("shared-references"),
                    Difference::KeptWrites => note("kept-writes"),
                };
                let choice = phrase("dialect-choice").with("dialect", other.to_string());
                title
                    .with("dialect", dialect.to_string())
                    .with("other", choice)
            }
        }
    }
}

impl From<MatchFault> for Diagnostic {
    fn from(fault: MatchFault) -> Self {
        match fault {
            MatchFault::Missed {
                span,
                written,
                example,
            } => {
                let title = match written {
                    Matching::Case => warning("missing-alternative").help(".help"),
                    Matching::Clauses => warning("missing-clause").help(".help"),
                    Matching::Binding => warning("refutable-pattern").help(".help"),
                };
                title.with("example", example).mark(span)
            }
            MatchFault::Unreachable {
                span,
                written: Matching::Clauses,
            } => warning("unreachable-clause")
                .label(span, ".here")
                .help(phrase("hint-unreachable")),
            MatchFault::Unreachable { span, .. } => warning("unreachable-alternative")
                .label(span, ".here")
                .help(phrase("hint-unreachable")),
            MatchFault::TooLarge { span } => note("match-too-large").mark(span),
        }
    }
}
