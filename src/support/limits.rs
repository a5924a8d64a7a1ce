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

/// How many monads a program may declare. Each layer can double the work of a bind.
pub const MONADS: usize = 16;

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

/// Runs one level of a recursive pass, on a new stack segment if the current one is nearly full.
///
/// Flat code such as a chain of 100,000 operands is a deep tree, so every recursion over a tree or a
/// type goes through here.
#[cfg(feature = "growing-stack")]
pub fn deeper<T>(pass: impl FnOnce() -> T) -> T {
    /// How much stack one level of a pass may take.
    const MARGIN_BYTES: usize = 192 << 10;
    const SEGMENT_BYTES: usize = 8 << 20;
    stacker::maybe_grow(MARGIN_BYTES, SEGMENT_BYTES, pass)
}

/// Where the stack cannot grow, as in a browser, its size bounds the depth of a program.
#[cfg(not(feature = "growing-stack"))]
pub fn deeper<T>(pass: impl FnOnce() -> T) -> T {
    pass()
}
