//! `utilc explain`: each definition's source, its raw translation, the simplifier's steps and the result.

mod difference;
mod page;
mod steps;

use page::Page;
use rustc_hash::FxHashSet;
use steps::Recorder;

use crate::core::{Checked, DefinitionId};
use crate::haskell::assemble::Assembly;
use crate::haskell::tree::{Declaration, Field, Pattern};
use crate::haskell::{Printed, Setting, Style};
use crate::monadic::Target;
use crate::pipeline;
use crate::schedule::InTurn;
use crate::simplify::Notation;
use crate::source::Sources;

#[derive(Clone, Copy)]
pub struct Options {
    pub shows_all: bool,
    pub has_colour: bool,
    pub notation: Notation,
}

pub fn explain(
    sources: &Sources,
    checked: &Checked,
    definitions: &[DefinitionId],
    options: Options,
) -> String {
    let program = &checked.program;
    let style = Style {
        notation: options.notation,
        ..Style::default()
    };
    let simplified = pipeline::settle(checked, style, &InTurn);
    let raw = Setting {
        style: Style {
            is_simplified: false,
            ..Style::default()
        },
        ..simplified.clone()
    };
    let assembly = pipeline::assembly(&simplified);
    let mut recorder = Recorder::new(&raw, &assembly, options.shows_all);
    let mut page = Page::new(options.shows_all, options.has_colour);
    page.line(&format!("The dialect is {}.", checked.dialect));
    for &id in definitions {
        let before = pipeline::translate(checked, id, raw.style, &mut ());
        recorder.start(id);
        let after = pipeline::translate(checked, id, style, &mut recorder);
        page.title(program.name_of(id));
        page.listing("Source", sources.text(program.definitions[id].span));
        page.listing("Translation", &text(&raw, &assembly, id, before));
        page.steps(&recorder.finish(&after));
        page.listing("Result", &text(&simplified, &assembly, id, after));
    }
    page.text
}

/// The Haskell of one definition.
pub fn translation(checked: &Checked, id: DefinitionId) -> String {
    let setting = pipeline::settle(checked, Style::default(), &InTurn);
    text(
        &setting,
        &pipeline::assembly(&setting),
        id,
        pipeline::translate(checked, id, setting.style, &mut ()),
    )
}

/// A definition without the comments above it. A reference is followed by its first value.
fn text(setting: &Setting, assembly: &Assembly, id: DefinitionId, target: Target) -> String {
    let mut printed = Printed::default();
    let mut position = pipeline::position(setting, id);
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
