//! A compiler from Util, a tiny imperative language, to readable monadic Haskell.
//!
//! ```
//! let haskell = utilc::compile("double n = n * 2", &utilc::Options::default()).unwrap();
//! assert!(haskell.contains("double n = return (n * 2)"));
//! ```

// Much of the crate, such as the evaluator, is used only by the command line and the playground.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// `pipeline` calls the stages in order, and is the place to start reading.
mod check;
#[cfg(feature = "cli")]
mod cli;
mod comp;
mod core;
mod eval;
mod haskell;
mod laws;
mod layers;
mod messages;
mod monadic;
mod pipeline;
mod support;
mod syntax;
mod tools;
#[cfg(feature = "web")]
mod web;

mod api;

pub use api::{Error, Message, Options, compile};
/// The memory allocator of `utilc`. It is public only so that the binary can install it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::Allocator;

/// The `utilc` program. It is public only so that the binary can call it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub fn main() -> std::process::ExitCode {
    cli::main()
}
