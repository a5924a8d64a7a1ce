//! The names within one definition. A variable is renamed only if it is a Haskell keyword, or if it
//! shadows something that is used in its scope. A temporary is also numbered where it would
//! confuse: in `f _x >>= \_x ->`, or as the `_while` of a loop inside another.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::globals::Globals;
use super::numbering::Numbering;
use super::scopes::{Key, KeyId, Scopes, VariableState};
use crate::core::Checked;
use crate::haskell::tree::Name;
use crate::monadic::{Target, VariableId};

pub struct Locals {
    /// The text of each name that some variable has.
    spellings: SecondaryMap<KeyId, Name>,
    states: SecondaryMap<VariableId, VariableState>,
    renamed: FxHashMap<VariableId, Name>,
    /// The names that look numbered already, such as the `_p1` that is read from a reference `p1`.
    with_digits: FxHashSet<Name>,
    /// The names from Prelude and the runtime that the definition uses.
    pub borrowed: Vec<&'static str>,
}

impl Locals {
    /// Unless the target `is_simplified`, its binds keep the `_f` and `_x` of the rules if they can.
    pub fn new(checked: &Checked, globals: &Globals, target: &Target, is_simplified: bool) -> Self {
        let mut scopes = Scopes::new(checked, globals, target, is_simplified);
        scopes.term(target.root);
        let ends_in_digit = |name: &&Name| name.ends_with(|last: char| last.is_ascii_digit());
        Self {
            with_digits: scopes
                .spellings
                .values()
                .filter(ends_in_digit)
                .cloned()
                .collect(),
            renamed: scopes.new_names(),
            spellings: scopes.spellings,
            states: scopes.states,
            borrowed: scopes.borrowed,
        }
    }

    pub fn spelling(&self, target: &Target, id: VariableId, numbering: &mut Numbering) -> Name {
        let variable = &target[id];
        match self.states[id] {
            VariableState::Named { key, .. } => self.spellings[key].clone(),
            VariableState::Renamed => self.renamed[&id].clone(),
            VariableState::Numbered { key } => {
                numbering.name(id, &self.spellings[key], &self.with_digits)
            }
            VariableState::Unseen if variable.is_generated && variable.uses == 0 => {
                Name::new_static("_")
            }
            VariableState::Unseen => Key::of(target, id).spelling(),
        }
    }
}
