//! Counts the memory in use, so that a program is stopped before the browser closes the page.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use crate::eval::Settings;

/// A run is stopped when more than this is in use. `web/build` limits the module to twice as much.
const MOST_BYTES: usize = 256 << 20;

pub const SETTINGS: Settings = Settings {
    take: None,
    stack_bytes: 32 << 20,
};

static BYTES_IN_USE: AtomicUsize = AtomicUsize::new(0);
static WAS_REFUSED: AtomicBool = AtomicBool::new(false);

pub fn is_used_up() -> bool {
    BYTES_IN_USE.load(Relaxed) > MOST_BYTES
}

pub fn was_refused() -> bool {
    WAS_REFUSED.load(Relaxed)
}

pub struct Counted;

// SAFETY: every request goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(unsafe { System.alloc(layout) }, 0, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let block = unsafe { System.realloc(block, layout, size) };
        count(block, layout.size(), size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        BYTES_IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

fn count(block: *mut u8, old_size: usize, new_size: usize) -> *mut u8 {
    WAS_REFUSED.store(block.is_null(), Relaxed);
    if !block.is_null() {
        BYTES_IN_USE.fetch_add(new_size, Relaxed);
        BYTES_IN_USE.fetch_sub(old_size, Relaxed);
    }
    block
}
