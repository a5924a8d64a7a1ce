//! From the `Target` of each definition to the text of a Haskell module.
//!
//! `names` spells, `lower` makes a `tree`, and `print` writes it. `glue` makes the declarations that
//! go round the program, `link` picks from the runtime, and `assemble` puts them all together.

pub mod annotate;
pub mod assemble;
pub mod data;
pub mod glue;
pub mod link;
pub mod lower;
pub mod module_name;
pub mod monad;
pub mod names;
pub mod print;
mod printed;
pub mod purity;
mod setting;
pub mod textbook;
pub mod tree;
mod types;

pub use printed::Printed;
pub use setting::{Setting, Style};
