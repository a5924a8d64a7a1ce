//! Counts references, and frees values in a loop, so that no depth of data overflows the stack.

use std::mem::{self, ManuallyDrop};
use std::rc::Rc;

use super::{Node, Value};

impl Value {
    #[inline(always)]
    fn is_counted(&self) -> bool {
        use Value::*;
        matches!(
            self,
            Cons(_) | Pair(_) | Data(_) | Closure(_) | Continuation(_) | Big(_) | Term(_)
        )
    }

    /// `clone` in a few instructions, where the derived one goes through a table of jumps.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        #[cold]
        #[inline(never)]
        fn count_other(value: &Value) {
            mem::forget(value.clone());
        }
        if self.is_counted() {
            match self {
                Self::Cons(node) | Self::Pair(node) => mem::forget(node.clone()),
                Self::Data(record) | Self::Closure(record) | Self::Continuation(record) => {
                    mem::forget(record.clone())
                }
                other => count_other(other),
            }
        }
        // SAFETY: all that a value can own is one `Rc`, and that has just counted the copy.
        unsafe { std::ptr::read(self) }
    }

    /// Assignment, which makes a call only if there may be something to free.
    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        if !self.is_counted() {
            mem::forget(mem::replace(self, value));
        } else if let Some(last) = mem::replace(self, value).let_go() {
            free(last);
        }
    }

    /// Drops a counted value if something else has it too, and otherwise gives it back.
    #[inline(always)]
    fn let_go(self) -> Option<Value> {
        let is_shared = match &self {
            Self::Cons(node) | Self::Pair(node) => Rc::strong_count(node) > 1,
            Self::Data(record) | Self::Closure(record) | Self::Continuation(record) => {
                Rc::strong_count(record) > 1
            }
            _ => false,
        };
        if !is_shared {
            return Some(self);
        }
        match self {
            Self::Cons(node) | Self::Pair(node) => drop(node),
            Self::Data(record) | Self::Closure(record) | Self::Continuation(record) => drop(record),
            other => mem::forget(other),
        }
        None
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        dismantle(&mut *self.parts);
    }
}

/// Frees values without recursion, and leaves `()` in their place.
#[inline(never)]
pub fn dismantle(values: &mut [Value]) {
    for value in values {
        value.set(Value::Unit);
    }
}

/// Each value is emptied before it is dropped, and what only it held is freed afterwards.
#[inline(never)]
fn free(mut value: Value) {
    let mut others = Vec::new();
    loop {
        let mut next = None;
        match value {
            Value::Cons(node) | Value::Pair(node) => {
                if let Some(node) = Rc::into_inner(node) {
                    let mut node = ManuallyDrop::new(node);
                    next = orphans(&mut *node.parts, &mut others);
                }
            }
            Value::Data(mut record)
            | Value::Closure(mut record)
            | Value::Continuation(mut record) => {
                if let Some(record) = Rc::get_mut(&mut record) {
                    next = orphans(record.values_mut(), &mut others);
                    record.mark_empty();
                }
            }
            Value::Term(inside) => next = Rc::into_inner(inside),
            other => drop(other),
        }
        let Some(next) = next.or_else(|| others.pop()) else {
            return;
        };
        value = next;
    }
}

/// Lets go of `parts`. Of those that nothing else has, it gives one, and adds the rest to `others`.
#[inline(always)]
fn orphans(parts: &mut [Value], others: &mut Vec<Value>) -> Option<Value> {
    let mut found = None;
    for part in parts {
        if part.is_counted()
            && let Some(last) = mem::take(part).let_go()
            && let Some(earlier) = found.replace(last)
        {
            others.push(earlier);
        }
    }
    found
}
