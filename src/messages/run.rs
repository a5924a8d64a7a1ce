//! The catalogue's entries for the errors of a running program.

use std::io::ErrorKind;

use super::diagnostic::{Diagnostic, error};
use super::phrase::{Phrase, phrase};
use crate::eval::{RunError, Stopped};

impl From<Stopped> for Diagnostic {
    fn from(stopped: Stopped) -> Self {
        let (span, label) = match stopped.error {
            RunError::NoReset { last_shift } => (last_shift, phrase("last-shift")),
            _ => (stopped.span, phrase("stopped-here")),
        };
        describe(stopped.error).label(span, label)
    }
}

/// The cause of an I/O error: the system's message `words`, without its "(os error 2)".
pub fn system_cause(kind: ErrorKind, words: &str) -> Phrase {
    let words = words.split(" (os error").next().unwrap_or_default();
    phrase("system-cause")
        .with("kind", format!("{kind:?}"))
        .with("words", words.to_lowercase())
}

fn describe(fault: RunError) -> Diagnostic {
    match fault {
        RunError::Misuse { message } => error("misuse")
            .with("message", message)
            .with("kind", message.to_lowercase().replace(' ', "-")),
        RunError::Called { message } => error("error-called").with("message", message),
        RunError::EmptyList { operation } => error("empty-list").with("operation", operation),
        RunError::NoMatch { values } => error("no-match").with("values", values),
        RunError::NoMatchInLibrary { function, values } => error("no-match-in-library")
            .with("function", function)
            .with("values", values),
        RunError::IndexOutside { index, length } => error("index-outside")
            .with("index", index.to_string())
            .with("length", length)
            .help(".help"),
        RunError::NoSuchCharacter { code } => {
            error("no-such-character").with("number", code.to_string())
        }
        RunError::Surrogate { code } => error("surrogate").with("number", code.to_string()),
        RunError::NegativeExponent => error("negative-exponent"),
        RunError::IntegerTooLarge { limit_bytes } => {
            error("integer-too-large").with("limit", limit_bytes >> 20)
        }
        RunError::TooDeep { limit_bytes } => error("recursion-too-deep")
            .with("limit", limit_bytes >> 20)
            .help(".help"),
        RunError::OutOfMemory => error("out-of-memory").help(".help"),
        RunError::Unbound { name } => error("unbound-expression").with("name", name),
        RunError::NoReset { .. } => error("shift-without-reset").help(".help"),
        RunError::EndedInPause => error("ended-in-pause"),
        RunError::InputEnded => error("input-ended"),
        RunError::InputEndedAfterSpace => error("input-ended-after-space"),
        RunError::InputNotANumber { word } => error("input-not-a-number").with("word", word),
        RunError::InputUnreadable { kind, reason } => {
            error("input-unreadable").with("cause", system_cause(kind, &reason))
        }
    }
}
