//! The declarations that are made to measure for a program: its `main`, its records, the monad of a
//! stack, the builtins that the runtime leaves to them, and the values of an untyped program.

mod base;
mod builtins;
mod entry;
mod logical;
mod operations;
mod records;
mod stack;
mod untyped;

pub use base::{Glue, Paragraph};

use super::link::Linkage;

impl Glue<'_> {
    /// All that a program may need, besides `main` and its records. The linker drops the rest.
    pub fn on_demand(&self, linkage: Linkage) -> Vec<Paragraph> {
        let mut paragraphs = self.cells();
        if self.checked.is_untyped() {
            paragraphs.extend(self.untyped());
        } else if self.dialect().has_logic() {
            paragraphs.extend(self.logical_instances());
        }
        if self.dialect().named.is_none() {
            paragraphs.extend(self.stack());
            paragraphs.extend(self.lifted_operations());
        }
        paragraphs.extend(self.builtins(linkage));
        if self.dialect().named.is_none() {
            paragraphs.extend(self.control_operations());
        }
        paragraphs
    }
}
