//! Short ways to build a tree.

use super::{
    Clause, Declaration, Expr, Field, Fixity, Grouping, Name, Operand, Parts, Pattern, Scheme,
    Statement,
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

impl<T> Field<T> {
    pub fn new(name: impl Into<Name>, content: T) -> Self {
        Self {
            name: name.into(),
            content,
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

    /// Applies `self` to `arguments`. With no arguments, the result is `self`.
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
            parameters: vec![parameter].into(),
            body: body.into(),
        }
    }

    /// As `lambda`, but `\a -> \b -> e` becomes `\a b -> e`, unless a name would be bound twice.
    pub fn joined_lambda(parameter: Pattern, body: Self) -> Self {
        match body {
            Self::Lambda { parameters, body }
                if !parameters.iter().any(|inner| inner.shadows(&parameter)) =>
            {
                Self::Lambda {
                    parameters: [parameter]
                        .into_iter()
                        .chain(parameters.into_vec())
                        .collect(),
                    body,
                }
            }
            other => Self::lambda(parameter, other),
        }
    }

    pub fn tuple(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::Tuple(parts.into_iter().collect())
    }

    /// Puts comment lines above the expression.
    pub fn under(self, mut lines: Vec<String>) -> Self {
        if lines.is_empty() {
            return self;
        }
        let (own, body) = self.apart_from_comments();
        lines.extend(own);
        Self::Commented {
            lines: lines.into(),
            body: body.into(),
        }
    }

    /// Puts comment lines at the start of the expression. In a block they become statements.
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

    /// Splits the expression into the comment lines above it and the rest.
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
