//! Code generation for control flow: `if`, jumps, `try`, `amb` and `callcc`.
//!
//! A condition becomes *jumping code*: `a && b` jumps to a label, and never makes a `Bool`.

use super::body::{Body, Goal, Label};
use super::captures::Name;
use super::loops::Round;
use super::tables::Operand;
use crate::core::{BinderId, BranchKind, Conditional, ExitId, JumpKind, Node, NodeId, Segment};
use crate::eval::code::{Effect, Op, Place};
use crate::eval::order::accepted_orders;
use crate::eval::rules::{Mode, Recovery, Route, Search};
use crate::eval::trace::Point;
use crate::eval::value::Value;
use crate::layers::builtin::Builtin;

/// The index of a jump's target among the labels of its loop or block, in `Body::exits`.
fn exit_number(kind: JumpKind) -> usize {
    match kind {
        JumpKind::Continue => 0,
        JumpKind::Break => 1,
        JumpKind::Goto { segment } => segment,
    }
}

impl Body<'_> {
    pub fn control(&mut self, id: NodeId, goal: Goal) {
        if self.rules.is_layered && self.compile_as_effect(id, goal) {
            return;
        }
        match self.checked.program[id] {
            Node::If {
                condition, yes, no, ..
            } => {
                let otherwise = self.label();
                self.jump_if(false, condition, otherwise);
                self.either(
                    goal,
                    otherwise,
                    |body| body.expr(yes, goal),
                    |body| body.expr(no, goal),
                );
            }
            Node::While {
                condition,
                body,
                exit,
            } => self.while_loop(exit, condition, body, goal),
            Node::For {
                item,
                list,
                body,
                exit,
            } => self.for_loop(Round { item, body, exit }, list, goal),
            Node::Labelled { ref segments, exit } => self.labelled(exit, segments, goal),
            Node::Jump { kind, exit } => self.jump(exit, exit_number(kind)),
            Node::Branch {
                kind: BranchKind::Try,
                first,
                second,
            } => {
                self.branches(self.rules.catching, first, second, goal);
            }
            Node::Branch {
                kind: BranchKind::Amb,
                first,
                second,
            } => {
                self.branches(self.rules.choosing, first, second, goal);
            }
            Node::Capture {
                builtin,
                continuation,
                body,
            } => self.naming_continuation(builtin, continuation, body, goal),
            Node::Resume {
                continuation,
                value,
            } => {
                let at = self.top;
                let continuation = self.place(self.look_up(Name::Variable(continuation)));
                let value = self.last_operand(value);
                self.trace_with(Point::Invoke, [continuation, value]);
                self.apply(continuation, value, at, goal);
            }
            _ => unreachable!("only the layers have this form"),
        }
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as u32 - 1)
    }

    pub fn mark(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.ops.len() as u32;
    }

    /// Emits two branches that join afterwards, as in an `if`. The second starts at `otherwise`.
    fn either(
        &mut self,
        goal: Goal,
        otherwise: Label,
        first: impl FnOnce(&mut Self),
        second: impl FnOnce(&mut Self),
    ) {
        first(self);
        let end = self.label();
        let length = self.ops.len();
        if goal != Goal::Return {
            self.emit(Op::Jump { target: end.0 });
        }
        self.mark(otherwise);
        second(self);
        if goal != Goal::Return
            && self.ops.len() == length + 1
            && self.labels.len() as u32 == end.0 + 1
        {
            // The second branch is empty, as `else ()` is, so there is nothing to jump over.
            self.ops.pop();
            self.mark(otherwise);
        }
        self.mark(end);
    }

    /// Jumps if `condition` has the value `when`.
    pub fn jump_if(&mut self, when: bool, condition: NodeId, label: Label) {
        let program = &self.checked.program;
        let target = label.0;
        self.within(condition, |body| match program[condition] {
            Node::If {
                condition: left,
                yes,
                no,
                written: written @ (Conditional::And | Conditional::Or),
            } => {
                let past = body.label();
                let settling = written == Conditional::Or;
                body.jump_if(settling, left, if settling == when { label } else { past });
                body.jump_if(when, if settling { no } else { yes }, label);
                body.mark(past);
            }
            Node::Builtin {
                builtin: comparison,
                ref arguments,
                ..
            } if let Some(orders) = accepted_orders(comparison) => {
                let [left, right] = body.operands(arguments);
                let orders = if when { orders } else { !orders };
                body.emit(Op::JumpIfOrdered {
                    when,
                    comparison,
                    orders,
                    left,
                    right,
                    target,
                });
            }
            Node::Builtin {
                builtin: Builtin::Not,
                ref arguments,
                ..
            } => body.jump_if(!when, arguments[0], label),
            Node::Builtin {
                builtin: Builtin::Null,
                ref arguments,
                ..
            } => {
                let list = body.last_operand(arguments[0]);
                body.emit(Op::JumpIfNull { when, list, target });
            }
            _ => {
                let condition = body.last_operand(condition);
                body.emit(Op::JumpIf {
                    when,
                    condition,
                    target,
                });
            }
        });
    }

    fn labelled(&mut self, exit: ExitId, segments: &[Segment], goal: Goal) {
        let labels: Vec<Label> = segments.iter().map(|_| self.label()).collect();
        self.open_exits(exit, labels.clone(), 0);
        self.segments(segments, &labels, goal);
    }

    pub fn segments(&mut self, segments: &[Segment], labels: &[Label], goal: Goal) {
        for (index, segment) in segments.iter().enumerate() {
            self.mark(labels[index]);
            self.expr(
                segment.body,
                if index + 1 == segments.len() {
                    goal
                } else {
                    Goal::Discard
                },
            );
        }
    }

    /// Records the labels of a loop or a block. An inner function cannot jump to them directly, so
    /// it passes a label's number to a continuation. That is captured here, and again each time it
    /// is resumed. The code that follows must act like a jump to the label with the number `entry`.
    pub fn open_exits(&mut self, exit: ExitId, labels: Vec<Label>, entry: i64) {
        if self.checked.program.exits[exit].from_function && !self.rules.is_layered {
            let again = self.label();
            let at = self.top;
            let number = self.claim();
            self.value(Value::Int(entry), Goal::Into(number));
            self.mark(again);
            self.emit(Op::Capture {
                to: self.first_free(),
                at,
                target: again.0,
            });
            self.bind_next(Name::Exit(exit));
            self.dispatch(number, 0, &labels);
        }
        self.exits.insert(exit, labels);
    }

    /// Emits a binary search that jumps to the label `number`. `labels[0]` has the number `first`.
    pub fn dispatch(&mut self, number: Place, first: usize, labels: &[Label]) {
        let (lower, upper) = labels.split_at(labels.len() / 2);
        if lower.is_empty() {
            return self.emit(Op::Jump { target: upper[0].0 });
        }
        let above = self.label();
        let right = self.first_free();
        let comparison = Builtin::AtLeast;
        self.value(Value::Int((first + lower.len()) as i64), Goal::Into(right));
        let orders = accepted_orders(comparison).unwrap_or_default();
        self.emit(Op::JumpIfOrdered {
            when: true,
            comparison,
            orders,
            left: number,
            right,
            target: above.0,
        });
        self.dispatch(number, first, lower);
        self.mark(above);
        self.dispatch(number, first + lower.len(), upper);
    }

    fn jump(&mut self, exit: ExitId, number: usize) {
        if let Some(labels) = self.exits.get(&exit) {
            return self.emit(Op::Jump {
                target: labels[number].0,
            });
        }
        let continuation = self.place(self.look_up(Name::Exit(exit)));
        self.value(Value::Int(number as i64), Goal::Into(self.first_free()));
        self.apply(continuation, self.first_free(), self.top, Goal::Return);
    }

    /// Compiles `try` or `amb`. `second` is either an exception handler or a choice point.
    fn branches(&mut self, recovery: Recovery, first: NodeId, second: NodeId, goal: Goal) {
        let otherwise = self.label();
        let saved = recovery.undoes_writes.then(|| self.claim());
        if let Some(to) = saved {
            self.emit(Op::Save { to });
        }
        let first = |body: &mut Self| {
            if recovery.route == Route::Backtrack {
                let at = body.top;
                let target = otherwise.0;
                body.emit(match body.rules.search {
                    Search::DepthFirst => Op::Choose { at, target },
                    Search::BreadthFirst => Op::Fork { at, target },
                });
                return body.expr(first, goal);
            }
            let outer = body.handler.replace(otherwise);
            body.expr(
                first,
                if goal == Goal::Return {
                    Goal::Into(body.first_free())
                } else {
                    goal
                },
            );
            body.handler = outer;
            if goal == Goal::Return {
                body.emit(Op::Return(body.first_free()));
            }
        };
        self.either(goal, otherwise, first, |body| {
            if let Some(from) = saved {
                body.emit(Op::Restore { from });
            }
            body.expr(second, goal);
        });
    }

    /// Compiles `callcc receiver` or `shift receiver`.
    pub fn pass_continuation(&mut self, builtin: Builtin, receiver: NodeId, goal: Goal) {
        let program = &self.checked.program;
        match program[receiver] {
            // The usual `callcc (\k -> ...)` needs no closure and no call.
            Node::Lambda { parameter, body } if !matches!(program[body], Node::Lambda { .. }) => {
                self.naming_continuation(builtin, parameter, body, goal);
            }
            _ => {
                let function = self.operand(receiver);
                if self.rules.mode == Mode::Untyped {
                    self.emit(Op::ExpectFunction(function));
                }
                self.capturing_by(builtin, goal, |body, continuation, goal| {
                    body.trace_with(Point::Invoke, [function, continuation]);
                    body.apply(function, continuation, body.top, goal)
                });
            }
        }
    }

    fn naming_continuation(
        &mut self,
        builtin: Builtin,
        name: BinderId,
        inside: NodeId,
        goal: Goal,
    ) {
        self.capturing_by(builtin, goal, |body, continuation, goal| {
            body.scope
                .insert(Name::Variable(name), Operand::Place(continuation));
            body.expr(inside, goal);
        });
    }

    fn capturing_by(
        &mut self,
        builtin: Builtin,
        goal: Goal,
        inside: impl FnOnce(&mut Self, Place, Goal),
    ) {
        match builtin {
            Builtin::Shift => self.shift(goal, inside),
            _ => self.capturing(goal, inside),
        }
    }

    /// Compiles a `callcc`. `inside` emits its body, and gets the place of the continuation.
    pub fn capturing(&mut self, goal: Goal, inside: impl FnOnce(&mut Self, Place, Goal)) {
        if self.rules.is_layered {
            return self.with_continuation(Effect::Callcc, goal, inside);
        }
        let after = self.label();
        let at = self.top;
        let to = self.claim();
        if goal == Goal::Return {
            self.emit(Op::CaptureCaller { to });
            return inside(self, to, goal);
        }
        self.emit(Op::Capture {
            to,
            at,
            target: after.0,
        });
        inside(self, to, Goal::Into(to));
        self.mark(after);
        self.deliver(Operand::Place(to), goal);
    }
}
