//! Monomorphisation: a polymorphic function is compiled to copies, specialised to its uses.
//!
//! Values carry their own tags, so a type matters only where a value is made from nothing: `1` may
//! be a Double, and `[]` a string. Copies therefore differ only in which type variables are
//! `Double` or `Char`. With `twice x = x * 2`, `twice 3` and `twice 1.5` call different copies.

use rustc_hash::FxHashMap;

use crate::core::{
    BinderKind, Checked, DefinitionId, Function, Head, Node, NodeId, TypeId, Typing,
};
use crate::eval::number;
use crate::eval::value::{Tag, Value};
use crate::support::limits::deeper;
use crate::syntax::literal::{Literal, integer};

/// The type arguments of one specialised copy of a function.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Instance {
    /// The top-level definition that the code is in.
    pub definition: DefinitionId,
    arguments: Vec<TypeArgument>,
}

/// A type variable that stands for `Double` or for `Char`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TypeArgument {
    variable: TypeId,
    concrete: Concrete,
    /// The nesting depth of the function whose type scheme binds the variable: 0 at the top level.
    depth: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Concrete {
    Double,
    Char,
}

impl Instance {
    /// The instance with no type arguments, for a definition that is used at one type only.
    pub fn of_definition(definition: DefinitionId) -> Self {
        Self {
            definition,
            arguments: Vec::new(),
        }
    }

    /// The instance of `function` that is needed at `mention`, a use of its name inside `self`.
    pub fn at_mention(&self, checked: &Checked, function: &Function, mention: NodeId) -> Self {
        self.at_type(checked, function, checked.typing.nodes[mention])
    }

    /// Matching the function's type scheme against `ty`, its type at a use, gives the type arguments.
    pub fn at_type(&self, checked: &Checked, function: &Function, ty: TypeId) -> Self {
        let Checked {
            program, typing, ..
        } = checked;
        let mut pairs = vec![(typing.binders[function.name], ty)];
        let depth = match program[function.name].kind {
            BinderKind::Function { depth, .. } => depth,
            _ => 0,
        };
        let mut instance = match program.definition_of(function.name) {
            Some(index) => {
                pairs.extend(
                    typing.states[index]
                        .cells()
                        .into_iter()
                        .zip(typing.states[self.definition].cells()),
                );
                Self::of_definition(index)
            }
            None => {
                // A local function inherits the type arguments of the functions around it.
                let around = self
                    .arguments
                    .iter()
                    .filter(|argument| argument.depth < depth);
                Self {
                    definition: self.definition,
                    arguments: around.copied().collect(),
                }
            }
        };
        let quantified = typing.quantified(function.name);
        let mut matched = FxHashMap::default();
        while !quantified.is_empty()
            && let Some((general, special)) = pairs.pop()
        {
            if matched
                .insert(typing.types.root(general), special)
                .is_none()
            {
                pairs.extend(
                    typing
                        .types
                        .arguments(general)
                        .iter()
                        .copied()
                        .zip(typing.types.arguments(special).iter().copied()),
                );
            }
        }
        for variable in quantified
            .iter()
            .map(|&variable| typing.types.root(variable))
        {
            let concrete = match matched.get(&variable).map(|&ty| self.get(typing, ty)) {
                Some(Head::Double) => Concrete::Double,
                Some(Head::Char) => Concrete::Char,
                _ => continue,
            };
            instance.arguments.push(TypeArgument {
                variable,
                concrete,
                depth,
            });
        }
        instance
    }

    fn get(&self, typing: &Typing, ty: TypeId) -> Head {
        match self
            .arguments
            .iter()
            .find(|argument| argument.variable == typing.types.root(ty))
        {
            Some(argument) if argument.concrete == Concrete::Double => Head::Double,
            Some(_) => Head::Char,
            None => typing.types.head(ty).defaulted(),
        }
    }

    /// The empty list of the type `list`.
    pub fn nil(&self, typing: &Typing, list: TypeId) -> Value {
        Value::nil(self.get(typing, typing.types.content(list)) == Head::Char)
    }

    /// The initial value of the reference `xP` or `yP`, when it holds a `ty`.
    pub fn zero(&self, checked: &Checked, ty: TypeId) -> Value {
        match self.get(&checked.typing, ty) {
            Head::Integer | Head::Dynamic => Value::Int(0),
            Head::Double => Value::from(0.0),
            Head::Bool => Value::False,
            Head::Char => Value::Char(0),
            Head::List => self.nil(&checked.typing, ty),
            Head::Tuple => {
                let types = checked.typing.types.arguments(ty).iter();
                let mut parts: Vec<Value> = types
                    .map(|&part| deeper(|| self.zero(checked, part)))
                    .collect();
                Value::construct(Tag::tuple(parts.len()), &mut parts)
            }
            Head::Data(data) => {
                let first = checked.program.data_types[data].constructors[0];
                Value::construct(Tag::of(first), &mut [])
            }
            _ => Value::Unit,
        }
    }

    /// The value of an expression for which `Program::is_constant` holds.
    pub fn constant(&self, checked: &Checked, id: NodeId) -> Value {
        let typing = &checked.typing;
        let ty = checked.typing.nodes[id];
        let part = |id: NodeId| deeper(|| self.constant(checked, id));
        let construct = |tag: Tag, fields: &[NodeId]| {
            let mut fields: Vec<Value> = fields.iter().copied().map(part).collect();
            Value::construct(tag, &mut fields)
        };
        match &checked.program[id] {
            Node::Literal(Literal::Integer(text)) => match self.get(typing, ty) {
                // As a Double, `-0` keeps its sign.
                Head::Double if text.starts_with('-') => {
                    Value::from(-number::nearest(&integer(text)).abs())
                }
                Head::Double => Value::from(number::nearest(&integer(text))),
                _ => integer(text).into(),
            },
            Node::Literal(Literal::Double(number)) => Value::from(*number),
            Node::Literal(Literal::Char(code)) => Value::Char((*code).into()),
            Node::Literal(Literal::String(codes)) => Value::string(codes.iter().copied()),
            Node::Literal(Literal::Bool(truth)) => Value::from(*truth),
            Node::Tuple { parts } => construct(Tag::tuple(parts.len()), parts),
            Node::Construct {
                constructor,
                fields,
                ..
            } => construct(Tag::of(*constructor), fields),
            Node::List { items } => {
                Value::list(items.iter().copied().map(part), self.nil(typing, ty))
            }
            _ => Value::Unit,
        }
    }
}
