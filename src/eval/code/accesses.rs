//! The places that each instruction reads and writes.
//!
//! The inner loop checks no bounds on places, so every place of an instruction must be listed here.

use smallvec::SmallVec;

use super::{Comparison, Op, Operands, Place, WithConstant};
use crate::eval::trace::Point;

pub struct Accesses {
    pub reads: SmallVec<[Place; 4]>,
    pub written: Option<Place>,
}

impl Op {
    pub fn accesses(self) -> Accesses {
        let of = |reads: &[Place], written: Option<Place>| Accesses {
            reads: SmallVec::from_slice(reads),
            written,
        };
        match self {
            Op::Move { to, from }
            | Op::Part {
                to, whole: from, ..
            }
            | Op::Field {
                to, closure: from, ..
            } => of(&[from], Some(to)),
            Op::AddConstant(WithConstant { to, left, .. })
            | Op::MultiplyByConstant(WithConstant { to, left, .. })
            | Op::DivByConstant(WithConstant { to, left, .. })
            | Op::ModByConstant(WithConstant { to, left, .. }) => of(&[left], Some(to)),
            Op::Add(operands)
            | Op::Subtract(operands)
            | Op::Multiply(operands)
            | Op::Div(operands)
            | Op::Mod(operands)
            | Op::Abs(operands)
            | Op::Prepend(operands)
            | Op::Head(operands)
            | Op::Tail(operands)
            | Op::Compare { operands, .. }
            | Op::Builtin { operands, .. }
            | Op::Watched { operands, .. } => {
                let Operands { to, left, right } = operands;
                of(&[left, right], Some(to))
            }
            Op::Load { to, .. }
            | Op::Capture { to, .. }
            | Op::Detach { to, .. }
            | Op::CaptureCaller { to }
            | Op::Save { to }
            | Op::Trace {
                point: Point::Branching,
                left: to,
                ..
            } => of(&[], Some(to)),
            Op::JumpIf {
                condition: from, ..
            }
            | Op::JumpIfNull { list: from, .. }
            | Op::JumpIfWithin { subject: from, .. }
            | Op::JumpUnlessTagged { subject: from, .. }
            | Op::Switch { subject: from, .. }
            | Op::ExpectInteger(from)
            | Op::ExpectFunction(from)
            | Op::Restore { from } => of(&[from], None),
            Op::JumpIfOrdered { left, right, .. }
            | Op::JumpIfLess(Comparison { left, right, .. })
            | Op::JumpIfEqual(Comparison { left, right, .. })
            | Op::JumpUnlessEqual {
                subject: left,
                literal: right,
                ..
            }
            | Op::Trace { left, right, .. } => of(&[left, right], None),
            Op::Close { at, count, .. }
            | Op::Construct { at, count, .. }
            | Op::NoMatch { at, count, .. }
            | Op::Call { at, count, .. }
            | Op::Effect { at, count, .. } => Accesses {
                reads: (at..at + count).map(Place::register).collect(),
                written: Some(Place::register(at)),
            },
            Op::TailCall {
                placed, at, count, ..
            } => {
                // So it moves each argument to a register before one that it reads.
                assert!(placed <= at);
                let arguments = (0..placed).chain(at..at + count);
                Accesses {
                    reads: arguments.map(Place::register).collect(),
                    written: None,
                }
            }
            Op::Apply {
                function,
                argument,
                at,
                ..
            } => of(&[function, argument], Some(Place::register(at))),
            Op::Return(result) => of(&[result], Some(Place::register(0))),
            Op::PrependAndLeave { head, tail } => of(&[head, tail], Some(Place::register(0))),
            Op::Answer | Op::Leave => of(&[Place::register(0)], None),
            Op::Delimiter => of(&[Place::register(0), Place::register(1)], None),
            Op::Fork { at, .. } | Op::Choose { at, .. } | Op::Shift { at, .. } => {
                of(&[], Some(Place::register(at)))
            }
            Op::Jump { .. } | Op::Compile { .. } | Op::Backtrack | Op::End => of(&[], None),
        }
    }
}
