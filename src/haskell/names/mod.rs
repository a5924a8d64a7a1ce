//! Chooses the Haskell name of each variable. A name changes only if it is a Haskell keyword, or if
//! it would shadow something that is used in its scope.

mod borrowed;
pub mod data;
mod globals;
mod locals;
pub(super) mod spelling;

pub use borrowed::{borrowed, may_clash};
pub use globals::Globals;
pub use locals::Locals;
