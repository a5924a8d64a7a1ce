//! Prints the values of `utilc build` so that evaluating one evaluates all of it.
//!
//! Every variable there is bound with a bang. If constructors also evaluate what they are given,
//! no value can hold unfinished work, and with it the values of earlier rounds of a loop.

use pretty::DocAllocator;

use super::pretty::{ARGUMENT, Doc, Level, OPEN, Printer};
use crate::builtin::{Builtin, Operation, Shape};
use crate::monadic::{Term, TermId};

impl<'a> Printer<'a> {
    /// The strict form of a term, if the usual one would leave work for later.
    pub fn strict_form(&mut self, term: Term, level: Level) -> Option<Doc<'a>> {
        let target = self.target;
        let has_work = target.children(term).any(|part| !self.is_word(part));
        let (function, operands) = match term {
            Term::Apply { function, operands }
                if target.operation(function) == Some(Builtin::Append.operation()) =>
            {
                ("(+++)".to_owned(), target.operands(operands).to_vec())
            }
            _ if !has_work => return None,
            Term::Apply { function, operands } => {
                let operation = target.operation(function).filter(|operation| keeps_operands(operation))?;
                (prefix_name(operation), target.operands(operands).to_vec())
            }
            Term::Tuple { parts } => ("(,)".to_owned(), target.operands(parts).to_vec()),
            Term::Wrap { tag, value: inside } => (tag.names().0.to_owned(), vec![inside]),
            Term::List { items, .. } => {
                let list = |this: &mut Self| this.bracket("[", target.operands(items), "] +++ []");
                return Some(self.parenthesised(level > OPEN, list));
            }
            _ => return None,
        };
        Some(self.parenthesised(level > OPEN, |this| this.strict_call(function, &operands)))
    }

    /// `(f $! a) $! b`
    fn strict_call(&mut self, function: String, operands: &[TermId]) -> Doc<'a> {
        let mut doc = self.text("(".repeat(operands.len() - 1) + &function);
        for (index, &operand) in operands.iter().enumerate() {
            let argument =
                self.nested(2, |this| this.arena.line().append(this.term(operand, ARGUMENT)).group());
            doc = doc.append(if index > 0 { ") $!" } else { " $!" }).append(argument);
        }
        doc
    }
}

/// Whether an operation builds data, which may hold its operands without having looked at them.
fn keeps_operands(operation: &Operation) -> bool {
    !operation.is_monadic && matches!(operation.result, Shape::List(_) | Shape::Term)
}

fn prefix_name(operation: &Operation) -> String {
    if operation.fixity.is_some() { format!("({})", operation.name) } else { operation.name.to_owned() }
}
