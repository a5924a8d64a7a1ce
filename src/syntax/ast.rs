//! The `Expr` tree. Nodes live in one vector and refer to each other by index, so that a deep
//! tree is dropped without recursion and later stages can keep their findings in side tables.

use std::ops::Index;

use super::literal::Literal;
use crate::builtin::Builtin;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExprId(pub u32);

/// Identifies one place where a name is bound, so no two variables are ever confused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BinderId(pub u32);

#[derive(Debug)]
pub enum Expr<'s> {
    Literal(Literal<'s>),
    /// A name as parsed. `resolve` turns it into a `Variable` or a `Builtin`.
    Name(&'s str),
    Variable(BinderId),
    Builtin(Builtin),
    Pair(ExprId, ExprId),
    List(Box<[ExprId]>),
    Apply(ExprId, Box<[ExprId]>),
    Negate(ExprId),
    Binary(Builtin, ExprId, ExprId),
    And(ExprId, ExprId),
    Or(ExprId, ExprId),
    Lambda(BinderId, ExprId),
    If(ExprId, ExprId, ExprId),
    While(ExprId, ExprId),
    /// At least one statement.
    Block(Box<[ExprId]>),
    /// A block, cut at its labels.
    Labelled(Box<[Segment]>),
    /// `val`, or a `let` of something other than a function: the name, its value, the body.
    Val(BinderId, ExprId, ExprId),
    /// Adjacent functions of a `let`, and the body.
    Functions(Box<[Function]>, ExprId),
    Try(ExprId, ExprId),
    Amb(ExprId, ExprId),
    Par(ExprId, ExprId),
    /// A jump as parsed, with the label of a `goto`. `resolve` turns it into a `Jump`.
    Unresolved(JumpKind, Option<&'s str>),
    /// A jump, and the `While` or `Labelled` that it belongs to.
    Jump(JumpKind, ExprId),
    /// The index of the name in [`Program::dynamics`], its expression, the body.
    Elet(u32, ExprId, ExprId),
    Evar(u32),
    /// Stands for something that has already been reported as wrong.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JumpKind {
    Break,
    Continue,
    /// With the index of the label's segment, once resolved.
    Goto(u32),
}

/// The statements from one label to the next. Only the first segment may lack a label.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub label: Option<BinderId>,
    pub body: ExprId,
}

/// `name parameters = body`. Without parameters, the body of a local one is a lambda.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: BinderId,
    pub parameters: Box<[BinderId]>,
    pub body: ExprId,
}

pub struct Binder<'s> {
    /// `_` and `()` are parameters that bind nothing.
    pub name: &'s str,
    pub span: Span,
    pub kind: BinderKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinderKind {
    Parameter,
    Val,
    /// A `let` of something other than a function. It differs from `Val` under call by name.
    Let,
    /// A function of a `let`, with its number of parameters.
    Function(u32),
    /// With its index in [`Program::definitions`].
    Definition(u32),
    Label,
}

pub struct Definition<'s> {
    pub function: Function,
    pub kind: DefinitionKind,
    pub span: Span,
    /// The lines of the comments above it, without their markers. `None` is a blank line.
    pub comments: Vec<Option<&'s str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefinitionKind {
    /// With its number of parameters, counting `f = \x -> ...` as one.
    Function(u32),
    Constant,
    /// Runs each time it is mentioned. The main expression is one.
    Computation,
    Reference,
}

#[derive(Default)]
pub struct Program<'s> {
    pub expressions: Vec<Expr<'s>>,
    pub spans: Vec<Span>,
    pub binders: Vec<Binder<'s>>,
    pub definitions: Vec<Definition<'s>>,
    /// The index of the main expression among the definitions.
    pub main: Option<usize>,
    /// The names used with `elet` and `evar`.
    pub dynamics: Vec<&'s str>,
    /// The argument of the `MONAD` pragma.
    pub monad: Option<Span>,
    pub is_untyped: bool,
    /// Names whose definitions could not be parsed, or are withdrawn. Their uses are no further error.
    pub excused: Vec<&'s str>,
}

impl<'s> Index<ExprId> for Program<'s> {
    type Output = Expr<'s>;

    fn index(&self, id: ExprId) -> &Expr<'s> {
        &self.expressions[id.0 as usize]
    }
}

impl<'s> Index<BinderId> for Program<'s> {
    type Output = Binder<'s>;

    fn index(&self, id: BinderId) -> &Binder<'s> {
        &self.binders[id.0 as usize]
    }
}

impl<'s> Program<'s> {
    pub fn span(&self, id: ExprId) -> Span {
        self.spans[id.0 as usize]
    }

    /// Whether `id` is a literal, a negated number, or a list or pair of constants.
    pub fn is_constant(&self, id: ExprId) -> bool {
        crate::limits::deeper(|| match &self[id] {
            Expr::Literal(_) => true,
            Expr::Negate(number) => {
                matches!(self[*number], Expr::Literal(Literal::Integer(_) | Literal::Double(_)))
            }
            Expr::Pair(first, second) => self.is_constant(*first) && self.is_constant(*second),
            Expr::List(items) => items.iter().all(|&item| self.is_constant(item)),
            _ => false,
        })
    }

    /// The parameters and body of a function, counting those of `f = \x -> ...`.
    pub fn open<'a>(&'a self, function: &'a Function) -> (&'a [BinderId], ExprId) {
        match &self[function.body] {
            Expr::Lambda(parameter, body) if function.parameters.is_empty() => {
                (std::slice::from_ref(parameter), *body)
            }
            _ => (&function.parameters, function.body),
        }
    }

    /// What kind of top-level definition `binder` names, if it names one.
    pub fn definition_kind(&self, binder: BinderId) -> Option<DefinitionKind> {
        self.definition_index(binder).map(|index| self.definitions[index].kind)
    }

    pub fn definition_index(&self, binder: BinderId) -> Option<usize> {
        match self[binder].kind {
            BinderKind::Definition(index) => Some(index as usize),
            _ => None,
        }
    }

    /// How many parameters `binder` has, if it names a function at the top level or in a `let`.
    pub fn arity(&self, binder: BinderId) -> Option<usize> {
        match (self[binder].kind, self.definition_kind(binder)) {
            (BinderKind::Function(arity), _) | (_, Some(DefinitionKind::Function(arity))) => {
                Some(arity as usize)
            }
            _ => None,
        }
    }

    /// The name of the definition at `index`. A closing expression goes by `main`.
    pub fn name_of(&self, index: usize) -> &'s str {
        Some(self[self.definitions[index].function.name].name)
            .filter(|name| !name.is_empty())
            .unwrap_or("main")
    }

    /// The declared references, each with its index among the definitions.
    pub fn references(&self) -> impl Iterator<Item = (usize, &Definition<'s>)> {
        self.definitions
            .iter()
            .enumerate()
            .filter(|(_, definition)| definition.kind == DefinitionKind::Reference)
    }
}

impl Expr<'_> {
    /// Visits the direct subexpressions, in source order.
    pub fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        use Expr::*;
        match self {
            Literal(_) | Name(_) | Variable(_) | Builtin(_) | Unresolved(..) | Jump(..) | Evar(_) | Error => {
            }
            &(Negate(only) | Lambda(_, only)) => visit(only),
            &(Pair(a, b) | Binary(_, a, b) | And(a, b) | Or(a, b) | While(a, b) | Val(_, a, b))
            | &(Try(a, b) | Amb(a, b) | Par(a, b) | Elet(_, a, b)) => [a, b].into_iter().for_each(visit),
            &If(a, b, c) => [a, b, c].into_iter().for_each(visit),
            List(items) | Block(items) => items.iter().copied().for_each(visit),
            Apply(function, arguments) => [function].into_iter().chain(arguments).copied().for_each(visit),
            Labelled(segments) => segments.iter().map(|segment| segment.body).for_each(visit),
            Functions(functions, body) => functions.iter().map(|f| f.body).chain([*body]).for_each(visit),
        }
    }
}
