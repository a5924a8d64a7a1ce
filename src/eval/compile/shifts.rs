//! Delimited continuations: `reset` and `shift`. `machine/shifts.rs` runs their instructions.

use super::body::{Body, Goal};
use super::tables::Operand;
use crate::core::NodeId;
use crate::eval::code::{Effect, Op, Place};

impl Body<'_> {
    /// Compiles `reset inside`. The machine pushes a delimiter whenever it calls a continuation, so
    /// `inside` is made into a continuation with no caller, which is called at once.
    pub fn reset(&mut self, inside: NodeId, goal: Goal) {
        let at = self.top;
        if self.rules.is_layered {
            return self.effect_with_branches(Effect::Reset, at, &[inside], goal);
        }
        let start = self.label();
        let end = self.label();
        let to = self.first_free();
        self.emit(Op::Detach {
            to,
            at,
            target: start.0,
        });
        self.apply(to, to, at, goal);
        if goal != Goal::Return {
            self.emit(Op::Jump { target: end.0 });
        }
        self.mark(start);
        self.expr(inside, Goal::Return);
        self.mark(end);
    }

    /// Compiles a `shift`. `inside` gets the place of the continuation up to the nearest `reset`.
    pub fn shift(&mut self, goal: Goal, inside: impl FnOnce(&mut Self, Place, Goal)) {
        if self.rules.is_layered {
            return self.with_continuation(Effect::Shift, goal, inside);
        }
        let after = self.label();
        let at = self.top;
        let continuation = self.claim();
        self.emit(Op::Shift {
            at,
            target: (goal != Goal::Return).then_some(after.0),
        });
        inside(self, continuation, Goal::Return);
        if goal != Goal::Return {
            self.mark(after);
            self.deliver(Operand::Place(continuation), goal);
        }
    }
}
