//! The effects: a file in `each` for every layer, the named dialects as presets, and the builtins.

pub mod builtin;
mod choose;
mod computation;
pub mod description;
mod dialect;
mod each;
mod meanings;
mod needs;
pub mod overview;
mod parse;
mod placing;
pub mod presets;
mod shown;
pub mod terms;

pub use dialect::{Dialect, WITHOUT_EFFECTS};
pub use each::Layer;
pub use each::own::{Declared, Form, MonadId, Own};
pub use meanings::meanings;
pub use needs::{Need, Needs};
pub use parse::{DialectError, DialectName};
pub use placing::Misplaced;
