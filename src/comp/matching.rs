//! The rules for constructors and `case`.

use super::Comp;
use crate::core::{self, Case, ConstructorId, Coverage, NodeId, TypeId};
use crate::monadic::operations::STOP;
use crate::monadic::{
    Alternative, Constant, Construction, Form, Match, Pattern, PatternId, Term, TermId,
};
use crate::support::limits::deeper;

impl<'s> Comp<'s> {
    /// `C a b` is `a' >>= \_x -> b' >>= \_y -> return (C _x _y)`.
    pub(super) fn construct(
        &mut self,
        constructor: ConstructorId,
        fields: &[NodeId],
        ty: TypeId,
    ) -> TermId {
        self.evaluating(fields, |comp, fields| {
            let fields = comp.mentions(fields);
            let value = comp.construction(constructor, &fields, ty);
            comp.returning(value)
        })
    }

    pub(super) fn construction(
        &mut self,
        constructor: ConstructorId,
        fields: &[TermId],
        ty: TypeId,
    ) -> TermId {
        let fields = self.target.add_operands(fields);
        let construction = self
            .target
            .constructions
            .push(Construction { constructor, ty });
        self.add(Term::Construct {
            construction,
            fields,
        })
    }

    /// `case a of p -> b` is `a' >>= \_x -> case _x of p -> b'`.
    pub(super) fn case(&mut self, id: NodeId, case: &'s Case) -> TermId {
        // Under call by name, a function whose clauses inspect no argument has nothing to match.
        if case.subjects.is_empty() {
            return self.expr(case.alternatives[0].body);
        }
        self.evaluating(&case.subjects, |comp, subjects| {
            let mut alternatives = Vec::new();
            for alternative in &case.alternatives {
                let translated = Alternative {
                    patterns: comp.patterns(&alternative.patterns),
                    body: comp.expr(alternative.body),
                };
                comp.target.add_heading(&translated, &alternative.comments);
                alternatives.push(translated);
            }
            if case.coverage != Coverage::Complete {
                alternatives.push(comp.last_resort(id, subjects.len()));
            }
            let subjects = comp.mentions(subjects);
            let choices = Match {
                alternatives,
                written: case.written,
                coverage: case.coverage,
            };
            comp.target.add_case(&subjects, choices)
        })
    }

    /// The alternative that is added to a `case` that may not cover every value:
    /// `_ -> errorWithoutStackTrace "a.util:1:1: no alternative matches"`.
    fn last_resort(&mut self, case: NodeId, subjects: usize) -> Alternative {
        let anything = self.pattern_of(Form::Wildcard, Vec::new());
        let message = self.constant(Constant::NoMatchMessage(case));
        Alternative {
            patterns: vec![anything; subjects],
            body: self.operate(&STOP, &[message]),
        }
    }

    fn patterns(&mut self, ids: &[core::PatternId]) -> Vec<PatternId> {
        deeper(|| ids.iter().map(|&id| self.pattern(id)).collect())
    }

    pub(super) fn pattern(&mut self, id: core::PatternId) -> PatternId {
        let source = &self.checked.program.patterns[id];
        let form = match *source {
            core::Pattern::Wildcard => Form::Wildcard,
            core::Pattern::Name(binder) => Form::Variable(self.declare(binder)),
            core::Pattern::Literal(_) => Form::Literal(id),
            core::Pattern::Tuple { .. } => Form::Tuple,
            core::Pattern::List { .. } => Form::List,
            core::Pattern::Cons { .. } => Form::Cons,
            core::Pattern::Constructor { constructor, .. } => Form::Constructor(constructor),
        };
        let parts = self.patterns(&source.children());
        let ty = self.checked.typing.patterns[id];
        self.target.patterns.push(Pattern { form, parts, ty })
    }

    /// Makes a pattern that is not in the source, such as the `[]` of `_for`.
    pub(super) fn pattern_of(&mut self, form: Form, parts: Vec<PatternId>) -> PatternId {
        let ty = TypeId::NONE;
        self.target.patterns.push(Pattern { form, parts, ty })
    }
}
