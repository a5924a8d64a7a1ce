//! The calls that wait for the current one, on the stack or frozen.
//!
//! To capture a continuation, the calls on the stack are frozen into a list on the heap. A return
//! thaws them one at a time. So each call is frozen once, however many continuations share it, and
//! neither capturing nor resuming takes time in proportion to the depth.

use std::{iter, mem};

use crate::eval::code::Site;
use crate::eval::value::{Record, Value};

/// What the current call returns to.
pub struct Callers {
    /// Those whose registers are on the stack, oldest first.
    pub waiting: Vec<Caller>,
    /// The continuation of the oldest call on the stack.
    pub frozen: Value,
    /// Where the stack begins.
    pub floor: usize,
    /// The latest `shift`, once one has been outside every `reset`.
    pub stray_shift: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct Caller {
    pub resume: u32,
    pub base: u32,
}

impl Callers {
    /// Where each goes on, from the newest to the oldest.
    pub fn resumes(&self) -> impl Iterator<Item = u32> {
        let waiting = self.waiting.iter().rev().map(|caller| caller.resume);
        let frozen = iter::successors(self.frozen.as_call(), |call| call.caller().as_call());
        waiting.chain(frozen.map(|call| call.label))
    }

    /// The continuation of the current call. `stack` ends where the registers of that begin.
    #[inline(never)]
    pub fn freeze(&mut self, stack: &[Value], sites: &[Site]) -> Value {
        let rest = mem::take(&mut self.frozen);
        self.frozen
            .set(frozen_onto(rest, &self.waiting, stack, sites));
        self.waiting.clear();
        self.frozen.copy()
    }

    /// The continuation that goes on at `target` in the current call. `stack` ends with its registers.
    #[inline(never)]
    pub fn capture(&mut self, stack: &[Value], base: usize, target: u32, sites: &[Site]) -> Value {
        let live = &sites[target as usize].live;
        Record::frozen(
            target,
            &stack[base..],
            live,
            self.freeze(&stack[..base], sites),
        )
    }

    /// Drops the stack, and puts the first call of `continuation` at its floor. Tells where the call
    /// goes on. The stack never shrinks, and the call has been on it before, so there is room.
    #[inline(never)]
    pub fn thaw(&mut self, stack: &mut [Value], continuation: Value, value: Value) -> usize {
        let (resume, caller) = copy_back(&continuation, value, &mut stack[self.floor..]);
        self.waiting.clear();
        self.frozen.set(caller);
        continuation.release();
        resume as usize
    }
}

/// The continuation that returns to `callers`, newest first, and then to `rest`. `stack` ends with
/// the registers of the newest.
#[inline(always)]
pub fn frozen_onto(mut rest: Value, callers: &[Caller], stack: &[Value], sites: &[Site]) -> Value {
    for (index, caller) in callers.iter().enumerate() {
        let callee = callers.get(index + 1);
        let end = callee.map_or(stack.len(), |callee| callee.base as usize);
        let kept = &sites[caller.resume as usize].kept;
        let registers = &stack[caller.base as usize..end];
        rest = Record::frozen(caller.resume, registers, kept, rest);
    }
    rest
}

/// Gives the first call of `continuation` its registers, and `value` as what it was waiting for.
/// Tells where it goes on, and what it returns to.
#[inline(always)]
pub fn copy_back(continuation: &Value, value: Value, registers: &mut [Value]) -> (u32, Value) {
    let call = continuation
        .as_call()
        .expect("only a continuation is thawed");
    let (caller, saved) = call.caller_and_registers();
    for (register, saved) in registers.iter_mut().zip(saved) {
        register.set(saved.copy());
    }
    registers[saved.len()].set(value);
    (call.label, caller.copy())
}

/// The handler around the call that returns to `resume`.
pub fn handler_of(sites: &[Site], resume: u32) -> Option<u32> {
    sites[resume.checked_sub(1)? as usize].handler
}
