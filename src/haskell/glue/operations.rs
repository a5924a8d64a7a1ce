//! The operations of a stack. Each belongs to one layer, and is lifted through those further out.
//!
//! Take `amb` in `stores,nondeterminism`, which `comp` has made a call of `mplus`. The row `"mplus"`
//! of `layers/each/nondeterminism.rs` has the body `ambChoices`, and is passed on as an `amb`. Outside
//! it is `stores`, whose `pass_amb` is `branchStores`. Both functions are in `hs-runtime/Util/Layer`.
//!
//! ```text
//! mplus :: M s a -> M s a -> M s a
//! mplus = branchStores ambChoices
//! ```

use super::base::{Glue, Paragraph, function, wrap};
use crate::haskell::tree::{Expr, Scheme, Type};
use crate::layers::Layer;
use crate::layers::description::{LayerOperation, Passing};
use crate::layers::terms::{Code, code};

/// An operation that a stack defines in Haskell, and the layer that it belongs to.
#[derive(Clone, Copy)]
pub struct Owned {
    pub layer: Layer,
    pub operation: &'static LayerOperation,
    pub body: Code,
}

impl Owned {
    fn all_of(layer: Layer) -> impl Iterator<Item = Self> {
        let operations = layer.description().operations.iter();
        operations.filter_map(move |operation| {
            Some(Self {
                layer,
                operation,
                body: operation.body?,
            })
        })
    }

    /// The equation's parameters. A body that uses none is point-free: `catch = catchErrors`.
    pub fn parameters(&self) -> &'static [&'static str] {
        let parameters = self.operation.parameters;
        if parameters.iter().any(|name| self.mentions(name)) {
            parameters
        } else {
            &[]
        }
    }

    fn mentions(&self, name: &str) -> bool {
        self.body
            .arguments
            .iter()
            .any(|argument| argument.function == name)
    }
}

impl Glue<'_> {
    /// Lifts an operation through `layers`, listed outermost first: `lift (lift (throwErrors e))`.
    pub(super) fn pass_on(&self, inner: Expr, passing: Passing, layers: &[Layer]) -> Expr {
        let step = |&layer: &Layer| {
            let transformer = layer.transformer()?;
            let code = match passing {
                Passing::Lift => Some(code!(lift)),
                Passing::Catch => transformer.pass_catch,
                Passing::Handler => transformer.pass_handler,
                Passing::Amb => transformer.pass_amb,
                Passing::Callcc => transformer.pass_callcc,
                Passing::Reset => transformer.pass_reset,
                Passing::Shift => transformer.pass_shift,
                Passing::Finished => None,
            };
            Some(self.code(layer, &code?, &[]))
        };
        wrap(inner, layers.iter().rev().filter_map(step))
    }

    /// The operations of the dialect's layers. Their order does not depend on the stack's order.
    pub(super) fn operations(&self) -> Vec<Owned> {
        let dialect = self.dialect();
        let built_in = Layer::ALL
            .iter()
            .copied()
            .filter(|&layer| dialect.has(layer));
        // An outermost declared monad needs no `mzero` and `mplus` but those of its instance.
        let own = dialect.own_layers().map(Layer::Own);
        let layers = built_in.chain(own.filter(|&layer| dialect.depth_of(layer) > 0));
        let mut all: Vec<Owned> = layers.flat_map(Owned::all_of).collect();
        // `par` is made of `amb`, and so comes after it.
        all.sort_by_key(|owned| (owned.operation.passing, owned.mentions("amb")));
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

    fn operation(&self, owned: Owned) -> Paragraph {
        let Owned {
            layer,
            operation,
            body,
        } = owned;
        let dialect = self.dialect();
        let mut variables = Vec::new();
        let mut chooser = layer;
        if let Some(amb) = self.inner_amb(layer).filter(|_| owned.mentions("amb")) {
            let between = &dialect.outside(amb.layer)[dialect.outside(layer).len()..];
            let choice = self.code(amb.layer, &amb.body, &[]);
            variables.push(("amb", self.pass_on(choice, Passing::Amb, between)));
            chooser = amb.layer;
        }
        let body = self.pass_on(
            self.code(layer, &body, &variables),
            operation.passing,
            dialect.outside(layer),
        );
        let value = if dialect.delimits(chooser) {
            self.result()
        } else {
            Type::variable("a")
        };
        let mut scheme = Scheme::from(self.ty(&operation.ty, &value, layer));
        if let Some(variable) = operation.showable {
            scheme = scheme.given("Show", variable);
        }
        function(operation.name, scheme, owned.parameters(), body)
    }

    /// The `amb` of a layer inside this one.
    fn inner_amb(&self, outer: Layer) -> Option<Owned> {
        let inside = self.dialect().inside(outer).iter().copied();
        inside
            .flat_map(Owned::all_of)
            .find(|owned| owned.operation.passing == Passing::Amb)
    }
}
