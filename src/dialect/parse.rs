//! Reads the argument of `--monad` and of the `MONAD` pragma.

use std::str::FromStr;

use super::{Dialect, LAYERS, Layer, NAMED, NamedRow};
use crate::diagnostic::{nearest, quote};

impl FromStr for Dialect {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let words: Vec<&str> = text.split(',').map(str::trim).collect();
        if let [word] = words[..]
            && let Some(row) = named(word)
        {
            return Ok(row.named.into());
        }
        let mut stack = Dialect { named: None, layers: Vec::new() };
        for word in &words {
            let row = LAYERS.iter().find(|row| is_one_of(word, row.names));
            stack.push(row.ok_or_else(|| unknown(word, words.len() == 1))?.layer)?;
        }
        if stack.layers.is_sorted_by_key(|&layer| rank(layer)) {
            return Ok(stack);
        }
        let is_last = |layer| stack.layers.last() == Some(&layer);
        let rule = if stack.has(Layer::Streams) && !is_last(Layer::Streams) {
            "`streams` must come last"
        } else {
            "the environment layers must come first, and then `resumptions`"
        };
        stack.sort();
        Err(format!("{rule}; the nearest permitted order is `{stack}`"))
    }
}

impl Dialect {
    /// Moves the layers as little as it takes to make their order a permitted one.
    pub(super) fn sort(&mut self) {
        self.layers.sort_by_key(|&layer| rank(layer));
    }

    fn push(&mut self, layer: Layer) -> Result<(), String> {
        let rival = match layer {
            Layer::ByValue => Layer::ByName,
            Layer::ByName => Layer::ByValue,
            Layer::Continuations => Layer::Delimited,
            Layer::Delimited => Layer::Continuations,
            _ => layer,
        };
        if self.has(layer) {
            return Err(format!("`{}` appears twice; a stack has each layer at most once", layer.name()));
        }
        if self.has(rival) {
            return Err(format!("`{}` and `{}` exclude each other; keep one", rival.name(), layer.name()));
        }
        self.layers.push(layer);
        Ok(())
    }
}

/// Layers of a lower rank come first. Those of equal rank go in any order.
fn rank(layer: Layer) -> u8 {
    match layer {
        Layer::ByValue | Layer::ByName | Layer::Expressions => 0,
        Layer::Resumptions => 1,
        Layer::Streams => 3,
        _ => 2,
    }
}

fn is_one_of(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(word))
}

fn named(word: &str) -> Option<&'static NamedRow> {
    NAMED.iter().find(|row| is_one_of(word, row.names))
}

fn unknown(word: &str, is_alone: bool) -> String {
    const LIST: &str = "`utilc monads` lists the dialects and layers";
    if word.is_empty() {
        return format!("a name is missing; {LIST}");
    }
    if let Some(row) = named(word) {
        let layers = Dialect { named: None, layers: row.layers.to_vec() };
        let instead = if row.layers.is_empty() { "leave it out".into() } else { format!("use `{layers}`") };
        return format!("`{word}` is a whole dialect, not a layer; in a stack, {instead}");
    }
    let dialects = NAMED.iter().filter(|_| is_alone).flat_map(|row| row.names);
    let names = || LAYERS.iter().flat_map(|row| row.names).chain(dialects.clone()).copied();
    let lower = word.to_lowercase();
    let guess = match lower.as_str() {
        "state" => Some("stores"),
        "writer" | "log" => Some("monoids"),
        _ => nearest(word, names()).or_else(|| names().find(|name| name.starts_with(&lower))),
    };
    let advice = guess.map_or(LIST.to_owned(), |name| format!("did you mean `{name}`?"));
    format!(
        "there is no {} named {}; {advice}",
        if is_alone { "dialect or layer" } else { "layer" },
        quote(word)
    )
}
