//! The tests of the whole program. They are one crate, so that they are linked only once.

mod commands;
mod comments;
mod compare;
mod console;
mod diagnostics;
// The examples are written for a Unix shell.
#[cfg(unix)]
mod docs;
mod editors;
mod evaluator;
mod files;
mod format;
mod index;
mod japanese;
mod layout;
// They cap memory with `ulimit -d`, which holds for all of it only on Linux.
#[cfg(target_os = "linux")]
mod limits;
mod listings;
mod lsp;
#[cfg(target_os = "linux")]
mod memory;
mod monads;
mod programs;
mod prompt;
mod random;
mod robustness;
mod samples;
mod support;
#[cfg(unix)]
mod terminal;
mod textbook;
mod trace;
mod traps;
mod tuned;
mod unescaped;
mod unfold;
