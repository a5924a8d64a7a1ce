//! Messages that are not in the catalogue yet.

pub use crate::messages::Diagnostic;
use crate::messages::{Phrase, Severity, Text, phrase};
use crate::source::Span;
pub use crate::spelling::nearest;

fn verbatim(text: impl Into<String>) -> Phrase {
    phrase("verbatim").with("text", text.into())
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, verbatim(message))
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, verbatim(message))
    }

    pub fn at(self, span: Span, text: impl Into<String>) -> Self {
        match text.into() {
            text if text.is_empty() => self.mark(span),
            text => self.label(span, text),
        }
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Text::Shared(verbatim(text))
    }
}

/// Source text in backticks, cut short if it is long.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take_while(|&c| c != '\n').take(LONGEST).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "..." } else { "" })
}
