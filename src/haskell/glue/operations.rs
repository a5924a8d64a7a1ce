//! The operations of a stack. Each belongs to one layer, and every layer further out passes it on.

use super::base::{Glue, Paragraph, expr, function, wrap};
use crate::haskell::tree::{Expr, Scheme, Type};
use crate::layers::Layer;
use crate::layers::description::{Operation, Passing};
use crate::layers::terms::code;

/// An operation, and the layer that it belongs to.
#[derive(Clone, Copy)]
pub struct Owned {
    pub layer: Layer,
    pub operation: &'static Operation,
}

/// Hands an operation out through these layers, which are listed outermost first.
pub fn pass_on(inner: Expr, passing: Passing, layers: &[Layer]) -> Expr {
    let transformers = layers.iter().rev().filter_map(|layer| layer.transformer());
    let steps = transformers.filter_map(|transformer| match passing {
        Passing::Lift => Some(code!(lift)),
        Passing::Catch => transformer.catch,
        Passing::Amb => transformer.amb,
        Passing::Callcc => transformer.callcc,
        Passing::Reset => transformer.reset,
        Passing::Shift => transformer.shift,
        Passing::Finished => None,
    });
    wrap(inner, steps)
}

fn is_made_of_amb(operation: &Operation) -> bool {
    operation
        .body
        .arguments
        .iter()
        .any(|argument| argument.function == "amb")
}

impl Glue<'_> {
    /// The operations of the dialect's layers, in an order that does not depend on theirs.
    pub(super) fn operations(&self) -> Vec<Owned> {
        let mut all = Vec::new();
        for &layer in Layer::ALL
            .iter()
            .filter(|&&layer| self.dialect().has(layer))
        {
            all.extend(
                layer
                    .description()
                    .operations
                    .iter()
                    .map(|operation| Owned { layer, operation }),
            );
        }
        // One that is made of another comes after it.
        all.sort_by_key(|Owned { operation, .. }| (operation.passing, is_made_of_amb(operation)));
        all
    }

    pub(super) fn lifted_operations(&self) -> Vec<Paragraph> {
        let lifted = self
            .operations()
            .into_iter()
            .filter(|owned| owned.operation.passing == Passing::Lift);
        lifted.map(|owned| self.operation(owned)).collect()
    }

    pub(super) fn control_operations(&self) -> Vec<Paragraph> {
        let others = self
            .operations()
            .into_iter()
            .filter(|owned| owned.operation.passing != Passing::Lift);
        others.map(|owned| self.operation(owned)).collect()
    }

    fn operation(&self, Owned { layer, operation }: Owned) -> Paragraph {
        let dialect = self.dialect();
        let mut variables = Vec::new();
        let mut chooser = layer;
        if let Some(amb) = self.inner_amb(layer).filter(|_| is_made_of_amb(operation)) {
            let between = &dialect.outside(amb.layer)[dialect.outside(layer).len()..];
            variables.push((
                "amb",
                pass_on(expr(&amb.operation.body, &[]), Passing::Amb, between),
            ));
            chooser = amb.layer;
        }
        let body = pass_on(
            expr(&operation.body, &variables),
            operation.passing,
            dialect.outside(layer),
        );
        let value = if dialect.delimits(chooser) {
            self.result()
        } else {
            Type::variable("a")
        };
        let mut scheme = Scheme::from(self.ty(&operation.ty, &value, dialect.inside(layer)));
        if let Some(variable) = operation.shown {
            scheme = scheme.given("Show", variable);
        }
        function(operation.name, scheme, operation.parameters, body)
    }

    /// The `amb` of a layer inside this one.
    fn inner_amb(&self, outer: Layer) -> Option<Owned> {
        self.dialect().inside(outer).iter().find_map(|&layer| {
            let operations = layer.description().operations;
            let operation = operations.iter().find(|own| own.passing == Passing::Amb)?;
            Some(Owned { layer, operation })
        })
    }
}
