//! The names that a translation borrows: those that it uses from Prelude and the runtime.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::core::Program;
use crate::layers::builtin::Builtin;
use crate::monadic::{Tag, Target, Term, operations};

/// Every name that some translation borrows.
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

/// Whether a definition has a name that some translation borrows.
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
        Term::Return { .. } => "return",
        Term::Wrap { tag, .. } => tag.names().0,
        Term::Unwrap { tag, .. } => tag.names().1,
        _ => return None,
    };
    debug_assert!(
        name.is_empty() || BORROWABLE.contains(name),
        "`{name}` belongs in `operations::ALL`"
    );
    Some(name)
}

/// The names that a definition borrows.
pub fn borrowed(target: &Target) -> FxHashSet<&'static str> {
    let mut names = FxHashSet::default();
    let mut pending = vec![target.root];
    while let Some(id) = pending.pop() {
        let term = target.get(id);
        names.extend(borrowed_by(term));
        pending.extend(target.children(term));
    }
    names
}
