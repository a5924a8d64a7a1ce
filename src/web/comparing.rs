//! Gives the page what a program does under every order of its layers.

use std::io;

use serde_json::{Value as Json, json};

use super::subject::Subject;
use super::{describe, memory};
use crate::messages::{Audience, Remark};
use crate::tools::compare::{self, Ending, Group, MOST_ORDERS, Options, Surroundings};

/// The budget of each run.
const STEPS: usize = 1_000_000;

pub fn compare(subject: &Subject) -> Json {
    let runnable = subject.checked();
    let Some(checked) = runnable.filter(|checked| checked.program.main.is_some()) else {
        return Json::Null;
    };
    let options = Options {
        is_untyped: subject.program.is_untyped,
        is_unescaped: true,
        settings: memory::SETTINGS,
        steps: STEPS,
    };
    let sources = &subject.document.sources;
    let mut input = Input(&subject.program.input);
    let orders = compare::orders(checked);
    let tried = orders.len().min(MOST_ORDERS);
    let mut groups = Vec::new();
    for dialect in &orders[..tried] {
        let behaviour = compare::behaviour(
            sources,
            &subject.document.parsed,
            dialect,
            options,
            &mut input,
        );
        compare::add(&mut groups, dialect.clone(), behaviour);
    }
    let mut remarks = vec![Remark::Summary {
        dialects: tried,
        results: groups.len(),
        steps: STEPS,
    }];
    if tried < orders.len() {
        let orders = orders.len();
        remarks.push(Remark::Capped { tried, orders });
    }
    json!({
        "groups": Json::from_iter(groups.iter().map(|own| group(own, subject.audience))),
        "summary": say(remarks, subject.audience),
    })
}

fn group(group: &Group, audience: Audience) -> Json {
    let output = &group.behaviour.output;
    let ending = &group.behaviour.ending;
    let mut remarks = Vec::new();
    if output.is_cut_short {
        remarks.push(Remark::CutShort);
    }
    match ending {
        Ending::Finished if output.kept.is_empty() => remarks.push(Remark::PrintsNothing),
        Ending::Finished => {}
        Ending::Refused(error) => remarks.push(Remark::Refuses {
            message: error.message(audience),
        }),
        Ending::Stopped(error) => remarks.push(Remark::Stops {
            message: error.message(audience),
        }),
        Ending::OutOfSteps => remarks.push(Remark::OutOfSteps { steps: STEPS }),
    }
    json!({
        "dialects": Json::from_iter(group.dialects.iter().map(describe)),
        "output": output.kept,
        "remark": say(remarks, audience),
        "isFault": !matches!(ending, Ending::Finished),
    })
}

fn say(remarks: Vec<Remark>, audience: Audience) -> Option<String> {
    let sentences = remarks.into_iter().map(|own| audience.say(&own.into()));
    sentences.reduce(|before, next| before + " " + &next)
}

struct Input<'a>(&'a str);

impl Surroundings for Input<'_> {
    fn input(&mut self, offset: usize) -> io::Result<&[u8]> {
        Ok(&self.0.as_bytes()[offset..])
    }

    fn is_out_of_memory(&self) -> bool {
        memory::is_used_up()
    }
}
