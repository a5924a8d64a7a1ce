//! How the layers of a stack wrap the program's value, each in its turn, to make its answer.

use super::{Checked, DataType, Head, Origin, TypeId};
use crate::layers::{Layer, MonadId};

impl Checked {
    /// The type of the values in `layer`, unless a built-in layer further out has wrapped them.
    pub fn value_in(&self, layer: Layer) -> Option<TypeId> {
        let mut value = Some(self.typing.answer);
        for &outer in self.dialect.outside(layer) {
            if let Layer::Own(own) = outer {
                value = Some(self.typing.monads[own.id].answer);
            } else if outer.wraps_answer() {
                value = None;
            }
        }
        value
    }

    /// The built-in layers whose wrappers are around the `()` of a quiet answer, innermost layer
    /// first, once `layers` are taken off. A monad whose answer is `Either String a` counts as
    /// `errors`. One whose answer is `(a, Integer)` ends the list, and is never quiet.
    pub fn quiet_wrappers(&self, layers: &[Layer]) -> Vec<Layer> {
        let mut wrappers = Vec::new();
        for &layer in layers.iter().rev() {
            match layer {
                Layer::Own(own) if self.peel(own.id, &mut wrappers) => {}
                Layer::Own(_) => break,
                _ if layer.wraps_answer() => wrappers.push(layer),
                _ => {}
            }
        }
        wrappers
    }

    /// Adds the layers that the answer of `monad` looks like. Tells whether its `a` is inside them.
    fn peel(&self, monad: MonadId, wrappers: &mut Vec<Layer>) -> bool {
        let types = &self.typing.types;
        let own = &self.typing.monads[monad];
        let mut ty = own.wrapped.unwrap_or(own.answer);
        loop {
            let (layer, inside) = match (types.head(ty), types.arguments(ty)) {
                (Head::List, &[item]) => (Layer::Nondeterminism, item),
                (Head::Tuple, &[value, log]) if types.is_string(log) => (Layer::Monoids, value),
                (Head::Data(data), &[message, value])
                    if is_either(&self.program.data_types[data]) && types.is_string(message) =>
                {
                    (Layer::Errors, value)
                }
                _ => return types.root(ty) == types.root(own.variable),
            };
            wrappers.push(layer);
            ty = inside;
        }
    }
}

fn is_either(data: &DataType) -> bool {
    data.origin == Origin::Library && data.name == "Either"
}
