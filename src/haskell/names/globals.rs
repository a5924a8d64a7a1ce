//! The names at the top level of the module.

use std::borrow::Cow;

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::borrowed::hidden;
use super::spelling::{is_keyword, is_reserved, primed};
use crate::core::{BinderId, Checked, DefinitionId, Origin, Program};
use crate::haskell::tree::{self, Name, Space, Symbol};

#[derive(Clone)]
pub struct Globals<'s> {
    definitions: PrimaryMap<DefinitionId, Cow<'s, str>>,
    /// The definitions of the library that are written, and the name of each there: `allM` for `all`.
    library: FxHashMap<DefinitionId, String>,
    /// How many definitions are the program's own. They come first.
    own_count: usize,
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
        let mut definitions: PrimaryMap<DefinitionId, Cow<str>> =
            PrimaryMap::with_capacity(program.definitions.len());
        let is_own = |name| {
            program
                .own_definitions()
                .any(|id| program.name_of(id) == name)
        };
        for (id, definition) in &program.definitions {
            definitions.push(match program[definition.function.name].name.as_str() {
                _ if Some(id) == program.main => taken.fresh("program".to_owned()).into(),
                "" => taken.fresh("it".to_owned()).into(),
                name if is_reserved(checked, name) || needed.contains(&name) => {
                    taken.fresh(name.to_owned()).into()
                }
                name if definition.origin == Origin::Library && is_own(name) => {
                    taken.fresh(name.to_owned()).into()
                }
                name => name.into(),
            });
        }
        let mut library = FxHashMap::default();
        for (&id, &wanted) in used {
            let name = match wanted {
                Some(name) if name != program.name_of(id) => taken.fresh(name.to_owned()),
                _ => definitions[id].to_string(),
            };
            library.insert(id, name);
        }
        let mut dynamics = Vec::new();
        for name in program.dynamics.values() {
            dynamics.push(taken.fresh(format!("{name}E")));
        }
        let mut starts = FxHashMap::default();
        for (id, reference) in program.references() {
            if !program.is_constant(reference.function.body) {
                starts.insert(id, taken.fresh(format!("{}Start", program.name_of(id))));
            }
        }
        Self {
            definitions,
            library,
            own_count: program.own_definitions().count(),
            dynamics,
            capitalised: capitalised(program),
            hidden: hidden(program),
            starts,
        }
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

    /// Whether a definition is in the output. The library's are, unless `base` stands in for them.
    pub fn is_written(&self, id: DefinitionId) -> bool {
        id.index() < self.own_count || self.library.contains_key(&id)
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
        let definitions = self
            .definitions
            .values()
            .take(self.own_count)
            .map(Cow::as_ref);
        let others = self
            .dynamics
            .iter()
            .chain(self.starts.values())
            .chain(self.library.values());
        let values = definitions.chain(others.map(String::as_str));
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

/// The names that a new one must differ from.
struct Taken<'a>(FxHashSet<Cow<'a, str>>);

impl<'a> Taken<'a> {
    fn new(program: &'a Program, needed: &[&'a str]) -> Self {
        let written = program.definitions.keys().map(|id| program.name_of(id));
        Self(
            written
                .chain(needed.iter().copied())
                .map(Cow::from)
                .collect(),
        )
    }

    fn fresh(&mut self, name: String) -> String {
        let name = primed(name, |name| is_keyword(name) || self.0.contains(name));
        self.0.insert(name.clone().into());
        name
    }
}
