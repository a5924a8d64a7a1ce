//! The modules of `hs-runtime`, as `build/` has indexed them.

use std::ops::Range;

use crate::haskell::tree::{Name, Space, Symbol};

pub static MODULES: &[Module] = include!(concat!(env!("OUT_DIR"), "/runtime_index.rs"));

pub struct Module {
    /// As in `Util.Layer.Stores`.
    pub name: &'static str,
    /// The module's source. Lines end in LF, even if the file has CRLF.
    pub text: &'static str,
    pub pragmas: &'static [&'static str],
    /// The lines of the comment above the header.
    pub description: &'static [&'static str],
    pub exports: &'static [Symbol],
    pub imports: &'static [Import],
    pub declarations: &'static [Declaration],
}

pub struct Import {
    pub module: &'static str,
    /// The name that follows `as`, or the module's own, if the import is qualified.
    pub qualifier: Option<&'static str>,
    pub names: &'static [Listed],
}

pub struct Listed {
    pub symbol: Symbol,
    /// The type or class that the name is listed under: `ExceptT` in `ExceptT (ExceptT)`.
    pub parent: Option<&'static str>,
}

/// A type, a class, an instance or a fixity; or a signature with its pragmas and equations.
pub struct Declaration {
    /// The declaration's bytes in `Module::text`, including the comment above it.
    pub range: Range<usize>,
    pub defines: &'static [Symbol],
    /// The class and types of an instance, or the operators of a fixity declaration.
    pub subjects: &'static [Symbol],
    pub mentions: &'static [Mention],
}

/// A name in the module's text.
pub struct Mention {
    pub start: u32,
    /// Lengths repeat where ends would not, so the playground's download compresses better.
    pub length: u8,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Value,
    Type,
    /// A method, where an instance defines it.
    Method,
}

impl Mention {
    pub fn range(&self) -> Range<usize> {
        let start = self.start as usize;
        start..start + usize::from(self.length)
    }
}

impl Module {
    pub fn symbol(&self, mention: &Mention) -> Symbol {
        let space = if mention.role == Role::Type {
            Space::Type
        } else {
            Space::Value
        };
        Symbol {
            name: Name::new_static(&self.text[mention.range()]),
            space,
        }
    }

    /// The module's folder in `hs-runtime`: `Util`, `Tuned` or `Textbook`.
    pub fn folder(&self) -> &'static str {
        self.name.split('.').next().unwrap_or_default()
    }
}

/// `Layer.Stores` for `Util.Layer.Stores`, and nothing for a module that is not the runtime's.
pub fn short_name(module: &str) -> Option<&str> {
    module
        .strip_prefix("Util.")
        .or(module.strip_prefix("Tuned."))
        .or(module.strip_prefix("Textbook."))
}
