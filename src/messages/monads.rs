//! The catalogue's entries for errors in a declared monad, and for its place in a stack.

use super::diagnostic::{Diagnostic, error};
use super::phrase::{clip, phrase};
use crate::check::monads::{MonadError, Named, Unfit};
use crate::core::Method;
use crate::support::limits;

impl From<MonadError> for Diagnostic {
    fn from(fault: MonadError) -> Self {
        match fault {
            MonadError::NotADeclaration { span } => {
                error("bad-monad").mark(span).help(".form").help(".block")
            }
            MonadError::TooMany { span } => error("too-many-monads")
                .with("limit", limits::MONADS)
                .mark(span),
            MonadError::Untyped { monad } => about(error("untyped-monad"), monad).help(".help"),
            MonadError::SecondVariable { variable } => {
                about(error("variable-in-monad-type"), variable).help(".help")
            }
            MonadError::NotAType { monad } => about(error("monad-as-type"), monad)
                .help(".value")
                .help(".signature"),
            MonadError::FunctionInResult { ty } => {
                error("function-in-monad-type").mark(ty).help(".help")
            }
            MonadError::ReferenceInType { ty } => {
                error("reference-in-monad-type").mark(ty).help(".help")
            }
            MonadError::HiddenType { data } => {
                about(error("type-outside-monad"), data).help(".help")
            }
            MonadError::Effect { word } => about(error("effect-in-monad"), word).help(".help"),
            MonadError::MissingMethod {
                monad,
                method,
                needed,
                instead,
            } => {
                let missing = about(error("missing-method"), monad)
                    .with("method", method.name())
                    .with("needed", needed)
                    .help(phrase("method-purpose").with("method", method.name()))
                    .help(".type");
                match instead {
                    Some(Named { span, .. }) => {
                        missing.label(span, ".instead").fix(span, method.name())
                    }
                    None => missing,
                }
            }
            MonadError::MethodType {
                method,
                inferred,
                needed,
                unfit,
            } => method_type(method, inferred, needed, unfit),
            MonadError::MatchedSecond { pattern } => {
                error("pattern-in-mplus").mark(pattern).help(".help")
            }
            MonadError::Helper {
                helper,
                definition,
                inferred,
                computation,
                has_function,
            } => about(error("helper-of-monad"), helper)
                .with("inferred", inferred)
                .with("computation", computation)
                .label(definition, ".definition")
                .help(if has_function { ".function" } else { ".form" }),

            MonadError::SharedOperation {
                operation,
                earlier,
                first,
                second,
            } => about(error("shared-operation"), operation)
                .with("first", clip(&first))
                .with("second", clip(&second))
                .label(earlier, ".earlier")
                .help(".help"),
            MonadError::SecondChoice { monad, other } => about(error("second-choice"), monad)
                .with("other", clip(&other))
                .help(".help"),
            MonadError::OverJumps { monad, layer } => about(error("monad-over-jumps"), monad)
                .with("layer", layer.as_str())
                .help(".why")
                .help(".help"),
            MonadError::OverDelimiter { monad } => {
                about(error("run-over-continuations"), monad).help(".help")
            }
            MonadError::RunUnderLayer {
                run,
                inferred,
                layer,
            } => error("run-under-layer")
                .with("inferred", inferred)
                .with("layer", clip(&layer))
                .label(run, ".here")
                .help(".help"),
            MonadError::RunOfProgram {
                run,
                inferred,
                value,
            } => error("run-of-program")
                .with("inferred", inferred)
                .with("value", super::Argument::Type(value))
                .label(run, ".here")
                .help(".help"),
        }
    }
}

/// Gives a diagnostic its `$name`, and marks that name.
fn about(diagnostic: Diagnostic, Named { name, span }: Named) -> Diagnostic {
    diagnostic.with("name", clip(&name)).mark(span)
}

fn method_type(method: Named, inferred: String, needed: String, unfit: Unfit) -> Diagnostic {
    let purpose = phrase("method-purpose").with("method", method.name.as_str());
    let is_bind = method.name == Method::Bind.name();
    let wrong = about(error("method-type"), method)
        .with("inferred", inferred)
        .with("needed", needed)
        .help(".has")
        .help(".needs");
    match unfit {
        Unfit::Mismatch => wrong.help(purpose),
        Unfit::TooSpecial if is_bind => wrong.help(".special-bind"),
        Unfit::TooSpecial => wrong.help(".special"),
        Unfit::Constrained => wrong.help(".class"),
        Unfit::Unprintable => wrong.help(".function"),
    }
}
