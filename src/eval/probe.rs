//! Calls the exports of a monad one at a time, from Rust, within a number of steps.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::machine::{Ending, Machine};
use super::rules::Rules;
pub use super::show::Shower;
pub use super::value::{Tag, Value};
use crate::core::{Checked, DefinitionId};

/// Far more than the steps of a probe can fill.
const STACK_BYTES: usize = 64 << 20;

/// What a call or a reply costs, beside the steps that the function takes.
const STEPS_PER_TURN: usize = 10;

pub struct Probe {
    machine: Machine,
    exports: FxHashMap<DefinitionId, Value>,
}

/// How far a call has got. There is none after a run-time error, or when the steps run out.
pub enum Progress {
    Done(Value),
    /// The function has called the callback with this `number`, and waits for the result. Two
    /// arguments come as a pair. With no `rest`, that result is the function's own.
    Waiting {
        number: usize,
        argument: Value,
        rest: Option<Value>,
    },
}

impl Probe {
    pub fn new(checked: Rc<Checked>) -> Self {
        let rules = Rules::for_probing(&checked);
        Self {
            machine: Machine::with_rules(rules, checked, DefinitionId::default(), STACK_BYTES),
            exports: FxHashMap::default(),
        }
    }

    pub fn steps(&mut self) -> &mut usize {
        &mut self.machine.steps
    }

    /// A function of `arity` arguments, 1 or 2, whose result the caller of the probe supplies.
    pub fn callback(&mut self, number: usize, arity: usize) -> Value {
        self.machine.callback(Value::Int(number as i64), arity)
    }

    pub fn call(&mut self, export: DefinitionId, arguments: Vec<Value>) -> Option<Progress> {
        let entry = self.exports.entry(export);
        let function = entry.or_insert_with(|| self.machine.export(export)).clone();
        self.machine.call_with_all(function, arguments);
        self.go_on()
    }

    pub fn reply(&mut self, rest: Value, result: Value) -> Option<Progress> {
        self.machine.resume(rest, result);
        self.go_on()
    }

    fn go_on(&mut self) -> Option<Progress> {
        self.machine.steps = self.machine.steps.saturating_sub(STEPS_PER_TURN);
        match self.machine.run(&mut String::new()).ok()? {
            Ending::Value(value) => Some(Progress::Done(value)),
            Ending::Effect { operands, rest, .. } => match operands[..] {
                [Value::Int(number), ref argument] => Some(Progress::Waiting {
                    number: number as usize,
                    argument: argument.clone(),
                    rest,
                }),
                _ => None,
            },
            _ => None,
        }
    }
}
