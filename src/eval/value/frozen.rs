//! Calls that have been moved off the stack, of which continuations are made.

use std::cell::Cell;
use std::rc::Rc;

use super::{Value, Values};

/// A call that has been moved off the stack, so that it can be resumed any number of times.
pub struct Frozen {
    pub resume: u32,
    /// Its registers, and last the continuation that it returns to.
    pub(super) values: Values,
}

thread_local! {
    static FROZEN_BYTES: Cell<usize> = const { Cell::new(0) };
}

impl Frozen {
    /// A continuation, which has `()` for each register that is not live.
    #[inline(always)]
    pub fn continuation(
        resume: u32,
        registers: &[Value],
        is_live: impl Fn(usize) -> bool,
        caller: Value,
    ) -> Value {
        let living = |index: usize| match registers.get(index) {
            Some(register) if is_live(index) => register.copy(),
            _ => Value::Unit,
        };
        let mut values = Values::from_fn(registers.len() + 1, living);
        values[registers.len()].set(caller);
        let call = Self { resume, values };
        FROZEN_BYTES.set(FROZEN_BYTES.get() + call.bytes());
        Value::Continuation(Rc::new(call))
    }

    pub fn registers(&self) -> &[Value] {
        &self.values[..self.values.len() - 1]
    }

    pub fn caller(&self) -> &Value {
        &self.values[self.values.len() - 1]
    }

    /// The memory that all frozen calls take, which counts as recursion.
    pub fn total_bytes() -> usize {
        FROZEN_BYTES.get()
    }

    fn bytes(&self) -> usize {
        const COUNTS: usize = 2 * size_of::<usize>();
        COUNTS + size_of::<Self>() + self.values.spilled_bytes()
    }
}

impl Drop for Frozen {
    fn drop(&mut self) {
        FROZEN_BYTES.set(FROZEN_BYTES.get() - self.bytes());
    }
}
