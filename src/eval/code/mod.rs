//! The evaluator's bytecode: the instructions of a register machine.
//!
//! The machine has one array of values. It starts with the fixed *slots*, which hold the references
//! and the common constants. The rest is the stack of frames. The *registers* of a frame begin at
//! the call's first argument, and the call leaves its result in register 0.

mod accesses;
mod op;
mod operands;
mod place;

pub use accesses::Accesses;
pub use op::Op;
pub use operands::{CallerFrame, Comparison, Effect, Operands, Range, WithConstant};
pub use place::Place;

use super::registers::Registers;
use super::value::Value;
use crate::syntax::source::Span;

/// The function number of a record: a closure that only holds values, and is never called.
pub const RECORD: u32 = u32::MAX;

/// Side information about one instruction, for error messages, `throw` and continuations.
#[derive(Default)]
pub struct Site {
    /// The instruction's source. `None` outside the program's own code, as in the library.
    pub span: Option<Span>,
    /// Where the `catch` of the nearest `try` in the same function starts.
    pub handler: Option<u32>,
    /// The registers that are live before this instruction. A continuation saves only these.
    pub live: Registers,
    /// The registers to save for a frame that will return here: `live`, and those that the handler
    /// of the call needs if the call throws.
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
    /// The copy of `ops` that the inner loop runs, with superinstructions in place of some. On a
    /// rare case, such as an overflow, the machine falls back to the same index in `ops`.
    fused: Vec<Op>,
    extent: Extent,
    pub functions: Vec<Function>,
    pub constants: Vec<Value>,
}

/// How many slots and registers the code uses: no instruction names a place beyond these.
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

    /// Puts the superinstruction `op` at `index`, for the inner loop only.
    pub fn fuse(&mut self, index: usize, op: Op) {
        self.fused[index] = op;
        self.admit(op);
    }

    /// Widens the extent for a function's arguments, which are passed before it is compiled.
    pub fn make_room_for(&mut self, arguments: usize) {
        self.extent.registers = self.extent.registers.max(arguments);
    }

    pub fn fused(&self) -> &[Op] {
        &self.fused
    }

    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// Widens the extent to cover every place that `op` uses.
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
