//! The words for the errors of a running program.

use crate::diagnostic::Diagnostic;
use crate::eval::{RunError, Stopped};

pub fn stopped(Stopped { error, span }: &Stopped) -> Diagnostic {
    let diagnostic = match error {
        RunError::Misuse { message } => Diagnostic::error(*message),
        RunError::EmptyList { operation } => Diagnostic::error(format!("`{operation}` of an empty list")),
        RunError::NoSuchCharacter { code } => {
            Diagnostic::error(format!("there is no character with the code {code}"))
        }
        RunError::Surrogate { code } => {
            Diagnostic::error(format!("the character '\\{code}' is a surrogate, which UTF-8 cannot hold"))
        }
        RunError::NegativeExponent => Diagnostic::error("the exponent of `^` is negative"),
        RunError::IntegerTooLarge { limit_bytes } => {
            Diagnostic::error(format!("this integer would take more than the limit of {} MiB", limit_bytes >> 20))
        }
        RunError::TooDeep { limit_bytes } => {
            Diagnostic::error(format!("the recursion has passed the limit of {} MiB", limit_bytes >> 20)).help(
                "look for calls or choices that pile up without end; if the depth is meant, raise `--stack-limit`",
            )
        }
        RunError::OutOfMemory => Diagnostic::error("there is no memory left")
            .help("look for a list, a string or a recursion that grows without end"),
        RunError::InputEnded => Diagnostic::error("the input has ended"),
        RunError::InputEndedAfterSpace => {
            Diagnostic::error("the input has ended after some white space, which `eof` does not skip")
        }
        RunError::InputNotANumber { word } => {
            Diagnostic::error(format!("the input is not a number: found `{word}`"))
        }
        RunError::InputInUtf16 => Diagnostic::error("the input is in UTF-16; save it as UTF-8"),
        RunError::InputUnreadable { reason } => Diagnostic::error(format!("cannot read the input: {reason}")),
    };
    diagnostic.at(*span, "the program stopped here")
}
