//! Runs a small computation by the monad's own `return` and `bind`. The layer inside is a log.

use super::computation::{Argument, Computation, Continuation};
use crate::core::{DefinitionId, Method, Monad};
use crate::eval::probe::{Probe, Progress, Value};

/// How many calls may wait for a callback at once. A lawful monad needs one for each `bind`.
const DEEPEST: usize = 64;

/// How many parts of two results are compared.
const MOST_PARTS: usize = 2000;

/// What a computation has done.
pub struct Outcome {
    pub result: Value,
    pub log: String,
}

/// How a computation is started.
#[derive(Clone)]
pub enum Start {
    /// It is no function, and needs nothing.
    Itself,
    From(Value),
    ByRun,
}

/// `None` if the computation ends in a run-time error, or uses up the probe's steps.
pub fn outcome(
    probe: &mut Probe,
    monad: &Monad,
    computation: &Computation,
    start: &Start,
) -> Option<Outcome> {
    let mut runner = Runner {
        probe,
        monad,
        callbacks: Vec::new(),
        log: String::new(),
        depth: 0,
    };
    let x = Value::Unit;
    let result = match start {
        Start::Itself => runner.run(computation, &x, None)?,
        Start::From(state) => runner.run(computation, &x, Some(state.clone()))?,
        Start::ByRun => {
            let whole = runner.delayed(computation, &x);
            runner.method(Method::Run, vec![whole], None)?
        }
    };
    let log = runner.log;
    Some(Outcome { result, log })
}

struct Runner<'a> {
    probe: &'a mut Probe,
    monad: &'a Monad,
    /// What each function that has been passed to the block stands for, with the `x` around it.
    callbacks: Vec<(Callback<'a>, Value)>,
    log: String,
    depth: usize,
}

#[derive(Clone, Copy)]
enum Callback<'a> {
    Computation(&'a Computation),
    Continuation(&'a Continuation),
}

impl<'a> Runner<'a> {
    fn run(
        &mut self,
        computation: &'a Computation,
        x: &Value,
        state: Option<Value>,
    ) -> Option<Value> {
        let value = |argument: &Argument| match argument {
            Argument::Value(value) => value.clone(),
            Argument::Variable => x.clone(),
        };
        match computation {
            Computation::Return(a) => self.method(Method::Return, vec![value(a)], state),
            Computation::Zero => self.method(Method::Mzero, Vec::new(), state),
            Computation::Operation { export, arguments } => {
                self.call(*export, arguments.iter().map(value).collect(), state)
            }
            Computation::Tell(letter) => {
                self.log.push(*letter);
                self.method(Method::Return, vec![Value::Unit], state)
            }
            Computation::Plus(first, second) => {
                let arguments = vec![self.operand(first, x)?, self.delayed(second, x)];
                self.method(Method::Mplus, arguments, state)
            }
            Computation::Bind(first, next) => {
                let arity = if state.is_some() { 2 } else { 1 };
                let first = self.operand(first, x)?;
                let next = self.callback(Callback::Continuation(next), x, arity);
                self.method(Method::Bind, vec![first, next], state)
            }
            Computation::Test { value, yes, no } => {
                self.run(if agree(x, value)? { yes } else { no }, x, state)
            }
            Computation::Applied(continuation, value) => self.run(&continuation.body, value, state),
        }
    }

    /// A computation that is no function is run before it is passed.
    fn operand(&mut self, computation: &'a Computation, x: &Value) -> Option<Value> {
        match self.monad.state {
            Some(_) => Some(self.delayed(computation, x)),
            None => self.run(computation, x, None),
        }
    }

    fn delayed(&mut self, computation: &'a Computation, x: &Value) -> Value {
        self.callback(Callback::Computation(computation), x, 1)
    }

    fn callback(&mut self, callback: Callback<'a>, x: &Value, arity: usize) -> Value {
        self.callbacks.push((callback, x.clone()));
        self.probe.callback(self.callbacks.len() - 1, arity)
    }

    fn method(
        &mut self,
        method: Method,
        arguments: Vec<Value>,
        state: Option<Value>,
    ) -> Option<Value> {
        self.call(self.monad.method(method)?, arguments, state)
    }

    fn call(
        &mut self,
        export: DefinitionId,
        mut arguments: Vec<Value>,
        state: Option<Value>,
    ) -> Option<Value> {
        arguments.extend(state);
        let mut progress = self.probe.call(export, arguments)?;
        loop {
            let (number, argument, rest) = match progress {
                Progress::Done(result) => return Some(result),
                Progress::Waiting { .. } if self.depth == DEEPEST => return None,
                Progress::Waiting {
                    number,
                    argument,
                    rest,
                } => (number, argument, rest),
            };
            self.depth += 1;
            let result = self.answer(number, argument)?;
            self.depth -= 1;
            progress = match rest {
                Some(rest) => self.probe.reply(rest, result)?,
                None => Progress::Done(result),
            };
        }
    }

    fn answer(&mut self, number: usize, argument: Value) -> Option<Value> {
        let (callback, x) = self.callbacks[number].clone();
        let has_state = self.monad.state.is_some();
        match callback {
            Callback::Computation(computation) => {
                self.run(computation, &x, has_state.then_some(argument))
            }
            Callback::Continuation(Continuation { is_naming, body }) => {
                let (value, state) = match argument.as_pair() {
                    Ok([value, state]) if has_state => (value, Some(state.clone())),
                    _ => (&argument, None),
                };
                self.run(body, if *is_naming { value } else { &x }, state)
            }
        }
    }
}

/// Whether two values are equal, but for the rounding of Doubles. `None` if they are too large.
pub fn agree(left: &Value, right: &Value) -> Option<bool> {
    let mut pending = vec![(left, right)];
    for _ in 0..MOST_PARTS {
        let Some((left, right)) = pending.pop() else {
            return Some(true);
        };
        let is_alike = match (left, right) {
            (Value::Double(a), Value::Double(b)) => is_near(a.get(), b.get()),
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Big(a), Value::Big(b)) => a == b,
            (Value::Char(a), Value::Char(b)) => a == b,
            (Value::Nil | Value::EmptyString, Value::Nil | Value::EmptyString) => true,
            _ => {
                std::mem::discriminant(left) == std::mem::discriminant(right)
                    && left.tag() == right.tag()
            }
        };
        if !is_alike {
            return Some(false);
        }
        pending.extend(left.parts().iter().zip(right.parts()));
    }
    None
}

fn is_near(a: f64, b: f64) -> bool {
    let tolerance = 1e-9 * a.abs().max(b.abs()).max(1.0);
    a == b || (a.is_nan() && b.is_nan()) || ((a - b).is_finite() && (a - b).abs() <= tolerance)
}
