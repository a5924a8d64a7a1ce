//! Inlining: a value that is bound to a variable is dropped, substituted, or named by a `let`.
//!
//! Substitution takes constant time. The variable only records its replacement, which is put in
//! place when the walk reaches a use.

use super::{Law, Observer, Simplifier, Unfinished};
use crate::core::Node;
use crate::monadic::{Constant, Term, TermId, VariableId};
use crate::support::limits::deeper;
use crate::syntax::literal::Literal;

/// An integer of more digits than this is named, not copied.
const LONGEST_COPIED_NUMBER: usize = 20;

impl<O: Observer> Simplifier<'_, '_, O> {
    /// Gives the term to put at `id`: `body`, with `value` for `variable`.
    ///
    /// An unused value is dropped, and an atom is copied to each use. Any other value is inlined
    /// only if the variable is generated and used once. Otherwise it gets a `let`. If inlining
    /// later proves to repeat work, `finish_substitution` puts a `let` at `place`.
    pub(super) fn substitute(
        &mut self,
        id: TermId,
        variable: VariableId,
        value: TermId,
        body: TermId,
        place: TermId,
    ) -> Term {
        let bound = self.target[variable];
        self.target.move_comments(value, id);
        if bound.uses == 0 {
            self.release(value, id);
            return self.promote(body, id);
        }
        if let Some(atom) = self.atom(value) {
            if let Term::Variable { variable: other } = atom {
                self.target[other].uses += bound.uses - 1;
            }
            self.pass_name_on(variable, value);
        } else if !bound.is_generated || bound.uses > 1 {
            return Term::Let {
                variable,
                value,
                body,
            };
        } else if self.is_work(value) {
            // The one use may be inside a loop or a lambda. `resolve` finds out when it gets there.
            self.repetition_limits[variable] = self.repetitions;
            self.unfinished.push(Unfinished::Substitution {
                place,
                variable,
                value,
            });
        }
        self.target[variable].replacement = Some(value);
        self.promote(body, id)
    }

    /// Keeps the user's name where `variable` is replaced by a generated variable: `_x` is renamed.
    fn pass_name_on(&mut self, variable: VariableId, value: TermId) {
        let bound = self.target[variable];
        let Term::Variable { variable: other } = self.target[value] else {
            return;
        };
        let other = &mut self.target[other];
        if other.is_generated && !bound.is_generated {
            other.name = bound.name;
            other.is_generated = false;
        }
    }

    /// Puts a variable's replacement at `id`, and gives the term there. If that would repeat work,
    /// as inside a loop, the substitution is cancelled.
    #[inline(always)] // It runs for every term.
    pub(super) fn resolve(&mut self, id: TermId) -> Term {
        while let Term::Variable { variable } = self.target[id]
            && let Some(replacement) = self.target[variable].replacement
        {
            if self.repetition_limits[variable] < self.repetitions {
                self.target[variable].replacement = None;
            } else {
                self.target[id] = self.target[replacement];
            }
        }
        self.target[id]
    }

    /// Binds the value with a `let` at `place`, if `resolve` has cancelled its substitution.
    pub(super) fn finish_substitution(
        &mut self,
        place: TermId,
        variable: VariableId,
        value: TermId,
    ) {
        if self.target[variable].replacement.is_none() {
            self.rewrite(Law::Sharing, place, |this| Term::Let {
                variable,
                value,
                body: this.target.relocate(place),
            });
            self.finish_let(place, variable, value);
        }
    }

    pub(super) fn finish_let(&mut self, id: TermId, variable: VariableId, value: TermId) {
        match self.target[id] {
            Term::Let { body, .. } if self.target[variable].uses == 0 => {
                self.rewrite(Law::UnusedValue, id, |this| {
                    this.release(value, id);
                    this.promote(body, id)
                })
            }
            _ => self.simplify(value),
        }
    }

    /// The term at `id`, without any `Wrap`, if it is an atom: as cheap to copy as a variable.
    fn atom(&mut self, id: TermId) -> Option<Term> {
        let term = self.resolve(id);
        let is_atom = match term {
            Term::Wrap { value: inside, .. } => return self.atom(inside),
            Term::Constant {
                constant: Constant::Literal(literal),
                ..
            } => match &self.checked.program[literal] {
                Node::Literal(Literal::Integer(text)) => text.len() <= LONGEST_COPIED_NUMBER,
                Node::Literal(Literal::String(characters)) => characters.is_empty(),
                _ => true,
            },
            Term::List { items, .. } | Term::Construct { fields: items, .. } => items.len == 0,
            Term::Constant { .. }
            | Term::Variable { .. }
            | Term::Global { .. }
            | Term::Library { .. }
            | Term::Local { .. }
            | Term::Operation { .. } => true,
            _ => false,
        };
        is_atom.then_some(term)
    }

    /// Whether a value takes work to compute, as `x + 1` does. A lambda or a constant takes none.
    fn is_work(&self, id: TermId) -> bool {
        match self.target[id] {
            Term::Wrap { value: inside, .. } => self.is_work(inside),
            Term::List { items, .. } | Term::Construct { fields: items, .. } => !self
                .target
                .operands(items)
                .iter()
                .all(|&item| self.is_constant(item)),
            term => !matches!(term, Term::Constant { .. } | Term::Lambda { .. }),
        }
    }

    fn is_constant(&self, id: TermId) -> bool {
        match self.target[id] {
            Term::Wrap { value: inside, .. } => self.is_constant(inside),
            term => matches!(term, Term::Constant { .. }),
        }
    }

    /// Drops a value: lowers the use counts of its variables, and moves its comments to `place`.
    fn release(&mut self, id: TermId, place: TermId) {
        if let Term::Case { choices, .. } = self.target.get(id) {
            for alternative in self.target[choices].alternatives.clone() {
                let lines = self.target.heading(&alternative);
                self.target.add_comments(alternative.body, lines);
            }
        }
        self.target.move_comments(id, place);
        match self.target.get(id) {
            Term::Variable { variable } => self.target[variable].uses -= 1,
            Term::Constant { .. } => {}
            term => {
                let children: Vec<TermId> = self.target.children(term).collect();
                for child in children {
                    deeper(|| self.release(child, place));
                }
            }
        }
    }
}
