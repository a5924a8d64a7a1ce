//! The `Expr` tree: a program just as it was written, with its parentheses and comments.
//!
//! Nothing here is resolved or desugared. A name is only a [`Span`] of the source.

use std::ops::Index;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use smallvec::SmallVec;

use super::literal::Literal;
use super::token::Token;
use crate::ids::id;
use crate::source::Span;

id!(ExprId);

pub type Exprs = SmallVec<[ExprId; 4]>;

/// All that could be read of some sources.
#[derive(Default)]
pub struct Tree {
    pub items: Vec<Item>,
    /// In the order of the source, pragmas included.
    pub comments: Vec<Comment>,
    pub pragmas: Vec<Pragma>,
    expressions: PrimaryMap<ExprId, Expr>,
    spans: SecondaryMap<ExprId, Span>,
}

/// One thing at the top level.
pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

pub enum ItemKind {
    Definition(Declaration),
    Reference(Declaration),
    Expression(ExprId),
    /// It has a syntax error, and seems to have been meant to define `name`.
    Broken {
        name: Option<Span>,
    },
}

/// `name parameters = body`
pub struct Declaration {
    pub name: Span,
    /// Each is a name, `_` or `()`.
    pub parameters: Box<[Span]>,
    pub body: ExprId,
}

pub enum Expr {
    Literal(Literal),
    /// A literal that has been reported as wrong.
    BadLiteral,
    Name,
    Parenthesised {
        inner: ExprId,
    },
    Tuple {
        parts: Exprs,
    },
    List {
        items: Exprs,
    },
    Apply {
        function: ExprId,
        arguments: Exprs,
    },
    Negate {
        operand: ExprId,
    },
    Binary {
        left: ExprId,
        operator: Operator,
        right: ExprId,
    },
    Lambda {
        parameters: Box<[Span]>,
        body: ExprId,
    },
    /// Keywords with an expression after each, such as `if a then b else c` and `while a do b`.
    /// `keyword` is the first of them.
    Form {
        keyword: Token,
        parts: Exprs,
    },
    Block {
        statements: Box<[Statement]>,
    },
    Val {
        declaration: Box<Declaration>,
        body: ExprId,
    },
    Let {
        declarations: Box<[Declaration]>,
        body: ExprId,
    },
    Elet {
        name: Span,
        value: ExprId,
        body: ExprId,
    },
    Evar {
        name: Span,
    },
    Break,
    Continue,
    Goto {
        label: Span,
    },
}

#[derive(Clone, Copy)]
pub struct Operator {
    pub token: Token,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Statement {
    pub label: Option<Span>,
    pub body: ExprId,
}

#[derive(Clone, Copy)]
pub struct Comment {
    pub span: Span,
    /// Where the code that it is about starts: the next word, or the line that it ends.
    pub subject: u32,
}

#[derive(Clone, Copy)]
pub enum Pragma {
    Monad { name: Span },
    Untyped,
}

impl Index<ExprId> for Tree {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.expressions[id]
    }
}

impl Tree {
    pub fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        let id = self.expressions.push(expr);
        self.spans[id] = span;
        id
    }

    /// How many expressions there are.
    pub fn size(&self) -> usize {
        self.expressions.len()
    }

    pub fn span(&self, id: ExprId) -> Span {
        self.spans[id]
    }

    /// What stands inside any parentheses.
    pub fn bare(&self, mut id: ExprId) -> ExprId {
        while let Expr::Parenthesised { inner } = self[id] {
            id = inner;
        }
        id
    }
}

impl Item {
    /// The name that it defines, or was meant to.
    pub fn name(&self) -> Option<Span> {
        match &self.kind {
            ItemKind::Definition(declaration) | ItemKind::Reference(declaration) => {
                Some(declaration.name)
            }
            ItemKind::Expression(_) => None,
            ItemKind::Broken { name } => *name,
        }
    }

    pub fn body(&self) -> Option<ExprId> {
        match &self.kind {
            ItemKind::Definition(declaration) | ItemKind::Reference(declaration) => {
                Some(declaration.body)
            }
            ItemKind::Expression(body) => Some(*body),
            ItemKind::Broken { .. } => None,
        }
    }
}

impl Expr {
    /// The expressions right inside this one, from left to right.
    pub fn children(&self) -> Exprs {
        use smallvec::smallvec;
        match self {
            Expr::Literal(_) | Expr::BadLiteral | Expr::Name => Exprs::new(),
            Expr::Evar { .. } | Expr::Break | Expr::Continue | Expr::Goto { .. } => Exprs::new(),
            Expr::Parenthesised { inner } => smallvec![*inner],
            Expr::Negate { operand } => smallvec![*operand],
            Expr::Lambda { body, .. } => smallvec![*body],
            Expr::Tuple { parts } | Expr::Form { parts, .. } => parts.clone(),
            Expr::List { items } => items.clone(),
            Expr::Apply {
                function,
                arguments,
            } => [function].into_iter().chain(arguments).copied().collect(),
            Expr::Binary { left, right, .. } => smallvec![*left, *right],
            Expr::Block { statements } => {
                statements.iter().map(|statement| statement.body).collect()
            }
            Expr::Val { declaration, body } => smallvec![declaration.body, *body],
            Expr::Let { declarations, body } => {
                let values = declarations.iter().map(|declaration| declaration.body);
                values.chain([*body]).collect()
            }
            Expr::Elet { value, body, .. } => smallvec![*value, *body],
        }
    }
}
