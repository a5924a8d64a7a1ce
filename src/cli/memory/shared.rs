//! What a running program shares with the allocator and with other threads. None of it takes a
//! lock or memory.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};

/// How much output may be buffered.
pub const BUFFER_BYTES: usize = 1 << 15;

pub static REQUESTS: Requests =
    Requests { is_pause_wanted: AtomicBool::new(false), is_out_of_memory: AtomicBool::new(false) };

pub static BACKLOG: Backlog =
    Backlog { bytes: [const { AtomicU8::new(0) }; BUFFER_BYTES], length: AtomicUsize::new(0) };

/// What the program has been asked to do.
pub struct Requests {
    is_pause_wanted: AtomicBool,
    is_out_of_memory: AtomicBool,
}

impl Requests {
    pub fn ask_for_pause(&self) {
        self.is_pause_wanted.store(true, SeqCst);
    }

    /// Asks it to stop, because the last of the memory is in use.
    pub fn run_out_of_memory(&self) {
        self.is_out_of_memory.store(true, SeqCst);
        self.ask_for_pause();
    }

    /// Forgets what an earlier program was asked.
    pub fn clear(&self) {
        self.is_pause_wanted.store(false, SeqCst);
        self.is_out_of_memory.store(false, SeqCst);
    }

    pub fn is_pause_wanted(&self) -> bool {
        self.is_pause_wanted.load(Relaxed)
    }

    /// Tells whether a pause was wanted, and takes it as granted.
    pub fn take_pause(&self) -> bool {
        self.is_pause_wanted.swap(false, SeqCst)
    }

    pub fn is_out_of_memory(&self) -> bool {
        self.is_out_of_memory.load(Relaxed)
    }
}

/// A copy of the output that is still buffered, for whoever must end the process in the middle of
/// an instruction.
pub struct Backlog {
    bytes: [AtomicU8; BUFFER_BYTES],
    length: AtomicUsize,
}

impl Backlog {
    /// Catches up with a buffer that has grown or been emptied.
    pub fn follow(&self, buffer: &[u8]) {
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
