//! The rules of the simplifier. Each makes one rewrite, in place, and tells the observer.

use super::{Observer, Simplifier};
use crate::builtin::{Builtin, Shape};
use crate::core::{Node, TypeId};
use crate::limits::deeper;
use crate::monadic::operations;
use crate::monadic::{Constant, Tag, Target, Term, TermId, VariableId};
use crate::syntax::literal::{Literal, integer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Law {
    LeftIdentity,
    RightIdentity,
    Associativity,
    Beta,
    Eta,
    PureBranches,
    KnownDivisor,
    KnownKind,
    Sharing,
    UnusedValue,
}

impl Law {
    /// Its name, and the equation that it uses from left to right.
    pub fn statement(self) -> (&'static str, &'static str) {
        match self {
            Law::LeftIdentity => ("left identity", "return a >>= k  =  k a"),
            Law::RightIdentity => ("right identity", "m >>= \\x -> return x  =  m"),
            Law::Associativity => ("associativity", "(m >>= \\x -> n) >>= k  =  m >>= \\x -> (n >>= k)"),
            Law::Beta => ("beta", "(\\x -> e) a  =  e with a for x"),
            Law::Eta => ("eta", "\\x -> f x  =  f"),
            Law::PureBranches => {
                ("pure branches", "if c then return a else return b  =  return (if c then a else b)")
            }
            Law::KnownDivisor => ("known divisor", "if 2 == 0 then m else n  =  n"),
            Law::KnownKind => ("known kind", "asBool (Bool b)  =  return b"),
            Law::Sharing => ("sharing", "e with a for x  =  let x = a in e"),
            Law::UnusedValue => ("unused value", "let x = a in e  =  e"),
        }
    }
}

impl<O: Observer> Simplifier<'_, '_, O> {
    pub(super) fn rewrite(&mut self, law: Law, id: TermId, change: impl FnOnce(&mut Self) -> Term) {
        self.observer.before(self.target, id, law);
        self.target[id] = change(self);
    }

    /// `return value >>= next`
    pub(super) fn left_identity(&mut self, id: TermId, value: TermId, next: TermId) {
        self.rewrite(Law::LeftIdentity, id, |this| match this.target[next] {
            Term::Lambda { parameter: variable, body, .. } => this.substitute(variable, value, body, id),
            _ => this.target.apply(next, &[value]),
        });
    }

    /// `(m >>= \x -> n) >>= next`, and the same with a `let` in place of the inner bind.
    pub(super) fn associativity(&mut self, id: TermId, first: TermId, next: TermId) -> bool {
        match self.target[first] {
            Term::Bind { first: start, next: middle }
                if let Term::Lambda { parameter: variable, body: rest, ty } = self.target[middle] =>
            {
                self.rewrite(Law::Associativity, id, |this| {
                    this.target[first] = Term::Bind { first: rest, next };
                    this.target[middle] = Term::Lambda { parameter: variable, body: first, ty };
                    Term::Bind { first: start, next: middle }
                });
            }
            Term::Let { variable, value, body: rest } => self.rewrite(Law::Associativity, id, |this| {
                this.target[first] = Term::Bind { first: rest, next };
                Term::Let { variable, value, body: first }
            }),
            _ => return false,
        }
        true
    }

    /// `(\x -> body) argument`, at `id`. If the argument must be shared, it is named at `place`.
    pub(super) fn beta(&mut self, id: TermId, function: TermId, argument: TermId, place: TermId) -> bool {
        let Term::Lambda { parameter: variable, body, .. } = self.resolve(function) else { return false };
        self.rewrite(Law::Beta, id, |this| this.substitute(variable, argument, body, place));
        true
    }

    pub(super) fn right_identity(&mut self, id: TermId, first: TermId, next: TermId) -> bool {
        let applies = matches!(self.target[next], Term::Lambda { parameter: variable, body, .. }
            if matches!(self.target[body], Term::Return { value } if self.is_variable(value, variable)));
        if applies {
            self.rewrite(Law::RightIdentity, id, |this| this.target[first]);
        }
        applies
    }

    /// `\_x -> f a _x`. A variable that the user named is kept, since the name says something.
    pub(super) fn eta(&mut self, id: TermId, follows_bind: bool) {
        let Term::Lambda { parameter: variable, body, .. } = self.target[id] else { return };
        let Term::Apply { function, operands: arguments } = self.target[body] else { return };
        let can_stand_alone = match self.target[function] {
            Term::Global { .. } | Term::Local { .. } => true,
            Term::Variable { variable: named } => follows_bind && named != variable,
            // Only a whole call of these has a place for a type annotation.
            Term::Operation { operation, .. } => {
                follows_bind && operation.fixity.is_none() && operation.result != Shape::B
            }
            _ => false,
        };
        let is_last =
            self.target.operands(arguments).last().is_some_and(|&last| self.is_variable(last, variable));
        if can_stand_alone && is_last && self.target[variable].is_generated && self.target[variable].uses == 1
        {
            self.rewrite(Law::Eta, id, |this| match arguments.len {
                1 => this.target[function],
                _ => Term::Apply { function, operands: arguments.without_last() },
            });
        }
    }

    /// An `if` that only returns is a value.
    pub(super) fn pure_branches(&mut self, id: TermId) {
        fn only_returns(target: &Target, id: TermId) -> bool {
            match target[id] {
                Term::If { yes, no, .. } => deeper(|| only_returns(target, yes) && only_returns(target, no)),
                term => matches!(term, Term::Return { .. }),
            }
        }
        fn value(target: &mut Target, id: TermId) -> TermId {
            match target[id] {
                Term::If { condition, yes, no } => {
                    let choice =
                        deeper(|| Term::If { condition, yes: value(target, yes), no: value(target, no) });
                    target.add(choice)
                }
                Term::Return { value } => value,
                _ => id,
            }
        }
        if matches!(self.target[id], Term::If { .. }) && only_returns(self.target, id) {
            self.rewrite(Law::PureBranches, id, |this| Term::Return { value: value(this.target, id) });
        }
    }

    /// The same law, where the value is one that Haskell writes with `&&` or `||`.
    pub(super) fn connective(&mut self, id: TermId, condition: TermId, yes: TermId, no: TermId) {
        let (Term::Return { value: yes }, Term::Return { value: no }) = (self.target[yes], self.target[no])
        else {
            return;
        };
        let (operator, other) = match (self.target[yes], self.target[no]) {
            (Term::Constant { .. }, Term::Constant { .. }) => return,
            (_, Term::Constant { constant: Constant::Bool(false), .. }) => (&operations::AND, yes),
            (Term::Constant { constant: Constant::Bool(true), .. }, _) => (&operations::OR, no),
            _ => return,
        };
        self.rewrite(Law::PureBranches, id, |this| {
            let operator = this.target.add(Term::Operation { operation: operator, ty: TypeId::NONE });
            let value = this.target.apply(operator, &[condition, other]);
            Term::Return { value: this.target.add(value) }
        });
    }

    /// The test before a division is needless when the divisor is a literal other than zero.
    pub(super) fn known_divisor(&mut self, id: TermId, condition: TermId, division: TermId) -> bool {
        let Term::Apply { function: test, operands } = self.target[condition] else { return false };
        let &[divisor, zero] = self.target.operands(operands) else { return false };
        let applies = matches!(self.target[zero], Term::Constant { constant: Constant::Zero, .. })
            && self.target.operation(test) == Some(Builtin::Equal.operation())
            && matches!(self.target.get(divisor), Term::Constant { constant: Constant::Literal(number), .. }
            if match self.checked.program[number] {
                Node::Literal(Literal::Integer(ref text)) => !integer(text).is_zero(),
                Node::Literal(Literal::Double(number)) => number != 0.0,
                _ => false,
            });
        if applies {
            self.rewrite(Law::KnownDivisor, id, |this| this.target[division]);
        }
        applies
    }

    /// In an untyped program, a value that was just made needs no check.
    pub(super) fn known_kind(&mut self, id: TermId, wanted: Tag, value: TermId) -> bool {
        match self.resolve(value) {
            Term::Wrap { tag, value: inside }
                if tag == wanted || (tag, wanted) == (Tag::String, Tag::Message) =>
            {
                self.rewrite(Law::KnownKind, id, |_| Term::Return { value: inside });
                true
            }
            _ => false,
        }
    }

    fn is_variable(&self, id: TermId, variable: VariableId) -> bool {
        matches!(self.target[id], Term::Variable { variable: found } if found == variable)
    }
}
