//! The program's `data` declarations, and how its types and constructors are written.

use super::monad::Monad;
use super::names::spelling::{is_keyword, primed};
use super::tree::{Constructor, Data, DataKeyword, Declaration, Name, Type, own};
use super::types::{Over, TypeWriter};
use crate::core::{Checked, ConstructorId, DataId, Origin, Program};

/// The library's types are those of Prelude.
pub fn type_name(program: &Program, id: DataId) -> Name {
    let data = &program.data_types[id];
    match data.origin {
        Origin::Program => own(&data.name),
        Origin::Library => data.name.clone(),
    }
}

pub fn constructor_name(program: &Program, id: ConstructorId) -> Name {
    let constructor = &program.constructors[id];
    match program.data_types[constructor.data].origin {
        Origin::Program => own(&constructor.name),
        Origin::Library => constructor.name.clone(),
    }
}

/// A type that holds a function takes the monad's parameters before its own, and derives nothing.
pub fn declaration(checked: &Checked, monad: &Monad, id: DataId) -> Declaration {
    let Checked {
        program, typing, ..
    } = checked;
    let data = &program.data_types[id];
    let mut parameters = Vec::new();
    let mut deriving = Vec::new();
    if data.has_function {
        parameters.extend(monad.parameters());
    } else {
        deriving.extend(["Eq", "Ord", "Show"].map(Name::from));
    }
    let mut writer = TypeWriter::new(checked, monad, Over::General(Type::variable("s")));
    for (written, &variable) in data.parameters.iter().zip(&typing.data_parameters[id]) {
        let is_taken = |name: &str| {
            let is_of_another = name != written && data.parameters.contains(&name.into());
            is_keyword(name) || is_of_another || parameters.contains(&name.into())
        };
        let name = Name::from(primed(written.to_string(), is_taken));
        writer.name_parameter(variable, name.clone());
        parameters.push(name);
    }
    let mut constructors = Vec::new();
    for &constructor in &data.constructors {
        let fields = typing.fields[constructor].iter();
        constructors.push(Constructor::Plain {
            name: constructor_name(program, constructor),
            fields: fields.map(|&field| writer.value(field)).collect(),
        });
    }
    Declaration::Data(Box::new(Data {
        keyword: DataKeyword::Data,
        name: type_name(program, id),
        parameters,
        constructors,
        deriving,
    }))
}
