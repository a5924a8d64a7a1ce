//! The read-back (reification) half of normalisation by evaluation: from a `Value` to a `Term`.
//! A closure is read by applying it to a fresh variable. The eta laws then shorten the term.

use std::cell::Cell;

use super::value::{APPEND, CONCAT_MAP, CONS, NIL, Value};
use crate::haskell::tree::Name;

#[derive(Clone, PartialEq)]
pub enum Term {
    Variable(usize),
    Global(Name),
    Apply(Box<Term>, Box<Term>),
    /// A constructor or an operator, with all its operands.
    Data(Name, Vec<Term>),
    Lambda(Box<Arm>),
    Case(Box<Term>, Vec<Arm>),
}

/// `pattern -> body`
#[derive(Clone, PartialEq)]
pub struct Arm {
    pub pattern: Pattern,
    pub body: Term,
}

#[derive(Clone, PartialEq)]
pub enum Pattern {
    Variable(Variable),
    Data(Name, Vec<Pattern>),
}

#[derive(Clone, PartialEq)]
pub struct Variable {
    pub id: usize,
    pub hint: Name,
}

/// Reads values back. Each variable gets a fresh number, so that none is ever captured.
#[derive(Default)]
pub struct Reader {
    made: Cell<usize>,
}

impl Reader {
    pub fn variable(&self, hint: &Name) -> Variable {
        Variable {
            id: self.made.replace(self.made.get() + 1),
            hint: hint.clone(),
        }
    }

    pub fn read(&self, value: &Value) -> Term {
        match value {
            Value::Variable(id) => Term::Variable(*id),
            Value::Global(name) => Term::Global(name.clone()),
            Value::Apply(function, argument) => apply(self.read(function), self.read(argument)),
            Value::Append(left, right) => {
                Term::Data(APPEND.into(), vec![self.read(left), self.read(right)])
            }
            Value::Data { tag, fields } => {
                let fields = fields.iter().map(|field| self.read(field));
                Term::Data(tag.clone(), fields.collect())
            }
            Value::Function { hint, body } => {
                let parameter = self.variable(hint);
                let body = self.read(&body(Value::Variable(parameter.id)));
                lambda(parameter, body)
            }
            Value::Case(subject, branches) => {
                let mut arms = Vec::new();
                for branch in branches {
                    let hints = branch.hints.iter();
                    let variables: Vec<Variable> = hints.map(|hint| self.variable(hint)).collect();
                    let fields = variables.iter().map(|own| Value::Variable(own.id));
                    let body = self.read(&(branch.body)(fields.collect()));
                    let fields = variables.into_iter().map(Pattern::Variable);
                    let pattern = Pattern::Data(branch.tag.clone(), fields.collect());
                    arms.push(Arm { pattern, body });
                }
                case(self.read(subject), arms)
            }
        }
    }
}

impl Term {
    /// Calls `visit` on the term, and on every term inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&Term)) {
        visit(self);
        let parts: Vec<&Term> = match self {
            Term::Variable(_) | Term::Global(_) => Vec::new(),
            Term::Apply(function, argument) => vec![function, argument],
            Term::Data(_, fields) => fields.iter().collect(),
            Term::Lambda(arm) => vec![&arm.body],
            Term::Case(subject, arms) => {
                let bodies = arms.iter().map(|arm| &arm.body);
                [&**subject].into_iter().chain(bodies).collect()
            }
        };
        for part in parts {
            part.walk(visit);
        }
    }

    pub fn rename(&mut self, old: &str, new: &str) {
        let parts: Vec<&mut Term> = match self {
            Term::Global(name) if name == old => {
                *name = new.into();
                Vec::new()
            }
            Term::Variable(_) | Term::Global(_) => Vec::new(),
            Term::Apply(function, argument) => vec![function, argument],
            Term::Data(_, fields) => fields.iter_mut().collect(),
            Term::Lambda(arm) => vec![&mut arm.body],
            Term::Case(subject, arms) => {
                let bodies = arms.iter_mut().map(|arm| &mut arm.body);
                [&mut **subject].into_iter().chain(bodies).collect()
            }
        };
        for part in parts {
            part.rename(old, new);
        }
    }

    pub fn uses(&self, variable: &Variable) -> usize {
        let mut count = 0;
        self.walk(&mut |term| count += usize::from(term.is(variable)));
        count
    }

    pub fn is(&self, variable: &Variable) -> bool {
        *self == Term::Variable(variable.id)
    }

    /// The function at the head of a call, and its arguments.
    pub fn spine(&self) -> (&Term, Vec<&Term>) {
        let Term::Apply(function, last) = self else {
            return (self, Vec::new());
        };
        let (head, mut arguments) = function.spine();
        arguments.push(last);
        (head, arguments)
    }
}

impl Pattern {
    /// The pattern as an expression: the pattern `(a, s)` gives the term `(a, s)`.
    fn term(&self) -> Term {
        match self {
            Self::Variable(variable) => Term::Variable(variable.id),
            Self::Data(tag, fields) => {
                Term::Data(tag.clone(), fields.iter().map(Self::term).collect())
            }
        }
    }

    /// The variable that `term` is, if the pattern binds it.
    fn binder(&self, term: &Term) -> Option<&Variable> {
        match self {
            Self::Variable(variable) => term.is(variable).then_some(variable),
            Self::Data(_, fields) => fields.iter().find_map(|field| field.binder(term)),
        }
    }

    fn replacing(&self, variable: &Variable, by: &Self) -> Self {
        match self {
            Self::Variable(own) if own == variable => by.clone(),
            Self::Variable(_) => self.clone(),
            Self::Data(tag, fields) => {
                let fields = fields.iter().map(|field| field.replacing(variable, by));
                Self::Data(tag.clone(), fields.collect())
            }
        }
    }
}

impl Arm {
    /// Whether the body only rebuilds the pattern, as in `Left e -> Left e`.
    fn rebuilds(&self) -> bool {
        self.pattern.term() == self.body
    }

    /// `(a, s) -> case a of Left e -> b` is `(Left e, s) -> b`, and so for each inner arm.
    fn flattened(self) -> Vec<Arm> {
        if let Term::Case(subject, inner) = &self.body
            && let Some(variable) = self.pattern.binder(subject)
            && self.body.uses(variable) == 1
        {
            let joined = inner.iter().map(|arm| Arm {
                pattern: self.pattern.replacing(variable, &arm.pattern),
                body: arm.body.clone(),
            });
            return joined.flat_map(Arm::flattened).collect();
        }
        vec![self]
    }
}

/// `concatMap (\a -> [b])` is `map (\a -> b)`.
fn apply(function: Term, argument: Term) -> Term {
    if function == Term::Global(CONCAT_MAP.into())
        && let Term::Lambda(arm) = &argument
        && let Term::Data(tag, fields) = &arm.body
        && tag == CONS
        && fields[1] == Term::Data(NIL.into(), Vec::new())
    {
        let mut each = arm.clone();
        each.body = fields[0].clone();
        return apply(Term::Global("map".into()), Term::Lambda(each));
    }
    if let (Term::Global(name), [Term::Lambda(each)]) =
        (function.spine().0, &function.spine().1[..])
        && name == "map"
        && each.rebuilds()
    {
        return argument;
    }
    Term::Apply(function.into(), argument.into())
}

/// `\x -> f x` is `f`, and `\x -> case x of (a, b) -> c` is `\(a, b) -> c`.
fn lambda(parameter: Variable, mut body: Term) -> Term {
    if body.uses(&parameter) == 1 {
        if let Term::Apply(function, argument) = &body
            && argument.is(&parameter)
        {
            return (**function).clone();
        }
        if let Some(mut arm) = take_match(&parameter, &mut body) {
            arm.body = body;
            return Term::Lambda(arm.into());
        }
    }
    let pattern = Pattern::Variable(parameter);
    Term::Lambda(Box::new(Arm { pattern, body }))
}

/// Removes a `case` with one arm on `parameter`, if only lambdas come before it.
fn take_match(parameter: &Variable, term: &mut Term) -> Option<Arm> {
    match term {
        Term::Lambda(arm) => take_match(parameter, &mut arm.body),
        Term::Case(subject, arms) if subject.is(parameter) && arms.len() == 1 => {
            let arm = arms.pop()?;
            *term = arm.body.clone();
            Some(arm)
        }
        _ => None,
    }
}

/// Builds a `case`, with its eta law: `case m of (a, s) -> (a, s)` is `m`.
fn case(subject: Term, arms: Vec<Arm>) -> Term {
    if arms.iter().all(Arm::rebuilds) {
        subject
    } else {
        let arms = arms.into_iter().flat_map(Arm::flattened);
        Term::Case(subject.into(), arms.collect())
    }
}
