//! The imports of the output.

use std::collections::{BTreeMap, BTreeSet};

use super::gather::Gathered;
use super::modules::Linkage;
use super::prelude;
use super::spellings::{Provider, Spellings};
use crate::haskell::tree::{Import, Imported, Item, Name, Symbol};

/// All the imports, sorted by module name.
pub fn imports(spellings: &Spellings, gathered: &Gathered) -> Vec<Import> {
    let mut imports = qualified(spellings, gathered);
    let mut hidden = clashes_with_prelude(spellings, gathered);
    if spellings.linkage == Linkage::Import {
        imports.extend(of_runtime(spellings, gathered, &mut hidden));
    } else {
        imports.extend(of_libraries(spellings, gathered));
    }
    // Any import of Prelude takes the place of the implicit one.
    if !hidden.is_empty() || imports.iter().any(|import| import.module == "Prelude") {
        imports.push(Import {
            module: "Prelude",
            names: Imported::Hiding(hidden.into_iter().collect()),
        });
    }
    imports.sort_by_key(|import| {
        (
            import.module,
            matches!(import.names, Imported::Qualified { .. }),
        )
    });
    imports
}

/// The names of Prelude that the output defines for itself.
fn clashes_with_prelude(spellings: &Spellings, gathered: &Gathered) -> BTreeSet<Name> {
    let mut names: BTreeSet<Name> = spellings
        .taken
        .iter()
        .map(|&(space, name)| Symbol::new(name, space))
        .filter(prelude::has)
        .map(|symbol| symbol.name)
        .collect();
    for (symbol, provider) in &spellings.providers {
        if matches!(provider, Provider::Declared(place) if gathered.kept.contains(place))
            && prelude::has(symbol)
        {
            names.insert(symbol.name.clone());
        }
    }
    names
}

/// The `import qualified` lines, for names that the linker or the runtime's own text qualifies.
fn qualified(spellings: &Spellings, gathered: &Gathered) -> Vec<Import> {
    let mut pairs = BTreeSet::new();
    for module in gathered
        .mentioned
        .iter()
        .filter_map(|symbol| spellings.qualifier(symbol))
    {
        pairs.insert((module, module));
    }
    for import in spellings.modules.iter().flat_map(|module| module.imports) {
        let Some(alias) = import.qualifier else {
            continue;
        };
        let is_under = |own: &Symbol| {
            own.name
                .strip_prefix(alias)
                .is_some_and(|rest| rest.starts_with('.'))
        };
        if gathered.mentioned.iter().any(is_under) {
            pairs.insert((import.module, alias));
        }
    }
    pairs
        .into_iter()
        .map(|(module, alias)| Import {
            module,
            names: Imported::Qualified { alias },
        })
        .collect()
}

/// For `--runtime import`: imports each runtime module in use, hiding the names that the output
/// defines. Exports that clash with Prelude are added to `hidden`.
fn of_runtime(
    spellings: &Spellings,
    gathered: &Gathered,
    hidden: &mut BTreeSet<Name>,
) -> Vec<Import> {
    let mut imports = Vec::new();
    for module in &spellings.modules {
        let is_used = |symbol: &Symbol| match spellings.providers[symbol] {
            Provider::Imported { module: origin, .. } => {
                origin == module.name && gathered.mentioned.contains(symbol)
            }
            Provider::Declared(_) => false,
        };
        if !module.exports.iter().any(is_used) {
            continue;
        }
        let mut clashes = Vec::new();
        for symbol in module.exports {
            if prelude::has(symbol) {
                hidden.insert(symbol.name.clone());
            }
            let is_defined = spellings.is_taken(symbol) || spellings.home(symbol).is_some();
            if is_defined && !clashes.contains(&symbol.name) {
                clashes.push(symbol.name.clone());
            }
        }
        imports.push(Import {
            module: module.name,
            names: Imported::Hiding(clashes),
        });
    }
    imports
}

/// The imports from Haskell's libraries that the inlined declarations need.
fn of_libraries(spellings: &Spellings, gathered: &Gathered) -> Vec<Import> {
    let mut lists: BTreeMap<&str, BTreeMap<Name, BTreeSet<Name>>> = BTreeMap::new();
    for symbol in gathered
        .mentioned
        .iter()
        .filter(|symbol| spellings.qualifier(symbol).is_none())
    {
        let Some(&Provider::Imported { module, parent }) = spellings.providers.get(symbol) else {
            continue;
        };
        let item = parent.map_or(symbol.name.clone(), Name::new_static);
        let members = lists.entry(module).or_default().entry(item).or_default();
        members.extend(parent.map(|_| symbol.name.clone()));
    }
    let mut imports = Vec::new();
    for (module, list) in lists {
        let items = list.into_iter().map(|(name, members)| Item {
            name,
            members: members.into_iter().collect(),
        });
        imports.push(Import {
            module,
            names: Imported::Listed(items.collect()),
        });
    }
    imports
}
