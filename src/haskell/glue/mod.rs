//! The glue: Haskell that is generated for each program, because the fixed runtime cannot hold it.
//! It has `main`, the records, a stack's `M`, some builtins, and an untyped program's `Value`.

mod base;
mod builtins;
mod entry;
mod logical;
mod operations;
mod own;
mod records;
mod stack;
mod untyped;

pub use base::{Glue, Paragraph};

use super::link::Linkage;

impl Glue<'_> {
    /// All the glue except `main` and the records. The linker drops what the program does not use.
    pub fn on_demand(&self, linkage: Linkage) -> Vec<Paragraph> {
        let mut paragraphs = self.cells();
        paragraphs.extend(self.allocation());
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
