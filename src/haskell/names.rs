//! Gives spelling back to variables. A name changes only if it is a Haskell keyword, or if it
//! would hide something that is used in its scope.

use cranelift_entity::EntityRef;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::format_smolstr;

use super::tree::Name;
use crate::core::{BinderId, Checked, DefinitionId};
use crate::limits::deeper;
use crate::monadic::{Target, Term, TermId, VariableId};

/// The names at the top level of the module.
pub struct Globals<'s> {
    /// By the index of the definition.
    definitions: Vec<Cow<'s, str>>,
    /// For each name of `elet`.
    pub dynamics: Vec<String>,
    /// For each reference that starts at a lambda, by its index, the name of that lambda.
    starts: FxHashMap<DefinitionId, String>,
}

impl<'s> Globals<'s> {
    /// `is_needed` tells the names that the output has other uses for.
    pub fn new(checked: &'s Checked, is_needed: impl Fn(&str) -> bool) -> Self {
        let program = &checked.program;
        let names =
            || program.definitions.values().map(|definition| program[definition.function.name].name.as_str());
        let mut taken: Option<FxHashSet<String>> = None;
        let mut fresh = |name: String| {
            let taken = taken.get_or_insert_with(|| names().map(str::to_owned).collect());
            let name = primed(name, |name| is_keyword(name) || is_needed(name) || taken.contains(name));
            taken.insert(name.clone());
            name
        };
        let definitions = names().enumerate().map(|(index, name)| match name {
            _ if Some(DefinitionId::new(index)) == program.main => fresh("program".to_owned()).into(),
            "" => fresh("it".to_owned()).into(),
            _ if is_keyword(name) || is_needed(name) => fresh(name.to_owned()).into(),
            _ => name.into(),
        });
        let definitions = definitions.collect();
        let dynamics = program.dynamics.values().map(|name| fresh(format!("{name}E"))).collect();
        let lambdas =
            program.references().filter(|(_, reference)| !program.is_constant(reference.function.body));
        let starts = lambdas.map(|(index, reference)| {
            (index, fresh(format!("{}Start", program[reference.function.name].name)))
        });
        Self { definitions, dynamics, starts: starts.collect() }
    }

    pub fn start(&self, index: DefinitionId) -> Option<&str> {
        self.starts.get(&index).map(String::as_str)
    }

    pub fn definition(&self, index: DefinitionId) -> &str {
        &self.definitions[index.index()]
    }

    pub fn of(&self, checked: &Checked, binder: BinderId) -> &str {
        checked.program.definition_of(binder).map_or("", |index| self.definition(index))
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.definitions
            .iter()
            .map(|name| &**name)
            .chain(self.dynamics.iter().chain(self.starts.values()).map(String::as_str))
    }
}

/// The names in one definition.
pub struct Locals {
    renamed: FxHashMap<VariableId, String>,
    /// The names from Prelude and the runtime that it uses.
    pub borrowed: Vec<&'static str>,
}

impl Locals {
    pub fn new(checked: &Checked, globals: &Globals, target: &Target) -> Self {
        let mut scopes = Scopes {
            checked,
            globals,
            target,
            innermost: FxHashMap::default(),
            states: vec![State::Unseen; target.variables.len()],
            in_the_way: Vec::new(),
            borrowed: Vec::new(),
        };
        scopes.term(target.root);
        let Scopes { innermost, in_the_way, borrowed, .. } = scopes;
        let mut counts = FxHashMap::default();
        let mut chosen = FxHashSet::default();
        let renamed = in_the_way.into_iter().map(|id| {
            let Key { name, is_generated } = Key::of(target, id);
            let count: &mut u32 = counts.entry((name, is_generated)).or_default();
            loop {
                *count += 1;
                let fresh = if is_generated || *count > 2 {
                    format!("{name}{count}")
                } else {
                    name.to_owned() + &"'".repeat(*count as usize)
                };
                let spelling = if is_generated { format!("_{fresh}") } else { fresh.clone() };
                if !innermost.contains_key(&Key { name: &fresh, is_generated })
                    && chosen.insert(spelling.clone())
                {
                    return (id, spelling);
                }
            }
        });
        Self { renamed: renamed.collect(), borrowed }
    }

    pub fn spelling(&self, target: &Target, id: VariableId) -> Name {
        let variable = &target[id];
        match self.renamed.get(&id) {
            Some(name) => name.into(),
            None if !variable.is_generated => variable.name.into(),
            None if variable.uses == 0 => "_".into(),
            None => format_smolstr!("_{}", variable.name),
        }
    }
}

/// `name`, with as many primes as it takes.
pub fn primed(mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

/// Haskell's keywords, less those that are Util's too.
fn is_keyword(name: &str) -> bool {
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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key<'a> {
    name: &'a str,
    is_generated: bool,
}

impl<'a> Key<'a> {
    fn of(target: &Target<'a>, id: VariableId) -> Self {
        Self { name: target[id].name, is_generated: target[id].is_generated }
    }
}

#[derive(Clone, Copy)]
enum State {
    Unseen,
    /// In scope under its own name, and hiding this variable.
    Hides(Option<VariableId>),
    Renamed,
}

struct Scopes<'a> {
    checked: &'a Checked,
    globals: &'a Globals<'a>,
    target: &'a Target<'a>,
    /// Every name so far, with the variable that it now means.
    innermost: FxHashMap<Key<'a>, Option<VariableId>>,
    states: Vec<State>,
    in_the_way: Vec<VariableId>,
    borrowed: Vec<&'static str>,
}

impl<'a> Scopes<'a> {
    fn term(&mut self, id: TermId) {
        let (target, term) = (self.target, self.target.get(id));
        match term {
            Term::Constant { .. } => return,
            Term::Variable { variable } | Term::Local { variable, .. } => {
                if let State::Hides(_) = self.states[variable.index()] {
                    self.reach(Key::of(target, variable), Some(variable));
                }
                return;
            }
            Term::Global { binder, .. } => return self.outside(self.globals.of(self.checked, binder)),
            Term::Dynamic { name } => return self.outside(&self.globals.dynamics[name.index()]),
            Term::Operation { operation, .. } => return self.borrow(operation.name),
            Term::Return { .. } => self.borrow("return"),
            Term::Wrap { tag, .. } => self.borrow(tag.names().0),
            Term::Unwrap { tag, .. } => self.borrow(tag.names().1),
            _ => {}
        }
        deeper(|| match term {
            Term::Lambda { parameter: variable, body, .. } => self.within(variable, body),
            Term::Let { variable, value, body } => {
                // Haskell's `let` is recursive, so the variable is in scope in its own value.
                self.enter(variable);
                self.term(value);
                self.term(body);
                self.leave(variable);
            }
            Term::LetRec { bindings, .. } => {
                target.bindings(bindings).iter().for_each(|binding| self.enter(binding.name));
                target.children(term).for_each(|child| self.term(child));
                target.bindings(bindings).iter().rev().for_each(|binding| self.leave(binding.name));
            }
            _ => target.children(term).for_each(|child| self.term(child)),
        });
    }

    fn within(&mut self, variable: VariableId, body: TermId) {
        self.enter(variable);
        self.term(body);
        self.leave(variable);
    }

    fn enter(&mut self, id: VariableId) {
        let key = Key::of(self.target, id);
        if key.is_generated && self.target[id].uses == 0 {
            return;
        }
        if !key.is_generated && is_keyword(key.name) {
            self.states[id.index()] = State::Renamed;
            self.in_the_way.push(id);
        } else {
            self.states[id.index()] = State::Hides(self.innermost.insert(key, Some(id)).flatten());
        }
    }

    fn leave(&mut self, id: VariableId) {
        if let State::Hides(outer) = self.states[id.index()] {
            self.innermost.insert(Key::of(self.target, id), outer);
        }
    }

    fn borrow(&mut self, name: &'static str) {
        if !self.borrowed.contains(&name) {
            self.borrowed.push(name);
        }
        if name.starts_with(|c: char| c.is_ascii_lowercase()) {
            self.outside(name);
        }
    }

    fn outside(&mut self, name: &'a str) {
        self.reach(Key { name, is_generated: false }, None);
    }

    /// Renames every variable that hides `meaning` here.
    fn reach(&mut self, key: Key<'a>, meaning: Option<VariableId>) {
        let innermost = self.innermost.entry(key).or_default();
        let first = self.in_the_way.len();
        while *innermost != meaning
            && let Some(hider) = *innermost
            && let State::Hides(outer) = std::mem::replace(&mut self.states[hider.index()], State::Renamed)
        {
            self.in_the_way.push(hider);
            *innermost = outer;
        }
        self.in_the_way[first..].reverse();
    }
}
