//! Chooses the Haskell name of each variable. A name changes only if it is a Haskell keyword, or if
//! it would shadow something that is used in its scope.

mod borrowed;
pub mod data;
mod globals;
mod locals;
mod monads;
mod numbering;
mod scopes;
pub(super) mod spelling;
mod walk;

pub use borrowed::{may_clash, reserved_by};
pub use globals::Globals;
pub use locals::Locals;
pub use monads::MonadNames;
pub use numbering::Numbering;
