//! Short ways to build a tree.

use super::{
    Clause, Constraint, Declaration, Expr, Field, Fixity, Grouping, Name, Operand, Parts, Pattern,
    Scheme, Statement, Type,
};

impl Declaration {
    pub fn signature(name: impl Into<Name>, scheme: impl Into<Scheme>) -> Self {
        Self::Signature {
            name: name.into(),
            scheme: Box::new(scheme.into()),
        }
    }

    /// A function with one clause.
    pub fn equation(
        name: impl Into<Name>,
        parameters: impl IntoIterator<Item = Pattern>,
        body: Expr,
    ) -> Self {
        let clause = Clause {
            comments: Vec::new(),
            parameters: parameters.into_iter().collect(),
            body,
        };
        Self::Function {
            name: name.into(),
            clauses: vec![clause].into(),
        }
    }
}

impl From<Type> for Scheme {
    fn from(ty: Type) -> Self {
        Self {
            variables: Vec::new(),
            context: Vec::new(),
            ty,
        }
    }
}

impl Scheme {
    /// The same, with one more constraint.
    pub fn given(mut self, class: impl Into<Name>, variable: impl Into<Name>) -> Self {
        self.context.push(Constraint {
            class: class.into(),
            variable: variable.into(),
        });
        self
    }
}

impl<T> Field<T> {
    pub fn new(name: impl Into<Name>, content: T) -> Self {
        Self {
            name: name.into(),
            content,
        }
    }
}

/// `()`
impl Default for Type {
    fn default() -> Self {
        Self::Tuple(Parts::default())
    }
}

impl Type {
    pub fn variable(name: impl Into<Name>) -> Self {
        Self::Variable(name.into())
    }

    pub fn named(name: impl Into<Name>, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Named {
            name: name.into(),
            arguments: arguments.into_iter().collect(),
        }
    }

    /// A named type without arguments.
    pub fn constant(name: &'static str) -> Self {
        Self::Named {
            name: Name::new_static(name),
            arguments: Parts::default(),
        }
    }

    pub fn list(item: Self) -> Self {
        Self::List(item.into())
    }

    pub fn tuple(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::Tuple(parts.into_iter().collect())
    }

    /// `self -> result`
    pub fn to(self, result: Self) -> Self {
        Self::Function {
            parameter: self.into(),
            result: result.into(),
        }
    }

    /// A named type, with one more argument. No other type takes one.
    pub fn of(self, argument: Self) -> Self {
        match self {
            Self::Named { name, arguments } => {
                Self::named(name, arguments.into_vec().into_iter().chain([argument]))
            }
            other => other,
        }
    }
}

impl Pattern {
    pub fn variable(name: impl Into<Name>) -> Self {
        Self::Variable(name.into())
    }

    pub fn constructor(name: impl Into<Name>, fields: impl IntoIterator<Item = Self>) -> Self {
        Self::Constructor {
            name: name.into(),
            fields: fields.into_iter().collect(),
        }
    }
}

/// `()`
impl Default for Expr {
    fn default() -> Self {
        Self::Tuple(Parts::default())
    }
}

impl Expr {
    pub fn name(name: impl Into<Name>) -> Self {
        Self::Name(name.into())
    }

    pub fn literal(text: impl Into<Name>) -> Self {
        Self::Literal(text.into())
    }

    /// With no arguments it is the function itself.
    pub fn apply(self, arguments: impl IntoIterator<Item = Self>) -> Self {
        let arguments: Parts<Self> = arguments.into_iter().collect();
        if arguments.is_empty() {
            self
        } else {
            Self::Apply {
                function: self.into(),
                arguments,
            }
        }
    }

    pub fn call(function: impl Into<Name>, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::name(function).apply(arguments)
    }

    pub fn infix(self, operator: impl Into<Name>, fixity: Fixity, right: Self) -> Self {
        let operand = Operand {
            operator: operator.into(),
            value: right,
        };
        Self::Operators {
            fixity,
            first: self.into(),
            rest: vec![operand].into(),
        }
    }

    /// `self . inner`
    pub fn after(self, inner: Self) -> Self {
        self.infix(
            ".",
            Fixity {
                precedence: 9,
                grouping: Grouping::Right,
            },
            inner,
        )
    }

    pub fn lambda(parameter: Pattern, body: Self) -> Self {
        Self::Lambda {
            parameter: parameter.into(),
            body: body.into(),
        }
    }

    pub fn tuple(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::Tuple(parts.into_iter().collect())
    }

    /// The same, under some comment lines.
    #[inline]
    pub fn under(self, lines: Vec<String>) -> Self {
        if lines.is_empty() {
            self
        } else {
            self.under_some(lines)
        }
    }

    fn under_some(self, mut lines: Vec<String>) -> Self {
        let (own, body) = self.apart_from_comments();
        lines.extend(own);
        Self::Commented {
            lines: lines.into(),
            body: body.into(),
        }
    }

    /// The same, starting with some comment lines. A block has them above its first statement.
    pub fn opened_by(self, lines: Vec<String>) -> Self {
        match self {
            Self::Block {
                notation,
                statements,
                last,
            } if !lines.is_empty() => {
                let comments = lines.into_iter().map(Statement::Comment);
                Self::Block {
                    notation,
                    statements: comments.chain(statements.into_vec()).collect(),
                    last,
                }
            }
            other => other.under(lines),
        }
    }

    /// The comment lines that it is under, and the rest of it.
    #[inline]
    pub fn apart_from_comments(self) -> (Vec<String>, Self) {
        match self {
            Self::Commented { lines, mut body } => (lines.into_vec(), std::mem::take(&mut *body)),
            other => (Vec::new(), other),
        }
    }

    /// `self {fields}`
    pub fn with(self, fields: impl IntoIterator<Item = Field<Self>>) -> Self {
        Self::Record {
            base: self.into(),
            fields: fields.into_iter().collect(),
        }
    }
}
