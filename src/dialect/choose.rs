//! What a program needs of its dialect, and the dialect that follows from that.

use super::{Dialect, Layer, NAMED, Named};

/// What one builtin or form needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Stores,
    Streams,
    /// `throw`: errors or nondeterminism, and errors if there is a choice.
    Raising,
    /// `try` and `fail`: errors or nondeterminism.
    Failure,
    Choice,
    Continuations,
    Log,
    Pauses,
    Expressions,
    Logic,
}

/// A set of [`Need`]s.
#[derive(Clone, Copy, Default)]
pub struct Needs(u16);

impl Needs {
    pub fn contains(self, need: Need) -> bool {
        self.0 & (1 << need as u16) != 0
    }

    /// Adds a need, and tells whether it is new.
    pub fn insert(&mut self, need: Need) -> bool {
        let is_new = !self.contains(need);
        self.0 |= 1 << need as u16;
        is_new
    }
}

impl Need {
    /// The layer that is added to meet this need. No layer gives logic variables.
    pub fn layer(self) -> Option<Layer> {
        Some(match self {
            Need::Stores => Layer::Stores,
            Need::Streams => Layer::Streams,
            Need::Raising | Need::Failure => Layer::Errors,
            Need::Choice => Layer::Nondeterminism,
            Need::Continuations => Layer::Continuations,
            Need::Log => Layer::Monoids,
            Need::Pauses => Layer::Resumptions,
            Need::Expressions => Layer::Expressions,
            Need::Logic => return None,
        })
    }

    /// The named dialects that meet this need.
    pub fn dialects(self) -> impl Iterator<Item = Dialect> {
        NAMED.iter().map(|row| Dialect::from(row.named)).filter(move |dialect| dialect.offers(self))
    }
}

impl Dialect {
    pub fn offers(&self, need: Need) -> bool {
        match need {
            Need::Raising | Need::Failure => self.can_fail(),
            Need::Continuations => self.has_continuations(),
            _ => need.layer().map_or(self.is(Named::Logic), |layer| self.has(layer)),
        }
    }

    /// The dialect of a program that names none. In this order no write to a reference is undone.
    pub fn for_needs(needs: Needs) -> Self {
        use Layer::*;
        if needs.contains(Need::Logic) {
            return Named::Logic.into();
        }
        let catches = needs.contains(Need::Failure) && !needs.contains(Need::Choice);
        let layers: Vec<Layer> = [
            (Expressions, needs.contains(Need::Expressions)),
            (Resumptions, needs.contains(Need::Pauses)),
            (Errors, needs.contains(Need::Raising) || catches),
            (Continuations, needs.contains(Need::Continuations)),
            (Nondeterminism, needs.contains(Need::Choice)),
            (Monoids, needs.contains(Need::Log)),
            (Stores, needs.contains(Need::Stores)),
            (Streams, needs.contains(Need::Streams)),
        ]
        .into_iter()
        .filter_map(|(layer, is_needed)| is_needed.then_some(layer))
        .collect();
        let named = match layers[..] {
            [] => Named::I,
            [Stores] => Named::St,
            [Streams] | [Stores, Streams] => Named::MyIo,
            [Errors] if needs.contains(Need::Raising) => Named::Either,
            [Errors] => Named::Maybe,
            [Nondeterminism] => Named::List,
            [Nondeterminism, Stores] => Named::Stl,
            [Continuations] | [Continuations, Stores | Streams] | [Continuations, Stores, Streams] => {
                Named::Kst
            }
            _ => return Self { named: None, layers },
        };
        named.into()
    }

    /// This dialect's layers and one more, in a permitted order.
    pub fn with(&self, layer: Layer) -> Self {
        let mut stack = Self { named: None, layers: [&[layer], &self.layers[..]].concat() };
        stack.sort();
        stack
    }
}
