//! Register packing: keeps the frame small in a long sequence of `val`s. It is like register
//! spilling, but the values move to records on the heap.
//!
//! A choice point copies the frame, so a choice in each `val` would take quadratic time. Instead
//! every 16 registers are packed into a record, every 16 records into another, and so on. A record
//! keeps all its values alive while any is needed, so only long sequences in a dialect with choice
//! are packed.

use super::body::Body;
use super::captures::{Name, Owner};
use super::tables::{Operand, Packed};
use crate::core::Step;
use crate::eval::code::{Op, Place, RECORD};

const WIDTH: u32 = 16;

const WORTH_PACKING: usize = 128;

/// The variables that one register holds, directly or inside records.
#[derive(Default)]
struct Holder {
    /// How many levels of records hold the values: 0 for a plain register.
    depth: u32,
    names: Vec<Name>,
}

impl Body<'_> {
    pub fn steps(&mut self, steps: &[Step]) {
        let is_packed = self.checked.dialect.has_choice() && steps.len() >= WORTH_PACKING;
        let first = self.top;
        let mut holders = Vec::new();
        for step in steps {
            self.step(step);
            if is_packed {
                holders.resize_with((self.top - first) as usize, Holder::default);
                self.note_holder(step, first, &mut holders);
                self.pack(&mut holders);
            }
        }
    }

    fn note_holder(&self, step: &Step, first: u32, holders: &mut [Holder]) {
        let name = match step {
            Step::Do(_) => return,
            Step::Val { name, .. } => Name::Variable(*name),
            Step::Functions(group) => Name::Shared(Owner::Group(group.functions[0].name)),
        };
        let register = self.look_up(name).register();
        if let Some(index) = register.and_then(|register| register.checked_sub(first)) {
            holders[index as usize].names.push(name);
        }
    }

    /// Packs the top `WIDTH` registers into a record, for as long as they have the same depth.
    fn pack(&mut self, holders: &mut Vec<Holder>) {
        while let Some(start) = holders.len().checked_sub(WIDTH as usize)
            && holders[start].depth == holders[holders.len() - 1].depth
        {
            let record = self.top - WIDTH;
            self.emit(Op::Close {
                function: RECORD,
                at: record,
                count: WIDTH,
            });
            self.top = record + 1;
            let depth = holders[start].depth + 1;
            let mut names = Vec::new();
            for (index, holder) in (0..).zip(holders.drain(start..)) {
                for name in holder.names {
                    let inner = match self.look_up(name) {
                        Operand::Packed(inner) => inner.position,
                        _ => 0,
                    };
                    let packed = Packed {
                        record,
                        depth,
                        position: index * WIDTH.pow(depth - 1) + inner,
                    };
                    self.scope.insert(name, Operand::Packed(packed));
                    names.push(name);
                }
            }
            holders.push(Holder { depth, names });
        }
    }

    pub fn unpack(&mut self, packed: Packed, to: Place) {
        let mut closure = Place::register(packed.record);
        for digit in (0..packed.depth).rev() {
            let index = packed.position / WIDTH.pow(digit) % WIDTH;
            self.emit(Op::Field { to, closure, index });
            closure = to;
        }
    }
}
