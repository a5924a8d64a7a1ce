//! Loop rotation: `while` and `for` have their test at the bottom, so an iteration takes one jump.
//!
//! A *round* is one iteration. `for` over a range counts, and never builds the list.

use super::body::{Body, Goal, Label};
use super::captures::Name;
use super::tables::Operand;
use crate::core::{BinderId, ExitId, Node, NodeId};
use crate::eval::code::{Op, Operands, Place};
use crate::eval::order::accepted_orders;
use crate::eval::rules::Mode;
use crate::eval::value::Value;
use crate::layers::builtin::Builtin;

/// What a `for` does with each item.
pub struct Round {
    pub item: BinderId,
    pub body: NodeId,
    pub exit: ExitId,
}

impl Body<'_> {
    pub fn while_loop(&mut self, exit: ExitId, condition: NodeId, body: NodeId, goal: Goal) {
        self.all_rounds(exit, goal, |this, end| {
            let round = this.label();
            let test = this.label();
            this.open_exits(exit, vec![test, end], 0);
            this.emit(Op::Jump { target: test.0 });
            this.mark(round);
            this.statement(exit, body);
            this.mark(test);
            this.jump_if(true, condition, round);
        });
    }

    /// Compiles a `for`. Its counter, or the rest of its list, is in a register. A continuation or
    /// a choice point copies the registers, and so can enter the same iteration again.
    pub fn for_loop(&mut self, round: Round, list: NodeId, goal: Goal) {
        match self.checked.program[list] {
            Node::Builtin {
                builtin: Builtin::Range,
                ref arguments,
                ..
            } => self.count(round, list, arguments, goal),
            _ => self.walk(round, list, goal),
        }
    }

    /// Compiles a loop, whose value is `()`. `rounds` emits it, given the label for `break`.
    fn all_rounds(&mut self, exit: ExitId, goal: Goal, rounds: impl FnOnce(&mut Self, Label)) {
        self.breakable(exit, goal, |body, goal| {
            let end = body.label();
            rounds(body, end);
            body.mark(end);
            body.value(Value::Unit, goal);
        });
    }

    fn count(&mut self, round: Round, range: NodeId, bounds: &[NodeId], goal: Goal) {
        let counter = self.push(bounds[0]);
        let last = self.operand(bounds[1]);
        if self.rules.mode == Mode::Untyped {
            self.within(range, |body| {
                body.emit(Op::ExpectInteger(counter));
                body.emit(Op::ExpectInteger(last));
            });
        }
        self.all_rounds(round.exit, goal, |body, end| {
            body.count_up(round, counter, last, end)
        });
    }

    fn count_up(&mut self, round: Round, counter: Place, last: Place, end: Label) {
        let one = self.compiler.constant(Value::Int(1));
        let one = self.place(one);
        let again = self.label();
        let test = self.label();
        self.emit(Op::Jump { target: test.0 });
        self.mark(again);
        self.round(round, counter, end);
        self.emit(Op::Add(Operands {
            to: counter,
            left: counter,
            right: one,
        }));
        self.mark(test);
        self.emit(Op::JumpIfOrdered {
            when: true,
            comparison: Builtin::AtMost,
            orders: accepted_orders(Builtin::AtMost).unwrap_or_default(),
            left: counter,
            right: last,
            target: again.0,
        });
    }

    fn walk(&mut self, round: Round, list: NodeId, goal: Goal) {
        let rest = self.push(list);
        self.all_rounds(round.exit, goal, |body, end| {
            body.walk_along(round, list, rest, end)
        });
    }

    fn walk_along(&mut self, round: Round, list: NodeId, rest: Place, end: Label) {
        let item = self.claim();
        let again = self.label();
        let test = self.label();
        self.emit(Op::Jump { target: test.0 });
        self.mark(again);
        let into = |to: Place| Operands {
            to,
            left: rest,
            right: rest,
        };
        self.emit(Op::Head(into(item)));
        self.emit(Op::Tail(into(rest)));
        self.round(round, item, end);
        self.mark(test);
        self.within(list, |body| {
            body.emit(Op::JumpIfNull {
                when: false,
                list: rest,
                target: again.0,
            })
        });
    }

    /// Compiles the body of a `for`. Its exits are opened in each iteration, since a `continue`
    /// from an inner function must restore the registers of that iteration.
    fn round(&mut self, round: Round, item: Place, end: Label) {
        const START: i64 = 2;
        let next = self.label();
        let start = self.label();
        self.scope
            .insert(Name::Variable(round.item), Operand::Place(item));
        self.open_exits(round.exit, vec![next, end, start], START);
        self.mark(start);
        self.statement(round.exit, round.body);
        self.mark(next);
    }

    fn statement(&mut self, exit: ExitId, statement: NodeId) {
        self.continuable(exit, Goal::Discard, |body, goal| {
            body.expr(statement, Goal::Discard);
            body.value(Value::Unit, goal);
        });
    }
}
