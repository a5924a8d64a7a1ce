//! `utilc explain`: each definition's source, its raw translation, the simplifier's steps and the result.

mod difference;
mod page;
mod steps;

use page::Page;
use steps::Recorder;

use crate::core::{Checked, DefinitionId};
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
    let mut recorder = Recorder::new(&raw, options.shows_all);
    let mut page = Page::new(options.shows_all, options.has_colour);
    page.line(&format!("The dialect is {}.", checked.dialect));
    for &id in definitions {
        let before = pipeline::translate(checked, id, raw.style, &mut ());
        recorder.start(id);
        let after = pipeline::translate(checked, id, style, &mut recorder);
        page.title(program.name_of(id));
        page.listing("Source", sources.text(program.definitions[id].span));
        page.listing("Translation", &text(&raw, id, before));
        page.steps(&recorder.finish(&after));
        page.listing("Result", &text(&simplified, id, after));
    }
    page.text
}

/// The Haskell of one definition.
pub fn translation(checked: &Checked, id: DefinitionId) -> String {
    let setting = pipeline::settle(checked, Style::default(), &InTurn);
    text(
        &setting,
        id,
        pipeline::translate(checked, id, setting.style, &mut ()),
    )
}

/// A definition without the comments above it. A reference is followed by its first value.
fn text(setting: &Setting, id: DefinitionId, target: Target) -> String {
    let mut printed = Printed::default();
    let mut position = pipeline::position(setting, id);
    let mut tree = pipeline::tree(setting, id, target);
    for declaration in position.iter_mut().chain(&mut tree.declarations) {
        declaration.unmark();
    }
    printed.add_paragraph(&position);
    printed.add(tree);
    if let Some(Field { name, mut content }) = printed.starts.pop() {
        content.unmark();
        printed.add_paragraph(&[Declaration::Binding {
            pattern: Pattern::Variable(name),
            value: content,
        }]);
    }
    printed.text.trim_end().to_owned()
}
