//! Superinstructions: a peephole pass that gives the inner loop quicker, specialised instructions.
//!
//! One may do the work of two (`Prepend`, then `Return`), or have a constant built in (`x + 1`).
//! Each replaces one instruction in `Code::fused`, so no address changes.

use super::tables::Compiler;
use crate::eval::code::{Comparison, Op, Operands, Place, Range, WithConstant};
use crate::eval::number::Divisor;
use crate::eval::rules::Rules;
use crate::layers::builtin::Builtin;

/// Chooses superinstructions for a newly compiled function, and backpatches earlier calls to it.
pub fn fuse(compiler: &mut Compiler, rules: Rules, function: u32) {
    let entry = compiler.code.functions[function as usize].entry as usize;
    let early_calls = compiler.early_calls.remove(&function).unwrap_or_default();
    for index in (entry..compiler.code.ops.len()).chain(early_calls) {
        let quicker = calling(compiler, index).or_else(|| {
            let ops = &compiler.code.ops[index..];
            leaving(ops)
                .or_else(|| with_constant(compiler, ops[0]))
                .or_else(|| comparing(ops[0]))
                .or_else(|| failing(rules, ops[0]))
        });
        if let Some(op) = quicker {
            compiler.code.fuse(index, op);
        }
    }
}

/// Gives a call the current address of its callee. If that is a stub, notes the call for later.
fn calling(compiler: &mut Compiler, index: usize) -> Option<Op> {
    let mut op = compiler.code.ops[index];
    let (Op::Call {
        function, entry, ..
    }
    | Op::TailCall {
        function, entry, ..
    }) = &mut op
    else {
        return None;
    };
    *entry = compiler.code.functions[*function as usize].entry;
    if let Op::Compile { .. } = compiler.code.ops[*entry as usize] {
        let calls = compiler.early_calls.entry(*function).or_default();
        calls.push(index);
    }
    Some(op)
}

fn failing(rules: Rules, op: Op) -> Option<Op> {
    let (builtin, _) = op.as_builtin()?;
    (builtin == Builtin::Fail && rules.fails_plainly()).then_some(Op::Backtrack)
}

/// Turns a jump on a three-way comparison into a single test of `<` or `==`.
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

/// A superinstruction that returns, for the one or two instructions at the start of `ops`.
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

/// Turns a constant integer operand into an immediate one: `x - 1` becomes `AddConstant` of -1.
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
    let positive = |Operands { to, left, right }| {
        let constant = Divisor::new(compiler.integer_at(right)?)?;
        Some(WithConstant { to, left, constant })
    };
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

/// The integers that compare with `constant` as `orders` allows. See `order::accepted_orders`.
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
