//! The program's definitions as text. Each tree is printed at once, so few are ever in memory.

use rustc_hash::FxHashSet;

use super::lower::Lowered;
use super::print;
use super::tree::{Declaration, Expr, Field, Symbol};
use crate::core::CommentLine;

/// A batch of printed definitions, and the names and extensions that they need from the module.
#[derive(Default)]
pub struct Printed {
    /// The program's own definitions. Each paragraph has a blank line after it.
    pub text: String,
    /// The definitions that come from Util's library, in the same format as `text`.
    pub library: String,
    /// For each declared reference, its field in `initialState`.
    pub starts: Vec<Field<Expr>>,
    /// The functions and values that the definitions use from Prelude and the runtime.
    pub borrowed: Vec<&'static str>,
    /// The types and constructors that the definitions use from Prelude and the runtime.
    pub borrowed_capitals: FxHashSet<Symbol>,
    pub needs_scoped_variables: bool,
    pub needs_instance_signatures: bool,
    pub needs_flat_do: bool,
    pub may_overlap: bool,
}

impl Printed {
    pub fn add_comments(&mut self, lines: &[CommentLine]) {
        for line in lines {
            if let CommentLine::Text(text) = line {
                self.text += &print::declarations(&[Declaration::Comment(text.to_string())]);
            }
            self.text.push('\n');
        }
    }

    /// Moves the end of `text`, from the byte `start` on, to `library`.
    pub fn move_to_library(&mut self, start: usize) {
        self.library += &self.text[start..];
        self.text.truncate(start);
    }

    pub fn add_paragraph(&mut self, declarations: &[Declaration]) {
        if !declarations.is_empty() {
            self.text += &print::declarations(declarations);
            self.text += "\n\n";
        }
    }

    pub fn add(&mut self, definition: Lowered) {
        self.add_paragraph(&definition.declarations);
        self.starts.extend(definition.start);
        self.borrow(&definition.borrowed);
        self.needs_scoped_variables |= definition.needs_scoped_variables;
        self.needs_flat_do |= definition.needs_flat_do;
        self.may_overlap |= definition.may_overlap;
    }

    /// Merges `other` into `self`, except for its text. That is returned, to be copied only once.
    pub fn absorb(&mut self, other: Self) -> String {
        self.library += &other.library;
        self.starts.extend(other.starts);
        self.borrow(&other.borrowed);
        self.borrowed_capitals.extend(other.borrowed_capitals);
        self.needs_scoped_variables |= other.needs_scoped_variables;
        self.needs_instance_signatures |= other.needs_instance_signatures;
        self.needs_flat_do |= other.needs_flat_do;
        self.may_overlap |= other.may_overlap;
        other.text
    }

    fn borrow(&mut self, names: &[&'static str]) {
        for name in names {
            // Addresses are quick to compare, and a name that is listed twice does no harm.
            if !self.borrowed.iter().any(|one| std::ptr::eq(*one, *name)) {
                self.borrowed.push(name);
            }
        }
    }
}
