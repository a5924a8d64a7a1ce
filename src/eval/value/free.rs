//! Frees values in a loop, so that no depth of data overflows the stack.

use std::mem;
use std::rc::Rc;

use smallvec::SmallVec;

use super::{Closure, Data, Node, Value};

impl Value {
    /// The values inside, if nothing else refers to them.
    fn sole_parts(&mut self) -> Option<&mut [Value]> {
        Some(match self {
            Self::Cons(node) | Self::Pair(node) => &mut Rc::get_mut(node)?.parts,
            Self::Data(data) => &mut Rc::get_mut(data)?.fields,
            Self::Term(inside) => std::slice::from_mut(Rc::get_mut(inside)?),
            Self::Closure(closure) => &mut Rc::get_mut(closure)?.held,
            Self::Continuation(frozen) => &mut Rc::get_mut(frozen)?.values,
            _ => return None,
        })
    }
}

impl Drop for Data {
    fn drop(&mut self) {
        dismantle(&mut self.fields);
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        dismantle(&mut self.parts);
    }
}

impl Drop for Closure {
    fn drop(&mut self) {
        dismantle(&mut self.held);
    }
}

/// Frees values without recursion: each is emptied before it is dropped.
#[inline(always)]
pub fn dismantle(values: &mut [Value]) {
    for value in values.iter_mut().filter(|value| value.is_counted()) {
        if value.sole_parts().is_some() {
            dismantle_sole(mem::take(value))
        } else {
            value.set(Value::Unit)
        }
    }
}

fn dismantle_sole(mut next: Value) {
    let mut others = SmallVec::<[Value; 16]>::new();
    loop {
        // A list of plain items needs no bookkeeping.
        while let Value::Cons(node) = &mut next
            && let Some(Node {
                parts: [head, tail],
            }) = Rc::get_mut(node)
            && !head.is_counted()
        {
            let tail = mem::take(tail);
            next.set(tail);
        }
        let mut parts = next
            .sole_parts()
            .unwrap_or_default()
            .iter_mut()
            .filter(|part| part.is_counted())
            .map(mem::take);
        let first = parts.next();
        for part in parts {
            others.push(part);
        }
        let Some(part) = first.or_else(|| others.pop()) else {
            return;
        };
        next.set(part);
    }
}
