//! The `Target` tree: Haskell's expressions, with `return` and `>>=` as nodes of their own.
//!
//! Each definition has a `Target` to itself. A term is either a value or a computation, and only
//! `comp` needs to know which.

pub mod dump;
mod matching;
pub mod operations;
pub mod simplify;
mod target;
mod term;
pub mod untyped;

pub use matching::*;
pub use target::Target;
pub use term::*;
