//! The catalogue's entries for the playground.

use super::diagnostic::{Diagnostic, error, warning};
use super::phrase::{Phrase, phrase};

/// Why the playground stopped a run, or did not start it.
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

/// The summary of the dialect or layer `name`. `words` is the English text.
pub fn summary(name: &str, words: &str) -> Phrase {
    phrase("summary").with("name", name).with("words", words)
}

/// The name of a law of the simplifier. `words` is the English name, such as "left identity".
pub fn law(words: &str) -> Phrase {
    phrase("law")
        .with("name", words.replace(' ', "-"))
        .with("words", words)
}
