//! Walks a definition in the order of Haskell's scopes, and tells `Scopes` of each binding and use.

use cranelift_entity::EntityRef;

use super::borrowed::borrowed_by;
use super::scopes::Scopes;
use crate::monadic::{Alternative, Operands, Term, TermId};
use crate::support::limits::deeper;

impl<'a> Scopes<'a> {
    pub(super) fn term(&mut self, id: TermId) {
        // Most terms are leaves, which open no scope.
        match self.target[id] {
            Term::Constant { .. } => {}
            Term::Operation { operation, .. } => self.borrow(operation.name),
            _ => self.chain(id),
        }
    }

    /// Visits a term, and then closes the scopes that it opened. A chain of binds may be very long,
    /// so it is followed in a loop.
    fn chain(&mut self, id: TermId) {
        let outer = self.entered.len();
        deeper(|| {
            let mut next = Some(id);
            while let Some(id) = next {
                next = self.advance(id);
            }
        });
        self.leave_all_but(outer);
    }

    /// Visits the term at `id`, except for its last subterm, which is returned to `chain`.
    fn advance(&mut self, id: TermId) -> Option<TermId> {
        let target = self.target;
        let term = target.get(id);
        if let Some(name) = borrowed_by(term) {
            self.borrow(name);
        }
        match term {
            Term::Constant { .. } | Term::Operation { .. } => {}
            Term::Variable { variable } | Term::Local { variable, .. } => self.mention(variable),
            Term::Global { binder, .. } => self.outside(self.globals.of(self.checked, binder)),
            Term::Library {
                binder,
                counterpart,
                ..
            } => {
                if counterpart.in_base().is_none() {
                    self.outside(self.globals.of_text(self.checked, binder));
                }
            }
            Term::Dynamic { name } => self.outside(&self.globals.dynamics[name.index()]),
            Term::Lambda {
                parameter, body, ..
            } => {
                if target.taken_apart(parameter, body).is_none() {
                    self.enter(parameter);
                }
                return Some(body);
            }
            // Haskell's `let` is recursive, so its variable is in scope in its own value.
            Term::Let {
                variable,
                value,
                body,
            } => {
                self.enter(variable);
                self.term(value);
                return Some(body);
            }
            Term::LetRec { bindings, body } => {
                for binding in target.bindings(bindings) {
                    self.enter(binding.name);
                }
                for binding in target.bindings(bindings) {
                    self.term(binding.value);
                }
                return Some(body);
            }
            Term::Case { subjects, choices } => {
                // This may be written as a `let`, whose variables are in scope in the subjects.
                if let Some(only) = target[choices].as_binding() {
                    self.enter_patterns(only);
                    self.terms(subjects);
                    return Some(only.body);
                }
                self.terms(subjects);
                for alternative in &target[choices].alternatives {
                    let outer = self.entered.len();
                    self.enter_patterns(alternative);
                    self.term(alternative.body);
                    self.leave_all_but(outer);
                }
            }
            Term::Apply { function, operands } => {
                self.term(function);
                self.terms(operands);
            }
            Term::Tuple { parts: operands }
            | Term::List {
                items: operands, ..
            }
            | Term::Construct {
                fields: operands, ..
            } => self.terms(operands),
            Term::If { condition, yes, no } => {
                self.term(condition);
                self.term(yes);
                return Some(no);
            }
            Term::Bind { first, next } => {
                return Some(self.bind(first, next));
            }
            Term::Return { value }
            | Term::Wrap { value, .. }
            | Term::Unwrap { value, .. }
            | Term::Annotated { term: value, .. } => return Some(value),
        }
        None
    }

    /// Visits `first >>= next` as far as the body of `next`, which is returned to `chain`.
    fn bind(&mut self, first: TermId, next: TermId) -> TermId {
        self.binds += 1;
        let this_bind = self.binds;
        self.term(first);
        let Term::Lambda {
            parameter, body, ..
        } = self.target.get(next)
        else {
            return next;
        };
        if self.target.taken_apart(parameter, body).is_some() {
            return body;
        }
        self.enter_result(parameter, this_bind);
        body
    }

    fn terms(&mut self, operands: Operands) {
        for &id in self.target.operands(operands) {
            self.term(id);
        }
    }

    fn enter_patterns(&mut self, alternative: &Alternative) {
        for variable in self.target.bound_by(&alternative.patterns) {
            self.enter(variable);
        }
    }
}
