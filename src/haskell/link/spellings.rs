//! Where each name in the output comes from, and how it is spelt if the program defines it too.
//!
//! On such a clash, a declaration that is copied into the output gets a prime (`report'`), and an
//! imported name is qualified (`Prelude.show`).

use rustc_hash::{FxHashMap, FxHashSet};

use super::index::{Module, Role, short_name};
use super::modules::Linkage;
use super::prelude;
use crate::haskell::tree::{
    Declaration, Name, Space, Symbol, without_borrowed_mark, without_own_mark,
};

pub struct Spellings<'a> {
    pub(super) linkage: Linkage,
    pub(super) modules: Vec<&'static Module>,
    pub(super) providers: FxHashMap<Symbol, Provider>,
    /// The program's names at the top level. A constructor `Num` leaves the class `Num` free.
    pub(super) taken: FxHashSet<(Space, &'a str)>,
}

#[derive(Clone, Copy)]
pub enum Provider {
    Declared(Home),
    Imported {
        module: &'static str,
        /// The type or class that an import must name with it.
        parent: Option<&'static str>,
    },
}

/// Identifies a declaration of the glue or the runtime that can be copied into the output.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Home {
    Glue { paragraph: usize },
    Runtime { module: usize, declaration: usize },
}

impl<'a> Spellings<'a> {
    /// If a name is defined twice, the glue's definition wins, and then that of the earlier module.
    pub fn new(
        linkage: Linkage,
        modules: Vec<&'static Module>,
        glue: &[Vec<Declaration>],
        taken: FxHashSet<(Space, &'a str)>,
    ) -> Self {
        let mut spellings = Self {
            linkage,
            modules: modules.clone(),
            providers: FxHashMap::default(),
            taken,
        };
        for (paragraph, declarations) in glue.iter().enumerate() {
            for symbol in declarations.iter().flat_map(Declaration::symbols) {
                spellings.add(&symbol, Provider::Declared(Home::Glue { paragraph }));
            }
        }
        if linkage == Linkage::Import {
            for module in &modules {
                for symbol in module.exports {
                    spellings.add(
                        symbol,
                        Provider::Imported {
                            module: module.name,
                            parent: None,
                        },
                    );
                }
            }
            return spellings;
        }
        for (index, module) in modules.iter().enumerate() {
            for (number, declaration) in module.declarations.iter().enumerate() {
                for symbol in declaration.defines {
                    spellings.add(
                        symbol,
                        Provider::Declared(Home::Runtime {
                            module: index,
                            declaration: number,
                        }),
                    );
                }
            }
        }
        let imports = modules.iter().flat_map(|module| module.imports);
        for import in imports.filter(|import| short_name(import.module).is_none()) {
            for listed in import.names {
                spellings.add(
                    &listed.symbol,
                    Provider::Imported {
                        module: import.module,
                        parent: listed.parent,
                    },
                );
            }
        }
        spellings
    }

    fn add(&mut self, symbol: &Symbol, provider: Provider) {
        self.providers.entry(symbol.clone()).or_insert(provider);
    }

    pub fn is_taken(&self, symbol: &Symbol) -> bool {
        self.taken.contains(&(symbol.space, &symbol.name))
    }

    /// Whether an import must leave out this name. `hiding (ST)` hides both the type and the
    /// constructor, so a clash with either counts.
    fn is_hidden(&self, name: &str) -> bool {
        let symbols = [Space::Type, Space::Value].map(|space| Symbol::new(name, space));
        let clashes = |symbol| self.is_taken(symbol) && self.providers.contains_key(symbol);
        symbols.iter().any(clashes)
    }

    pub(super) fn home(&self, symbol: &Symbol) -> Option<Home> {
        match self.providers.get(symbol) {
            Some(&Provider::Declared(place)) => Some(place),
            _ => None,
        }
    }

    /// The module that an imported name must be qualified with, if it must be.
    pub(super) fn qualifier(&self, symbol: &Symbol) -> Option<&'static str> {
        match self.providers.get(symbol) {
            Some(Provider::Declared(_)) => None,
            Some(&Provider::Imported { module, parent }) => {
                let is_parent_hidden = parent.is_some_and(|parent| self.is_hidden(parent));
                (self.is_hidden(&symbol.name) || is_parent_hidden).then_some(module)
            }
            None => (self.is_taken(symbol) && prelude::has(symbol)).then_some("Prelude"),
        }
    }

    /// The new spelling of a name from the runtime, the glue or Prelude. `None` if it needs none.
    pub(super) fn spelling(&self, symbol: &Symbol, role: Role) -> Option<Name> {
        if self.home(symbol).is_some() && self.is_taken(symbol) {
            let mut primed = format!("{}'", symbol.name);
            while self.taken.contains(&(symbol.space, &primed)) || self.is_in_runtime(&primed) {
                primed.push('\'');
            }
            return Some(primed.into());
        }
        // A method that is being defined is never qualified.
        let module = self.qualifier(symbol).filter(|_| role != Role::Method)?;
        Some(format!("{module}.{}", symbol.name).into())
    }

    fn is_in_runtime(&self, name: &str) -> bool {
        self.modules.iter().any(|module| {
            let mut mentions = module
                .declarations
                .iter()
                .flat_map(|declaration| declaration.mentions);
            mentions.any(|mention| &module.text[mention.range()] == name)
        })
    }

    fn respell(&self, name: &mut Name, space: Space) {
        if let Some(own) = without_own_mark(name) {
            *name = own;
        } else if let Some(spelling) = self.spelling(&Symbol::new(name.clone(), space), Role::Value)
        {
            *name = spelling;
        }
    }

    /// Renames the clashing names in a glue declaration. Names marked by `tree::own` are the
    /// program's, and only lose the mark.
    pub(super) fn respell_glue(&self, declaration: &mut Declaration) {
        declaration.visit(&mut |name, space| self.respell(name, space));
        let Declaration::Instance { methods, .. } = declaration else {
            return;
        };
        for method in methods.iter_mut() {
            if let Declaration::Function { name, .. } = method
                && let Some(spelling) =
                    self.spelling(&Symbol::new(name.clone(), Space::Value), Role::Method)
            {
                *name = spelling;
            }
        }
    }

    /// Renames the clashing types, classes and constructors in a program's declaration, and adds
    /// to `borrowed` all that the program does not define. Of the functions, only those marked by
    /// `tree::borrowed` can clash.
    pub fn respell_program(&self, declaration: &mut Declaration, borrowed: &mut FxHashSet<Symbol>) {
        declaration.visit_capitalised(&mut |name, space| {
            if let Some(unmarked) = without_borrowed_mark(name) {
                *name = unmarked;
            }
            if without_own_mark(name).is_none() {
                borrowed.insert(Symbol::new(name.clone(), space));
            }
            self.respell(name, space);
        });
    }
}
