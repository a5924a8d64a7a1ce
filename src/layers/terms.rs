//! Constant syntax trees for the types and the Haskell code in the descriptions of layers.

use crate::syntax::written;

/// A type with placeholders, such as `Value` and `Inner`, which are filled in for each stack.
/// `Sto -> T (a, Sto)` is `Function(&[State], &Inner(&Tuple(&[Value, State])))`.
#[derive(Clone, Copy)]
pub enum Type {
    /// What the computation gives: `a`.
    Value,
    /// The references: `Sto`, or `s` in Haskell.
    State,
    /// The answer type of continuations: `r`.
    Answer,
    /// What every `reset` of the program gives: `R`.
    Reset,
    /// The bindings of `elet`.
    Environment,
    /// The monad inside the layer: `T`.
    InnerMonad,
    /// A computation of the monad inside the layer: `T x`.
    Inner(&'static Type),
    /// A computation of the whole stack: `M x`.
    Whole(&'static Type),
    /// A monad that the program declares, applied to the monad inside it: `Writer T`.
    OwnMonad,
    /// What such a monad makes of `a`, by its `run` if it has one: `(a, [String])`.
    OwnAnswer,
    Variable(&'static str),
    Named(&'static str, &'static [Type]),
    List(&'static Type),
    Tuple(&'static [Type]),
    Function(&'static [Type], &'static Type),
    /// A recursive type: `fix X. body`.
    Fix(&'static str, &'static Type),
}

impl Type {
    /// The type to print, with `part` for each type inside it. The caller deals with placeholders
    /// such as `Value` and `State`, since what they stand for depends on the use.
    pub fn written(&self, part: impl Fn(&Type) -> written::Type) -> written::Type {
        match *self {
            Type::Variable(name) => written::Type::variable(name),
            Type::Named(name, arguments) => written::Type::named(name, arguments.iter().map(part)),
            Type::List(item) => written::Type::list(part(item)),
            Type::Tuple(parts) => written::Type::tuple(parts.iter().map(part)),
            Type::Function(parameters, result) => {
                written::Type::function(parameters.iter().map(&part), part(result))
            }
            Type::Fix(variable, body) => written::Type::Fix {
                variable: variable.into(),
                body: part(body).into(),
            },
            _ => unreachable!("the caller fills in the placeholders"),
        }
    }
}

pub const A: Type = Type::Variable("a");
pub const B: Type = Type::Variable("b");
pub const UNIT: Type = Type::Tuple(&[]);
pub const STRING: Type = Type::Named("String", &[]);

/// The type of `>>=`.
pub const SEQUENCING: Type = {
    use Type::{Function, Whole};
    Function(&[Whole(&A), Function(&[A], &Whole(&B))], &Whole(&B))
};

/// The type of `throw` and `fail`, with a string for the message.
pub const RAISING: Type = Type::Function(&[STRING], &Type::Whole(&A));

/// The type of `amb`, `try` and `par`.
pub const BRANCHING: Type = {
    const BRANCH: Type = Type::Whole(&Type::Value);
    Type::Function(&[BRANCH, BRANCH], &BRANCH)
};

/// A Haskell function or variable, applied to any number of arguments.
#[derive(Clone, Copy)]
pub struct Code {
    pub function: &'static str,
    pub arguments: &'static [Code],
}

/// Builds [`Code`] from Haskell's own notation, as in `code!(report (evalST m s))`.
macro_rules! code {
    ($function:ident $($argument:tt)*) => {
        $crate::layers::terms::Code {
            function: stringify!($function),
            arguments: &[$($crate::layers::terms::code!($argument)),*],
        }
    };
    (($($inside:tt)+)) => {
        $crate::layers::terms::code!($($inside)+)
    };
}

pub(crate) use code;
