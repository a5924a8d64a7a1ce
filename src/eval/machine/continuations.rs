//! Continuations, errors and choices.
//!
//! To capture a continuation, the calls on the stack are frozen into a list on the heap. A return
//! thaws them one at a time. So each call is frozen once, however many continuations share it, and
//! neither capturing nor resuming takes time in proportion to the depth.

use std::mem;

use super::Machine;
use crate::dialect::Named;
use crate::eval::Fault;
use crate::eval::code::Site;
use crate::eval::value::{Frozen, Value};

/// What the current call returns to.
pub struct Callers {
    /// Those whose registers are on the stack, oldest first.
    pub waiting: Vec<Caller>,
    /// The continuation of the oldest call on the stack.
    pub frozen: Value,
    /// Where the stack begins.
    pub floor: usize,
}

#[derive(Clone, Copy)]
pub struct Caller {
    pub resume: u32,
    pub base: u32,
}

impl Callers {
    /// The continuation of the current call. `stack` ends where the registers of that begin.
    #[inline(never)]
    pub fn freeze(&mut self, stack: &[Value], sites: &[Site]) -> Value {
        for (index, caller) in self.waiting.iter().enumerate() {
            let end = self.waiting.get(index + 1).map_or(stack.len(), |callee| callee.base as usize);
            let after_return = &sites[caller.resume as usize].live;
            let after_error = handler_of(sites, caller.resume).map(|handler| &sites[handler as usize].live);
            let call = Frozen::continuation(
                caller.resume,
                &stack[caller.base as usize..end],
                |register| {
                    after_return.contains(register) || after_error.is_some_and(|live| live.contains(register))
                },
                mem::take(&mut self.frozen),
            );
            self.frozen.set(call);
        }
        self.waiting.clear();
        self.frozen.copy()
    }

    /// The continuation that goes on at `target` in the current call. `stack` ends with its registers.
    #[inline(never)]
    pub fn capture(&mut self, stack: &[Value], base: usize, target: u32, sites: &[Site]) -> Value {
        let live = &sites[target as usize].live;
        Frozen::continuation(
            target,
            &stack[base..],
            |register| live.contains(register),
            self.freeze(&stack[..base], sites),
        )
    }

    /// Drops the stack, and puts the first call of `continuation` at its floor, with `value` as
    /// what that was waiting for. Tells where the call goes on.
    #[inline(never)]
    pub fn thaw(&mut self, stack: &mut [Value], continuation: Value, value: Value) -> usize {
        let Value::Continuation(call) = continuation else { unreachable!("only a continuation is thawed") };
        // The stack never shrinks, and this call has been on it before, so there is room.
        let (registers, saved) = (&mut stack[self.floor..], call.registers());
        registers.iter_mut().zip(saved).for_each(|(register, saved)| register.set(saved.copy()));
        registers[saved.len()].set(value);
        self.waiting.clear();
        self.frozen.set(call.caller().copy());
        call.resume as usize
    }
}

impl Machine<'_, '_> {
    fn resume(&mut self, continuation: Value) {
        (self.pc, self.base) =
            (self.callers.thaw(&mut self.stack, continuation, Value::Unit), self.callers.floor);
    }

    /// Goes to the nearest handler. Tells whether there is one.
    pub(super) fn unwind(&mut self) -> bool {
        let sites = &self.compiler.code.sites;
        let mut handler = sites[self.pc].handler;
        while handler.is_none()
            && let Some(caller) = self.callers.waiting.pop()
        {
            (handler, self.base) = (handler_of(sites, caller.resume), caller.base as usize);
        }
        let mut continuation = &self.callers.frozen;
        while handler.is_none()
            && let Value::Continuation(call) = continuation
        {
            handler = handler_of(sites, call.resume);
            if handler.is_some() {
                self.resume(continuation.clone());
                break;
            }
            continuation = call.caller();
        }
        handler.map(|handler| self.pc = handler as usize).is_some()
    }

    pub(super) fn fork(&mut self, at: u32, target: u32) -> Result<(), Fault> {
        self.check_limit(self.base)?;
        let (stack, sites) = (&self.stack[..self.base + at as usize], &self.compiler.code.sites);
        let mut choice =
            |target: u32| (self.callers.capture(stack, self.base, target, sites), self.bindings.clone());
        if !self.checked.dialect.is(Named::Logic) {
            self.choices.push_front(choice(target));
            return Ok(());
        }
        // Breadth first: both ways wait behind all others, and this one gives up its turn.
        self.choices.extend([self.pc as u32 + 1, target].map(choice));
        Err(Fault::FAILURE)
    }

    /// Takes up the next way through the program. Tells whether there is one.
    pub fn backtrack(&mut self) -> bool {
        let Some((continuation, bindings)) = self.choices.pop_front() else { return false };
        self.bindings = bindings;
        self.resume(continuation);
        true
    }
}

/// The handler around the call that returns to `resume`.
fn handler_of(sites: &[Site], resume: u32) -> Option<u32> {
    sites[resume.checked_sub(1)? as usize].handler
}
