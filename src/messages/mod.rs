//! Puts the errors of every stage into words.
//!
//! A stage gives an enum. The file here that is named after the stage turns it into a
//! [`Diagnostic`], which names entries of the catalogue and is still in no language. The words
//! come last, from `locales/`, when it is rendered.

mod catalogue;
mod check;
mod diagnostic;
mod phrase;
mod render;
pub mod run;
mod syntax;
mod traps;
mod types;

pub use catalogue::{Audience, Interface};
pub use diagnostic::{Diagnostic, Severity, Text};
pub use phrase::{Phrase, phrase};
pub use render::render_all;
