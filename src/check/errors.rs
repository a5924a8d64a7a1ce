//! What can be wrong with names, labels and effects.

use smol_str::SmolStr;

use crate::layers::{Dialect, DialectError, Need};
use crate::source::Span;

#[derive(Debug)]
pub enum CheckError {
    // Names and labels.
    UnknownName {
        name: SmolStr,
        span: Span,
        clue: Clue,
    },
    DefinedTwice {
        name: SmolStr,
        again: Span,
        first: Span,
        is_function: bool,
    },
    RepeatedParameter {
        name: SmolStr,
        again: Span,
        first: Span,
    },
    OutsideLoop {
        keyword: SmolStr,
        span: Span,
    },
    UnknownLabel {
        name: SmolStr,
        span: Span,
        name_span: Span,
        meant: Option<String>,
    },
    LabelTwice {
        name: SmolStr,
        again: Span,
        first: Span,
    },
    ConsAsLabel {
        name: SmolStr,
        span: Span,
    },

    // The top level.
    EmptyProgram {
        span: Span,
    },
    EmptyExpression {
        span: Span,
    },
    TwoMains {
        closing: Span,
        definition: Span,
    },
    MainWithParameters {
        span: Span,
    },
    ReferenceStart {
        name: SmolStr,
        span: Span,
    },

    // The dialect.
    BadPragma {
        span: Span,
        reason: DialectError,
    },
    SecondPragma {
        second: Span,
        first: Span,
    },
    MissingEffect(MissingEffect),
}

/// `word` needs an effect that `dialect` lacks.
#[derive(Debug)]
pub struct MissingEffect {
    pub word: String,
    pub span: Span,
    pub need: Need,
    pub dialect: Dialect,
    /// A dialect that suits the whole program, if there is one.
    pub remedy: Option<Dialect>,
    /// The named dialects that have the effect, unless the remedy says as much.
    pub others: Vec<Dialect>,
}

/// What there is to know about a name that is not defined.
#[derive(Debug)]
pub enum Clue {
    /// Nothing, but for the name that is spelt most like it.
    Spelling {
        meant: Option<String>,
    },
    Label,
    /// It is used in its own value.
    Recursive {
        own: Span,
    },
    /// The same definition binds it, but elsewhere.
    OutOfReach {
        binder: Span,
        reach: Reach,
    },
    /// A definition starts with this word, and then the name.
    AfterWord {
        word: SmolStr,
        span: Span,
    },
    /// It may be a word of a `//` comment.
    AfterSlashes {
        meant: Option<String>,
    },
    Foreign(Habit),
}

/// The rule of scope that keeps a binder from a use of its name.
#[derive(Clone, Copy, Debug)]
pub enum Reach {
    Parameter,
    LaterFunction,
    Local,
}

/// What a name means in other languages.
#[derive(Clone, Copy, Debug)]
pub enum Habit {
    Input,
    Output,
    Import,
    Return,
    ListFunction,
    For,
    Elif,
    Where,
}

impl Habit {
    pub fn of(name: &str) -> Option<Self> {
        Some(match name {
            "read" | "readLn" | "getLine" | "getChar" | "input" | "scanf" => Self::Input,
            "print" | "putStr" | "putStrLn" | "printf" => Self::Output,
            "import" | "module" => Self::Import,
            "return" => Self::Return,
            "map" | "filter" | "foldr" | "foldl" | "sum" | "zip" | "concat" | "elem" | "take"
            | "drop" => Self::ListFunction,
            "for" => Self::For,
            "elif" | "elsif" => Self::Elif,
            "where" => Self::Where,
            _ => return None,
        })
    }
}
