//! The Haskell of the builtins that `layers/builtin.rs` defines in terms of a layer's operations.

use super::base::{Glue, Paragraph, expr, function};
use crate::core::display::constrain;
use crate::haskell::link::{self, Linkage};
use crate::haskell::tree::{Expr, Scheme, Type};
use crate::layers::builtin::{Builtin, Operation, Shape};
use crate::layers::description::Passing;
use crate::layers::terms::{Code, code};
use crate::monadic::operations::WRITE_UNESCAPED;

impl Glue<'_> {
    /// The builtins that the dialect offers, unless its runtime module defines them already.
    pub(super) fn builtins(&self, linkage: Linkage) -> Vec<Paragraph> {
        let module = self
            .dialect()
            .preset()
            .and_then(|preset| link::find(preset.module, linkage));
        let exports = module.map_or(&[][..], |module| module.exports);
        let mut paragraphs = Vec::new();
        for row in Builtin::ALL.iter().map(|builtin| builtin.row()) {
            let Some(definition) = &row.definition else {
                continue;
            };
            let name = row.operation.name;
            let is_offered = row.need.is_none_or(|need| self.dialect().offers(need));
            if is_offered && !exports.iter().any(|export| export.name == name) {
                let body = self.inlined(&definition.body);
                paragraphs.push(function(
                    name,
                    self.signature(&row.operation),
                    definition.parameters,
                    body,
                ));
            }
        }
        if self.checked.is_unescaped && self.dialect().has_streams() {
            let body = self.inlined(&code!(writeStr (showUnescaped a)));
            let signature = self.signature(&WRITE_UNESCAPED);
            paragraphs.push(function(WRITE_UNESCAPED.name, signature, &["a"], body));
        }
        paragraphs
    }

    /// In a stack, inlines a call of a lifted operation, which saves a declaration:
    /// `writeStr (show a)` becomes `lift (writeStreams (show a))`.
    fn inlined(&self, call: &Code) -> Expr {
        for owned in self
            .operations()
            .into_iter()
            .filter(|_| self.dialect().named.is_none())
        {
            let operation = owned.operation;
            let is_called = operation.name == call.function
                && operation.parameters.len() == call.arguments.len();
            if is_called && operation.passing == Passing::Lift {
                let arguments = call.arguments.iter().map(|argument| expr(argument, &[]));
                let variables: Vec<(&str, Expr)> = operation
                    .parameters
                    .iter()
                    .copied()
                    .zip(arguments)
                    .collect();
                let body = expr(&owned.body, &variables);
                return self.pass_on(body, Passing::Lift, self.dialect().outside(owned.layer));
            }
        }
        expr(call, &[])
    }

    fn signature(&self, operation: &Operation) -> Scheme {
        // Haskell needs no `()` to delay an effect.
        let parameters = operation
            .parameters
            .iter()
            .filter(|shape| **shape != Shape::Unit);
        let result = self.shape(&operation.result);
        let result = if operation.is_monadic {
            self.computation(result)
        } else {
            result
        };
        let ty = Type::function(parameters.map(|shape| self.shape(shape)), result);
        constrain(ty.into(), "a", operation.class)
    }

    fn shape(&self, shape: &Shape) -> Type {
        match shape {
            Shape::A => Type::variable("a"),
            Shape::B => Type::variable("b"),
            Shape::R => self.general(self.checked.typing.reset),
            Shape::Integer => Type::constant("Integer"),
            Shape::Double => Type::constant("Double"),
            Shape::Bool => Type::constant("Bool"),
            Shape::Char => Type::constant("Char"),
            Shape::Term => Type::constant("Term"),
            Shape::Unit | Shape::Rest => Type::tuple([]),
            Shape::List(Shape::Char) => Type::constant("String"),
            Shape::List(item) => Type::list(self.shape(item)),
            Shape::Pair(first, second) => Type::tuple([self.shape(first), self.shape(second)]),
            Shape::Function(parameter, result) => self
                .shape(parameter)
                .to(self.computation(self.shape(result))),
            Shape::Arrow(parameter, result) => self.shape(parameter).to(self.shape(result)),
            Shape::Reference(content) => {
                Type::named("Pos", [Type::variable("s"), self.shape(content)])
            }
            Shape::Computation(value) => self.computation(self.shape(value)),
        }
    }
}
