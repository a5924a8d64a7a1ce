//! Reads the argument of `--monad` and of the `MONAD` pragma.

use std::str::FromStr;

use super::dialect::Dialect;
use super::each::Layer;
use super::presets::{PRESETS, Preset};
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
        let mut stack = Dialect::stack(Vec::new());
        for word in &words {
            let layer = Layer::ALL.iter().find(|layer| is_one_of(word, layer.description().names));
            stack.push(*layer.ok_or_else(|| unknown(word, words.len() == 1))?)?;
        }
        if stack.layers.is_sorted_by_key(|layer| layer.description().rank) {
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
    fn push(&mut self, layer: Layer) -> Result<(), String> {
        if self.has(layer) {
            return Err(format!("`{}` appears twice; a stack has each layer at most once", layer.name()));
        }
        if let Some(rival) = self.layers.iter().find(|own| own.excludes(layer)) {
            return Err(format!("`{}` and `{}` exclude each other; keep one", rival.name(), layer.name()));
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

fn unknown(word: &str, is_alone: bool) -> String {
    const LIST: &str = "`utilc monads` lists the dialects and layers";
    if word.is_empty() {
        return format!("a name is missing; {LIST}");
    }
    if let Some(row) = named(word) {
        let layers = Dialect::stack(row.layers.to_vec());
        let instead = if row.layers.is_empty() { "leave it out".into() } else { format!("use `{layers}`") };
        return format!("`{word}` is a whole dialect, not a layer; in a stack, {instead}");
    }
    let dialects = PRESETS.iter().filter(|_| is_alone).flat_map(|row| row.names);
    let names =
        || Layer::ALL.iter().flat_map(|layer| layer.description().names).chain(dialects.clone()).copied();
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
