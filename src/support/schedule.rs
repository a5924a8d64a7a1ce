//! How the work on a program's definitions is shared among threads.

/// A way to do the same work on many independent items, perhaps in parallel.
pub trait Schedule {
    /// Cuts `all` into batches, and returns the result of `work` on each batch, in order.
    fn map<I: Sync, T: Send>(&self, all: &[I], work: impl Fn(&[I]) -> T + Sync) -> Vec<T>;
}

/// The schedule that starts no thread.
pub struct InTurn;

impl Schedule for InTurn {
    fn map<I: Sync, T: Send>(&self, all: &[I], work: impl Fn(&[I]) -> T + Sync) -> Vec<T> {
        vec![work(all)]
    }
}
