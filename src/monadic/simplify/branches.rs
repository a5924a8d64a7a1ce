//! The laws about `if` and `case`.

use super::{Law, Observer, Simplifier};
use crate::core::{Node, TypeId};
use crate::monadic::{Constant, Target, Term, TermId, operations};
use crate::support::limits::deeper;
use crate::syntax::literal::{Literal, integer};

impl<O: Observer> Simplifier<'_, '_, O> {
    /// `if c then return a else return b` becomes `return (if c then a else b)`. So does a `case`.
    pub(super) fn pure_branches(&mut self, id: TermId) {
        if matches!(self.target[id], Term::If { .. } | Term::Case { .. })
            && only_returns(self.target, id)
        {
            self.rewrite(Law::PureBranches, id, |this| Term::Return {
                value: returned(this.target, id),
            });
        }
    }

    /// Two special cases of `pure_branches`: `if c then return a else return False` becomes
    /// `return (c && a)`, and `if c then return True else return b` becomes `return (c || b)`.
    pub(super) fn connective(&mut self, id: TermId, condition: TermId, yes: TermId, no: TermId) {
        let Term::Return { value: if_true } = self.target[yes] else {
            return;
        };
        let Term::Return { value: if_false } = self.target[no] else {
            return;
        };
        let (operation, other) = match (self.target[if_true], self.target[if_false]) {
            (Term::Constant { .. }, Term::Constant { .. }) => return,
            (
                _,
                Term::Constant {
                    constant: Constant::Bool(false),
                    ..
                },
            ) => (&operations::AND, if_true),
            (
                Term::Constant {
                    constant: Constant::Bool(true),
                    ..
                },
                _,
            ) => (&operations::OR, if_false),
            _ => return,
        };
        self.rewrite(Law::PureBranches, id, |this| {
            this.target.move_comments(yes, id);
            this.target.move_comments(no, id);
            let operator = this.target.add(Term::Operation {
                operation,
                ty: TypeId::NONE,
            });
            let value = this.target.apply(operator, &[condition, other]);
            Term::Return {
                value: this.target.add(value),
            }
        });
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

fn only_returns(target: &Target, id: TermId) -> bool {
    match target[id] {
        Term::If { yes, no, .. } => {
            deeper(|| only_returns(target, yes) && only_returns(target, no))
        }
        Term::Case { choices, .. } => {
            let alternatives = &target[choices].alternatives;
            deeper(|| {
                alternatives
                    .iter()
                    .all(|one| only_returns(target, one.body))
            })
        }
        term => matches!(term, Term::Return { .. }),
    }
}

/// Removes the `return` from each branch of a computation that `only_returns`. Comments are kept.
fn returned(target: &mut Target, id: TermId) -> TermId {
    let value = match target[id] {
        Term::If { condition, yes, no } => {
            let yes = deeper(|| returned(target, yes));
            let no = deeper(|| returned(target, no));
            target.add(Term::If { condition, yes, no })
        }
        Term::Case { subjects, choices } => {
            let mut choices = target[choices].clone();
            for alternative in &mut choices.alternatives {
                alternative.body = deeper(|| returned(target, alternative.body));
            }
            let choices = target.matches.push(choices);
            target.add(Term::Case { subjects, choices })
        }
        Term::Return { value } => value,
        _ => return id,
    };
    target.move_comments(id, value);
    value
}
