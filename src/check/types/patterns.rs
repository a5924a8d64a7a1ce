//! The inference rules for declared types, patterns and `case`.

use super::infer::{Inference, Inferred};
use super::raw_errors::{RawError, Reason};
use crate::core::{
    Case, ConstructorId, FieldType, Head, Literal, Matching, Pattern, PatternId, TypeId,
};
use crate::layers::builtin::Classes;
use crate::support::limits::deeper;
use crate::syntax::source::Span;

/// A constructor's type, instantiated for one use: `Just` has the field `a` and gives `Maybe a`.
pub struct Constructed {
    pub fields: Vec<TypeId>,
    pub result: TypeId,
}

impl Inference<'_> {
    /// Builds each constructor's type scheme, and records which classes each `data` type lacks.
    pub fn data_types(&mut self) {
        let program = self.program;
        for (id, data) in &program.data_types {
            let parameters: Vec<TypeId> = data
                .parameters
                .iter()
                .map(|_| self.fresh(data.span))
                .collect();
            for &constructor in &data.constructors {
                let declared = &program.constructors[constructor];
                let fields = declared
                    .fields
                    .iter()
                    .map(|&field| self.field(field, &parameters, declared.span));
                let fields = fields.collect();
                self.typing.fields[constructor] = fields;
            }
            self.typing.data_parameters[id] = parameters;
            let has_zero = program.constructors[data.constructors[0]].fields.is_empty();
            let mut excluded = if data.has_function {
                Classes::all()
            } else {
                Classes::NUMBER | Classes::LOGICAL
            };
            excluded.set(Classes::ZERO, !has_zero);
            self.unifier.exclude(id, excluded);
        }
    }

    pub(super) fn field(
        &mut self,
        field: FieldType,
        parameters: &[TypeId],
        origin: Span,
    ) -> TypeId {
        let applied = match field {
            FieldType::Parameter(position) => return parameters[position],
            FieldType::Any => return self.fresh(origin),
            FieldType::Applied(id) => &self.program.field_types[id],
        };
        let arguments: Vec<TypeId> = applied
            .arguments
            .iter()
            .map(|&part| deeper(|| self.field(part, parameters, origin)))
            .collect();
        self.unifier.add(applied.head, &arguments, origin)
    }

    pub fn constructor(&mut self, constructor: ConstructorId, span: Span) -> Constructed {
        let declared = &self.program.constructors[constructor];
        let parameters = &self.typing.data_parameters[declared.data];
        let mut types = [&parameters[..], &self.typing.fields[constructor]].concat();
        self.unifier
            .instantiate(parameters, &mut types, self.level, span);
        let mut fields = types.split_off(parameters.len());
        for (field, written) in fields.iter_mut().zip(&declared.fields) {
            if matches!(written, FieldType::Any) {
                *field = self.fresh(span);
            }
        }
        Constructed {
            fields,
            result: self.unifier.add(Head::Data(declared.data), &types, span),
        }
    }

    pub fn case(&mut self, case: &Case) -> Inferred {
        let subjects: Vec<TypeId> = case
            .subjects
            .iter()
            .map(|&subject| self.expr(subject))
            .collect::<Inferred<_>>()?;
        let first = case.alternatives[0].body;
        let mut result = TypeId::NONE;
        for alternative in &case.alternatives {
            for (&pattern, &subject) in alternative.patterns.iter().zip(&subjects) {
                self.pattern(pattern, subject)?;
            }
            match case.written {
                _ if alternative.body == first => result = self.expr(first)?,
                Matching::Clauses => {
                    self.check(alternative.body, result, Reason::Clause { first })?
                }
                _ => self.check(
                    alternative.body,
                    result,
                    Reason::Branch {
                        keyword: "case",
                        first,
                    },
                )?,
            }
        }
        Ok(result)
    }

    /// Unifies the type of a pattern with `subject`, and gives the pattern's variables their types.
    fn pattern(&mut self, id: PatternId, subject: TypeId) -> Inferred<()> {
        let span = self.program.pattern_spans[id];
        let pattern = &self.program.patterns[id];
        let Constructed { fields, result } = match *pattern {
            Pattern::Wildcard => Constructed {
                fields: Vec::new(),
                result: subject,
            },
            Pattern::Name(binder) => {
                self.typing.binders[binder] = subject;
                Constructed {
                    fields: Vec::new(),
                    result: subject,
                }
            }
            Pattern::Literal(Literal::Integer(_)) => Constructed {
                fields: Vec::new(),
                result: self.variable(Classes::NUMBER | Classes::EQUALITY, span),
            },
            Pattern::Literal(ref literal) => Constructed {
                fields: Vec::new(),
                result: self.literal(literal, span),
            },
            Pattern::Tuple { ref parts } => {
                let fields: Vec<TypeId> = parts.iter().map(|_| self.fresh(span)).collect();
                Constructed {
                    result: self.unifier.add(Head::Tuple, &fields, span),
                    fields,
                }
            }
            Pattern::List { ref items } => {
                let item = self.fresh(span);
                Constructed {
                    fields: vec![item; items.len()],
                    result: self.unifier.add(Head::List, &[item], span),
                }
            }
            Pattern::Cons { .. } => {
                let item = self.fresh(span);
                let list = self.unifier.add(Head::List, &[item], span);
                Constructed {
                    fields: vec![item, list],
                    result: list,
                }
            }
            Pattern::Constructor { constructor, .. } => self.constructor(constructor, span),
        };
        self.typing.patterns[id] = subject;
        if let Err(conflict) = self.unifier.unify(result, subject) {
            return Err(RawError::Pattern {
                span,
                found: result,
                expected: subject,
                conflict,
            }
            .into());
        }
        for (part, field) in pattern.children().into_iter().zip(fields) {
            deeper(|| self.pattern(part, field))?;
        }
        Ok(())
    }
}
