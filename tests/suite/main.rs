//! The tests of the whole program. They are one crate, so that they are linked only once.

mod commands;
mod diagnostics;
mod docs;
mod files;
mod limits;
mod programs;
mod prompt;
mod random;
mod robustness;
mod samples;
mod support;
mod traps;
mod tuned;
