//! Prints the program's types and definitions, in the order of the source.

use super::assemble::Assembly;
use super::data;
use super::definition::print_definition;
use super::lower::Lowered;
use super::own_monad::MonadPrinter;
use super::printed::Printed;
use super::setting::Setting;
use crate::core::{DataId, DefinitionId, Origin};
use crate::layers::MonadId;
use crate::support::schedule::Schedule;

/// The text of a module. Each definition is printed as soon as `tree` has made it, so few trees are
/// ever in memory.
pub fn module(
    setting: &Setting,
    name: &str,
    schedule: &impl Schedule,
    tree: impl Fn(DefinitionId) -> Lowered + Sync,
) -> String {
    let assembly = Assembly::new(setting);
    let batches = schedule.map(&items(setting), |batch| {
        let mut printed = Printed::default();
        for &item in batch {
            match item {
                Item::Data(id) => print_data(setting, &assembly, id, &mut printed),
                Item::Monad(id) => {
                    let printer = MonadPrinter {
                        setting,
                        assembly: &assembly,
                        id,
                        tree: &tree,
                        printed: &mut printed,
                    };
                    printer.print()
                }
                Item::Definition(id) => {
                    print_definition(setting, &assembly, id, tree(id), &mut printed)
                }
            }
        }
        printed
    });
    assembly.module(name, batches)
}

#[derive(Clone, Copy)]
enum Item {
    Data(DataId),
    Monad(MonadId),
    Definition(DefinitionId),
}

/// The program's declarations and definitions in the order of the source, and then the library's.
fn items(setting: &Setting) -> Vec<Item> {
    let program = &setting.checked.program;
    let types = program.data_types.iter();
    let mut placed: Vec<(u32, Item)> = types
        .filter(|(_, data)| data.origin == Origin::Program)
        .map(|(id, data)| (data.span.start, Item::Data(id)))
        .collect();
    for own in setting.checked.dialect.own_layers() {
        placed.push((program.monads[own.id].span.start, Item::Monad(own.id)));
    }
    let mut library = Vec::new();
    for (id, definition) in &program.definitions {
        match definition.origin {
            _ if !setting.globals.is_written(id) => {}
            Origin::Library => library.push(Item::Definition(id)),
            Origin::Program if definition.block.is_none() => {
                placed.push((definition.span.start, Item::Definition(id)));
            }
            // These are printed with their monad.
            Origin::Program | Origin::Derived => {}
        }
    }
    placed.sort_unstable_by_key(|&(start, _)| start);
    placed
        .into_iter()
        .map(|(_, item)| item)
        .chain(library)
        .collect()
}

fn print_data(setting: &Setting, assembly: &Assembly, id: DataId, printed: &mut Printed) {
    let mut declarations = data::declarations(setting, id);
    assembly.respell(&mut declarations, &mut printed.borrowed_capitals);
    printed.add_comments(&setting.checked.program.data_types[id].comments);
    printed.add_paragraph(&declarations);
}
