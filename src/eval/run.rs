//! One run of a program, which goes on only for as many steps as its caller gives it.

use std::rc::Rc;

use super::answer::Answer;
use super::error::Stopped;
use super::host::Host;
use super::machine::{Halt, Machine};
use crate::core::{Checked, DefinitionId};
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Settings {
    /// How many answers to look for.
    pub take: Option<usize>,
    /// How much memory recursion may take. The continuations of all runs on a thread count.
    pub stack_bytes: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// The steps are used up, or the host has asked for a pause.
    OutOfSteps,
    /// It waits for [`Run::give_input`] or [`Run::end_input`].
    NeedsInput,
    /// The answer has been written.
    Finished,
    Stopped(Stopped),
}

pub struct Run {
    machine: Machine,
    answer: Answer,
    /// How the run has ended, once it has.
    end: Option<Status>,
}

impl Run {
    /// Starts at the definition `main`. The dialect must be one that the evaluator supports.
    pub fn new(checked: Rc<Checked>, main: DefinitionId, settings: Settings) -> Self {
        let answer = Answer::new(&checked, settings.take);
        Self {
            machine: Machine::new(checked, main, settings.stack_bytes),
            answer,
            end: None,
        }
    }

    /// Goes on for at most `steps`. A step is a jump, a call or the end of a choice, so whatever
    /// goes on for ever uses them up.
    pub fn run(&mut self, steps: usize, host: &mut dyn Host) -> Status {
        if let Some(end) = &self.end {
            return end.clone();
        }
        self.machine.steps = steps;
        let status = self.find_answers(host);
        if matches!(status, Status::Finished | Status::Stopped(_)) {
            self.end = Some(status.clone());
        }
        status
    }

    fn find_answers(&mut self, host: &mut dyn Host) -> Status {
        while self.answer.wants_more() {
            match self.machine.run(host) {
                Ok(ending) => self.answer.add(&ending, &mut self.machine.output, host),
                Err(Halt::OutOfSteps) => return Status::OutOfSteps,
                Err(Halt::NeedsInput) => return Status::NeedsInput,
                Err(Halt::Error(error)) => {
                    return Status::Stopped(Stopped {
                        error,
                        span: self.span(),
                    });
                }
            }
            if !self.machine.backtrack(host) {
                break;
            }
        }
        self.answer.finish(&mut self.machine.output, host);
        Status::Finished
    }

    /// Adds to the input. The bytes may end in the middle of a character.
    pub fn give_input(&mut self, bytes: &[u8]) {
        self.machine.input.give(bytes);
    }

    pub fn end_input(&mut self) {
        self.machine.input.end();
    }

    /// How many bytes of input the program has been given, and has not taken.
    pub fn unused_input(&self) -> usize {
        self.machine.input.unused_bytes()
    }

    /// Whether the output so far ends in the middle of a line.
    pub fn is_mid_line(&self) -> bool {
        self.machine.output.is_mid_line()
    }

    /// Where in the source the program is.
    pub fn span(&self) -> Span {
        self.machine.span()
    }
}
