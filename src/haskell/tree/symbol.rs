//! Names at the top level, where types and values do not clash with each other.

use smol_str::format_smolstr;

use super::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Space {
    /// Variables, operators and constructors.
    Value,
    /// Types and classes.
    Type,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub name: Name,
    pub space: Space,
}

impl Symbol {
    pub fn new(name: impl Into<Name>, space: Space) -> Self {
        Self {
            name: name.into(),
            space,
        }
    }
}

const OWN_QUALIFIER: &str = "Own.";

/// A name of the program, qualified to tell it from one that the runtime or Prelude may have.
/// The program's types and constructors are always written so, and in the glue all its names are.
/// The linker takes the qualifier off.
pub fn own(name: &str) -> Name {
    format_smolstr!("{OWN_QUALIFIER}{name}")
}

/// The name that [`own`] was given, if this is one of its.
pub fn without_own_mark(name: &str) -> Option<Name> {
    name.strip_prefix(OWN_QUALIFIER).map(Name::new)
}
