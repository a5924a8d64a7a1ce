//! The parts of instructions.

use super::Place;

/// What becomes of the current call when it applies a function.
#[derive(Clone, Copy, PartialEq)]
pub enum Frame {
    Kept,
    /// A tail call.
    Dropped,
    /// A tail call in the program's own code. A fault in the library is reported at the call that
    /// led there, so that call has to stay.
    KeptForLibrary,
}

/// What the machine leaves to the layers. See `eval/layered/driver.util`.
#[derive(Clone, Copy)]
pub enum Effect {
    Catch,
    Amb,
    Par,
    Pause,
    Elet,
    Evar,
    Callcc,
    Reset,
    Shift,
    /// Calls a continuation that the layers have captured.
    Invoke,
}

impl Effect {
    /// Its constructor in Util.
    pub fn name(self) -> &'static str {
        match self {
            Self::Catch => "Catch",
            Self::Amb => "Amb",
            Self::Par => "Par",
            Self::Pause => "Pause",
            Self::Elet => "Elet",
            Self::Evar => "Evar",
            Self::Callcc => "Callcc",
            Self::Reset => "Reset",
            Self::Shift => "Shift",
            Self::Invoke => "Invoke",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Operands {
    pub to: Place,
    pub left: Place,
    pub right: Place,
}

#[derive(Clone, Copy)]
pub struct WithConstant<Constant = i64> {
    pub to: Place,
    pub left: Place,
    pub constant: Constant,
}

/// Jumps if a test of two numbers or characters comes out as `when`.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub when: bool,
    pub left: Place,
    pub right: Place,
    pub target: u32,
}

/// The integers from `first` to `first + width`, where the lowest comes after the highest.
#[derive(Clone, Copy)]
pub struct Range {
    first: i64,
    width: u64,
}

impl Range {
    pub fn new(first: i64, last: i64) -> Self {
        let width = last.wrapping_sub(first) as u64;
        Self { first, width }
    }

    #[inline(always)]
    pub fn contains(self, number: i64) -> bool {
        number.wrapping_sub(self.first) as u64 <= self.width
    }
}
