//! The inner loop. It does the common cases of the common instructions, and stops at any other.

use std::mem;

use super::callers::Caller;
use super::{Machine, Pause};
use crate::eval::code::{Frame, Op, Operands};
use crate::eval::number::{floor_div, floor_mod};
use crate::eval::order::accepts;
use crate::eval::value::{Frozen, Value};
use crate::layers::builtin::Builtin;

impl Machine {
    /// There must be a step left.
    #[inline(never)]
    pub(super) fn run_fast(&mut self) -> Pause {
        let code = &self.compiler.code;
        let limit = self.limit;
        let mut steps = self.steps;
        let ops = &code.ops[..];
        let stack = &mut self.stack[..];
        let callers = &mut self.callers;
        let mut pc = self.pc;
        let mut base = self.base;
        macro_rules! at {
            ($place:expr) => {
                stack[$place.index(base)]
            };
        }
        macro_rules! put {
            ($place:expr, $value:expr) => {{
                let value = $value;
                at!($place).set(value);
            }};
        }
        // Every loop and every recursion goes through here.
        macro_rules! go_to {
            ($target:expr) => {{
                pc = $target as usize;
                steps -= 1;
                if steps == 0 {
                    break Pause::OutOfSteps;
                }
                continue;
            }};
        }
        macro_rules! make_room {
            ($function:expr, $base:expr) => {{
                let function = code.functions[$function as usize];
                if $base + function.registers as usize > stack.len() {
                    break Pause::Cramped {
                        needed: $base + function.registers as usize,
                    };
                }
                function
            }};
        }
        macro_rules! integers {
            ($left:expr, $right:expr) => {
                match (&at!($left), &at!($right)) {
                    (&Value::Int(a), &Value::Int(b)) => (a, b),
                    _ => break Pause::Unusual,
                }
            };
        }
        macro_rules! arithmetic {
            ($operands:expr, $exact:expr $(, $rough:tt)?) => {
                match (&at!($operands.left), &at!($operands.right)) {
                    (&Value::Int(a), &Value::Int(b)) if let Some(c) = $exact(a, b) => put!($operands.to, Value::Int(c)),
                    $((&Value::Double(a), &Value::Double(b)) => put!($operands.to, Value::from(a.get() $rough b.get())),)?
                    _ => break Pause::Unusual,
                }
            };
        }
        let pause = loop {
            match ops[pc] {
                Op::Move { to, from } => put!(to, at!(from).copy()),
                Op::Load { to, constant } => put!(to, code.constants[constant as usize].copy()),
                Op::Field { to, closure, index } => {
                    let Value::Closure(closure) = &at!(closure) else {
                        break Pause::Unusual;
                    };
                    put!(to, closure.held[index as usize].copy());
                }
                Op::Construct { tag, at, count } => {
                    let first = base + at as usize;
                    let value = Value::construct(tag, &mut stack[first..][..count as usize]);
                    stack[first].set(value);
                }
                Op::Part { to, whole, index } => {
                    put!(to, at!(whole).parts()[index as usize].copy())
                }
                Op::Add(operands) => arithmetic!(operands, i64::checked_add, +),
                Op::Subtract(operands) => arithmetic!(operands, i64::checked_sub, -),
                Op::Multiply(operands) => arithmetic!(operands, i64::checked_mul, *),
                Op::Div(operands) => arithmetic!(operands, floor_div),
                Op::Mod(operands) => arithmetic!(operands, floor_mod),
                Op::Compare {
                    orders,
                    operands: Operands { to, left, right },
                    ..
                } => {
                    let (a, b) = integers!(left, right);
                    put!(to, Value::from(accepts(orders, a.cmp(&b))));
                }
                Op::Builtin {
                    builtin: Builtin::Abs,
                    operands,
                } => {
                    let Value::Int(number) = at!(operands.left) else {
                        break Pause::Unusual;
                    };
                    let Some(size) = number.checked_abs() else {
                        break Pause::Unusual;
                    };
                    put!(operands.to, Value::Int(size));
                }
                Op::Head(Operands { to, left, .. }) => {
                    let Value::Cons(node) = &at!(left) else {
                        break Pause::Unusual;
                    };
                    put!(to, node.parts[0].copy());
                }
                Op::Tail(Operands { to, left, .. }) => {
                    let Value::Cons(node) = &at!(left) else {
                        break Pause::Unusual;
                    };
                    put!(to, node.parts[1].copy());
                }
                Op::Prepend(Operands { to, left, right }) => {
                    let tail @ (Value::Cons(_) | Value::Nil | Value::EmptyString) = &at!(right)
                    else {
                        break Pause::Unusual;
                    };
                    put!(to, Value::cons(at!(left).copy(), tail.copy()));
                }
                Op::Jump { target } => go_to!(target),
                Op::JumpIf {
                    when,
                    condition,
                    target,
                } => match at!(condition) {
                    Value::True | Value::False if matches!(at!(condition), Value::True) == when => {
                        go_to!(target)
                    }
                    Value::True | Value::False => {}
                    _ => break Pause::Unusual,
                },
                Op::JumpIfNull { when, list, target } => match (&at!(list), when) {
                    (Value::Nil | Value::EmptyString, true) | (Value::Cons(_), false) => {
                        go_to!(target)
                    }
                    (Value::Nil | Value::EmptyString | Value::Cons(_), _) => {}
                    _ => break Pause::Unusual,
                },
                Op::JumpIfOrdered {
                    orders,
                    left,
                    right,
                    target,
                    ..
                } => {
                    let (a, b) = integers!(left, right);
                    if accepts(orders, a.cmp(&b)) {
                        go_to!(target)
                    }
                }
                Op::JumpUnlessTagged {
                    subject,
                    tag,
                    target,
                } => {
                    if at!(subject).tag() != tag {
                        go_to!(target)
                    }
                }
                Op::JumpUnlessEqual {
                    subject,
                    literal,
                    target,
                } => {
                    let is_equal = match (&at!(subject), &at!(literal)) {
                        (Value::Int(a), Value::Int(b)) => a == b,
                        (Value::Char(a), Value::Char(b)) => a == b,
                        _ => break Pause::Unusual,
                    };
                    if !is_equal {
                        go_to!(target)
                    }
                }
                Op::Switch {
                    subject,
                    first,
                    count,
                } => {
                    let position = at!(subject).tag().0.wrapping_sub(first.0).min(count);
                    if let Op::Jump { target } = ops[pc + 1 + position as usize] {
                        go_to!(target)
                    }
                }
                Op::Close {
                    function,
                    at,
                    count,
                } => {
                    let held = &mut stack[base + at as usize..][..count as usize];
                    let closure =
                        Value::closure(function, held.len(), |index| mem::take(&mut held[index]));
                    stack[base + at as usize].set(closure);
                }
                Op::Call { function, at, .. } => {
                    let function = make_room!(function, base + at as usize);
                    callers.waiting.push(Caller {
                        resume: pc as u32 + 1,
                        base: base as u32,
                    });
                    base += at as usize;
                    go_to!(function.entry)
                }
                Op::TailCall {
                    function,
                    at,
                    count,
                } => {
                    let function = make_room!(function, base);
                    for to in base..base + count as usize {
                        let argument = mem::take(&mut stack[to + at as usize]);
                        stack[to].set(argument);
                    }
                    go_to!(function.entry)
                }
                Op::Apply {
                    frame,
                    function,
                    argument,
                    at,
                } => match &at!(function) {
                    Value::Closure(closure) => {
                        let is_tail = match frame {
                            Frame::Kept => false,
                            Frame::Dropped => true,
                            Frame::KeptForLibrary => {
                                !code.functions[closure.function as usize].is_in_library
                            }
                        };
                        let callee_base = if is_tail { base } else { base + at as usize };
                        let callee = make_room!(closure.function, callee_base);
                        let held = closure.held.len();
                        let argument = at!(argument).copy();
                        if held + 1 < callee.arity as usize {
                            let closure = closure.with(&argument);
                            stack[base + at as usize].set(closure);
                        } else {
                            if held > 0 {
                                let closure = closure.clone();
                                for (to, from) in stack[callee_base..].iter_mut().zip(&*closure.held)
                                {
                                    to.set(from.copy());
                                }
                            }
                            stack[callee_base + held].set(argument);
                            if !is_tail {
                                callers.waiting.push(Caller {
                                    resume: pc as u32 + 1,
                                    base: base as u32,
                                });
                            }
                            base = callee_base;
                            go_to!(callee.entry)
                        }
                    }
                    Value::Continuation(call) => {
                        let continuation = Value::Continuation(call.clone());
                        let argument = at!(argument).copy();
                        base = callers.floor;
                        go_to!(callers.thaw(stack, continuation, argument))
                    }
                    _ => break Pause::Unusual,
                },
                Op::ExpectFunction(function) => {
                    let (Value::Closure(_) | Value::Continuation(_)) = at!(function) else {
                        break Pause::Unusual;
                    };
                }
                Op::Return(result) => {
                    let value = if result.as_register().is_some() {
                        mem::take(&mut at!(result))
                    } else {
                        at!(result).copy()
                    };
                    if let Some(caller) = callers.waiting.pop() {
                        stack[base].set(value);
                        pc = caller.resume as usize;
                        base = caller.base as usize;
                    } else {
                        let continuation = mem::take(&mut callers.frozen);
                        pc = callers.thaw(stack, continuation, value);
                        base = callers.floor;
                    }
                    continue;
                }
                Op::Capture { .. } | Op::CaptureCaller { .. } if Frozen::total_bytes() > limit => {
                    break Pause::Unusual;
                }
                Op::Capture { to, at, target } => {
                    put!(
                        to,
                        callers.capture(&stack[..base + at as usize], base, target, &code.sites)
                    )
                }
                Op::CaptureCaller { to } => put!(to, callers.freeze(&stack[..base], &code.sites)),
                _ => break Pause::Unusual,
            }
            pc += 1;
        };
        self.pc = pc;
        self.base = base;
        self.steps = steps;
        pause
    }
}
