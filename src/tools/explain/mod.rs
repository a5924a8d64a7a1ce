//! `utilc explain`: each definition's source, its raw translation, the simplifier's steps and the result.

pub mod difference;
mod page;
mod steps;

use page::Page;
use rustc_hash::FxHashSet;
use steps::Recorder;
pub use steps::Step;

use crate::core::{Checked, DefinitionId};
use crate::haskell::assemble::Assembly;
use crate::haskell::tree::{Declaration, Field, Pattern};
use crate::haskell::{Printed, Setting, Style};
use crate::monadic::Target;
use crate::monadic::simplify::Notation;
use crate::pipeline;
use crate::support::schedule::InTurn;
use crate::syntax::source::Sources;

#[derive(Clone, Copy)]
pub struct Options {
    pub shows_all: bool,
    pub has_colour: bool,
    pub notation: Notation,
}

/// How one definition becomes Haskell.
pub struct Explanation<'a> {
    pub name: &'a str,
    pub source: &'a str,
    pub translation: String,
    pub steps: Vec<Step>,
    pub result: String,
}

/// The explanations, laid out for a terminal.
pub fn explain(
    sources: &Sources,
    checked: &Checked,
    definitions: &[DefinitionId],
    options: Options,
) -> String {
    let mut page = Page::new(options.shows_all, options.has_colour);
    page.line(&format!("The dialect is {}.", checked.dialect));
    for explanation in explanations(sources, checked, definitions, options) {
        page.title(explanation.name);
        page.listing("Source", explanation.source);
        page.listing("Translation", &explanation.translation);
        page.steps(&explanation.steps);
        page.listing("Result", &explanation.result);
    }
    page.text
}

pub fn explanations<'a>(
    sources: &'a Sources,
    checked: &'a Checked,
    definitions: &[DefinitionId],
    options: Options,
) -> Vec<Explanation<'a>> {
    let program = &checked.program;
    let style = Style {
        notation: options.notation,
        ..Style::default()
    };
    let simplified = setting(checked, style);
    let raw = Setting {
        style: Style {
            is_simplified: false,
            ..Style::default()
        },
        ..simplified.clone()
    };
    let assembly = Assembly::new(&simplified);
    let mut recorder = Recorder::new(&raw, &assembly, options.shows_all);
    let mut explanations = Vec::new();
    for id in definitions.iter().map(|&id| program.source_of(id)) {
        let before = pipeline::translate(checked, id, raw.style, &mut ());
        recorder.start(id);
        let after = pipeline::translate(checked, id, style, &mut recorder);
        explanations.push(Explanation {
            name: program.name_of(id),
            source: sources.text(program.definitions[id].span),
            translation: text(&raw, &assembly, id, before),
            steps: recorder.finish(&after),
            result: text(&simplified, &assembly, id, after),
        });
    }
    explanations
}

/// The Haskell of one definition.
pub fn translation(checked: &Checked, id: DefinitionId) -> String {
    let id = checked.program.source_of(id);
    let setting = setting(checked, Style::default());
    text(
        &setting,
        &Assembly::new(&setting),
        id,
        pipeline::translate(checked, id, setting.style, &mut ()),
    )
}

fn setting(checked: &Checked, style: Style) -> Setting<'_> {
    let translate = |id| pipeline::translate(checked, id, style, &mut ());
    Setting::new(checked, style, &InTurn, translate)
}

/// The Haskell of a definition, without its comments. A reference is followed by its first value.
fn text(setting: &Setting, assembly: &Assembly, id: DefinitionId, target: Target) -> String {
    let mut printed = Printed::default();
    let mut position = assembly.position(id);
    let mut tree = pipeline::tree(setting, id, target);
    let mut start = Vec::new();
    if let Some(Field { name, content }) = tree.start.take() {
        start.push(Declaration::Binding {
            pattern: Pattern::Variable(name),
            value: content,
        });
    }
    for paragraph in [&mut position, &mut tree.declarations, &mut start] {
        assembly.respell(paragraph, &mut FxHashSet::default());
        printed.add_paragraph(paragraph);
    }
    printed.text.trim_end().to_owned()
}
