//! The law that writes a `for` with `forM_`, in place of a recursive function of its own.

use super::{Evaluation, Law, Observer, Simplifier};
use crate::core::{Coverage, Matching, TypeId};
use crate::monadic::operations::{FOR_EACH, FOR_RANGE};
use crate::monadic::{Alternative, Form, GroupId, Iteration, Match, PatternId, Term, TermId};

impl<O: Observer> Simplifier<'_, '_, O> {
    /// Iteration: `let _for ... in _for xs`, at `id`, becomes `forM_ xs (\x -> e)`. Over a range it
    /// becomes `forRange a b (\i -> e)`.
    pub(super) fn iteration(&mut self, id: TermId, bindings: GroupId, body: TermId) -> bool {
        let Some(parts) = self.plain_iteration(bindings) else {
            return false;
        };
        let Term::Bind {
            first: statement, ..
        } = self.target[parts.round]
        else {
            return false;
        };
        let Term::Apply { operands, .. } = self.target[parts.start] else {
            return false;
        };
        self.rewrite(Law::Iteration, id, |this| {
            this.target.move_comments(parts.round, statement);
            let mut operands = this.target.operands(operands).to_vec();
            if let Some(variable) = parts.last {
                // The count of uses stays the same, since the test `i <= last` goes.
                operands.push(this.target.add(Term::Variable { variable }));
            }
            operands.push(this.step(parts.item, statement));
            let function = this.target.add(Term::Operation {
                operation: if parts.last.is_some() {
                    &FOR_RANGE
                } else {
                    &FOR_EACH
                },
                ty: TypeId::NONE,
            });
            this.target[parts.start] = this.target.apply(function, &operands);
            this.promote(body, id)
        });
        true
    }

    /// The parts of the `for` that `bindings` defines, if `forM_` can stand in for it.
    fn plain_iteration(&self, bindings: GroupId) -> Option<Iteration> {
        // An untyped list is no Haskell list, and GHC makes a faster loop of a function of its own.
        if self.checked.is_untyped() || self.evaluation == Evaluation::Strict {
            return None;
        }
        let name = self.target.bindings(bindings).first()?.name;
        // One use starts the loop and one goes on. Any other is a `continue` in `kst`.
        let is_jumped_to = self.target[name].uses > 2;
        self.target
            .iterations
            .get(&name)
            .copied()
            .filter(|_| !is_jumped_to)
    }

    /// `\item -> statement`
    fn step(&mut self, item: PatternId, statement: TermId) -> TermId {
        if let Form::Variable(variable) = self.target[item].form {
            return self.target.lambda(variable, statement);
        }
        let whole = self.target.temporary("x", self.target[item].ty);
        let subject = self.target.mention(whole);
        let choices = Match {
            alternatives: vec![Alternative {
                patterns: vec![item],
                body: statement,
            }],
            written: Matching::Binding,
            coverage: Coverage::Complete,
        };
        let body = self.target.add_case(&[subject], choices);
        self.target.lambda(whole, body)
    }
}
