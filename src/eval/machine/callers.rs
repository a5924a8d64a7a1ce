//! The frames of the calls that wait for the current call, on the stack or frozen.
//!
//! To capture a continuation, the frames on the stack are frozen: moved to a linked list on the
//! heap. Returns thaw them (copy them back) one at a time. Continuations share the frames that are
//! frozen already, so capturing again or resuming takes no time in proportion to the depth.

use std::{iter, mem};

use crate::eval::code::Site;
use crate::eval::value::{Record, Value};

/// What the current call returns to.
pub struct Callers {
    /// The callers whose frames are on the stack, oldest first.
    pub waiting: Vec<Caller>,
    /// The frozen frames: the continuation that the oldest frame on the stack returns to.
    pub frozen: Value,
    /// The index in the stack of the first frame, just above the slots.
    pub floor: usize,
    /// The index of the latest `Op::Shift`, once any `shift` has run outside every `reset`.
    pub stray_shift: Option<u32>,
}

/// A waiting call: its return address, and the index in the stack where its frame begins.
#[derive(Clone, Copy)]
pub struct Caller {
    pub resume: u32,
    pub base: u32,
}

impl Callers {
    /// The return address of each caller, from the newest to the oldest.
    pub fn resumes(&self) -> impl Iterator<Item = u32> {
        let waiting = self.waiting.iter().rev().map(|caller| caller.resume);
        let frozen = iter::successors(self.frozen.as_frozen_frame(), |call| {
            call.caller().as_frozen_frame()
        });
        waiting.chain(frozen.map(|call| call.label))
    }

    /// Freezes all callers, and gives the continuation that the current call returns to. `stack`
    /// must end where the current frame begins.
    #[inline(never)]
    pub fn freeze(&mut self, stack: &[Value], sites: &[Site]) -> Value {
        let rest = mem::take(&mut self.frozen);
        self.frozen
            .set(frozen_onto(rest, &self.waiting, stack, sites));
        self.waiting.clear();
        self.frozen.clone()
    }

    /// Freezes the current frame too, and gives the continuation that goes on at `target` in it.
    /// `stack` must end after the last register in use.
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

    /// Replaces all frames on the stack by the first frame of `continuation`, and gives the
    /// instruction to go on at. The frame fits: it was on the stack once, and that never shrinks.
    #[inline(never)]
    pub fn thaw(&mut self, stack: &mut [Value], continuation: Value, value: Value) -> usize {
        let (resume, caller) = copy_back(&continuation, value, &mut stack[self.floor..]);
        self.waiting.clear();
        self.frozen.set(caller);
        continuation.release();
        resume as usize
    }
}

/// Freezes `callers` in front of the continuation `rest`, so that the newest is returned to first.
/// `stack` must end with the frame of the newest.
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

/// Copies the first frame of `continuation` into `registers`, followed by `value`, the result that
/// the frame waits for. Gives the frame's return address, and the rest of the continuation.
#[inline(always)]
pub fn copy_back(continuation: &Value, value: Value, registers: &mut [Value]) -> (u32, Value) {
    let call = continuation
        .as_frozen_frame()
        .expect("only a continuation is thawed");
    let (caller, saved) = call.caller_and_registers();
    for (register, saved) in registers.iter_mut().zip(saved) {
        register.set(saved.clone());
    }
    registers[saved.len()].set(value);
    (call.label, caller.clone())
}

/// The handler of the `try` around the call whose return address is `resume`.
pub fn handler_of(sites: &[Site], resume: u32) -> Option<u32> {
    sites[resume.checked_sub(1)? as usize].handler
}
