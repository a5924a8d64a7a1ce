//! The code that the evaluator runs.
//!
//! There is one array of values. It starts with the references and the common constants, and goes
//! on as the stack. A call's registers begin at its first argument, and its result is left there.

mod accesses;
mod op;
mod operands;
mod place;

pub use accesses::Accesses;
pub use op::Op;
pub use operands::{Comparison, Effect, Frame, Operands, Range, WithConstant};
pub use place::Place;

use super::registers::Registers;
use super::value::Value;
use crate::syntax::source::Span;

/// In place of a function, for a closure that only holds values together.
pub const RECORD: u32 = u32::MAX;

/// What is known of an instruction, beside what it does.
#[derive(Default)]
pub struct Site {
    /// `None` outside the program's own code.
    pub span: Option<Span>,
    /// Where the `catch` of the nearest `try` in the same function starts.
    pub handler: Option<u32>,
    /// The registers whose values may be read from here on. Only continuations and choices need it.
    pub live: Registers,
    /// Those that may be read once the call before this instruction has returned, or has thrown.
    pub kept: Registers,
}

#[derive(Clone, Copy)]
pub struct Function {
    pub entry: u32,
    pub arity: u32,
    pub is_in_library: bool,
}

#[derive(Default)]
pub struct Code {
    pub ops: Vec<Op>,
    pub sites: Vec<Site>,
    /// What the inner loop runs: `ops`, with quicker instructions in place of some. Where one of
    /// those meets an unusual value, the machine goes by `ops`.
    fused: Vec<Op>,
    extent: Extent,
    pub functions: Vec<Function>,
    pub constants: Vec<Value>,
}

/// How many slots and registers it takes for every instruction to find its places.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub slots: usize,
    pub registers: usize,
}

impl Code {
    /// Appends an instruction, and gives its index.
    pub fn push(&mut self, op: Op, site: Site) -> u32 {
        self.ops.push(op);
        self.sites.push(site);
        self.fused.pop();
        self.fused.extend([op, Op::End]);
        self.admit(op);
        self.ops.len() as u32 - 1
    }

    pub fn fuse(&mut self, index: usize, op: Op) {
        self.fused[index] = op;
        self.admit(op);
    }

    /// A function's arguments are put in their registers before it has any instructions.
    pub fn make_room_for(&mut self, arguments: usize) {
        self.extent.registers = self.extent.registers.max(arguments);
    }

    pub fn fused(&self) -> &[Op] {
        &self.fused
    }

    pub fn extent(&self) -> Extent {
        self.extent
    }

    fn admit(&mut self, op: Op) {
        let Accesses {
            reads,
            written,
            passed,
        } = op.accesses();
        for place in reads.into_iter().chain(written).chain(passed) {
            let count = if place.is_register() {
                &mut self.extent.registers
            } else {
                &mut self.extent.slots
            };
            *count = (place.number() as usize + 1).max(*count);
        }
    }
}
