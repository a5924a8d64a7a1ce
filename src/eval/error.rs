//! Why a running program cannot go on. `messages::run` puts it into words.

use dashu_int::IBig;

use crate::syntax::source::Span;

/// A run-time error, with the span of the instruction that caused it.
#[derive(Clone, Debug, PartialEq)]
pub struct Stopped {
    pub error: RunError,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RunError {
    /// A value of the wrong kind, or a division by zero. A dialect that can fail throws `message`
    /// instead, so its text is part of the language.
    Misuse {
        message: &'static str,
    },
    /// The program has called `error`.
    Called {
        message: String,
    },
    /// `head []` or `tail []`.
    EmptyList {
        operation: &'static str,
    },
    /// No pattern matches. `values` shows what was being matched, cut short if it is long.
    NoMatch {
        values: String,
    },
    /// No pattern of a library function matches, as in `last []`.
    NoMatchInLibrary {
        function: String,
        values: String,
    },
    IndexOutside {
        index: IBig,
        length: usize,
    },
    NoSuchCharacter {
        code: IBig,
    },
    /// The program writes a surrogate (U+D800 to U+DFFF), which UTF-8 cannot encode.
    Surrogate {
        code: u32,
    },
    NegativeExponent,
    IntegerTooLarge {
        limit_bytes: usize,
    },
    TooDeep {
        limit_bytes: usize,
    },
    OutOfMemory,
    /// `evar name`, outside every `elet` of that name.
    Unbound {
        name: String,
    },
    /// A `shift` ran outside every `reset`. This is found only later, so it has a span of its own.
    NoReset {
        last_shift: Span,
    },
    /// A jump out of a delimited branch has left a paused computation as the answer.
    EndedInPause,
    InputEnded,
    /// `readInt` found white space, and then the end.
    InputEndedAfterSpace,
    /// `readInt` found something that is not a number, and that starts with `word`.
    InputNotANumber {
        word: String,
    },
    /// Reading the input failed. `reason` is the operating system's message.
    InputUnreadable {
        kind: std::io::ErrorKind,
        reason: String,
    },
}

impl RunError {
    pub(super) fn misuse(message: &'static str) -> Self {
        Self::Misuse { message }
    }
}
