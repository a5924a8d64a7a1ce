//! Types as people write them. Util and Haskell share this notation, so signatures, messages, hovers
//! and `utilc monads` all build this tree, and its one printer adds the parentheses.

use std::fmt::{self, Display, Formatter};

use smol_str::SmolStr;

use crate::support::limits::deeper;
use crate::support::parts::{Part, Parts};

/// A type scheme: `forall variables. context => ty`.
#[derive(Clone, Debug)]
pub struct Scheme {
    /// The variables of an explicit `forall`. Empty unless the definition's body mentions them.
    pub variables: Vec<SmolStr>,
    pub context: Vec<Constraint>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub class: SmolStr,
    pub variable: SmolStr,
}

#[derive(Clone, Debug)]
pub enum Type {
    Variable(SmolStr),
    /// A constructor and its arguments, if it has any.
    Named {
        name: SmolStr,
        arguments: Parts<Type>,
    },
    List(Part<Type>),
    /// A tuple with no parts is `()`.
    Tuple(Parts<Type>),
    Function {
        parameter: Part<Type>,
        result: Part<Type>,
    },
    /// `!ty`, a strict field of a constructor.
    Strict(Part<Type>),
    /// `fix variable. body`, a recursive type. Only `utilc monads` writes one.
    Fix {
        variable: SmolStr,
        body: Part<Type>,
    },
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
    /// Adds the constraint `class variable`, such as `Show a`.
    pub fn given(mut self, class: impl Into<SmolStr>, variable: impl Into<SmolStr>) -> Self {
        self.context.push(Constraint {
            class: class.into(),
            variable: variable.into(),
        });
        self
    }
}

/// `()`
impl Default for Type {
    fn default() -> Self {
        Self::Tuple(Parts::default())
    }
}

impl Type {
    pub fn variable(name: impl Into<SmolStr>) -> Self {
        Self::Variable(name.into())
    }

    pub fn named(name: impl Into<SmolStr>, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Named {
            name: name.into(),
            arguments: arguments.into_iter().collect(),
        }
    }

    /// A named type without arguments.
    pub fn constant(name: &'static str) -> Self {
        Self::Named {
            name: SmolStr::new_static(name),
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

    /// `first -> second -> result`
    pub fn function(parameters: impl IntoIterator<Item = Self>, result: Self) -> Self {
        let parameters: Vec<Self> = parameters.into_iter().collect();
        parameters
            .into_iter()
            .rfold(result, |rest, parameter| parameter.to(rest))
    }

    /// Applies a named type to one more argument: `Maybe` to `Maybe a`. Other types stay unchanged.
    pub fn of(self, argument: Self) -> Self {
        match self {
            Self::Named { name, arguments } => {
                Self::named(name, arguments.into_vec().into_iter().chain([argument]))
            }
            other => other,
        }
    }
}

/// Where a type stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Context {
    Top,
    LeftOfArrow,
    Argument,
}

impl Display for Scheme {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if !self.variables.is_empty() {
            write!(out, "forall {}. ", self.variables.join(" "))?;
        }
        let text = |own: &Constraint| format!("{} {}", own.class, own.variable);
        let constraints: Vec<String> = self.context.iter().map(text).collect();
        match &constraints[..] {
            [] => {}
            [only] => write!(out, "{only} => ")?,
            several => write!(out, "({}) => ", several.join(", "))?,
        }
        self.ty.fmt(out)
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.write(Context::Top, out)
    }
}

impl Type {
    /// Prints the type as an argument, in parentheses if it needs them: `(Maybe a)`.
    pub fn as_argument(&self) -> String {
        fmt::from_fn(|out| self.write(Context::Argument, out)).to_string()
    }

    fn write(&self, context: Context, out: &mut Formatter) -> fmt::Result {
        let needs_parentheses = match self {
            Type::Named { name, .. } if name == "[]" => false,
            Type::Named { arguments, .. } => context == Context::Argument && !arguments.is_empty(),
            Type::Function { .. } | Type::Fix { .. } => context > Context::Top,
            Type::Variable(_) | Type::List(_) | Type::Tuple(_) | Type::Strict(_) => false,
        };
        if needs_parentheses {
            write!(out, "({self})")
        } else {
            deeper(|| self.write_bare(out))
        }
    }

    fn write_bare(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Type::Variable(name) => out.write_str(name),
            Type::Named { name, arguments } if name == "[]" && arguments.len() == 1 => {
                write!(out, "[{}]", arguments[0])
            }
            Type::Named { name, arguments } => {
                out.write_str(name)?;
                for argument in arguments.iter() {
                    out.write_str(" ")?;
                    argument.write(Context::Argument, out)?;
                }
                Ok(())
            }
            Type::List(item) => write!(out, "[{}]", **item),
            Type::Tuple(parts) => {
                out.write_str("(")?;
                for (index, part) in parts.iter().enumerate() {
                    out.write_str(if index > 0 { ", " } else { "" })?;
                    part.fmt(out)?;
                }
                out.write_str(")")
            }
            Type::Function { parameter, result } => {
                parameter.write(Context::LeftOfArrow, out)?;
                write!(out, " -> {}", **result)
            }
            Type::Strict(inside) => {
                out.write_str("!")?;
                inside.write(Context::Argument, out)
            }
            Type::Fix { variable, body } => write!(out, "fix {variable}. {}", **body),
        }
    }
}
