//! The inner loop's view of the stack, which checks no bounds on places.
//!
//! The invariant is that every place in the code lies inside the stack. `Code` keeps the `Extent` of
//! all its instructions, and a window checks that against the stack whenever it is opened or moved.
//! So there is one check for each call, where there would be three for each instruction.

use std::hint::select_unpredictable;
use std::marker::PhantomData;
use std::slice;

use crate::eval::code::{Extent, Place};
use crate::eval::value::Value;

pub struct Window<'a> {
    stack: *mut Value,
    length: usize,
    /// One byte before the current call's registers, since the place of a register adds one.
    registers: *mut Value,
    highest_base: usize,
    borrowed: PhantomData<&'a mut [Value]>,
}

impl<'a> Window<'a> {
    /// Opens a window on the frame that begins at `base`, if the stack is long enough.
    ///
    /// # Safety
    /// Only places within `extent` may be looked up in the window.
    #[inline(always)]
    pub unsafe fn open(stack: &'a mut [Value], base: usize, extent: Extent) -> Option<Self> {
        let mut window = Self {
            length: stack.len(),
            highest_base: stack.len().checked_sub(extent.registers)?,
            registers: std::ptr::null_mut(),
            stack: stack.as_mut_ptr(),
            borrowed: PhantomData,
        };
        if extent.slots > window.length || !window.has_room_at(base) {
            return None;
        }
        window.move_to(base);
        Some(window)
    }

    #[inline(always)]
    pub fn has_room_at(&self, base: usize) -> bool {
        base <= self.highest_base
    }

    #[inline(always)]
    pub fn move_to(&mut self, base: usize) {
        assert!(self.has_room_at(base));
        self.registers = self.stack.wrapping_add(base).wrapping_byte_sub(1);
    }

    #[inline(always)]
    pub fn base(&self) -> usize {
        (self.registers.addr() + 1 - self.stack.addr()) / size_of::<Value>()
    }

    #[inline(always)]
    pub fn get(&self, place: Place) -> &Value {
        // SAFETY: by the invariant, the address is that of a value in the borrowed stack.
        unsafe { &*self.address(place) }
    }

    #[inline(always)]
    pub fn get_mut(&mut self, place: Place) -> &mut Value {
        // SAFETY: as for `get`, and the window is borrowed for as long as the value is.
        unsafe { &mut *self.address(place) }
    }

    /// The whole stack, with its bounds checked as usual.
    #[inline(always)]
    pub fn stack(&mut self) -> &mut [Value] {
        // SAFETY: this is the slice that the window was opened on.
        unsafe { slice::from_raw_parts_mut(self.stack, self.length) }
    }

    #[inline(always)]
    fn address(&self, place: Place) -> *mut Value {
        debug_assert!(place.index(self.base()) < self.length);
        select_unpredictable(place.is_register(), self.registers, self.stack)
            .wrapping_byte_add(place.bytes())
    }
}
