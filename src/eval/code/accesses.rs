//! The places that each instruction reads and writes.
//!
//! The inner loop checks no bounds on places, so every place of an instruction must be listed here.
//! No pattern below has `..`, so that a new field or instruction does not compile until it is listed.

use smallvec::SmallVec;

use super::{Comparison, Op, Operands, Place, WithConstant};
use crate::eval::trace::Point;

pub struct Accesses {
    pub reads: SmallVec<[Place; 4]>,
    pub written: Option<Place>,
    /// The last register that the instruction fills for a callee, if `Extent` might miss it.
    pub passed: Option<Place>,
}

fn of(reads: &[Place], written: Option<Place>) -> Accesses {
    Accesses {
        reads: SmallVec::from_slice(reads),
        written,
        passed: None,
    }
}

/// The accesses of an instruction that reads `count` registers from `at`, and writes to `at`.
fn of_run(at: u32, count: u32) -> Accesses {
    Accesses {
        reads: (at..at + count).map(Place::register).collect(),
        written: Some(Place::register(at)),
        passed: None,
    }
}

fn with_constant<T>(
    WithConstant {
        to,
        left,
        constant: _,
    }: WithConstant<T>,
) -> Accesses {
    of(&[left], Some(to))
}

impl Op {
    #[deny(clippy::wildcard_enum_match_arm)]
    #[rustfmt::skip]
    pub fn accesses(self) -> Accesses {
        let first = Place::register(0);
        let second = Place::register(1);
        match self {
            Op::Move { to, from }
            | Op::Part { to, whole: from, index: _ }
            | Op::Field { to, closure: from, index: _ } => of(&[from], Some(to)),

            Op::AddConstant(operands) | Op::MultiplyByConstant(operands) => with_constant(operands),
            Op::DivByConstant(operands) | Op::ModByConstant(operands) => with_constant(operands),

            Op::Add(operands)
            | Op::Subtract(operands)
            | Op::Multiply(operands)
            | Op::Div(operands)
            | Op::Mod(operands)
            | Op::Abs(operands)
            | Op::Prepend(operands)
            | Op::Head(operands)
            | Op::Tail(operands)
            | Op::Compare { operands, builtin: _, orders: _ }
            | Op::Builtin { operands, builtin: _ }
            | Op::Watched { operands, builtin: _ } => {
                let Operands { to, left, right } = operands;
                of(&[left, right], Some(to))
            }

            Op::Load { to, constant: _ }
            | Op::Capture { to, at: _, target: _ }
            | Op::Detach { to, at: _, target: _ }
            | Op::CaptureCaller { to }
            | Op::Save { to }
            | Op::Trace { point: Point::Branching, left: to, right: _ } => of(&[], Some(to)),

            Op::JumpIf { condition: from, when: _, target: _ }
            | Op::JumpIfNull { list: from, when: _, target: _ }
            | Op::JumpIfWithin { subject: from, range: _, target: _ }
            | Op::JumpUnlessTagged { subject: from, tag: _, target: _ }
            | Op::Switch { subject: from, first: _, count: _ }
            | Op::ExpectInteger(from)
            | Op::ExpectFunction(from)
            | Op::Restore { from } => of(&[from], None),

            Op::JumpIfOrdered { left, right, when: _, comparison: _, orders: _, target: _ }
            | Op::JumpIfLess(Comparison { left, right, when: _, target: _ })
            | Op::JumpIfEqual(Comparison { left, right, when: _, target: _ })
            | Op::JumpUnlessEqual { subject: left, literal: right, target: _ }
            | Op::Trace { left, right, point: _ } => of(&[left, right], None),

            Op::Close { at, count, function: _ }
            | Op::Construct { at, count, tag: _ }
            | Op::NoMatch { at, count, definition: _ }
            | Op::Call { at, count, function: _, entry: _ }
            | Op::Effect { at, count, effect: _, is_tail: _ } => of_run(at, count),

            Op::TailCall { placed, at, count, function: _, entry: _ } => {
                // The arguments must move down, so that each lands in a register that is listed
                // here or lies below one.
                assert!(placed <= at);
                let arguments = (0..placed).chain(at..at + count);
                Accesses {
                    reads: arguments.map(Place::register).collect(),
                    written: None,
                    passed: None,
                }
            }
            // A delimited continuation and its argument become the first two registers of a call.
            Op::Apply { function, argument, at, frame: _ } => Accesses {
                passed: Some(second),
                ..of(&[function, argument], Some(Place::register(at)))
            },

            Op::Return(result) => of(&[result], Some(first)),
            Op::PrependAndLeave { head, tail } => of(&[head, tail], Some(first)),
            Op::Answer | Op::Leave => of(&[first], None),
            Op::Delimiter => of(&[first, second], None),

            Op::Fork { at, target: _ }
            | Op::Choose { at, target: _ }
            | Op::Shift { at, target: _ } => of(&[], Some(Place::register(at))),

            Op::Jump { target: _ } | Op::Compile { function: _ } | Op::Backtrack | Op::End => {
                of(&[], None)
            }
        }
    }
}
