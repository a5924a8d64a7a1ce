//! The names at the top level of the module.

use std::borrow::Cow;

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use super::borrowed::hidden;
use super::monads::{MonadNames, StandIn, stand_ins, wanted_name};
use super::spelling::{is_keyword, is_reserved, primed};
use crate::core::{BinderId, Checked, DefinitionId, Origin, Program};
use crate::haskell::tree::{self, Name, Space, Symbol};
use crate::layers::MonadId;

#[derive(Clone)]
pub struct Globals<'s> {
    definitions: SecondaryMap<DefinitionId, Cow<'s, str>>,
    /// The definitions that are in the output. The library's are, unless `base` stands in for them.
    written: EntitySet<DefinitionId>,
    /// The name that a use gives to a definition of the library: `allM` for `all`.
    library: FxHashMap<DefinitionId, String>,
    monads: FxHashMap<MonadId, MonadNames>,
    /// The Haskell name for each name that `elet` binds: `xE` for `x`.
    pub dynamics: Vec<String>,
    /// The types and constructors that the program declares. They always keep their names.
    pub capitalised: Vec<Symbol>,
    /// The program's names that hide a function that the output may use, such as `forM_`.
    pub hidden: Vec<&'static str>,
    /// For each reference whose initial value is a lambda, that lambda's name: `fStart` for `f`.
    starts: FxHashMap<DefinitionId, String>,
}

impl<'s> Globals<'s> {
    /// Names every definition. The output itself uses the names in `needed`, so a definition with
    /// such a name gets a prime. `used` is what `Survey::library` has found.
    pub fn new(
        checked: &'s Checked,
        needed: &[&str],
        used: &FxHashMap<DefinitionId, Option<&str>>,
    ) -> Self {
        let program = &checked.program;
        let mut taken = Taken::new(program, needed);
        let mut globals = Self {
            definitions: SecondaryMap::with_capacity(program.definitions.len()),
            written: EntitySet::new(),
            library: FxHashMap::default(),
            monads: FxHashMap::default(),
            dynamics: Vec::new(),
            capitalised: capitalised(program),
            hidden: Vec::new(),
            starts: FxHashMap::default(),
        };
        let must_change = |name: &str| is_reserved(checked, name) || needed.contains(&name);
        for id in program.top_level() {
            globals.written.insert(id);
            globals.definitions[id] =
                match program[program.definitions[id].function.name].name.as_str() {
                    _ if Some(id) == program.main => taken.fresh("program".to_owned()).into(),
                    "" => taken.fresh("it".to_owned()).into(),
                    name if must_change(name) => taken.fresh(name.to_owned()).into(),
                    name => taken.claim(name.into()),
                };
        }
        globals.name_monads(checked, &mut taken, must_change);
        globals.name_library(program, used, &mut taken, must_change);
        // Under call by name the program has a `map` of its own, while a monad's block has Haskell's.
        globals.hidden = hidden(globals.written.iter().map(|id| globals.definition(id)));
        for name in program.dynamics.values() {
            globals.dynamics.push(taken.fresh(format!("{name}E")));
        }
        for (id, reference) in program.references() {
            if !program.is_constant(reference.function.body) {
                let name = taken.fresh(format!("{}Start", program.name_of(id)));
                globals.starts.insert(id, name);
            }
        }
        globals
    }

    fn name_monads(
        &mut self,
        checked: &Checked,
        taken: &mut Taken<'s>,
        must_change: impl Fn(&str) -> bool,
    ) {
        let program = &checked.program;
        let mut settled = EntitySet::new();
        for StandIn {
            operation,
            export,
            definition,
        } in stand_ins(checked)
        {
            self.definitions[export] = self.definitions[operation].clone();
            self.definitions[definition] = self.definitions[operation].clone();
            self.written.remove(operation);
            self.written.insert(definition);
            settled.extend([export, definition]);
        }
        for (id, definition) in &program.definitions {
            if let Some(monad) = definition.block
                && definition.origin != Origin::Library
                && !settled.contains(id)
            {
                let name = wanted_name(program, monad, id);
                self.definitions[id] = match checked.is_in_stack(id) {
                    false => name.into(),
                    true if must_change(&name) => taken.fresh(name).into(),
                    true => taken.claim(name.into()),
                };
                if checked.is_in_stack(id) {
                    self.written.insert(id);
                }
            }
        }
        for id in program.monads.keys() {
            let names = MonadNames::new(program, id, |name| taken.fresh(name));
            if checked.dialect.layer_of(id).is_some() {
                let spaces = [Space::Type, Space::Value];
                self.capitalised
                    .extend(spaces.map(|space| Symbol::new(&names.name, space)));
            }
            self.monads.insert(id, names);
        }
    }

    /// The program's copy of the library comes last and is named first, so it has fewer primes.
    fn name_library(
        &mut self,
        program: &'s Program,
        used: &FxHashMap<DefinitionId, Option<&str>>,
        taken: &mut Taken<'s>,
        must_change: impl Fn(&str) -> bool,
    ) {
        // The plain version of a function is the same in every copy, so it is written once.
        let mut plain: FxHashMap<&str, DefinitionId> = FxHashMap::default();
        let is_library = |&id: &DefinitionId| program.definitions[id].origin == Origin::Library;
        for id in program.definitions.keys().rev().filter(is_library) {
            let name = program.name_of(id);
            let is_plain = used.get(&id) == Some(&Some(name));
            if is_plain && *plain.entry(name).or_insert(id) != id {
                self.definitions[id] = self.definitions[plain[name]].clone();
                continue;
            }
            let has_own_name = is_plain || used.get(&id) == Some(&None);
            self.definitions[id] = match name {
                _ if must_change(name) || taken.is_claimed(name) => {
                    taken.fresh(name.to_owned()).into()
                }
                _ if has_own_name => taken.claim(name.into()),
                _ => name.into(),
            };
            if let Some(&wanted) = used.get(&id) {
                self.written.insert(id);
                let other = wanted.filter(|_| !has_own_name);
                self.library
                    .extend(other.map(|name| (id, taken.fresh(name.to_owned()))));
            }
        }
    }

    pub fn monad(&self, id: MonadId) -> &MonadNames {
        &self.monads[&id]
    }

    /// How to write a function of Haskell or the runtime, which the program may have hidden.
    pub fn borrowed(&self, name: &'static str) -> Name {
        if self.hidden.contains(&name) {
            tree::borrowed(name)
        } else {
            Name::new_static(name)
        }
    }

    pub fn start(&self, id: DefinitionId) -> Option<&str> {
        self.starts.get(&id).map(String::as_str)
    }

    pub fn is_written(&self, id: DefinitionId) -> bool {
        self.written.contains(id)
    }

    /// The name under which a definition is written.
    pub fn definition(&self, id: DefinitionId) -> &str {
        self.library
            .get(&id)
            .map_or(&self.definitions[id], String::as_str)
    }

    /// The name of a `Term::Global`.
    pub fn of(&self, checked: &Checked, binder: BinderId) -> &str {
        let id = checked.program.definition_of(binder);
        id.map_or("", |id| &self.definitions[id])
    }

    /// The name of a `Term::Library` that is written from the library's text.
    pub fn of_text(&self, checked: &Checked, binder: BinderId) -> &str {
        let id = checked.program.definition_of(binder);
        id.map_or("", |id| self.definition(id))
    }

    /// Every name that the program defines at the top level, with its namespace.
    pub fn all(&self) -> impl Iterator<Item = (Space, &str)> {
        let definitions = self.written.iter().map(|id| self.definition(id));
        let others = self.dynamics.iter().chain(self.starts.values());
        let of_monads = self.monads.values().flat_map(MonadNames::functions);
        let values = definitions
            .chain(others.map(String::as_str))
            .chain(of_monads);
        let capitalised = self.capitalised.iter();
        values
            .map(|name| (Space::Value, name))
            .chain(capitalised.map(|symbol| (symbol.space, symbol.name.as_str())))
    }
}

fn capitalised(program: &Program) -> Vec<Symbol> {
    let mut names = Vec::new();
    for data in program.data_types.values() {
        if data.origin == Origin::Program {
            names.push(Symbol::new(data.name.clone(), Space::Type));
            for &constructor in &data.constructors {
                let name = program.constructors[constructor].name.clone();
                names.push(Symbol::new(name, Space::Value));
            }
        }
    }
    names
}

/// The names that a new one must differ from, each with whether something has got it yet.
struct Taken<'a>(FxHashMap<Cow<'a, str>, bool>);

impl<'a> Taken<'a> {
    fn new(program: &'a Program, needed: &[&str]) -> Self {
        let written = program
            .definitions
            .keys()
            .map(|id| program.name_of(id).into());
        let needed = needed.iter().map(|&name| name.to_owned().into());
        Self(written.chain(needed).map(|name| (name, false)).collect())
    }

    fn is_claimed(&self, name: &str) -> bool {
        self.0.get(name) == Some(&true)
    }

    /// `name` for the first definition that asks, and a fresh name for any later one.
    fn claim(&mut self, name: Cow<'a, str>) -> Cow<'a, str> {
        match self.0.insert(name.clone(), true) {
            Some(true) => self.fresh(name.into_owned()).into(),
            _ => name,
        }
    }

    fn fresh(&mut self, name: String) -> String {
        let name = primed(name, |name| is_keyword(name) || self.0.contains_key(name));
        self.0.insert(name.clone().into(), true);
        name
    }
}
