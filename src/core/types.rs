//! Types. Each is a variable, or a constructor with any number of arguments.
//!
//! The table keeps undecided variables as they are. If no enclosing definition quantifies such a
//! variable, later stages read it as its default type, [`Head::defaulted`].

use std::ops::{Index, IndexMut};

use cranelift_entity::PrimaryMap;

use crate::layers::builtin::Classes;
use crate::support::ids::id;
use crate::support::limits::deeper;
use crate::syntax::source::Span;

id!(TypeId);
id! {
    /// A declared type.
    DataId
}

impl TypeId {
    /// The type of every value in an untyped program, and of terms that need none.
    pub const NONE: Self = Self(0);
}

/// The outermost part of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// A type variable, with its class constraints, such as `Num`.
    Variable(Classes),
    Integer,
    Double,
    Bool,
    Char,
    Unit,
    /// A term of logic programming, such as the result of `fresh ()`.
    Term,
    List,
    Tuple,
    /// `a -> b`, whose two arguments are the parameter type and the result type.
    Function,
    Reference,
    Data(DataId),
    /// The type of a thunk, which call by name passes in place of a value.
    Computation,
    /// Any value of an untyped program.
    Dynamic,
}

impl Head {
    /// Type defaulting: an undecided variable is `Integer` if it must be a number, and else `()`.
    pub fn defaulted(self) -> Head {
        match self {
            Head::Variable(classes) if classes.contains(Classes::NUMBER) => Head::Integer,
            Head::Variable(_) => Head::Unit,
            other => other,
        }
    }
}

/// A node of the union-find structure that unification works on. Only a root describes a type.
pub struct Type {
    pub head: Head,
    /// Where the type's arguments start in `Types::arguments`.
    start: u32,
    arity: u32,
    /// The representative of all the types that have been unified with this type.
    pub root: TypeId,
    /// The source code that the type was inferred from.
    origin: Span,
}

/// All the types of a program.
pub struct Types {
    types: PrimaryMap<TypeId, Type>,
    arguments: Vec<TypeId>,
}

impl Type {
    pub fn arity(&self) -> usize {
        self.arity as usize
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id]
    }
}

impl IndexMut<TypeId> for Types {
    fn index_mut(&mut self, id: TypeId) -> &mut Type {
        &mut self.types[id]
    }
}

impl Types {
    /// A table in which [`TypeId::NONE`] is `none`.
    pub fn new(none: Head) -> Self {
        let mut types = Self {
            types: PrimaryMap::new(),
            arguments: Vec::new(),
        };
        types.add(none, &[], Span::default());
        types
    }

    /// Makes room for `count` more types.
    pub fn reserve(&mut self, count: usize) {
        self.types.reserve(count);
        self.arguments.reserve(count);
    }

    pub fn add(&mut self, head: Head, arguments: &[TypeId], origin: Span) -> TypeId {
        let start = self.arguments.len() as u32;
        self.arguments.extend(arguments);
        let root = self.types.next_key();
        self.types.push(Type {
            head,
            start,
            arity: arguments.len() as u32,
            root,
            origin,
        })
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = TypeId> + use<> {
        self.types.keys()
    }

    pub fn root(&self, id: TypeId) -> TypeId {
        self.types[id].root
    }

    pub fn head(&self, id: TypeId) -> Head {
        self.types[self.root(id)].head
    }

    pub fn arguments(&self, id: TypeId) -> &[TypeId] {
        let Type { start, arity, .. } = self.types[self.root(id)];
        &self.arguments[start as usize..][..arity as usize]
    }

    pub fn origin(&self, id: TypeId) -> Span {
        self.types[self.root(id)].origin
    }

    /// One argument of a type that is its own root.
    pub fn argument(&self, root: TypeId, index: usize) -> TypeId {
        self.arguments[self.types[root].start as usize + index]
    }

    pub fn set_argument(&mut self, id: TypeId, index: usize, argument: TypeId) {
        self.arguments[self.types[id].start as usize + index] = argument;
    }

    /// The `a` of `[a]`, of `Ref a`, or of a computation that gives an `a`.
    pub fn content(&self, id: TypeId) -> TypeId {
        self.arguments(id).first().copied().unwrap_or(TypeId::NONE)
    }

    /// The parameter and the result of a function.
    pub fn split(&self, function: TypeId) -> (TypeId, TypeId) {
        match (self.head(function), self.arguments(function)) {
            (Head::Function, &[parameter, result]) => (parameter, result),
            _ => (TypeId::NONE, TypeId::NONE),
        }
    }

    pub fn is_string(&self, id: TypeId) -> bool {
        self.head(id) == Head::List && self.head(self.content(id)) == Head::Char
    }

    /// Whether `head` appears anywhere in the type.
    pub fn contains(&self, id: TypeId, head: Head) -> bool {
        self.head(id) == head
            || self
                .arguments(id)
                .iter()
                .any(|&part| deeper(|| self.contains(part, head)))
    }
}
