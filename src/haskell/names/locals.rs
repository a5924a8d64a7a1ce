//! The names within one definition. A variable is renamed only if it hides something that is used.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::format_smolstr;

use super::borrowed::borrowed_by;
use super::globals::Globals;
use super::spelling::is_reserved;
use crate::core::Checked;
use crate::haskell::tree::Name;
use crate::limits::deeper;
use crate::monadic::{Alternative, Run, Target, Term, TermId, VariableId};

pub struct Locals {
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
            innermost: FxHashMap::default(),
            states: SecondaryMap::with_capacity(target.variables.len()),
            in_the_way: Vec::new(),
            borrowed: Vec::new(),
        };
        scopes.term(target.root);
        Self {
            renamed: scopes.new_names(),
            borrowed: scopes.borrowed,
        }
    }

    pub fn spelling(&self, target: &Target, id: VariableId) -> Name {
        let variable = &target[id];
        match self.renamed.get(&id) {
            Some(name) => name.clone(),
            None if variable.is_generated && variable.uses == 0 => "_".into(),
            None => Key::of(target, id).spelling(),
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

    fn spelling(self) -> Name {
        if self.is_generated {
            format_smolstr!("_{}", self.name)
        } else {
            self.name.into()
        }
    }

    /// `x'`, `x''`, `x3` and so on. The compiler's own names get only numbers.
    fn variant(self, number: usize) -> Name {
        match number {
            1 | 2 if !self.is_generated => format_smolstr!("{}{}", self.name, "'".repeat(number)),
            _ => format_smolstr!("{}{number}", self.name),
        }
    }
}

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Unseen,
    /// In scope under its own name.
    Named {
        hides: Option<VariableId>,
    },
    Renamed,
}

struct Scopes<'a> {
    checked: &'a Checked,
    globals: &'a Globals<'a>,
    target: &'a Target<'a>,
    /// Every name so far, with the variable that it now means.
    innermost: FxHashMap<Key<'a>, Option<VariableId>>,
    states: SecondaryMap<VariableId, State>,
    in_the_way: Vec<VariableId>,
    borrowed: Vec<&'static str>,
}

impl<'a> Scopes<'a> {
    fn term(&mut self, id: TermId) {
        let target = self.target;
        let term = target.get(id);
        if let Some(name) = borrowed_by(term) {
            self.borrow(name);
        }
        match term {
            Term::Constant { .. } | Term::Operation { .. } => {}
            Term::Variable { variable } | Term::Local { variable, .. } => {
                if let State::Named { .. } = self.states[variable] {
                    self.reach(Key::of(target, variable), Some(variable));
                }
            }
            Term::Global { binder, .. } => self.outside(self.globals.of(self.checked, binder)),
            Term::Dynamic { name } => self.outside(&self.globals.dynamics[name.index()]),
            // Haskell's `let` is recursive, so its variable is in scope in its own value.
            Term::Lambda {
                parameter: variable,
                ..
            }
            | Term::Let { variable, .. } => {
                self.enter(variable);
                self.children(term);
                self.leave(variable);
            }
            Term::LetRec { bindings, .. } => {
                for binding in target.bindings(bindings) {
                    self.enter(binding.name);
                }
                self.children(term);
                for binding in target.bindings(bindings).iter().rev() {
                    self.leave(binding.name);
                }
            }
            Term::Case { subjects, choices } => match target[choices].as_binding() {
                // This may be written as a `let`, which has its subjects in its scope.
                Some(only) => self.alternative(only, subjects),
                None => {
                    self.terms(subjects);
                    for alternative in &target[choices].alternatives {
                        self.alternative(alternative, Run::EMPTY);
                    }
                }
            },
            _ => self.children(term),
        }
    }

    fn terms(&mut self, run: Run) {
        for &id in self.target.operands(run) {
            deeper(|| self.term(id));
        }
    }

    fn alternative(&mut self, alternative: &Alternative, also_in_scope: Run) {
        let variables = self.target.bound_by(&alternative.patterns);
        for &variable in &variables {
            self.enter(variable);
        }
        self.terms(also_in_scope);
        deeper(|| self.term(alternative.body));
        for &variable in variables.iter().rev() {
            self.leave(variable);
        }
    }

    fn children(&mut self, term: Term) {
        deeper(|| {
            for child in self.target.children(term) {
                self.term(child);
            }
        });
    }

    fn enter(&mut self, id: VariableId) {
        let key = Key::of(self.target, id);
        if key.is_generated && self.target[id].uses == 0 {
            return;
        }
        if !key.is_generated && is_reserved(self.checked, key.name) {
            self.states[id] = State::Renamed;
            self.in_the_way.push(id);
        } else {
            let hides = self.innermost.insert(key, Some(id)).flatten();
            self.states[id] = State::Named { hides };
        }
    }

    fn leave(&mut self, id: VariableId) {
        if let State::Named { hides } = self.states[id] {
            self.innermost.insert(Key::of(self.target, id), hides);
        }
    }

    fn borrow(&mut self, name: &'static str) {
        if !self.borrowed.contains(&name) {
            self.borrowed.push(name);
        }
        if name.starts_with(|first: char| first.is_ascii_lowercase()) {
            self.outside(name);
        }
    }

    fn outside(&mut self, name: &'a str) {
        self.reach(
            Key {
                name,
                is_generated: false,
            },
            None,
        );
    }

    /// Marks every variable that hides `meaning` here as in the way.
    fn reach(&mut self, key: Key<'a>, meaning: Option<VariableId>) {
        let innermost = self.innermost.entry(key).or_default();
        let first = self.in_the_way.len();
        while *innermost != meaning
            && let Some(hider) = *innermost
            && let State::Named { hides } = self.states[hider]
        {
            self.states[hider] = State::Renamed;
            self.in_the_way.push(hider);
            *innermost = hides;
        }
        self.in_the_way[first..].reverse();
    }

    /// For each variable that is in the way, a name that appears nowhere else in the definition.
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
                if !self.innermost.contains_key(&variant) && chosen.insert(variant.spelling()) {
                    names.insert(id, variant.spelling());
                    break;
                }
            }
        }
        names
    }
}
