//! Answers the page's editor: diagnostics, highlighting, the Haskell, hovering and formatting.

use serde_json::{Value as Json, json};

use super::describe;
use super::subject::{FILE, Subject};
use crate::check::lower::NameKind;
use crate::haskell::module_name;
use crate::messages::reported;
use crate::pipeline;
use crate::support::schedule::InTurn;
use crate::tools::ide::Style;

pub fn analyse(subject: &Subject) -> Json {
    let analysis = &subject.document.analysis;
    let diagnostics = reported(&analysis.diagnostics);
    let problems = subject.dialect_fault.iter().chain(&diagnostics);
    let mut highlights = Vec::new();
    for (span, style) in subject.document.highlights() {
        if let Some(style) = name_of(style) {
            highlights.push(subject.at(span, json!({ "style": style })));
        }
    }
    let in_force = analysis.checked.as_ref();
    let in_force = in_force.filter(|_| subject.dialect_fault.is_none());
    json!({
        "problems": Json::from_iter(problems.map(|problem| subject.problem(problem))),
        "highlights": highlights,
        "dialect": in_force.map(|checked| describe(&checked.dialect)),
        "haskell": haskell(subject),
        "isRunnable": subject.checked().is_some_and(|checked| checked.program.main.is_some()),
    })
}

fn haskell(subject: &Subject) -> Option<String> {
    let checked = subject.checked()?;
    let name = module_name::choose(None, FILE, checked.program.main.is_some()).ok()?;
    Some(pipeline::module(checked, &name, subject.style(), &InTurn))
}

fn name_of(style: Style) -> Option<&'static str> {
    Some(match style {
        Style::Keyword => "keyword",
        Style::Comment => "comment",
        Style::Quoted => "quoted",
        Style::Number => "number",
        Style::Operator => "operator",
        Style::Name {
            kind,
            is_definition,
            is_standard,
        } => match kind {
            NameKind::Constructor | NameKind::Type | NameKind::Monad => "constructor",
            _ if is_standard => "standard",
            NameKind::Function | NameKind::Reference | NameKind::Label if is_definition => {
                "definition"
            }
            _ => return None,
        },
    })
}

pub fn hover(subject: &Subject, offset: usize) -> Json {
    let place = subject.place(offset);
    let Some(hover) = place.and_then(|place| subject.document.hover(place)) else {
        return Json::Null;
    };
    let words = json!({ "signature": hover.signature, "comment": hover.comment });
    subject.at(hover.span, words)
}

pub fn format(subject: &Subject) -> Json {
    subject.document.formatted().into()
}
