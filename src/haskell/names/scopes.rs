//! The symbol table of one definition: what each name means at the current point, and which
//! variables must give up their names.

use std::ptr;

use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::format_smolstr;

use super::globals::Globals;
use super::spelling::is_reserved;
use crate::core::Checked;
use crate::haskell::tree::Name;
use crate::monadic::{Target, VariableId};
use crate::support::ids::id;

/// The initial capacity of the tables: enough for the distinct names of a usual definition.
const USUAL_NAMES: usize = 28;

id! {
    /// An interned [`Key`], so that a name is not hashed at each of its uses.
    KeyId
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key<'a> {
    name: &'a str,
    is_generated: bool,
}

impl<'a> Key<'a> {
    pub fn of(target: &Target<'a>, id: VariableId) -> Self {
        Self {
            name: target[id].name,
            is_generated: target[id].is_generated,
        }
    }

    fn written(name: &'a str) -> Self {
        Self {
            name,
            is_generated: false,
        }
    }

    pub fn spelling(self) -> Name {
        if self.is_generated {
            Name::from_iter(["_", self.name])
        } else {
            self.name.into()
        }
    }

    /// A new name to try: `x'`, `x''`, `x3` and so on.
    fn variant(self, number: usize) -> Name {
        match number {
            1 | 2 => format_smolstr!("{}{}", self.name, "'".repeat(number)),
            _ => format_smolstr!("{}{number}", self.name),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub enum VariableState {
    #[default]
    Unseen,
    /// The variable keeps its own name. `hides` is the outer variable that it shadows.
    Named {
        key: KeyId,
        hides: Option<VariableId>,
    },
    /// A variable of the source that needs another name, such as `x'`.
    Renamed,
    /// A temporary that needs a number after the name `key`.
    Numbered { key: KeyId },
}

/// The latest use of a temporary that has a given name.
#[derive(Clone, Copy, Default)]
struct LatestUse {
    variable: VariableId,
    /// The value of `Scopes::binds` at that use.
    bind: u32,
}

pub struct Scopes<'a> {
    is_simplified: bool,
    pub checked: &'a Checked,
    pub globals: &'a Globals<'a>,
    pub target: &'a Target<'a>,
    /// The id of every name that has been seen so far.
    keys: FxHashMap<Key<'a>, KeyId>,
    pub spellings: SecondaryMap<KeyId, Name>,
    /// The variable that each name now means.
    innermost: PrimaryMap<KeyId, Option<VariableId>>,
    pub states: SecondaryMap<VariableId, VariableState>,
    /// The variables in scope, innermost last.
    pub entered: Vec<VariableId>,
    /// The place of each variable in `entered`.
    depths: SecondaryMap<VariableId, u32>,
    /// The variables to rename.
    in_the_way: Vec<VariableId>,
    /// How many binds have been started.
    pub binds: u32,
    latest_uses: SecondaryMap<KeyId, LatestUse>,
    /// The names, such as `_while`, that one loop has shared with a loop around it.
    nested_controls: EntitySet<KeyId>,
    pub borrowed: Vec<&'static str>,
    /// For each name in `borrowed`, its key if a variable could shadow it.
    borrowed_keys: Vec<Option<KeyId>>,
}

impl<'a> Scopes<'a> {
    pub fn new(
        checked: &'a Checked,
        globals: &'a Globals<'a>,
        target: &'a Target<'a>,
        is_simplified: bool,
    ) -> Self {
        let mut scopes = Self {
            is_simplified,
            checked,
            globals,
            target,
            keys: FxHashMap::with_capacity_and_hasher(USUAL_NAMES, Default::default()),
            spellings: SecondaryMap::with_capacity(USUAL_NAMES),
            innermost: PrimaryMap::with_capacity(USUAL_NAMES),
            states: SecondaryMap::new(),
            entered: Vec::with_capacity(USUAL_NAMES),
            in_the_way: Vec::new(),
            depths: SecondaryMap::with_capacity(target.variables.len()),
            binds: 0,
            latest_uses: SecondaryMap::new(),
            nested_controls: EntitySet::new(),
            borrowed: Vec::with_capacity(USUAL_NAMES),
            borrowed_keys: Vec::with_capacity(USUAL_NAMES),
        };
        scopes.states.resize(target.variables.len());
        scopes
    }

    /// Enters the variable of the bind numbered `this_bind`. In `f _x >>= \_x ->`, both `_x` get
    /// numbers.
    pub fn enter_result(&mut self, parameter: VariableId, this_bind: u32) {
        self.enter(parameter);
        if let VariableState::Named { key, hides } = self.states[parameter]
            && self.is_simplified
            && self.latest_uses[key].bind >= this_bind
        {
            let is_hiding_it = hides == Some(self.latest_uses[key].variable);
            self.set_aside(key);
            if is_hiding_it {
                self.set_aside(key);
            }
        }
    }

    /// Notes a use of a variable. At a use of `_x1`, any later `_x` in scope gets a number too, so
    /// that the output has `_x1 + _x2` and not `_x1 + _x`.
    pub fn mention(&mut self, variable: VariableId) {
        let key = match self.states[variable] {
            VariableState::Named { key, .. } => {
                self.reach(key, Some(variable));
                key
            }
            VariableState::Numbered { key } => {
                while self.innermost[key]
                    .is_some_and(|other| self.depths[other] > self.depths[variable])
                {
                    self.set_aside(key);
                }
                key
            }
            VariableState::Unseen | VariableState::Renamed => return,
        };
        if self.target[variable].is_generated {
            let bind = self.binds;
            self.latest_uses[key] = LatestUse { variable, bind };
        }
    }

    pub fn enter(&mut self, id: VariableId) {
        let key = Key::of(self.target, id);
        if key.is_generated && self.target[id].uses == 0 {
            return;
        }
        if !key.is_generated && is_reserved(self.checked, key.name) {
            self.states[id] = VariableState::Renamed;
            self.in_the_way.push(id);
        } else {
            let key = self.number(key);
            if self.spellings[key].is_empty() {
                self.spellings[key] = Key::of(self.target, id).spelling();
            }
            let hides = self.innermost[key].replace(id);
            self.states[id] = VariableState::Named { key, hides };
            self.depths[id] = self.entered.len() as u32;
            self.entered.push(id);
            if self.target[id].is_control && (hides.is_some() || self.nested_controls.contains(key))
            {
                self.nested_controls.insert(key);
                self.uncover(key, None);
            }
        }
    }

    /// Ends the scopes of the variables that were entered after the first `count`.
    pub fn leave_all_but(&mut self, count: usize) {
        while self.entered.len() > count
            && let Some(id) = self.entered.pop()
        {
            if let VariableState::Named { key, hides } = self.states[id] {
                self.innermost[key] = hides;
            }
        }
    }

    fn number(&mut self, key: Key<'a>) -> KeyId {
        *self
            .keys
            .entry(key)
            .or_insert_with(|| self.innermost.push(None))
    }

    pub fn borrow(&mut self, name: &'static str) {
        // Addresses are quick to compare, and a name that is listed twice does no harm.
        let listed = self.borrowed.iter().position(|&one| ptr::eq(one, name));
        let index = listed.unwrap_or_else(|| self.list_as_borrowed(name));
        if let Some(key) = self.borrowed_keys[index] {
            self.reach(key, None);
        }
    }

    fn list_as_borrowed(&mut self, name: &'static str) -> usize {
        let can_be_hidden = name.starts_with(|first: char| first.is_ascii_lowercase());
        let key = can_be_hidden.then(|| self.number(Key::written(name)));
        self.borrowed.push(name);
        self.borrowed_keys.push(key);
        self.borrowed.len() - 1
    }

    pub fn outside(&mut self, name: &'a str) {
        let key = self.number(Key::written(name));
        self.reach(key, None);
    }

    /// Notes a use of the name `key` for `meaning`, which is `None` for a top-level name. Every
    /// variable that shadows `meaning` here is set aside.
    fn reach(&mut self, key: KeyId, meaning: Option<VariableId>) {
        if self.innermost[key] != meaning {
            self.uncover(key, meaning);
        }
    }

    fn uncover(&mut self, key: KeyId, meaning: Option<VariableId>) {
        let first = self.in_the_way.len();
        while self.innermost[key] != meaning && self.innermost[key].is_some() {
            self.set_aside(key);
        }
        self.in_the_way[first..].reverse();
        // Temporaries that meet are all numbered: `_x1 + _x2`, and not `_x + _x1`.
        if meaning.is_some_and(|variable| self.target[variable].is_generated) {
            self.set_aside(key);
        }
    }

    /// Takes the name `key` away from the innermost variable that has it.
    fn set_aside(&mut self, key: KeyId) {
        let Some(id) = self.innermost[key] else {
            return;
        };
        self.innermost[key] = match self.states[id] {
            VariableState::Named { hides, .. } => hides,
            _ => None,
        };
        if self.target[id].is_generated {
            self.states[id] = VariableState::Numbered { key };
        } else {
            self.states[id] = VariableState::Renamed;
            self.in_the_way.push(id);
        }
    }

    /// Gives each variable of `in_the_way` a name that appears nowhere else in the definition.
    pub fn new_names(&self) -> FxHashMap<VariableId, Name> {
        let mut names = FxHashMap::default();
        let mut variants_tried: FxHashMap<Key, usize> = FxHashMap::default();
        let mut chosen = FxHashSet::default();
        for &id in &self.in_the_way {
            let key = Key::of(self.target, id);
            let number = variants_tried.entry(key).or_default();
            loop {
                *number += 1;
                let name = key.variant(*number);
                let variant = Key { name: &name, ..key };
                if !self.keys.contains_key(&variant) && chosen.insert(variant.spelling()) {
                    names.insert(id, variant.spelling());
                    break;
                }
            }
        }
        names
    }
}
