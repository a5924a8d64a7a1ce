//! The forms that decide what runs next.

use super::Operand;
use super::body::{Body, Goal};
use super::captures::Name;
use crate::builtin::Builtin;
use crate::dialect::Layer;
use crate::eval::code::{Op, Place};
use crate::eval::order::accepted_orders;
use crate::eval::value::Value;
use crate::syntax::ast::{Expr, ExprId, JumpKind, Segment};

#[derive(Clone, Copy)]
pub struct Label(pub u32);

/// Which of its form's labels a jump goes to.
fn exit_number(kind: JumpKind) -> usize {
    match kind {
        JumpKind::Continue => 0,
        JumpKind::Break => 1,
        JumpKind::Goto(segment) => segment as usize,
    }
}

impl Body<'_, '_> {
    pub fn control(&mut self, id: ExprId, goal: Goal) {
        let dialect = &self.checked.dialect;
        match self.checked.program[id] {
            Expr::If(condition, yes, no) => {
                let otherwise = self.label();
                self.jump_if(false, condition, otherwise);
                self.either(goal, otherwise, |body| body.expr(yes, goal), |body| body.expr(no, goal));
            }
            Expr::And(left, right) | Expr::Or(left, right) => {
                let (settled, truth) = (self.label(), matches!(self.checked.program[id], Expr::Or(..)));
                self.jump_if(truth, left, settled);
                self.either(
                    goal,
                    settled,
                    |body| body.expr(right, goal),
                    |body| body.value(truth.into(), goal),
                );
            }
            Expr::While(condition, body) => self.while_loop(id, condition, body, goal),
            Expr::Labelled(ref segments) => self.labelled(id, segments, goal),
            Expr::Jump(kind, form) => self.jump(form, exit_number(kind)),
            Expr::Try(first, second) => self.alternatives(dialect.catching_layer(), first, second, goal),
            Expr::Amb(first, second) => self.alternatives(Layer::Nondeterminism, first, second, goal),
            _ => unreachable!("no dialect that the evaluator runs has this form"),
        }
    }

    fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as u32 - 1)
    }

    fn mark(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.ops.len() as u32;
    }

    /// Two branches that meet again. The second starts at `otherwise`.
    fn either(
        &mut self,
        goal: Goal,
        otherwise: Label,
        first: impl FnOnce(&mut Self),
        second: impl FnOnce(&mut Self),
    ) {
        first(self);
        let (end, length) = (self.label(), self.ops.len());
        if goal != Goal::Return {
            self.emit(Op::Jump { target: end.0 });
        }
        self.mark(otherwise);
        second(self);
        if goal != Goal::Return && self.ops.len() == length + 1 && self.labels.len() as u32 == end.0 + 1 {
            // The second branch is empty, as `else ()` is, so there is nothing to jump over.
            self.ops.pop();
            self.mark(otherwise);
        }
        self.mark(end);
    }

    /// Jumps if `condition` has the value `when`.
    fn jump_if(&mut self, when: bool, condition: ExprId, label: Label) {
        let (program, target) = (&self.checked.program, label.0);
        let applied = |builtin: Builtin| match &program[condition] {
            Expr::Apply(function, arguments) if let Expr::Builtin(own) = program[*function] => {
                (own == builtin && arguments.len() == 1).then(|| arguments[0])
            }
            _ => None,
        };
        self.within(condition, |body| match program[condition] {
            Expr::And(left, right) | Expr::Or(left, right) => {
                let (past, settling) = (body.label(), matches!(program[condition], Expr::Or(..)));
                body.jump_if(settling, left, if settling == when { label } else { past });
                body.jump_if(when, right, label);
                body.mark(past);
            }
            Expr::Binary(comparison, left, right) if let Some(orders) = accepted_orders(comparison) => {
                let ([left, right], orders) =
                    (body.operands(&[left, right]), if when { orders } else { !orders });
                body.emit(Op::JumpIfOrdered { when, comparison, orders, left, right, target });
            }
            _ if let Some(operand) = applied(Builtin::Not) => body.jump_if(!when, operand, label),
            _ if let Some(operand) = applied(Builtin::Null) => {
                let list = body.last_operand(operand);
                body.emit(Op::JumpIfNull { when, list, target });
            }
            _ => {
                let condition = body.last_operand(condition);
                body.emit(Op::JumpIf { when, condition, target });
            }
        });
    }

    fn while_loop(&mut self, id: ExprId, condition: ExprId, body: ExprId, goal: Goal) {
        let [round, test, end] = [(); 3].map(|()| self.label());
        self.open_exits(id, vec![test, end]);
        self.emit(Op::Jump { target: test.0 });
        self.mark(round);
        self.expr(body, Goal::Discard);
        self.mark(test);
        self.jump_if(true, condition, round);
        self.mark(end);
        self.value(Value::Unit, goal);
    }

    fn labelled(&mut self, id: ExprId, segments: &[Segment], goal: Goal) {
        let labels: Vec<Label> = segments.iter().map(|_| self.label()).collect();
        self.open_exits(id, labels.clone());
        for (index, segment) in segments.iter().enumerate() {
            self.mark(labels[index]);
            self.expr(segment.body, if index + 1 == segments.len() { goal } else { Goal::Discard });
        }
    }

    /// Makes the labels of a form known. Another function gets to one by handing its number to a
    /// continuation that is captured here, and captured again each time it is entered.
    fn open_exits(&mut self, form: ExprId, labels: Vec<Label>) {
        if self.checked.resolution.jumps.get(&form).is_some_and(|jumps| jumps.from_function) {
            let (again, at, number) = (self.label(), self.top, self.claim());
            self.value(Value::Int(0), Goal::Into(number));
            self.mark(again);
            self.emit(Op::Capture { to: self.free(), at, target: again.0 });
            self.bind_next(Name::Form(form));
            self.dispatch(number, 0, &labels);
        }
        self.exits.insert(form, labels);
    }

    /// Goes to the label that `number` names, by halving. The first of `labels` has the number `first`.
    fn dispatch(&mut self, number: Place, first: usize, labels: &[Label]) {
        let (lower, upper) = labels.split_at(labels.len() / 2);
        if lower.is_empty() {
            return self.emit(Op::Jump { target: upper[0].0 });
        }
        let (above, right, comparison) = (self.label(), self.free(), Builtin::AtLeast);
        self.value(Value::Int((first + lower.len()) as i64), Goal::Into(right));
        let orders = accepted_orders(comparison).unwrap_or_default();
        self.emit(Op::JumpIfOrdered { when: true, comparison, orders, left: number, right, target: above.0 });
        self.dispatch(number, first, lower);
        self.mark(above);
        self.dispatch(number, first + lower.len(), upper);
    }

    fn jump(&mut self, form: ExprId, number: usize) {
        if let Some(labels) = self.exits.get(&form) {
            return self.emit(Op::Jump { target: labels[number].0 });
        }
        let continuation = self.place(self.look_up(Name::Form(form)));
        self.value(Value::Int(number as i64), Goal::Into(self.free()));
        self.apply(continuation, self.free(), self.top, Goal::Return);
    }

    /// `try` or `amb`, by the layer that it belongs to.
    fn alternatives(&mut self, layer: Layer, first: ExprId, second: ExprId, goal: Goal) {
        let otherwise = self.label();
        let saved = self.checked.dialect.wraps(Layer::Stores, layer).then(|| self.claim());
        saved.into_iter().for_each(|to| self.emit(Op::Save { to }));
        let first = |body: &mut Self| {
            if layer == Layer::Nondeterminism {
                body.emit(Op::Fork { at: body.top, target: otherwise.0 });
                return body.expr(first, goal);
            }
            let outer = body.handler.replace(otherwise);
            body.expr(first, if goal == Goal::Return { Goal::Into(body.free()) } else { goal });
            body.handler = outer;
            if goal == Goal::Return {
                body.emit(Op::Return(body.free()));
            }
        };
        self.either(goal, otherwise, first, |body| {
            saved.into_iter().for_each(|from| body.emit(Op::Restore { from }));
            body.expr(second, goal);
        });
    }

    pub fn callcc(&mut self, receiver: ExprId, goal: Goal) {
        let program = &self.checked.program;
        match program[receiver] {
            // The usual `callcc (\k -> ...)` needs no closure and no call.
            Expr::Lambda(parameter, inside) if !matches!(program[inside], Expr::Lambda(..)) => {
                self.capturing(goal, |body, continuation, goal| {
                    body.scope.insert(Name::Variable(parameter), Operand::Place(continuation));
                    body.expr(inside, goal);
                });
            }
            _ => {
                let function = self.operand(receiver);
                self.capturing(goal, |body, continuation, goal| {
                    body.apply(function, continuation, body.top, goal)
                });
            }
        }
    }

    /// Compiles `inside` with the place of its own continuation.
    pub fn capturing(&mut self, goal: Goal, inside: impl FnOnce(&mut Self, Place, Goal)) {
        let (after, at, to) = (self.label(), self.top, self.claim());
        if goal == Goal::Return {
            self.emit(Op::CaptureCaller { to });
            return inside(self, to, goal);
        }
        self.emit(Op::Capture { to, at, target: after.0 });
        inside(self, to, Goal::Into(to));
        self.mark(after);
        self.deliver(Operand::Place(to), goal);
    }
}
