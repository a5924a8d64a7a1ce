//! What can be wrong with names, labels and effects.

use smol_str::SmolStr;

use super::monads::MonadError;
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

    // Signatures.
    LoneSignature {
        name: SmolStr,
        span: Span,
    },
    SecondSignature {
        name: SmolStr,
        again: Span,
        first: Span,
    },
    MonadInSignature {
        span: Span,
    },
    /// A constraint that is not a known class with a variable of the type.
    BadContext {
        span: Span,
    },
    /// A `with` clause names something other than `xP` or `yP`.
    BadWith {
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

    Monad(MonadError),

    // The dialect.
    /// The dialect in the options names no monad of the program, or has a wrong order.
    BadOption(DialectError),
    BadPragma {
        span: Span,
        reason: DialectError,
    },
    SecondPragma {
        second: Span,
        first: Span,
    },
    MissingEffect(MissingEffect),
    /// The program uses two effects whose layers cannot be in the same stack.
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
    /// The named dialects that have the effect. Empty if they would only repeat `remedy`.
    pub others: Vec<Dialect>,
}

/// The likely reason why a name is not defined. It decides the hint in the diagnostic.
#[derive(Debug)]
pub enum Clue {
    /// Perhaps a typing mistake. `meant` is the known name with the nearest spelling.
    Spelling {
        meant: Option<String>,
    },
    Label,
    /// The name is used in its own value, as in `val x = x + 1 in x`.
    Recursive {
        own: Span,
    },
    /// The same top-level definition binds the name, but the use is outside its scope.
    OutOfReach {
        binder: Span,
        reach: Reach,
    },
    /// The name follows another language's keyword: `def f x = x` defines `def`, and not `f`.
    AfterWord {
        word: SmolStr,
        span: Span,
    },
    /// The name follows `//`, which is division in Util but was perhaps meant as a comment.
    AfterSlashes {
        meant: Option<String>,
    },
    Foreign(Habit),
    /// The use is in the block of `monad`, which cannot reach the top level.
    OutsideBlock {
        definition: Span,
        monad: SmolStr,
    },
    /// `monad` defines the name, but is not in the stack.
    NotInStack {
        definition: Span,
        monad: SmolStr,
    },
    /// The name is a method of `monad`, such as `bind`.
    Method {
        definition: Span,
        monad: SmolStr,
    },
}

/// What kind of binder the name has, when a use is outside its scope.
#[derive(Clone, Copy, Debug)]
pub enum Reach {
    Parameter,
    LaterFunction,
    Local,
}

/// A name from another language that Util lacks, such as `printf` or `elif`, by its purpose.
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
    Quotient,
    /// A function of Haskell's, with the way to say it in Util.
    Haskell {
        instead: &'static str,
    },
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
            "quot" | "rem" => Self::Quotient,
            _ => Self::Haskell {
                instead: Self::in_util(name)?,
            },
        })
    }

    fn in_util(name: &str) -> Option<&'static str> {
        Some(match name {
            "subtract" => r"\x -> x - n",
            "uncurry" => r"\(a, b) -> f a b",
            "curry" => r"\a b -> f (a, b)",
            "maybe" => "case m of Nothing -> ... | Just x -> ...",
            "mapM_" | "forM_" => "for x in xs do ...",
            "mapM" => "map f xs",
            "when" | "unless" => "if ... then ...",
            "compare" | "LT" | "EQ" | "GT" => "if a < b then ... else if a == b then ... else ...",
            "sortBy" => "sortOn key xs",
            "foldl'" => "foldl f z xs",
            _ => return None,
        })
    }
}
