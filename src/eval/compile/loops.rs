//! `while` and `for`. Each has its test at the bottom, so that a round takes one jump.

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
        let round = self.label();
        let test = self.label();
        let end = self.label();
        self.open_exits(exit, vec![test, end], 0);
        self.emit(Op::Jump { target: test.0 });
        self.mark(round);
        self.expr(body, Goal::Discard);
        self.mark(test);
        self.jump_if(true, condition, round);
        self.mark(end);
        self.value(Value::Unit, goal);
    }

    /// How far the loop has got is kept in registers. A continuation or a choice has its own copy
    /// of those, and so may enter a round again.
    pub fn for_loop(&mut self, round: Round, list: NodeId, goal: Goal) {
        let end = self.label();
        match self.checked.program[list] {
            Node::Builtin {
                builtin: Builtin::Range,
                ref arguments,
                ..
            } => self.count(round, list, arguments, end),
            _ => self.walk(round, list, end),
        }
        self.mark(end);
        self.value(Value::Unit, goal);
    }

    fn count(&mut self, round: Round, range: NodeId, bounds: &[NodeId], end: Label) {
        let counter = self.push(bounds[0]);
        let last = self.operand(bounds[1]);
        if self.rules.mode == Mode::Untyped {
            self.within(range, |body| {
                body.emit(Op::ExpectInteger(counter));
                body.emit(Op::ExpectInteger(last));
            });
        }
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

    fn walk(&mut self, round: Round, list: NodeId, end: Label) {
        let rest = self.push(list);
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

    /// The exits are opened in each round, since a `continue` from a function must find that
    /// round's registers.
    fn round(&mut self, round: Round, item: Place, end: Label) {
        const START: i64 = 2;
        let next = self.label();
        let start = self.label();
        self.scope
            .insert(Name::Variable(round.item), Operand::Place(item));
        self.open_exits(round.exit, vec![next, end, start], START);
        self.mark(start);
        self.expr(round.body, Goal::Discard);
        self.mark(next);
    }
}
