//! The types and the code in which layers and presets are described. Both are trees, and constant.

/// A type over the value of a computation and the monad inside a layer.
#[derive(Clone, Copy)]
pub enum Type {
    /// What the computation gives: `a`.
    Value,
    /// The references: `Sto`, or `s` in Haskell.
    State,
    /// What continuations give: `r`.
    Answer,
    /// What every `reset` of the program gives: `R`.
    Reset,
    /// The bindings of `elet`.
    Environment,
    /// The monad inside the layer: `T`.
    InnerMonad,
    /// A computation of that monad: `T x`.
    Inner(&'static Type),
    /// A computation of the whole stack: `M x`.
    Whole(&'static Type),
    Variable(&'static str),
    Named(&'static str, &'static [Type]),
    List(&'static Type),
    Tuple(&'static [Type]),
    Function(&'static [Type], &'static Type),
    /// `fix X. body`
    Fix(&'static str, &'static Type),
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
