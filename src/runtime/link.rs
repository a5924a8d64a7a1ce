//! Joins a program to the runtime: picks the declarations that it needs, writes the imports, and
//! moves the runtime's names out of the way of the program's.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::module::{Module, Paragraph};
use super::prelude::is_in_prelude;
use super::words::words;
use super::{MODULES, TUNED};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Linkage {
    #[default]
    Inline,
    Import,
    /// Inline, with the tuned modules in place of the plain ones.
    Tuned,
}

pub struct Request<'a> {
    pub linkage: Linkage,
    /// The paths of the modules that the program and its glue draw on.
    pub modules: &'a [&'a str],
    /// The module whose exports are all kept, for use at the GHCi prompt.
    pub dialect: Option<&'a str>,
    /// Declarations made for this program, laid out as a runtime module is. They mention none of
    /// the program's names, and are dropped unless they are needed.
    pub glue: &'a str,
    /// Text that is kept whole, and also mentions none of the program's names.
    pub entry: &'a str,
    /// The names that the program takes from the runtime and the glue.
    pub uses: &'a [&'a str],
    /// The names at the top level of the program.
    pub defines: &'a FxHashSet<&'a str>,
}

#[derive(Default)]
pub struct Linked {
    pub pragmas: BTreeSet<String>,
    pub imports: Vec<String>,
    pub entry: String,
    pub glue: String,
    pub runtime: String,
}

pub fn link(request: &Request) -> Linked {
    let mut linker = Linker::new(request);
    linker.gather();
    let (entry, glue) = (linker.respell(request.entry), linker.text_of(0));
    let mut linked = Linked { entry, glue, ..Linked::default() };
    for index in 1..linker.modules.len() {
        let (text, module) = (linker.text_of(index), &linker.modules[index]);
        if !text.is_empty() {
            linked.pragmas.extend(module.pragmas.iter().map(|&pragma| pragma.to_owned()));
            linked.runtime += &format!("\n-- {}\n{text}", module.description.join("\n-- "));
        }
    }
    linked.imports = linker.imports();
    linked
}

/// A module, and a paragraph of it, by their indices.
type Place = (usize, usize);

struct Linker<'a> {
    request: &'a Request<'a>,
    /// The glue, and then the modules in the order of `MODULES`.
    modules: Vec<Module<'a>>,
    /// The declarations that can be written into the output.
    definitions: FxHashMap<&'a str, Place>,
    /// The names that can be imported, each with its module.
    origins: FxHashMap<&'a str, &'a str>,
    kept: FxHashSet<Place>,
    mentioned: FxHashSet<&'a str>,
    /// The modules that `respell` has had to name.
    qualifiers: BTreeSet<&'a str>,
}

impl<'a> Linker<'a> {
    fn new(request: &'a Request<'a>) -> Self {
        let modules: Vec<Module> = [Module::parse(request.glue)].into_iter().chain(load(request)).collect();
        let (mut definitions, mut origins) = (FxHashMap::default(), FxHashMap::default());
        for (index, module) in modules.iter().enumerate().rev() {
            if index > 0 && request.linkage == Linkage::Import {
                origins.extend(module.exports.iter().map(|&name| (name, module.name)));
                continue;
            }
            for (number, paragraph) in module.paragraphs.iter().enumerate() {
                definitions.extend(paragraph.defines.iter().map(|&name| (name, (index, number))));
            }
            for import in module.imports.iter().filter(|import| is_foreign(import.module)) {
                origins.extend(
                    import.items.iter().flat_map(|item| words(item)).map(|(_, name)| (name, import.module)),
                );
            }
        }
        let (kept, mentioned, qualifiers) = Default::default();
        Self { request, modules, definitions, origins, kept, mentioned, qualifiers }
    }

    /// Keeps every declaration that the program leads to.
    fn gather(&mut self) {
        let mut pending: Vec<&str> = self.request.uses.to_vec();
        pending.extend(words(self.request.entry).map(|(_, word)| word));
        for module in
            self.modules.iter().filter(|module| self.request.dialect == Some(path_of(module.name).as_str()))
        {
            pending.extend(module.exports.iter().filter(|name| !self.request.defines.contains(*name)));
        }
        let mut places = Vec::new();
        loop {
            let new = pending.drain(..).filter(|&word| self.mentioned.insert(word));
            places.extend(new.filter_map(|word| self.definitions.get(word).copied()));
            places.extend(self.attachments());
            for place in places.drain(..).filter(|&place| self.kept.insert(place)) {
                pending.extend(words(self.modules[place.0].paragraphs[place.1].text).map(|(_, word)| word));
            }
            if pending.is_empty() {
                return;
            }
        }
    }

    /// The instances and fixities of what is kept.
    fn attachments(&self) -> Vec<Place> {
        let is_there = |name: &&str| self.definitions.get(name).is_none_or(|place| self.kept.contains(place));
        let applies =
            |paragraph: &Paragraph| !paragraph.subjects.is_empty() && paragraph.subjects.iter().all(is_there);
        let inlined = if self.request.linkage == Linkage::Import { 1 } else { self.modules.len() };
        let places = (0..inlined)
            .flat_map(|index| (0..self.modules[index].paragraphs.len()).map(move |number| (index, number)));
        places.filter(|&(index, number)| applies(&self.modules[index].paragraphs[number])).collect()
    }

    /// What is kept of a module, with a blank line before each paragraph.
    fn text_of(&mut self, index: usize) -> String {
        let paragraphs = self.modules[index].paragraphs.iter().enumerate();
        let kept: Vec<&str> = paragraphs
            .filter(|&(number, _)| self.kept.contains(&(index, number)))
            .map(|(_, p)| p.text)
            .collect();
        kept.into_iter().map(|text| format!("\n{}\n", self.respell(text))).collect()
    }

    /// Primes or qualifies each name that the program has taken for itself.
    fn respell(&mut self, text: &'a str) -> String {
        let (mut out, mut copied) = (String::new(), 0);
        let is_instance = words(text).next().is_some_and(|(_, word)| word == "instance");
        for (start, word) in words(text).filter(|(_, word)| self.request.defines.contains(word)) {
            let spelling = if self.definitions.contains_key(word) {
                let is_taken =
                    |name: &str| self.request.defines.contains(name) || self.mentioned.contains(name);
                crate::haskell::primed(word.to_owned(), is_taken)
            } else if let Some(module) =
                self.origins.get(word).copied().or(is_in_prelude(word).then_some("Prelude"))
            {
                self.qualifiers.insert(module);
                // A method that is being defined is never qualified.
                if is_instance && ["\n  ", "INLINE "].iter().any(|before| text[..start].ends_with(before)) {
                    continue;
                } else {
                    format!("{module}.{word}")
                }
            } else {
                continue;
            };
            out += &text[copied..start];
            out += &spelling;
            copied = start + word.len();
        }
        out + &text[copied..]
    }

    fn imports(&self) -> Vec<String> {
        let own =
            self.definitions.iter().filter(|(_, place)| self.kept.contains(place)).map(|(&name, _)| name);
        let mut hidden: BTreeSet<&str> =
            own.chain(self.request.defines.iter().copied()).filter(|name| is_in_prelude(name)).collect();
        let mut lines = BTreeMap::new();
        if self.request.linkage == Linkage::Import {
            for module in &self.modules[1..] {
                if module
                    .exports
                    .iter()
                    .any(|name| self.mentioned.contains(name) && !self.definitions.contains_key(name))
                {
                    hidden.extend(module.exports.iter().filter(|name| is_in_prelude(name)));
                    let is_taken = |name: &&str| {
                        self.request.defines.contains(name) || self.definitions.contains_key(name)
                    };
                    lines.insert(
                        (module.name, false),
                        import(module.name, " hiding", module.exports.iter().copied().filter(is_taken)),
                    );
                }
            }
        } else {
            self.library_imports(&mut lines);
        }
        lines.extend(
            self.qualifiers.iter().map(|&module| ((module, true), format!("import qualified {module}"))),
        );
        // Any import of Prelude takes the place of the implicit one.
        if !hidden.is_empty() || lines.contains_key(&("Prelude", true)) {
            lines.insert(("Prelude", false), import("Prelude", " hiding", hidden.into_iter()));
        }
        lines.into_values().collect()
    }

    /// The imports of the inlined modules, merged and cut down to what is mentioned.
    fn library_imports(&self, lines: &mut BTreeMap<(&'a str, bool), String>) {
        let mut items: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        let is_wanted = |name| self.mentioned.contains(name) && !self.definitions.contains_key(name);
        for import in self.modules.iter().flat_map(|module| &module.imports) {
            let is_used = |qualifier| {
                self.mentioned
                    .iter()
                    .any(|word| word.rsplit_once('.').is_some_and(|(own, _)| own == qualifier))
            };
            if let Some(qualifier) = import.qualifier.filter(|&qualifier| is_used(qualifier)) {
                let alias =
                    if qualifier == import.module { String::new() } else { format!(" as {qualifier}") };
                lines.insert((import.module, true), format!("import qualified {}{alias}", import.module));
            }
            for &item in import.items.iter().filter(|_| is_foreign(import.module)) {
                let name = words(item).next().map_or("", |(_, name)| name);
                if words(item).any(|(_, word)| is_wanted(word)) && !self.request.defines.contains(name) {
                    items.entry(import.module).or_default().insert(item);
                }
            }
        }
        lines.extend(
            items.into_iter().map(|(module, items)| ((module, false), import(module, "", items.into_iter()))),
        );
    }
}

/// The modules that are asked for and, if they are to be inlined, those that they import.
fn load<'a>(request: &Request) -> Vec<Module<'a>> {
    let tuned = if request.linkage == Linkage::Tuned { TUNED.as_slice() } else { &[] };
    let mut pending: Vec<String> = request.modules.iter().map(|&path| path.to_owned()).collect();
    let mut loaded = BTreeMap::new();
    while let Some(path) = pending.pop() {
        let Some((rank, (_, text))) =
            tuned.iter().chain(MODULES.iter()).enumerate().find(|(_, (own, _))| *own == path)
        else {
            continue;
        };
        loaded.entry(rank).or_insert_with(|| {
            let module = Module::parse(text);
            if request.linkage != Linkage::Import {
                pending.extend(
                    module
                        .imports
                        .iter()
                        .filter(|import| !is_foreign(import.module))
                        .map(|import| path_of(import.module)),
                );
            }
            module
        });
    }
    loaded.into_values().collect()
}

/// `Layer/Stores` for `Util.Layer.Stores`.
fn path_of(module: &str) -> String {
    module.split('.').skip(1).collect::<Vec<_>>().join("/")
}

/// Whether a module is one whose names an output has to import for itself.
fn is_foreign(module: &str) -> bool {
    !matches!(module.split('.').next(), Some("Util" | "Tuned" | "Prelude"))
}

fn import<'a>(module: &str, keyword: &str, items: impl Iterator<Item = &'a str>) -> String {
    match items.collect::<Vec<_>>().join(", ") {
        list if list.is_empty() => format!("import {module}"),
        list => crate::haskell::wrapped(&format!("import {module}{keyword} ({list})")),
    }
}
