//! What the compiler says about a program: what is wrong, where, and how to mend it.
//!
//! The wording lives beside each stage, in its `errors.rs`.

mod render;

use crate::limits;
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The first label is the place of the fault. A fault of a whole file has none.
    pub labels: Vec<Label>,
    pub help: Vec<String>,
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
    pub text: String,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), labels: Vec::new(), help: Vec::new() }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn note(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(message) }
    }

    pub fn at(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help.push(text.into());
        self
    }

    pub fn maybe_help(mut self, text: Option<impl Into<String>>) -> Self {
        self.help.extend(text.map(Into::into));
        self
    }

    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Renders as many diagnostics as one run reports, and says so if there are more.
pub fn render_all(diagnostics: &[Diagnostic], render: impl Fn(&Diagnostic) -> String) -> String {
    // Many warnings must not crowd out the reasons for a failure.
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let mut errors_left = errors.min(limits::ERRORS);
    let mut others_left = limits::ERRORS - errors_left;
    let mut text = String::new();
    for diagnostic in diagnostics {
        let left = if diagnostic.is_error() { &mut errors_left } else { &mut others_left };
        if *left > 0 {
            *left -= 1;
            text += &render(diagnostic);
        }
    }
    if diagnostics.len() > limits::ERRORS {
        text += &render(&Diagnostic::warning(format!("only the first {} faults are shown", limits::ERRORS)));
    }
    text
}

/// The candidate that `wrong` is most likely a misspelling of.
pub fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_NAME: usize = 80;
    if wrong.len() > LONGEST_NAME {
        return None;
    }
    let wrong = wrong.to_lowercase();
    let length = wrong.chars().count();
    let allowed = if length < 3 { 0 } else { length.div_ceil(4) };
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| (strsim::osa_distance(&wrong, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Source text in backticks, cut short if it is long.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take_while(|&c| c != '\n').take(LONGEST).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "..." } else { "" })
}

/// `a`, `a or b`, `a, b or c`, with the given conjunction.
pub fn listing(items: impl IntoIterator<Item = impl ToString>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.as_slice() {
        [first @ .., last] if !first.is_empty() => format!("{} {conjunction} {last}", first.join(", ")),
        _ => items.concat(),
    }
}
