//! The bounds on input, and the guard that keeps recursive passes off the end of the stack.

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

/// How many parts of patterns the check of one match may look at, beyond a few for each alternative.
pub const MATCH_STEPS: usize = 2_000_000;

/// How many parts a tuple may have.
pub const TUPLE_SIZE: usize = 7;

/// The largest integer that the evaluator computes.
pub const INTEGER_BITS: usize = 1 << 30;

/// How many errors one run reports.
pub const ERRORS: usize = 50;

/// The error for a source that is past [`SOURCE_BYTES`].
pub struct SourceTooLarge;

/// Runs one level of a recursive pass, on a new stack segment if the current one is nearly full.
///
/// Flat code such as a chain of 100,000 operands is a deep tree, so every recursion over a
/// tree or a type goes through here.
#[cfg(feature = "growing-stack")]
#[inline]
pub fn deeper<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(192 << 10, 8 << 20, pass)
}

/// Where the stack cannot grow, as in a browser, its size bounds the depth of a program.
#[cfg(not(feature = "growing-stack"))]
#[inline]
pub fn deeper<T>(pass: impl FnOnce() -> T) -> T {
    pass()
}
