//! Runs a program under every order of its layers, for the page's comparison.

use std::io;

use serde_json::{Value as Json, json};

use super::subject::Subject;
use super::{describe, memory};
use crate::messages::{Audience, Remark};
use crate::tools::compare::{self, Comparison, Ending, Group, MOST_ORDERS, Options, Surroundings};
use crate::tools::ide::Document;

/// How many steps each run may take before it is stopped.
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
    let Document {
        sources, parsed, ..
    } = &subject.document;
    let mut input = TypedInput(&subject.program.input);
    let Comparison { groups, remarks } =
        compare::compare(&compare::orders(checked), MOST_ORDERS, STEPS, |dialect| {
            compare::behaviour(sources, parsed, dialect, options, &mut input)
        });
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
    remarks.extend(group.behaviour.remark(|error| error.message(audience)));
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

struct TypedInput<'a>(&'a str);

impl Surroundings for TypedInput<'_> {
    fn input(&mut self, offset: usize) -> io::Result<&[u8]> {
        Ok(&self.0.as_bytes()[offset..])
    }

    fn is_out_of_memory(&self) -> bool {
        memory::is_used_up()
    }
}
