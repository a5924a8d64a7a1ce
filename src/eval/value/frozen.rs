//! Calls that have been moved off the stack, of which continuations are made.

use std::cell::Cell;
use std::rc::Rc;

use smallvec::SmallVec;

use super::Value;
use super::free::dismantle;

/// A call that has been moved off the stack, so that it can be resumed any number of times.
pub struct Frozen {
    pub resume: u32,
    /// Its registers, and last the continuation that it returns to.
    pub(super) values: SmallVec<[Value; 4]>,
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
        let mut values = match registers.len() {
            count @ ..4 => SmallVec::from_buf_and_len(
                [living(0), living(1), living(2), Value::Unit],
                count + 1,
            ),
            count => (0..count + 1).map(living).collect(),
        };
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
        COUNTS
            + size_of::<Self>()
            + if self.values.spilled() {
                size_of_val(&*self.values)
            } else {
                0
            }
    }
}

impl Drop for Frozen {
    fn drop(&mut self) {
        FROZEN_BYTES.set(FROZEN_BYTES.get() - self.bytes());
        dismantle(&mut self.values);
    }
}
