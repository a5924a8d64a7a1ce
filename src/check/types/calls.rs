//! The inference rules for calls and operators.

use super::infer::{Inference, Inferred};
use super::patterns::Constructed;
use super::raw_errors::{RawError, Reason};
use super::spine::{Callee, Spine};
use super::unify::Variables;
use crate::core::{Head, NodeId, TypeId};
use crate::layers::builtin::{Builtin, Classes};
use crate::syntax::source::Span;

impl Inference<'_> {
    /// Instantiates the type variables `A`, `B` and `R` of a builtin's signature, for one use.
    fn builtin_variables(&mut self, builtin: Builtin, span: Span) -> Variables {
        let class = match builtin {
            Builtin::Throw if !self.dialect.keeps_message(self.dialect.catching_layer()) => {
                Classes::NONE
            }
            Builtin::Fail if !self.dialect.keeps_message(self.dialect.failing_layer()) => {
                Classes::NONE
            }
            _ => builtin.operation().class,
        };
        let count = builtin.operation().variables;
        let a = match builtin.cell() {
            Some(cell) => self.state.of(cell),
            None if count > 0 => self.variable(class, span),
            None => TypeId::NONE,
        };
        Variables {
            a,
            b: if count > 1 { self.fresh(span) } else { a },
            r: self.typing.reset,
        }
    }

    /// Infers a saturated call of a builtin: one with exactly the arguments that it takes.
    /// `reason` maps the index of an argument to the `Reason` for an error in it.
    pub fn saturated(
        &mut self,
        builtin: Builtin,
        arguments: &[NodeId],
        span: Span,
        reason: impl Fn(usize) -> Reason,
    ) -> Inferred {
        let operation = builtin.operation();
        let variables = self.builtin_variables(builtin, span);
        for (index, (&argument, shape)) in arguments.iter().zip(operation.parameters).enumerate() {
            let found = self.expr(argument)?;
            if let Err(conflict) = self.unifier.unify_shape(found, shape, variables, span) {
                let expected = self.unifier.shape(shape, variables, span);
                return Err(self.clash(argument, found, expected, conflict, reason(index)));
            }
        }
        Ok(self.unifier.shape(&operation.result, variables, span))
    }

    /// The type of a builtin, as a function of all its parameters.
    fn builtin(&mut self, builtin: Builtin, span: Span) -> TypeId {
        let operation = builtin.operation();
        let variables = self.builtin_variables(builtin, span);
        let mut ty = self.unifier.shape(&operation.result, variables, span);
        for shape in operation.parameters.iter().rev() {
            let parameter = self.unifier.shape(shape, variables, span);
            ty = self.unifier.add(Head::Function, &[parameter, ty], span);
        }
        ty
    }

    pub fn call(&mut self, call: NodeId) -> Inferred {
        let spine = Spine::of(self.program, call);
        let mut ty = match spine.callee {
            Callee::Builtin(builtin) => self.builtin(builtin, spine.span),
            Callee::Constructor(constructor) => {
                let Constructed { fields, result } = self.constructor(constructor, spine.span);
                fields.iter().rfold(result, |result, &field| {
                    self.unifier
                        .add(Head::Function, &[field, result], spine.span)
                })
            }
            Callee::Node(function) => self.expr(function)?,
        };
        let callee = ty;
        let taken_at_once = spine
            .saturated
            .map(|inner| self.program[inner].children().len());
        for (index, &argument) in spine.arguments.iter().enumerate() {
            if let Some(inner) = spine.saturated.filter(|_| taken_at_once == Some(index)) {
                self.typing.nodes[inner] = ty;
            }
            let (parameter, result) = self.as_function(ty, call).ok_or(RawError::NotFunction {
                call,
                index,
                ty,
                callee,
            })?;
            self.check(argument, parameter, Reason::Argument { call, index })?;
            ty = result;
        }
        Ok(ty)
    }

    /// The parameter and the result of `ty`, if it can be a function.
    fn as_function(&mut self, ty: TypeId, call: NodeId) -> Option<(TypeId, TypeId)> {
        if self.unifier.head(ty) != Head::Function {
            let span = self.program.span(call);
            let parts = [self.fresh(span), self.fresh(span)];
            let needed = self.unifier.add(Head::Function, &parts, span);
            self.unifier.unify(ty, needed).ok()?;
        }
        Some((self.unifier.argument(ty, 0), self.unifier.argument(ty, 1)))
    }
}
