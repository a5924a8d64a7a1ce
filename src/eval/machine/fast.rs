//! The inner loop. It does the common cases of the common instructions, and stops at any other.

use std::mem;
use std::sync::atomic::Ordering::Relaxed;

use super::{Caller, Machine};
use crate::eval::code::{Op, Operands};
use crate::eval::number::{floor_div, floor_mod};
use crate::eval::value::Value;

/// Why the inner loop stopped. The instruction at `pc` has not been started.
pub enum Pause {
    Unusual,
    /// The stack must have this many values.
    Cramped(usize),
    Signalled,
}

impl Machine<'_, '_> {
    pub(super) fn run_fast(&mut self) -> Pause {
        let code = &self.compiler.code;
        let (ops, functions, signal) = (&code.ops[..], &code.functions[..], &self.signals.is_raised);
        let (stack, callers) = (&mut self.stack[..], &mut self.callers);
        let (mut pc, mut base) = (self.pc, self.base);
        // Every loop and every recursion goes through here.
        macro_rules! go_to {
            ($target:expr) => {{
                pc = $target as usize;
                if signal.load(Relaxed) {
                    break Pause::Signalled;
                }
                continue;
            }};
        }
        macro_rules! make_room {
            ($function:expr, $base:expr) => {{
                let function = functions[$function as usize];
                if $base + function.registers as usize > stack.len() {
                    break Pause::Cramped($base + function.registers as usize);
                }
                function
            }};
        }
        macro_rules! arithmetic {
            ($operands:expr, $exact:expr $(, $rough:tt)?) => {{
                let Operands { to, left, right } = $operands;
                match (&stack[left.index(base)], &stack[right.index(base)]) {
                    (&Value::Int(a), &Value::Int(b)) if let Some(c) = $exact(a, b) => stack[to.index(base)].set(Value::Int(c)),
                    $((&Value::Double(a), &Value::Double(b)) => stack[to.index(base)].set(Value::Double(a $rough b)),)?
                    _ => break Pause::Unusual,
                }
            }};
        }
        macro_rules! part_of_list {
            ($operands:expr, $part:literal) => {{
                let Value::Cons(node) = &stack[$operands.left.index(base)] else { break Pause::Unusual };
                copy!($operands.to.index(base), node.0[$part]);
            }};
        }
        // An integer is copied as one, which is faster than as a value of any kind.
        macro_rules! copy {
            ($to:expr, $from:expr) => {
                match $from {
                    Value::Int(number) => stack[$to].set(Value::Int(number)),
                    ref other => {
                        let value = other.clone();
                        stack[$to].set(value);
                    }
                }
            };
        }
        let pause = loop {
            match ops[pc] {
                Op::Move { to, from } => copy!(to.index(base), stack[from.index(base)]),
                Op::Load { to, constant } => copy!(to.index(base), code.constants[constant as usize]),
                Op::Field { to, closure, index } => {
                    let Value::Closure(closure) = &stack[closure.index(base)] else { break Pause::Unusual };
                    copy!(to.index(base), closure.held[index as usize]);
                }
                Op::Add(operands) => arithmetic!(operands, i64::checked_add, +),
                Op::Subtract(operands) => arithmetic!(operands, i64::checked_sub, -),
                Op::Multiply(operands) => arithmetic!(operands, i64::checked_mul, *),
                Op::Div(operands) => arithmetic!(operands, floor_div),
                Op::Mod(operands) => arithmetic!(operands, floor_mod),
                Op::Head(operands) => part_of_list!(operands, 0),
                Op::Tail(operands) => part_of_list!(operands, 1),
                Op::Prepend(Operands { to, left, right }) => {
                    let tail @ (Value::Cons(_) | Value::Nil { .. }) = &stack[right.index(base)] else {
                        break Pause::Unusual;
                    };
                    let list = Value::cons(stack[left.index(base)].clone(), tail.clone());
                    stack[to.index(base)].set(list);
                }
                Op::Jump { target } => go_to!(target),
                Op::JumpIf { when, condition, target } => match stack[condition.index(base)] {
                    Value::Bool(truth) if truth == when => go_to!(target),
                    Value::Bool(_) => {}
                    _ => break Pause::Unusual,
                },
                Op::JumpIfNull { when, list, target } => match (&stack[list.index(base)], when) {
                    (Value::Nil { .. }, true) | (Value::Cons(_), false) => go_to!(target),
                    (Value::Nil { .. } | Value::Cons(_), _) => {}
                    _ => break Pause::Unusual,
                },
                Op::JumpIfOrdered { orders, left, right, target, .. } => {
                    let (Value::Int(a), Value::Int(b)) =
                        (&stack[left.index(base)], &stack[right.index(base)])
                    else {
                        break Pause::Unusual;
                    };
                    if orders >> (a.cmp(b) as i8 + 1) & 1 == 1 {
                        go_to!(target)
                    }
                }
                Op::Close { function, at, count } => {
                    let held =
                        stack[base + at as usize..][..count as usize].iter_mut().map(mem::take).collect();
                    stack[base + at as usize].set(Value::closure(function, held));
                }
                Op::Call { function, at, .. } => {
                    let function = make_room!(function, base + at as usize);
                    callers.push(Caller { resume: pc as u32 + 1, base: base as u32 });
                    base += at as usize;
                    go_to!(function.entry)
                }
                Op::TailCall { function, at, count } => {
                    let function = make_room!(function, base);
                    for to in base..base + count as usize {
                        match stack[to + at as usize] {
                            Value::Int(number) => stack[to].set(Value::Int(number)),
                            _ => stack.swap(to, to + at as usize),
                        }
                    }
                    go_to!(function.entry)
                }
                Op::Apply { is_tail, function, argument, at } => {
                    let Value::Closure(closure) = &stack[function.index(base)] else { break Pause::Unusual };
                    let (closure, argument) = (closure.clone(), stack[argument.index(base)].clone());
                    let callee_base = if is_tail { base } else { base + at as usize };
                    let function = make_room!(closure.function, callee_base);
                    if closure.held.len() + 1 < function.arity as usize {
                        let held = closure.held.iter().cloned().chain([argument]).collect();
                        stack[base + at as usize].set(Value::closure(closure.function, held));
                    } else {
                        for (index, value) in closure.held.iter().enumerate() {
                            copy!(callee_base + index, *value);
                        }
                        stack[callee_base + closure.held.len()].set(argument);
                        if !is_tail {
                            callers.push(Caller { resume: pc as u32 + 1, base: base as u32 });
                        }
                        base = callee_base;
                        go_to!(function.entry)
                    }
                }
                Op::ExpectFunction(function) => {
                    let (Value::Closure(_) | Value::Continuation(_)) = stack[function.index(base)] else {
                        break Pause::Unusual;
                    };
                }
                Op::Return(result) => {
                    let Some(caller) = callers.pop() else { break Pause::Unusual };
                    copy!(base, stack[result.index(base)]);
                    (pc, base) = (caller.resume as usize, caller.base as usize);
                    continue;
                }
                _ => break Pause::Unusual,
            }
            pc += 1;
        };
        (self.pc, self.base) = (pc, base);
        pause
    }
}
