//! Top-level names with their namespaces. In Haskell, a type and a value may have the same name.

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

/// Marks a name as the program's own, as in `Own.Tree`, since the runtime or Prelude may have it
/// too. The program's types and constructors are always marked, and so are all its names in the
/// glue. The linker removes the mark.
pub fn own(name: &str) -> Name {
    format_smolstr!("{OWN_QUALIFIER}{name}")
}

/// Removes the mark that [`own`] adds. Gives `None` if the name has no mark.
pub fn without_own_mark(name: &str) -> Option<Name> {
    name.strip_prefix(OWN_QUALIFIER).map(Name::new)
}

const BORROWED_QUALIFIER: &str = "Borrowed.";

/// Marks a function as that of Haskell or the runtime, as in `Borrowed.map`, where the program has
/// one of the same name. The linker turns the mark into a qualifier or a prime.
pub fn borrowed(name: &str) -> Name {
    format_smolstr!("{BORROWED_QUALIFIER}{name}")
}

/// Removes the mark that [`borrowed`] adds. Gives `None` if the name has no mark.
pub fn without_borrowed_mark(name: &str) -> Option<Name> {
    name.strip_prefix(BORROWED_QUALIFIER).map(Name::new)
}
