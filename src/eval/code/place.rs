//! Where an instruction finds a value.

use crate::eval::value::Value;

/// A register of the current call, or a fixed slot. An operand may be either, so reading a
/// reference or a constant takes no instruction of its own.
///
/// The number inside is the value's offset in bytes, plus one if the place is a register.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place(u32);

const VALUE_BYTES: u32 = size_of::<Value>() as u32;

impl Place {
    pub const fn register(number: u32) -> Self {
        Self(number * VALUE_BYTES + 1)
    }

    pub const fn slot(number: u32) -> Self {
        Self(number * VALUE_BYTES)
    }

    #[inline(always)]
    pub fn is_register(self) -> bool {
        self.0 % 2 == 1
    }

    /// The number of the register, or of the slot.
    pub fn number(self) -> u32 {
        self.0 / VALUE_BYTES
    }

    pub fn as_register(self) -> Option<u32> {
        self.is_register().then_some(self.number())
    }

    /// The place's index in the machine's array, when the current frame begins at `base`.
    pub fn index(self, base: usize) -> usize {
        self.number() as usize + if self.is_register() { base } else { 0 }
    }

    #[inline(always)]
    pub fn bytes(self) -> usize {
        self.0 as usize
    }
}
