//! Logic variables and unification. A `Value::Term` holds plain data, in which any part may be a
//! `Value::Variable`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::error::RunError;
use super::value::Value;
use crate::support::limits::deeper;

/// A substitution: what the variables are bound to in one branch of the search. It is persistent,
/// so a choice point can keep a copy cheaply.
#[derive(Clone, Default)]
pub struct Bindings {
    made: usize,
    root: Option<Rc<Tree>>,
}

/// A trie: the digits of a variable's number, lowest first, are the path to its value. The numbers
/// are dense, so this takes less than half the work of a general persistent map.
#[derive(Clone, Default)]
struct Tree {
    value: Option<Value>,
    branches: [Option<Rc<Tree>>; RADIX],
}

const RADIX: usize = 8;

fn path(variable: usize) -> impl Iterator<Item = usize> {
    let shorter = |rest: &usize| Some(rest / RADIX);
    std::iter::successors(Some(variable), shorter)
        .take_while(|&rest| rest > 0)
        .map(|rest| rest % RADIX)
}

impl Bindings {
    pub fn fresh(&mut self) -> Value {
        self.made += 1;
        Value::Variable(self.made - 1)
    }

    /// Follows bindings until `term` is an unbound variable, or not a variable at all.
    fn walk<'v>(&'v self, mut term: &'v Value) -> &'v Value {
        let look_up = |variable| {
            path(variable).try_fold(self.root.as_ref()?, |tree, digit| {
                tree.branches[digit].as_ref()
            })
        };
        while let Value::Variable(variable) = *term
            && let Some(value) = look_up(variable).and_then(|tree| tree.value.as_ref())
        {
            term = value;
        }
        term
    }

    fn bind(&mut self, variable: usize, term: Value) {
        let mut tree = Rc::make_mut(self.root.get_or_insert_default());
        for digit in path(variable) {
            tree = Rc::make_mut(tree.branches[digit].get_or_insert_default());
        }
        tree.value = Some(term);
    }

    fn occurs(&self, variable: usize, term: &Value) -> bool {
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            match self.walk(term) {
                Value::Variable(other) if *other == variable => return true,
                other => pending.extend(other.parts()),
            }
        }
        false
    }

    /// Binds variables to make the terms equal, with an occurs check, and tells whether it could.
    /// After a failure some bindings may remain, so the caller must backtrack.
    pub fn unify(&mut self, left: &Value, right: &Value) -> bool {
        let mut pending = vec![(left.clone(), right.clone())];
        while let Some((left, right)) = pending.pop() {
            match (self.walk(&left), self.walk(&right)) {
                (a, b) if !a.parts().is_empty() && a.tag() == b.tag() => {
                    pending.extend(
                        a.parts()
                            .iter()
                            .cloned()
                            .zip(b.parts().iter().cloned())
                            .rev(),
                    );
                }
                (a, b) if is_same_atom(a, b) => {}
                (&Value::Variable(variable), term) | (term, &Value::Variable(variable))
                    if !self.occurs(variable, term) =>
                {
                    self.bind(variable, term.clone());
                }
                _ => return false,
            }
        }
        true
    }

    /// Applies the substitution to an answer, and renames the unbound variables `_0`, `_1`, ...
    pub fn reify(&self, answer: &Value) -> Value {
        self.reifier(usize::MAX).reify(answer)
    }

    /// A reifier that resolves only the first `limit` parts of each value, for a brief look at it.
    pub fn reifier(&self, limit: usize) -> Reifier<'_> {
        Reifier {
            bindings: self,
            numbers: FxHashMap::default(),
            limit,
            parts_left: limit,
        }
    }
}

/// Replaces each bound variable by its value, and renumbers the unbound variables from 0. A
/// variable gets the same number in all the values that one reifier is given.
pub struct Reifier<'a> {
    bindings: &'a Bindings,
    numbers: FxHashMap<usize, usize>,
    limit: usize,
    parts_left: usize,
}

impl Reifier<'_> {
    pub fn reify(&mut self, value: &Value) -> Value {
        if self.bindings.made == 0 {
            return value.clone();
        }
        self.parts_left = self.limit;
        self.resolved(value)
    }

    fn resolved(&mut self, value: &Value) -> Value {
        if self.parts_left == 0 {
            return value.clone();
        }
        self.parts_left -= 1;
        let Self {
            bindings, limit, ..
        } = *self;
        let mut heads = Vec::new();
        let mut rest = bindings.walk(value);
        let mut part = |value: &Value| deeper(|| self.resolved(value));
        while let Value::Cons(node) = rest
            && heads.len() < limit
        {
            heads.push(part(&node.parts[0]));
            rest = bindings.walk(&node.parts[1]);
        }
        let end = match rest {
            Value::Pair(_) | Value::Data(_) => {
                let mut parts: Vec<Value> = rest.parts().iter().map(part).collect();
                Value::construct(rest.tag(), &mut parts)
            }
            Value::Term(inside) => Value::Term(Rc::new(part(inside))),
            Value::Variable(variable) => {
                let next = self.numbers.len();
                Value::Variable(*self.numbers.entry(*variable).or_insert(next))
            }
            other => other.clone(),
        };
        Value::list(heads.into_iter(), end)
    }
}

fn is_same_atom(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Unit, Value::Unit)
        | (Value::Nil | Value::EmptyString, Value::Nil | Value::EmptyString) => true,
        (Value::Variable(a), Value::Variable(b)) => a == b,
        (Value::Char(a), Value::Char(b)) => a == b,
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::Big(a), Value::Big(b)) => a == b,
        (Value::Double(a), Value::Double(b)) => a.get() == b.get(),
        (Value::True, Value::True) | (Value::False, Value::False) => true,
        _ => false,
    }
}

/// Converts `value` to the data inside a `Value::Term`. Functions and constructors are refused.
pub fn term_of(value: &Value) -> Result<Value, RunError> {
    let part = |value: &Value| deeper(|| term_of(value));
    Ok(match value {
        Value::Cons(_) => {
            let items: Vec<Value> = value.items().map(part).collect::<Result<_, _>>()?;
            Value::list(items.into_iter(), Value::Nil)
        }
        Value::Pair(node) => Value::pair(part(&node.parts[0])?, part(&node.parts[1])?),
        Value::Term(inside) => Value::clone(inside),
        Value::Bare(_) | Value::Data(_) | Value::Closure(_) | Value::Continuation(_) => {
            return Err(RunError::misuse("Term expected"));
        }
        other => other.clone(),
    })
}
