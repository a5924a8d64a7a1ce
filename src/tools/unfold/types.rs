//! The types in the output: `M`, the data types of recursive layers, and the signatures.

use crate::haskell::tree::{self, Constructor, Data, DataKeyword, Declaration, Name};
use crate::layers::description::{OwnType, Shown};
use crate::layers::terms::Type;

/// The type variable for the value of the expressions that `elet` binds.
const BOUND: &str = "v";

#[derive(Clone)]
pub struct Types<'a> {
    stack: &'a [Shown],
    /// What stands for `r`, the answer of the outermost continuations.
    answer: tree::Type,
}

impl<'a> Types<'a> {
    pub fn new(stack: &'a [Shown]) -> Self {
        let answer = tree::Type::variable("r");
        Self { stack, answer }
    }

    /// These types with `r` fixed to the variable `given`, as the layers outside the continuations
    /// wrap it: in `errors,continuations`, `a` becomes `Either String a`.
    pub fn answering(&self, given: &str) -> Self {
        let mut answer = tree::Type::variable(given);
        for (position, part) in self.stack.iter().enumerate().take(self.first_answering()) {
            if let Some(Type::Inner(handed)) = find(&part.computation, is_inner) {
                answer = self.write(handed, &answer, position);
            }
        }
        Self { answer, ..*self }
    }

    /// Fixes `r` to a recursive answer type, and also gives the `newtype Answer` that declares it.
    pub fn answering_recursively(&self, given: &str) -> (Self, Declaration) {
        let mut parameters = self.parameters(0);
        parameters.retain(|name| name != "r" && name != BOUND);
        parameters.push(given.into());
        let answer = tree::Type::named(
            "Answer",
            parameters.iter().cloned().map(tree::Type::Variable),
        );
        let types = Self { answer, ..*self };
        let constructor = Constructor::Plain {
            name: "Answer".into(),
            fields: vec![types.answering(given).answer],
        };
        (types, data("Answer", parameters, vec![constructor]))
    }

    /// `M`, and the types that it mentions.
    pub fn declarations(&self) -> Vec<Declaration> {
        let mut declarations = vec![self.synonym(0)];
        for (position, part) in self.stack.iter().enumerate() {
            if let Some(own_type) = &part.own_type {
                if position > 0 {
                    declarations.push(self.synonym(position));
                }
                declarations.push(self.own_type(own_type, position));
            }
        }
        declarations
    }

    /// The type of an operation of the layer at `position`.
    pub fn signature(&self, ty: &Type, position: usize) -> tree::Type {
        self.write(ty, &tree::Type::variable("a"), position)
    }

    fn synonym(&self, position: usize) -> Declaration {
        let whole = self.stack.get(position);
        let computation = whole.map_or(Type::Value, |part| part.computation);
        let mut parameters = self.parameters(position);
        parameters.push("a".into());
        Declaration::Synonym {
            name: self.monad(position).into(),
            parameters,
            ty: self.signature(&computation, position).into(),
        }
    }

    fn own_type(&self, own_type: &OwnType, position: usize) -> Declaration {
        let mut parameters = self.parameters(position);
        let mut fields = own_type.constructors.iter().flat_map(|(_, fields)| *fields);
        if fields.any(|field| matches!(field, Type::Value)) {
            parameters.push("a".into());
        }
        let constructors = own_type.constructors.iter().map(|&(name, fields)| {
            let fields = fields.iter().map(|field| self.signature(field, position));
            Constructor::Plain {
                name: name.into(),
                fields: fields.collect(),
            }
        });
        data(own_type.name, parameters, constructors.collect())
    }

    /// The name of the monad that starts at `position`.
    fn monad(&self, position: usize) -> &'static str {
        let own_type = self.stack.get(position).and_then(|part| part.own_type);
        own_type
            .filter(|_| position > 0)
            .map_or("M", |own| own.monad)
    }

    fn first_answering(&self) -> usize {
        let mut parts = self.stack.iter();
        let first = parts.position(|part| find(&part.computation, is_answer).is_some());
        first.unwrap_or_default()
    }

    /// The type parameters of the monad that starts at `position`, without the final `a`.
    fn parameters(&self, position: usize) -> Vec<Name> {
        let mut names: Vec<Name> = Vec::new();
        for (position, part) in self.stack.iter().enumerate().skip(position) {
            let mentions = |test| find(&part.computation, test).is_some();
            if mentions(is_answer) {
                names.push(self.answer_name(position).into());
            }
            if mentions(|ty| matches!(ty, Type::State)) {
                names.push("s".into());
            }
            if mentions(|ty| matches!(ty, Type::Environment)) {
                names.push(BOUND.into());
            }
        }
        names.sort();
        names
    }

    fn answer_name(&self, position: usize) -> &'static str {
        if position == self.first_answering() {
            "r"
        } else {
            "r2"
        }
    }

    fn variable(&self, name: &str) -> tree::Type {
        match name {
            "r" => self.answer.clone(),
            _ => tree::Type::variable(name),
        }
    }

    /// A type of the layer at `position`, applied to its parameters and then to `more`.
    fn applied(&self, name: &str, position: usize, more: Vec<tree::Type>) -> tree::Type {
        let parameters = self.parameters(position);
        let arguments = parameters.iter().map(|name| self.variable(name));
        tree::Type::named(name, arguments.chain(more))
    }

    fn write(&self, ty: &Type, value: &tree::Type, position: usize) -> tree::Type {
        let part = |ty: &Type| self.write(ty, value, position);
        let parts = |types: &[Type]| types.iter().map(part).collect::<Vec<_>>();
        let own_type = self.stack.get(position).and_then(|part| part.own_type);
        match *ty {
            Type::Value => value.clone(),
            Type::State => self.variable("s"),
            Type::Answer => self.variable(self.answer_name(position)),
            Type::Reset => self.variable("b"),
            Type::Variable(name) => self.variable(name),
            Type::Environment => self.applied("EEnv", position, Vec::new()),
            Type::Whole(given) => self.applied(self.monad(position), position, vec![part(given)]),
            Type::Inner(given) => match self.stack.get(position + 1) {
                None => part(given),
                Some(inner) if inner.own_type.is_some() => {
                    self.write(&Type::Whole(&Type::Value), &part(given), position + 1)
                }
                Some(inner) => self.write(&inner.computation, &part(given), position + 1),
            },
            Type::Named(name, arguments) if own_type.is_some_and(|own| own.name == name) => {
                self.applied(name, position, parts(arguments))
            }
            _ => ty.written(part),
        }
    }
}

fn data(name: &str, parameters: Vec<Name>, constructors: Vec<Constructor>) -> Declaration {
    let keyword = match constructors.len() {
        1 => DataKeyword::Newtype,
        _ => DataKeyword::Data,
    };
    Declaration::Data(Box::new(Data {
        keyword,
        name: name.into(),
        parameters,
        constructors,
        deriving: Vec::new(),
    }))
}

fn is_answer(ty: &Type) -> bool {
    matches!(ty, Type::Answer)
}

fn is_inner(ty: &Type) -> bool {
    matches!(ty, Type::Inner(_))
}

/// The first part of a type that passes the test.
fn find(ty: &Type, test: fn(&Type) -> bool) -> Option<&Type> {
    let among = |types: &'static [Type]| types.iter().find_map(|ty| find(ty, test));
    match *ty {
        _ if test(ty) => Some(ty),
        Type::Inner(part) | Type::Whole(part) | Type::List(part) => find(part, test),
        Type::Named(_, parts) | Type::Tuple(parts) => among(parts),
        Type::Function(parameters, result) => among(parameters).or(find(result, test)),
        _ => None,
    }
}
