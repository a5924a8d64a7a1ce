//! The `Target` tree: Haskell's expressions, with `return` and `>>=` as nodes of their own.
//!
//! Each definition has a `Target` to itself. A term is either a value or a computation, and only
//! `comp` needs to know which.

pub mod dump;

use std::ops::{Index, IndexMut};

use crate::builtin::Operation;
use crate::core::{BinderId, DynamicId, NodeId, TypeId};
use crate::source::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TermId(pub u32);

/// Identifies one place where a variable is bound, so no substitution can capture one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariableId(pub u32);

/// A term that carries a type is one whose type GHC may need to be told.
#[derive(Clone, Copy, Debug)]
pub enum Term {
    Constant(Constant, TypeId),
    Variable(VariableId),
    /// A top-level definition.
    Global(BinderId, TypeId),
    /// A function of a `let`, which may be polymorphic.
    Local(VariableId, TypeId),
    /// A function of Prelude or the runtime. The type is that of its `B`.
    Operation(&'static Operation, TypeId),
    /// A name of `elet` and `evar`.
    Dynamic(DynamicId),
    Pair(TermId, TermId),
    List(Run, TypeId),
    Apply(TermId, Run),
    Lambda(VariableId, TermId, TypeId),
    If(TermId, TermId, TermId),
    Let(VariableId, TermId, TermId),
    /// Recursive bindings, and the body.
    LetRec(Run, TermId),
    Return(TermId),
    /// A computation, and the function that takes its value.
    Bind(TermId, TermId),
    /// Makes a value of an untyped program.
    Wrap(Tag, TermId),
    /// The computation that checks and opens a value of an untyped program.
    Unwrap(Tag, TermId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    /// The literal at this node of the source.
    Literal(NodeId),
    Bool(bool),
    Unit,
    Zero,
    DivisionMessage,
}

/// The kinds of value in an untyped program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Integer,
    Double,
    Bool,
    Char,
    Unit,
    String,
    List,
    Pair,
    Function,
    Reference,
    Term,
    /// Only for `Unwrap`: any value, as the message of an error.
    Message,
}

/// Neighbouring terms or bindings.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    start: u32,
    pub len: u32,
}

impl Run {
    pub fn indices(self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }

    pub fn without_last(self) -> Self {
        Self { len: self.len - 1, ..self }
    }
}

#[derive(Clone, Copy)]
pub struct Variable<'s> {
    pub name: &'s str,
    /// Whether `comp` made it up. It is then written with `_` in front.
    pub is_generated: bool,
    /// Whether it stands for a computation of `ty`, as a parameter does under call by name.
    pub is_computation: bool,
    pub ty: TypeId,
    pub uses: u32,
    /// The term that the simplifier has substituted for it.
    pub replacement: Option<TermId>,
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub name: VariableId,
    /// For a function, its parameters are the lambdas at the top.
    pub value: TermId,
    pub kind: BindingKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BindingKind {
    /// A function of the source, with the number of parameters written left of `=`.
    Function(BinderId, u32),
    /// A loop or a label.
    Plain,
    /// `KST name = value`.
    InsideKst,
}

#[derive(Default)]
pub struct Target<'s> {
    pub terms: Vec<Term>,
    pub operands: Vec<TermId>,
    pub bindings: Vec<Binding>,
    pub variables: Vec<Variable<'s>>,
    /// The definition's value, with its parameters as lambdas.
    pub root: TermId,
}

impl<'s> Target<'s> {
    /// An empty one, with about the room that the translation of `source` will take.
    pub fn for_source(source: Span) -> Self {
        let terms = (2 * source.range().len()).min(1 << 22);
        Self {
            terms: Vec::with_capacity(terms),
            operands: Vec::with_capacity(terms / 4),
            variables: Vec::with_capacity(terms / 4),
            ..Self::default()
        }
    }

    pub fn add(&mut self, term: Term) -> TermId {
        self.terms.push(term);
        TermId(self.terms.len() as u32 - 1)
    }

    pub fn add_operands(&mut self, terms: &[TermId]) -> Run {
        self.operands.extend(terms);
        Run { start: (self.operands.len() - terms.len()) as u32, len: terms.len() as u32 }
    }

    pub fn add_bindings(&mut self, bindings: &[Binding]) -> Run {
        self.bindings.extend(bindings);
        Run { start: (self.bindings.len() - bindings.len()) as u32, len: bindings.len() as u32 }
    }

    pub fn apply(&mut self, function: TermId, arguments: &[TermId]) -> Term {
        Term::Apply(function, self.add_operands(arguments))
    }

    pub fn operands(&self, run: Run) -> &[TermId] {
        &self.operands[run.indices()]
    }

    pub fn bindings(&self, run: Run) -> &[Binding] {
        &self.bindings[run.indices()]
    }

    /// The term at `id`, with any substitution carried out.
    pub fn get(&self, id: TermId) -> Term {
        let mut term = self[id];
        while let Term::Variable(variable) = term
            && let Some(replacement) = self[variable].replacement
        {
            term = self[replacement];
        }
        term
    }

    /// The operation at `id`, if it is one.
    pub fn operation(&self, id: TermId) -> Option<&'static Operation> {
        match self.get(id) {
            Term::Operation(operation, _) => Some(operation),
            _ => None,
        }
    }

    /// The direct parts of a term, from left to right.
    pub fn children(&self, term: Term) -> impl Iterator<Item = TermId> {
        let none = Run { start: 0, len: 0 };
        let (bindings, fixed, operands) = match term {
            Term::Constant(..) | Term::Variable(_) | Term::Global(..) | Term::Local(..) => {
                (none, [None; 3], none)
            }
            Term::Operation(..) | Term::Dynamic(_) => (none, [None; 3], none),
            Term::Lambda(_, a, _) | Term::Return(a) | Term::Wrap(_, a) | Term::Unwrap(_, a) => {
                (none, [Some(a), None, None], none)
            }
            Term::Pair(a, b) | Term::Let(_, a, b) | Term::Bind(a, b) => {
                (none, [Some(a), Some(b), None], none)
            }
            Term::If(a, b, c) => (none, [a, b, c].map(Some), none),
            Term::List(items, _) => (none, [None; 3], items),
            Term::Apply(function, arguments) => (none, [Some(function), None, None], arguments),
            Term::LetRec(bindings, body) => (bindings, [Some(body), None, None], none),
        };
        (self.bindings(bindings).iter().map(|binding| binding.value))
            .chain(fixed.into_iter().flatten())
            .chain(self.operands(operands).iter().copied())
    }
}

impl Tag {
    /// The runtime's functions for `Wrap` and `Unwrap`.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Tag::Integer => ("Int", "asInteger"),
            Tag::Double => ("Double", "asDouble"),
            Tag::Bool => ("Bool", "asBool"),
            Tag::Char => ("Char", "asChar"),
            Tag::Unit => ("Unit", ""),
            Tag::String => ("string", "asString"),
            Tag::List => ("List", "asList"),
            Tag::Pair => ("Pair", "asPair"),
            Tag::Function => ("function", "asFunction"),
            Tag::Reference => ("reference", "asReference"),
            Tag::Term => ("fromTerm", "asTerm"),
            Tag::Message => ("", "asMessage"),
        }
    }
}

impl Index<TermId> for Target<'_> {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id.0 as usize]
    }
}

impl IndexMut<TermId> for Target<'_> {
    fn index_mut(&mut self, id: TermId) -> &mut Term {
        &mut self.terms[id.0 as usize]
    }
}

impl<'s> Index<VariableId> for Target<'s> {
    type Output = Variable<'s>;

    fn index(&self, id: VariableId) -> &Variable<'s> {
        &self.variables[id.0 as usize]
    }
}

impl IndexMut<VariableId> for Target<'_> {
    fn index_mut(&mut self, id: VariableId) -> &mut Self::Output {
        &mut self.variables[id.0 as usize]
    }
}
