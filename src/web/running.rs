//! Runs a program in time slices, so that the page sees its output while it runs. A program is
//! stopped if it makes too much output or too many trace events, or uses too much memory.

use std::mem::take;
use std::rc::Rc;

use serde_json::{Value as Json, json};

use super::memory;
use super::subject::Subject;
use crate::eval::trace::{Event, Happening};
use crate::eval::{Host, Run, RunError, Status, Stopped};
use crate::messages::Diagnostic;
use crate::messages::page::Halted;
use crate::pipeline;

const MOST_OUTPUT_BYTES: usize = 200_000;
const MOST_EVENTS: usize = 2000;

/// The limits are checked after this many steps.
const STEPS_AT_A_TIME: usize = 2000;

/// A time slice is this many times `STEPS_AT_A_TIME`. The page gets an answer after each slice.
const TIMES_IN_A_SLICE: usize = 200;

pub struct Running {
    subject: Subject,
    state: RunState,
    recorder: Recorder,
}

enum RunState {
    Going(Box<Run>),
    /// The run has ended. The diagnostic says why, if the program did not finish normally.
    Over(Option<Diagnostic>),
}

impl Running {
    pub fn new(mut subject: Subject, is_traced: bool) -> Self {
        Self {
            state: start(&mut subject, is_traced),
            subject,
            recorder: Recorder::default(),
        }
    }

    pub fn resume(&mut self) -> Json {
        for _ in 0..TIMES_IN_A_SLICE {
            self.advance();
        }
        let events = take(&mut self.recorder.events);
        let problem = match &self.state {
            RunState::Over(Some(reason)) => Some(self.subject.problem(reason)),
            _ => None,
        };
        json!({
            "output": take(&mut self.recorder.output),
            "events": Json::from_iter(events.iter().map(|event| self.event(event))),
            "isOver": matches!(self.state, RunState::Over(_)),
            "problem": problem,
        })
    }

    fn advance(&mut self) {
        let RunState::Going(run) = &mut self.state else {
            return;
        };
        let status = run.run(STEPS_AT_A_TIME, &mut self.recorder);
        let reason = match status {
            _ if let Some(halted) = self.recorder.halted.take() => Some(halted.into()),
            Status::Finished => None,
            Status::Stopped(stopped) => Some(stopped.into()),
            _ if memory::is_used_up() => Some(Diagnostic::from(Stopped {
                error: RunError::OutOfMemory,
                span: run.span(),
            })),
            Status::OutOfSteps | Status::NeedsInput => return,
        };
        self.state = RunState::Over(reason);
    }

    fn event(&self, Noted { event, written }: &Noted) -> Json {
        let (parent, item) = match &event.happening {
            Happening::Choose { parent, item, .. } => (Some(parent), item.as_deref()),
            _ => (None, None),
        };
        let references = event.references.iter().map(|reference| {
            json!({ "name": reference.name.as_str(), "value": reference.value.as_str() })
        });
        let object = json!({
            "kind": event.kind(),
            "message": event.message(self.subject.audience),
            "choice": event.choice,
            "parent": parent,
            "item": item,
            "references": Json::from_iter(references),
            "written": written,
        });
        self.subject.at(event.span, object)
    }
}

fn start(subject: &mut Subject, is_traced: bool) -> RunState {
    if let Some(error) = subject.first_error() {
        return RunState::Over(Some(error.clone()));
    }
    match subject.document.analysis.checked.take() {
        Some(checked) if let Some(main) = checked.program.main => {
            let mut run = pipeline::start(Rc::new(checked), main, memory::SETTINGS);
            if is_traced {
                run.start_tracing();
            }
            run.give_input(subject.program.input.as_bytes());
            run.end_input();
            RunState::Going(Box::new(run))
        }
        _ => RunState::Over(Some(Halted::NothingToRun.into())),
    }
}

/// The evaluator's host. It buffers output and events for the page, and counts their totals.
#[derive(Default)]
struct Recorder {
    output: String,
    events: Vec<Noted>,
    output_bytes: usize,
    /// The length of all the output in UTF-16 code units, as JavaScript counts it.
    output_length: usize,
    event_count: usize,
    halted: Option<Halted>,
}

struct Noted {
    event: Event,
    /// The value of `output_length` when the event happened.
    written: usize,
}

impl Host for Recorder {
    fn write(&mut self, text: &str) {
        if self.halted.is_some() {
            return;
        }
        let kept = &text[..text.floor_char_boundary(MOST_OUTPUT_BYTES - self.output_bytes)];
        self.output += kept;
        self.output_bytes += kept.len();
        self.output_length += kept.encode_utf16().count();
        if kept.len() < text.len() {
            self.halted = Some(Halted::TooMuchOutput {
                limit_bytes: MOST_OUTPUT_BYTES,
            });
        }
    }

    fn trace(&mut self, event: Event) {
        if self.event_count == MOST_EVENTS {
            self.halted = Some(Halted::TooManyEvents { limit: MOST_EVENTS });
        }
        if self.halted.is_none() {
            let written = self.output_length;
            self.events.push(Noted { event, written });
            self.event_count += 1;
        }
    }

    fn wants_pause(&self) -> bool {
        self.halted.is_some() || memory::is_used_up()
    }

    fn is_out_of_memory(&self) -> bool {
        memory::is_used_up()
    }
}
