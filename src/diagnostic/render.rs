//! Diagnostics as text for people and as JSON for editors.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_json::json;

use super::{Diagnostic, Label, Severity};
use crate::source::{Sources, Span};

/// A line of more bytes than this is shown only around the fault.
const LONG_LINE: u32 = 400;

/// Labels further apart than this many bytes get an excerpt each.
const NEARBY: u32 = 20_000;

impl Diagnostic {
    /// The message with its source lines, and a blank line after it.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let (level, gap) = match self.severity {
            Severity::Error => (Level::ERROR, "\n"),
            Severity::Warning => (Level::WARNING, "\n"),
            Severity::Note => (Level::NOTE, ""),
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        let mut rest: Vec<_> = self.labels.iter().enumerate().collect();
        while let Some(&(_, first)) = rest.first() {
            let (near, far) = rest.into_iter().partition(|(_, label)| share_excerpt(sources, first, label));
            group = excerpt(group, sources, near);
            rest = far;
        }
        let group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        format!("{}\n{gap}", renderer.render(&[group]))
    }

    /// The message as one line of JSON.
    pub fn to_json(&self, sources: &Sources) -> String {
        let labels = self.labels.iter().map(|label| {
            let (start, end) = (sources.locate(label.span.start), sources.locate(label.span.end));
            json!({
                "file": start.name,
                "line": start.line,
                "column": start.column,
                "end_line": end.line,
                "end_column": end.column,
                "text": label.text,
            })
        });
        let object = json!({
            "severity": match self.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "note",
            },
            "message": self.message,
            "labels": labels.collect::<Vec<_>>(),
            "help": self.help,
            "rendered": self.render(sources, false),
        });
        format!("{object}\n")
    }
}

fn share_excerpt(sources: &Sources, first: &Label, other: &Label) -> bool {
    let (a, b) = (first.span.start, other.span.start);
    a == b
        || (a.abs_diff(b) < NEARBY
            && sources.part_at(a).span == sources.part_at(b).span
            && (sources.text(sources.line_at(a.min(b)).to(sources.line_at(a.max(b)))).lines())
                .all(|line| line.len() <= LONG_LINE as usize))
}

/// Adds the lines that hold `labels`, each of which comes with its index in the diagnostic.
fn excerpt<'a>(group: Group<'a>, sources: &'a Sources, labels: Vec<(usize, &'a Label)>) -> Group<'a> {
    let starts = || labels.iter().map(|(_, label)| label.span.start);
    let (low, high) = (starts().min().unwrap_or(0), starts().max().unwrap_or(0));
    let lines = sources.line_at(low).to(sources.line_at(high));
    let is_trimmed = low == high && lines.end - lines.start > LONG_LINE;
    let shown = if is_trimmed { around(sources, lines, low) } else { lines };
    let annotations = labels.iter().map(|&(index, label)| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let end = label.span.end.min(sources.line_at(label.span.start).end).min(shown.end);
        let span = Span::new(label.span.start - shown.start, end - shown.start);
        kind.span(span.range()).label((!label.text.is_empty()).then_some(label.text.as_str()))
    });
    let place = sources.locate(low);
    let snippet = Snippet::source(sources.text(shown)).line_start(place.line).annotations(annotations);
    if is_trimmed || shown.start == shown.end {
        group.element(Origin::path(place.name).line(place.line).char_column(place.column)).element(snippet)
    } else {
        group.element(snippet.path(place.name))
    }
}

/// The part of a long line that lies around `offset`.
fn around(sources: &Sources, line: Span, offset: u32) -> Span {
    let bytes = |c: char| c.len_utf8() as u32;
    let before: u32 = sources.text(Span::new(line.start, offset)).chars().rev().take(40).map(bytes).sum();
    let after: u32 = sources.text(Span::new(offset, line.end)).chars().take(40).map(bytes).sum();
    Span::new(offset - before, offset + after)
}
