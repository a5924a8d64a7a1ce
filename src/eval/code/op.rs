//! The instructions.

use super::{CallerFrame, Comparison, Effect, Operands, Place, Range, WithConstant};
use crate::core::DefinitionId;
use crate::eval::number::Divisor;
use crate::eval::order::accepted_orders;
use crate::eval::trace::Point;
use crate::eval::value::Tag;
use crate::layers::builtin::Builtin;

/// An instruction. In every variant, `to` is the place of the result, `target` is an index into the
/// code, and `at` is a register above all those that the frame still needs.
#[derive(Clone, Copy)]
pub enum Op {
    Move {
        to: Place,
        from: Place,
    },
    Load {
        to: Place,
        constant: u32,
    },
    /// Reads one of the values that a closure or a record holds.
    Field {
        to: Place,
        closure: Place,
        index: u32,
    },

    /// Makes a tuple or a constructor of the `count` values from `at`, and leaves it at `at`.
    Construct {
        tag: Tag,
        at: u32,
        count: u32,
    },
    /// Reads a field of a tuple, a constructor or a list cell. Its tag must be known to match.
    Part {
        to: Place,
        whole: Place,
        index: u32,
    },

    /// Calls any builtin. A builtin of one argument has the same place as `left` and `right`.
    Builtin {
        builtin: Builtin,
        operands: Operands,
    },
    // The commonest builtins have instructions of their own, to spare a second dispatch.
    Add(Operands),
    Subtract(Operands),
    Multiply(Operands),
    Div(Operands),
    Mod(Operands),
    /// A comparison that gives a `Bool`. `orders` is `order::accepted_orders(builtin)`.
    Compare {
        builtin: Builtin,
        orders: u8,
        operands: Operands,
    },
    Abs(Operands),
    Prepend(Operands),
    Head(Operands),
    Tail(Operands),

    Jump {
        target: u32,
    },
    JumpIf {
        when: bool,
        condition: Place,
        target: u32,
    },
    JumpIfNull {
        when: bool,
        list: Place,
        target: u32,
    },
    /// Jumps if `comparison` gives `when`. `orders` says the same as a bit mask: bits 0, 1 and 2
    /// are set if the jump is taken for less, equal and greater.
    JumpIfOrdered {
        when: bool,
        comparison: Builtin,
        orders: u8,
        left: Place,
        right: Place,
        target: u32,
    },

    JumpUnlessTagged {
        subject: Place,
        tag: Tag,
        target: u32,
    },
    /// `literal` is an integer or a character. A value of another kind is not equal to it.
    JumpUnlessEqual {
        subject: Place,
        literal: Place,
        target: u32,
    },
    /// Indexes the jump table that follows: `count` jumps for tags from `first`, then a default.
    Switch {
        subject: Place,
        first: Tag,
        count: u32,
    },
    /// Stops the program, since no pattern in `definition` matches the `count` values from `at`.
    NoMatch {
        definition: DefinitionId,
        at: u32,
        count: u32,
    },

    /// Makes a closure of the `count` values from `at`, and leaves it at `at`.
    Close {
        function: u32,
        at: u32,
        count: u32,
    },
    /// Calls a known function. `entry` caches the address of its code, to spare a look-up.
    Call {
        function: u32,
        entry: u32,
        at: u32,
        count: u32,
    },
    /// A call that reuses the current frame. The first `placed` arguments are already in their
    /// registers, and `count` more start at `at`.
    TailCall {
        function: u32,
        entry: u32,
        placed: u32,
        at: u32,
        count: u32,
    },
    /// Applies a function value (a closure or a continuation) to one argument.
    Apply {
        frame: CallerFrame,
        function: Place,
        argument: Place,
        at: u32,
    },
    ExpectFunction(Place),
    ExpectInteger(Place),
    Return(Place),

    /// Captures a continuation that resumes at `target`, with its argument in register `at`.
    Capture {
        to: Place,
        at: u32,
        target: u32,
    },
    /// Captures the continuation of the current call, as for a `callcc` in tail position.
    CaptureCaller {
        to: Place,
    },
    /// Pushes a choice point, so that a later `fail` backtracks to `target`.
    Choose {
        at: u32,
        target: u32,
    },
    /// A choice in a breadth-first search: queues both the next instruction and `target`.
    Fork {
        at: u32,
        target: u32,
    },
    /// Moves the frames up to the nearest delimiter (`reset`) into a continuation, left at `at`.
    /// The continuation resumes at `target`, or returns from the current call if that is `None`.
    Shift {
        at: u32,
        target: Option<u32>,
    },
    /// The code of a delimiter's frame. If register 0 holds a continuation, it resumes the top
    /// frame of that continuation with the value in register 1.
    Delimiter,
    /// Copies all references, for `Restore` to put back.
    Save {
        to: Place,
    },
    Restore {
        from: Place,
    },

    /// Captures only the current frame, as a continuation that resumes at `target`.
    Detach {
        to: Place,
        at: u32,
        target: u32,
    },
    /// Asks the layers to perform an effect on `count` values from `at`. The result goes to `at`.
    Effect {
        effect: Effect,
        is_tail: bool,
        at: u32,
        count: u32,
    },

    /// Reports an event. Only a traced run has this instruction.
    Trace {
        point: Point,
        left: Place,
        right: Place,
    },
    /// Calls a builtin and reports its effect. Only a traced run has this instruction.
    Watched {
        builtin: Builtin,
        operands: Operands,
    },

    /// A stub: the entry of a function until its first call, which compiles the function.
    Compile {
        function: u32,
    },
    /// Takes the first register as an answer of the program.
    Answer,

    // The rest are only in `Code::fused`. See `compile/superinstructions.rs`.
    AddConstant(WithConstant),
    MultiplyByConstant(WithConstant),
    DivByConstant(WithConstant<Divisor>),
    ModByConstant(WithConstant<Divisor>),
    /// Jumps on a comparison of an integer with a constant: `x < 5` is the range up to 4.
    JumpIfWithin {
        subject: Place,
        range: Range,
        target: u32,
    },
    JumpIfLess(Comparison),
    JumpIfEqual(Comparison),
    /// A `fail` that goes straight to the latest choice point.
    Backtrack,
    /// A `Return` of the first register.
    Leave,
    /// A `Prepend`, then a `Return` of the list. It moves its operands, so their reference counts
    /// do not change.
    PrependAndLeave {
        head: Place,
        tail: Place,
    },
    /// A sentinel after the last instruction, so that the inner loop cannot run off the end.
    End,
}

impl Op {
    pub fn builtin(builtin: Builtin, operands: Operands) -> Self {
        match builtin {
            Builtin::Add => Op::Add(operands),
            Builtin::Subtract => Op::Subtract(operands),
            Builtin::Multiply => Op::Multiply(operands),
            Builtin::Div => Op::Div(operands),
            Builtin::Mod => Op::Mod(operands),
            Builtin::Abs => Op::Abs(operands),
            Builtin::Prepend => Op::Prepend(operands),
            Builtin::Head => Op::Head(operands),
            Builtin::Tail => Op::Tail(operands),
            _ if let Some(orders) = accepted_orders(builtin) => Op::Compare {
                builtin,
                orders,
                operands,
            },
            _ => Op::Builtin { builtin, operands },
        }
    }

    /// The inverse of [`Op::builtin`].
    pub fn as_builtin(self) -> Option<(Builtin, Operands)> {
        Some(match self {
            Op::Add(operands) => (Builtin::Add, operands),
            Op::Subtract(operands) => (Builtin::Subtract, operands),
            Op::Multiply(operands) => (Builtin::Multiply, operands),
            Op::Div(operands) => (Builtin::Div, operands),
            Op::Mod(operands) => (Builtin::Mod, operands),
            Op::Abs(operands) => (Builtin::Abs, operands),
            Op::Prepend(operands) => (Builtin::Prepend, operands),
            Op::Head(operands) => (Builtin::Head, operands),
            Op::Tail(operands) => (Builtin::Tail, operands),
            Op::Builtin { builtin, operands }
            | Op::Compare {
                builtin, operands, ..
            } => (builtin, operands),
            _ => return None,
        })
    }

    pub fn target(&mut self) -> Option<&mut u32> {
        match self {
            Op::Jump { target }
            | Op::JumpIf { target, .. }
            | Op::JumpIfNull { target, .. }
            | Op::JumpIfOrdered { target, .. }
            | Op::JumpUnlessTagged { target, .. }
            | Op::JumpUnlessEqual { target, .. }
            | Op::Capture { target, .. }
            | Op::Detach { target, .. }
            | Op::Choose { target, .. }
            | Op::Fork { target, .. } => Some(target),
            Op::Shift { target, .. } => target.as_mut(),
            _ => None,
        }
    }
}
