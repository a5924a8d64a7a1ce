//! Finds the definitions that work in any state, so that their signatures can say `s`.
//!
//! `get xP` needs the state to be a pair, and `get total` or `ref 0` needs it to be the record
//! `State`. So does a call of a function that has one of these.
//! But `bump r = set r 1` is given its reference.

use cranelift_entity::EntitySet;

use crate::core::{Checked, DefinitionId, DefinitionKind, Node, Program};
use crate::layers::builtin::Builtin;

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
        let is_general = |&id: &DefinitionId| !needs_state(program, id, &general);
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
