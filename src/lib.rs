//! A compiler from Util, a tiny imperative language, to readable monadic Haskell.
//!
//! ```
//! let haskell = utilc::compile("double n = n * 2", &utilc::Options::default()).unwrap();
//! assert!(haskell.contains("double n = return (n * 2)"));
//! ```

// Data moves one way through these, and each stage knows only the types of those before it:
//
//     text -> tokens -> Expr -> resolved -> typed -> Target -> simpler Target -> Haskell
//     source  syntax            resolve     types    comp      simplify          haskell, runtime
//                                              \-> eval
mod builtin;
mod checked;
mod cli;
mod comp;
mod decode;
mod diagnostic;
mod dialect;
mod eval;
mod explain;
mod haskell;
mod limits;
mod outline;
mod resolve;
mod runtime;
mod show;
mod simplify;
mod source;
mod syntax;
mod target;
mod traps;
mod types;

mod api;

pub use api::{Error, Message, Options, compile};
/// It is public only so that the binary can install it.
#[doc(hidden)]
pub use cli::Allocator;

/// The `utilc` program. It is public only so that the binary can call it.
#[doc(hidden)]
pub fn main() -> std::process::ExitCode {
    cli::main()
}
