//! What checking adds for the monads that a program declares, beside `lower` and `types`.

mod declared;
mod errors;
mod parameters;

pub use declared::{declarations, declared, has_broken, misplaced};
pub use errors::{MonadError, Named, Unfit};
pub use parameters::{merge_lambdas_of_clauses, prepare_exports, rename_repeated};
