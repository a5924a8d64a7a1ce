//! How the work on a program's definitions is shared out.

/// A way to do the same work on every definition. They are independent of each other.
pub trait Schedule {
    /// Cuts `all` into runs, and gives the result for each, in order.
    fn map<I: Sync, T: Send>(&self, all: &[I], work: impl Fn(&[I]) -> T + Sync) -> Vec<T>;
}

/// The schedule that starts no thread.
pub struct InTurn;

impl Schedule for InTurn {
    fn map<I: Sync, T: Send>(&self, all: &[I], work: impl Fn(&[I]) -> T + Sync) -> Vec<T> {
        vec![work(all)]
    }
}
