//! What the compiler says about a program: what is wrong, where, and how to mend it.

use super::phrase::{Argument, Phrase, phrase};
use crate::syntax::source::Span;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The main message. The id of this phrase is the diagnostic's code.
    pub title: Phrase,
    /// The first label marks the fault itself. A diagnostic about a whole file has no labels.
    pub labels: Vec<Label>,
    pub help: Vec<Text>,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// One line about a choice that was made for the user.
    Note,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub span: Span,
    pub text: Option<Text>,
}

/// What a label or a line of help says.
#[derive(Clone, Debug)]
pub enum Text {
    /// A line below the title's own entry in `locales/en.ftl`, such as its `.help = ...`. Fluent
    /// calls that an attribute. It has the title's arguments.
    Attribute(&'static str),
    /// An entry of its own, which several diagnostics can use.
    Shared(Phrase),
}

/// A quick fix: a change to the source that an editor can apply by itself.
#[derive(Clone, Debug)]
pub struct Fix {
    pub span: Span,
    pub replacement: String,
}

pub fn error(code: &'static str) -> Diagnostic {
    Diagnostic::new(Severity::Error, phrase(code))
}

pub fn warning(code: &'static str) -> Diagnostic {
    Diagnostic::new(Severity::Warning, phrase(code))
}

pub fn note(code: &'static str) -> Diagnostic {
    Diagnostic::new(Severity::Note, phrase(code))
}

impl Diagnostic {
    fn new(severity: Severity, title: Phrase) -> Self {
        Self {
            severity,
            title,
            labels: Vec::new(),
            help: Vec::new(),
            fixes: Vec::new(),
        }
    }

    /// Gives an argument to the title and its attributes.
    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.title = self.title.with(name, value);
        self
    }

    /// Adds a label with no text, which only underlines `span`.
    pub fn mark(mut self, span: Span) -> Self {
        self.labels.push(Label { span, text: None });
        self
    }

    pub fn label(mut self, span: Span, text: impl Into<Text>) -> Self {
        self.labels.push(Label {
            span,
            text: Some(text.into()),
        });
        self
    }

    pub fn help(mut self, text: impl Into<Text>) -> Self {
        self.help.push(text.into());
        self
    }

    pub fn maybe_help(mut self, text: Option<impl Into<Text>>) -> Self {
        self.help.extend(text.map(Into::into));
        self
    }

    pub fn fix(mut self, span: Span, replacement: impl Into<String>) -> Self {
        self.fixes.push(Fix {
            span,
            replacement: replacement.into(),
        });
        self
    }

    /// Offers `meant`, if there is one, in place of the misspelt name at `span`.
    pub fn suggest(self, span: Span, meant: Option<String>) -> Self {
        match meant {
            Some(meant) => self.help(did_you_mean(&meant)).fix(span, meant),
            None => self,
        }
    }

    /// The id of this kind of diagnostic, such as `empty-list`. It is the same in every language
    /// and every release.
    pub fn code(&self) -> &'static str {
        self.title.id
    }

    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    pub fn is_note(&self) -> bool {
        self.severity == Severity::Note
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

pub fn did_you_mean(meant: &str) -> Phrase {
    phrase("did-you-mean").with("meant", meant)
}

impl From<&'static str> for Text {
    fn from(attribute: &'static str) -> Self {
        Self::Attribute(attribute)
    }
}

impl From<Phrase> for Text {
    fn from(phrase: Phrase) -> Self {
        Self::Shared(phrase)
    }
}
