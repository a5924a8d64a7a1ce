//! What a builtin does once it has its arguments.

use super::Comp;
use crate::builtin::{Builtin, Cell, Operation, Shape};
use crate::core::TypeId;
use crate::dialect::Layer;
use crate::monadic::operations;
use crate::monadic::{Constant, Tag, Term, TermId, VariableId};

impl Comp<'_> {
    /// The computation of `builtin`, whose result has the type `ty`.
    pub(super) fn perform(&mut self, builtin: Builtin, arguments: &[VariableId], ty: TypeId) -> TermId {
        let dialect = &self.checked.dialect;
        let operation = match builtin {
            Builtin::Throw => return self.raise(dialect.catching_layer(), arguments[0], ty),
            Builtin::Fail => return self.raise(dialect.failing_layer(), arguments[0], ty),
            _ => operations::checked(builtin)
                .filter(|_| self.checked.is_untyped())
                .unwrap_or(builtin.operation()),
        };
        let tag = |index: usize| tag_of(&operation.parameters[index]).filter(|&tag| tag != Tag::Unit);
        let finish = |comp: &mut Self, values: &[VariableId]| comp.operation(builtin, operation, values, ty);
        match *arguments {
            [a] => self.opening(tag(0), a, |comp, a| finish(comp, &[a])),
            [a, b] => {
                self.opening(tag(0), a, |comp, a| comp.opening(tag(1), b, |comp, b| finish(comp, &[a, b])))
            }
            _ => finish(self, arguments),
        }
    }

    fn opening(
        &mut self,
        tag: Option<Tag>,
        value: VariableId,
        rest: impl FnOnce(&mut Self, VariableId) -> TermId,
    ) -> TermId {
        match tag {
            Some(tag) => self.unwrapping(tag, value, rest),
            None => rest(self, value),
        }
    }

    fn operation(
        &mut self,
        builtin: Builtin,
        operation: &'static Operation,
        values: &[VariableId],
        ty: TypeId,
    ) -> TermId {
        if builtin == Builtin::Callcc {
            return self.callcc(values[0]);
        }
        // Haskell needs no `()` to delay an effect, and `getX` is `get xP`.
        let cell = builtin.cell().filter(|_| operation.is_monadic);
        let cell = cell.map(|cell| {
            self.operate(if cell == Cell::X { Builtin::XP } else { Builtin::YP }.operation(), &[])
        });
        let given = values.iter().zip(operation.parameters).filter(|(_, shape)| **shape != Shape::Unit);
        let operands: Vec<TermId> =
            cell.into_iter().chain(given.map(|(&value, _)| self.variable(value))).collect();
        let call = match builtin {
            Builtin::Pair => {
                let parts = self.target.add_operands(&operands);
                self.add(Term::Tuple { parts })
            }
            Builtin::GetX | Builtin::GetY => self.operate(Builtin::Get.operation(), &operands),
            Builtin::SetX | Builtin::SetY => self.operate(Builtin::Set.operation(), &operands),
            _ => self.operate(operation, &operands),
        };
        let computation = self.result(operation, call);
        if !builtin.is_division() || !self.checked.dialect.can_fail() {
            return computation;
        }
        let comparands = [self.variable(values[1]), self.constant(Constant::Zero)];
        let is_zero = self.operate(Builtin::Equal.operation(), &comparands);
        let failure = if self.checked.dialect.has_messages() {
            let message = self.constant(Constant::DivisionMessage);
            self.operate(Builtin::Throw.operation(), &[message])
        } else {
            self.operate_at(&operations::MZERO, ty, &[])
        };
        self.add(Term::If { condition: is_zero, yes: failure, no: computation })
    }

    /// The computation that gives the result of `call` as a Util value.
    fn result(&mut self, operation: &Operation, call: TermId) -> TermId {
        let tag = tag_of(&operation.result).filter(|_| self.checked.is_untyped());
        match (tag, operation.is_monadic) {
            (None, true) => call,
            (None, false) => self.add(Term::Return { value: call }),
            (Some(Tag::Unit), true) => {
                let unit = self.return_unit();
                self.then(call, unit)
            }
            (Some(tag), true) => {
                let result = self.temporary(if tag == Tag::Bool { "b" } else { "v" }, TypeId::NONE);
                let value = self.variable(result);
                let value = self.wrap(tag, value);
                let rest = self.add(Term::Return { value });
                self.bind(call, result, rest)
            }
            (Some(tag), false) => {
                let value = self.wrap(tag, call);
                self.add(Term::Return { value })
            }
        }
    }

    fn raise(&mut self, layer: Layer, value: VariableId, ty: TypeId) -> TermId {
        if !self.checked.dialect.keeps_message(layer) {
            return self.operate_at(&operations::MZERO, ty, &[]);
        }
        self.unwrapping(Tag::Message, value, |comp, message| {
            let message = comp.variable(message);
            comp.operate_at(Builtin::Throw.operation(), ty, &[message])
        })
    }

    /// The runtime's `callcc` takes and gives Haskell functions of values. Where Util's functions
    /// are something else, the continuation is dressed as one.
    fn callcc(&mut self, function: VariableId) -> TermId {
        let mut receiver = self.variable(function);
        if self.checked.is_untyped() {
            let continuation = self.temporary("k", TypeId::NONE);
            let argument = self.variable(continuation);
            let argument = self.wrap(Tag::Function, argument);
            let call = self.apply(receiver, &[argument]);
            receiver = self.lambda(continuation, call);
        }
        self.operate(Builtin::Callcc.operation(), &[receiver])
    }
}

/// The kind of untyped value that has this shape. Any value fits a type variable.
fn tag_of(shape: &Shape) -> Option<Tag> {
    Some(match shape {
        Shape::Integer => Tag::Integer,
        Shape::Double => Tag::Double,
        Shape::Bool => Tag::Bool,
        Shape::Char => Tag::Char,
        Shape::Unit => Tag::Unit,
        Shape::Term => Tag::Term,
        Shape::List(Shape::Char) => Tag::String,
        Shape::List(_) => Tag::List,
        Shape::Pair(..) => Tag::Pair,
        Shape::Function(..) => Tag::Function,
        Shape::Reference(_) => Tag::Reference,
        Shape::A | Shape::B | Shape::Computation(_) | Shape::Arrow(..) | Shape::Rest => return None,
    })
}
