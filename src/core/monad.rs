//! The monads that a program declares.
//!
//! The definitions in a monad's block are ordinary ones. Those that are used from outside are its
//! *exports*. An export takes all its arguments at once, the state included: `return a = \s -> e`
//! has become `return a s = e`. Where that would change a call in the block, the export is a
//! *forwarder*: a derived definition that only calls the written one.

use smol_str::SmolStr;

use super::data::{CommentLine, FieldType};
use super::node::DefinitionId;
use crate::syntax::source::Span;

/// `monad name variable = state -> result begin ... end`
pub struct Monad {
    pub name: SmolStr,
    /// Where its name is declared.
    pub span: Span,
    pub whole: Span,
    pub comments: Vec<CommentLine>,
    pub variable: SmolStr,
    /// What a computation is given, if it is a function.
    pub state: Option<FieldType>,
    pub result: FieldType,
    pub exports: Vec<Export>,
}

#[derive(Clone, Copy)]
pub struct Export {
    pub role: Role,
    pub definition: DefinitionId,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Method(Method),
    Operation {
        /// How many arguments the program gives it.
        arity: usize,
    },
}

/// A definition that makes the monad what it is, and that only the compiler calls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Return,
    Bind,
    Mzero,
    Mplus,
    Run,
}

impl Method {
    pub const ALL: [Self; 5] = [
        Self::Return,
        Self::Bind,
        Self::Mzero,
        Self::Mplus,
        Self::Run,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Return => "return",
            Self::Bind => "bind",
            Self::Mzero => "mzero",
            Self::Mplus => "mplus",
            Self::Run => "run",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.name() == name)
    }

    /// The customary names of its parameters, without the state.
    pub fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::Return => &["a"],
            Self::Bind => &["m", "k"],
            Self::Mzero => &[],
            Self::Mplus => &["x", "y"],
            Self::Run => &["m"],
        }
    }
}

impl Monad {
    pub fn method(&self, method: Method) -> Option<DefinitionId> {
        let mut exports = self.exports.iter();
        let export = exports.find(|export| export.role == Role::Method(method))?;
        Some(export.definition)
    }

    /// Whether the last parameter of an export in this `role` is the state.
    pub fn passes_state(&self, role: Role) -> bool {
        self.state.is_some() && role != Role::Method(Method::Run)
    }

    /// How many parameters an export in this `role` has.
    pub fn arity(&self, role: Role) -> usize {
        let own = match role {
            Role::Method(method) => method.parameters().len(),
            Role::Operation { arity } => arity,
        };
        own + usize::from(self.passes_state(role))
    }
}
