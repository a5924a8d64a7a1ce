//! The alternatives of a `case`, and their patterns.

use super::term::{TermId, VariableId};
use crate::core::{self, ConstructorId, Coverage, Matching, TypeId};
use crate::support::ids::id;

id!(PatternId);

#[derive(Clone)]
pub struct Match {
    /// Some alternative takes every value: where the source has none, the last stops the program.
    pub alternatives: Vec<Alternative>,
    pub written: Matching,
    /// That of the source.
    pub coverage: Coverage,
}

#[derive(Clone)]
pub struct Alternative {
    /// One for each subject.
    pub patterns: Vec<PatternId>,
    pub body: TermId,
}

#[derive(Clone)]
pub struct Pattern {
    pub form: Form,
    /// The patterns right inside it, from left to right.
    pub parts: Vec<PatternId>,
    pub ty: TypeId,
}

#[derive(Clone, Copy)]
pub enum Form {
    Wildcard,
    Variable(VariableId),
    /// The literal at this pattern of the source.
    Literal(core::PatternId),
    Tuple,
    List,
    /// Its parts are the head and the tail.
    Cons,
    Constructor(ConstructorId),
}

impl Match {
    /// Its one alternative, if all that it does is to name the parts of a value, as a `let` may.
    pub fn as_binding(&self) -> Option<&Alternative> {
        match &self.alternatives[..] {
            [only] if self.written != Matching::Case => Some(only),
            _ => None,
        }
    }
}
