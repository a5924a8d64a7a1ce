//! The evaluator: a compiler from the core to instructions, and a register machine that runs them.
//! It shares no code with `comp` or the simplifier, so tests can check the Haskell against it.
//!
//! All values are in one array, the stack. It starts with the *slots*, fixed places for references
//! and constants. Above them is a *frame* of registers for each unfinished call. A frame begins at
//! the call's first argument, `r0`, and the result is left there too. A function is compiled at
//! its first call. `fact n = if n == 0 then 1 else n * fact (n - 1)` becomes:
//!
//! ```text
//! 0  JumpIfOrdered  to 2 unless r0 == 0     the constants 0 and 1 are in slots
//! 1  Return         1
//! 2  Subtract       r1 = r0 - 1
//! 3  Call           fact, at r1             our r1 is the r0 of the new frame
//! 4  Multiply       r0 = r0 * r1
//! 5  Return         r0
//! ```
//!
//! - Errors: each instruction's `Site` names the handler of the `try` around it, if there is one.
//!   `throw` pops frames until it finds a handler.
//! - Continuations: `callcc` *freezes* the frames, that is, moves them to a list on the heap.
//!   Calling the continuation drops the current frames, and *thaws* (copies back) the frozen ones.
//! - Choice: `amb a or b` is an `Op::Choose`, which saves a choice point, a continuation that starts
//!   at `b`. Then `a` runs. A `fail` backtracks: it resumes the latest choice point. So does
//!   `Answer::find`, after each answer.
//!
//! The inner loop, `Machine::run_fast`, does only the common cases, such as adding small integers.
//! It leaves the others to the slow path, `Machine::run` and `Machine::perform`, and then starts again.
//!
//! A *step* is a jump, a call or a backtrack. The caller gives a [`Run`] some steps at a time, so
//! it can stop an endless program. It also supplies the input, and a [`Host`] to take the output.
//!
//! Start at `run`. Then `code` has the instructions, `compile` makes them, and `machine` runs them
//! on the values of `value`. `rules` says which dialects the machine runs alone, and `layered` runs
//! the others. `number`, `order`, `show`, `logic`, `input` and `output` do the work of builtins.
//! `answer` finds and prints the result. `error` and `trace` are what a run reports to its caller.
//! `probe` calls single functions, for the test of a monad's laws.

mod answer;
mod code;
mod compile;
mod decimal;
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
pub mod probe;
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
