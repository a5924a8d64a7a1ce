//! Chooses the language of messages.

use std::env;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::messages::{Audience, Language};

impl ValueEnum for Language {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.tag()))
    }
}

/// The audience of messages. Its language is `named` by `--lang`, or else comes from the locale.
pub fn audience(named: Option<Language>) -> Audience {
    Audience {
        language: named.unwrap_or_else(of_environment),
        ..Audience::default()
    }
}

/// The audience for errors in the command line. clap has no result then, so this finds `--lang`.
pub fn early_audience() -> Audience {
    let mut named = None;
    let mut words = env::args_os().map(|word| word.to_string_lossy().into_owned());
    while let Some(word) = words.next() {
        let tag = match word.as_str() {
            "--" => break,
            "--lang" => words.next(),
            _ => word.strip_prefix("--lang=").map(str::to_owned),
        };
        let language = tag.and_then(|tag| Language::from_str(&tag, false).ok());
        named = language.or(named);
    }
    audience(named)
}

fn of_environment() -> Language {
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"]
        .into_iter()
        .filter_map(|name| env::var(name).ok())
        .find(|locale| !locale.is_empty())
        .or_else(sys_locale::get_locale);
    Language::of_locale(&locale.unwrap_or_default())
}
