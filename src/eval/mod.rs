//! The evaluator: a compiler from the core to instructions, and a machine that runs them.
//!
//! It is the second opinion on the translation to Haskell, so it shares no code with `comp` or
//! the simplifier.

mod answer;
mod code;
mod compile;
mod console;
mod error;
mod logic;
mod machine;
mod number;
mod order;
mod registers;
mod show;
mod signals;
mod value;

use std::io;

pub use console::Console;
pub use error::{RunError, Stopped};
use machine::Machine;
pub use signals::{Backlog, Signals, takes_refusal};
use value::Value;

use crate::core::{Checked, DefinitionId};
use crate::dialect::{Dialect, Layer};

/// The layers that the evaluator has, in the one order that it has them.
pub const LAYERS: [Layer; 5] =
    [Layer::Errors, Layer::Continuations, Layer::Nondeterminism, Layer::Stores, Layer::Streams];

pub fn supports(dialect: &Dialect) -> bool {
    let mut left = LAYERS.iter();
    dialect.named.is_some()
        || dialect
            .layers
            .iter()
            .all(|layer| matches!(layer, Layer::ByValue | Layer::ByName) || left.any(|own| own == layer))
}

#[derive(Clone, Copy)]
pub struct Settings {
    /// How many answers to look for.
    pub take: Option<usize>,
    /// How much memory recursion may take.
    pub stack_bytes: usize,
}

/// Why a program did not run to its end.
pub enum Stop {
    Error(Stopped),
    Unwritable(io::Error),
    Interrupted,
}

/// Runs the definition at `main`, in a dialect that the evaluator [`supports`].
pub fn run(
    checked: &Checked,
    main: DefinitionId,
    settings: Settings,
    console: &mut Console,
    signals: &Signals,
) -> Result<(), Stop> {
    signals.clear();
    let mut machine = Machine::new(checked, main, console, signals, settings.stack_bytes);
    let outcome = answer::print(checked, &mut machine, settings.take);
    let error = |error| Stop::Error(Stopped { error, span: machine.span() });
    let stop = |fault| match fault {
        Fault::Unwritable(error) => Stop::Unwritable(error),
        Fault::Interrupted => Stop::Interrupted,
        Fault::Raised(..) => unreachable!("the machine turns this into an answer"),
        Fault::Misuse(message) => error(RunError::Misuse { message }),
        Fault::Error(kind) => error(kind),
        Fault::OutOfMemory => error(RunError::OutOfMemory),
        Fault::TooDeep => error(RunError::TooDeep { limit_bytes: settings.stack_bytes }),
    };
    let outcome = outcome.map_err(stop);
    drop(machine);
    match console.flush() {
        Err(Fault::Unwritable(error)) => outcome.and(Err(Stop::Unwritable(error))),
        _ => outcome,
    }
}

/// Why an instruction did not go on to the next.
enum Fault {
    /// By `throw` or `fail`: the layer that takes it, and the value thrown.
    Raised(Layer, Value),
    /// Thrown in a dialect that can fail, and a run-time error in any other.
    Misuse(&'static str),
    /// A run-time error.
    Error(RunError),
    TooDeep,
    OutOfMemory,
    Unwritable(io::Error),
    Interrupted,
}

impl Fault {
    /// The current choice has no answer.
    const FAILURE: Self = Self::Raised(Layer::Nondeterminism, Value::Unit);
}
