//! The effects: a file in `each` for every layer, the named dialects as presets, and the builtins.

pub mod builtin;
mod choose;
pub mod description;
mod dialect;
mod each;
mod meanings;
mod needs;
pub mod overview;
mod parse;
pub mod presets;
mod shown;
pub mod terms;

pub use dialect::Dialect;
pub use each::Layer;
pub use meanings::meanings;
pub use needs::{Need, Needs};
pub use parse::DialectError;
