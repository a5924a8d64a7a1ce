//! Type errors as inference finds them, with node and type ids. `diagnose` makes them `TypeError`s.

use smol_str::SmolStr;

use super::errors::SignatureFault;
use super::unify::Conflict;
use crate::core::{BinderId, DefinitionId, DynamicId, NodeId, State, TypeId};
use crate::layers::builtin::{Builtin, Cell};
use crate::syntax::source::Span;

pub enum RawError {
    Clash(Clash),
    /// `call` has too many arguments: after `index` of them its type `ty` is not a function.
    NotFunction {
        call: NodeId,
        index: usize,
        ty: TypeId,
        callee: TypeId,
    },
    /// The pattern at `span` is for values of the type `found`.
    Pattern {
        span: Span,
        found: TypeId,
        expected: TypeId,
        conflict: Conflict,
    },
    /// The definition `name` cannot have the type that its signature gives.
    Signature {
        name: BinderId,
        inferred: InferredScheme,
        fault: SignatureFault,
    },
    RunUnderLayer {
        run: DefinitionId,
        layer: SmolStr,
    },
    RunOfProgram {
        run: DefinitionId,
        value: TypeId,
    },
    TooLarge(Span),
    /// Only a warning: a statement is a function that is never called.
    DroppedFunction(NodeId),
}

/// A copy of a definition's type, from before its signature narrowed it.
pub struct InferredScheme {
    pub quantified: Vec<TypeId>,
    pub ty: TypeId,
    pub state: State,
}

/// A failed unification: the node `at` has the type `found`, where `expected` is needed.
#[derive(Clone, Copy)]
pub struct Clash {
    pub at: NodeId,
    pub found: TypeId,
    pub expected: TypeId,
    pub conflict: Conflict,
    pub reason: Reason,
}

/// Why a type was expected.
#[derive(Clone, Copy)]
pub enum Reason {
    Condition {
        keyword: &'static str,
    },
    Operand {
        operator: Builtin,
        index: usize,
    },
    Argument {
        call: NodeId,
        index: usize,
    },
    Branch {
        keyword: &'static str,
        first: NodeId,
    },
    Item {
        first: NodeId,
    },
    Result {
        function: BinderId,
    },
    Start {
        reference: BinderId,
    },
    State(Cell),
    Dynamic(DynamicId),
    Delimited {
        keyword: &'static str,
    },
    Clause {
        first: NodeId,
    },
    /// The branch of an `if` without `else`.
    OneArmed,
    Loop,
    Main,
}

impl RawError {
    pub fn is_error(&self) -> bool {
        !matches!(self, RawError::DroppedFunction(_))
    }
}
