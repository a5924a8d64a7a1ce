//! Shares the definitions of a large program among the processor's cores.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Builder};

use crate::support::schedule::Schedule;

/// Fewer definitions than this are not worth a thread.
const DEFINITIONS_PER_THREAD: usize = 200;

/// Each core gets several batches, so that others can take over from a slow thread.
const BATCHES_PER_CORE: usize = 16;

pub struct Parallel;

impl Schedule for Parallel {
    fn map<I: Sync, T: Send>(&self, all: &[I], work: impl Fn(&[I]) -> T + Sync) -> Vec<T> {
        if all.len() < 2 * DEFINITIONS_PER_THREAD {
            return vec![work(all)];
        }
        let cores = thread::available_parallelism().map_or(1, usize::from);
        if cores == 1 {
            return vec![work(all)];
        }
        let length = all.len().div_ceil(cores * BATCHES_PER_CORE);
        let batches: Vec<&[I]> = all.chunks(length.max(DEFINITIONS_PER_THREAD)).collect();
        let next = AtomicUsize::new(0);
        let take_batches = || {
            let mut results = Vec::new();
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                match batches.get(index) {
                    Some(batch) => results.push((index, work(batch))),
                    None => return results,
                }
            }
        };
        let mut results = thread::scope(|scope| {
            // If a thread cannot be started, the other threads take its batches.
            let threads: Vec<_> = (1..cores.min(batches.len()))
                .filter_map(|_| Builder::new().spawn_scoped(scope, take_batches).ok())
                .collect();
            let mut results = take_batches();
            for thread in threads {
                results.extend(thread.join().unwrap_or_else(|panic| resume_unwind(panic)));
            }
            results
        });
        results.sort_by_key(|&(index, _)| index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}
