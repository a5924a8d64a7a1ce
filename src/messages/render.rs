//! Diagnostics as text for people and as JSON for editors.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_json::json;

use super::catalogue::Audience;
use super::diagnostic::{Diagnostic, Severity, Text, warning};
use super::phrase::phrase;
use crate::support::limits;
use crate::syntax::source::{Sources, Span};

/// A line of more bytes than this is shown only around the fault.
const LONG_LINE: u32 = 400;

/// Labels further apart than this many bytes get an excerpt each.
const NEARBY: u32 = 20_000;

/// A label whose text has been looked up in the reader's language.
struct Caption {
    span: Span,
    kind: AnnotationKind,
    text: String,
}

/// Renders the diagnostics that `reported` keeps.
pub fn render_all(diagnostics: &[Diagnostic], render: impl Fn(&Diagnostic) -> String) -> String {
    reported(diagnostics).iter().map(render).collect()
}

/// Keeps at most `limits::ERRORS` diagnostics, and adds a warning if there were more.
pub fn reported(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    // Many warnings must not crowd out the reasons for a failure.
    let errors = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .count();
    let mut errors_left = errors.min(limits::ERRORS);
    let mut others_left = limits::ERRORS - errors_left;
    let mut reported = Vec::new();
    for diagnostic in diagnostics {
        let left = if diagnostic.is_error() {
            &mut errors_left
        } else {
            &mut others_left
        };
        if *left > 0 {
            *left -= 1;
            reported.push(diagnostic.clone());
        }
    }
    if diagnostics.len() > limits::ERRORS {
        reported.push(warning("too-many-faults").with("limit", limits::ERRORS));
    }
    reported
}

impl Diagnostic {
    /// What is wrong, in one line.
    pub fn message(&self, audience: Audience) -> String {
        audience.say(&self.title)
    }

    /// The message with its source lines, and a blank line after it.
    pub fn render(&self, sources: &Sources, audience: Audience, colour: bool) -> String {
        let (level, name) = match self.severity {
            Severity::Error => (Level::ERROR, phrase("level-error")),
            Severity::Warning => (Level::WARNING, phrase("level-warning")),
            Severity::Note => (Level::NOTE, phrase("level-note")),
        };
        let level = level.with_name(audience.say(&name));
        let mut group = Group::with_title(level.primary_title(self.message(audience)));
        let captions = self.captions(audience);
        let mut rest: Vec<&Caption> = captions.iter().collect();
        while let Some(&first) = rest.first() {
            let (near, far) = rest
                .into_iter()
                .partition(|other| share_excerpt(sources, first, other));
            group = excerpt(group, sources, near);
            rest = far;
        }
        for help in &self.help {
            let level = Level::HELP.with_name(audience.say(&phrase("level-help")));
            group = group.element(level.message(self.say(help, audience)));
        }
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let gap = if self.severity == Severity::Note {
            ""
        } else {
            "\n"
        };
        format!("{}\n{gap}", renderer.render(&[group]))
    }

    /// The message as one line of JSON.
    pub fn to_json(&self, sources: &Sources, audience: Audience) -> String {
        let labels = self.captions(audience).into_iter().map(|caption| {
            let start = sources.locate(caption.span.start);
            let end = sources.locate(caption.span.end);
            json!({
                "file": start.name,
                "line": start.line,
                "column": start.column,
                "end_line": end.line,
                "end_column": end.column,
                "text": caption.text,
            })
        });
        let help = self.help.iter().map(|help| self.say(help, audience));
        let object = json!({
            "severity": match self.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "note",
            },
            "code": self.code(),
            "message": self.message(audience),
            "labels": labels.collect::<Vec<_>>(),
            "help": help.collect::<Vec<_>>(),
            "rendered": self.render(sources, audience, false),
        });
        format!("{object}\n")
    }

    /// The text of a label or a line of help, in the audience's language.
    pub fn say(&self, text: &Text, audience: Audience) -> String {
        match text {
            Text::Attribute(attribute) => audience.say_attribute(&self.title, attribute),
            Text::Shared(phrase) => audience.say(phrase),
        }
    }

    fn captions(&self, audience: Audience) -> Vec<Caption> {
        let mut captions = Vec::new();
        for label in &self.labels {
            let kind = if captions.is_empty() {
                AnnotationKind::Primary
            } else {
                AnnotationKind::Context
            };
            let text = label.text.as_ref().map(|text| self.say(text, audience));
            captions.push(Caption {
                span: label.span,
                kind,
                text: text.unwrap_or_default(),
            });
        }
        captions
    }
}

fn share_excerpt(sources: &Sources, first: &Caption, other: &Caption) -> bool {
    let a = first.span.start;
    let b = other.span.start;
    a == b
        || (a.abs_diff(b) < NEARBY
            && sources.part_at(a).span == sources.part_at(b).span
            && (sources
                .text(sources.line_at(a.min(b)).to(sources.line_at(a.max(b))))
                .lines())
            .all(|line| line.len() <= LONG_LINE as usize))
}

/// Adds the lines that hold `labels`.
fn excerpt<'a>(group: Group<'a>, sources: &'a Sources, labels: Vec<&'a Caption>) -> Group<'a> {
    let starts = || labels.iter().map(|label| label.span.start);
    let low = starts().min().unwrap_or(0);
    let high = starts().max().unwrap_or(0);
    let lines = sources.line_at(low).to(sources.line_at(high));
    let is_trimmed = low == high && lines.end - lines.start > LONG_LINE;
    let shown = if is_trimmed {
        around(sources, lines, low)
    } else {
        lines
    };
    let annotations = labels.iter().map(|&label| {
        let end = label
            .span
            .end
            .min(sources.line_at(label.span.start).end)
            .min(shown.end);
        let span = Span::new(label.span.start - shown.start, end - shown.start);
        label
            .kind
            .span(span.range())
            .label((!label.text.is_empty()).then_some(label.text.as_str()))
    });
    let place = sources.locate(low);
    let snippet = Snippet::source(sources.text(shown))
        .line_start(place.line)
        .annotations(annotations);
    if is_trimmed || shown.start == shown.end {
        group
            .element(
                Origin::path(place.name)
                    .line(place.line)
                    .char_column(place.column),
            )
            .element(snippet)
    } else {
        group.element(snippet.path(place.name))
    }
}

/// The part of a long line that lies around `offset`.
fn around(sources: &Sources, line: Span, offset: u32) -> Span {
    let bytes = |c: char| c.len_utf8() as u32;
    let before: u32 = sources
        .text(Span::new(line.start, offset))
        .chars()
        .rev()
        .take(40)
        .map(bytes)
        .sum();
    let after: u32 = sources
        .text(Span::new(offset, line.end))
        .chars()
        .take(40)
        .map(bytes)
        .sum();
    Span::new(offset - before, offset + after)
}
