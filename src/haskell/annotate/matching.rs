//! What GHC learns from a `case` and its patterns.

use super::Flow;
use super::knowledge::{Slot, Slots};
use crate::core::{self, Literal};
use crate::monadic::{Annotation, Form, Match, PatternId, Term, TermId};
use crate::support::limits::deeper;

impl Flow<'_, '_> {
    pub(super) fn case(&mut self, subjects: &[TermId], choices: &Match, expected: Slot) {
        let mut slots = Slots::new();
        for (column, &subject) in subjects.iter().enumerate() {
            let slot = self.known.open();
            self.expect(subject, slot);
            if let Some(only) = choices.as_binding() {
                self.keep_to_one_type(subject, only.patterns[column], slot);
            }
            slots.push(slot);
        }
        for alternative in &choices.alternatives {
            self.patterns(&alternative.patterns, &slots);
            self.expect(alternative.body, expected);
        }
    }

    /// Marks the subject of a `let` pattern for annotation, if GHC would generalise it.
    fn keep_to_one_type(&mut self, subject: TermId, pattern: PatternId, slot: Slot) {
        let is_variable = matches!(self.target.get(subject), Term::Variable { .. });
        if !is_variable && self.known.has_general_part(slot) {
            self.known.settle(slot);
            let ty = self.target[pattern].ty;
            self.open_subjects.push((subject, Annotation::Value { ty }));
        }
    }

    fn patterns(&mut self, ids: &[PatternId], slots: &[Slot]) {
        for (&id, &slot) in ids.iter().zip(slots) {
            deeper(|| self.pattern(id, slot));
        }
    }

    fn pattern(&mut self, id: PatternId, slot: Slot) {
        let target = self.target;
        let pattern = &target[id];
        let parts = &pattern.parts;
        match pattern.form {
            Form::Wildcard => {}
            Form::Variable(variable) => self.variables[variable] = slot,
            Form::Literal(source) => match self.checked.program.patterns[source] {
                core::Pattern::Literal(Literal::Integer(_)) => {
                    self.known.demand(slot, self.number(pattern.ty))
                }
                _ => self.known.settle(slot),
            },
            Form::Tuple => {
                let slots = self.known.arguments(slot, parts.len());
                self.patterns(parts, &slots);
            }
            Form::List => {
                let content = self.known.items(slot);
                self.patterns(parts, &vec![content; parts.len()]);
            }
            Form::Cons => {
                let content = self.known.items(slot);
                self.patterns(parts, &[content, slot]);
            }
            Form::Constructor(constructor) => {
                let fields = self.fields(constructor, slot);
                self.patterns(parts, &fields);
            }
        }
    }
}
