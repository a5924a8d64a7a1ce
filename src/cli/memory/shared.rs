//! The state that a running program shares with the allocator and with other threads. It takes no
//! lock and never allocates, so it can be used when memory has run out.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};

/// How much output may be buffered.
pub const BUFFER_BYTES: usize = 1 << 15;

pub static REQUESTS: Requests = Requests {
    is_pause_wanted: AtomicBool::new(false),
    is_out_of_memory: AtomicBool::new(false),
};

pub static BACKLOG: Backlog = Backlog {
    bytes: [const { AtomicU8::new(0) }; BUFFER_BYTES],
    length: AtomicUsize::new(0),
};

/// Flags by which the allocator and other threads ask the running program to pause or to stop.
pub struct Requests {
    is_pause_wanted: AtomicBool,
    is_out_of_memory: AtomicBool,
}

impl Requests {
    pub fn ask_for_pause(&self) {
        self.is_pause_wanted.store(true, SeqCst);
    }

    /// Asks the program to stop, because memory has run out.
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

    /// Tells whether a pause was requested, and clears the request.
    pub fn take_pause(&self) -> bool {
        self.is_pause_wanted.swap(false, SeqCst)
    }

    pub fn is_out_of_memory(&self) -> bool {
        self.is_out_of_memory.load(Relaxed)
    }
}

/// The program's buffered output. It is global so that it can still be written when a lack of
/// memory ends the process in the middle of an instruction.
pub struct Backlog {
    bytes: [AtomicU8; BUFFER_BYTES],
    length: AtomicUsize,
}

impl Backlog {
    /// Adds `more` if there is room, and tells whether there was.
    pub fn try_add(&self, more: &[u8]) -> bool {
        let length = self.length.load(Relaxed);
        let Some(room) = self.bytes.get(length..length + more.len()) else {
            return false;
        };
        for (place, &byte) in room.iter().zip(more) {
            place.store(byte, Relaxed);
        }
        self.length.store(length + more.len(), Release);
        true
    }

    pub fn clear(&self) {
        self.length.store(0, Release);
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.bytes[..self.length.load(Acquire)]
            .iter()
            .map(|byte| byte.load(Relaxed))
    }
}
