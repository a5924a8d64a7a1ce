//! The `Expr` tree: a program just as it was written, with its parentheses and comments.
//!
//! Nothing here is resolved or desugared. A name is only a [`Span`] of the source.

use std::ops::Index;

use smallvec::SmallVec;

use super::literal::Literal;
use super::pages::Pages;
use super::token::Token;
use crate::support::ids::id;
use crate::syntax::source::Span;

id!(ExprId);
id!(PatternId);
id!(TypeId);

pub type Exprs = SmallVec<[ExprId; 4]>;

/// All that could be read of some sources.
#[derive(Default)]
pub struct Tree {
    pub items: Vec<Item>,
    /// In the order of the source, pragmas included.
    pub comments: Vec<Comment>,
    pub pragmas: Vec<Pragma>,
    patterns: Pages<PatternId, (Pattern, Span)>,
    types: Pages<TypeId, Type>,
    expressions: Pages<ExprId, (Expr, Span)>,
}

/// One thing at the top level.
pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

pub enum ItemKind {
    Definition(Declaration),
    Reference(Declaration),
    Data(Data),
    Expression(ExprId),
    /// It has a syntax error, and seems to have been meant to define `name`.
    Broken {
        name: Option<Span>,
    },
}

/// `name parameters = body`
pub struct Declaration {
    pub name: Span,
    pub parameters: Box<[PatternId]>,
    pub body: ExprId,
}

/// What a `val` or a `let` defines.
pub enum Local {
    Named(Declaration),
    Pattern { pattern: PatternId, value: ExprId },
}

/// `data name parameters = constructors`
pub struct Data {
    pub name: Span,
    pub parameters: Box<[Span]>,
    pub constructors: Box<[Constructor]>,
}

pub struct Constructor {
    pub name: Span,
    pub fields: Box<[TypeId]>,
}

pub enum Type {
    Variable {
        name: Span,
    },
    Named {
        name: Span,
        arguments: Box<[TypeId]>,
    },
    /// Anything in parentheses, so it may have one part or none.
    Tuple {
        parts: Box<[TypeId]>,
    },
    List {
        item: TypeId,
    },
    Function {
        parameter: TypeId,
        result: TypeId,
    },
}

pub enum Pattern {
    Name,
    /// Also stands for a literal that has been reported as wrong.
    Wildcard,
    Literal(Literal),
    Parenthesised {
        inner: PatternId,
    },
    Tuple {
        parts: Box<[PatternId]>,
    },
    List {
        items: Box<[PatternId]>,
    },
    Cons {
        head: PatternId,
        tail: PatternId,
    },
    Constructor {
        name: Span,
        fields: Box<[PatternId]>,
    },
}

/// `pattern -> body`
#[derive(Clone, Copy)]
pub struct Alternative {
    pub pattern: PatternId,
    pub body: ExprId,
}

pub enum Expr {
    Literal(Literal),
    /// A literal that has been reported as wrong.
    BadLiteral,
    Name,
    Constructor,
    Range {
        from: ExprId,
        to: ExprId,
    },
    Case {
        subject: ExprId,
        alternatives: Box<[Alternative]>,
    },
    For {
        pattern: PatternId,
        list: ExprId,
        body: ExprId,
    },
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
        parameters: Box<[PatternId]>,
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
        local: Box<Local>,
        body: ExprId,
    },
    Let {
        locals: Box<[Local]>,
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
    Unescaped,
}

impl Index<ExprId> for Tree {
    type Output = Expr;

    #[inline]
    fn index(&self, id: ExprId) -> &Expr {
        &self.expressions[id].0
    }
}

impl Index<PatternId> for Tree {
    type Output = Pattern;

    fn index(&self, id: PatternId) -> &Pattern {
        &self.patterns[id].0
    }
}

impl Index<TypeId> for Tree {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id]
    }
}

impl Local {
    pub fn value(&self) -> ExprId {
        match self {
            Local::Named(declaration) => declaration.body,
            Local::Pattern { value, .. } => *value,
        }
    }
}

impl Tree {
    /// A tree whose expressions, patterns and types are numbered from `row` at the least.
    pub fn starting_at(row: usize) -> Self {
        Self {
            patterns: Pages::starting_at(row),
            types: Pages::starting_at(row),
            expressions: Pages::starting_at(row),
            ..Self::default()
        }
    }

    /// Adds the tree of the text that follows, whose numbers start after those of this one.
    pub fn append(&mut self, later: Tree) {
        self.items.extend(later.items);
        self.comments.extend(later.comments);
        self.pragmas.extend(later.pragmas);
        self.patterns.append(later.patterns);
        self.types.append(later.types);
        self.expressions.append(later.expressions);
    }

    pub fn add_pattern(&mut self, pattern: Pattern, span: Span) -> PatternId {
        self.patterns.push((pattern, span))
    }

    pub fn add_type(&mut self, ty: Type) -> TypeId {
        self.types.push(ty)
    }

    pub fn pattern_span(&self, id: PatternId) -> Span {
        self.patterns[id].1
    }

    pub fn bare_pattern(&self, mut id: PatternId) -> PatternId {
        while let Pattern::Parenthesised { inner } = self[id] {
            id = inner;
        }
        id
    }

    #[inline]
    pub fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        self.expressions.push((expr, span))
    }

    pub fn expressions(&self) -> impl Iterator<Item = ExprId> {
        self.expressions.ids()
    }

    /// How many expressions there are.
    pub fn size(&self) -> usize {
        self.expressions.len()
    }

    #[inline]
    pub fn span(&self, id: ExprId) -> Span {
        self.expressions[id].1
    }

    /// What stands inside any parentheses.
    #[inline]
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
            ItemKind::Data(data) => Some(data.name),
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
            ItemKind::Data(_) | ItemKind::Broken { .. } => None,
        }
    }
}

impl Expr {
    /// Whether another line could add to it, with an alternative or an `else`.
    pub fn is_open_ended(&self) -> bool {
        match self {
            Expr::Form {
                keyword: Token::If,
                parts,
            } => parts.len() == 2,
            other => matches!(other, Expr::Case { .. }),
        }
    }

    /// The expressions right inside this one, from left to right.
    pub fn children(&self) -> Exprs {
        use smallvec::smallvec;
        match self {
            Expr::Literal(_) | Expr::BadLiteral | Expr::Name | Expr::Constructor => Exprs::new(),
            Expr::Range { from, to } => smallvec![*from, *to],
            Expr::For { list, body, .. } => smallvec![*list, *body],
            Expr::Case {
                subject,
                alternatives,
            } => [*subject]
                .into_iter()
                .chain(alternatives.iter().map(|alternative| alternative.body))
                .collect(),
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
            Expr::Val { local, body } => smallvec![local.value(), *body],
            Expr::Let { locals, body } => locals.iter().map(Local::value).chain([*body]).collect(),
            Expr::Elet { value, body, .. } => smallvec![*value, *body],
        }
    }
}
