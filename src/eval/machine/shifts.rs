//! Delimited continuations (`shift` and `reset`), in a dialect that has no `callcc`.
//!
//! Calling such a continuation pushes a delimiter: a frame of `Op::Delimiter` with one register,
//! which holds the frozen frames that are still to be returned to. The whole program runs above a
//! delimiter too. A `shift` takes the frames above the nearest delimiter, and those that it holds.

use std::mem;

use super::callers::{Caller, Callers, copy_back, frozen_onto};
use super::{DELIMITER, Machine, PASS_ON};
use crate::eval::code::Site;
use crate::eval::error::RunError;
use crate::eval::registers::Registers;
use crate::eval::value::{Record, Value};

impl Machine {
    pub(super) fn delimit_program(&mut self) {
        self.stack[self.base].set(self.root.clone());
        self.callers.waiting.push(delimiter(self.base));
        self.base += 1;
    }

    /// A program that has shifted outside every `reset` has no answer.
    pub(super) fn check_reset(&self) -> Result<(), RunError> {
        let Some(shift) = self.callers.stray_shift else {
            return Ok(());
        };
        let span = self.compiler.code.sites[shift as usize].span;
        Err(RunError::NoReset {
            last_shift: span.unwrap_or(self.main_span),
        })
    }
}

fn delimiter(base: usize) -> Caller {
    Caller {
        resume: DELIMITER,
        base: base as u32,
    }
}

/// A `shift` that is being run.
pub struct Shift {
    pub pc: u32,
    pub base: usize,
    pub at: usize,
    pub target: Option<u32>,
}

impl Callers {
    /// Captures the continuation up to the nearest delimiter, and leaves it in the register `at`.
    /// The current frame moves down to just above the delimiter, and its new base is returned.
    #[inline(never)]
    pub fn shift(&mut self, stack: &mut [Value], shift: Shift, sites: &[Site]) -> usize {
        let Shift {
            pc,
            base,
            at,
            target,
        } = shift;
        let is_delimiter = |caller: &Caller| caller.resume == DELIMITER;
        let nearest = self.waiting.iter().rposition(is_delimiter).unwrap_or(0);
        if nearest == 0 || self.stray_shift.is_some() {
            self.stray_shift = Some(pc);
        }
        let bottom = self.waiting[nearest].base as usize;
        let rest = mem::take(&mut stack[bottom]);
        let mut continuation =
            frozen_onto(rest, &self.waiting[nearest + 1..], &stack[..base], sites);
        self.waiting.truncate(nearest + 1);
        if let Some(target) = target {
            let live = &sites[target as usize].live;
            continuation = Record::frozen(target, &stack[base..][..at], live, continuation);
        } else if continuation.as_frozen_frame().is_none() {
            continuation = Record::frozen(PASS_ON, &[], &Registers::default(), continuation);
        }
        for register in 0..at {
            let value = stack[base + register].clone();
            stack[bottom + 1 + register].set(value);
        }
        stack[bottom + 1 + at].set(continuation);
        bottom + 1
    }

    /// Pops the caller if it is an empty delimiter, and gives its base. So a loop that calls
    /// continuations in tail position does not grow the stack.
    pub fn drop_empty_delimiter(&mut self, stack: &[Value]) -> Option<usize> {
        let caller = self.waiting.pop_if(|caller| {
            caller.resume == DELIMITER && stack[caller.base as usize].as_frozen_frame().is_none()
        })?;
        Some(caller.base as usize)
    }

    /// Thaws the first frame that the delimiter at `base` holds, and gives its return address.
    #[inline(never)]
    pub fn thaw_delimited(&mut self, stack: &mut [Value], base: usize) -> u32 {
        let continuation = mem::take(&mut stack[base]);
        let value = mem::take(&mut stack[base + 1]);
        let (resume, caller) = copy_back(&continuation, value, &mut stack[base + 1..]);
        stack[base].set(caller);
        continuation.release();
        self.waiting.push(delimiter(base));
        resume
    }
}
