//! Why an instruction did not go on to the next.

use super::error::RunError;
use super::rules::Route;
use super::value::Value;

pub enum Interruption {
    /// An error was thrown with this value. The nearest `try` catches it.
    Thrown(Value),
    /// The current branch has failed, so the machine backtracks.
    Failure,
    /// The instruction is started again when there is more input.
    NeedsInput,
    Error(RunError),
}

impl Interruption {
    /// What `throw` or `fail` does with `value`.
    pub fn raised(route: Route, value: Value) -> Self {
        match route {
            Route::Unwind => Self::Thrown(value),
            Route::Backtrack => Self::Failure,
        }
    }
}

impl From<RunError> for Interruption {
    fn from(error: RunError) -> Self {
        Self::Error(error)
    }
}
