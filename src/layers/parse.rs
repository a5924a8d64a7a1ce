//! Reads the argument of `--monad` and of the `MONAD` pragma.

use std::fmt;
use std::str::FromStr;

use super::dialect::Dialect;
use super::each::Layer;
use super::each::own::Declared;
use super::presets::{PRESETS, Preset};
use crate::support::spelling::nearest;
use crate::syntax::is_constructor;

/// Why a text names no dialect.
#[derive(Clone, Debug)]
pub enum DialectError {
    MissingName,
    UnknownDialect {
        name: String,
        meant: Option<String>,
    },
    UnknownLayer {
        name: String,
        meant: Option<String>,
    },
    /// `stack` has the layers of the dialect called `name`.
    DialectInStack {
        name: String,
        stack: Dialect,
    },
    LayerTwice {
        name: String,
    },
    RivalLayers {
        first: Layer,
        second: Layer,
    },
    StreamsNotLast {
        nearest: Dialect,
    },
    OuterLayerNotFirst {
        nearest: Dialect,
    },
    OutsideShifts {
        layer: Layer,
        nearest: Dialect,
    },
    /// Another layer stands between `shifts` and `continuations2`.
    JumpsApartFromShifts {
        nearest: Dialect,
    },
}

/// The argument of `--monad`. A word with a capital may name a monad of the file, so only
/// [`DialectName::resolve`] can tell which dialect it is.
#[derive(Clone)]
pub struct DialectName(String);

impl DialectName {
    pub fn resolve(&self, declared: &[Declared]) -> Result<Dialect, DialectError> {
        Dialect::parse(&self.0, declared)
    }
}

/// Refuses a text that would be wrong whatever the file declares.
impl FromStr for DialectName {
    type Err = DialectError;

    fn from_str(text: &str) -> Result<Self, DialectError> {
        if !words(text).any(is_constructor) {
            Dialect::parse(text, &[])?;
        }
        Ok(Self(text.to_owned()))
    }
}

impl From<&Dialect> for DialectName {
    fn from(dialect: &Dialect) -> Self {
        Self(dialect.to_string())
    }
}

impl fmt::Display for DialectName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim)
}

impl Dialect {
    /// The name of a `declared` monad must have its exact letter case, and wins over any other.
    pub fn parse(text: &str, declared: &[Declared]) -> Result<Self, DialectError> {
        let own = |word| declared.iter().find(|monad| monad.name == word);
        let is_alone = !text.contains(',');
        let mut layers = Vec::new();
        for word in words(text) {
            let mut built_in = Layer::ALL.iter().copied();
            let layer = match (own(word), named(word)) {
                (Some(monad), _) => Layer::Own(monad.own),
                (None, Some(row)) if is_alone => return Ok(row.named.into()),
                _ => built_in
                    .find(|layer| is_one_of(word, layer.description().names))
                    .ok_or_else(|| unknown(word, is_alone, declared))?,
            };
            if layers.contains(&layer) {
                let name = Self::stack(vec![layer], declared).to_string();
                return Err(DialectError::LayerTwice { name });
            }
            if let Some(&first) = layers.iter().find(|other| other.excludes(layer)) {
                return Err(DialectError::RivalLayers {
                    first,
                    second: layer,
                });
            }
            layers.push(layer);
        }
        Self::stack(layers, declared).in_permitted_order()
    }

    pub fn in_permitted_order(self) -> Result<Self, DialectError> {
        let mut nearest = self.clone();
        nearest.sort();
        if nearest == self {
            return Ok(self);
        }
        if self.has(Layer::Streams) && self.layers.last() != Some(&Layer::Streams) {
            return Err(DialectError::StreamsNotLast { nearest });
        }
        if !self
            .layers
            .is_sorted_by_key(|layer| layer.description().rank)
        {
            return Err(DialectError::OuterLayerNotFirst { nearest });
        }
        let outside = self.outside(Layer::Shifts);
        match outside.iter().find(|layer| !layer.passes_shifts()) {
            Some(&layer) => Err(DialectError::OutsideShifts { layer, nearest }),
            None => Err(DialectError::JumpsApartFromShifts { nearest }),
        }
    }
}

fn is_one_of(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(word))
}

fn named(word: &str) -> Option<&'static Preset> {
    PRESETS.iter().find(|row| is_one_of(word, row.names))
}

fn unknown(word: &str, is_alone: bool, declared: &[Declared]) -> DialectError {
    let name = word.to_owned();
    if word.is_empty() {
        return DialectError::MissingName;
    }
    if let Some(row) = named(word) {
        return DialectError::DialectInStack {
            name,
            stack: Dialect::stack(row.layers.to_vec(), &[]),
        };
    }
    let dialects = PRESETS
        .iter()
        .filter(|_| is_alone)
        .flat_map(|row| row.names);
    let names = || {
        Layer::ALL
            .iter()
            .flat_map(|layer| layer.description().names)
            .chain(dialects.clone())
            .copied()
    };
    let lower = word.to_lowercase();
    let own = || declared.iter().map(|monad| monad.name.as_str());
    let in_other_case = own().find(|name| name.to_lowercase() == lower);
    let meant = match lower.as_str() {
        _ if let Some(name) = in_other_case.or_else(|| nearest(word, own())) => Some(name),
        "state" => Some("stores"),
        "writer" | "log" => Some("monoids"),
        _ => nearest(word, names()).or_else(|| names().find(|name| name.starts_with(&lower))),
    };
    let meant = meant.map(str::to_owned);
    if is_alone {
        DialectError::UnknownDialect { name, meant }
    } else {
        DialectError::UnknownLayer { name, meant }
    }
}
