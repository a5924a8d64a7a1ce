//! The limits on input, and the guard against stack overflow in recursive passes.

/// The largest source file.
pub const SOURCE_BYTES: usize = 64 << 20;

/// How many brackets and keyword forms may be open at once. A browser gives a worker little stack.
pub const NESTING: usize = if cfg!(target_family = "wasm") {
    100
} else {
    10_000
};

/// How many constructors an inferred type may have when it is written out.
pub const TYPE_SIZE: u32 = 25_000;

/// How many pattern nodes one exhaustiveness check may visit, beyond a few for each alternative.
pub const MATCH_STEPS: usize = 2_000_000;

/// How many parts a tuple may have.
pub const TUPLE_SIZE: usize = 7;

/// How many brackets may be open where a line ends inside the parameters of a definition. The parser
/// looks ahead from each line for an `=`, which without a limit would take quadratic time.
pub const BRACKETS_AT_BREAK: usize = 8;

/// The size of the largest integer that the evaluator computes.
pub const INTEGER_BITS: usize = 1 << 30;

/// How many errors the compiler reports for one program.
pub const ERRORS: usize = 50;

/// The error for a source that is past [`SOURCE_BYTES`].
pub struct SourceTooLarge;

#[cfg(feature = "growing-stack")]
pub use growing::deeper;

#[cfg(feature = "growing-stack")]
mod growing {
    use std::cell::Cell;

    /// How much stack one level of a pass may take.
    const MARGIN_BYTES: usize = 192 << 10;
    const SEGMENT_BYTES: usize = 8 << 20;

    thread_local! {
        /// Above this address the current segment has room. Asking `stacker` each time is slow.
        static FLOOR: Cell<usize> = const { Cell::new(usize::MAX) };
    }

    /// Runs one level of a recursive pass, on a new stack segment if the current one is nearly full.
    ///
    /// Flat code such as a chain of 100,000 operands is a deep tree, so every recursion over a
    /// tree or a type goes through here.
    #[inline(always)]
    pub fn deeper<T>(pass: impl FnOnce() -> T) -> T {
        if stack_address() > FLOOR.get() {
            pass()
        } else {
            with_room(pass)
        }
    }

    #[inline(always)]
    fn stack_address() -> usize {
        let local = 0u8;
        (&raw const local) as usize
    }

    #[cold]
    #[inline(never)]
    fn with_room<T>(pass: impl FnOnce() -> T) -> T {
        if FLOOR.get() == usize::MAX {
            // The first call is on the thread's own stack, whose floor never changes.
            FLOOR.set(floor());
        }
        stacker::maybe_grow(MARGIN_BYTES, SEGMENT_BYTES, || {
            let _outer = OuterFloor(FLOOR.replace(floor()));
            pass()
        })
    }

    fn floor() -> usize {
        match stacker::remaining_stack() {
            Some(bytes) => stack_address().saturating_sub(bytes) + MARGIN_BYTES,
            None => usize::MAX,
        }
    }

    /// Restores `FLOOR` when a stack segment is left, even by a panic.
    struct OuterFloor(usize);

    impl Drop for OuterFloor {
        fn drop(&mut self) {
            FLOOR.set(self.0);
        }
    }
}

/// Where the stack cannot grow, as in a browser, its size bounds the depth of a program.
#[cfg(not(feature = "growing-stack"))]
#[inline]
pub fn deeper<T>(pass: impl FnOnce() -> T) -> T {
    pass()
}
