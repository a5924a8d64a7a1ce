//! Finds the definitions that work in any state, so that their signatures can say `s`.
//!
//! `get xP` needs the state to be a pair, and `get total` or `ref 0` needs it to be the record
//! `State`. So does a call of a function that has one of these.
//! But `bump r = set r 1` is given its reference.

use cranelift_entity::EntitySet;

use crate::core::{Checked, DefinitionId, DefinitionKind, Head, Node, Program, TypeId, Types};
use crate::layers::builtin::{Builtin, Classes};
use crate::support::limits::deeper;

/// The definitions that name no reference, either themselves or through those that they use.
pub fn in_any_state(checked: &Checked) -> EntitySet<DefinitionId> {
    let program = &checked.program;
    let mut general = EntitySet::new();
    if !checked.dialect.has_references() || checked.is_untyped() {
        return general;
    }
    // A component comes after those that it uses, so they have all been decided.
    for component in &program.order {
        for &id in component {
            general.insert(id);
        }
        let is_general = |&id: &DefinitionId| {
            !needs_state(program, id, &general) && !constrains_state(checked, id)
        };
        if !component.iter().all(is_general) {
            for &id in component {
                general.remove(id);
            }
        }
    }
    general
}

/// Whether a definition is tied to the program's own state, given the `general` ones that are not.
fn needs_state(program: &Program, id: DefinitionId, general: &EntitySet<DefinitionId>) -> bool {
    let definition = &program.definitions[id];
    if program.main == Some(id) || definition.kind == DefinitionKind::Reference {
        return true;
    }
    let mut pending = vec![definition.function.body];
    while let Some(node) = pending.pop() {
        let is_tied = match program[node] {
            Node::Builtin { builtin, .. } => builtin.cell().is_some() || builtin == Builtin::NewRef,
            Node::Global(used)
            | Node::Function(used)
            | Node::Run(used)
            | Node::Call { callee: used, .. } => program
                .definition_of(used)
                .is_some_and(|used| !general.contains(used)),
            _ => false,
        };
        if is_tied {
            return true;
        }
        pending.extend(program[node].children());
    }
    false
}

/// Whether a type variable with a class is in the types that a definition has for `xP` and `yP`.
/// A `set xP` leaves one behind when its alternative is dropped as unreachable. With `s` for the
/// state, GHC would find that variable ambiguous.
fn constrains_state(checked: &Checked, id: DefinitionId) -> bool {
    let typing = &checked.typing;
    let name = checked.program.definitions[id].function.name;
    let cells = typing.states[id].cells();
    typing.quantified(name).iter().any(|&variable| {
        let head = typing.types.head(variable);
        matches!(head, Head::Variable(classes) if classes.intersects(Classes::IN_HASKELL))
            && cells
                .iter()
                .any(|&cell| occurs(&typing.types, variable, cell))
    })
}

fn occurs(types: &Types, variable: TypeId, whole: TypeId) -> bool {
    let mut parts = types.arguments(whole).iter();
    types.root(whole) == types.root(variable)
        || parts.any(|&part| deeper(|| occurs(types, variable, part)))
}
