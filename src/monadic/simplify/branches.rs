//! The laws about `if` and `case`.

use super::tails::{remove_returns, returned_values};
use super::{Law, Observer, Simplifier};
use crate::core::{Node, TypeId};
use crate::layers::builtin::Operation;
use crate::monadic::operations::{AND, OR};
use crate::monadic::{Constant, Tag, Target, Term, TermId};
use crate::syntax::literal::{Literal, integer};

impl<O: Observer> Simplifier<'_, '_, O> {
    /// `if c then return a else return b` becomes `return (if c then a else b)`. So does a `case`.
    pub(super) fn pure_branches(&mut self, id: TermId) {
        if matches!(self.target[id], Term::If { .. } | Term::Case { .. })
            && returned_values(self.target, id).is_some()
        {
            self.rewrite(Law::PureBranches, id, |this| {
                let value = this.target.relocate(id);
                remove_returns(this.target, value);
                Term::Return { value }
            });
        }
    }

    /// Two special cases of `pure_branches`: `if c then return a else return False` becomes
    /// `return (c && a)`, and `if c then return True else return b` becomes `return (c || b)`.
    pub(super) fn connective(
        &mut self,
        id: TermId,
        condition: TermId,
        yes: TermId,
        no: TermId,
    ) -> bool {
        let (Some(if_true), Some(if_false)) = (self.given_by(yes), self.given_by(no)) else {
            return false;
        };
        let (operation, other) = match (self.truth(if_true), self.truth(if_false)) {
            (None, Some(false)) => (&AND, if_true),
            (Some(true), None) => (&OR, if_false),
            _ => return false,
        };
        self.rewrite(Law::PureBranches, id, |this| {
            this.target.move_comments(yes, id);
            this.target.move_comments(no, id);
            let value = this.joined(operation, condition, other);
            match this.target.is_plain {
                true => this.target[value],
                false => Term::Return { value },
            }
        });
        true
    }

    /// Undoes the staircase that `a && b && m` is: `if a then (if b then m else return False) else
    /// return False` becomes `if a && b then m else return False`. Likewise for `||`.
    pub(super) fn nested_tests(&mut self, id: TermId, outer: TermId, yes: TermId, no: TermId) {
        let gives = |branch, truth| {
            self.given_by(branch).and_then(|value| self.truth(value)) == Some(truth)
        };
        // Of the two branches that give the same constant, the inner one is kept.
        let (operation, nested, dropped, kept) = match (self.target[yes], self.target[no]) {
            (Term::If { no: inner, .. }, _) if gives(no, false) && gives(inner, false) => {
                (&AND, yes, no, inner)
            }
            (_, Term::If { yes: inner, .. }) if gives(yes, true) && gives(inner, true) => {
                (&OR, no, yes, inner)
            }
            _ => return,
        };
        let Term::If { condition, yes, no } = self.target[nested] else {
            return;
        };
        self.rewrite(Law::NestedTests, id, |this| {
            this.target.move_comments(nested, id);
            this.target.move_comments(dropped, kept);
            let condition = this.joined(operation, outer, condition);
            Term::If { condition, yes, no }
        });
    }

    /// The test of a `while True` is needless: `if True then m else return ()` becomes `m`.
    pub(super) fn true_condition(
        &mut self,
        id: TermId,
        condition: TermId,
        yes: TermId,
        no: TermId,
    ) -> bool {
        let is_idle = |value| is_unit(self.target, value);
        let applies = self.truth(condition) == Some(true) && self.given_by(no).is_some_and(is_idle);
        if applies {
            self.rewrite(Law::TrueCondition, id, |this| {
                let kept = this.promote(yes, id);
                this.target.move_comments(no, id);
                kept
            });
        }
        applies
    }

    /// The `a` of a branch that is just `return a`. With no monad, that is any branch.
    fn given_by(&self, branch: TermId) -> Option<TermId> {
        match self.target[branch] {
            Term::Return { value } => Some(value),
            _ => self.target.is_plain.then_some(branch),
        }
    }

    /// The value of a term that is `True` or `False`.
    fn truth(&self, id: TermId) -> Option<bool> {
        match self.target.get(id) {
            Term::Constant {
                constant: Constant::Bool(truth),
                ..
            } => Some(truth),
            _ => None,
        }
    }

    /// `left && right` or `left || right`
    fn joined(&mut self, operation: &'static Operation, left: TermId, right: TermId) -> TermId {
        let operator = self.target.add(Term::Operation {
            operation,
            ty: TypeId::NONE,
        });
        let both = self.target.apply(operator, &[left, right]);
        self.target.add(both)
    }

    /// The test before a division is needless when the divisor is a literal other than zero.
    pub(super) fn known_divisor(
        &mut self,
        id: TermId,
        condition: TermId,
        division: TermId,
    ) -> bool {
        let Some(divisor) = self.target.tested_divisor(condition) else {
            return false;
        };
        let Term::Constant {
            constant: Constant::Literal(number),
            ..
        } = self.target.get(divisor)
        else {
            return false;
        };
        let applies = match self.checked.program[number] {
            Node::Literal(Literal::Integer(ref text)) => !integer(text).is_zero(),
            Node::Literal(Literal::Double(number)) => number != 0.0,
            _ => false,
        };
        if applies {
            self.rewrite(Law::KnownDivisor, id, |this| this.target[division]);
        }
        applies
    }
}

/// Whether a value is `()`, with its tag in an untyped program.
fn is_unit(target: &Target, id: TermId) -> bool {
    matches!(
        target[id],
        Term::Constant {
            constant: Constant::Unit,
            ..
        } | Term::Wrap { tag: Tag::Unit, .. }
    )
}
