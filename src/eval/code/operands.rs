//! The operands of instructions.

use super::Place;

/// What happens to the caller's frame in an `Op::Apply`.
#[derive(Clone, Copy, PartialEq)]
pub enum CallerFrame {
    Kept,
    /// A tail call.
    Dropped,
    /// A tail call in the program's own code. The frame stays if the callee is in the library,
    /// since a run-time error there is reported at this call.
    KeptForLibrary,
}

/// An effect that the machine asks the layers to perform. See `eval/layered/driver.util`.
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
    /// Calls a function that the layers have made, such as a continuation that they have captured.
    Invoke,
    /// An operation of a monad that the program declares.
    Reflect,
    /// Hands over the main expression, which such a monad may start more than once.
    Begin,
}

impl Effect {
    /// The name of the Util constructor that describes this effect to the layers.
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
            Self::Reflect => "Reflect",
            Self::Begin => "Begin",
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

/// The operands of a jump that is taken if comparing `left` with `right` gives `when`.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub when: bool,
    pub left: Place,
    pub right: Place,
    pub target: u32,
}

/// The integers from `first` to `first + width`. A range wraps round from `i64::MAX` to `i64::MIN`,
/// so "all but 5" is the range from 6 to 4.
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
