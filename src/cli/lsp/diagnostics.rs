//! The compiler's diagnostics and their fixes, in the protocol's form.

use lsp_types::{
    CodeAction, CodeActionKind, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString,
};

use super::files::View;
use crate::messages::{Diagnostic, Severity};
use crate::source::Span;

pub fn all(view: &View) -> Vec<lsp_types::Diagnostic> {
    let diagnostics = view.document.analysis.diagnostics.iter();
    diagnostics.map(|own| convert(view, own)).collect()
}

/// The fixes of the diagnostics on the lines of `asked`.
pub fn quick_fixes(view: &View, asked: lsp_types::Range) -> Vec<CodeAction> {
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
            actions.push(CodeAction {
                title: view.audience.say(&fix.title()),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![convert(view, diagnostic)]),
                edit: Some(view.workspace_edit(vec![view.edit(fix.span, &fix.replacement)])),
                ..CodeAction::default()
            });
        }
    }
    actions
}

/// The message has the title, the first label and the help, each on a line.
fn convert(view: &View, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let say = |text| diagnostic.say(text, view.audience);
    let title = diagnostic.message(view.audience);
    let mut lines = vec![title.clone()];
    let mut labels = diagnostic.labels.iter();
    lines.extend(labels.next().and_then(|first| first.text.as_ref()).map(say));
    lines.extend(diagnostic.help.iter().map(say));
    let related = labels
        .filter(|label| !view.document.sources.is_in_library(label.span))
        .map(|label| DiagnosticRelatedInformation {
            location: view.location(label.span),
            message: label.text.as_ref().map_or(title.clone(), say),
        });
    lsp_types::Diagnostic {
        range: view.range(diagnostic.span().unwrap_or_default()),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
        }),
        code: Some(NumberOrString::String(diagnostic.code().to_owned())),
        source: Some("utilc".to_owned()),
        message: lines.join("\n"),
        related_information: Some(related.collect()),
        ..lsp_types::Diagnostic::default()
    }
}
