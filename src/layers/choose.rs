//! Chooses a dialect from the effects that a program uses.

use super::dialect::Dialect;
use super::each::Layer;
use super::each::own::Declared;
use super::needs::{Need, Needs};
use super::presets::{Named, PRESETS};

impl Need {
    /// The layer that is added to meet this need. No layer gives logic variables.
    pub fn layer(self) -> Option<Layer> {
        automatic_layers(self.into()).first().copied()
    }

    /// The named dialects that meet this need.
    pub fn dialects(self) -> impl Iterator<Item = Dialect> {
        PRESETS
            .iter()
            .map(|preset| Dialect::from(preset.named))
            .filter(move |dialect| dialect.offers(self))
    }
}

/// The layers that meet `needs`, sorted by `automatic_place`. If two meet a need, the first wins.
fn automatic_layers(mut needs: Needs) -> Vec<Layer> {
    let mut candidates = Layer::ALL.to_vec();
    candidates.retain(|layer| layer.description().automatic_place.is_some());
    candidates.sort_by_key(|layer| layer.description().automatic_place);
    let mut layers = Vec::new();
    for layer in candidates {
        if needs.intersects(layer.description().meets) {
            needs.remove(layer.description().meets);
            layers.push(layer);
        }
    }
    layers
}

/// Adds the `declared` monads to automatic `layers`. One with `mplus` replaces `nondeterminism`.
/// The others go where `errors` starts, or further in if they would have to lift `shift`.
fn with_own(mut layers: Vec<Layer>, declared: &[Declared]) -> Vec<Layer> {
    let own = |has_choice| {
        let monads = declared.iter().map(|monad| monad.own);
        monads
            .filter(move |own| own.has_choice == has_choice)
            .map(Layer::Own)
    };
    let next = match layers.contains(&Layer::Shifts) {
        true => Layer::Nondeterminism,
        false => Layer::Errors,
    };
    let place = |layer: Layer| layer.description().automatic_place;
    let at = layers.partition_point(|&layer| place(layer) < place(next));
    layers.splice(at..at, own(false));
    if let Some(at) = layers
        .iter()
        .position(|&layer| layer == Layer::Nondeterminism)
        && own(true).next().is_some()
    {
        layers.splice(at..=at, own(true));
    }
    layers
}

impl Dialect {
    /// The dialect for a program that names none. `stores` goes inside the layers that can fail,
    /// so a failure never undoes a write to a reference.
    pub fn for_needs(mut needs: Needs, declared: &[Declared]) -> Self {
        use Layer::{Continuations2, Errors, Nondeterminism, Stores, Streams};
        if needs.contains(Needs::LOGIC) && declared.is_empty() {
            return Named::Logic.into();
        }
        if declared.iter().any(|monad| monad.own.has_choice) {
            needs.insert(Needs::CHOICE);
        }
        if needs.contains(Needs::MESSAGES) {
            needs.insert(Needs::RAISING);
        }
        if needs.contains(Needs::CHOICE) {
            needs.remove(Needs::FAILURE);
        }
        let layers = with_own(automatic_layers(needs), declared);
        let named = match layers[..] {
            [] => Named::I,
            [Stores] => Named::St,
            [Streams] | [Stores, Streams] => Named::MyIo,
            [Errors] if needs.contains(Needs::RAISING) => Named::Either,
            [Errors] => Named::Maybe,
            [Nondeterminism] => Named::List,
            [Nondeterminism, Stores] => Named::Stl,
            [Continuations2]
            | [Continuations2, Stores | Streams]
            | [Continuations2, Stores, Streams] => Named::Kst,
            _ => return Self::stack(layers, declared),
        };
        named.into()
    }

    /// This dialect with `stores` moved just outside `layer`, so a failure there undoes writes.
    pub fn undoing_writes(&self, layer: Layer) -> Self {
        if self.is(Named::Stl) {
            return Named::Lst.into();
        }
        let mut layers = Vec::new();
        for &own in self.layers.iter().filter(|&&own| own != Layer::Stores) {
            if own == layer {
                layers.push(Layer::Stores);
            }
            layers.push(own);
        }
        Self::stack(layers, &self.declared)
    }
}
