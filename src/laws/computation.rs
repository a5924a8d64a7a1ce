//! The small computations that the laws are tried on, and how they are written in Util.

use std::rc::Rc;

use crate::core::{Checked, DefinitionId};
use crate::eval::probe::{Shower, Value};

#[derive(Clone)]
pub enum Computation {
    Return(Argument),
    Zero,
    Operation {
        export: DefinitionId,
        arguments: Vec<Argument>,
    },
    /// `tell "a"`, an effect of the layer inside.
    Tell(char),
    Plus(Rc<Computation>, Rc<Computation>),
    Bind(Rc<Computation>, Continuation),
    /// `if x == value then yes else no`
    Test {
        value: Value,
        yes: Rc<Computation>,
        no: Rc<Computation>,
    },
    /// The body of a continuation, with this value for its `x`.
    Applied(Continuation, Value),
}

#[derive(Clone)]
pub enum Argument {
    Value(Value),
    /// The `x` of the nearest continuation that names its parameter.
    Variable,
}

/// `\x -> body`, or `\_ -> body` unless it `is_naming`.
#[derive(Clone)]
pub struct Continuation {
    pub is_naming: bool,
    pub body: Rc<Computation>,
}

impl Continuation {
    pub fn naming(body: Computation) -> Self {
        Self {
            is_naming: true,
            body: body.into(),
        }
    }

    pub fn ignoring(body: Computation) -> Self {
        Self {
            is_naming: false,
            body: body.into(),
        }
    }
}

impl Computation {
    pub fn bind(self, continuation: Continuation) -> Self {
        Self::Bind(self.into(), continuation)
    }

    pub fn plus(self, other: Self) -> Self {
        Self::Plus(self.into(), other.into())
    }

    /// The Util for it, where `x` is what to write for `Argument::Variable`.
    pub fn written(&self, checked: &Checked, x: &str) -> String {
        let shown = |value: &Value| Shower::for_output(checked).brief_argument(value);
        let argument = |argument: &Argument| match argument {
            Argument::Value(value) => format!(" {}", shown(value)),
            Argument::Variable => format!(" {x}"),
        };
        let operand = |inner: &Self| match inner.written(checked, x) {
            text if text.contains(' ') => format!("({text})"),
            word => word,
        };
        match self {
            Self::Return(value) => format!("return{}", argument(value)),
            Self::Zero => "mzero".to_owned(),
            Self::Operation { export, arguments } => {
                let arguments: String = arguments.iter().map(argument).collect();
                format!("{}{arguments}", checked.program.name_of(*export))
            }
            Self::Tell(letter) => format!("tell \"{letter}\""),
            Self::Plus(first, second) => format!("mplus {} {}", operand(first), operand(second)),
            Self::Bind(first, Continuation { is_naming, body }) => {
                let (parameter, x) = if *is_naming { ("x", "x") } else { ("_", x) };
                format!(
                    "bind {} (\\{parameter} -> {})",
                    operand(first),
                    body.written(checked, x)
                )
            }
            Self::Test { value, yes, no } => {
                let [yes, no] = [yes, no].map(|branch| branch.written(checked, x));
                format!("if {x} == {} then {yes} else {no}", shown(value))
            }
            Self::Applied(continuation, value) => continuation.body.written(checked, &shown(value)),
        }
    }
}
