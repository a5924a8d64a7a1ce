//! Prints one definition with its comments, at the top level or in a monad's block.

use super::assemble::Assembly;
use super::lower::Lowered;
use super::printed::Printed;
use super::setting::Setting;
use crate::core::{DefinitionId, Origin};

pub fn print_definition(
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
