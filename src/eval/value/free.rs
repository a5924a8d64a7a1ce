//! Reference counting: copies values, and frees them without overflowing Rust's stack on deep data.

use std::mem::{self, ManuallyDrop};
use std::rc::Rc;

use super::record::RECORDS;
use super::{Cell, NODES, Node, Record, Value};

/// How deep freeing may recurse. Deeper data is freed by `free_in_a_loop`, which is slower.
const LEVELS: usize = 32;

impl Value {
    /// Whether the value holds an `Rc`. One that was left out here would never be freed.
    #[inline(always)]
    #[deny(clippy::wildcard_enum_match_arm)]
    fn is_counted(&self) -> bool {
        use Value::*;
        match self {
            Cons(_) | Pair(_) | Data(_) | Closure(_) | Continuation(_) | Big(_) => true,
            Term(_) | Cell(_) => true,
            Unit | False | True | Nil | EmptyString => false,
            Int(_) | Double(_) | Char(_) | Reference(_) | Variable(_) | Bare(_) => false,
        }
    }

    /// A quicker `*self = value`, which calls no destructor unless the old value holds an `Rc`.
    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        if self.is_counted() {
            mem::replace(self, value).release();
        } else {
            mem::forget(mem::replace(self, value));
        }
    }

    /// A quicker `drop`. The common case, which only lowers a reference count, is inlined.
    #[inline(always)]
    pub fn release(self) {
        self.release_within(LEVELS);
    }

    #[inline(always)]
    fn release_within(self, levels: usize) {
        match self {
            Self::Cons(node) | Self::Pair(node) => match Rc::strong_count(&node) {
                1 => free_nodes(node, levels),
                _ => drop(node),
            },
            Self::Data(record) | Self::Closure(record) | Self::Continuation(record) => {
                match Rc::strong_count(&record) {
                    1 => free_record(record, levels),
                    _ => drop(record),
                }
            }
            other => free_in_a_loop(other),
        }
    }

    /// The parts of this value, if it is their only owner. The match has no `_`, because a variant
    /// that was left out would be freed by recursion, however deep.
    #[deny(clippy::wildcard_enum_match_arm)]
    fn sole_parts(&mut self) -> Option<&mut [Value]> {
        use Value::*;
        Some(match self {
            Cons(node) | Pair(node) => &mut *Rc::get_mut(node)?.parts,
            Data(record) | Closure(record) | Continuation(record) => {
                Rc::get_mut(record)?.values_mut()
            }
            Term(inside) => std::slice::from_mut(Rc::get_mut(inside)?),
            Cell(cell) => std::slice::from_mut(Rc::get_mut(cell)?.content.get_mut()),
            Unit | False | True | Nil | EmptyString => return None,
            Big(_) | Int(_) | Double(_) | Char(_) => return None,
            Reference(_) | Variable(_) | Bare(_) => return None,
        })
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        dismantle(&mut *self.parts);
    }
}

impl Drop for Cell {
    fn drop(&mut self) {
        dismantle(std::slice::from_mut(self.content.get_mut()));
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        dismantle(self.values_mut());
        self.clear();
    }
}

/// Releases each value that holds an `Rc`, and leaves `()` in its place.
#[inline(never)]
pub fn dismantle(values: &mut [Value]) {
    for value in values.iter_mut().filter(|value| value.is_counted()) {
        mem::take(value).release();
    }
}

#[inline(always)]
fn release_part(part: &mut Value, levels: usize) {
    if !part.is_counted() {
        return;
    }
    match levels.checked_sub(1) {
        Some(levels) => mem::take(part).release_within(levels),
        None => free_in_a_loop(mem::take(part)),
    }
}

/// Frees the nodes of a list in a loop, up to the first node that is shared.
#[cold]
#[inline(never)]
fn free_nodes(mut node: Rc<Node>, levels: usize) {
    let recycle = |node| NODES.with(|spare| spare.keep(node));
    while let Some(cell) = Rc::get_mut(&mut node) {
        let [head, tail] = &mut *cell.parts;
        release_part(head, levels);
        match mem::take(tail) {
            Value::Cons(rest) => recycle(mem::replace(&mut node, rest)),
            end => {
                recycle(node);
                return release_part(&mut ManuallyDrop::new(end), levels);
            }
        }
    }
}

#[cold]
#[inline(never)]
fn free_record(mut record: Rc<Record>, levels: usize) {
    let last = Rc::get_mut(&mut record).expect("nothing else has the record");
    for value in last.values_mut() {
        release_part(value, levels);
    }
    last.clear();
    RECORDS.with(|spare| spare.keep(record));
}

/// Frees a value with a work list. Parts are moved out before each drop, so no drop recurses.
#[cold]
#[inline(never)]
fn free_in_a_loop(value: Value) {
    let mut next = Some(value);
    let mut others = Vec::new();
    while let Some(mut value) = next.take().or_else(|| others.pop()) {
        for part in value.sole_parts().unwrap_or_default() {
            if part.is_counted() {
                others.extend(next.replace(mem::take(part)));
            }
        }
    }
}
