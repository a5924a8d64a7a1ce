//! Finds the runtime's modules for a program.

use super::index::{MODULES, Module, short_name};

/// How a program is joined to the runtime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Linkage {
    /// The declarations in use are copied into the output.
    #[default]
    Inline,
    /// The output imports the modules of `hs-runtime/Util`.
    Import,
    /// Inline, with the tuned modules in place of the plain ones.
    Tuned,
    /// Inline, with the monads of the lecture notes in place of the plain ones.
    Textbook,
}

/// The folder of the plain modules.
const PLAIN: &str = "Util";

impl Linkage {
    /// The folder of `hs-runtime` whose modules take the place of the plain ones.
    fn folder(self) -> &'static str {
        match self {
            Self::Inline | Self::Import => PLAIN,
            Self::Tuned => "Tuned",
            Self::Textbook => "Textbook",
        }
    }
}

/// The module with this short name, such as `Layer.Stores`.
pub fn find(name: &str, linkage: Linkage) -> Option<&'static Module> {
    let mut namesakes = MODULES
        .iter()
        .filter(|module| short_name(module.name) == Some(name));
    let preferred = namesakes
        .clone()
        .find(|module| module.folder() == linkage.folder());
    preferred.or_else(|| namesakes.find(|module| module.folder() == PLAIN))
}

/// The named modules and, if they are inlined, all that they import. The order is topological: a
/// module comes before its imports, and otherwise the order of `names` is kept.
pub fn load(names: &[&str], linkage: Linkage) -> Vec<&'static Module> {
    let mut found: Vec<&Module> = names
        .iter()
        .filter_map(|name| find(name, linkage))
        .collect();
    if linkage == Linkage::Import {
        return found;
    }
    let mut next = 0;
    while let Some(&module) = found.get(next) {
        for name in module
            .imports
            .iter()
            .filter_map(|import| short_name(import.module))
        {
            if !found
                .iter()
                .any(|known| short_name(known.name) == Some(name))
            {
                found.extend(find(name, linkage));
            }
        }
        next += 1;
    }
    let mut ordered = Vec::new();
    while !found.is_empty() {
        let is_free = |module: &&Module| !found.iter().any(|other| imports(other, module));
        let first = found.iter().position(is_free).unwrap_or(0);
        ordered.push(found.remove(first));
    }
    ordered
}

fn imports(module: &Module, other: &Module) -> bool {
    module
        .imports
        .iter()
        .any(|import| short_name(import.module) == short_name(other.name))
}

/// What `utilc runtime` writes: the path and the text of each plain module.
pub fn files() -> impl Iterator<Item = (String, &'static str)> {
    let plain = MODULES.iter().filter(|module| module.folder() == PLAIN);
    plain.map(|module| (module.name.replace('.', "/") + ".hs", module.text))
}

/// Whether an output may import a module of this name.
pub fn is_imported(name: &str) -> bool {
    let mut plain = MODULES.iter().filter(|module| module.folder() == PLAIN);
    name == "Prelude"
        || plain.any(|module| {
            module.name == name || module.imports.iter().any(|own| own.module == name)
        })
}
