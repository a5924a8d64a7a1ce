//! The names that a translation borrows: those that it uses from Prelude and the runtime.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::core::Program;
use crate::layers::builtin::Builtin;
use crate::monadic::{Tag, Term, library, operations};

/// The borrowed names that a definition must not have: a program's own `mplus` becomes `mplus'`.
static BORROWABLE: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let mut names = FxHashSet::from_iter(["return"]);
    for &builtin in Builtin::ALL {
        names.insert(builtin.operation().name);
    }
    names.extend(
        operations::STAND_INS
            .iter()
            .map(|(_, operation)| operation.name),
    );
    names.extend(operations::ALL.iter().map(|operation| operation.name));
    names.extend(
        Tag::ALL
            .iter()
            .flat_map(|tag| <[&str; 2]>::from(tag.names())),
    );
    // Remove the empty name: a main expression has it, and `Tag::names` uses it for "none".
    names.remove("");
    names
});

/// The borrowed names that give way to a definition: if the program has a `map` of its own, the
/// library's `replicate` uses `Prelude.map`.
static YIELDING: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let loops = [operations::FOR_EACH.name, operations::FOR_RANGE.name];
    library::names_in_base().chain(loops).collect()
});

/// Those of the `names` in the output that a borrowed one must give way to.
pub fn hidden<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'static str> {
    names
        .filter_map(|name| YIELDING.get(name).copied())
        .collect()
}

/// Whether a definition has a name that it may have to give up.
pub fn may_clash(program: &Program) -> bool {
    program
        .definitions
        .keys()
        .any(|id| BORROWABLE.contains(program.name_of(id)))
}

/// The name that a term borrows, not counting its subterms.
pub fn borrowed_by(term: Term) -> Option<&'static str> {
    let name = match term {
        Term::Operation { operation, .. } => operation.name,
        Term::Library { counterpart, .. } => counterpart.in_base()?,
        Term::Return { .. } => "return",
        Term::Wrap { tag, .. } => tag.names().0,
        Term::Unwrap { tag, .. } => tag.names().1,
        _ => return None,
    };
    debug_assert!(
        name.is_empty() || BORROWABLE.contains(name) || YIELDING.contains(name),
        "`{name}` belongs in `operations::ALL`"
    );
    Some(name)
}

/// The name that a term borrows, if no definition may have it.
pub fn reserved_by(term: Term) -> Option<&'static str> {
    borrowed_by(term).filter(|name| BORROWABLE.contains(name))
}
