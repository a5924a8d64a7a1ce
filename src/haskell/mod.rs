//! From the `Target` of each definition to the text of a Haskell module.
//!
//! `annotate` adds the types that GHC needs, `names` chooses the names, `lower` makes a `tree`, and
//! `print` writes it. `glue` makes the declarations around the program, `link` picks what is needed
//! from the runtime, and `assemble` puts them all together.

mod annotate;
pub mod assemble;
mod data;
mod definition;
pub mod glue;
pub mod link;
pub mod lower;
mod module;
pub mod module_name;
pub mod monad;
pub mod names;
mod own_monad;
pub mod print;
mod printed;
mod purity;
mod setting;
mod state;
mod survey;
pub mod textbook;
pub mod tree;
mod types;

pub use annotate::annotate;
pub use lower::Lowered;
pub use module::module;
pub use printed::Printed;
pub use setting::{Setting, Style};
