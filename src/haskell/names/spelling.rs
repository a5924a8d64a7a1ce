//! What a Haskell name may not be, and the way round that.

use crate::core::Checked;

/// `name`, with as many primes as it takes.
pub fn primed(mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

/// Haskell's keywords, less those that are Util's too.
pub fn is_keyword(name: &str) -> bool {
    matches!(
        name,
        "case"
            | "class"
            | "data"
            | "default"
            | "deriving"
            | "forall"
            | "foreign"
            | "import"
            | "infix"
            | "infixl"
            | "infixr"
            | "instance"
            | "module"
            | "newtype"
            | "of"
            | "type"
            | "where"
    )
}

/// The same, with `pattern`, which the extension that untyped programs use makes one.
pub fn is_reserved(checked: &Checked, name: &str) -> bool {
    is_keyword(name) || (name == "pattern" && checked.is_untyped())
}
