//! The machine that runs the instructions.

mod builtins;
mod continuations;
mod fast;

use std::collections::VecDeque;

use continuations::Callers;
use fast::Pause;

use super::code::{Op, Place, RECORD, Site};
use super::compile::Compiler;
use super::console::Console;
use super::logic::Bindings;
use super::order::compare;
use super::value::{Frozen, Value};
use super::{Fault, Signals, signals};
use crate::core::{Checked, DefinitionId};
use crate::dialect::Layer;
use crate::source::Span;

pub struct Machine<'a, 'io> {
    checked: &'a Checked,
    compiler: Compiler<'a>,
    pub console: &'a mut Console<'io>,
    signals: &'a Signals,
    /// How many bytes the stack and the frozen calls may take.
    limit: usize,
    /// The slots, and then the registers of each unfinished call.
    stack: Vec<Value>,
    callers: Callers,
    pc: usize,
    base: usize,
    /// The ways that have not been tried yet.
    choices: VecDeque<(Value, Bindings)>,
    bindings: Bindings,
}

/// How one way through the program ends.
pub enum Ending {
    Value(Value),
    /// An error that nothing caught, with its message.
    Error(Value),
    Failure,
}

impl<'a, 'io> Machine<'a, 'io> {
    pub fn new(
        checked: &'a Checked,
        main: DefinitionId,
        console: &'a mut Console<'io>,
        signals: &'a Signals,
        limit: usize,
    ) -> Self {
        let mut compiler = Compiler::new(checked);
        let answer = compiler.code.push(Op::Answer, Site::default());
        let (pc, base) = (compiler.start(main) as usize, compiler.slots());
        let (stack, frozen) =
            (vec![Value::Unit; base + 1], Frozen::continuation(answer, &[], |_| false, Value::Unit));
        let callers = Callers { waiting: Vec::new(), frozen, floor: base };
        let (choices, bindings) = Default::default();
        Self { checked, compiler, console, signals, limit, stack, callers, pc, base, choices, bindings }
    }

    /// Runs to the end of the current way through the program.
    pub fn run(&mut self) -> Result<Ending, Fault> {
        loop {
            let outcome = match self.run_fast() {
                Pause::Cramped(needed) => self.grow(needed),
                Pause::Signalled => self.attend(),
                Pause::Unusual => match self.compiler.code.ops[self.pc] {
                    Op::Answer => return Ok(Ending::Value(self.bindings.reify(&self.stack[self.base]))),
                    op => self.step(op),
                },
            };
            let dialect = &self.checked.dialect;
            let (layer, message) = match outcome {
                Ok(()) => continue,
                Err(Fault::Raised(layer, message)) => (layer, message),
                Err(Fault::Misuse(text)) if dialect.can_fail() => {
                    (dialect.catching_layer(), Value::string(text.bytes().map(u32::from)))
                }
                Err(fault) => return Err(fault),
            };
            if layer == Layer::Nondeterminism {
                return Ok(Ending::Failure);
            } else if !self.unwind() {
                return Ok(Ending::Error(message));
            }
        }
    }

    /// The source of the instruction that is being run.
    pub fn span(&self) -> Span {
        self.compiler.code.sites[self.pc].span
    }

    fn get(&self, place: Place) -> &Value {
        &self.stack[place.index(self.base)]
    }

    fn set(&mut self, place: Place, value: Value) {
        self.stack[place.index(self.base)].set(value);
    }

    /// Does an instruction that the inner loop has left.
    fn step(&mut self, op: Op) -> Result<(), Fault> {
        match op {
            // These two get here only with an operand of the wrong kind.
            Op::JumpIf { condition, .. } => _ = self.get(condition).as_bool()?,
            Op::JumpIfNull { list, .. } => _ = self.get(list).as_list()?,
            Op::JumpIfOrdered { when, comparison, left, right, target, .. } => {
                if compare(comparison, self.get(left), self.get(right), self.checked.is_untyped())? == when {
                    self.pc = target as usize;
                    return self.attend();
                }
            }
            Op::Apply { .. } | Op::ExpectFunction(_) => return Err(Fault::Misuse("Function expected")),
            // These get here only once the frozen calls have passed the limit.
            Op::Capture { .. } | Op::CaptureCaller { .. } => return Err(Fault::TooDeep),
            Op::Fork { at, target } => self.fork(at, target)?,
            Op::Save { to } => {
                self.set(to, Value::closure(RECORD, self.stack[..self.compiler.cells()].iter().cloned()))
            }
            Op::Restore { from } => {
                if let Value::Closure(saved) = self.get(from).clone() {
                    self.stack[..saved.held.len()].clone_from_slice(&saved.held);
                }
            }
            Op::Compile { function } => return self.compile(function),
            _ => {
                if let Some((builtin, operands)) = op.as_builtin() {
                    let result = self.builtin(builtin, operands)?;
                    self.set(operands.to, result);
                }
            }
        }
        self.pc += 1;
        Ok(())
    }

    fn compile(&mut self, function: u32) -> Result<(), Fault> {
        let known = self.compiler.slotted.len();
        let function = self.compiler.compile(function);
        let new = &self.compiler.slotted[known..];
        self.stack[self.compiler.cells() + known..][..new.len()].clone_from_slice(new);
        self.pc = function.entry as usize;
        self.grow(self.base + function.registers as usize)
    }

    /// Makes the stack hold at least `needed` values.
    fn grow(&mut self, needed: usize) -> Result<(), Fault> {
        if needed <= self.stack.len() {
            return Ok(());
        }
        const STEP: usize = 1 << 10;
        let length = needed + STEP;
        self.check_limit(length)?;
        if length > u32::MAX as usize {
            return Err(Fault::TooDeep);
        }
        let more = length - self.stack.len();
        signals::reserve(&mut self.stack, more)?;
        self.stack.resize(length, Value::Unit);
        Ok(())
    }

    fn check_limit(&self, stack_length: usize) -> Result<(), Fault> {
        let waiting =
            size_of_val(&self.callers.waiting[..]) + self.choices.len() * size_of::<(Value, Bindings)>();
        let bytes = stack_length * size_of::<Value>() + waiting + Frozen::total_bytes();
        if bytes > self.limit { Err(Fault::TooDeep) } else { Ok(()) }
    }

    /// Answers a signal, if there is one.
    #[inline]
    pub fn attend(&mut self) -> Result<(), Fault> {
        if !self.signals.take() {
            return Ok(());
        }
        self.signals.check()?;
        self.console.flush()
    }
}
