//! Why an instruction did not go on to the next.

use super::error::RunError;
use super::rules::Route;
use super::value::Value;

pub enum Interruption {
    /// The nearest `try` takes this value.
    Thrown(Value),
    /// The current choice has no answer.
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
