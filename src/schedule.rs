//! How the work on a program's definitions is shared out.

use crate::core::DefinitionId;

/// A way to do the same work on every definition. They are independent of each other.
pub trait Schedule {
    /// Cuts `all` into runs, and gives the result for each, in order.
    fn map<T: Send>(
        &self,
        all: &[DefinitionId],
        work: impl Fn(&[DefinitionId]) -> T + Sync,
    ) -> Vec<T>;
}

/// The schedule that starts no thread.
pub struct InTurn;

impl Schedule for InTurn {
    fn map<T: Send>(
        &self,
        all: &[DefinitionId],
        work: impl Fn(&[DefinitionId]) -> T + Sync,
    ) -> Vec<T> {
        vec![work(all)]
    }
}
