//! Types in Util's own words.

use super::data::ConstructorId;
use super::program::{DefinitionId, DefinitionKind, Program};
use super::types::{Head, TypeId, Types};
use super::typing::Typing;
use crate::layers::builtin::{Cell, Classes};
use crate::support::limits::deeper;

/// The classes that a signature shows, each with any stronger one that makes it needless.
const SHOWN_CLASSES: [(Classes, &str, Classes); 5] = [
    (Classes::NUMBER, "Num", Classes::NONE),
    (Classes::EQUALITY, "Eq", Classes::ORDER),
    (Classes::ORDER, "Ord", Classes::NONE),
    (Classes::SHOW, "Show", Classes::NONE),
    (Classes::LOGICAL, "Logical", Classes::NONE),
];

/// The names of the classes that a signature shows for a variable.
pub fn shown_classes(classes: Classes) -> impl Iterator<Item = &'static str> {
    SHOWN_CLASSES
        .into_iter()
        .filter(move |&(class, _, stronger)| {
            classes.intersects(class) && !classes.intersects(stronger)
        })
        .map(|(_, name, _)| name)
}

/// The start of a signature, such as `(Num a, Ord a) => `, for these named variables.
pub fn context<'a>(variables: impl Iterator<Item = (&'a str, Classes)>) -> String {
    let mut constraints = Vec::new();
    for (name, classes) in variables {
        constraints.extend(shown_classes(classes).map(|class| format!("{class} {name}")));
    }
    match constraints.as_slice() {
        [] => String::new(),
        [only] => format!("{only} => "),
        _ => format!("({}) => ", constraints.join(", ")),
    }
}

/// `a` to `q`, then `a1` and so on. Later letters are kept for the monad's own parameters.
pub fn variable_name(index: usize) -> String {
    let letter = char::from(b'a' + (index % 17) as u8);
    if index < 17 {
        letter.into()
    } else {
        format!("{letter}{}", index / 17)
    }
}

/// Where a type stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Top,
    LeftOfArrow,
    Argument,
}

/// Writes types, giving each variable the same name throughout.
pub struct TypeWriter<'a> {
    program: &'a Program,
    types: &'a Types,
    /// In a signature, the variables that are not defaulted. In a message none is.
    quantified: Option<&'a [TypeId]>,
    variables: Vec<Named>,
}

struct Named {
    variable: TypeId,
    name: String,
    classes: Classes,
}

impl<'a> TypeWriter<'a> {
    /// Messages write a variable that must be a number as `number`, and cut long types short.
    pub fn for_message(program: &'a Program, types: &'a Types) -> Self {
        Self {
            program,
            types,
            quantified: None,
            variables: Vec::new(),
        }
    }

    pub fn show(&mut self, ty: TypeId) -> String {
        self.show_at(ty, Place::Top)
    }

    fn show_at(&mut self, ty: TypeId, place: Place) -> String {
        let mut out = String::new();
        self.write(ty, place, &mut out);
        out
    }

    fn write(&mut self, id: TypeId, place: Place, out: &mut String) {
        const LONGEST_IN_MESSAGE: usize = 100;
        if self.quantified.is_none() && out.len() > LONGEST_IN_MESSAGE {
            return out.push_str("...");
        }
        let types = self.types;
        let id = types.root(id);
        let is_defaulted = self
            .quantified
            .is_some_and(|variables| !variables.contains(&id));
        let head = if is_defaulted {
            types.head(id).defaulted()
        } else {
            types.head(id)
        };
        let (open, close) = match head {
            Head::List if types.is_string(id) => return out.push_str("String"),
            Head::List => ("[", "]"),
            Head::Tuple => ("(", ")"),
            Head::Function if place > Place::Top => ("(", ")"),
            Head::Reference | Head::Data(_)
                if place == Place::Argument && !types.arguments(id).is_empty() =>
            {
                ("(", ")")
            }
            _ => ("", ""),
        };
        out.push_str(open);
        deeper(|| self.write_inside(id, head, place, out));
        out.push_str(close);
    }

    fn write_inside(&mut self, id: TypeId, head: Head, place: Place, out: &mut String) {
        let types = self.types;
        match head {
            Head::Variable(classes) => self.variable(id, classes, out),
            Head::Integer | Head::Double | Head::Bool | Head::Char | Head::Term => {
                out.push_str(&format!("{head:?}"))
            }
            Head::Unit => out.push_str("()"),
            Head::Dynamic => out.push_str("Value"),
            Head::Computation => self.write(types.content(id), place, out),
            Head::List | Head::Tuple => {
                for (index, &part) in types.arguments(id).iter().enumerate() {
                    out.push_str(if index > 0 { ", " } else { "" });
                    self.write(part, Place::Top, out);
                }
            }
            Head::Function => {
                let (parameter, result) = types.split(id);
                self.write(parameter, Place::LeftOfArrow, out);
                out.push_str(" -> ");
                self.write(result, Place::Top, out);
            }
            Head::Data(data) => {
                out.push_str(&self.program.data_types[data].name);
                for &argument in types.arguments(id) {
                    out.push(' ');
                    self.write(argument, Place::Argument, out);
                }
            }
            Head::Reference => {
                out.push_str("Ref ");
                self.write(types.content(id), Place::Argument, out);
            }
        }
    }

    fn variable(&mut self, variable: TypeId, classes: Classes, out: &mut String) {
        if self.quantified.is_none() && classes.contains(Classes::NUMBER) {
            return out.push_str("number");
        }
        let index = self.position(variable).unwrap_or(self.variables.len());
        if index == self.variables.len() {
            self.variables.push(Named {
                variable,
                name: variable_name(index),
                classes,
            });
        }
        out.push_str(&self.variables[index].name);
    }

    fn position(&self, variable: TypeId) -> Option<usize> {
        self.variables
            .iter()
            .position(|named| named.variable == variable)
    }
}

/// The type of a top-level definition, and what it needs `xP` and `yP` to hold.
pub fn signature(program: &Program, typing: &Typing, definition: DefinitionId) -> String {
    if typing.is_untyped() {
        return "Value".to_owned();
    }
    let name = program.definitions[definition].function.name;
    let types = &typing.types;
    let mut writer = TypeWriter {
        program,
        types,
        quantified: Some(typing.quantified(name)),
        variables: Vec::new(),
    };
    let ty = writer.show(typing.binders[name]);
    let mut cells = Vec::new();
    let state = typing.states[definition];
    let is_shared = types.root(state.x) == types.root(state.y);
    for (cell, cell_name) in [(Cell::X, "xP"), (Cell::Y, "yP")] {
        let held = types.root(state.of(cell));
        let is_free = types.head(held) == Head::Variable(Classes::IN_STATE)
            && !is_shared
            && writer.position(held).is_none();
        if !is_free && program.definition_kind(name) != Some(DefinitionKind::Reference) {
            cells.push(format!(
                "{cell_name} :: Ref {}",
                writer.show_at(held, Place::Argument)
            ));
        }
    }
    let context = context(
        writer
            .variables
            .iter()
            .map(|named| (named.name.as_str(), named.classes)),
    );
    let with = if cells.is_empty() {
        String::new()
    } else {
        format!("  with {}", cells.join(", "))
    };
    format!("{context}{ty}{with}")
}

/// The type of something inside a definition, with the variables named as in its signature.
pub fn local_signature(
    program: &Program,
    typing: &Typing,
    definition: DefinitionId,
    ty: TypeId,
) -> String {
    let outer = &program.definitions[definition];
    let mut quantified = Vec::new();
    for (&function, variables) in &typing.quantified {
        if outer.span.contains(program[function].span.start) {
            quantified.extend(variables);
        }
    }
    let mut writer = TypeWriter {
        quantified: Some(&quantified),
        ..TypeWriter::for_message(program, &typing.types)
    };
    writer.show(typing.binders[outer.function.name]);
    let text = writer.show(ty);
    let words: Vec<&str> = text.split(|next: char| !next.is_alphanumeric()).collect();
    let variables = writer.variables.iter();
    let shown = variables
        .map(|named| (named.name.as_str(), named.classes))
        .filter(|(name, _)| words.contains(name));
    context(shown) + &text
}

/// The type of a constructor, with the variables named as in its declaration.
pub fn constructor_signature(program: &Program, typing: &Typing, id: ConstructorId) -> String {
    let constructor = &program.constructors[id];
    if typing.is_untyped() {
        return "Value -> ".repeat(constructor.fields.len()) + "Value";
    }
    let data = &program.data_types[constructor.data];
    let parameters = &typing.data_parameters[constructor.data];
    let mut writer = TypeWriter {
        quantified: Some(parameters),
        ..TypeWriter::for_message(program, &typing.types)
    };
    let mut result = data.name.to_string();
    for (&variable, name) in parameters.iter().zip(&data.parameters) {
        result += &format!(" {name}");
        writer.variables.push(Named {
            variable,
            name: name.to_string(),
            classes: Classes::NONE,
        });
    }
    let mut text = String::new();
    for &field in &typing.fields[id] {
        text += &writer.show_at(field, Place::LeftOfArrow);
        text += " -> ";
    }
    text + &result
}
