//! From a checked program to the text of a Haskell module.

mod assemble;
mod definitions;
mod glue;
pub mod link;
#[allow(dead_code)]
mod lower;
pub mod module_name;
mod monad;
mod names;
#[allow(dead_code)]
pub mod print;
#[allow(dead_code)]
pub mod tree;

use assemble::{Assembly, Printed};
pub use definitions::{Definitions, translate};
use glue::Glue;
use link::Linkage;
use monad::Monad;
use names::Globals;
pub use print::WIDTH;

use crate::core::Checked;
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
    Assembly::new(glue, &globals, style.linkage).module(name, printed)
}

/// Lends out the printer of single definitions, with the names that the whole module has.
pub fn with_definitions<T>(checked: &Checked, style: &Style, work: impl FnOnce(Definitions) -> T) -> T {
    let monad = Monad::new(checked);
    let glue = Glue { checked, monad: &monad, take: style.take };
    work(Definitions { glue, monad: glue.monad, globals: &print(glue, style).0, style })
}

/// Prints the definitions. If one has taken a name that the output turns out to need, which is
/// rare, they are printed again with that one primed.
fn print<'a>(glue: Glue<'a>, style: &Style) -> (Globals<'a>, Printed) {
    let mut needed = [&["main", "initialState"], glue.checked.dialect.runners()].concat();
    loop {
        let globals = Globals::new(glue.checked, |name| needed.contains(&name));
        let printed = Definitions { glue, monad: glue.monad, globals: &globals, style }.print_all();
        if !globals.all().any(|name| printed.borrowed.contains(&name)) {
            return (globals, printed);
        }
        needed.extend(printed.borrowed);
    }
}
