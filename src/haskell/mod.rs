//! From a checked program to the text of a Haskell module.

mod definitions;
mod glue;
#[allow(dead_code)]
mod lower;
pub mod module_name;
mod monad;
mod names;
#[allow(dead_code)]
pub mod print;
#[allow(dead_code)]
pub mod tree;
#[allow(dead_code)]
mod types;

use definitions::Printed;
pub use definitions::{Definitions, translate};
use glue::Glue;
use glue::entry::{PROGRAM, runners};
use names::Globals;
pub use names::primed;
pub use print::WIDTH;
use rustc_hash::FxHashSet;
use types::{Monad, module_of};

use crate::core::Checked;
use crate::dialect::{Layer, Named};
use crate::runtime::{Linkage, Linked, Request, link};
use crate::simplify::Notation;

/// How to write a program.
#[derive(Clone)]
pub struct Style {
    pub is_simplified: bool,
    pub notation: Notation,
    pub linkage: Linkage,
    /// How many answers `main` looks for.
    pub take: Option<usize>,
}

impl Default for Style {
    fn default() -> Self {
        Self { is_simplified: true, notation: Notation::Bind, linkage: Linkage::Inline, take: None }
    }
}

/// The whole module: the program first, and then what it needs to run.
pub fn module(checked: &Checked, name: &str, style: &Style) -> String {
    // No one reads a tuned module, and only the bind notation has a strict form.
    let notation = if style.linkage == Linkage::Tuned { Notation::Bind } else { style.notation };
    let style = &Style { notation, ..*style };
    let monad = Monad::new(checked);
    let glue = Glue { checked, monad: &monad, take: style.take };
    let (globals, printed) = print(glue, style);
    let main = checked.program.main.map(|index| globals.definition(index));
    let linked = link(&Request {
        linkage: style.linkage,
        modules: &glue.modules(style.linkage),
        dialect: checked.dialect.named.map(module_of),
        glue: &(glue.cells() + &glue.untyped() + &glue.stack()),
        entry: &main.map_or(String::new(), |_| glue.main()),
        uses: &[&printed.borrowed[..], &always_used(checked, style)].concat(),
        defines: &globals.all().collect::<FxHashSet<_>>(),
    });
    let mut out = header(checked, name, style, &printed, &linked);
    out += &printed.text;
    out += &linked.entry.replace(PROGRAM, main.unwrap_or_default());
    let made_to_measure = glue.state_record(&globals, &printed.starts)
        + &glue.environment_record(&globals)
        + linked.glue.trim_start();
    for (title, text) in [("The monad of this program", made_to_measure), ("The runtime", linked.runtime)] {
        if !text.is_empty() {
            out += &format!("{:-<WIDTH$}\n\n{}\n\n", format!("-- {title} "), text.trim());
        }
    }
    out.truncate(out.trim_end().len() + 1);
    out
}

/// Lends out the printer of single definitions, with the names that the whole module has.
pub fn with_definitions<T>(checked: &Checked, style: &Style, work: impl FnOnce(Definitions) -> T) -> T {
    let monad = Monad::new(checked);
    let glue = Glue { checked, monad: &monad, take: style.take };
    work(Definitions { glue, monad: &monad::Monad::new(glue.checked), globals: &print(glue, style).0, style })
}

/// Prints the definitions. If one has taken a name that the output turns out to need, which is
/// rare, they are printed again with that one primed.
fn print<'a>(glue: Glue<'a>, style: &Style) -> (Globals<'a>, Printed) {
    let mut needed = [&["main", "initialState"], runners(&glue.checked.dialect)].concat();
    loop {
        let globals = Globals::new(glue.checked, |name| needed.contains(&name));
        let printed = Definitions { glue, monad: &monad::Monad::new(glue.checked), globals: &globals, style }
            .print_all();
        if !globals.all().any(|name| printed.borrowed.contains(&name)) {
            return (globals, printed);
        }
        needed.extend(printed.borrowed);
    }
}

/// The runners, and the names that signatures and records mention.
fn always_used(checked: &Checked, style: &Style) -> Vec<&'static str> {
    let dialect = &checked.dialect;
    let groups: [(&[&str], bool); 7] = [
        // This brings in the module that has the instance for untyped values.
        (&["fromTerm"], checked.is_untyped() && dialect.is(Named::Logic)),
        (&["Integer", "Double", "+++", ">>-"], style.linkage == Linkage::Tuned),
        (runners(dialect), true),
        (&["Pos", "xP", "yP"], dialect.has(Layer::Stores)),
        (&["Pos"], dialect.has(Layer::Expressions)),
        (&["Term", "Logical"], dialect.is(Named::Logic)),
        (&["Value", "Eval"], checked.is_untyped()),
    ];
    groups.into_iter().filter(|(_, applies)| *applies).flat_map(|(names, _)| names).copied().collect()
}

fn header(checked: &Checked, name: &str, style: &Style, printed: &Printed, linked: &Linked) -> String {
    let is_tuned = style.linkage == Linkage::Tuned;
    // What is not exported, GHC may specialise and then drop.
    let exports = if is_tuned { " (main)" } else { "" };
    let extensions = [
        ("BangPatterns", is_tuned),
        ("ScopedTypeVariables", printed.needs_scoped_variables),
        ("NondecreasingIndentation", printed.needs_flat_do),
        // The standard rules default no number that must also be `Logical`.
        ("ExtendedDefaultRules", checked.dialect.is(Named::Logic)),
        ("FlexibleInstances", checked.is_untyped()),
    ];
    let mut pragmas = linked.pragmas.clone();
    pragmas.extend(
        extensions
            .iter()
            .filter(|(_, is_needed)| *is_needed)
            .map(|(name, _)| format!("{{-# LANGUAGE {name} #-}}")),
    );
    if printed.borrowed.iter().any(|name| matches!(*name, "head" | "tail")) {
        pragmas.insert("{-# OPTIONS_GHC -Wno-unrecognised-warning-flags -Wno-x-partial #-}".to_owned());
    }
    let pragmas: String = pragmas.into_iter().map(|pragma| pragma + "\n").collect();
    let imports: String = linked.imports.iter().map(|import| format!("{import}\n")).collect();
    let gap = if imports.is_empty() { "" } else { "\n" };
    format!("{{-# LANGUAGE Haskell2010 #-}}\n{pragmas}\nmodule {name}{exports} where\n\n{imports}{gap}")
}

/// A line of code, broken at spaces to fit the width.
pub fn wrapped(line: &str) -> String {
    let (mut out, mut start) = (String::new(), 0);
    for word in line.split(' ') {
        if out.len() - start + word.len() >= WIDTH && !out.is_empty() {
            start = out.len() + 1;
            out.push_str("\n   ");
        }
        out.push_str(if out.is_empty() { "" } else { " " });
        out.push_str(word);
    }
    out
}
