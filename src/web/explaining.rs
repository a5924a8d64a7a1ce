//! Gives the page the steps of `explain`.

use serde_json::{Value as Json, json};

use super::subject::Subject;
use crate::messages::{Audience, page};
use crate::tools::explain::difference::{Word, difference};
use crate::tools::explain::{Options, Step, explanations};

/// How many words each side of a change may have.
const MOST_WORDS: usize = 200;

pub fn explain(subject: &Subject) -> Json {
    let Some(checked) = subject.checked() else {
        return json!([]);
    };
    let definitions: Vec<_> = checked
        .program
        .own_definitions()
        .filter(|&id| checked.is_in_stack(id))
        .collect();
    let options = Options {
        shows_all: false,
        has_colour: false,
        notation: subject.style().notation,
    };
    let all = explanations(&subject.document.sources, checked, &definitions, options);
    Json::from_iter(all.iter().map(|explanation| {
        let steps = explanation.steps.iter();
        json!({
            "name": explanation.name,
            "source": explanation.source,
            "translation": explanation.translation,
            "steps": Json::from_iter(steps.map(|own| step(own, subject.audience))),
            "result": explanation.result,
        })
    }))
}

fn step(step: &Step, audience: Audience) -> Json {
    let laws = step.laws.iter().map(|uses| {
        let (name, equation) = uses.law.statement();
        json!({
            "name": audience.say(&page::law(name)),
            "equation": equation,
            "count": uses.count,
        })
    });
    let change = step.change.as_ref().map(|change| {
        let [before, after] = difference(&change.before, &change.after, MOST_WORDS);
        json!({ "before": words(&before), "after": words(&after) })
    });
    json!({ "laws": Json::from_iter(laws), "change": change })
}

fn words(words: &[Word]) -> Json {
    Json::from_iter(words.iter().map(|word| match word {
        Word::Kept(text) => json!({ "text": text, "isChanged": false }),
        Word::Changed(text) => json!({ "text": text, "isChanged": true }),
    }))
}
