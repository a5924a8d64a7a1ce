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

impl Machine<'_, '_> {
    /// The continuation that goes on at `target` in the current call, with the registers below `at`.
    pub(super) fn capture(&mut self, at: u32, target: u32) -> Result<Value, Fault> {
        self.freeze_callers()?;
        let dead = self.compiler.code.sites[target as usize].dead;
        let registers = living(&self.stack[self.base..][..at as usize], dead);
        Ok(Frozen::continuation(target, registers, self.frozen.clone()))
    }

    pub(super) fn freeze_callers(&mut self) -> Result<(), Fault> {
        let sites = &self.compiler.code.sites;
        for (index, caller) in self.callers.iter().enumerate() {
            let end = self.callers.get(index + 1).map_or(self.base, |callee| callee.base as usize);
            let dead_at = |pc: u32| sites[pc as usize].dead;
            let dead = dead_at(caller.resume) & handler_of(sites, caller.resume).map_or(u64::MAX, dead_at);
            let registers = living(&self.stack[caller.base as usize..end], dead);
            self.frozen = Frozen::continuation(caller.resume, registers, mem::take(&mut self.frozen));
        }
        self.callers.clear();
        self.check_limit(self.base)
    }

    /// Drops the stack, and hands `value` to `continuation`.
    pub(super) fn resume(&mut self, continuation: Value, value: Value) {
        let Value::Continuation(call) = continuation else { return };
        self.callers.clear();
        (self.pc, self.base) = (call.resume as usize, self.compiler.slots());
        // The stack never shrinks, and this call has been on it before, so there is room.
        let registers = &mut self.stack[self.base..];
        registers.iter_mut().zip(call.registers()).for_each(|(register, saved)| register.set(saved.clone()));
        registers[call.registers().len()].set(value);
        self.frozen.set(call.caller().clone());
    }

    /// Goes to the nearest handler. Tells whether there is one.
    pub(super) fn unwind(&mut self) -> bool {
        let sites = &self.compiler.code.sites;
        let mut handler = sites[self.pc].handler;
        while handler.is_none()
            && let Some(caller) = self.callers.pop()
        {
            (handler, self.base) = (handler_of(sites, caller.resume), caller.base as usize);
        }
        if handler.is_none() {
            let mut continuation = &self.frozen;
            while let Value::Continuation(call) = continuation {
                handler = handler_of(sites, call.resume);
                if handler.is_some() {
                    break;
                }
                continuation = call.caller();
            }
            self.resume(continuation.clone(), Value::Unit);
        }
        handler.map(|handler| self.pc = handler as usize).is_some()
    }

    pub(super) fn fork(&mut self, at: u32, target: u32) -> Result<(), Fault> {
        let second = (self.capture(at, target)?, self.bindings.clone());
        if !self.checked.dialect.is(Named::Logic) {
            self.choices.push_front(second);
            return Ok(());
        }
        // Breadth first: both ways wait behind all others, and this one gives up its turn.
        let first = (self.capture(at, self.pc as u32 + 1)?, self.bindings.clone());
        self.choices.extend([first, second]);
        Err(Fault::FAILURE)
    }

    /// Takes up the next way through the program. Tells whether there is one.
    pub fn backtrack(&mut self) -> bool {
        let Some((continuation, bindings)) = self.choices.pop_front() else { return false };
        self.bindings = bindings;
        self.resume(continuation, Value::Unit);
        true
    }
}

/// The handler around the call that returns to `resume`.
fn handler_of(sites: &[Site], resume: u32) -> Option<u32> {
    sites[resume.checked_sub(1)? as usize].handler
}

/// Copies of the registers, with `()` for each that is dead.
fn living(registers: &[Value], dead: u64) -> impl Iterator<Item = Value> {
    let is_dead = move |index: usize| index < u64::BITS as usize && dead >> index & 1 == 1;
    registers
        .iter()
        .enumerate()
        .map(move |(index, value)| if is_dead(index) { Value::Unit } else { value.clone() })
}
