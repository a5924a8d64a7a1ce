//! Runs a program in any order of layers (monad transformers).
//!
//! The order of the layers changes what a program means: for example, whether `catch` undoes a
//! write. The machine has instructions for only a few orders (see `eval::rules`). For the others,
//! we run the definitions of the layers, which are Util functions in `src/layers/each/*.util`.
//!
//! So there are two machines, which take turns. The *program's machine* runs the user's program at
//! full speed until an effect, and hands that over with its continuation as an *event*. The
//! *layers' machine* runs `driver.util` and the layers, and replies with the program's next *task*.
//!
//! Here is `(amb 1 or 2) + 10` with `--monad nondeterminism,errors`. The continuations `x` and `y`
//! start the two branches, and `rest` adds 10.
//!
//! ```text
//! task, from the layers      event, from the program
//! Start                      Begin main
//! Resume main ()             Bind (Amb x y) rest
//! Resume x ()                Return 1
//! Resume rest 1              Return 11
//! Resume y ()                Return 2
//! Resume rest 2              Return 12
//! ```
//!
//! 1. An `Op::Detach` makes each of `x` and `y`. The program then stops at an `Op::Effect`, where
//!    `Machine::suspend` captures `rest`. `Layered::hand_over` builds the event from these.
//! 2. `respond` in `driver.util` makes `x`, `y` and `rest` into computations of the monad, and
//!    passes the `Bind` and the `Amb` to the outermost layer.
//! 3. The clause for `Amb` in `nondeterminism.util` runs `x` first, and keeps `y` for later.
//! 4. To run `x`, the layers' machine ends its turn with the value `Wanted (Resume x ()) k`.
//!    `Layered::prepare` sets the program's machine to resume `x`. The next event is given to `k`.
//! 5. When no branch is left, the layers give `Finished answer`, which prints as `Right [11,12]`.
//!
//! Input, output and references need no turn: the program's machine does them itself. The `stores`
//! layer only puts the references' values in place before each turn, and takes a copy after it.

mod answer;
mod constructors;
mod own;

use std::rc::Rc;

use constructors::Constructors;

use super::code::Effect;
use super::error::RunError;
use super::host::Host;
use super::machine::{Ending, Halt, Machine};
use super::rules::is_layered;
use super::value::Value;
use crate::core::Checked;
use crate::layers::{Dialect, meanings};
use crate::syntax::source::Span;

/// The Util program for the layers' machine, which stops after `take` answers. `None` if the
/// program's machine runs `dialect` alone.
pub fn source(dialect: &Dialect, take: Option<usize>) -> Option<String> {
    let wanted = take.unwrap_or(isize::MAX as usize);
    let functions = dialect.layers.iter().filter_map(|&layer| {
        let function = layer.description().function?;
        Some(format!("{function} {}", own::argument(dialect, layer)))
    });
    let own = dialect.own_layers().next();
    let of_own = own.map_or("", |own| own.description().meaning);
    is_layered(dialect).then(|| meanings(functions, wanted) + of_own + include_str!("driver.util"))
}

/// The layers' machine, and whose turn it is.
pub struct Layered {
    layers: Machine,
    constructors: Constructors,
    turn: Turn,
    /// Where the latest `shift` ran, for `RunError::NoReset`.
    last_shift: Span,
    /// The references as the program starts, which `stores` asks for by `()`.
    first_references: Value,
    methods: own::Methods,
}

enum Turn {
    Layers,
    Program {
        /// The function of the layers that waits for the next event.
        waiting: Value,
        /// Whether `waiting` takes the references' values with the event, as `stores` does.
        wants_references: bool,
    },
}

impl Layered {
    /// `meaning` is the text from [`source`], parsed and checked.
    pub fn new(meaning: Checked, stack_bytes: usize) -> Self {
        let constructors = Constructors::of(&meaning);
        let main = meaning.program.main.expect("the driver defines `main`");
        Self {
            layers: Machine::new(Rc::new(meaning), main, stack_bytes),
            constructors,
            turn: Turn::Layers,
            last_shift: Span::default(),
            first_references: Value::Unit,
            methods: own::Methods::default(),
        }
    }

    /// Runs the two machines in turn until the answer is written. They share the program's steps.
    pub fn run(&mut self, program: &mut Machine, host: &mut dyn Host) -> Result<(), Halt> {
        loop {
            if let Turn::Program { .. } = self.turn {
                let ending = program.run(host)?;
                self.hand_over(ending, program);
            }
            self.layers.steps = program.steps;
            let ending = self.layers.run(host);
            program.steps = self.layers.steps;
            let Ending::Value(reply) = ending? else {
                unreachable!("the layers' own dialect has no effects")
            };
            match self.constructors.split(&reply) {
                ("Wanted", [task, waiting]) => {
                    self.turn = Turn::Program {
                        waiting: waiting.clone(),
                        wants_references: self.constructors.split(task).0 == "WithReferences",
                    };
                    self.prepare(task, program).map_err(Halt::Error)?;
                }
                ("Finished", [answer]) => {
                    return answer::print(answer, &self.constructors, program, host)
                        .map_err(Halt::Error);
                }
                _ => unreachable!("the driver has no other reply"),
            }
        }
    }

    /// Gets the program's machine ready to do `task`, a `Task` of `layers/monads.util`.
    fn prepare(&mut self, task: &Value, program: &mut Machine) -> Result<(), RunError> {
        match self.constructors.split(task) {
            ("Start", []) => {}
            ("Resume", [continuation, value]) => {
                program.resume(continuation.clone(), value.clone())
            }
            ("WithReferences", [references, task]) => {
                program.restore_references(match references {
                    Value::Unit => &self.first_references,
                    saved => saved,
                });
                self.prepare(task, program)?;
            }
            ("Recall", [thrown]) => {
                program.recall(thrown.clone());
                program.give(Value::Unit);
            }
            ("Call", [callee, arguments]) => {
                self.methods
                    .call(callee, arguments, &self.constructors, program)
            }
            ("Flatten", [leaves]) => program.give(answer::flatten(
                leaves,
                &self.constructors,
                &program.checked,
            )?),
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

    /// Makes `ending` into an event, and gets the layers' machine ready to take it.
    fn hand_over(&mut self, ending: Ending, program: &mut Machine) {
        let constructors = &self.constructors;
        let mut event = match ending {
            Ending::Value(value) => constructors.build("Return", [value]),
            Ending::Error(thrown) => constructors.build("Throw", [thrown]),
            Ending::Failure => constructors.build("Fail", []),
            Ending::Effect {
                effect,
                operands,
                rest,
            } => {
                match effect {
                    Effect::Shift => self.last_shift = program.span(),
                    Effect::Begin => self.first_references = program.references(),
                    _ => {}
                }
                let operation = constructors.build(effect.name(), operands);
                match rest {
                    Some(rest) => constructors.build("Bind", [operation, rest]),
                    None => operation,
                }
            }
        };
        if !program.log.is_empty() {
            event = constructors.build("Logged", [Value::string(program.log.drain(..)), event]);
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
