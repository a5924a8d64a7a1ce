//! The types that a program writes, in the fields of `data` and in signatures.

use super::{Lowering, Namespace};
use crate::check::errors::CheckError;
use crate::check::monads::{MonadError, Named};
use crate::core::{FieldType, Head};
use crate::layers::Need;
use crate::support::limits::deeper;
use crate::support::spelling::nearest;
use crate::syntax::ast::{Type, TypeId};
use crate::syntax::source::Span;

/// The built-in types that a field or a signature can name.
pub const PRIMITIVE_TYPES: [(&str, Head); 7] = [
    ("Integer", Head::Integer),
    ("Int", Head::Integer),
    ("Double", Head::Double),
    ("Bool", Head::Bool),
    ("Char", Head::Char),
    ("String", Head::List),
    ("Ref", Head::Reference),
];

/// The monads of the lecture notes and of the output, which a student may copy into a signature.
const MONADS: [&str; 11] = [
    "I", "ST", "MyIO", "EST", "LST", "STL", "KST", "M", "IO", "State", "StateT",
];

/// The declaration that a type is written in.
#[derive(Clone, Copy)]
pub struct Owner<'v> {
    /// The name of the `data` or `monad` declaration. `None` for a signature.
    pub data: Option<Span>,
    /// Where each of its type variables is declared.
    pub variables: &'v [Span],
}

impl Lowering<'_> {
    pub(super) fn written_type(&mut self, id: TypeId, owner: Owner) -> FieldType {
        if self.is_untyped {
            return FieldType::Any;
        }
        let written = &self.tree[id];
        let head = match written {
            Type::Variable { name } => return self.type_variable(*name, owner),
            Type::Named { name, arguments } => return self.named_type(*name, arguments, owner),
            Type::Tuple { parts } if parts.is_empty() => Head::Unit,
            Type::Tuple { parts } if parts.len() == 1 => {
                return deeper(|| self.written_type(parts[0], owner));
            }
            Type::Tuple { .. } => Head::Tuple,
            Type::List { .. } => Head::List,
            Type::Function { .. } => Head::Function,
        };
        self.applied(head, &written.children(), owner)
    }

    fn applied(&mut self, head: Head, parts: &[TypeId], owner: Owner) -> FieldType {
        let arguments = parts
            .iter()
            .map(|&part| deeper(|| self.written_type(part, owner)))
            .collect();
        self.program.add_field_type(head, arguments)
    }

    pub(super) fn type_variable(&mut self, span: Span, owner: Owner) -> FieldType {
        let name = self.text(span);
        let position = owner
            .variables
            .iter()
            .position(|&own| self.text(own) == name);
        let declaration = position.map(|index| owner.variables[index]);
        // In a signature, the first use of a variable is its declaration.
        if declaration != Some(span) {
            self.observer.used(span, Namespace::Types, declaration);
        }
        if let Some(position) = position {
            return FieldType::Parameter(position);
        }
        // `s -> (a, s)` gets one error.
        if self.block.is_some() && !self.capitals.excused.insert(name) {
            return FieldType::Any;
        }
        self.report(match owner.data {
            _ if self.block.is_some() => CheckError::Monad(MonadError::SecondVariable {
                variable: Named {
                    name: name.into(),
                    span,
                },
            }),
            Some(data) => CheckError::UnknownTypeVariable {
                name: name.into(),
                span,
                data: self.text(data).into(),
            },
            None => CheckError::BadContext { span },
        });
        FieldType::Any
    }

    fn named_type(&mut self, span: Span, arguments: &[TypeId], owner: Owner) -> FieldType {
        let name = self.text(span);
        let primitive = PRIMITIVE_TYPES.iter().find(|(own, _)| *own == name);
        let found = self.capitals.types.get(name).copied();
        let declaration = found.map(|id| self.program.data_types[id].span);
        self.observer.used(span, Namespace::Types, declaration);
        let (head, takes) = match (found, primitive) {
            (Some(id), _) => (Head::Data(id), self.program.data_types[id].parameters.len()),
            (None, Some(&(_, Head::Reference))) => {
                self.need(Need::Stores, span, name);
                (Head::Reference, 1)
            }
            (None, Some(&(_, head))) => (head, 0),
            (None, None) if owner.data.is_none() && name == "Term" => {
                self.need(Need::Logic, span, name);
                (Head::Term, 0)
            }
            (None, None)
                if owner.data.is_none() && MONADS.contains(&name) && !arguments.is_empty() =>
            {
                self.report(CheckError::MonadInSignature { span });
                return FieldType::Any;
            }
            (None, None) => return self.unknown_type(span),
        };
        if takes != arguments.len() {
            self.report(CheckError::TypeArguments {
                name: name.into(),
                span,
                takes,
                given: arguments.len(),
            });
            return FieldType::Any;
        }
        if head == Head::List {
            let character = self.program.add_field_type(Head::Char, Vec::new());
            return self.program.add_field_type(Head::List, vec![character]);
        }
        self.applied(head, arguments, owner)
    }

    fn unknown_type(&mut self, span: Span) -> FieldType {
        let name = self.text(span);
        let is_excused =
            self.capitals.excused.contains(name) || self.capitals.synonyms.contains(name);
        if !is_excused && self.is_worth_reporting() && !self.refuse_monad_name(span) {
            let known = self
                .capitals
                .types
                .keys()
                .copied()
                .chain(PRIMITIVE_TYPES.map(|(own, _)| own));
            let meant = match name {
                "Float" => Some("Double"),
                "Boolean" => Some("Bool"),
                _ => nearest(name, known),
            };
            self.report(CheckError::UnknownType {
                name: name.into(),
                span,
                meant: meant.map(str::to_owned),
            });
        }
        FieldType::Any
    }
}
