//! Reads the argument of `--monad` and of the `MONAD` pragma.

use std::str::FromStr;

use super::dialect::Dialect;
use super::each::Layer;
use super::presets::{PRESETS, Preset};
use crate::support::spelling::nearest;

/// Why a text names no dialect.
#[derive(Debug)]
pub enum DialectError {
    MissingName,
    UnknownDialect {
        name: String,
        meant: Option<&'static str>,
    },
    UnknownLayer {
        name: String,
        meant: Option<&'static str>,
    },
    /// `stack` has the layers of the dialect called `name`.
    DialectInStack {
        name: String,
        stack: Dialect,
    },
    LayerTwice {
        layer: Layer,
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

impl FromStr for Dialect {
    type Err = DialectError;

    fn from_str(text: &str) -> Result<Self, DialectError> {
        let words: Vec<&str> = text.split(',').map(str::trim).collect();
        if let [word] = words[..]
            && let Some(row) = named(word)
        {
            return Ok(row.named.into());
        }
        let mut stack = Dialect::stack(Vec::new());
        for word in &words {
            let layer = Layer::ALL
                .iter()
                .find(|layer| is_one_of(word, layer.description().names));
            stack.push(*layer.ok_or_else(|| unknown(word, words.len() == 1))?)?;
        }
        stack.in_permitted_order()
    }
}

impl Dialect {
    fn in_permitted_order(self) -> Result<Self, DialectError> {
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

    fn push(&mut self, layer: Layer) -> Result<(), DialectError> {
        if self.has(layer) {
            return Err(DialectError::LayerTwice { layer });
        }
        if let Some(rival) = self.layers.iter().find(|own| own.excludes(layer)) {
            return Err(DialectError::RivalLayers {
                first: *rival,
                second: layer,
            });
        }
        self.layers.push(layer);
        Ok(())
    }
}

fn is_one_of(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(word))
}

fn named(word: &str) -> Option<&'static Preset> {
    PRESETS.iter().find(|row| is_one_of(word, row.names))
}

fn unknown(word: &str, is_alone: bool) -> DialectError {
    let name = word.to_owned();
    if word.is_empty() {
        return DialectError::MissingName;
    }
    if let Some(row) = named(word) {
        return DialectError::DialectInStack {
            name,
            stack: Dialect::stack(row.layers.to_vec()),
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
    let meant = match lower.as_str() {
        "state" => Some("stores"),
        "writer" | "log" => Some("monoids"),
        _ => nearest(word, names()).or_else(|| names().find(|name| name.starts_with(&lower))),
    };
    if is_alone {
        DialectError::UnknownDialect { name, meant }
    } else {
        DialectError::UnknownLayer { name, meant }
    }
}
