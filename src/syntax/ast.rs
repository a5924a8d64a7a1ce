//! The abstract syntax tree (AST): a program as it was written, with its parentheses and comments.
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

/// The syntax tree of a program. Nodes are rows of tables, and refer to each other by id.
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

/// A top-level definition, signature, `ref`, `data` or `monad`, or the closing expression.
pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

pub enum ItemKind {
    Definition(Declaration),
    Reference(Declaration),
    Data(Data),
    Monad(Box<Monad>),
    Signature(Signature),
    Expression(ExprId),
    /// An item with a syntax error, which was probably meant to define `name`.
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

/// A definition in a `val` or a `let`: either `f x = e`, or a pattern as in `(q, r) = e`.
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

/// `monad name variable = ty begin definitions end`
pub struct Monad {
    pub name: Span,
    pub variable: Span,
    pub ty: TypeId,
    pub ty_span: Span,
    pub definitions: Box<[Declaration]>,
}

/// `name :: context => ty with state`
pub struct Signature {
    pub name: Span,
    /// Constraints such as `(Num a, Eq b)`, which the grammar reads as it does a type.
    pub context: Option<TypeId>,
    pub ty: TypeId,
    pub state: Box<[Held]>,
}

/// The `xP :: Ref Integer` after the `with` of a signature.
pub struct Held {
    pub reference: Span,
    pub ty: TypeId,
}

pub enum Type {
    Variable {
        name: Span,
    },
    Named {
        name: Span,
        arguments: Box<[TypeId]>,
    },
    /// `(a, b)`. The types `(a)` and `()` are also stored here, with one part and with none.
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
    /// `_`. It also replaces a literal that has been reported as wrong.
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
    /// A literal or a section that has been reported as wrong.
    BadLiteral,
    /// `x`. The name is the text of the node's span.
    Name,
    /// `Just`
    Constructor,
    /// `[1 .. n]`
    Range {
        from: ExprId,
        to: ExprId,
    },
    /// `case xs of [] -> 0 | x : _ -> x`
    Case {
        subject: ExprId,
        alternatives: Box<[Alternative]>,
    },
    /// `for x in xs do write x`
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
    /// `f a b`
    Apply {
        function: ExprId,
        arguments: Exprs,
    },
    /// `ref 0` makes a new reference.
    Ref {
        operand: ExprId,
    },
    /// `-x`
    Negate {
        operand: ExprId,
    },
    Binary {
        left: ExprId,
        operator: Operator,
        right: ExprId,
    },
    /// `(2 *)`, `(* 2)` or `(*)`
    Section {
        left: Option<ExprId>,
        operator: Operator,
        right: Option<ExprId>,
    },
    Lambda {
        parameters: Box<[PatternId]>,
        body: ExprId,
    },
    /// `if a then b else c`, `if a then b`, `while a do b`, `try a catch b`, `amb a or b` or
    /// `par a and b`. `keyword` is the first keyword, and `parts` are the expressions.
    Form {
        keyword: Token,
        parts: Exprs,
    },
    /// The `x -> b` of `try a catch x -> b`. With `_` in the place of `x`, it has no name.
    Handler {
        name: Option<Span>,
        body: ExprId,
    },
    /// `begin write 1; again: write 2 end`, where `again` is a label.
    Block {
        statements: Box<[Statement]>,
    },
    /// `val x = 1 in x + x`
    Val {
        local: Box<Local>,
        body: ExprId,
    },
    /// `let f x = g x; g y = y in f 1`
    Let {
        locals: Box<[Local]>,
        body: ExprId,
    },
    /// `elet x = 1 in f ()` binds `x` with dynamic scope, so that `f` can see it.
    Elet {
        name: Span,
        value: ExprId,
        body: ExprId,
    },
    /// `evar x` uses the variable that an `elet` has bound.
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

impl Operator {
    /// The name of an operator such as `` `div` ``.
    pub fn inside_backticks(self) -> Span {
        Span::new(self.span.start + 1, self.span.end - 1)
    }
}

#[derive(Clone, Copy)]
pub struct Statement {
    pub label: Option<Span>,
    pub body: ExprId,
}

#[derive(Clone, Copy)]
pub struct Comment {
    pub span: Span,
    /// The offset of the code that the comment describes: the next token, or the first token of
    /// the line if the comment follows a statement.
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

impl Type {
    /// The types right inside this one, from left to right.
    pub fn children(&self) -> Vec<TypeId> {
        match self {
            Type::Variable { .. } => Vec::new(),
            Type::Named {
                arguments: parts, ..
            }
            | Type::Tuple { parts } => parts.to_vec(),
            Type::List { item } => vec![*item],
            Type::Function { parameter, result } => vec![*parameter, *result],
        }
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
    /// An empty tree whose ids start at `row` or later, so that it can be appended to another.
    pub fn starting_at(row: usize) -> Self {
        Self {
            patterns: Pages::starting_at(row),
            types: Pages::starting_at(row),
            expressions: Pages::starting_at(row),
            ..Self::default()
        }
    }

    /// Appends the tree of the text that follows. The ids of `later` must come after this tree's.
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

    pub fn span(&self, id: ExprId) -> Span {
        self.expressions[id].1
    }

    /// The expression without its outer parentheses: `x` for `((x))`.
    pub fn bare(&self, mut id: ExprId) -> ExprId {
        while let Expr::Parenthesised { inner } = self[id] {
            id = inner;
        }
        id
    }
}

impl Item {
    /// The name that the item defines, or was meant to define.
    pub fn name(&self) -> Option<Span> {
        match &self.kind {
            ItemKind::Definition(declaration) | ItemKind::Reference(declaration) => {
                Some(declaration.name)
            }
            ItemKind::Data(data) => Some(data.name),
            ItemKind::Monad(monad) => Some(monad.name),
            ItemKind::Signature(_) | ItemKind::Expression(_) => None,
            ItemKind::Broken { name } => *name,
        }
    }

    pub fn body(&self) -> Option<ExprId> {
        match &self.kind {
            ItemKind::Definition(declaration) | ItemKind::Reference(declaration) => {
                Some(declaration.body)
            }
            ItemKind::Expression(body) => Some(*body),
            ItemKind::Data(_) | ItemKind::Monad(_) => None,
            ItemKind::Signature(_) | ItemKind::Broken { .. } => None,
        }
    }
}

impl Expr {
    /// Whether another line could extend the expression, with an alternative or an `else`.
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
            Expr::Negate { operand } | Expr::Ref { operand } => smallvec![*operand],
            Expr::Lambda { body, .. } | Expr::Handler { body, .. } => smallvec![*body],
            Expr::Tuple { parts } | Expr::Form { parts, .. } => parts.clone(),
            Expr::List { items } => items.clone(),
            Expr::Apply {
                function,
                arguments,
            } => [function].into_iter().chain(arguments).copied().collect(),
            Expr::Binary { left, right, .. } => smallvec![*left, *right],
            Expr::Section { left, right, .. } => left.iter().chain(right).copied().collect(),
            Expr::Block { statements } => {
                statements.iter().map(|statement| statement.body).collect()
            }
            Expr::Val { local, body } => smallvec![local.value(), *body],
            Expr::Let { locals, body } => locals.iter().map(Local::value).chain([*body]).collect(),
            Expr::Elet { value, body, .. } => smallvec![*value, *body],
        }
    }
}
