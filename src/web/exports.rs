//! What the WebAssembly module offers to `web/src/core/worker.ts`.
//!
//! The worker calls `make_room`, writes a question there, calls `ask`, and reads the answer.

use std::cell::RefCell;

use super::{Playground, memory};

thread_local! {
    /// Holds the question as JSON, and then its answer.
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static PLAYGROUND: RefCell<Playground> = RefCell::default();
}

#[cfg_attr(target_family = "wasm", global_allocator)]
#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
static ALLOCATOR: memory::Counted = memory::Counted;

#[unsafe(no_mangle)]
extern "C" fn make_room(length: usize) -> *mut u8 {
    BUFFER.set(vec![0; length]);
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn ask() -> *const u8 {
    let question = serde_json::from_slice(&BUFFER.take()).expect("the page keeps to the protocol");
    let answer = PLAYGROUND.with_borrow_mut(|playground| playground.answer(question));
    BUFFER.set(answer.to_string().into_bytes());
    BUFFER.with_borrow(|buffer| buffer.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn answer_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}

/// After a WebAssembly trap (a crash), tells whether the cause was a failed allocation.
#[unsafe(no_mangle)]
extern "C" fn was_refused_memory() -> bool {
    memory::was_refused()
}
