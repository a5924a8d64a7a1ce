//! Writes the values of `utilc build` so that evaluating one evaluates all of it.
//!
//! Every variable there is bound with a bang. If constructors also evaluate what they are given,
//! no value can hold unfinished work, and with it the values of earlier rounds of a loop.

use super::Lowering;
use crate::haskell::tree::{Expr, Fixity, Grouping};
use crate::layers::builtin::{Builtin, Operation, Shape};
use crate::monadic::{Term, TermId};

/// That of `$!`.
const LOOSEST: Fixity = Fixity {
    precedence: 0,
    grouping: Grouping::Alone,
};

impl Lowering<'_> {
    /// The strict form of a term, if the usual one would leave work for later.
    pub(super) fn strict_form(&mut self, term: Term) -> Option<Expr> {
        let target = self.target;
        let has_work = || !target.children(term).all(|part| self.is_word(part));
        match term {
            Term::Apply { function, operands } => match target.operation(function)? {
                operation if operation == Builtin::Append.operation() => {
                    Some(self.strict_call("+++", target.operands(operands)))
                }
                operation if keeps_operands(operation) && has_work() => {
                    Some(self.strict_call(operation.name, target.operands(operands)))
                }
                _ => None,
            },
            Term::Tuple { parts } if has_work() => {
                let constructor = ",".repeat(parts.len as usize - 1);
                Some(self.strict_call(&constructor, target.operands(parts)))
            }
            Term::Construct {
                construction,
                fields,
            } if has_work() => {
                let name = self.constructor(target.constructions[construction].constructor);
                Some(self.strict_call(&name, target.operands(fields)))
            }
            Term::Wrap { tag, value } if has_work() => {
                Some(self.strict_call(tag.names().0, &[value]))
            }
            Term::List { items, .. } if has_work() => {
                let list = Expr::List(self.exprs(target.operands(items)));
                Some(Expr::call("+++", [list, Expr::List(Vec::new().into())]))
            }
            _ => None,
        }
    }

    fn is_word(&self, id: TermId) -> bool {
        match self.target.get(id) {
            Term::Annotated { term, .. } => self.is_word(term),
            term => self.target.children(term).next().is_none(),
        }
    }

    /// `(f $! a) $! b`
    fn strict_call(&mut self, function: &str, operands: &[TermId]) -> Expr {
        let mut call = Expr::name(function);
        for &operand in operands {
            call = call.infix("$!", LOOSEST, self.expr(operand));
        }
        call
    }
}

/// Whether an operation builds data, which may hold its operands without having looked at them.
fn keeps_operands(operation: &Operation) -> bool {
    !operation.is_monadic && matches!(operation.result, Shape::List(_) | Shape::Term)
}
