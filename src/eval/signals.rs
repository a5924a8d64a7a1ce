//! What a running program shares with whoever watches over it.

use std::cell::Cell;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};

use super::Fault;
use super::console::BUFFER_BYTES;

/// How another thread, or the allocator, gets the attention of a running program.
pub struct Signals {
    pub(super) is_raised: AtomicBool,
    is_interrupted: AtomicBool,
    is_out_of_memory: AtomicBool,
}

impl Signals {
    pub const fn new() -> Self {
        Self {
            is_raised: AtomicBool::new(false),
            is_interrupted: AtomicBool::new(false),
            is_out_of_memory: AtomicBool::new(false),
        }
    }

    /// Asks it to write out what it has buffered.
    pub fn flush(&self) {
        self.is_raised.store(true, SeqCst);
    }

    pub fn interrupt(&self) {
        self.is_interrupted.store(true, SeqCst);
        self.flush();
    }

    /// Asks it to stop, because the last of the memory is in use.
    pub fn run_out_of_memory(&self) {
        self.is_out_of_memory.store(true, SeqCst);
        self.flush();
    }

    /// Forgets what an earlier program was asked.
    pub(super) fn clear(&self) {
        self.is_interrupted.store(false, SeqCst);
        self.is_out_of_memory.store(false, SeqCst);
    }

    /// Lowers the signal, and tells whether it was raised.
    #[inline]
    pub(super) fn take(&self) -> bool {
        self.is_raised.load(Relaxed) && self.is_raised.swap(false, SeqCst)
    }

    /// Fails if the program has been asked to stop.
    #[inline]
    pub(super) fn check(&self) -> Result<(), Fault> {
        if self.is_out_of_memory.load(Relaxed) {
            Err(Fault::OutOfMemory)
        } else if self.is_interrupted.load(Relaxed) {
            Err(Fault::Interrupted)
        } else {
            Ok(())
        }
    }
}

/// A copy of the output that is still buffered, for whoever must end the process in the middle of
/// an instruction. Reading it takes neither a lock nor memory.
pub struct Backlog {
    bytes: [AtomicU8; BUFFER_BYTES],
    length: AtomicUsize,
}

impl Backlog {
    pub const fn new() -> Self {
        Self { bytes: [const { AtomicU8::new(0) }; BUFFER_BYTES], length: AtomicUsize::new(0) }
    }

    /// Catches up with a buffer that has grown or been emptied.
    pub(super) fn follow(&self, buffer: &[u8]) {
        let length = buffer.len().min(BUFFER_BYTES);
        let known = self.length.load(Relaxed).min(length);
        for (copy, &byte) in self.bytes[known..].iter().zip(&buffer[known..]) {
            copy.store(byte, Relaxed);
        }
        self.length.store(length, Release);
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.bytes[..self.length.load(Acquire)].iter().map(|byte| byte.load(Relaxed))
    }
}

thread_local! {
    static TAKES_REFUSAL: Cell<bool> = const { Cell::new(false) };
}

/// Whether the allocation that this thread is making may fail without harm.
pub fn takes_refusal() -> bool {
    TAKES_REFUSAL.get()
}

/// Makes room for `more` items, or fails in good order.
pub(super) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Fault> {
    TAKES_REFUSAL.set(true);
    let outcome = items.try_reserve(more);
    TAKES_REFUSAL.set(false);
    outcome.map_err(|_| Fault::OutOfMemory)
}
