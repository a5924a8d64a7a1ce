//! Loops, labels and jumps. `kst` follows the notes, which open up its representation. A stack
//! has only `callcc` to go by.

use super::Comp;
use crate::builtin::{Builtin, Operation};
use crate::core::{Exit, ExitId, JumpKind, NodeId, Segment, TypeId};
use crate::dialect::Named;
use crate::monadic::operations;
use crate::monadic::{Binding, BindingKind, Constant, Term, TermId, VariableId};

/// The variables that a jump uses.
pub enum Destination {
    /// `again` is `_while` in `kst` and `_continue` in a stack.
    Loop { leave: VariableId, again: VariableId, tells_to_repeat: bool },
    /// `exit` is `_end` in `kst` and `_goto` in a stack. Only the first segment may have no label.
    Block { exit: VariableId, labels: Vec<Option<VariableId>> },
}

impl Comp<'_> {
    fn is_kst(&self) -> bool {
        self.checked.dialect.is(Named::Kst)
    }

    /// Calls the function in a variable.
    pub(super) fn enter(&mut self, function: VariableId, argument: TermId) -> TermId {
        let function = self.variable(function);
        self.apply(function, &[argument])
    }

    /// `operation (\parameter -> body)`
    pub(super) fn capturing(
        &mut self,
        operation: &'static Operation,
        parameter: VariableId,
        body: TermId,
    ) -> TermId {
        let receiver = self.lambda(parameter, body);
        self.operate(operation, &[receiver])
    }

    pub(super) fn jump(&mut self, kind: JumpKind, form: ExitId, ty: TypeId) -> TermId {
        let (function, argument) = match (&self.destinations[&form], kind) {
            (&Destination::Block { exit, ref labels }, JumpKind::Goto { segment }) => {
                let label = labels[segment].unwrap_or(exit);
                if self.is_kst() {
                    (label, self.constant(Constant::Unit))
                } else {
                    (exit, self.variable(label))
                }
            }
            (&Destination::Loop { leave, again, .. }, JumpKind::Continue) if self.is_kst() => {
                (again, self.variable(leave))
            }
            (&Destination::Loop { again, tells_to_repeat, .. }, JumpKind::Continue) => {
                (again, self.constant(if tells_to_repeat { Constant::Bool(true) } else { Constant::Unit }))
            }
            (&(Destination::Loop { leave, .. } | Destination::Block { exit: leave, .. }), _) => {
                (leave, self.unit())
            }
        };
        let rest = self.enter(function, argument);
        self.operate_at(if self.is_kst() { &operations::ABORT_KST } else { &operations::ABORT }, ty, &[rest])
    }

    pub(super) fn while_loop(&mut self, id: ExitId, condition: NodeId, body: NodeId) -> TermId {
        let name = self.temporary("while", TypeId::NONE);
        match self.checked.program.exits[id] {
            jumps if !jumps.is_used => {
                let round = self.round([condition, body], |comp| comp.expr(body), |comp| comp.variable(name));
                self.plain_loop(name, round)
            }
            _ if self.is_kst() => self.kst_loop(id, name, condition, body),
            jumps => self.stack_loop(id, name, jumps, condition, body),
        }
    }

    /// `condition' >>= \_b -> if _b then body >>= \_ -> again else return ()`
    fn round(
        &mut self,
        [condition, statement]: [NodeId; 2],
        body: impl FnOnce(&mut Self) -> TermId,
        again: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        self.branch(condition, |comp| {
            let (body, again) = (body(comp), again(comp));
            (comp.dropping(body, comp.type_of(statement), again), comp.return_unit())
        })
    }

    /// `let _while = round in _while`
    fn plain_loop(&mut self, name: VariableId, round: TermId) -> TermId {
        let start = self.variable(name);
        self.let_rec(&[Binding { name, value: round, kind: BindingKind::Plain }], start)
    }

    /// `KST (\_break -> let KST _while = round in _while _break)`
    fn kst_loop(&mut self, id: ExitId, name: VariableId, condition: NodeId, body: NodeId) -> TermId {
        let leave = self.temporary("break", TypeId::NONE);
        self.destinations.insert(id, Destination::Loop { leave, again: name, tells_to_repeat: false });
        let again = |comp: &mut Self| {
            let inside = comp.variable(name);
            comp.operate(&operations::KST, &[inside])
        };
        let round = self.round([condition, body], |comp| comp.expr(body), again);
        let after = self.variable(leave);
        let start = self.enter(name, after);
        let body = self.let_rec(&[Binding { name, value: round, kind: BindingKind::InsideKst }], start);
        self.capturing(&operations::KST, leave, body)
    }

    /// `callcc (\_break -> ...)` around the loop, and `callcc (\_continue -> ...)` around its body.
    fn stack_loop(
        &mut self,
        id: ExitId,
        name: VariableId,
        jumps: Exit,
        condition: NodeId,
        body: NodeId,
    ) -> TermId {
        let callcc = Builtin::Callcc.operation();
        let [leave, again] = ["break", "continue"].map(|name| self.temporary(name, TypeId::NONE));
        self.destinations
            .insert(id, Destination::Loop { leave, again, tells_to_repeat: jumps.continues_in_condition });
        let run_then = |comp: &mut Self, result: Constant| {
            let (body, result) = (comp.expr(body), comp.constant(result));
            let result = comp.add(Term::Return { value: result });
            comp.then(body, result)
        };
        let round = if jumps.continues_in_condition {
            // The capture must cover the condition too, so each round tells whether another follows.
            let round = self.branch(condition, |comp| {
                let stop = comp.constant(Constant::Bool(false));
                (run_then(comp, Constant::Bool(true)), comp.add(Term::Return { value: stop }))
            });
            let (round, repeats) = (self.capturing(callcc, again, round), self.temporary("b", TypeId::NONE));
            let next = Term::If {
                condition: self.variable(repeats),
                yes: self.variable(name),
                no: self.return_unit(),
            };
            let next = self.add(next);
            self.bind(round, repeats, next)
        } else {
            let run = |comp: &mut Self| {
                if !jumps.continues {
                    return comp.expr(body);
                }
                let body = run_then(comp, Constant::Unit);
                comp.capturing(callcc, again, body)
            };
            self.round([condition, body], run, |comp| comp.variable(name))
        };
        let whole = self.plain_loop(name, round);
        if jumps.breaks { self.capturing(callcc, leave, whole) } else { whole }
    }

    /// In `kst`, `KST (\_end -> let l = \_ -> unKST s' (\_ -> m ()); m = \_ -> unKST t' _end in l ())`.
    /// In a stack, `block (\_goto -> let l = s' >>= \_ -> m; m = t' in l)`.
    pub(super) fn labelled(&mut self, id: ExitId, segments: &[Segment]) -> TermId {
        let exit = self.temporary(if self.is_kst() { "end" } else { "goto" }, TypeId::NONE);
        let labels: Vec<_> =
            segments.iter().map(|segment| segment.label.map(|label| self.declare(label))).collect();
        self.destinations.insert(id, Destination::Block { exit, labels: labels.clone() });
        let (mut bindings, mut start) = (Vec::new(), None);
        for (index, segment) in segments.iter().enumerate() {
            let mut value = self.segment(segment.body, labels.get(index + 1).copied().flatten(), exit);
            let Some(name) = labels[index] else {
                start = Some(value);
                continue;
            };
            if self.is_kst() {
                let dropped = self.temporary("", TypeId::NONE);
                value = self.lambda(dropped, value);
            }
            bindings.push(Binding { name, value, kind: BindingKind::Plain });
        }
        let start = start.unwrap_or_else(|| self.fall_into(bindings[0].name));
        let body = self.let_rec(&bindings, start);
        self.capturing(if self.is_kst() { &operations::KST } else { &operations::BLOCK }, exit, body)
    }

    fn segment(&mut self, body: NodeId, next: Option<VariableId>, exit: VariableId) -> TermId {
        let (body, next) = (self.expr(body), next.map(|label| self.fall_into(label)));
        if !self.is_kst() {
            return next.map_or(body, |next| self.then(body, next));
        }
        let dropped = self.temporary("", TypeId::NONE);
        let continuation = match next {
            Some(next) => self.lambda(dropped, next),
            None => self.variable(exit),
        };
        self.operate(&operations::UN_KST, &[body, continuation])
    }

    fn fall_into(&mut self, label: VariableId) -> TermId {
        if !self.is_kst() {
            return self.variable(label);
        }
        let unit = self.constant(Constant::Unit);
        self.enter(label, unit)
    }
}
