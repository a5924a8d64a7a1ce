//! The names of the program's types and constructors.

use crate::core::{ConstructorId, DataId, Origin, Program};
use crate::haskell::tree::{Name, own};

/// The Haskell name of a type. A type of Util's library, such as `Maybe`, is Prelude's type.
pub fn type_name(program: &Program, id: DataId) -> Name {
    let data = &program.data_types[id];
    match data.origin {
        Origin::Program | Origin::Derived => own(&data.name),
        Origin::Library => data.name.clone(),
    }
}

pub fn constructor_name(program: &Program, id: ConstructorId) -> Name {
    let constructor = &program.constructors[id];
    match program.data_types[constructor.data].origin {
        Origin::Program | Origin::Derived => own(&constructor.name),
        Origin::Library => constructor.name.clone(),
    }
}

/// The name of the pattern synonym for a constructor in an untyped program, such as `JustValue`.
pub fn synonym_name(program: &Program, id: ConstructorId) -> Name {
    let constructor = &program.constructors[id];
    match program.data_types[constructor.data].origin {
        Origin::Program | Origin::Derived => own(&constructor.name),
        Origin::Library => format!("{}Value", constructor.name).into(),
    }
}
