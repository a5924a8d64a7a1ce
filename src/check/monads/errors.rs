//! What can be wrong with a declared monad, or with its place in a stack.

use smol_str::SmolStr;

use crate::core::Method;
use crate::syntax::source::Span;

/// A name, and the place to point at for it.
#[derive(Clone, Debug)]
pub struct Named {
    pub name: SmolStr,
    pub span: Span,
}

#[derive(Debug)]
pub enum MonadError {
    // The declaration.
    /// `monad Box a = [a]` without a block, which is read as a function.
    NotADeclaration {
        span: Span,
    },
    TooMany {
        span: Span,
    },
    Untyped {
        monad: Named,
    },
    SecondVariable {
        variable: Named,
    },
    /// The name of a monad is used as a type or as a constructor.
    NotAType {
        monad: Named,
    },
    FunctionInResult {
        ty: Span,
    },
    ReferenceInType {
        ty: Span,
    },
    /// `data` holds a function or a reference, and so belongs to the program's monad.
    HiddenType {
        data: Named,
    },
    Effect {
        word: Named,
    },
    MissingMethod {
        monad: Named,
        method: Method,
        needed: String,
        /// A definition that was probably meant to be the method.
        instead: Option<Named>,
    },
    MethodType {
        method: Named,
        inferred: String,
        needed: String,
        unfit: Unfit,
    },
    MatchedSecond {
        pattern: Span,
    },
    /// The program uses a definition that does not have the type of an operation.
    Helper {
        helper: Named,
        definition: Span,
        inferred: String,
        computation: String,
        has_function: bool,
    },

    // The stack.
    SharedOperation {
        operation: Named,
        earlier: Span,
        first: SmolStr,
        second: SmolStr,
    },
    SecondChoice {
        monad: Named,
        other: SmolStr,
    },
    OverJumps {
        monad: Named,
        layer: SmolStr,
    },
    OverDelimiter {
        monad: Named,
    },
    /// `run` takes only some computations, but a `layer` outside wraps their values.
    RunUnderLayer {
        run: Span,
        inferred: String,
        layer: SmolStr,
    },
    /// `run` cannot take the program, whose value has the type `value`.
    RunOfProgram {
        run: Span,
        inferred: String,
        value: String,
    },
}

/// How the type of a method falls short.
#[derive(Clone, Copy, Debug)]
pub enum Unfit {
    Mismatch,
    /// It works only for some types: `[a] -> (a -> [a]) -> [a]`.
    TooSpecial,
    /// It needs a class: `Eq a => a -> [a]`.
    Constrained,
    /// The answer of `run` holds a function.
    Unprintable,
}
