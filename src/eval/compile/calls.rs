//! Code generation for closures and calls: direct calls, partial application and tail calls.
//!
//! A known function takes all its arguments in one `Op::Call`. Any other function value takes them
//! one at a time, by `Op::Apply`. A builtin is compiled in line.

use super::body::{Body, Goal};
use super::captures::{Name, Named, Owner};
use super::tables::{Operand, Origin};
use crate::core::{BinderId, Node, NodeId, Position};
use crate::eval::code::{CallerFrame, Effect, Op, Operands, Place, RECORD};
use crate::eval::rules::Mode;
use crate::eval::trace::Point;
use crate::eval::value::Value;
use crate::layers::builtin::Builtin;

/// The most arguments that a tail call computes in place. The check for that takes quadratic time.
const MOST_PLACED: u32 = 8;

impl Body<'_> {
    pub fn named(&self, binder: BinderId) -> Named {
        let program = &self.checked.program;
        match program.definition_of(binder) {
            Some(id) => Named {
                function: program.definitions[id].function.clone(),
                group: None,
            },
            None => self.compiler.captures.locals[&binder].clone(),
        }
    }

    pub fn lambda(&mut self, id: NodeId, goal: Goal) {
        let parameters = self.checked.program.uncurried(&[], id).0.len();
        self.closure(
            Origin::Lambda {
                id,
                instance: self.instance.clone(),
            },
            id,
            parameters,
            goal,
        );
    }

    pub fn closure(&mut self, origin: Origin, id: NodeId, parameters: usize, goal: Goal) {
        let at = self.top;
        let captured = self.compiler.captures.names(Owner::Closure(id));
        let function = self.compiler.declare(origin, captured.len() + parameters);
        for name in captured {
            self.push_name(name);
        }
        self.emit(Op::Close {
            function,
            at,
            count: self.top - at,
        });
        self.deliver(Operand::Place(Place::register(at)), goal);
    }

    /// Builds the record of the free variables of a `let`'s functions: their hidden first argument.
    pub fn share(&mut self, group: Owner) {
        let at = self.top;
        let captured = self.compiler.captures.names(group);
        if captured.is_empty() {
            let nothing = self.compiler.constant(Value::Unit);
            self.scope.insert(Name::Shared(group), nothing);
            return;
        }
        for name in captured {
            self.push_name(name);
        }
        self.emit(Op::Close {
            function: RECORD,
            at,
            count: self.top - at,
        });
        self.top = at;
        self.bind_next(Name::Shared(group));
    }

    /// Calls the named function `callee`, with any number of arguments. `mention` is the use of its
    /// name, whose type selects the instance.
    pub fn call(&mut self, callee: BinderId, mention: NodeId, arguments: &[NodeId], goal: Goal) {
        let at = self.top;
        let result = Place::register(at);
        let Named { function, group } = self.named(callee);
        let wanted = self
            .checked
            .program
            .uncurried(&function.parameters, function.body)
            .0
            .len();
        let instance = self.instance.at_mention(self.checked, &function, mention);
        let origin = Origin::Named {
            name: callee,
            instance,
        };
        if let Some(group) = group {
            self.push_name(Name::Shared(group));
        }
        if arguments.len() <= wanted {
            return self.enter(origin, at, wanted, arguments, goal);
        }
        self.enter(origin, at, wanted, arguments, Goal::Into(result));
        self.apply_each(result, at, &arguments[wanted..], goal);
    }

    pub fn application(&mut self, function: NodeId, arguments: &[NodeId], goal: Goal) {
        match self.checked.program[function] {
            Node::Function(callee) => self.call(callee, function, arguments, goal),
            // `(f a) b` is `f a b`, which is one call if the body of `f` is a lambda.
            Node::Call {
                callee,
                mention,
                arguments: ref first,
            } => {
                self.call(callee, mention, &[&first[..], arguments].concat(), goal);
            }
            _ => {
                let at = self.top;
                let function = self.operand_before(function, arguments[0]);
                self.apply_each(function, at, arguments, goal);
            }
        }
    }

    /// Applies a function value to one argument at a time, using the registers from `at` on.
    fn apply_each(&mut self, mut function: Place, at: u32, arguments: &[NodeId], goal: Goal) {
        let result = Place::register(at);
        for (index, &argument) in arguments.iter().enumerate() {
            self.top = at + u32::from(function == result);
            if self.rules.mode == Mode::Untyped
                && !matches!(self.checked.program[argument], Node::Literal(_))
            {
                self.emit(Op::ExpectFunction(function));
            }
            let argument = self.last_operand(argument);
            self.trace_with(Point::Invoke, [function, argument]);
            let is_last = index + 1 == arguments.len();
            self.apply(
                function,
                argument,
                at,
                if is_last { goal } else { Goal::Into(result) },
            );
            function = result;
        }
    }

    /// Calls a known function of `wanted` parameters. With too few arguments, it builds a closure
    /// (a partial application). Any hidden argument is already at `at`.
    fn enter(&mut self, origin: Origin, at: u32, wanted: usize, arguments: &[NodeId], goal: Goal) {
        let function = self
            .compiler
            .declare(origin, (self.top - at) as usize + wanted);
        // An error in the library is reported at this call, so it must not be a tail call.
        let enters_library =
            self.compiler.code.functions[function as usize].is_in_library && !self.is_in_library();
        if goal == Goal::Return && !enters_library && arguments.len() == wanted {
            return self.tail_call(function, at, arguments);
        }
        for &argument in arguments.iter().take(wanted) {
            self.push(argument);
        }
        let count = self.top - at;
        self.emit(if arguments.len() < wanted {
            Op::Close {
                function,
                at,
                count,
            }
        } else {
            Op::Call {
                function,
                entry: self.compiler.code.functions[function as usize].entry,
                at,
                count,
            }
        });
        self.deliver(Operand::Place(Place::register(at)), goal);
    }

    /// Emits a tail call. An argument is computed straight into its parameter's register, if no
    /// later argument reads the old value there.
    fn tail_call(&mut self, function: u32, at: u32, mut arguments: &[NodeId]) {
        let has_hidden_argument = self.top > at;
        let mut placed = 0;
        while let [argument, later @ ..] = arguments
            && !has_hidden_argument
            && placed < at.min(MOST_PLACED)
            && later.iter().all(|&id| self.ignores(id, placed, 3))
        {
            self.expr(*argument, Goal::Into(Place::register(placed)));
            placed += 1;
            arguments = later;
        }
        for &argument in arguments {
            self.push(argument);
        }
        self.emit(Op::TailCall {
            function,
            entry: self.compiler.code.functions[function as usize].entry,
            placed,
            at,
            count: self.top - at,
        });
    }

    /// Whether `id` surely neither reads `register` nor jumps. It looks only `depth` levels down.
    fn ignores(&self, id: NodeId, register: u32, depth: u32) -> bool {
        match self.checked.program[id] {
            Node::Literal(_) => true,
            Node::Variable(binder) => {
                self.look_up(Name::Variable(binder)).register() != Some(register)
            }
            Node::Builtin { ref arguments, .. } if depth > 0 => {
                let mut parts = arguments.iter();
                parts.all(|&part| self.ignores(part, register, depth - 1))
            }
            _ => false,
        }
    }

    pub fn apply(&mut self, function: Place, argument: Place, at: u32, goal: Goal) {
        let frame = match goal {
            Goal::Return if self.is_in_library() => CallerFrame::Dropped,
            Goal::Return => CallerFrame::KeptForLibrary,
            _ => CallerFrame::Kept,
        };
        self.emit(Op::Apply {
            frame,
            function,
            argument,
            at,
        });
        self.deliver(Operand::Place(Place::register(at)), goal);
    }

    pub fn builtin(&mut self, builtin: Builtin, arguments: &[NodeId], goal: Goal) {
        let cell = match builtin {
            Builtin::Callcc | Builtin::Shift => {
                return self.pass_continuation(builtin, arguments[0], goal);
            }
            Builtin::Reset => return self.reset(arguments[0], goal),
            Builtin::Pi => return self.value(Value::from(std::f64::consts::PI), goal),
            Builtin::Pause => {
                self.expr(arguments[0], Goal::Discard);
                return self.emit_effect(Effect::Pause, self.top, goal);
            }
            Builtin::Get if let Some(slot) = self.slot_named_by(arguments[0]) => {
                return self.deliver(Operand::Place(Place::slot(slot)), goal);
            }
            Builtin::Set => self.slot_named_by(arguments[0]),
            _ => cell_slot(builtin),
        };
        if let Some(slot) = cell {
            self.expr(
                arguments[arguments.len() - 1],
                Goal::Into(Place::slot(slot)),
            );
            return self.value(Value::Unit, goal);
        }
        let [left, right] = self.operands(arguments);
        self.produce(goal, |to| {
            Op::builtin(builtin, Operands { to, left, right })
        });
    }

    /// The places of up to two operands, for the very next instruction. A place that is left over
    /// is a valid one, whose value is ignored.
    pub fn operands(&mut self, operands: &[NodeId]) -> [Place; 2] {
        match *operands {
            [] => [Place::slot(0); 2],
            [left, right] => [self.operand_before(left, right), self.last_operand(right)],
            [only, ..] => [self.last_operand(only); 2],
        }
    }

    /// The place of the operand `id`, when `next` is computed before the place is read. In
    /// `get r + f ()`, the value of `r` must be copied first, since `f` may set `r`.
    fn operand_before(&mut self, id: NodeId, next: NodeId) -> Place {
        if self.is_harmless(next, 4) {
            self.last_operand(id)
        } else {
            self.operand(id)
        }
    }

    /// A place that holds the value of `id`. It may be a reference's own slot, so the place must be
    /// read before anything can write to a reference.
    pub fn last_operand(&mut self, id: NodeId) -> Place {
        self.cell_read_by(id).unwrap_or_else(|| self.operand(id))
    }

    /// Whether `id` surely writes to no reference. It looks only `depth` levels down.
    fn is_harmless(&self, id: NodeId, depth: u32) -> bool {
        match self.checked.program[id] {
            Node::Literal(_) | Node::Variable(_) => true,
            Node::Builtin {
                ref arguments,
                position: Position::Infix,
                ..
            } => {
                depth > 0
                    && arguments
                        .iter()
                        .all(|&part| self.is_harmless(part, depth - 1))
            }
            _ => self.cell_read_by(id).is_some(),
        }
    }

    /// The slot of the reference that `id` names directly: `xP`, `yP` or a declared reference.
    pub fn slot_named_by(&self, id: NodeId) -> Option<u32> {
        match self.checked.program[id] {
            Node::Builtin {
                builtin: builtin @ (Builtin::XP | Builtin::YP),
                ..
            } => cell_slot(builtin),
            Node::Global(binder) => self.compiler.references.get(&binder).copied(),
            _ => None,
        }
    }

    /// The slot that `id` reads, if `id` is only a read such as `get xP`. Always `None` in a traced
    /// run, where each read needs an instruction to report it.
    pub fn cell_read_by(&self, id: NodeId) -> Option<Place> {
        if self.rules.is_traced {
            return None;
        }
        let slot = match self.checked.program[id] {
            Node::Builtin {
                builtin: builtin @ (Builtin::GetX | Builtin::GetY),
                ..
            } => cell_slot(builtin),
            Node::Builtin {
                builtin: Builtin::Get,
                ref arguments,
                ..
            } => self.slot_named_by(arguments[0]),
            _ => None,
        };
        slot.map(Place::slot)
    }
}

/// The slot of `xP` or `yP`, if the builtin is about one of them.
fn cell_slot(builtin: Builtin) -> Option<u32> {
    builtin.cell().map(|cell| cell as u32)
}
