//! The instructions of the evaluator.
//!
//! There is one array of values. It starts with the references and the common constants, and goes
//! on as the stack. A call's registers begin at its first argument, and its result is left there.

use super::accesses::Accesses;
use super::order::accepted_orders;
use super::registers::Registers;
use super::trace::Point;
use super::value::{Tag, Value};
use crate::core::DefinitionId;
use crate::layers::builtin::Builtin;
use crate::source::Span;

/// In place of a function, for a closure that only holds values together.
pub const RECORD: u32 = u32::MAX;

/// A register of the current call, or a fixed slot. An operand may be either, so reading a
/// reference or a constant takes no instruction of its own.
///
/// It is the value's offset in bytes, plus one for a register.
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

    /// Among the registers, or among the slots.
    pub fn number(self) -> u32 {
        self.0 / VALUE_BYTES
    }

    pub fn as_register(self) -> Option<u32> {
        self.is_register().then_some(self.number())
    }

    /// Its index in the array, when the current call's registers begin at `base`.
    pub fn index(self, base: usize) -> usize {
        self.number() as usize + if self.is_register() { base } else { 0 }
    }

    #[inline(always)]
    pub fn bytes(self) -> usize {
        self.0 as usize
    }
}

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
    /// The constant is positive, here and in the next.
    DivByConstant(WithConstant),
    ModByConstant(WithConstant),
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
pub struct WithConstant {
    pub to: Place,
    pub left: Place,
    pub constant: i64,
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
    reach: Reach,
    pub functions: Vec<Function>,
    pub constants: Vec<Value>,
}

/// How many slots and registers it takes for every instruction to find its places.
#[derive(Clone, Copy, Default)]
pub struct Reach {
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
        self.reach.registers = self.reach.registers.max(arguments);
    }

    pub fn fused(&self) -> &[Op] {
        &self.fused
    }

    pub fn reach(&self) -> Reach {
        self.reach
    }

    fn admit(&mut self, op: Op) {
        let Accesses { reads, written } = op.accesses();
        for place in reads.into_iter().chain(written) {
            let count = if place.is_register() {
                &mut self.reach.registers
            } else {
                &mut self.reach.slots
            };
            *count = (place.number() as usize + 1).max(*count);
        }
    }
}
