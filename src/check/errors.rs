//! What can be wrong with names, labels and effects.

use smol_str::SmolStr;

use crate::layers::{Dialect, DialectError, Need};
use crate::syntax::source::Span;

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
    BareReset {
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

    // Data and patterns.
    UnknownConstructor {
        name: SmolStr,
        span: Span,
        meant: Option<String>,
        is_type: bool,
    },
    /// `data point = Point ...` or `newtype N = N Integer`, which is read as a function.
    NotADeclaration {
        span: Span,
    },
    UnknownType {
        name: SmolStr,
        span: Span,
        meant: Option<String>,
    },
    UnknownTypeVariable {
        name: SmolStr,
        span: Span,
        data: SmolStr,
    },
    TypeArguments {
        name: SmolStr,
        span: Span,
        takes: usize,
        given: usize,
    },
    DeclaredTwice {
        name: SmolStr,
        again: Span,
        first: Span,
    },
    FieldCount {
        name: SmolStr,
        span: Span,
        declared: Option<Span>,
        has: usize,
        given: usize,
    },
    RepeatedInPattern {
        name: SmolStr,
        again: Span,
        first: Span,
    },
    ClauseLength {
        name: SmolStr,
        span: Span,
        first: Span,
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
    /// The layers of the two exclude each other.
    RivalEffects {
        first: Effect,
        second: Effect,
    },
}

/// A use of an effect.
#[derive(Clone, Debug)]
pub struct Effect {
    pub need: Need,
    pub span: Span,
    /// The builtin, keyword or reference that has the effect.
    pub word: String,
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
    Range,
    Otherwise,
    Elif,
    Where,
}

impl Habit {
    pub fn of(name: &str) -> Option<Self> {
        Some(match name {
            "read" | "readLn" | "getLine" | "getChar" | "input" | "scanf" => Self::Input,
            "putStr" | "putStrLn" | "printf" => Self::Output,
            "import" | "module" => Self::Import,
            "return" => Self::Return,
            "range" | "to" => Self::Range,
            "otherwise" => Self::Otherwise,
            "elif" | "elsif" => Self::Elif,
            "where" => Self::Where,
            _ => return None,
        })
    }
}
