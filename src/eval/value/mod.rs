//! The values of a running program.
//!
//! Reference counting (`Rc`) frees them. Only a cell can change, so only a cycle through a cell is
//! never freed.

mod cell;
mod data;
mod free;
mod lists;
mod record;
mod spare;

use std::mem::{self, ManuallyDrop};
use std::rc::Rc;

use dashu_int::IBig;

pub use cell::{Cell, Heap};
pub use data::Tag;
pub use lists::Items;
pub use record::{Record, frozen_bytes};
use spare::Spare;

use super::error::RunError;

/// Each variant holds at most one integer or pointer: even a Double is kept as `Bits`. Rust then
/// passes a value in two CPU registers. Any other layout goes through memory, at half the speed.
#[derive(Clone, Default)]
pub enum Value {
    // The variants with an `Rc` come first, so that one comparison tells them from the rest.
    Cons(Rc<Node>),
    Pair(Rc<Node>),
    /// A constructor with its fields, or a tuple of more than two parts.
    Data(Rc<Record>),
    /// A function with its first few arguments. The variables that a lambda captures count as such.
    Closure(Rc<Record>),
    /// A linked list of frozen frames. See `Record::frozen`.
    Continuation(Rc<Record>),
    /// An integer that does not fit in an `Int`.
    Big(Rc<IBig>),
    /// A logic term: data that may contain a `Variable`.
    Term(Rc<Value>),
    /// A reference that `ref e` has made.
    Cell(Rc<Cell>),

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
    /// A reference such as `xP`, by the number of the slot that holds its value.
    Reference(usize),
    /// A logic variable, which is found only inside a `Term`.
    Variable(usize),
    /// A constructor without fields, by the number of its [`Tag`].
    Bare(usize),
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
#[derive(Default)]
pub struct Node {
    /// `ManuallyDrop`, because `free::dismantle` frees these values itself.
    pub parts: ManuallyDrop<[Value; 2]>,
}

thread_local! {
    static NODES: Spare<Node> = const { Spare::new() };
}

/// A node that holds `part(0)` and `part(1)`. It is allocated first, so that the parts go straight
/// into it: moving a value that has only just been written stalls the processor.
#[inline(always)]
fn new_node(mut part: impl FnMut(usize) -> Value) -> Rc<Node> {
    let mut node = NODES.with(Spare::take).unwrap_or_default();
    let cell = Rc::get_mut(&mut node).expect("nothing else has a new cell");
    cell.parts = ManuallyDrop::new([part(0), part(1)]);
    node
}

#[inline(always)]
fn node_of(parts: [Value; 2]) -> Rc<Node> {
    let mut parts = ManuallyDrop::new(parts);
    new_node(|index| mem::take(&mut parts[index]))
}

impl Value {
    pub fn cons(head: Value, tail: Value) -> Self {
        Self::Cons(node_of([head, tail]))
    }

    /// The list with the head `part(0)` and the tail `part(1)`.
    #[inline(always)]
    pub fn cons_by(part: impl FnMut(usize) -> Value) -> Self {
        Self::Cons(new_node(part))
    }

    pub fn pair(first: Value, second: Value) -> Self {
        Self::Pair(node_of([first, second]))
    }

    /// A closure of `function` that holds `value(0)`, ..., `value(count - 1)`.
    #[inline(never)]
    pub fn closure(function: u32, count: usize, value: impl FnMut(usize) -> Value) -> Self {
        Self::Closure(Record::new(function, count, value))
    }

    /// Partial application: a copy of `closure` that holds one more argument.
    #[inline(never)]
    pub fn extended(closure: &Record, argument: &Value) -> Self {
        let held = closure.values();
        let value = |index| held.get(index).unwrap_or(argument).clone();
        Self::Closure(Record::new(closure.label, held.len() + 1, value))
    }

    pub fn as_bool(&self) -> Result<bool, RunError> {
        match self {
            Self::True | Self::False => Ok(matches!(self, Self::True)),
            _ => Err(RunError::misuse("Boolean expected")),
        }
    }

    pub fn as_integer(&self) -> Result<IBig, RunError> {
        match self {
            Self::Int(small) => Ok(IBig::from(*small)),
            Self::Big(big) => Ok(IBig::clone(big)),
            Self::Double(_) => Err(RunError::misuse("Integer expected")),
            _ => Err(RunError::misuse("Number expected")),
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

    /// The first frozen frame, if this value is a continuation.
    pub fn as_frozen_frame(&self) -> Option<&Record> {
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
}
