//! Puts the errors of every stage into words.
//!
//! A stage gives an enum. The file here that is named after the stage turns it into a
//! [`Diagnostic`], which names entries of the catalogue and is still in no language. The words
//! come last, from `locales/`, when it is rendered.

mod analysis;
mod catalogue;
mod check;
mod compare;
mod diagnostic;
mod editor;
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
