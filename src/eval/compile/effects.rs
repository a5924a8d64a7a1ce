//! Effects as events for the layers to handle, for a dialect whose order of layers the machine lacks.
//!
//! The machine stops at each `Op::Effect`, and the layers in `eval::layered` act as the handler.
//!
//! A branch of `amb`, or the body of a `callcc`, is code in the same function. The layers get it as
//! a continuation that starts there and has no caller. Jumps capture their continuations where
//! `comp/stack_jumps.rs` does, since a layer may undo what has happened since the capture.

use super::body::{Body, Goal};
use super::captures::Name;
use super::tables::{Operand, Origin};
use crate::core::{BranchKind, DynamicId, ExitId, JumpKind, Node, NodeId, Segment};
use crate::eval::code::{Effect, Op, Operands, Place};
use crate::eval::rules::Route;
use crate::eval::value::Value;
use crate::layers::builtin::Builtin;

impl Body<'_> {
    /// Compiles `id` if the layers must handle it. Tells whether it did so.
    pub fn compile_as_effect(&mut self, id: NodeId, goal: Goal) -> bool {
        let program = &self.checked.program;
        match program[id] {
            Node::Branch {
                kind,
                first,
                second,
            } => {
                let effect = match kind {
                    BranchKind::Try if self.rules.catching.route == Route::Unwind => Effect::Catch,
                    BranchKind::Try | BranchKind::Amb => Effect::Amb,
                    BranchKind::Par => Effect::Par,
                };
                self.effect_with_branches(effect, self.top, &[first, second], goal);
            }
            Node::Elet { name, value, body } => {
                let at = self.top;
                self.push_dynamic(name);
                self.effect_with_branches(Effect::Elet, at, &[value, body], goal);
            }
            Node::Evar { name } => {
                let at = self.top;
                self.push_dynamic(name);
                self.emit_effect(Effect::Evar, at, goal);
            }
            Node::While {
                condition,
                body,
                exit,
            } if program.exits[exit].continues_in_condition => {
                self.loop_inside_capture(exit, condition, body, goal);
            }
            Node::Labelled { ref segments, exit } => self.block(exit, segments, goal),
            Node::Jump { kind, exit } => self.jump_through_layers(kind, exit),
            _ => return false,
        }
        true
    }

    /// Emits an `Op::Effect` for `effect`, whose operands are in the registers from `at` on.
    pub fn emit_effect(&mut self, effect: Effect, at: u32, goal: Goal) {
        self.emit(Op::Effect {
            effect,
            is_tail: goal == Goal::Return,
            at,
            count: self.top - at,
        });
        self.deliver(Operand::Place(Place::register(at)), goal);
    }

    fn push_dynamic(&mut self, name: DynamicId) {
        let spelling = self.checked.program.dynamics[name].chars().map(u32::from);
        self.value(Value::string(spelling), Goal::Into(self.first_free()));
        self.claim();
    }

    pub fn effect_with_branches(
        &mut self,
        effect: Effect,
        at: u32,
        branches: &[NodeId],
        goal: Goal,
    ) {
        self.with_bodies(effect, at, branches.len(), goal, |body, index| {
            body.expr(branches[index], Goal::Return);
        });
    }

    /// Emits an effect whose last `count` operands are computations. `compile` emits
    /// the code of each computation, which finds its argument in the first free register.
    pub fn with_bodies(
        &mut self,
        effect: Effect,
        at: u32,
        count: usize,
        goal: Goal,
        mut compile: impl FnMut(&mut Self, usize),
    ) {
        let starts: Vec<_> = (0..count).map(|_| self.label()).collect();
        let end = self.label();
        for start in &starts {
            let to = self.claim();
            self.emit(Op::Detach {
                to,
                at,
                target: start.0,
            });
        }
        self.emit_effect(effect, at, goal);
        if goal != Goal::Return {
            self.emit(Op::Jump { target: end.0 });
        }
        for (index, start) in starts.into_iter().enumerate() {
            self.top = at;
            self.mark(start);
            compile(self, index);
        }
        self.top = at;
        self.mark(end);
    }

    /// Compiles a `callcc` or a `shift` for the layers. `inside` gets the place of the captured
    /// continuation, wrapped as a function.
    pub fn with_continuation(
        &mut self,
        effect: Effect,
        goal: Goal,
        inside: impl FnOnce(&mut Self, Place, Goal),
    ) {
        let mut inside = Some(inside);
        self.with_bodies(effect, self.top, 1, goal, |body, _| {
            let function = body.compiler.declare(Origin::Invoke, 2);
            body.emit(Op::Close {
                function,
                at: body.top,
                count: 1,
            });
            let continuation = body.claim();
            if let Some(inside) = inside.take() {
                inside(body, continuation, Goal::Return);
            }
        });
    }

    /// Emits `Origin::Invoke`, which applies the continuation in register 0 to register 1.
    pub fn invoke(&mut self) {
        self.top = 2;
        self.emit_effect(Effect::Invoke, 0, Goal::Return);
    }

    /// Compiles a whole loop. With layers, a loop that has a `break` goes inside a `callcc`.
    pub fn breakable(&mut self, exit: ExitId, goal: Goal, whole: impl FnOnce(&mut Self, Goal)) {
        let jumps = self.checked.program.exits[exit];
        if !self.rules.is_layered || !jumps.is_used {
            return whole(self, goal);
        }
        if !jumps.breaks {
            let nothing = self.compiler.constant(Value::Unit);
            let nothing = self.place(nothing);
            self.bind_exit(exit, nothing, nothing);
            return whole(self, goal);
        }
        self.capturing(goal, |body, leave, goal| {
            body.bind_exit(exit, leave, leave);
            whole(body, goal);
        });
    }

    /// Compiles one iteration. With layers, it goes inside a `callcc` if the loop has a `continue`.
    pub fn continuable(&mut self, exit: ExitId, goal: Goal, round: impl FnOnce(&mut Self, Goal)) {
        if !self.rules.is_layered || !self.checked.program.exits[exit].continues {
            return round(self, goal);
        }
        let outer = self.look_up(Name::Exit(exit));
        self.capturing(goal, |body, skip, goal| {
            let leave = body.part_of_exit(exit, Builtin::Fst);
            body.bind_exit(exit, leave, skip);
            round(body, goal);
        });
        self.scope.insert(Name::Exit(exit), outer);
    }

    /// Compiles a `while` that has a `continue` in its condition. The condition goes inside the
    /// iteration's `callcc`, and each iteration gives a `Bool` that says whether to repeat.
    fn loop_inside_capture(
        &mut self,
        exit: ExitId,
        condition: NodeId,
        statement: NodeId,
        goal: Goal,
    ) {
        self.breakable(exit, goal, |body, goal| {
            let round = body.label();
            let repeats = body.first_free();
            body.mark(round);
            body.continuable(exit, Goal::Into(repeats), |body, goal| {
                let stop = body.label();
                body.jump_if(false, condition, stop);
                body.expr(statement, Goal::Discard);
                body.value(Value::True, goal);
                body.mark(stop);
                body.value(Value::False, goal);
            });
            body.emit(Op::JumpIf {
                when: true,
                condition: repeats,
                target: round.0,
            });
            body.value(Value::Unit, goal);
        });
    }

    /// Compiles a block with labels. A `callcc` gives the pair `(k, 0)`: its own continuation, and
    /// the segment to start at. A `goto` to segment `n` calls `k (k, n)`.
    fn block(&mut self, exit: ExitId, segments: &[Segment], goal: Goal) {
        self.capturing(Goal::Into(self.first_free()), |body, goto, goal| {
            body.entry(goto, 0, goal)
        });
        self.bind_next(Name::Exit(exit));
        let number = self.part_of_exit(exit, Builtin::Snd);
        let labels: Vec<_> = segments.iter().map(|_| self.label()).collect();
        self.dispatch(number, 0, &labels);
        self.segments(segments, &labels, goal);
    }

    fn entry(&mut self, goto: Place, segment: usize, goal: Goal) {
        let number = self.compiler.constant(Value::Int(segment as i64));
        let right = self.place(number);
        self.produce(goal, |to| {
            Op::builtin(
                Builtin::Pair,
                Operands {
                    to,
                    left: goto,
                    right,
                },
            )
        });
    }

    fn jump_through_layers(&mut self, kind: JumpKind, exit: ExitId) {
        let part = if kind == JumpKind::Continue {
            Builtin::Snd
        } else {
            Builtin::Fst
        };
        let continuation = self.part_of_exit(exit, part);
        let argument = self.claim();
        match kind {
            JumpKind::Break => self.value(Value::Unit, Goal::Into(argument)),
            JumpKind::Continue => self.value(Value::True, Goal::Into(argument)),
            JumpKind::Goto { segment } => self.entry(continuation, segment, Goal::Into(argument)),
        }
        self.apply(continuation, argument, self.top, Goal::Return);
    }

    /// Binds a loop's exit to a pair of continuations: `left` for `break`, `right` for `continue`.
    fn bind_exit(&mut self, exit: ExitId, left: Place, right: Place) {
        self.emit(Op::builtin(
            Builtin::Pair,
            Operands {
                to: self.first_free(),
                left,
                right,
            },
        ));
        self.bind_next(Name::Exit(exit));
    }

    fn part_of_exit(&mut self, exit: ExitId, part: Builtin) -> Place {
        let pair = self.place(self.look_up(Name::Exit(exit)));
        let to = self.claim();
        self.emit(Op::builtin(
            part,
            Operands {
                to,
                left: pair,
                right: pair,
            },
        ));
        to
    }
}
