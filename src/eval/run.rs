//! One run of a program, which goes on only for as many steps as its caller gives it.

use std::rc::Rc;

use super::answer::Answer;
use super::error::Stopped;
use super::host::Host;
use super::layered::Layered;
use super::machine::{Halt, Machine};
use crate::core::{Checked, DefinitionId};
use crate::syntax::source::Span;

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
    /// The program waits for [`Run::give_input`] or [`Run::end_input`].
    NeedsInput,
    /// The answer has been written.
    Finished,
    Stopped(Stopped),
}

/// What carries out the program's effects.
enum Effects {
    /// The program's machine runs alone, and finds the answers one after the other.
    Own(Answer),
    Layered(Box<Layered>),
}

pub struct Run {
    machine: Machine,
    effects: Effects,
    /// How the run has ended, once it has.
    end: Option<Status>,
}

impl Run {
    /// A run that starts at `main`. `meaning` is the checked Util of `layered::source`, for a
    /// dialect that needs the layers' machine.
    pub fn new(
        checked: Rc<Checked>,
        main: DefinitionId,
        meaning: Option<Checked>,
        settings: Settings,
    ) -> Self {
        let effects = match meaning {
            Some(meaning) => {
                Effects::Layered(Box::new(Layered::new(meaning, settings.stack_bytes)))
            }
            None => Effects::Own(Answer::new(&checked, settings.take)),
        };
        Self {
            machine: Machine::new(checked, main, settings.stack_bytes),
            effects,
            end: None,
        }
    }

    /// Makes the run report every effect to its host. Call this before the first step.
    pub fn start_tracing(&mut self) {
        self.machine.start_tracing();
    }

    /// Runs for at most `steps`. A step is a jump, a call or a backtrack, so every endless program
    /// uses them up.
    pub fn run(&mut self, steps: usize, host: &mut dyn Host) -> Status {
        if let Some(end) = &self.end {
            return end.clone();
        }
        self.machine.steps = steps;
        let outcome = match &mut self.effects {
            Effects::Own(answer) => answer.find(&mut self.machine, host),
            Effects::Layered(layers) => layers.run(&mut self.machine, host),
        };
        let status = match outcome {
            Ok(()) => Status::Finished,
            Err(Halt::OutOfSteps) => Status::OutOfSteps,
            Err(Halt::NeedsInput) => Status::NeedsInput,
            Err(Halt::Error(error)) => Status::Stopped(Stopped {
                error,
                span: self.span(),
            }),
        };
        if matches!(status, Status::Finished | Status::Stopped(_)) {
            self.end = Some(status.clone());
        }
        status
    }

    /// How many steps are left over from the last call of [`Run::run`].
    pub fn steps_left(&self) -> usize {
        self.machine.steps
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

    /// Whether the output so far has an escape, such as `\233`, that `--unescaped` would avoid.
    pub fn has_escaped(&self) -> bool {
        self.machine.output.has_escaped()
    }

    /// Where in the source the program is.
    pub fn span(&self) -> Span {
        self.machine.span()
    }
}
