//! Haskell's reserved words, and the primes that avoid a clash: `type` becomes `type'`.

use crate::core::Checked;

/// Adds primes to `name` until it is not taken.
pub fn primed(mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

/// Whether `name` is a Haskell keyword. The list omits some that Util also has, such as `if`.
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

/// Whether `name` is a keyword in this module. An untyped program also reserves `pattern`, because
/// of the extension `PatternSynonyms`.
pub fn is_reserved(checked: &Checked, name: &str) -> bool {
    is_keyword(name) || (name == "pattern" && checked.is_untyped())
}
