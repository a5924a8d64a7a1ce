//! Haskell's syntax, as much of it as the output uses.
//!
//! A tree holds no parentheses and no line breaks: the printer adds those. Statements, operands and
//! the branches of `if ... else if` are flat lists, so a long program does not make a deep tree.

mod build;
mod header;
mod scope;
mod symbol;

pub use header::{Header, Import, Imported, Item};
pub use symbol::{Space, Symbol, borrowed, own, without_borrowed_mark, without_own_mark};

pub use crate::support::parts::{Part, Parts};
pub use crate::syntax::written::{Scheme, Type};

/// A variable, a constructor or an operator, without brackets or backquotes.
pub type Name = smol_str::SmolStr;

#[derive(Clone, Debug)]
pub enum Declaration {
    /// A line comment, without its dashes.
    Comment(String),
    /// `name :: scheme`
    Signature {
        name: Name,
        scheme: Box<Scheme>,
    },
    Function {
        name: Name,
        clauses: Parts<Clause>,
    },
    /// `pattern = value`
    Binding {
        pattern: Pattern,
        value: Expr,
    },
    Data(Box<Data>),
    /// `type name parameters = ty`
    Synonym {
        name: Name,
        parameters: Vec<Name>,
        ty: Box<Type>,
    },
    /// `pattern name parameters = meaning`
    PatternSynonym {
        name: Name,
        parameters: Vec<Name>,
        meaning: Pattern,
    },
    /// `instance head where methods`
    Instance {
        head: Box<Scheme>,
        methods: Parts<Declaration>,
    },
}

/// One equation of a function.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The comment lines above the equation, without their dashes.
    pub comments: Vec<String>,
    pub parameters: Vec<Pattern>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Data {
    pub keyword: DataKeyword,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataKeyword {
    Data,
    Newtype,
}

#[derive(Clone, Debug)]
pub enum Constructor {
    Plain {
        name: Name,
        fields: Vec<Type>,
    },
    Record {
        name: Name,
        fields: Vec<Field<Type>>,
    },
}

/// A field of a record, with its type or its value.
#[derive(Clone, Debug)]
pub struct Field<T> {
    pub name: Name,
    pub content: T,
}

#[derive(Clone, Debug, Default)]
pub enum Pattern {
    #[default]
    Wildcard,
    Variable(Name),
    /// A number, a character or a string, as Haskell spells it.
    Literal(Name),
    Constructor {
        name: Name,
        fields: Parts<Pattern>,
    },
    /// With no parts it is `()`.
    Tuple(Parts<Pattern>),
    List(Parts<Pattern>),
    /// `a : b : tail`
    Cons {
        heads: Parts<Pattern>,
        tail: Part<Pattern>,
    },
    /// `!pattern`
    Strict(Part<Pattern>),
}

#[derive(Clone, Debug)]
pub enum Expr {
    Name(Name),
    /// A number, a character or a string, as Haskell spells it.
    Literal(Name),
    Apply {
        function: Part<Expr>,
        arguments: Parts<Expr>,
    },
    /// A call whose last argument is the body of a loop: `head $ step`, as in `forM_ xs $ \x -> e`.
    Loop {
        head: Part<Expr>,
        step: Part<Expr>,
    },
    Negate(Part<Expr>),
    /// A chain of operators that have one fixity, such as `a + b - c`.
    Operators {
        fixity: Fixity,
        first: Part<Expr>,
        rest: Parts<Operand>,
    },
    /// `(operand +)` or `(+ operand)`, where `side` is that of the operand.
    Section {
        operator: Name,
        precedence: u8,
        side: Side,
        operand: Part<Expr>,
    },
    Lambda {
        parameters: Parts<Pattern>,
        body: Part<Expr>,
    },
    /// With no parts it is `()`.
    Tuple(Parts<Expr>),
    List(Parts<Expr>),
    /// `[from .. to]`
    Range {
        from: Part<Expr>,
        to: Part<Expr>,
    },
    /// `base {field = value}` makes a record if `base` is a constructor, and else updates one.
    Record {
        base: Part<Expr>,
        fields: Parts<Field<Expr>>,
    },
    /// `(value :: ty)`
    Annotated {
        value: Part<Expr>,
        ty: Part<Type>,
    },
    If {
        branches: Parts<Branch>,
        otherwise: Part<Expr>,
    },
    Case {
        subject: Part<Expr>,
        alternatives: Parts<Alternative>,
    },
    /// Statements, and the expression that ends them.
    Block {
        notation: Notation,
        statements: Parts<Statement>,
        last: Part<Expr>,
    },
    /// Line comments, without their dashes, above an expression.
    Commented {
        lines: Parts<String>,
        body: Part<Expr>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// An operator and its right operand: the `+ b` of `a + b`.
#[derive(Clone, Debug)]
pub struct Operand {
    pub operator: Name,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub precedence: u8,
    pub grouping: Grouping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
    /// Nested to the right with parentheses, where Haskell would group to the left, as for `mplus`.
    Bracketed,
    /// Non-associative, as `==` is, so the chain has only one operator.
    Alone,
}

/// `setup if condition then body else`
#[derive(Clone, Debug)]
pub struct Branch {
    /// The comments above an `else if`, and in a very long chain the statements that compute its
    /// condition. The first branch has none.
    pub setup: Vec<Statement>,
    /// The notation in which `setup` is written.
    pub notation: Notation,
    pub condition: Expr,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// The comment lines above the alternative, without their dashes.
    pub comments: Vec<String>,
    pub pattern: Pattern,
    pub body: Expr,
}

/// How statements are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// By `>>=`, `>>` and `in`.
    Bind,
    /// As `Bind`, but with the runtime's `>>-` in place of `>>=`.
    OwnBind,
    Do,
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// `pattern <- action`, or `action >>= \pattern ->`
    Bind {
        pattern: Pattern,
        action: Expr,
    },
    /// `action`, or `action >>`
    Run(Expr),
    Let(Parts<Declaration>),
    /// A line comment, without its dashes.
    Comment(String),
}

impl Notation {
    pub fn bind_operator(self) -> &'static str {
        match self {
            Self::Bind | Self::Do => ">>=",
            Self::OwnBind => ">>-",
        }
    }
}
