//! The catalogue's entries for the playground.

use super::diagnostic::{Diagnostic, error, warning};
use super::phrase::{Phrase, phrase};

/// Why the page has ended a run, or not begun one.
pub enum Halted {
    NothingToRun,
    TooMuchOutput { limit_bytes: usize },
    TooManyEvents { limit: usize },
}

impl From<Halted> for Diagnostic {
    fn from(halted: Halted) -> Self {
        match halted {
            Halted::NothingToRun => error("nothing-to-run").help(".help"),
            Halted::TooMuchOutput { limit_bytes } => error("too-much-output")
                .with("limit", limit_bytes / 1000)
                .help(".help"),
            Halted::TooManyEvents { limit } => warning("too-many-events").with("limit", limit),
        }
    }
}

/// What the dialect or layer of this name is for, given its words in English.
pub fn summary(name: &str, words: &str) -> Phrase {
    phrase("summary").with("name", name).with("words", words)
}

/// The name of a law, given its words in English.
pub fn law(words: &str) -> Phrase {
    phrase("law")
        .with("name", words.replace(' ', "-"))
        .with("words", words)
}
