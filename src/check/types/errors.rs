//! Type errors, described by spans and by types as text, ready for `messages` to word.

use crate::check::monads::MonadError;
use crate::syntax::source::Span;

#[derive(Debug)]
pub enum TypeError {
    Mismatch {
        found: Typed,
        wanted: Described,
        demand: Demand,
        origins: Vec<Typed>,
        slip: Option<Slip>,
    },
    /// A class constraint fails: a part of `found` is a `thing` that lacks `ability`. For example,
    /// a function cannot be compared.
    Unable {
        found: Typed,
        thing: Thing,
        ability: Ability,
        origins: Vec<Typed>,
        slip: Option<Slip>,
    },
    Infinite {
        span: Span,
        one: String,
        other: String,
    },
    NotFunction {
        function: String,
        callee: Typed,
        argument: Span,
        slip: Slip,
    },
    TooManyArguments {
        function: String,
        callee: Typed,
        takes: usize,
        given: usize,
        extra: Span,
        slip: Slip,
    },
    /// The statement at `span` is read as an argument, because a `;` is missing at `gap`.
    RunOnStatement {
        function: String,
        span: Span,
        gap: Span,
        may_be_main: bool,
    },
    /// The type at `span`, in a signature, is not one that `name` has.
    Signature {
        name: String,
        span: Span,
        definition: Span,
        inferred: String,
        fault: SignatureFault,
    },
    Monad(MonadError),
    TooLarge {
        span: Span,
    },
    /// Only a warning: a statement is a function that is never called.
    DroppedFunction {
        found: Typed,
        slip: Slip,
    },
}

impl TypeError {
    pub fn is_error(&self) -> bool {
        !matches!(self, TypeError::DroppedFunction { .. })
    }
}

#[derive(Clone, Copy, Debug)]
pub enum SignatureFault {
    /// `Bool` for `n = 1`.
    Mismatch,
    /// `a -> b` for `f x = x`.
    TooGeneral,
    /// `a -> a` for `f x = x + x`.
    MissingClass,
}

/// A place in the source, and the type that it has.
#[derive(Debug)]
pub struct Typed {
    pub span: Span,
    pub ty: Described,
}

/// A type as it is written, and what sort of type it is.
#[derive(Debug)]
pub struct Described {
    pub sort: Sort,
    pub written: String,
}

#[derive(Clone, Copy, Debug)]
pub enum Sort {
    /// A number that may still be an `Integer` or a `Double`.
    Number,
    Function,
    Reference,
    List,
    Pair,
    Tuple,
    /// A type with a name, such as `Bool`.
    Named,
    /// `()` or a variable.
    Symbol,
}

/// The context that expects a type, such as the condition of an `if`.
#[derive(Debug)]
pub enum Demand {
    LogicalOperand {
        operator: &'static str,
    },
    Condition {
        keyword: &'static str,
    },
    Negation,
    Operand {
        operator: &'static str,
    },
    /// `position` counts from 1.
    Argument {
        function: String,
        position: usize,
        count: usize,
    },
    Branch {
        keyword: &'static str,
        first: Span,
    },
    Item {
        first: Span,
    },
    Result {
        function: String,
    },
    Start {
        reference: String,
    },
    State {
        reference: &'static str,
    },
    Dynamic {
        name: String,
    },
    Delimited {
        keyword: &'static str,
    },
    Answer,
    Pattern,
    Clause {
        first: Span,
    },
    OneArmed,
    Loop,
}

#[derive(Clone, Copy, Debug)]
pub enum Thing {
    Function,
    Reference,
    Term,
    LongTuple,
    Data,
    DataWithFunction,
    /// A declared type whose first constructor has fields.
    DataWithoutZero,
}

#[derive(Clone, Copy, Debug)]
pub enum Ability {
    Compare,
    Show,
    MakeTerm,
    Store,
    Answer,
}

/// The common mistake that is likely to be behind an error.
#[derive(Debug)]
pub enum Slip {
    MissingArguments {
        call: String,
    },
    MissingUnit {
        call: String,
    },
    MissingArgument {
        call: String,
    },
    MissingGet {
        reference: String,
    },
    BareCall {
        function: String,
    },
    HiddenReference {
        name: String,
    },
    BesideTerm {
        value: String,
    },
    LibraryType {
        own: String,
        library: String,
    },
    ArgumentsInPair,
    HandlerFunction,
    Unstorable,
    UnstorableData,
    MissingElse,
    ListAsPattern,
    FstOfTuple,
    SharedState,
    Delimited,
    Reset,
    NegativeArgument,
    NotReference,
    TermAsValue,
    ValueAsTerm,
    CallInOperand,
    BranchValue,
    NumberAsTruth,
    AddedLists,
    CharacterAsString,
    StringAsCharacter,
    StringAsList,
    WrittenValue,
    MissingShow,
    /// `xs.length`, which is read as a composition.
    Method,
    ComposedValue,
    RangeOfCharacters,
    MixedNumbers,
    /// `**` on an Integer, or `^` with a Double for its exponent.
    Powers,
    NewStatement,
    StoredFunction,
    CalledReference,
    /// An operation of a monad is defined without its last parameter, the state.
    ForgottenState,
    /// `pop ()`, for an operation without parameters.
    UnitForOperation,
    MissingOperator,
    ExtraArgument,
}
