//! The names within one definition. A variable is renamed only if it is a Haskell keyword, or if it
//! shadows something that is used in its scope.

use std::ptr;

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::format_smolstr;

use super::borrowed::borrowed_by;
use super::globals::Globals;
use super::spelling::is_reserved;
use crate::core::Checked;
use crate::haskell::tree::Name;
use crate::monadic::{Alternative, Operands, Target, Term, TermId, VariableId};
use crate::support::ids::id;
use crate::support::limits::deeper;

/// The initial capacity of the tables: enough for the distinct names of a usual definition.
const USUAL_NAMES: usize = 28;

id! {
    /// An interned [`Key`], so that a name is not hashed at each of its uses.
    KeyId
}

pub struct Locals {
    /// The text of each name that some variable has.
    spellings: SecondaryMap<KeyId, Name>,
    states: SecondaryMap<VariableId, VariableState>,
    renamed: FxHashMap<VariableId, Name>,
    /// The names from Prelude and the runtime that the definition uses.
    pub borrowed: Vec<&'static str>,
}

impl Locals {
    pub fn new(checked: &Checked, globals: &Globals, target: &Target) -> Self {
        let mut scopes = Scopes {
            checked,
            globals,
            target,
            keys: FxHashMap::with_capacity_and_hasher(USUAL_NAMES, Default::default()),
            spellings: SecondaryMap::with_capacity(USUAL_NAMES),
            innermost: PrimaryMap::with_capacity(USUAL_NAMES),
            states: SecondaryMap::new(),
            entered: Vec::with_capacity(USUAL_NAMES),
            in_the_way: Vec::new(),
            borrowed: Vec::with_capacity(USUAL_NAMES),
            borrowed_keys: Vec::with_capacity(USUAL_NAMES),
        };
        scopes.states.resize(target.variables.len());
        scopes.term(target.root);
        Self {
            renamed: scopes.new_names(),
            spellings: scopes.spellings,
            states: scopes.states,
            borrowed: scopes.borrowed,
        }
    }

    pub fn spelling(&self, target: &Target, id: VariableId) -> Name {
        let variable = &target[id];
        match self.states[id] {
            VariableState::Named { key, .. } => self.spellings[key].clone(),
            VariableState::Renamed => self.renamed[&id].clone(),
            VariableState::Unseen if variable.is_generated && variable.uses == 0 => {
                Name::new_static("_")
            }
            VariableState::Unseen => Key::of(target, id).spelling(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key<'a> {
    name: &'a str,
    is_generated: bool,
}

impl<'a> Key<'a> {
    fn of(target: &Target<'a>, id: VariableId) -> Self {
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

    fn spelling(self) -> Name {
        if self.is_generated {
            Name::from_iter(["_", self.name])
        } else {
            self.name.into()
        }
    }

    /// A new name to try: `x'`, `x''`, `x3` and so on. A generated name gets only numbers.
    fn variant(self, number: usize) -> Name {
        match number {
            1 | 2 if !self.is_generated => format_smolstr!("{}{}", self.name, "'".repeat(number)),
            _ => format_smolstr!("{}{number}", self.name),
        }
    }
}

#[derive(Clone, Copy, Default)]
enum VariableState {
    #[default]
    Unseen,
    /// The variable keeps its own name. `hides` is the outer variable that it shadows.
    Named {
        key: KeyId,
        hides: Option<VariableId>,
    },
    Renamed,
}

struct Scopes<'a> {
    checked: &'a Checked,
    globals: &'a Globals<'a>,
    target: &'a Target<'a>,
    /// The id of every name that has been seen so far.
    keys: FxHashMap<Key<'a>, KeyId>,
    spellings: SecondaryMap<KeyId, Name>,
    /// The variable that each name now means.
    innermost: PrimaryMap<KeyId, Option<VariableId>>,
    states: SecondaryMap<VariableId, VariableState>,
    /// The variables in scope, innermost last.
    entered: Vec<VariableId>,
    in_the_way: Vec<VariableId>,
    borrowed: Vec<&'static str>,
    /// For each name in `borrowed`, its key if a variable could shadow it.
    borrowed_keys: Vec<Option<KeyId>>,
}

impl<'a> Scopes<'a> {
    fn term(&mut self, id: TermId) {
        // Most terms are leaves, which open no scope.
        match self.target[id] {
            Term::Constant { .. } => {}
            Term::Operation { operation, .. } => self.borrow(operation.name),
            _ => self.chain(id),
        }
    }

    /// Visits a term, and then closes the scopes that it opened. A chain of binds may be very long,
    /// so it is followed in a loop.
    fn chain(&mut self, id: TermId) {
        let outer = self.entered.len();
        deeper(|| {
            let mut next = Some(id);
            while let Some(id) = next {
                next = self.advance(id);
            }
        });
        self.leave_all_but(outer);
    }

    /// Visits the term at `id`, except for its last subterm, which is returned to `chain`.
    fn advance(&mut self, id: TermId) -> Option<TermId> {
        let target = self.target;
        let term = target.get(id);
        if let Some(name) = borrowed_by(term) {
            self.borrow(name);
        }
        match term {
            Term::Constant { .. } | Term::Operation { .. } => {}
            Term::Variable { variable } | Term::Local { variable, .. } => {
                if let VariableState::Named { key, .. } = self.states[variable] {
                    self.reach(key, Some(variable));
                }
            }
            Term::Global { binder, .. } => self.outside(self.globals.of(self.checked, binder)),
            Term::Dynamic { name } => self.outside(&self.globals.dynamics[name.index()]),
            Term::Lambda {
                parameter, body, ..
            } => {
                self.enter(parameter);
                return Some(body);
            }
            // Haskell's `let` is recursive, so its variable is in scope in its own value.
            Term::Let {
                variable,
                value,
                body,
            } => {
                self.enter(variable);
                self.term(value);
                return Some(body);
            }
            Term::LetRec { bindings, body } => {
                for binding in target.bindings(bindings) {
                    self.enter(binding.name);
                }
                for binding in target.bindings(bindings) {
                    self.term(binding.value);
                }
                return Some(body);
            }
            Term::Case { subjects, choices } => {
                // This may be written as a `let`, whose variables are in scope in the subjects.
                if let Some(only) = target[choices].as_binding() {
                    self.enter_patterns(only);
                    self.terms(subjects);
                    return Some(only.body);
                }
                self.terms(subjects);
                for alternative in &target[choices].alternatives {
                    let outer = self.entered.len();
                    self.enter_patterns(alternative);
                    self.term(alternative.body);
                    self.leave_all_but(outer);
                }
            }
            Term::Apply { function, operands } => {
                self.term(function);
                self.terms(operands);
            }
            Term::Tuple { parts: operands }
            | Term::List {
                items: operands, ..
            }
            | Term::Construct {
                fields: operands, ..
            } => self.terms(operands),
            Term::If { condition, yes, no } => {
                self.term(condition);
                self.term(yes);
                return Some(no);
            }
            Term::Bind { first, next } => {
                self.term(first);
                return Some(next);
            }
            Term::Return { value }
            | Term::Wrap { value, .. }
            | Term::Unwrap { value, .. }
            | Term::Annotated { term: value, .. } => return Some(value),
        }
        None
    }

    fn terms(&mut self, operands: Operands) {
        for &id in self.target.operands(operands) {
            self.term(id);
        }
    }

    fn enter_patterns(&mut self, alternative: &Alternative) {
        for variable in self.target.bound_by(&alternative.patterns) {
            self.enter(variable);
        }
    }

    fn enter(&mut self, id: VariableId) {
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
            self.entered.push(id);
        }
    }

    /// Ends the scopes of the variables that were entered after the first `count`.
    fn leave_all_but(&mut self, count: usize) {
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

    fn borrow(&mut self, name: &'static str) {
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

    fn outside(&mut self, name: &'a str) {
        let key = self.number(Key::written(name));
        self.reach(key, None);
    }

    /// Notes a use of the name `key` for `meaning`, which is `None` for a top-level name. Every
    /// variable that shadows `meaning` here goes into `in_the_way`, to be renamed.
    fn reach(&mut self, key: KeyId, meaning: Option<VariableId>) {
        if self.innermost[key] != meaning {
            self.uncover(key, meaning);
        }
    }

    fn uncover(&mut self, key: KeyId, meaning: Option<VariableId>) {
        let innermost = &mut self.innermost[key];
        let first = self.in_the_way.len();
        while *innermost != meaning
            && let Some(hider) = *innermost
            && let VariableState::Named { hides, .. } = self.states[hider]
        {
            self.states[hider] = VariableState::Renamed;
            self.in_the_way.push(hider);
            *innermost = hides;
        }
        self.in_the_way[first..].reverse();
    }

    /// Gives each variable of `in_the_way` a name that appears nowhere else in the definition.
    fn new_names(&self) -> FxHashMap<VariableId, Name> {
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
