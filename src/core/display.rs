//! Prints types in Util's notation, for diagnostics and signatures.

use super::data::ConstructorId;
use super::node::DefinitionId;
use super::program::{DefinitionKind, Program};
use super::types::{Head, TypeId, Types};
use super::typing::{State, Typing};
use crate::layers::builtin::{Builtin, Cell, Classes, Shape};
use crate::support::limits::deeper;
use crate::syntax::written::{Scheme, Type};

/// The classes that a signature shows. The third part is a class that implies the first, as `Ord a`
/// implies `Eq a`, so that only the stronger is shown.
const SHOWN_CLASSES: [(Classes, &str, Classes); 5] = [
    (Classes::NUMBER, "Num", Classes::NONE),
    (Classes::EQUALITY, "Eq", Classes::ORDER),
    (Classes::ORDER, "Ord", Classes::NONE),
    (Classes::SHOW, "Show", Classes::NONE),
    (Classes::LOGICAL, "Logical", Classes::NONE),
];

/// The class that a signature spells `name`.
pub fn class_named(name: &str) -> Option<Classes> {
    let (class, ..) = SHOWN_CLASSES.iter().find(|(_, own, _)| *own == name)?;
    Some(*class)
}

/// Adds the constraints that a signature shows for a variable in `classes`, such as `Num a`.
pub fn constrain(mut scheme: Scheme, variable: &str, classes: Classes) -> Scheme {
    for (class, name, stronger) in SHOWN_CLASSES {
        if classes.intersects(class) && !classes.intersects(stronger) {
            scheme = scheme.given(name, variable);
        }
    }
    scheme
}

/// Names a type variable: `a` to `q`, then `a1` and so on. Later letters are kept for the monad.
pub fn variable_name(index: usize) -> String {
    let letter = char::from(b'a' + (index % 17) as u8);
    if index < 17 {
        letter.into()
    } else {
        format!("{letter}{}", index / 17)
    }
}

/// A message cuts a type short with `...` after about this many characters.
const LONGEST_IN_MESSAGE: usize = 100;

/// Prints types, giving each type variable the same name throughout.
pub struct TypeSpeller<'a> {
    program: &'a Program,
    types: &'a Types,
    /// For a signature, the quantified variables; any other is defaulted. `None` for a diagnostic.
    quantified: Option<&'a [TypeId]>,
    variables: Vec<NamedVariable>,
    /// About how many characters the current type has so far.
    length: usize,
}

struct NamedVariable {
    variable: TypeId,
    name: String,
    classes: Classes,
}

impl<'a> TypeSpeller<'a> {
    /// Messages write a variable that must be a number as `number`, and cut long types short.
    pub fn for_message(program: &'a Program, types: &'a Types) -> Self {
        Self {
            program,
            types,
            quantified: None,
            variables: Vec::new(),
            length: 0,
        }
    }

    fn for_signature(program: &'a Program, types: &'a Types, quantified: &'a [TypeId]) -> Self {
        Self {
            quantified: Some(quantified),
            ..Self::for_message(program, types)
        }
    }

    pub fn show(&mut self, ty: TypeId) -> String {
        self.length = 0;
        self.spell(ty).to_string()
    }

    fn spell(&mut self, id: TypeId) -> Type {
        if self.quantified.is_none() && self.length > LONGEST_IN_MESSAGE {
            return Type::constant("...");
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
        self.length += ", ".len();
        let arguments = types.arguments(id).iter();
        let ty = deeper(|| match head {
            Head::Variable(classes) => self.variable(id, classes),
            Head::Integer | Head::Double | Head::Bool | Head::Char | Head::Term => {
                Type::named(format!("{head:?}"), [])
            }
            Head::Unit | Head::Tuple => Type::tuple(arguments.map(|&part| self.spell(part))),
            Head::Dynamic => Type::constant("Value"),
            Head::Computation => self.spell(types.content(id)),
            Head::List if types.is_string(id) => Type::constant("String"),
            Head::List => Type::list(self.spell(types.content(id))),
            Head::Function => {
                let (parameter, result) = types.split(id);
                self.spell(parameter).to(self.spell(result))
            }
            Head::Data(data) => {
                let name = self.program.data_types[data].name.clone();
                Type::named(name, arguments.map(|&argument| self.spell(argument)))
            }
            Head::Reference => Type::named("Ref", [self.spell(types.content(id))]),
        });
        if let Type::Named { name, .. } | Type::Variable(name) = &ty {
            self.length += name.len();
        }
        ty
    }

    fn variable(&mut self, variable: TypeId, classes: Classes) -> Type {
        if self.quantified.is_none() && classes.contains(Classes::NUMBER) {
            return Type::constant("number");
        }
        let index = self.position(variable).unwrap_or(self.variables.len());
        if index == self.variables.len() {
            self.variables.push(NamedVariable {
                variable,
                name: variable_name(index),
                classes,
            });
        }
        Type::variable(&self.variables[index].name)
    }

    /// `ty`, with the constraints on each named variable that passes `is_shown`.
    fn scheme(&self, ty: Type, is_shown: impl Fn(&str) -> bool) -> Scheme {
        let mut scheme = Scheme::from(ty);
        for named in self.variables.iter().filter(|named| is_shown(&named.name)) {
            scheme = constrain(scheme, &named.name, named.classes);
        }
        scheme
    }

    fn position(&self, variable: TypeId) -> Option<usize> {
        self.variables
            .iter()
            .position(|named| named.variable == variable)
    }
}

/// The type of a top-level definition, with the types that it needs `xP` and `yP` to have.
pub fn signature(program: &Program, typing: &Typing, definition: DefinitionId) -> String {
    if typing.is_untyped() {
        return "Value".to_owned();
    }
    let name = program.definitions[definition].function.name;
    let is_reference = program.definition_kind(name) == Some(DefinitionKind::Reference);
    let state = (!is_reference).then(|| typing.states[definition]);
    scheme(
        program,
        &typing.types,
        typing.quantified(name),
        typing.binders[name],
        state,
    )
}

/// A type as a signature has it: with its constraints, and a `with` clause if `state` needs one.
pub fn scheme(
    program: &Program,
    types: &Types,
    quantified: &[TypeId],
    ty: TypeId,
    state: Option<State>,
) -> String {
    let mut speller = TypeSpeller::for_signature(program, types, quantified);
    let ty = speller.spell(ty);
    let Some(state) = state else {
        return speller.scheme(ty, |_| true).to_string();
    };
    let mut cells = Vec::new();
    let is_shared = types.root(state.x) == types.root(state.y);
    for (cell, cell_name) in [(Cell::X, "xP"), (Cell::Y, "yP")] {
        let held = types.root(state.of(cell));
        let is_free = types.head(held) == Head::Variable(Classes::IN_STATE)
            && !is_shared
            && speller.position(held).is_none();
        if !is_free {
            cells.push(format!(
                "{cell_name} :: Ref {}",
                speller.spell(held).as_argument()
            ));
        }
    }
    let with = if cells.is_empty() {
        String::new()
    } else {
        format!("  with {}", cells.join(", "))
    };
    format!("{}{with}", speller.scheme(ty, |_| true))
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
    let mut speller = TypeSpeller::for_signature(program, &typing.types, &quantified);
    speller.spell(typing.binders[outer.function.name]);
    let ty = speller.spell(ty);
    let text = ty.to_string();
    let words: Vec<&str> = text.split(|next: char| !next.is_alphanumeric()).collect();
    speller.scheme(ty, |name| words.contains(&name)).to_string()
}

/// The type of a constructor, with the variables named as in its declaration.
pub fn constructor_signature(program: &Program, typing: &Typing, id: ConstructorId) -> String {
    let constructor = &program.constructors[id];
    if typing.is_untyped() {
        return "Value -> ".repeat(constructor.fields.len()) + "Value";
    }
    let data = &program.data_types[constructor.data];
    let parameters = &typing.data_parameters[constructor.data];
    let mut speller = TypeSpeller::for_signature(program, &typing.types, parameters);
    for (&variable, name) in parameters.iter().zip(&data.parameters) {
        speller.variables.push(NamedVariable {
            variable,
            name: name.to_string(),
            classes: Classes::NONE,
        });
    }
    let fields = typing.fields[id].iter().map(|&field| speller.spell(field));
    let result = Type::named(
        data.name.clone(),
        data.parameters.iter().cloned().map(Type::Variable),
    );
    Type::function(fields, result).to_string()
}

/// The type of a builtin, such as `Show a => a -> ()` for `write`.
pub fn builtin_signature(builtin: Builtin) -> String {
    let operation = builtin.operation();
    let ty = Type::function(
        operation.parameters.iter().map(shape),
        shape(&operation.result),
    );
    constrain(ty.into(), "a", operation.class).to_string()
}

fn shape(own: &Shape) -> Type {
    match own {
        Shape::A => Type::variable("a"),
        Shape::B => Type::variable("b"),
        Shape::R | Shape::Rest => Type::variable("r"),
        Shape::Unit => Type::tuple([]),
        Shape::Integer | Shape::Double | Shape::Bool | Shape::Char | Shape::Term => {
            Type::named(format!("{own:?}"), [])
        }
        Shape::List(Shape::Char) => Type::constant("String"),
        Shape::List(item) => Type::list(shape(item)),
        Shape::Pair(first, second) => Type::tuple([shape(first), shape(second)]),
        Shape::Function(parameter, result) | Shape::Arrow(parameter, result) => {
            shape(parameter).to(shape(result))
        }
        Shape::Reference(content) => Type::named("Ref", [shape(content)]),
        Shape::Computation(result) => shape(result),
    }
}
