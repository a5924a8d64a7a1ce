//! Logic variables. Inside a `Value::Term` is plain data, in which a `Variable` may stand anywhere.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::error::RunError;
use super::value::Value;
use crate::support::limits::deeper;

/// What the variables stand for along one way through the search. A copy shares its tree.
#[derive(Clone, Default)]
pub struct Bindings {
    made: usize,
    root: Option<Rc<Tree>>,
}

/// The digits of a variable's number, lowest first, are the path to its value. The numbers are
/// dense, so this takes less than half the work of a general persistent map.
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

    /// Follows bound variables.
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

    /// Tells whether the terms can be made equal. If not, the bindings are of no further use.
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

    /// Resolves the terms in an answer, and numbers the variables that are left from 0.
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

/// Puts in place of each bound variable what it stands for. An unbound one has the same number in
/// all the values that one reifier is given.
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

/// The inside of the term that `value` becomes.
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
