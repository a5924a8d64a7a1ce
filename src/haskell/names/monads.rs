//! The names that the output has for a monad that the program declares.

use rustc_hash::FxHashSet;

use super::spelling::primed;
use crate::core::{BinderId, Checked, DefinitionId, Method, Node, Program, Role};
use crate::haskell::tree::{Name, own};
use crate::layers::MonadId;

#[derive(Clone)]
pub struct MonadNames {
    /// Of the `newtype` and of its constructor: `Writer`.
    pub name: String,
    /// `unWriter`
    pub unwrap: String,
    // The functions that pass on an inner layer's operations, such as `branchWriter`.
    pub branch: String,
    pub handle: String,
    pub callcc: String,
    pub from: String,
}

impl MonadNames {
    /// `fresh` makes a name differ from all others at the top level.
    pub fn new(program: &Program, id: MonadId, mut fresh: impl FnMut(String) -> String) -> Self {
        let written = &program.monads[id].name;
        let is_taken = |name: &str| {
            program.data_types.values().any(|data| data.name == name)
                || program.constructors.values().any(|own| own.name == name)
                || (name != written && program.monads.values().any(|own| own.name == name))
        };
        // `unWriter` is put inside the student's own code, where no variable may hide it.
        let is_variable = |name: &str| program.binders.values().any(|own| own.name == name);
        Self {
            name: primed(written.to_string(), is_taken),
            unwrap: fresh(primed(format!("un{written}"), is_variable)),
            branch: fresh(format!("branch{written}")),
            handle: fresh(format!("handle{written}")),
            callcc: fresh(format!("callcc{written}")),
            from: fresh(format!("from{written}")),
        }
    }

    /// The type, or its constructor, in a tree.
    pub fn wrapper(&self) -> Name {
        own(&self.name)
    }

    pub fn functions(&self) -> [&str; 5] {
        [
            &self.unwrap,
            &self.branch,
            &self.handle,
            &self.callcc,
            &self.from,
        ]
        .map(String::as_str)
    }
}

/// For each operation that is not written in its lifted form, the definition that takes its name.
/// That is its export if no `lift` is needed. If the program never uses the operation, it is the
/// definition in the source, which may as well have been a helper.
pub fn stand_ins(checked: &Checked) -> Vec<StandIn> {
    let Checked {
        program, dialect, ..
    } = checked;
    if dialect.declared.is_empty() {
        return Vec::new();
    }
    let nodes = program.nodes.values().skip(program.in_blocks.nodes);
    let used: FxHashSet<BinderId> = nodes.filter_map(Node::named).collect();
    let stand_in = |operation: DefinitionId| {
        let (monad, export) = program.reflected(operation)?;
        let name = program.definitions[operation].function.name;
        let definition = if program.main.is_some() && !used.contains(&name) {
            program.source_of(operation)
        } else if dialect.depth_of(dialect.layer_of(monad)?) == 0 && !dialect.is_by_name() {
            export
        } else {
            return None;
        };
        Some(StandIn {
            operation,
            export,
            definition,
        })
    };
    program.top_level().filter_map(stand_in).collect()
}

pub struct StandIn {
    pub operation: DefinitionId,
    pub export: DefinitionId,
    pub definition: DefinitionId,
}

/// The name that a definition in a block would like. A method or an operation's export has the
/// monad's name after its own: `bindWriter`, `noteWriter`.
pub fn wanted_name(program: &Program, monad: MonadId, id: DefinitionId) -> String {
    let name = program.name_of(id);
    let is_operation = program
        .export(id)
        .is_some_and(|(_, export)| matches!(export.role, Role::Operation { .. }));
    match is_operation || Method::named(name).is_some() {
        true => format!("{name}{}", program.monads[monad].name),
        false => name.to_owned(),
    }
}
