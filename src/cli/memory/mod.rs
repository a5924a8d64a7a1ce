//! Reports that memory has run out, before the system kills the process with no message.
//!
//! Under a cap such as `ulimit -v`, an allocation fails. Without a cap, Linux grants every request
//! and later kills the process, so a thread watches the free memory. Either way a running program
//! is first asked to stop, and the process ends only if that does not help.

mod gauge;
mod shared;

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ffi::c_void;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Mutex, OnceLock};
use std::time::Duration;
use std::{panic, process, thread};

use gauge::Gauge;
use libmimalloc_sys as mimalloc;
pub use shared::{BACKLOG, BUFFER_BYTES, REQUESTS};

use super::errors::CliError;
use super::session::Session;

const LOOK_EVERY: Duration = Duration::from_millis(10);

/// The size of the reserve: enough to finish the current instruction and to build the message.
const RESERVE_BYTES: usize = 2 << 20;

thread_local! {
    /// Whether the allocation that this thread is making may fail without harm.
    static TAKES_REFUSAL: Cell<bool> = const { Cell::new(false) };
}

/// Memory that is set aside while a program runs, and given up when there is no other.
static RESERVE: Mutex<Option<Vec<u8>>> = Mutex::new(None);

/// The out-of-memory message, built in advance while there is still memory.
static LAST_WORDS: OnceLock<String> = OnceLock::new();

/// The allocator of the `utilc` program. Both the compiler and the evaluator make many small
/// objects, and mimalloc is faster at that than the system's.
pub struct Allocator;

// SAFETY: each method passes its arguments to mimalloc unchanged, and returns mimalloc's result.
// A request is repeated only after it has failed, which leaves any old block as it was.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        insist(move || unsafe { mimalloc::mi_malloc_aligned(layout.size(), layout.align()) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        insist(move || unsafe { mimalloc::mi_zalloc_aligned(layout.size(), layout.align()) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        insist(move || unsafe { mimalloc::mi_realloc_aligned(block.cast(), size, layout.align()) })
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { mimalloc::mi_free(block.cast()) }
    }
}

fn insist(allocate: impl Fn() -> *mut c_void) -> *mut u8 {
    let block = allocate();
    if block.is_null() {
        try_again(allocate)
    } else {
        block.cast()
    }
}

#[cold]
#[inline(never)]
fn try_again(allocate: impl Fn() -> *mut c_void) -> *mut u8 {
    if TAKES_REFUSAL.get() {
        return std::ptr::null_mut();
    }
    run_short();
    let block = allocate();
    if block.is_null() {
        give_up()
    } else {
        block.cast()
    }
}

/// Installs the handlers that report a lack of memory, in the message format of `session`.
pub fn guard(session: &Session) {
    // The first use of standard output allocates its buffer.
    _ = io::stdout();
    LAST_WORDS.get_or_init(|| session.render(&[CliError::OutOfMemory.into()]));

    // Stacks do not come from the allocator. Failing to get one, for `limits::deeper` or for a
    // thread's signal handlers, is a panic.
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let is_in_stacker = panic
            .location()
            .is_some_and(|place| place.file().contains("stacker-"));
        let is_in_new_thread = panic
            .payload_as_str()
            .is_some_and(|text| text.contains("alternative stack"));
        if is_in_stacker || is_in_new_thread {
            give_up()
        } else {
            usual(panic)
        }
    }));

    if let Some(mut gauge) = Gauge::if_needed(Path::new("/")) {
        // Without the thread, only a failed allocation is noticed.
        _ = thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(LOOK_EVERY);
                if gauge.is_running_out() {
                    run_short();
                }
            }
        });
    }
}

/// Runs `program` with the reserve set aside. It must poll [`REQUESTS`], and stop when asked.
pub fn with_reserve<T>(program: impl FnOnce() -> T) -> T {
    swap_reserve(Some(Vec::with_capacity(RESERVE_BYTES)));
    let outcome = program();
    swap_reserve(None);
    outcome
}

/// Runs `allocate`, in which a failed allocation is returned to the caller, as `try_reserve` needs.
pub fn allow_refusal(allocate: &mut dyn FnMut()) {
    TAKES_REFUSAL.set(true);
    allocate();
    TAKES_REFUSAL.set(false);
}

fn swap_reserve(new: Option<Vec<u8>>) -> Option<Vec<u8>> {
    std::mem::replace(&mut *RESERVE.lock().ok()?, new)
}

/// Frees the reserve and asks the program to stop. If none is running, or it has been asked
/// before, ends the process.
fn run_short() {
    match swap_reserve(None) {
        Some(_) => REQUESTS.run_out_of_memory(),
        None => give_up(),
    }
}

/// Ends the process, and allocates nothing on the way.
fn give_up() -> ! {
    let Some(words) = LAST_WORDS.get() else {
        // `guard` has not finished, so standard output may not be set up. Leave it alone.
        _ = io::stderr().write_all(b"error: there is no memory left\n");
        process::exit(1)
    };
    // The lock is never given back, so any other thread that gets here waits for the end.
    let mut output = io::stdout().lock();
    for byte in BACKLOG.bytes() {
        _ = output.write_all(&[byte]);
    }
    _ = output.flush();
    _ = io::stderr().write_all(words.as_bytes());
    process::exit(1)
}
