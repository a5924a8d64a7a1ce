//! `utilc compare`: runs one program in several dialects, and groups the dialects by the result.

use std::hash::{DefaultHasher, Hasher};
use std::io;
use std::rc::Rc;

use crate::check::{LanguageOptions, check};
use crate::core::Checked;
use crate::eval::{Host, Run, RunError, Settings, Status, Stopped};
use crate::layers::{Dialect, Layer, Need};
use crate::messages::{Analysis, Audience, Diagnostic, Remark};
use crate::pipeline;
use crate::syntax::Parsed;
use crate::syntax::source::Sources;

/// How many orders of layers are tried by default. Five layers have 120 orders.
pub const MOST_ORDERS: usize = 120;

/// How many orders are even counted. A program with many monads of its own has billions.
const MOST_COUNTED: usize = 100_000;

const KEPT_BYTES: usize = 2000;
const KEPT_LINES: usize = 20;

#[derive(Clone, Copy)]
pub struct Options {
    pub is_untyped: bool,
    pub is_unescaped: bool,
    pub settings: Settings,
    /// The most evaluator steps that each run may take.
    pub steps: usize,
}

/// What the runs need of their caller.
pub trait Surroundings {
    /// The next part of the input, from the byte `offset` on. An empty slice is the end of input.
    fn input(&mut self, offset: usize) -> io::Result<&[u8]>;

    fn is_out_of_memory(&self) -> bool {
        false
    }
}

/// What a program does in one dialect.
pub struct Behaviour {
    pub output: Output,
    pub ending: Ending,
}

pub enum Ending {
    Finished,
    /// The first error that the dialect finds in the program.
    Refused(Diagnostic),
    Stopped(Diagnostic),
    OutOfSteps {
        steps: usize,
    },
}

#[derive(Default)]
pub struct Output {
    /// The start of the output, up to `KEPT_BYTES` or `KEPT_LINES`.
    pub kept: String,
    pub is_cut_short: bool,
    line_ends: usize,
    /// A hash of the whole output, so that a difference after `kept` counts too.
    digest: DefaultHasher,
}

pub struct Comparison {
    pub groups: Vec<Group>,
    /// The summary that is printed below the groups.
    pub remarks: Vec<Remark>,
}

/// Dialects in which the program does the same.
pub struct Group {
    pub dialects: Vec<Dialect>,
    pub behaviour: Behaviour,
}

/// Every allowed order of the layers that a program needs, its own order first.
pub fn orders(checked: &Checked) -> Vec<Dialect> {
    let Checked {
        program, dialect, ..
    } = checked;
    let uses = |need| {
        program
            .builtins
            .iter()
            .any(|builtin| builtin.row().need == Some(need))
    };
    let mut layers = dialect.layers.clone();
    // Drop `stores` and `streams` if they are unused. Any other layer may change what is printed.
    layers.retain(|layer| match layer {
        Layer::Stores => uses(Need::Stores) || program.references().next().is_some(),
        Layer::Streams => uses(Need::Streams),
        _ => true,
    });
    if layers.is_empty() || dialect.has_logic() {
        return vec![dialect.clone()];
    }
    let mut orders = Vec::new();
    arrange(&[], &layers, &mut orders);
    let stacks = orders
        .into_iter()
        .map(|order| Dialect::stack(order, &dialect.declared));
    let permitted = stacks.filter_map(|stack| stack.in_permitted_order().ok());
    permitted
        .filter(|stack| stack.misplaced().is_none())
        .collect()
}

/// Adds the lists that start with `placed`, and go on with `left` in an order of rising rank.
fn arrange(placed: &[Layer], left: &[Layer], orders: &mut Vec<Vec<Layer>>) {
    let Some(lowest) = left.iter().map(|layer| layer.description().rank).min() else {
        return orders.push(placed.to_vec());
    };
    for (index, &layer) in left.iter().enumerate() {
        if layer.description().rank == lowest && orders.len() < MOST_COUNTED {
            let others = [&left[..index], &left[index + 1..]].concat();
            arrange(&[placed, &[layer]].concat(), &others, orders);
        }
    }
}

/// Checks and runs a program, which must have a main expression.
pub fn behaviour(
    sources: &Sources,
    parsed: &Parsed,
    dialect: &Dialect,
    options: Options,
    surroundings: &mut dyn Surroundings,
) -> Behaviour {
    let language = LanguageOptions {
        dialect: Some(dialect.into()),
        is_untyped: options.is_untyped,
        is_unescaped: options.is_unescaped,
    };
    let analysis = Analysis::from(check(sources, parsed, &language, &mut ()));
    let refusal = analysis.first_error().cloned();
    let mut host = RunHost {
        output: Output::default(),
        surroundings,
    };
    let ending = match analysis.into_sound() {
        Some(checked) if let Some(main) = checked.program.main => {
            let run = pipeline::start(Rc::new(checked), main, options.settings);
            host.follow(run, options.steps)
        }
        _ => refusal.map_or(Ending::Finished, Ending::Refused),
    };
    Behaviour {
        output: host.output,
        ending,
    }
}

/// Calls `run` on the first `most` dialects, and groups them. `steps` is only for the summary.
pub fn compare(
    dialects: &[Dialect],
    most: usize,
    steps: usize,
    mut run: impl FnMut(&Dialect) -> Behaviour,
) -> Comparison {
    let mut groups = Vec::new();
    for dialect in dialects.iter().take(most) {
        add(&mut groups, dialect.clone(), run(dialect));
    }
    let mut remarks = vec![Remark::Summary {
        dialects: groups.iter().map(|group| group.dialects.len()).sum(),
        results: groups.len(),
        steps,
    }];
    if most < dialects.len() {
        remarks.push(Remark::Capped {
            tried: most,
            orders: dialects.len(),
        });
    }
    Comparison { groups, remarks }
}

/// Adds a dialect to the group with the same behaviour, or starts a new group.
fn add(groups: &mut Vec<Group>, dialect: Dialect, behaviour: Behaviour) {
    match groups
        .iter_mut()
        .find(|group| group.behaviour.is_like(&behaviour))
    {
        Some(group) if group.dialects.contains(&dialect) => {}
        Some(group) => group.dialects.push(dialect),
        None => groups.push(Group {
            dialects: vec![dialect],
            behaviour,
        }),
    }
}

impl Behaviour {
    /// A remark on how the run ended, if one is needed. `word` gives the text of a diagnostic.
    pub fn remark(&self, word: impl Fn(&Diagnostic) -> String) -> Option<Remark> {
        match &self.ending {
            Ending::Finished => self.output.kept.is_empty().then_some(Remark::PrintsNothing),
            Ending::Refused(error) => Some(Remark::Refuses {
                message: word(error),
            }),
            Ending::Stopped(error) => Some(Remark::Stops {
                message: word(error),
            }),
            &Ending::OutOfSteps { steps } => Some(Remark::OutOfSteps { steps }),
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        let prints_the_same = self.output.digest.finish() == other.output.digest.finish();
        match (&self.ending, &other.ending) {
            (Ending::Finished, Ending::Finished) => prints_the_same,
            (Ending::Refused(a), Ending::Refused(b)) | (Ending::Stopped(a), Ending::Stopped(b)) => {
                let audience = Audience::default();
                prints_the_same
                    && a.span() == b.span()
                    && a.message(audience) == b.message(audience)
            }
            // How far a run gets depends on what its layers cost, which is no part of their meaning.
            (Ending::OutOfSteps { .. }, Ending::OutOfSteps { .. }) => {
                self.output.kept == other.output.kept
            }
            _ => false,
        }
    }
}

/// The host of one run.
struct RunHost<'a> {
    output: Output,
    surroundings: &'a mut dyn Surroundings,
}

impl RunHost<'_> {
    fn follow(&mut self, mut run: Run, budget: usize) -> Ending {
        let mut steps = budget;
        let mut given = 0;
        let error = loop {
            match run.run(steps, self) {
                Status::Finished => return Ending::Finished,
                Status::Stopped(stopped) => return Ending::Stopped(stopped.into()),
                Status::OutOfSteps if self.is_out_of_memory() => break RunError::OutOfMemory,
                Status::OutOfSteps => return Ending::OutOfSteps { steps: budget },
                Status::NeedsInput => steps = run.steps_left(),
            }
            match self.surroundings.input(given) {
                Ok([]) => run.end_input(),
                Ok(bytes) => {
                    given += bytes.len();
                    run.give_input(bytes);
                }
                Err(error) => {
                    break RunError::InputUnreadable {
                        kind: error.kind(),
                        reason: error.kind().to_string(),
                    };
                }
            }
        };
        let span = run.span();
        Ending::Stopped(Stopped { error, span }.into())
    }
}

impl Host for RunHost<'_> {
    fn write(&mut self, text: &str) {
        let output = &mut self.output;
        output.digest.write(text.as_bytes());
        for character in text.chars() {
            if output.kept.len() >= KEPT_BYTES || output.line_ends == KEPT_LINES {
                output.is_cut_short = true;
                return;
            }
            output.kept.push(character);
            output.line_ends += usize::from(character == '\n');
        }
    }

    fn wants_pause(&self) -> bool {
        self.is_out_of_memory()
    }

    fn is_out_of_memory(&self) -> bool {
        self.surroundings.is_out_of_memory()
    }
}
