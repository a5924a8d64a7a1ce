//! The instructions.

use super::{Comparison, Effect, Frame, Operands, Place, Range, WithConstant};
use crate::core::DefinitionId;
use crate::eval::number::Divisor;
use crate::eval::order::accepted_orders;
use crate::eval::trace::Point;
use crate::eval::value::Tag;
use crate::layers::builtin::Builtin;

/// In each, `at` is a register above all those in use, and `target` is an index into the code.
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
    /// Reads what a closure holds.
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
    /// Reads one of the `Value::parts` of a value that has passed its test.
    Part {
        to: Place,
        whole: Place,
        index: u32,
    },

    /// Any builtin, with its result and two operands. One that takes a single operand has it twice.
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
    /// `orders` is its `order::accepted_orders`.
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
    /// `orders` has a bit for each of less, equal and greater, set if two integers so ordered jump.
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
    /// Goes to one of the jumps that follow: `count` for the tags from `first`, and one for all others.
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
    /// `entry` is that of `function`, which is quicker to have here than to look up.
    Call {
        function: u32,
        entry: u32,
        at: u32,
        count: u32,
    },
    /// The first `placed` arguments are in their registers already, and `count` more are at `at`.
    TailCall {
        function: u32,
        entry: u32,
        placed: u32,
        at: u32,
        count: u32,
    },
    Apply {
        frame: Frame,
        function: Place,
        argument: Place,
        at: u32,
    },
    ExpectFunction(Place),
    ExpectInteger(Place),
    Return(Place),

    /// Makes the continuation that goes on at `target`, with its argument in `at`.
    Capture {
        to: Place,
        at: u32,
        target: u32,
    },
    /// Makes the continuation that the current call returns to.
    CaptureCaller {
        to: Place,
    },
    /// Leaves `target` as a choice to come back to.
    Choose {
        at: u32,
        target: u32,
    },
    /// The same in a breadth-first search, where the way that follows waits too.
    Fork {
        at: u32,
        target: u32,
    },
    /// Moves the calls up to the nearest delimiter into a continuation, and leaves that at `at`. It
    /// goes on at `target`, or without one where the current call returns to.
    Shift {
        at: u32,
        target: Option<u32>,
    },
    /// Hands the second register to the first call of the continuation in the first, if there is one.
    Delimiter,
    /// Copies all references, for `Restore` to put back.
    Save {
        to: Place,
    },
    Restore {
        from: Place,
    },

    /// Makes a continuation like `Capture`'s, but with no caller.
    Detach {
        to: Place,
        at: u32,
        target: u32,
    },
    /// Hands an effect to the layers, with the `count` values from `at`. Its result comes to `at`.
    Effect {
        effect: Effect,
        is_tail: bool,
        at: u32,
        count: u32,
    },

    /// Only a traced run has this and the next.
    Trace {
        point: Point,
        left: Place,
        right: Place,
    },
    /// A builtin whose effect is reported.
    Watched {
        builtin: Builtin,
        operands: Operands,
    },

    /// Stands in for a function until its first call.
    Compile {
        function: u32,
    },
    /// Takes the first register as an answer of the program.
    Answer,

    // The rest are only in `Code::fused`. Each does the work of the instruction in its place.
    AddConstant(WithConstant),
    MultiplyByConstant(WithConstant),
    DivByConstant(WithConstant<Divisor>),
    ModByConstant(WithConstant<Divisor>),
    /// Any comparison of an integer with a constant.
    JumpIfWithin {
        subject: Place,
        range: Range,
        target: u32,
    },
    JumpIfLess(Comparison),
    JumpIfEqual(Comparison),
    /// A `fail` that goes straight to the latest choice.
    Backtrack,
    /// A `Return` of the first register.
    Leave,
    /// A `Prepend` and a `Return` of that. It moves two registers into the list, and copies nothing.
    PrependAndLeave {
        head: Place,
        tail: Place,
    },
    /// Comes after the last instruction.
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
