//! A program that has passed every check. Both the compiler and the evaluator start from it.

use crate::dialect::{Dialect, Layer};
use crate::resolve::Resolution;
use crate::syntax::ast::Program;
use crate::types::Typing;

pub struct Checked<'s> {
    pub program: Program<'s>,
    pub resolution: Resolution,
    pub dialect: Dialect,
    pub typing: Typing,
}

impl Checked<'_> {
    pub fn is_untyped(&self) -> bool {
        self.program.is_untyped
    }

    pub fn is_by_name(&self) -> bool {
        self.dialect.has(Layer::ByName)
    }
}
