//! Unwinding to the handler of an error, and backtracking to a choice point.

use super::callers::handler_of;
use super::{ChoicePoint, Machine};
use crate::eval::host::Host;
use crate::eval::interruption::Interruption;
use crate::eval::value::Value;

impl Machine {
    /// Pops frames, frozen ones too, up to the nearest handler. Tells whether there is a handler.
    pub(super) fn unwind(&mut self) -> bool {
        let sites = &self.compiler.code.sites;
        let mut handler = sites[self.pc].handler;
        while handler.is_none()
            && let Some(caller) = self.callers.waiting.pop()
        {
            handler = handler_of(sites, caller.resume);
            self.base = caller.base as usize;
        }
        let mut continuation = &self.callers.frozen;
        while handler.is_none()
            && let Value::Continuation(call) = continuation
        {
            handler = handler_of(sites, call.label);
            if handler.is_some() {
                self.resume(continuation.clone(), Value::Unit);
                break;
            }
            continuation = call.caller();
        }
        let Some(handler) = handler else { return false };
        self.pc = handler as usize;
        true
    }

    /// `amb` in a breadth-first search. Both branches join the back of the queue of choice points,
    /// and the current way fails, so that the front of the queue runs next.
    pub(super) fn fork(&mut self, at: u32, target: u32) -> Result<(), Interruption> {
        self.check_limit(self.base)?;
        let stack = &self.stack[..self.base + at as usize];
        let sites = &self.compiler.code.sites;
        let choice = |target: u32| ChoicePoint {
            continuation: self.callers.capture(stack, self.base, target, sites),
            bindings: Some(self.bindings.clone()),
        };
        self.choices
            .extend([self.pc as u32 + 1, target].map(choice));
        Err(Interruption::Failure)
    }

    /// Resumes the next choice point. Tells whether there was one.
    pub fn backtrack(&mut self, host: &dyn Host) -> bool {
        let Some(ChoicePoint {
            continuation,
            bindings,
        }) = self.choices.pop_front()
        else {
            return false;
        };
        if let Some(bindings) = bindings {
            self.bindings = bindings;
        }
        self.resume(continuation, Value::Unit);
        self.use_step();
        self.heed(host);
        true
    }
}
