//! The inner loop's instruction pointer, which checks bounds only at a jump.
//!
//! The invariant is that the cursor points at an instruction. `new` checks that the code ends in
//! `Op::End`, and the loop never advances past that instruction.

use crate::eval::code::Op;

pub struct Cursor<'a> {
    ops: &'a [Op],
    current: *const Op,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(ops: &'a [Op], pc: usize) -> Self {
        assert!(matches!(ops.last(), Some(Op::End)));
        let mut cursor = Self {
            ops,
            current: ops.as_ptr(),
        };
        cursor.jump(pc);
        cursor
    }

    #[inline(always)]
    pub fn op(&self) -> &'a Op {
        debug_assert!(self.pc() < self.ops.len());
        // SAFETY: by the invariant, `current` points at an instruction of `ops`.
        unsafe { &*self.current }
    }

    #[inline(always)]
    pub fn pc(&self) -> usize {
        (self.current.addr() - self.ops.as_ptr().addr()) / size_of::<Op>()
    }

    #[inline(always)]
    pub fn jump(&mut self, pc: usize) {
        assert!(pc < self.ops.len());
        self.current = self.ops.as_ptr().wrapping_add(pc);
    }

    /// # Safety
    /// The cursor must not be at `Op::End`.
    #[inline(always)]
    pub unsafe fn advance(&mut self) {
        self.current = self.current.wrapping_add(1);
    }
}
