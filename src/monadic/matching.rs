//! The alternatives of a `case`, and their patterns.

use super::term::{PatternId, TermId, VariableId};
use crate::core::{self, ConstructorId, Coverage, Matching, TypeId};

#[derive(Clone)]
pub struct Match {
    /// The alternatives cover every value. If those of the source do not, `comp` adds a last one
    /// that stops the program.
    pub alternatives: Vec<Alternative>,
    pub written: Matching,
    /// The coverage of the source's alternatives, without the one that `comp` may have added.
    pub coverage: Coverage,
}

#[derive(Clone)]
pub struct Alternative {
    /// One pattern for each subject of the `case`.
    pub patterns: Vec<PatternId>,
    pub body: TermId,
}

#[derive(Clone)]
pub struct Pattern {
    pub form: Form,
    /// The direct subpatterns, from left to right.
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
    /// The only alternative, if this match just takes a value apart, as `val (a, b) = p` does.
    /// It can then be written as the pattern of a `let` or a lambda.
    pub fn as_binding(&self) -> Option<&Alternative> {
        match &self.alternatives[..] {
            [only] if self.written != Matching::Case => Some(only),
            _ => None,
        }
    }
}
