//! What a machine needs to take turns with another. See `eval::layered`.

use std::mem;

use super::{APPLICATION, Ending, Machine};
use crate::core::DefinitionId;
use crate::eval::code::{Effect, RECORD};
use crate::eval::error::RunError;
use crate::eval::value::{Record, Value};

impl Machine {
    /// Drops the current frames, so that the next `run` passes `value` to `continuation`.
    pub fn resume(&mut self, continuation: Value, value: Value) {
        self.pc = self.callers.thaw(&mut self.stack, continuation, value);
        self.base = self.callers.floor;
    }

    /// Makes the next `run` end at once with `value`.
    pub fn give(&mut self, value: Value) {
        self.resume(self.root.clone(), value);
    }

    /// Makes `value` the message that the next handler takes.
    pub fn recall(&mut self, value: Value) {
        self.thrown.set(value);
    }

    /// An export of a monad, as a function value.
    pub fn export(&mut self, id: DefinitionId) -> Value {
        Value::closure(self.compiler.export(&self.checked, id), 0, |_| Value::Unit)
    }

    /// A function of `arity` arguments that ends the turn with an `Effect::Invoke` of `target`.
    pub fn callback(&mut self, target: Value, arity: usize) -> Value {
        Value::closure(self.compiler.callback(arity), 1, |_| target.clone())
    }

    /// As `call`, for a closure that lacks exactly `arguments`.
    pub fn call_with_all(&mut self, mut function: Value, mut arguments: Vec<Value>) {
        let last = arguments.pop().unwrap_or_default();
        for argument in &arguments {
            if let Value::Closure(held) = &function {
                function = Value::extended(held, argument);
            }
        }
        self.call(function, last);
    }

    /// Drops the current frames, so that the next `run` applies `function` to `argument`.
    pub fn call(&mut self, function: Value, argument: Value) {
        self.callers.waiting.clear();
        self.base = self.callers.floor;
        self.stack[self.base].set(function);
        self.stack[self.base + 1].set(argument);
        self.callers.frozen.set(self.root.clone());
        self.pc = APPLICATION as usize;
    }

    /// A snapshot of the values of all references, for `restore_references`.
    pub fn references(&self) -> Value {
        Value::closure(RECORD, self.compiler.cells(), |slot| {
            self.stack[slot].clone()
        })
    }

    pub fn restore_references(&mut self, saved: &Value) {
        if let Value::Closure(saved) = saved {
            self.stack[..saved.values().len()].clone_from_slice(saved.values());
        }
    }

    /// A continuation of one frame, which starts at `target` with the registers below `at`. It does
    /// not return to the current callers, so the layers can run a branch of an `amb` by itself.
    pub(super) fn detach(&self, at: u32, target: u32) -> Value {
        let live = &self.compiler.code.sites[target as usize].live;
        let registers = &self.stack[self.base..][..at as usize];
        let caller = if self.rules.runs_shifts {
            Value::Unit
        } else {
            self.root.clone()
        };
        Record::frozen(target, registers, live, caller)
    }

    /// Ends this turn with an effect, whose operands are in the `count` registers from `at`.
    pub(super) fn suspend(
        &mut self,
        effect: Effect,
        is_tail: bool,
        at: u32,
        count: u32,
    ) -> Result<Ending, RunError> {
        self.check_limit(self.base)?;
        let first = self.base + at as usize;
        let operands = self.stack[first..][..count as usize]
            .iter_mut()
            .map(mem::take)
            .collect();
        let sites = &self.compiler.code.sites;
        let rest = if is_tail {
            self.callers.freeze(&self.stack[..self.base], sites)
        } else {
            self.callers
                .capture(&self.stack[..first], self.base, self.pc as u32 + 1, sites)
        };
        // If nothing follows the effect, we hand over no continuation. The layers then need no
        // `Bind`, so an effect in tail position takes no memory.
        let is_last =
            matches!(&rest, Value::Continuation(call) if matches!(call.caller(), Value::Unit));
        Ok(Ending::Effect {
            effect,
            operands,
            rest: (!is_last).then_some(rest),
        })
    }
}
