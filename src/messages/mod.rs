//! Puts the errors of every stage into words.
//!
//! Each stage gives its errors as an enum. The file here that is named after the stage turns each
//! error into a [`Diagnostic`], which is still in no human language. It only names entries of the
//! *catalogue*, the Fluent file of a language in `locales/`. Rendering looks the entries up.

mod analysis;
mod catalogue;
mod check;
mod compare;
mod diagnostic;
mod editor;
pub mod laws;
mod monads;
mod options;
#[cfg(feature = "web")]
pub mod page;
mod phrase;
mod render;
mod run;
mod syntax;
#[cfg(test)]
mod tests;
mod trace;
mod traps;
mod types;

pub use analysis::Analysis;
pub use catalogue::{Audience, Interface, Language};
pub use compare::Remark;
pub use diagnostic::{Diagnostic, Severity, did_you_mean, error, note, warning};
pub use editor::Refusal;
pub use phrase::{Argument, Phrase, all_of, clip, code, phrase};
pub use render::render_all;
#[cfg(feature = "web")]
pub use render::reported;
pub use run::system_cause;
