//! Finds quicker instructions for the inner loop.

use super::tables::Compiler;
use crate::eval::code::{Comparison, Op, Operands, Place, Range, WithConstant};
use crate::eval::rules::Rules;
use crate::layers::builtin::Builtin;

/// Goes through the function that starts at `entry` and ends the code.
pub fn fuse(compiler: &mut Compiler, rules: Rules, entry: usize) {
    for index in entry..compiler.code.ops.len() {
        let ops = &compiler.code.ops[index..];
        let quicker = leaving(ops)
            .or_else(|| with_constant(compiler, ops[0]))
            .or_else(|| comparing(ops[0]))
            .or_else(|| jumping(compiler, rules, ops[0]));
        if let Some(op) = quicker {
            compiler.code.fuse(index, op);
        }
    }
}

/// An instruction that needs to look nothing up to know where it goes.
fn jumping(compiler: &Compiler, rules: Rules, op: Op) -> Option<Op> {
    match op {
        Op::TailCall {
            function, count: 0, ..
        } => {
            let target = compiler.code.functions[function as usize].entry;
            let is_compiled = !matches!(compiler.code.ops[target as usize], Op::Compile { .. });
            is_compiled.then_some(Op::Jump { target })
        }
        Op::Builtin {
            builtin: Builtin::Fail,
            ..
        } if rules.fails_plainly() => Some(Op::Backtrack),
        _ => None,
    }
}

/// A jump that makes one test, in place of finding an order.
fn comparing(op: Op) -> Option<Op> {
    let Op::JumpIfOrdered {
        orders,
        left,
        right,
        target,
        ..
    } = op
    else {
        return None;
    };
    let test = |when, left, right| Comparison {
        when,
        left,
        right,
        target,
    };
    Some(match orders & 0b111 {
        0b001 => Op::JumpIfLess(test(true, left, right)),
        0b110 => Op::JumpIfLess(test(false, left, right)),
        0b100 => Op::JumpIfLess(test(true, right, left)),
        0b011 => Op::JumpIfLess(test(false, right, left)),
        0b010 => Op::JumpIfEqual(test(true, left, right)),
        _ => Op::JumpIfEqual(test(false, left, right)),
    })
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
