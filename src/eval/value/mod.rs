//! The values of a running program. None is ever changed, so counting references frees them all.

mod data;
mod free;
mod frozen;
mod lists;

use std::mem;
use std::rc::Rc;

use dashu_int::IBig;
use smallvec::SmallVec;

pub use data::{Data, Tag};
pub use frozen::Frozen;
pub use lists::Items;

use super::error::RunError;

/// Every payload is one integer or pointer of a machine word. Rust then passes a value in two
/// registers, where with any other layout it copies it through memory, at half the speed.
#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Unit,
    False,
    True,
    Int(i64),
    Double(Bits),
    Char(u64),
    Nil,
    /// The empty list, where its type makes `show` write it as `""`.
    EmptyString,
    /// With its slot.
    Reference(usize),
    /// A logic variable, which is found only inside a `Term`.
    Variable(usize),
    /// A constructor without fields, by the number of its [`Tag`].
    Bare(usize),
    /// Never one that fits an `Int`.
    Big(Rc<IBig>),
    Cons(Rc<Node>),
    Pair(Rc<Node>),
    Data(Rc<Data>),
    Term(Rc<Value>),
    Closure(Rc<Closure>),
    Continuation(Rc<Frozen>),
}

#[derive(Clone, Copy)]
pub struct Bits(u64);

impl Bits {
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Double(Bits(number.to_bits()))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

/// A pair, or the head and the tail of a list.
pub struct Node {
    pub parts: [Value; 2],
}

/// A function with its first few arguments. The variables that a lambda captures are such arguments.
pub struct Closure {
    pub function: u32,
    pub held: SmallVec<[Value; 4]>,
}

impl Value {
    #[inline(always)]
    pub fn cons(head: Value, tail: Value) -> Self {
        Self::Cons(Rc::new(Node {
            parts: [head, tail],
        }))
    }

    pub fn pair(first: Value, second: Value) -> Self {
        Self::Pair(Rc::new(Node {
            parts: [first, second],
        }))
    }

    /// `values` must know its length.
    #[inline(never)]
    pub fn closure(function: u32, mut values: impl Iterator<Item = Value>) -> Self {
        let held = match values.size_hint() {
            (count @ ..=4, _) => {
                let inline = std::array::from_fn(|_| values.next().unwrap_or_default());
                SmallVec::from_buf_and_len(inline, count)
            }
            _ => values.collect(),
        };
        Self::Closure(Rc::new(Closure { function, held }))
    }

    pub fn as_bool(&self) -> Result<bool, RunError> {
        match self {
            Self::True | Self::False => Ok(matches!(self, Self::True)),
            _ => Err(RunError::misuse("Boolean expected")),
        }
    }

    pub fn as_char(&self) -> Result<u32, RunError> {
        if let Self::Char(code) = self {
            Ok(*code as u32)
        } else {
            Err(RunError::misuse("Character expected"))
        }
    }

    pub fn as_list(&self) -> Result<Items<'_>, RunError> {
        let is_list = matches!(self, Self::Cons(_) | Self::Nil | Self::EmptyString);
        if is_list {
            Ok(self.items())
        } else {
            Err(RunError::misuse("List expected"))
        }
    }

    pub fn as_pair(&self) -> Result<&[Value; 2], RunError> {
        if let Self::Pair(node) = self {
            Ok(&node.parts)
        } else {
            Err(RunError::misuse("Pair expected"))
        }
    }

    /// The first call of a continuation.
    pub fn as_call(&self) -> Option<&Frozen> {
        if let Self::Continuation(call) = self {
            Some(call)
        } else {
            None
        }
    }

    pub fn as_slot(&self) -> Result<usize, RunError> {
        if let Self::Reference(slot) = self {
            Ok(*slot)
        } else {
            Err(RunError::misuse("Reference expected"))
        }
    }

    pub fn as_term(&self) -> Result<&Value, RunError> {
        if let Self::Term(inside) = self {
            Ok(inside)
        } else {
            Err(RunError::misuse("Term expected"))
        }
    }

    #[inline(always)]
    fn is_counted(&self) -> bool {
        use Value::*;
        matches!(
            self,
            Big(_) | Cons(_) | Pair(_) | Data(_) | Term(_) | Closure(_) | Continuation(_)
        )
    }

    /// `clone`, with the commonest cases in line. The rest would make each use a jump table.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        match self {
            Self::Int(number) => Self::Int(*number),
            Self::Cons(node) => Self::Cons(node.clone()),
            Self::Data(data) => Self::Data(data.clone()),
            Self::Closure(closure) => Self::Closure(closure.clone()),
            other => other.copy_other(),
        }
    }

    #[inline(never)]
    fn copy_other(&self) -> Self {
        match self {
            Self::Continuation(call) => Self::Continuation(call.clone()),
            Self::Bare(tag) => Self::Bare(*tag),
            Self::Unit => Self::Unit,
            other => other.clone(),
        }
    }

    /// Assignment, without a call to the destructor where there is nothing to free.
    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        let old = mem::replace(self, value);
        if old.is_counted() {
            old.release()
        } else {
            mem::forget(old)
        }
    }

    #[inline(always)]
    fn release(self) {
        #[inline(never)]
        fn release_other(_: Value) {}
        match self {
            Self::Cons(node) => drop(node),
            Self::Data(data) => drop(data),
            Self::Closure(closure) => drop(closure),
            other => release_other(other),
        }
    }
}
