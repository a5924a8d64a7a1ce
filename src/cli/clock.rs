//! A timer thread, which makes a running program pause regularly to flush its output.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Barrier, OnceLock};
use std::thread::{self, Builder, Thread};
use std::time::Duration;

use super::memory::REQUESTS;

/// Output is buffered, but for no longer than this.
const FLUSH_EVERY: Duration = Duration::from_millis(30);

/// The timer thread. Starting a thread takes memory, and a program may leave none. So all runs
/// share one thread, and the first run waits until it has started. If it cannot start, output is
/// flushed only when the buffer is full, before each read and at the end.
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
