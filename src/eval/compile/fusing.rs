//! Finds quicker instructions for the inner loop.

use super::tables::Compiler;
use crate::eval::code::{Op, Operands, Place, Range, WithConstant};

/// Goes through the function that starts at `entry` and ends the code.
pub fn fuse(compiler: &mut Compiler, entry: usize) {
    for index in entry..compiler.code.ops.len() {
        let ops = &compiler.code.ops[index..];
        if let Some(op) = leaving(ops).or_else(|| with_constant(compiler, ops[0])) {
            compiler.code.fuse(index, op);
        }
    }
}

/// An instruction that ends the call, in place of those at the start of `ops`.
fn leaving(ops: &[Op]) -> Option<Op> {
    match *ops {
        [Op::Return(result), ..] if result == Place::register(0) => Some(Op::Leave),
        [
            Op::Prepend(Operands { to, left, right }),
            Op::Return(result),
            ..,
        ] if to == result
            && to.is_register()
            && left.is_register()
            && right.is_register()
            && left != right =>
        {
            Some(Op::PrependAndLeave {
                head: left,
                tail: right,
            })
        }
        _ => None,
    }
}

/// An instruction that has its integer constant in it.
fn with_constant(compiler: &Compiler, op: Op) -> Option<Op> {
    let second = |Operands { to, left, right }| {
        let constant = compiler.integer_at(right)?;
        Some(WithConstant { to, left, constant })
    };
    let either = |operands: Operands| {
        second(operands).or(second(Operands {
            left: operands.right,
            right: operands.left,
            ..operands
        }))
    };
    let positive = |operands| second(operands).filter(|own| own.constant > 0);
    Some(match op {
        Op::Add(operands) => Op::AddConstant(either(operands)?),
        Op::Subtract(operands) => Op::AddConstant(WithConstant {
            constant: second(operands)?.constant.checked_neg()?,
            ..second(operands)?
        }),
        Op::Multiply(operands) => Op::MultiplyByConstant(either(operands)?),
        Op::Div(operands) => Op::DivByConstant(positive(operands)?),
        Op::Mod(operands) => Op::ModByConstant(positive(operands)?),
        Op::JumpIfOrdered {
            orders,
            left,
            right,
            target,
            ..
        } => Op::JumpIfWithin {
            subject: left,
            range: so_ordered(orders, compiler.integer_at(right)?)?,
            target,
        },
        _ => return None,
    })
}

/// The integers whose order to `constant` is among `orders`. See `order::accepted_orders`.
fn so_ordered(orders: u8, constant: i64) -> Option<Range> {
    let below = constant.checked_sub(1)?;
    let above = constant.checked_add(1)?;
    Some(match orders & 0b111 {
        0b001 => Range::new(i64::MIN, below),
        0b011 => Range::new(i64::MIN, constant),
        0b010 => Range::new(constant, constant),
        0b101 => Range::new(above, below),
        0b110 => Range::new(constant, i64::MAX),
        0b100 => Range::new(above, i64::MAX),
        _ => return None,
    })
}
