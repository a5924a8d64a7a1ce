//! Counts references, and frees values in a loop, so that no depth of data overflows the stack.

use std::mem;
use std::rc::Rc;

use super::{Node, Value};

/// Runs `$counted` on the `Rc` in a value, if there is one. The arms compile to the same
/// instructions, and so need no table of jumps.
macro_rules! with_count {
    ($value:expr, $pointer:ident => $counted:expr, $other:pat => $plain:expr) => {
        match $value {
            Value::Big($pointer) => $counted,
            Value::Cons($pointer) | Value::Pair($pointer) => $counted,
            Value::Data($pointer) => $counted,
            Value::Term($pointer) => $counted,
            Value::Closure($pointer) => $counted,
            Value::Continuation($pointer) => $counted,
            $other => $plain,
        }
    };
}

impl Value {
    /// `clone`, in a few instructions. The derived one makes the inner loop a third slower.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        with_count!(self, pointer => mem::forget(pointer.clone()), _ => {});
        // SAFETY: all that a value can own is one `Rc`, and that has just counted the copy.
        unsafe { std::ptr::read(self) }
    }

    /// Assignment, which makes a call only if there is something to free.
    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        if with_count!(self, _pointer => false, _ => true) {
            mem::forget(mem::replace(self, value));
        } else if let Some(last) = mem::replace(self, value).let_go() {
            free(last);
        }
    }

    /// Drops a value, unless it is the last that refers to something. That it gives back.
    #[inline(always)]
    fn let_go(self) -> Option<Value> {
        if with_count!(&self, pointer => Rc::strong_count(pointer) == 1, _ => false) {
            return Some(self);
        }
        with_count!(self, pointer => drop(pointer), plain => mem::forget(plain));
        None
    }
}

impl Drop for Node {
    #[inline(always)]
    fn drop(&mut self) {
        dismantle(&mut *self.parts);
    }
}

/// Frees values without recursion, and leaves `()` in their place.
#[inline(always)]
pub fn dismantle(values: &mut [Value]) {
    for value in values {
        value.set(Value::Unit);
    }
}

/// Each value is emptied before it is dropped, and what only it held is freed afterwards.
#[inline(never)]
fn free(value: Value) {
    let mut orphans = Orphans {
        next: Some(value),
        others: Vec::new(),
    };
    while let Some(value) = orphans.next.take().or_else(|| orphans.others.pop()) {
        match value {
            Value::Cons(node) | Value::Pair(node) => orphans.adopt(node, |own| &mut *own.parts),
            Value::Data(data) => orphans.adopt(data, |own| &mut own.fields),
            Value::Term(inside) => orphans.adopt(inside, std::slice::from_mut),
            Value::Closure(closure) => orphans.adopt(closure, |own| &mut own.held),
            Value::Continuation(call) => orphans.adopt(call, |own| &mut own.values),
            other => drop(other),
        }
    }
}

/// The values that wait to be freed. For a list of plain items, `others` is never allocated.
struct Orphans {
    next: Option<Value>,
    others: Vec<Value>,
}

impl Orphans {
    #[inline(always)]
    fn adopt<T>(&mut self, mut owner: Rc<T>, parts: impl FnOnce(&mut T) -> &mut [Value]) {
        for part in Rc::get_mut(&mut owner).map(parts).unwrap_or_default() {
            if let Some(last) = mem::take(part).let_go()
                && let Some(earlier) = self.next.replace(last)
            {
                self.others.push(earlier);
            }
        }
    }
}
