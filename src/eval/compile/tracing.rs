//! Instrumentation: the extra instructions by which a traced run reports its events.

use super::body::{Body, Goal, Opening};
use super::tables::Operand;
use crate::core::{BranchKind, JumpKind, Node, NodeId};
use crate::eval::code::{Op, Operands, Place};
use crate::eval::rules::Route;
use crate::eval::trace::{Point, Side};
use crate::eval::value::Value;
use crate::layers::builtin::Builtin;

impl Body<'_> {
    /// Reports `point`, if the run is traced.
    pub fn trace(&mut self, point: Point) {
        if self.rules.is_traced {
            self.trace_with(point, [Place::slot(0); 2]);
        }
    }

    pub fn trace_with(&mut self, point: Point, [left, right]: [Place; 2]) {
        if self.rules.is_traced {
            self.emit(Op::Trace { point, left, right });
        }
    }

    /// Compiles the main expression and reports its `Result`.
    pub fn traced_main(&mut self, main: NodeId, goal: Goal) {
        let result = self.push(main);
        self.trace_with(Point::Result, [result; 2]);
        self.deliver(Operand::Place(result), goal);
    }

    /// Compiles `id`, and reports its own effect. Its subexpressions report theirs separately.
    pub fn traced_form(&mut self, id: NodeId, goal: Goal) {
        if let Some(opening) = self.openings.remove(&id) {
            self.start_branch(id, opening);
        }
        match self.checked.program[id] {
            Node::Builtin {
                builtin,
                ref arguments,
                ..
            } => match builtin {
                Builtin::Pause => return self.traced_pause(id, goal),
                Builtin::Callcc => self.trace(Point::Capture),
                Builtin::Reset => self.trace(Point::Reset),
                Builtin::Shift => self.trace(Point::Shift),
                _ if is_watched(builtin) => return self.watched(builtin, arguments, goal),
                _ => {}
            },
            Node::Branch {
                kind,
                first,
                second,
            } => self.open_branches(kind, first, second),
            Node::Jump { kind, .. } => self.trace(match kind {
                JumpKind::Break => Point::Break,
                JumpKind::Continue => Point::Continue,
                JumpKind::Goto { .. } => Point::Goto,
            }),
            Node::Capture {
                builtin: Builtin::Shift,
                ..
            } => self.trace(Point::Shift),
            Node::Capture { .. } => self.trace(Point::Capture),
            Node::Reflect { ref arguments, .. } => self.trace_operation(id, arguments),
            Node::Elet { .. } => self.trace(Point::Elet),
            Node::Evar { .. } => self.trace(Point::Evar),
            _ => {}
        }
        self.form(id, goal);
    }

    fn start_branch(&mut self, id: NodeId, opening: Opening) {
        match (opening.point, &self.checked.program[id]) {
            (Point::Choose(side), Node::Variable(_)) => {
                let item = self.operand(id);
                self.trace_with(Point::ChooseItem(side), [opening.outer_choice, item]);
            }
            (point, _) => self.trace_with(point, [opening.outer_choice; 2]),
        }
    }

    fn trace_operation(&mut self, id: NodeId, arguments: &[NodeId]) {
        let top = self.top;
        let name = self.checked.program.name_of(self.instance.definition);
        self.value(
            Value::string(name.chars().map(u32::from)),
            Goal::Into(self.first_free()),
        );
        let name = self.claim();
        self.list(id, arguments, Goal::Into(self.first_free()));
        self.trace_with(Point::Operation, [name, Place::register(top + 1)]);
        self.top = top;
    }

    fn traced_pause(&mut self, id: NodeId, goal: Goal) {
        self.trace(Point::Pause);
        self.form(id, Goal::Discard);
        self.trace(Point::Resume);
        self.value(Value::Unit, goal);
    }

    /// Prepares the first event of each branch. The current choice is saved in a register, since a
    /// branch may start much later, after other choices.
    fn open_branches(&mut self, kind: BranchKind, first: NodeId, second: NodeId) {
        let outer_choice = self.claim();
        self.trace_with(Point::Branching, [outer_choice; 2]);
        let sides = [Side::First, Side::Second];
        let points = match kind {
            BranchKind::Try if self.rules.catching.route == Route::Unwind => {
                [Point::Try, Point::Catch]
            }
            BranchKind::Try | BranchKind::Amb => sides.map(Point::Choose),
            BranchKind::Par => sides.map(Point::Thread),
        };
        for (branch, point) in [first, second].into_iter().zip(points) {
            self.openings.insert(
                branch,
                Opening {
                    point,
                    outer_choice,
                },
            );
        }
    }

    /// Compiles a builtin whose effect is reported. `getX` is reported as `get xP`, and so on.
    fn watched(&mut self, builtin: Builtin, arguments: &[NodeId], goal: Goal) {
        let mut places = Vec::new();
        if let Some(cell) = builtin.cell() {
            let reference = self.compiler.constant(Value::Reference(cell as usize));
            places.push(self.place(reference));
        }
        for &argument in arguments {
            places.push(self.operand(argument));
        }
        let builtin = match builtin {
            Builtin::GetX | Builtin::GetY => Builtin::Get,
            Builtin::SetX | Builtin::SetY => Builtin::Set,
            other => other,
        };
        let left = places[0];
        let right = places[places.len() - 1];
        self.produce(goal, |to| Op::Watched {
            builtin,
            operands: Operands { to, left, right },
        });
    }
}

/// Whether a builtin needs `Op::Watched`. The machine reports `throw` and `fail` by itself.
fn is_watched(builtin: Builtin) -> bool {
    use Builtin::*;
    matches!(
        builtin,
        NewRef
            | Get
            | GetX
            | GetY
            | Set
            | SetX
            | SetY
            | Write
            | WriteStr
            | Tell
            | ReadChar
            | ReadLine
            | ReadInt
            | ReadRest
            | Eof
            | Unify
    )
}
