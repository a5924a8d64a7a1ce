//! The program's `data` declarations.

use super::Setting;
use super::names::data::{constructor_name, synonym_name, type_name};
use super::names::spelling::{is_keyword, primed};
use super::tree::{Constructor, Data, DataKeyword, Declaration, Name, Pattern, Type};
use super::types::{Over, TypeWriter};
use crate::core::display::variable_name;
use crate::core::{Checked, DataId, Head, Program};
use crate::monadic::simplify::Evaluation;
use crate::syntax::escapes::{Unicode, quoted};

pub fn declarations(setting: &Setting, id: DataId) -> Vec<Declaration> {
    let checked = setting.checked;
    if checked.is_untyped() {
        synonyms(&checked.program, id)
    } else {
        vec![declaration(setting, id)]
    }
}

/// An untyped program has a pattern synonym for each constructor:
/// `pattern Node a b = Data "Tree" 1 "Node" [a, b]`.
fn synonyms(program: &Program, id: DataId) -> Vec<Declaration> {
    let data = &program.data_types[id];
    let mut declarations = Vec::new();
    for (rank, &id) in data.constructors.iter().enumerate() {
        let constructor = &program.constructors[id];
        let parameters: Vec<Name> = (0..constructor.fields.len())
            .map(|index| variable_name(index).into())
            .collect();
        let parts = [
            string(&data.name),
            Pattern::Literal(rank.to_string().into()),
            string(&constructor.name),
            Pattern::List(parameters.iter().cloned().map(Pattern::Variable).collect()),
        ];
        let name = synonym_name(program, id);
        declarations.push(Declaration::PatternSynonym {
            name,
            parameters,
            meaning: Pattern::constructor("Data", parts),
        });
    }
    declarations
}

fn string(name: &str) -> Pattern {
    let mut text = String::new();
    quoted(
        name.chars().map(u32::from),
        '"',
        Unicode::KeepLetters,
        &mut text,
    );
    Pattern::Literal(text.into())
}

/// The `data` declaration in a typed program. A type that holds a function takes the monad's
/// parameters before its own, and derives nothing.
fn declaration(setting: &Setting, id: DataId) -> Declaration {
    let Setting { checked, monad, .. } = setting;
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
        writer.set_parameter(variable, Type::Variable(name.clone()));
        parameters.push(name);
    }
    let is_strict = setting.style.evaluation() == Evaluation::Strict;
    let mut field = |ty| match typing.types.head(ty) {
        // GHC can unbox a strict field, and so store the number in the constructor itself.
        Head::Integer | Head::Double if is_strict => Type::Strict(writer.value(ty).into()),
        _ => writer.value(ty),
    };
    let mut constructors = Vec::new();
    for &constructor in &data.constructors {
        let fields = typing.fields[constructor].iter();
        constructors.push(Constructor::Plain {
            name: constructor_name(program, constructor),
            fields: fields.map(|&ty| field(ty)).collect(),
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
