//! The evaluator: a compiler from the core to instructions, and a machine that runs them.
//!
//! It is the second opinion on the translation to Haskell, so it shares no code with `comp` or
//! the simplifier.

mod answer;
mod code;
mod compile;
mod console;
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
use machine::Machine;
pub use signals::{Backlog, Signals, takes_refusal};
use value::Value;

use crate::core::{Checked, DefinitionId};
use crate::diagnostic::Diagnostic;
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
    Error(Diagnostic),
    Unwritable(io::Error),
    Interrupted,
}

const TOO_DEEP_HELP: &str =
    "look for calls or choices that pile up without end; if the depth is meant, raise `--stack-limit`";

const NO_MEMORY_HELP: &str = "look for a list, a string or a recursion that grows without end";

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
    let error = |message: String| Diagnostic::error(message).at(machine.span(), "the program stopped here");
    let stop = |fault| match fault {
        Fault::Unwritable(error) => Stop::Unwritable(error),
        Fault::Interrupted => Stop::Interrupted,
        Fault::Raised(..) => unreachable!("the machine turns this into an answer"),
        Fault::Misuse(message) => Stop::Error(error(message.to_owned())),
        Fault::Error(message) => Stop::Error(error(message)),
        Fault::OutOfMemory => Stop::Error(error("there is no memory left".to_owned()).help(NO_MEMORY_HELP)),
        Fault::TooDeep => Stop::Error(
            error(format!("the recursion has passed the limit of {} MiB", settings.stack_bytes >> 20))
                .help(TOO_DEEP_HELP),
        ),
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
    Error(String),
    TooDeep,
    OutOfMemory,
    Unwritable(io::Error),
    Interrupted,
}

impl Fault {
    /// The current choice has no answer.
    const FAILURE: Self = Self::Raised(Layer::Nondeterminism, Value::Unit);
}
