//! Asks a running program for a pause every so often, so that its output is not held back.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Barrier, OnceLock};
use std::thread::{self, Builder, Thread};
use std::time::Duration;

use super::memory::REQUESTS;

/// Output is buffered, but for no longer than this.
const FLUSH_EVERY: Duration = Duration::from_millis(30);

/// A thread takes memory as it starts, and a program may leave none. So one serves all runs, and
/// the first waits for it. Without it, output comes when the buffer is full and before each read.
static CLOCK: OnceLock<Option<Thread>> = OnceLock::new();
static STARTED: Barrier = Barrier::new(2);

static IS_TICKING: AtomicBool = AtomicBool::new(false);

pub fn with_clock<T>(work: impl FnOnce() -> T) -> T {
    IS_TICKING.store(true, Ordering::Relaxed);
    if let Some(clock) = CLOCK.get_or_init(start) {
        clock.unpark();
    }
    let outcome = work();
    IS_TICKING.store(false, Ordering::Relaxed);
    outcome
}

fn start() -> Option<Thread> {
    let clock = Builder::new().spawn(tick).ok()?;
    STARTED.wait();
    Some(clock.thread().clone())
}

fn tick() {
    STARTED.wait();
    loop {
        thread::sleep(FLUSH_EVERY);
        if IS_TICKING.load(Ordering::Relaxed) {
            REQUESTS.ask_for_pause();
        } else {
            thread::park();
        }
    }
}
