//! The compiler's side of the playground: questions and answers in JSON.
//!
//! `web/src/core/protocol.ts` gives their shapes.

mod comparing;
mod editing;
mod explaining;
mod exports;
mod memory;
mod running;
mod subject;

use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::layers::presets::PRESETS;
use crate::layers::{Dialect, Layer};
use crate::messages::page;
use crate::support::limits;
use running::Running;
use subject::{About, Subject, audience};

#[derive(Deserialize)]
#[serde(
    tag = "kind",
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
enum Question {
    Catalogue {
        language: String,
    },
    Analyse(About),
    Hover {
        #[serde(flatten)]
        about: About,
        offset: usize,
    },
    Format(About),
    Explain(About),
    Compare(About),
    Start {
        #[serde(flatten)]
        about: About,
        is_traced: bool,
    },
    Resume,
}

#[derive(Default)]
struct Playground {
    running: Option<Running>,
}

impl Playground {
    fn answer(&mut self, question: Question) -> Json {
        match question {
            Question::Catalogue { language } => catalogue(&language),
            Question::Analyse(about) => editing::analyse(&Subject::new(about)),
            Question::Hover { about, offset } => editing::hover(&Subject::new(about), offset),
            Question::Format(about) => editing::format(&Subject::new(about)),
            Question::Explain(about) => explaining::explain(&Subject::new(about)),
            Question::Compare(about) => comparing::compare(&Subject::new(about)),
            Question::Start { about, is_traced } => {
                let running = Running::new(Subject::new(about), is_traced);
                self.running.insert(running).resume()
            }
            Question::Resume => self.running.as_mut().map(Running::resume).into(),
        }
    }
}

fn catalogue(language: &str) -> Json {
    let summary = |name, words| audience(language).say(&page::summary(name, words));
    let dialects = PRESETS.iter().map(|preset| {
        let mut entry = describe(&preset.named.into());
        entry["summary"] = summary(preset.names[0], preset.summary).into();
        entry
    });
    let layers = Layer::ALL.iter().map(|layer| {
        json!({
            "name": layer.name(),
            "summary": summary(layer.name(), layer.description().summary),
        })
    });
    json!({
        "dialects": Json::from_iter(dialects),
        "layers": Json::from_iter(layers),
        "nesting": limits::NESTING,
    })
}

fn describe(dialect: &Dialect) -> Json {
    json!({
        "name": dialect.to_string(),
        "layers": Json::from_iter(dialect.layers.iter().map(|&layer| dialect.name_of(layer))),
        "computation": dialect.computation(),
    })
}
