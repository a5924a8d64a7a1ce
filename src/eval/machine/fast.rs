//! The inner loop. It does the common cases of the common instructions. At any other case it stops
//! before it has changed anything, so that the slow path can do the instruction from its start.

use std::cmp::Ordering::Equal;
use std::mem;

use super::callers::Caller;
use super::cursor::Cursor;
use super::shifts::Shift;
use super::window::Window;
use super::{ChoicePoint, DELIMITER, Machine, Pause};
use crate::eval::code::{CallerFrame, Op, Operands, Place, WithConstant};
use crate::eval::number::{Divisor, floor_div, floor_mod};
use crate::eval::order::{accepts, plain_order};
use crate::eval::value::{Record, Value, frozen_bytes};

impl Machine {
    /// Runs instructions until there is a reason to pause. `self.steps` must not be 0.
    #[inline(never)]
    pub(super) fn run_fast(&mut self) -> Pause {
        let code = &self.compiler.code;
        // SAFETY: every place that is looked up below is one of `Op::accesses`, or a register
        // before one of those.
        let window = unsafe { Window::open(&mut self.stack, self.base, code.extent()) };
        let Some(mut window) = window else {
            return Pause::Cramped;
        };
        let mut cursor = Cursor::new(code.fused(), self.pc);
        let callers = &mut self.callers;
        let mut steps = self.steps;
        macro_rules! at {
            ($place:expr) => {
                *window.get($place)
            };
        }
        macro_rules! put {
            ($place:expr, $value:expr) => {{
                let value = $value;
                window.get_mut($place).set(value);
            }};
        }
        // Jumps, and uses up a step. Every loop and every recursion goes through here.
        macro_rules! go_to {
            ($target:expr) => {{
                cursor.jump($target as usize);
                steps -= 1;
                if steps == 0 {
                    break Pause::OutOfSteps;
                }
                continue;
            }};
        }
        macro_rules! expect {
            ($pattern:pat = $value:expr) => {
                let $pattern = $value else {
                    break Pause::Unusual;
                };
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
        macro_rules! with_constant {
            ($operands:expr, $exact:expr) => {{
                let WithConstant { to, left, constant } = $operands;
                expect!(Value::Int(number) = at!(left));
                expect!(Some(result) = $exact(number, constant));
                put!(to, Value::Int(result));
            }};
        }
        macro_rules! jump_if {
            ($comparison:expr, $test:tt) => {{
                let holds = match (&at!($comparison.left), &at!($comparison.right)) {
                    (Value::Int(a), Value::Int(b)) => a $test b,
                    (a, b) if let Some(order) = plain_order(a, b) => order $test Equal,
                    _ => break Pause::Unusual,
                };
                if holds == $comparison.when {
                    go_to!($comparison.target)
                }
            }};
        }
        macro_rules! make_room {
            ($at:expr) => {
                if !window.has_room_at(window.base() + $at as usize) {
                    break Pause::Cramped;
                }
            };
        }
        // Pushes the return address, and starts a new frame at the register `at`.
        macro_rules! descend {
            ($at:expr) => {{
                let base = window.base();
                window.move_to(base + $at as usize);
                callers.waiting.push(Caller {
                    resume: cursor.pc() as u32 + 1,
                    base: base as u32,
                });
            }};
        }
        // Returns the value in the first register. A frozen caller is thawed first.
        macro_rules! leave {
            () => {{
                if let Some(caller) = callers.waiting.pop() {
                    cursor.jump(caller.resume as usize);
                    window.move_to(caller.base as usize);
                } else {
                    let value = mem::take(window.get_mut(Place::register(0)));
                    let continuation = mem::take(&mut callers.frozen);
                    cursor.jump(callers.thaw(window.stack(), continuation, value));
                    window.move_to(callers.floor);
                }
                continue;
            }};
        }
        let pause = loop {
            match *cursor.op() {
                Op::Move { to, from } => put!(to, at!(from).clone()),
                Op::Load { to, constant } => put!(to, code.constants[constant as usize].clone()),
                Op::Field { to, closure, index } => {
                    expect!(Value::Closure(closure) = &at!(closure));
                    put!(to, closure.values()[index as usize].clone());
                }
                Op::Construct { tag, at, count } => {
                    let first = window.base() + at as usize;
                    let fields = &mut window.stack()[first..][..count as usize];
                    put!(Place::register(at), Value::construct(tag, fields));
                }
                Op::Part { to, whole, index } => {
                    put!(to, at!(whole).parts()[index as usize].clone())
                }

                Op::Add(operands) => arithmetic!(operands, i64::checked_add, +),
                Op::Subtract(operands) => arithmetic!(operands, i64::checked_sub, -),
                Op::Multiply(operands) => arithmetic!(operands, i64::checked_mul, *),
                Op::Div(operands) => arithmetic!(operands, floor_div),
                Op::Mod(operands) => arithmetic!(operands, floor_mod),
                Op::AddConstant(operands) => with_constant!(operands, i64::checked_add),
                Op::MultiplyByConstant(operands) => with_constant!(operands, i64::checked_mul),
                Op::DivByConstant(operands) => {
                    with_constant!(operands, |a, b| Some(Divisor::quotient(b, a)))
                }
                Op::ModByConstant(operands) => {
                    with_constant!(operands, |a, b| Some(Divisor::remainder(b, a)))
                }
                Op::Abs(Operands { to, left, .. }) => {
                    expect!(Value::Int(number) = at!(left));
                    expect!(Some(size) = number.checked_abs());
                    put!(to, Value::Int(size));
                }
                Op::Compare {
                    orders,
                    operands: Operands { to, left, right },
                    ..
                } => {
                    let order = match (&at!(left), &at!(right)) {
                        (Value::Int(a), Value::Int(b)) => a.cmp(b),
                        (a, b) if let Some(order) = plain_order(a, b) => order,
                        _ => break Pause::Unusual,
                    };
                    put!(to, Value::from(accepts(orders, order)));
                }

                Op::Head(Operands { to, left, .. }) => {
                    expect!(Value::Cons(node) = &at!(left));
                    put!(to, node.parts[0].clone());
                }
                Op::Tail(Operands { to, left, .. }) => {
                    expect!(Value::Cons(node) = &at!(left));
                    put!(to, node.parts[1].clone());
                }
                Op::Prepend(Operands { to, left, right }) => {
                    expect!((Value::Cons(_) | Value::Nil | Value::EmptyString) = at!(right));
                    put!(
                        to,
                        Value::cons_by(|index| at!([left, right][index]).clone())
                    );
                }

                Op::Jump { target } => go_to!(target),
                Op::JumpIfWithin {
                    subject,
                    range,
                    target,
                } => {
                    expect!(Value::Int(number) = at!(subject));
                    if range.contains(number) {
                        go_to!(target)
                    }
                }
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
                Op::JumpIfLess(comparison) => jump_if!(comparison, <),
                Op::JumpIfEqual(comparison) => jump_if!(comparison, ==),
                Op::JumpIfNull { when, list, target } => {
                    let is_null = match at!(list) {
                        Value::Cons(_) => false,
                        Value::Nil | Value::EmptyString => true,
                        _ => break Pause::Unusual,
                    };
                    if is_null == when {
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
                    if let Op::Jump { target } = code.fused()[cursor.pc() + 1 + position as usize] {
                        go_to!(target)
                    }
                }

                Op::Close {
                    function,
                    at,
                    count,
                } => {
                    let first = window.base() + at as usize;
                    let held = &mut window.stack()[first..][..count as usize];
                    let closure =
                        Value::closure(function, held.len(), |index| mem::take(&mut held[index]));
                    put!(Place::register(at), closure);
                }
                Op::Call { entry, at, .. } => {
                    make_room!(at);
                    descend!(at);
                    go_to!(entry)
                }
                Op::TailCall {
                    entry,
                    placed,
                    at,
                    count,
                    ..
                } => {
                    for index in 0..count {
                        let argument = mem::take(window.get_mut(Place::register(at + index)));
                        put!(Place::register(placed + index), argument);
                    }
                    go_to!(entry)
                }
                Op::Apply {
                    frame,
                    function,
                    argument,
                    at,
                } => match &at!(function) {
                    Value::Closure(closure) => {
                        let callee = &code.functions[closure.label as usize];
                        let held = closure.values().len();
                        let is_tail = match frame {
                            CallerFrame::Kept => false,
                            CallerFrame::Dropped => true,
                            CallerFrame::KeptForLibrary => !callee.is_in_library,
                        };
                        if held + 1 < callee.arity as usize {
                            put!(
                                Place::register(at),
                                Value::extended(closure, &at!(argument))
                            );
                        } else if held == 0 && !is_tail {
                            make_room!(at);
                            put!(Place::register(at), at!(argument).clone());
                            descend!(at);
                            go_to!(callee.entry)
                        } else {
                            make_room!(at);
                            let closure = closure.clone();
                            let argument = at!(argument).clone();
                            if !is_tail {
                                descend!(at);
                            }
                            let base = window.base();
                            pass_arguments(&closure, argument, &mut window.stack()[base..]);
                            go_to!(callee.entry)
                        }
                    }
                    Value::Continuation(_) if self.rules.runs_shifts => {
                        make_room!(at);
                        let continuation = at!(function).clone();
                        let argument = at!(argument).clone();
                        if frame == CallerFrame::Kept {
                            descend!(at);
                        } else if let Some(base) = callers.drop_empty_delimiter(window.stack()) {
                            window.move_to(base);
                        }
                        put!(Place::register(0), continuation);
                        put!(Place::register(1), argument);
                        go_to!(DELIMITER)
                    }
                    Value::Continuation(_) => {
                        let continuation = at!(function).clone();
                        let argument = at!(argument).clone();
                        window.move_to(callers.floor);
                        go_to!(callers.thaw(window.stack(), continuation, argument))
                    }
                    _ => break Pause::Unusual,
                },
                Op::ExpectFunction(function) => {
                    expect!((Value::Closure(_) | Value::Continuation(_)) = at!(function));
                }
                Op::Return(result) => {
                    let value = if result.is_register() {
                        mem::take(window.get_mut(result))
                    } else {
                        at!(result).clone()
                    };
                    put!(Place::register(0), value);
                    leave!()
                }
                Op::Leave => leave!(),
                Op::PrependAndLeave { head, tail } => {
                    expect!((Value::Cons(_) | Value::Nil | Value::EmptyString) = at!(tail));
                    let take = |index| mem::take(window.get_mut([head, tail][index]));
                    put!(Place::register(0), Value::cons_by(take));
                    leave!()
                }

                Op::Capture { .. }
                | Op::CaptureCaller { .. }
                | Op::Shift { .. }
                | Op::Choose { .. }
                    if frozen_bytes() > self.limit =>
                {
                    break Pause::Unusual;
                }
                Op::Capture { to, at, target } => {
                    let base = window.base();
                    let stack = &window.stack()[..base + at as usize];
                    put!(to, callers.capture(stack, base, target, &code.sites));
                }
                Op::CaptureCaller { to } => {
                    let base = window.base();
                    put!(to, callers.freeze(&window.stack()[..base], &code.sites));
                }
                // `amb`: saves the second branch as a choice point, and goes on into the first.
                Op::Choose { at, target } => {
                    let base = window.base();
                    let stack = &window.stack()[..base + at as usize];
                    self.choices.push_front(ChoicePoint {
                        continuation: callers.capture(stack, base, target, &code.sites),
                        bindings: None,
                    });
                }
                Op::Backtrack => {
                    expect!(Some(choice) = self.choices.pop_front());
                    window.move_to(callers.floor);
                    go_to!(callers.thaw(window.stack(), choice.continuation, Value::Unit))
                }
                Op::Shift { at, target } => {
                    let shift = Shift {
                        pc: cursor.pc() as u32,
                        base: window.base(),
                        at: at as usize,
                        target,
                    };
                    let base = callers.shift(window.stack(), shift, &code.sites);
                    window.move_to(base);
                }
                Op::Delimiter => {
                    if let Value::Continuation(_) = at!(Place::register(0)) {
                        make_room!(1);
                        let base = window.base();
                        cursor.jump(callers.thaw_delimited(window.stack(), base) as usize);
                        window.move_to(base + 1);
                        continue;
                    }
                }

                // With `_` here, Rust would check the bounds of its jump table at each instruction.
                Op::Builtin { .. }
                | Op::JumpIfOrdered { .. }
                | Op::NoMatch { .. }
                | Op::ExpectInteger(_)
                | Op::Fork { .. }
                | Op::Save { .. }
                | Op::Restore { .. }
                | Op::Detach { .. }
                | Op::Effect { .. }
                | Op::Trace { .. }
                | Op::Watched { .. }
                | Op::Compile { .. }
                | Op::Answer
                | Op::End => break Pause::Unusual,
            }
            // SAFETY: `Op::End` has left the loop.
            unsafe { cursor.advance() };
        };
        self.pc = cursor.pc();
        self.base = window.base();
        self.steps = steps;
        pause
    }
}

#[inline(never)]
fn pass_arguments(closure: &Record, last: Value, registers: &mut [Value]) {
    let held = closure.values();
    for (register, value) in registers.iter_mut().zip(held) {
        register.set(value.clone());
    }
    registers[held.len()].set(last);
}
