//! Functions and builtins: making them, and calling them.

use super::body::{Body, Goal};
use super::captures::{Name, uncurried};
use super::{Operand, Origin};
use crate::builtin::Builtin;
use crate::eval::code::{Op, Operands, Place, RECORD};
use crate::eval::value::Value;
use crate::syntax::ast::{BinderId, Expr, ExprId, Function};

impl<'a> Body<'_, 'a> {
    /// Whether `binder` names code, which is found without a register.
    pub fn is_named(&self, binder: BinderId) -> bool {
        self.checked.program.definition_index(binder).is_some()
            || self.compiler.captures.homes.contains_key(&binder)
    }

    /// The definition of a name for which `is_named` holds, and its `let` if it is local.
    pub fn named(&self, binder: BinderId) -> (&'a Function, Option<ExprId>) {
        let program = &self.checked.program;
        match self.compiler.captures.homes.get(&binder).map(|&(form, index)| (&program[form], form, index)) {
            Some((Expr::Functions(functions, _), form, index)) => (&functions[index], Some(form)),
            _ if let Some(index) = program.definition_index(binder) => {
                (&program.definitions[index].function, None)
            }
            _ => unreachable!("the name is that of a variable"),
        }
    }

    pub fn lambda(&mut self, id: ExprId, goal: Goal) {
        let (at, captured) = (self.top, self.compiler.captures.names(id));
        let arity = captured.len() + uncurried(&self.checked.program, &[], id).0.len();
        let function = self.compiler.declare(Origin::Lambda(id, self.instance.clone()), arity);
        captured.into_iter().for_each(|name| self.push_name(name));
        self.emit(Op::Close { function, at, count: self.top - at });
        self.deliver(Operand::Place(Place::register(at)), goal);
    }

    /// Gathers what the functions of a `let` capture. Each takes it as a hidden first argument.
    pub fn share(&mut self, form: ExprId) {
        let (at, captured) = (self.top, self.compiler.captures.names(form));
        if captured.is_empty() {
            let nothing = self.compiler.constant(Value::Unit);
            self.scope.insert(Name::Form(form), nothing);
            return;
        }
        captured.into_iter().for_each(|name| self.push_name(name));
        self.emit(Op::Close { function: RECORD, at, count: self.top - at });
        self.top = at;
        self.bind_next(Name::Form(form));
    }

    pub fn call(&mut self, callee: ExprId, arguments: &[ExprId], goal: Goal) {
        let (program, at) = (&self.checked.program, self.top);
        let result = Place::register(at);
        let goal_after = |taken: usize| if taken >= arguments.len() { goal } else { Goal::Into(result) };
        let (mut function, taken) = match program[callee] {
            _ if let Some(operand) = self.ready(callee) => (self.place(operand), 0),
            Expr::Builtin(builtin) if builtin.arity() == 0 => (self.push(callee), 0),
            Expr::Builtin(builtin) if builtin.arity() <= arguments.len() => {
                self.builtin(builtin, &arguments[..builtin.arity()], goal_after(builtin.arity()));
                (result, builtin.arity())
            }
            Expr::Builtin(builtin) => {
                self.enter(Origin::Builtin(builtin, callee), at, builtin.arity(), arguments, goal);
                return;
            }
            Expr::Variable(binder) => {
                let (function, group) = self.named(binder);
                let wanted = uncurried(program, &function.parameters, function.body).0.len();
                let origin = Origin::Named(binder, self.instance.at_mention(self.checked, function, callee));
                group.into_iter().for_each(|group| self.push_name(Name::Form(group)));
                self.enter(origin, at, wanted, arguments, goal_after(wanted));
                (result, wanted)
            }
            _ => (self.push(callee), 0),
        };
        for (index, &argument) in arguments.iter().enumerate().skip(taken) {
            self.top = at + u32::from(function == result);
            if self.checked.is_untyped() && !matches!(program[argument], Expr::Literal(_)) {
                self.emit(Op::ExpectFunction(function));
            }
            let argument = self.last_operand(argument);
            self.apply(function, argument, at, goal_after(index + 1));
            function = result;
        }
    }

    /// Calls a known function with the arguments that it wants, or holds them if there are too few.
    /// Any hidden argument is already at `at`.
    fn enter(&mut self, origin: Origin, at: u32, wanted: usize, arguments: &[ExprId], goal: Goal) {
        let function = self.compiler.declare(origin, (self.top - at) as usize + wanted);
        arguments.iter().take(wanted).for_each(|&argument| _ = self.push(argument));
        let count = self.top - at;
        match goal {
            _ if arguments.len() < wanted => self.emit(Op::Close { function, at, count }),
            Goal::Return => return self.emit(Op::TailCall { function, at, count }),
            _ => self.emit(Op::Call { function, at, count }),
        }
        self.deliver(Operand::Place(Place::register(at)), goal);
    }

    pub fn apply(&mut self, function: Place, argument: Place, at: u32, goal: Goal) {
        self.emit(Op::Apply { is_tail: goal == Goal::Return, function, argument, at });
        self.deliver(Operand::Place(Place::register(at)), goal);
    }

    pub fn builtin(&mut self, builtin: Builtin, arguments: &[ExprId], goal: Goal) {
        let cell = match builtin {
            Builtin::Callcc => return self.callcc(arguments[0], goal),
            Builtin::Get if let Some(slot) = self.slot_named_by(arguments[0]) => {
                return self.deliver(Operand::Place(Place::slot(slot)), goal);
            }
            Builtin::Set => self.slot_named_by(arguments[0]),
            _ => cell_slot(builtin),
        };
        if let Some(slot) = cell {
            self.expr(arguments[arguments.len() - 1], Goal::Into(Place::slot(slot)));
            return self.value(Value::Unit, goal);
        }
        let [left, right] = self.operands(arguments);
        self.produce(goal, |to| Op::builtin(builtin, Operands { to, left, right }));
    }

    pub fn builtin_as_function(&mut self, builtin: Builtin, mention: ExprId) {
        (self.top, self.span) = (builtin.arity() as u32, self.checked.program.span(mention));
        let [left, right] = [0, self.top - 1].map(Place::register);
        if builtin == Builtin::Callcc {
            self.capturing(Goal::Return, |body, continuation, goal| {
                body.apply(left, continuation, body.top, goal)
            });
        } else if let Some(slot) = cell_slot(builtin) {
            self.emit(Op::Move { to: Place::slot(slot), from: left });
            self.value(Value::Unit, Goal::Return);
        } else {
            self.produce(Goal::Return, |to| Op::builtin(builtin, Operands { to, left, right }));
        }
    }

    /// The places of one or two operands, for the very next instruction.
    pub fn operands(&mut self, operands: &[ExprId]) -> [Place; 2] {
        let &[left, right] = operands else { return [self.last_operand(operands[0]); 2] };
        let left = if self.is_harmless(right, 4) { self.last_operand(left) } else { self.operand(left) };
        [left, self.last_operand(right)]
    }

    /// Like `operand`, where nothing can write to a reference before the place is read.
    pub fn last_operand(&mut self, id: ExprId) -> Place {
        self.cell_read_by(id).unwrap_or_else(|| self.operand(id))
    }

    /// Whether a look `depth` deep shows that `id` writes to no reference.
    fn is_harmless(&self, id: ExprId, depth: u32) -> bool {
        match self.checked.program[id] {
            Expr::Literal(_) => true,
            Expr::Variable(binder) => !self.is_named(binder),
            Expr::Binary(_, left, right) => {
                depth > 0 && [left, right].iter().all(|&part| self.is_harmless(part, depth - 1))
            }
            _ => self.cell_read_by(id).is_some(),
        }
    }

    /// The slot of the reference that `id` plainly is.
    pub fn slot_named_by(&self, id: ExprId) -> Option<u32> {
        match self.checked.program[id] {
            Expr::Builtin(builtin @ (Builtin::XP | Builtin::YP)) => cell_slot(builtin),
            Expr::Variable(binder) => self.compiler.references.get(&binder).copied(),
            _ => None,
        }
    }

    /// The reference that `id` reads, if that is all it does.
    pub fn cell_read_by(&self, id: ExprId) -> Option<Place> {
        let program = &self.checked.program;
        let slot = match &program[id] {
            Expr::Builtin(builtin @ (Builtin::GetX | Builtin::GetY)) => cell_slot(*builtin),
            Expr::Apply(function, arguments) => match (&program[*function], &**arguments) {
                (Expr::Builtin(Builtin::Get), &[reference]) => self.slot_named_by(reference),
                _ => None,
            },
            _ => None,
        };
        slot.map(Place::slot)
    }
}

/// The slot of `xP` or `yP`, if the builtin is about one of them.
fn cell_slot(builtin: Builtin) -> Option<u32> {
    builtin.cell().map(|cell| cell as u32)
}
