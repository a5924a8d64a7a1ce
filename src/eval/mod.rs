//! The evaluator: a compiler from the core to instructions, and a machine that runs them.
//!
//! It is the second opinion on the translation to Haskell, so it shares no code with `comp` or
//! the simplifier. It touches nothing outside: its caller makes a [`Run`], and calls it in a loop.

mod answer;
mod code;
mod compile;
mod error;
mod host;
mod input;
mod interruption;
pub mod layered;
mod logic;
mod machine;
mod number;
mod order;
mod output;
mod registers;
mod rules;
mod run;
mod show;
#[cfg(test)]
mod tests;
pub mod trace;
mod value;

pub use error::{RunError, Stopped};
pub use host::Host;
pub use run::{Run, Settings, Status};
