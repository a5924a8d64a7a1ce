//! Makes steps a bound on time. Normally `xs ++ ys` or `2 ^ n` takes no step however long it runs,
//! so a few steps could fill the memory.

use dashu_int::ops::BitTest;

use super::Machine;
use crate::eval::code::Op;
use crate::eval::value::Value;
use crate::layers::builtin::Builtin;

impl Machine {
    /// Takes the steps that the slow path needs for `op`. Tells whether there were enough.
    pub(super) fn pay_for(&mut self, op: Op) -> bool {
        let (builtin, left, right) = match op {
            Op::JumpIfOrdered { left, right, .. } => (Builtin::Equal, left, right),
            _ if let Some((builtin, operands)) = op.as_builtin() => {
                (builtin, operands.left, operands.right)
            }
            _ => return true,
        };
        let (left, right) = (self.get(left), self.get(right));
        let cost = match builtin {
            Builtin::Power => left.size(self.steps).saturating_mul(8 * magnitude(right)),
            Builtin::Range => magnitude(left).saturating_add(magnitude(right)),
            Builtin::ShowFixed => magnitude(left),
            _ => left.size(self.steps) + right.size(self.steps),
        };
        let is_paid = cost < self.steps;
        self.steps = self.steps.saturating_sub(cost);
        is_paid
    }
}

fn magnitude(number: &Value) -> usize {
    const LARGE: usize = 1 << 24;
    match *number {
        Value::Int(small) => small.unsigned_abs().min(LARGE as u64) as usize,
        _ => LARGE,
    }
}

impl Value {
    /// How many parts the value has when it is written out, or `most` if that is fewer.
    fn size(&self, most: usize) -> usize {
        let mut size = 0;
        let mut pending = vec![self];
        while size < most
            && let Some(value) = pending.pop()
        {
            size += 1;
            match value {
                Value::Big(big) => size += big.bit_len() / 8,
                Value::Cons(_) | Value::Pair(_) | Value::Data(_) => pending.extend(value.parts()),
                _ => {}
            }
        }
        size.min(most)
    }
}
