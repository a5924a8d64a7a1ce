//! Runs a program in any order of layers.
//!
//! Each layer's meaning is a function in Util, and a second machine runs those. The two machines
//! take turns. The program's goes on at full speed until an effect, and hands it over with its
//! continuation. The layers' works out from that what the program is to do next. References, input
//! and output need no turn, since no layer can come between two uses of them.

mod answer;
mod words;

use std::rc::Rc;

use words::Words;

use super::code::Effect;
use super::error::RunError;
use super::host::Host;
use super::machine::{Ending, Halt, Machine};
use super::rules::is_layered;
use super::value::Value;
use crate::core::Checked;
use crate::layers::{Dialect, meanings};
use crate::syntax::source::Span;

/// The Util program that gives `dialect` its meaning, and looks for `take` answers. A dialect that
/// the machine runs alone needs none.
pub fn source(dialect: &Dialect, take: Option<usize>) -> Option<String> {
    let wanted = take.unwrap_or(isize::MAX as usize);
    let layers = dialect.layers.iter();
    let functions = layers.filter_map(|layer| layer.description().function);
    is_layered(dialect).then(|| meanings(functions, wanted) + include_str!("driver.util"))
}

pub struct Layered {
    layers: Machine,
    words: Words,
    turn: Turn,
    last_shift: Span,
}

enum Turn {
    Layers,
    Program {
        /// The function of the layers that waits for the next event.
        waiting: Value,
        wants_references: bool,
    },
}

impl Layered {
    /// `meaning` is the checked form of [`source`].
    pub fn new(meaning: Checked, stack_bytes: usize) -> Self {
        let words = Words::of(&meaning);
        let main = meaning.program.main.expect("the driver defines `main`");
        Self {
            layers: Machine::new(Rc::new(meaning), main, stack_bytes),
            words,
            turn: Turn::Layers,
            last_shift: Span::default(),
        }
    }

    /// Goes on until the answer has been written.
    pub fn run(&mut self, program: &mut Machine, host: &mut dyn Host) -> Result<(), Halt> {
        loop {
            if let Turn::Program { .. } = self.turn {
                let ending = program.run(host)?;
                self.hand_over(ending, program);
            }
            self.layers.steps = program.steps;
            let ending = self.layers.run(host);
            program.steps = self.layers.steps;
            let Ending::Value(request) = ending? else {
                unreachable!("the layers' own dialect has no effects")
            };
            match self.words.split(&request) {
                ("Wanted", [task, waiting]) => {
                    self.turn = Turn::Program {
                        waiting: waiting.clone(),
                        wants_references: self.words.split(task).0 == "WithReferences",
                    };
                    self.prepare(task, program).map_err(Halt::Error)?;
                }
                ("Finished", [answer]) => {
                    return answer::print(answer, &self.words, program, host).map_err(Halt::Error);
                }
                _ => unreachable!("the driver has no other request"),
            }
        }
    }

    /// Gets the program's machine ready to do a `Task`.
    fn prepare(&self, task: &Value, program: &mut Machine) -> Result<(), RunError> {
        match self.words.split(task) {
            ("Start", []) => {}
            ("Resume", [continuation, value]) => {
                program.resume(continuation.clone(), value.clone())
            }
            ("WithReferences", [references, task]) => {
                program.restore_references(references);
                self.prepare(task, program)?;
            }
            ("Unbound", [name]) => {
                let name = name.characters().into_iter().flatten();
                return Err(RunError::Unbound {
                    name: name.filter_map(char::from_u32).collect(),
                });
            }
            ("NoReset", []) => {
                return Err(RunError::NoReset {
                    last_shift: self.last_shift,
                });
            }
            _ => unreachable!("the layers have no other task"),
        }
        Ok(())
    }

    /// Tells the layers why the program has stopped.
    fn hand_over(&mut self, ending: Ending, program: &mut Machine) {
        let words = &self.words;
        let mut event = match ending {
            Ending::Value(value) => words.build("Return", [value]),
            Ending::Error(thrown) => words.build("Throw", [thrown]),
            Ending::Failure => words.build("Fail", []),
            Ending::Effect {
                effect,
                operands,
                rest,
            } => {
                if let Effect::Shift = effect {
                    self.last_shift = program.span();
                }
                let operation = words.build(effect.name(), operands);
                match rest {
                    Some(rest) => words.build("Bind", [operation, rest]),
                    None => operation,
                }
            }
        };
        if !program.log.is_empty() {
            event = words.build("Logged", [Value::string(program.log.drain(..)), event]);
        }
        if let Turn::Program {
            waiting,
            wants_references,
        } = std::mem::replace(&mut self.turn, Turn::Layers)
        {
            if wants_references {
                event = Value::pair(event, program.references());
            }
            self.layers.call(waiting, event);
        }
    }
}
