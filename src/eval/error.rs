//! Why a running program cannot go on. `messages::run` puts it into words.

use dashu_int::IBig;

use crate::syntax::source::Span;

/// A run-time error, with the source of the instruction that met it.
#[derive(Clone, Debug, PartialEq)]
pub struct Stopped {
    pub error: RunError,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RunError {
    /// A dialect that can fail would have thrown `message`, so that is part of the language.
    Misuse {
        message: &'static str,
    },
    /// `head` or `tail`.
    EmptyList {
        operation: &'static str,
    },
    /// `values` is how they are shown, cut short if they are long.
    NoMatch {
        values: String,
    },
    /// As in `last []`.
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
    /// UTF-8 cannot hold it, so it cannot be written.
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
    /// A `shift` outside every `reset`. That shows only later, when the program is somewhere else.
    NoReset {
        last_shift: Span,
    },
    /// A jump out of a delimited branch has left a paused computation as the answer.
    EndedInPause,
    InputEnded,
    /// `readInt` found white space, and then the end.
    InputEndedAfterSpace,
    /// `word` is the start of what `readInt` found.
    InputNotANumber {
        word: String,
    },
    /// `reason` is the system's.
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
