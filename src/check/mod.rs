//! From `Expr` to the core. Each module here is one pass, and `pipeline` runs them in turn.

pub mod by_name;
pub mod dialect;
pub mod errors;
pub mod lower;
pub mod matches;
pub mod misreadings;
pub mod traps;
pub mod types;
