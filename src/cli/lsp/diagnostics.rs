//! The compiler's diagnostics and their fixes, in the protocol's form.

use lsp_types::{DiagnosticSeverity, Range};
use serde_json::{Value, json};

use super::view::View;
use crate::messages::{Diagnostic, Severity};
use crate::syntax::source::Span;

const QUICK_FIX: &str = "quickfix";

pub fn all(view: &View) -> Vec<Value> {
    let diagnostics = view.document.analysis.diagnostics.iter();
    diagnostics.map(|own| convert(view, own)).collect()
}

/// The fixes of the diagnostics on the lines of `asked`. `only` filters the kinds of code action.
pub fn quick_fixes(view: &View, asked: Range, only: Option<Vec<String>>) -> Vec<Value> {
    let covers_fixes = |kind: &String| kind == QUICK_FIX || kind.is_empty();
    let is_wanted = only.is_none_or(|kinds| kinds.iter().any(covers_fixes));
    if !is_wanted || !view.client.applies_actions {
        return Vec::new();
    }
    let is_asked = |span: Span| {
        let range = view.range(span);
        range.start.line <= asked.end.line && asked.start.line <= range.end.line
    };
    let mut actions = Vec::new();
    for diagnostic in &view.document.analysis.diagnostics {
        if !diagnostic.labels.iter().any(|label| is_asked(label.span)) {
            continue;
        }
        for fix in &diagnostic.fixes {
            actions.push(json!({
                "title": view.audience.say(&fix.title()),
                "kind": QUICK_FIX,
                "diagnostics": [convert(view, diagnostic)],
                "edit": view.workspace_edit(vec![view.edit(fix.span, &fix.replacement)]),
            }));
        }
    }
    actions
}

/// A diagnostic in LSP's form. Its message has the title, the first label and the help, each on a
/// line. The other labels become related information, or more lines if the editor lacks that.
fn convert(view: &View, diagnostic: &Diagnostic) -> Value {
    let say = |text| diagnostic.say(text, view.audience);
    let sources = &view.document.sources;
    let title = diagnostic.message(view.audience);
    let mut lines = vec![title.clone()];
    let mut labels = diagnostic.labels.iter();
    lines.extend(labels.next().and_then(|first| first.text.as_ref()).map(say));
    let mut related = Vec::new();
    for label in labels.filter(|label| !sources.is_in_library(label.span)) {
        let message = label.text.as_ref().map_or(title.clone(), say);
        if view.client.shows_related_places {
            related.push(json!({ "location": view.location(label.span), "message": message }));
        } else {
            let place = sources.locate(label.span.start);
            lines.push(format!("{}:{}: {message}", place.line, place.column));
        }
    }
    lines.extend(diagnostic.help.iter().map(say));
    let mut converted = json!({
        "range": view.range(diagnostic.span().unwrap_or_default()),
        "severity": match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
        },
        "code": diagnostic.code(),
        "source": "utilc",
        "message": lines.join("\n"),
    });
    if view.client.shows_related_places {
        converted["relatedInformation"] = related.into();
    }
    converted
}
