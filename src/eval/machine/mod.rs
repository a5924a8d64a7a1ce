//! The state of the machine, its outer loop and its slow path.
//!
//! A `Machine` is at the instruction `pc`, in the frame that begins at `stack[base]`. `callers`
//! says where that frame returns to, and `choices` where to go after a failure. The rest is the
//! code compiled so far, the input and output, and the bindings of logic variables.
//!
//! A *way* through the program is one path through its choices. `Machine::run` follows one way
//! to its `Ending`. If it halts for want of steps or input, it can be called again to go on.

mod builtins;
mod callers;
mod cursor;
mod fast;
mod meter;
mod recovery;
mod references;
mod shifts;
mod tracing;
mod turns;
mod window;

use std::collections::VecDeque;
use std::rc::Rc;

use callers::Callers;
use smallvec::SmallVec;
use tracing::Tracer;

use super::code::{CallerFrame, Effect, Op, Place, Site};
use super::compile::{self, Compiler};
use super::error::RunError;
use super::host::Host;
use super::input::Input;
use super::interruption::Interruption;
use super::logic::Bindings;
use super::order::Comparer;
use super::output::Output;
use super::registers::Registers;
use super::rules::Rules;
use super::show::Shower;
use super::value::{Record, Value, frozen_bytes};
use crate::core::{Checked, DefinitionId, Origin};
use crate::syntax::source::Span;

// The instructions that belong to no function, by their indices in `OPENING`.
const ANSWER: u32 = 0;
/// Applies the first register to the second.
const APPLICATION: u32 = 1;
const DELIMITER: u32 = 2;
/// The identity continuation, `\x -> x`.
const PASS_ON: u32 = 4;

const OPENING: [Op; 5] = [
    Op::Answer,
    Op::Apply {
        frame: CallerFrame::Dropped,
        function: Place::register(0),
        argument: Place::register(1),
        at: 0,
    },
    Op::Delimiter,
    Op::Return(Place::register(1)),
    Op::Return(Place::register(0)),
];

pub struct Machine {
    pub checked: Rc<Checked>,
    main_span: Span,
    rules: Rules,
    compiler: Compiler,
    pub input: Input,
    pub output: Output,
    /// The characters given to `tell` since the layers' last turn. See `eval::layered`.
    pub log: Vec<u32>,
    /// How many steps are left before `Halt::OutOfSteps`.
    pub steps: usize,
    /// How many bytes the stack, the frozen frames and the choice points may take.
    limit: usize,
    /// The slots, and then a frame of registers for each unfinished call.
    stack: Vec<Value>,
    callers: Callers,
    /// The final continuation, which takes its value as an answer of the program.
    root: Value,
    pc: usize,
    base: usize,
    /// The choice points, with the next to try at the front.
    choices: VecDeque<ChoicePoint>,
    bindings: Bindings,
    /// The latest value that was thrown. A handler starts at once, and takes its message from here.
    thrown: Value,
    tracer: Tracer,
}

/// A choice point: a branch of an `amb` that has not been tried yet.
struct ChoicePoint {
    continuation: Value,
    /// Only a breadth-first search has logic variables.
    bindings: Option<Bindings>,
}

/// Why the inner loop stopped. The instruction at `pc` has not been started.
enum Pause {
    /// The instruction needs the slow path.
    Unusual,
    /// The stack has no room for a call.
    Cramped,
    OutOfSteps,
}

/// Why the machine stopped before the end of a way through the program.
pub enum Halt {
    OutOfSteps,
    NeedsInput,
    Error(RunError),
}

/// How one way through the program ends.
pub enum Ending {
    Value(Value),
    /// An error that nothing caught, with its message.
    Error(Value),
    Failure,
    /// The program hands an effect to the layers, and waits for its result.
    Effect {
        effect: Effect,
        operands: SmallVec<[Value; 3]>,
        /// The continuation of the effect. `None` if nothing is left to do after the effect.
        rest: Option<Value>,
    },
}

impl Machine {
    pub fn new(checked: Rc<Checked>, main: DefinitionId, limit: usize) -> Self {
        Self::with_rules(Rules::of(&checked), checked, main, limit)
    }

    pub fn with_rules(
        rules: Rules,
        checked: Rc<Checked>,
        main: DefinitionId,
        limit: usize,
    ) -> Self {
        let mut compiler = Compiler::new(&checked.program);
        for op in OPENING {
            compiler.code.push(op, Site::default());
        }
        let frozen = Record::frozen(ANSWER, &[], &Registers::default(), Value::Unit);
        let base = compiler.slots();
        let mut machine = Self {
            main_span: checked.program.definitions[main].span,
            rules,
            checked,
            pc: compiler.start(main) as usize,
            compiler,
            input: Input::default(),
            output: Output::default(),
            log: Vec::new(),
            root: frozen.clone(),
            steps: 0,
            limit,
            stack: vec![Value::Unit; base + 2],
            callers: Callers {
                waiting: Vec::new(),
                frozen,
                floor: base,
                stray_shift: None,
            },
            base,
            choices: VecDeque::new(),
            bindings: Bindings::default(),
            thrown: Value::Unit,
            tracer: Tracer::default(),
        };
        if machine.rules.runs_shifts {
            machine.delimit_program();
        }
        machine
    }

    /// Runs to the end of the current way through the program.
    pub fn run(&mut self, host: &mut dyn Host) -> Result<Ending, Halt> {
        while self.steps > 0 {
            let outcome = match self.run_fast() {
                Pause::OutOfSteps => break,
                Pause::Cramped => self.grow(host),
                Pause::Unusual => match self.compiler.code.ops[self.pc] {
                    Op::Answer => {
                        self.check_reset().map_err(Halt::Error)?;
                        return Ok(Ending::Value(self.bindings.reify(&self.stack[self.base])));
                    }
                    Op::Effect {
                        effect,
                        is_tail,
                        at,
                        count,
                    } => {
                        return self
                            .suspend(effect, is_tail, at, count)
                            .map_err(Halt::Error);
                    }
                    op => {
                        if self.rules.is_metered && !self.pay_for(op) {
                            break;
                        }
                        self.perform(op, host)
                    }
                },
            };
            if let Err(interruption) = outcome
                && let Some(ending) = self.recover(interruption, host)?
            {
                return Ok(ending);
            }
            self.heed(host);
        }
        Err(Halt::OutOfSteps)
    }

    /// Deals with an interruption. Gives `None` if a `try` catches it, so that the program goes on.
    fn recover(
        &mut self,
        interruption: Interruption,
        host: &mut dyn Host,
    ) -> Result<Option<Ending>, Halt> {
        let interruption = match interruption {
            Interruption::Error(RunError::Misuse { message }) if self.throws_misuse() => {
                Interruption::raised(
                    self.rules.catching.route,
                    Value::string(message.bytes().map(u32::from)),
                )
            }
            other => other,
        };
        if self.rules.is_traced {
            self.trace_interruption(&interruption, host);
        }
        if let Interruption::Thrown(value) = &interruption {
            self.thrown.set(value.clone());
        }
        match interruption {
            Interruption::Thrown(_) if !self.rules.is_layered && self.unwind() => Ok(None),
            Interruption::Thrown(value) => Ok(Some(Ending::Error(value))),
            Interruption::Failure => Ok(Some(Ending::Failure)),
            Interruption::NeedsInput => Err(Halt::NeedsInput),
            Interruption::Error(error) => Err(Halt::Error(error)),
        }
    }

    /// Whether a division by zero is thrown. In the block of a monad it is not, as in `i`.
    fn throws_misuse(&self) -> bool {
        let mut monads = self.checked.program.monads.values();
        self.rules.throws_misuse && !monads.any(|monad| monad.whole.contains(self.span().start))
    }

    fn use_step(&mut self) {
        self.steps = self.steps.saturating_sub(1);
    }

    /// Gives up the remaining steps if the host wants a pause.
    fn heed(&mut self, host: &dyn Host) {
        if host.wants_pause() {
            self.steps = 0;
        }
    }

    /// The span of the current instruction. Inside a library function, this gives the span of the
    /// call in the user's program that led there.
    pub fn span(&self) -> Span {
        let sites = &self.compiler.code.sites;
        let calls = self
            .callers
            .resumes()
            .filter_map(|resume| resume.checked_sub(1));
        let mut instructions = [self.pc as u32].into_iter().chain(calls);
        instructions
            .find_map(|index| sites[index as usize].span)
            .unwrap_or(self.main_span)
    }

    fn get(&self, place: Place) -> &Value {
        &self.stack[place.index(self.base)]
    }

    fn set(&mut self, place: Place, value: Value) {
        self.stack[place.index(self.base)].set(value);
    }

    /// The slow path: does one instruction that the inner loop could not.
    fn perform(&mut self, op: Op, host: &mut dyn Host) -> Result<(), Interruption> {
        match op {
            // These two get here only with an operand of the wrong kind.
            Op::JumpIf { condition, .. } => _ = self.get(condition).as_bool()?,
            Op::JumpIfNull { list, .. } => _ = self.get(list).as_list()?,
            Op::JumpIfOrdered {
                when,
                comparison,
                left,
                right,
                target,
                ..
            } => {
                if self
                    .comparer()
                    .compare(comparison, self.get(left), self.get(right))?
                    == when
                {
                    return self.jump(target);
                }
            }
            Op::JumpUnlessEqual {
                subject,
                literal,
                target,
            } => {
                if !self.comparer().fits(self.get(subject), self.get(literal)) {
                    return self.jump(target);
                }
            }
            Op::NoMatch {
                definition,
                at,
                count,
            } => {
                let subjects = &self.stack[self.base + at as usize..][..count as usize];
                return Err(self.no_match(definition, subjects).into());
            }
            Op::ExpectInteger(place) => _ = self.get(place).as_integer()?,
            Op::Apply { .. } | Op::ExpectFunction(_) => {
                return Err(RunError::misuse("Function expected").into());
            }
            // `run_fast` does all of these, and leaves one only when the frozen frames have passed
            // the memory limit.
            Op::Capture { .. }
            | Op::CaptureCaller { .. }
            | Op::Shift { .. }
            | Op::Choose { .. } => {
                return Err(self.too_deep().into());
            }
            Op::Fork { at, target } => self.fork(at, target)?,
            Op::Save { to } => self.set(to, self.references()),
            Op::Restore { from } => self.restore_references(&self.get(from).clone()),
            Op::Detach { to, at, target } => self.set(to, self.detach(at, target)),
            Op::Trace { point, left, right } => self.trace(point, left, right, host),
            Op::Watched { builtin, operands } => self.watch(builtin, operands, host)?,
            Op::Compile { function } => {
                self.compile(function);
                return Ok(());
            }
            _ => {
                if let Some((builtin, operands)) = op.as_builtin() {
                    let result = self.builtin(builtin, operands, host)?;
                    self.set(operands.to, result);
                }
            }
        }
        self.pc += 1;
        Ok(())
    }

    fn jump(&mut self, target: u32) -> Result<(), Interruption> {
        self.pc = target as usize;
        self.use_step();
        Ok(())
    }

    fn comparer(&self) -> Comparer<'_> {
        Comparer {
            mode: self.rules.mode,
            program: &self.checked.program,
        }
    }

    fn no_match(&self, definition: DefinitionId, subjects: &[Value]) -> RunError {
        let program = &self.checked.program;
        let values = Shower::of(&self.checked).briefly(subjects);
        match program.definitions[definition].origin {
            Origin::Program | Origin::Derived => RunError::NoMatch { values },
            Origin::Library => RunError::NoMatchInLibrary {
                function: program.name_of(definition).to_owned(),
                values,
            },
        }
    }

    fn compile(&mut self, function: u32) {
        let known = self.compiler.slotted.len();
        let entry = compile::function(&mut self.compiler, &self.checked, self.rules, function);
        let new = &self.compiler.slotted[known..];
        self.stack[self.compiler.cells() + known..][..new.len()].clone_from_slice(new);
        self.pc = entry as usize;
    }

    /// Makes room on the stack for the current frame, and for one more.
    fn grow(&mut self, host: &dyn Host) -> Result<(), Interruption> {
        const MARGIN: usize = 1 << 10;
        let length = self.base + 2 * self.compiler.code.extent().registers + MARGIN;
        self.check_limit(length)?;
        if length > u32::MAX as usize {
            return Err(self.too_deep().into());
        }
        let more = length - self.stack.len();
        let mut outcome = Ok(());
        host.allow_refusal(&mut || outcome = self.stack.try_reserve(more));
        outcome.map_err(|_| RunError::OutOfMemory)?;
        self.stack.resize(length, Value::Unit);
        Ok(())
    }

    fn check_limit(&self, stack_length: usize) -> Result<(), RunError> {
        let waiting =
            size_of_val(&self.callers.waiting[..]) + self.choices.len() * size_of::<ChoicePoint>();
        let bytes = stack_length * size_of::<Value>() + waiting + frozen_bytes();
        if bytes > self.limit {
            Err(self.too_deep())
        } else {
            Ok(())
        }
    }

    fn too_deep(&self) -> RunError {
        RunError::TooDeep {
            limit_bytes: self.limit,
        }
    }
}
