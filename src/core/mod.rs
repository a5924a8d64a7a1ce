//! The core: the typed intermediate language that `check` produces and both back ends read.
//!
//! Every name is resolved to its binder, and syntactic sugar is gone. A call of a builtin or of a
//! named function is saturated: it has exactly as many arguments as the function takes.

mod answers;
mod data;
pub mod display;
mod monad;
mod node;
mod pattern;
mod program;
mod types;
mod typing;

pub use data::*;
pub use monad::*;
pub use node::*;
pub use pattern::*;
pub use program::*;
pub use types::*;
pub use typing::*;

use crate::layers::{Dialect, WITHOUT_EFFECTS};
use crate::support::limits::deeper;

/// A program with its dialect and its types.
pub struct Checked {
    pub program: Program,
    pub dialect: Dialect,
    pub typing: Typing,
    /// Whether `write` and the answer leave printable characters as they are.
    pub is_unescaped: bool,
}

impl Checked {
    pub fn is_untyped(&self) -> bool {
        self.typing.is_untyped()
    }

    /// The dialect that a definition is written in. A monad's block has no effects.
    pub fn dialect_of(&self, id: DefinitionId) -> &Dialect {
        match self.program.definitions[id].block {
            Some(_) => &WITHOUT_EFFECTS,
            None => &self.dialect,
        }
    }

    /// Whether a definition can run: it is not in the block of a monad that the stack lacks.
    pub fn is_in_stack(&self, id: DefinitionId) -> bool {
        let block = self.program.definitions[id].block;
        block.is_none_or(|monad| self.dialect.layer_of(monad).is_some())
    }

    /// Whether the fields of a constructor decide all of its type. Those of `Just` do, and those of
    /// `Left` do not.
    pub fn is_typed_by_fields(&self, constructor: ConstructorId) -> bool {
        let data = self.program.constructors[constructor].data;
        let Typing {
            types,
            fields,
            data_parameters,
            ..
        } = &self.typing;
        let is_field = |&parameter: &TypeId| {
            let mut fields = fields[constructor].iter();
            fields.any(|&field| types.root(field) == types.root(parameter))
        };
        !self.program.data_types[data].has_function && data_parameters[data].iter().all(is_field)
    }

    /// Whether `ty` contains a function type, even in a field of a `data` type.
    pub fn has_function(&self, ty: TypeId) -> bool {
        let types = &self.typing.types;
        match types.head(ty) {
            Head::Function => true,
            Head::Data(id) if self.program.data_types[id].has_function => true,
            _ => deeper(|| {
                types
                    .arguments(ty)
                    .iter()
                    .any(|&part| self.has_function(part))
            }),
        }
    }
}
