//! Prints the program's types and definitions, in the order of the source.

use super::assemble::Assembly;
use super::data;
use super::lower::Lowered;
use super::printed::Printed;
use super::setting::Setting;
use crate::core::{DataId, DefinitionId, Origin};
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
    Definition(DefinitionId),
}

/// The program's definitions and `data` declarations, in the order of the source.
fn items(setting: &Setting) -> Vec<Item> {
    let program = &setting.checked.program;
    let mut types = program
        .data_types
        .iter()
        .filter(|(_, data)| data.origin == Origin::Program)
        .peekable();
    let mut items = Vec::new();
    for (id, definition) in &program.definitions {
        while let Some((id, _)) = types.next_if(|(_, data)| data.span.start < definition.span.start)
        {
            items.push(Item::Data(id));
        }
        if setting.globals.is_written(id) {
            items.push(Item::Definition(id));
        }
    }
    items.extend(types.map(|(id, _)| Item::Data(id)));
    items
}

fn print_data(setting: &Setting, assembly: &Assembly, id: DataId, printed: &mut Printed) {
    let mut declarations = data::declarations(setting, id);
    assembly.respell(&mut declarations, &mut printed.borrowed_capitals);
    printed.add_comments(&setting.checked.program.data_types[id].comments);
    printed.add_paragraph(&declarations);
}

fn print_definition(
    setting: &Setting,
    assembly: &Assembly,
    id: DefinitionId,
    mut tree: Lowered,
    printed: &mut Printed,
) {
    let definition = &setting.checked.program.definitions[id];
    let mut position = assembly.position(id);
    let start = printed.text.len();
    assembly.respell(&mut position, &mut printed.borrowed_capitals);
    assembly.respell(&mut tree.declarations, &mut printed.borrowed_capitals);
    printed.add_comments(&definition.comments);
    printed.add_paragraph(&position);
    printed.add(tree);
    if definition.origin == Origin::Library {
        printed.move_to_library(start);
    }
}
