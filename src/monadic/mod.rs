//! The `Target` tree: Haskell's expressions, with `return` and `>>=` as nodes of their own.
//!
//! Each definition has its own `Target`. A term is either a value, such as `1`, or a computation,
//! such as `return 1`. The tree does not record which.

pub mod dump;
pub mod library;
mod matching;
pub mod operations;
pub mod simplify;
mod target;
mod term;
pub mod untyped;

pub use matching::*;
pub use target::Target;
pub use term::*;
