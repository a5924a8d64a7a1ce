//! Prints the pragmas, the name and the imports of a module.

use pretty::Arena;

use super::{Printer, prefix, render};
use crate::haskell::tree::{Header, Import, Imported, Item, Name};

/// Prints the header, with no line end after its last line.
pub fn header(header: &Header) -> String {
    let name = format!("module {}", header.name);
    let exports: Vec<String> = header
        .exports
        .iter()
        .map(|name| prefix(name).into_owned())
        .collect();
    let mut paragraphs = vec![header.pragmas.join("\n"), listing(name, exports) + " where"];
    if !header.imports.is_empty() {
        let imports: Vec<String> = header.imports.iter().map(import).collect();
        paragraphs.push(imports.join("\n"));
    }
    paragraphs.join("\n\n")
}

fn import(import: &Import) -> String {
    let module = import.module;
    match &import.names {
        Imported::Qualified { alias } if *alias == module => format!("import qualified {module}"),
        Imported::Qualified { alias } => format!("import qualified {module} as {alias}"),
        Imported::Hiding(names) if names.is_empty() => format!("import {module}"),
        Imported::Hiding(names) => listing(format!("import {module} hiding"), words(names)),
        Imported::Listed(items) => {
            listing(format!("import {module}"), items.iter().map(item).collect())
        }
    }
}

fn item(item: &Item) -> String {
    listing(prefix(&item.name).into_owned(), words(&item.members))
}

fn words(names: &[Name]) -> Vec<String> {
    names.iter().map(|name| prefix(name).into_owned()).collect()
}

/// Prints `opening (a, b)`, with as many items on each line as fit. With no items, only `opening`.
fn listing(opening: String, items: Vec<String>) -> String {
    let arena = Arena::new();
    let printer = Printer::new(&arena);
    let mut doc = printer.text(opening);
    for (index, item) in items.iter().enumerate() {
        let before = if index == 0 { "(" } else { "" };
        let after = if index + 1 == items.len() { ")" } else { "," };
        doc += printer.word([before, item, after].concat());
    }
    render(doc)
}
