//! Shares the definitions of a large program among the processor's cores.

use std::panic::resume_unwind;
use std::thread::{self, Builder};

use crate::schedule::Schedule;

/// Fewer definitions than this are not worth a thread.
const DEFINITIONS_PER_THREAD: usize = 200;

pub struct Parallel;

impl Schedule for Parallel {
    fn map<I: Sync, T: Send>(&self, all: &[I], work: impl Fn(&[I]) -> T + Sync) -> Vec<T> {
        if all.len() < 2 * DEFINITIONS_PER_THREAD {
            return vec![work(all)];
        }
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let share = all.len().div_ceil(cores).max(DEFINITIONS_PER_THREAD);
        let (own, others) = all.split_at(share);
        thread::scope(|scope| {
            let mut threads = Vec::new();
            for run in others.chunks(share) {
                threads.push((run, Builder::new().spawn_scoped(scope, || work(run))));
            }
            let mut results = vec![work(own)];
            for (run, thread) in threads {
                results.push(match thread {
                    Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
                    // The system has no thread to spare.
                    Err(_) => work(run),
                });
            }
            results
        })
    }
}
