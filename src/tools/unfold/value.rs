//! The semantic domain of normalisation by evaluation: values that may contain unknown variables.
//! The operations on them also simplify, by case-of-case and the laws of `++` and `concatMap`.

use std::rc::Rc;

use crate::haskell::tree::Name;

pub const TUPLE: &str = "(,)";
pub const NIL: &str = "[]";
pub const CONS: &str = ":";
pub const APPEND: &str = "++";
pub const NO_TEXT: &str = "\"\"";
pub const CONCAT_MAP: &str = "concatMap";

#[derive(Clone)]
pub enum Value<'a> {
    /// A function, as a Rust closure. `hint` is the parameter's name in the source, for the output.
    Function {
        hint: Name,
        body: Rc<dyn Fn(Value<'a>) -> Value<'a> + 'a>,
    },
    /// A constructor, a tuple or a string.
    Data {
        tag: Name,
        fields: Vec<Value<'a>>,
    },
    // The rest are neutral values: they are stuck on an unknown variable or a Haskell function.
    Variable(usize),
    Global(Name),
    Apply(Rc<Value<'a>>, Rc<Value<'a>>),
    Append(Rc<Value<'a>>, Rc<Value<'a>>),
    Case(Rc<Value<'a>>, Vec<Branch<'a>>),
}

#[derive(Clone)]
pub struct Branch<'a> {
    pub tag: Name,
    /// The names of the pattern's variables in the source.
    pub hints: Vec<Name>,
    pub body: Rc<dyn Fn(Vec<Value<'a>>) -> Value<'a> + 'a>,
}

impl<'a> Value<'a> {
    pub fn data(tag: impl Into<Name>, fields: Vec<Self>) -> Self {
        let tag = tag.into();
        Self::Data { tag, fields }
    }

    /// A function that takes one argument for each hint, and then hands them all to `body`.
    pub fn curried(
        hints: Vec<Name>,
        given: Vec<Self>,
        body: Rc<dyn Fn(Vec<Self>) -> Self + 'a>,
    ) -> Self {
        let Some(hint) = hints.get(given.len()).cloned() else {
            return body(given);
        };
        let body = Rc::new(move |argument| {
            let given = given.iter().cloned().chain([argument]).collect();
            Self::curried(hints.clone(), given, body.clone())
        });
        Self::Function { hint, body }
    }

    pub fn apply(self, argument: Self) -> Self {
        match self {
            Self::Function { body, .. } => body(argument),
            Self::Case(subject, branches) => {
                inside(subject, branches, move |own| own.apply(argument.clone()))
            }
            Self::Apply(function, each) if function.is_global(CONCAT_MAP) => {
                concat_map(Rc::unwrap_or_clone(each), argument)
            }
            _ => Self::Apply(self.into(), argument.into()),
        }
    }

    pub fn apply_all(self, arguments: impl IntoIterator<Item = Self>) -> Self {
        arguments.into_iter().fold(self, Self::apply)
    }

    /// `case self of branches`
    pub fn select(self, branches: Vec<Branch<'a>>) -> Self {
        match self {
            Self::Data { tag, fields } => {
                let branch = branches.iter().find(|branch| branch.tag == tag);
                (branch.expect("a meaning names every constructor").body)(fields)
            }
            Self::Case(subject, inner) => {
                inside(subject, inner, move |own| own.select(branches.clone()))
            }
            _ => Self::Case(self.into(), branches),
        }
    }

    pub fn append(self, right: Self) -> Self {
        match self {
            _ if self.is_empty() => right,
            _ if right.is_empty() => self,
            Self::Data { tag, fields } if tag == CONS => {
                let rest = fields[1].clone().append(right);
                Self::data(CONS, vec![fields[0].clone(), rest])
            }
            Self::Append(first, second) => {
                Self::Append(first, Rc::unwrap_or_clone(second).append(right).into())
            }
            _ => Self::Append(self.into(), right.into()),
        }
    }

    fn is_empty(&self) -> bool {
        matches!(self, Self::Data { tag, .. } if tag == NIL || tag == NO_TEXT)
    }

    fn is_global(&self, name: &str) -> bool {
        matches!(self, Self::Global(own) if own == name)
    }
}

/// Moves `then` into each branch of a stuck `case` (a commuting conversion):
/// `(case x of A -> f) y` becomes `case x of A -> f y`.
fn inside<'a>(
    subject: Rc<Value<'a>>,
    mut branches: Vec<Branch<'a>>,
    then: impl Fn(Value<'a>) -> Value<'a> + Clone + 'a,
) -> Value<'a> {
    for branch in &mut branches {
        let body = branch.body.clone();
        let then = then.clone();
        branch.body = Rc::new(move |fields| then(body(fields)));
    }
    Value::Case(subject, branches)
}

fn concat_map<'a>(each: Value<'a>, list: Value<'a>) -> Value<'a> {
    match list {
        _ if list.is_empty() => list,
        Value::Data { tag, fields } if tag == CONS => {
            let first = each.clone().apply(fields[0].clone());
            first.append(concat_map(each, fields[1].clone()))
        }
        Value::Case(subject, branches) => {
            inside(subject, branches, move |own| concat_map(each.clone(), own))
        }
        _ => {
            let function = Value::Global(CONCAT_MAP.into()).apply(each);
            Value::Apply(function.into(), list.into())
        }
    }
}
