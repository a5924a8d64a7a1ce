//! What a builtin does once it has its arguments.

use super::Comp;
use crate::core::TypeId;
use crate::layers::Layer;
use crate::layers::builtin::{Builtin, Shape};
use crate::monadic::{Constant, Term, TermId, VariableId, operations};

impl Comp<'_> {
    /// The computation that applies `builtin` to evaluated arguments, and gives a `ty`.
    pub(super) fn perform(
        &mut self,
        builtin: Builtin,
        arguments: &[VariableId],
        ty: TypeId,
    ) -> TermId {
        let dialect = self.dialect;
        match builtin {
            Builtin::Throw => self.raise(dialect.catching_layer(), arguments[0], ty),
            Builtin::Fail => self.raise(dialect.failing_layer(), arguments[0], ty),
            Builtin::Error => {
                let message = self.mentions(arguments);
                self.operate_at(builtin.operation(), ty, &message)
            }
            Builtin::GetX => self.on_cell(Builtin::Get, Builtin::XP, arguments),
            Builtin::GetY => self.on_cell(Builtin::Get, Builtin::YP, arguments),
            Builtin::SetX => self.on_cell(Builtin::Set, Builtin::XP, arguments),
            Builtin::SetY => self.on_cell(Builtin::Set, Builtin::YP, arguments),
            // An untyped program calls `writeValue`, which itself obeys `--unescaped`.
            Builtin::Write if self.checked.is_unescaped && !self.checked.is_untyped() => {
                let value = self.mentions(arguments);
                self.operate(&operations::WRITE_UNESCAPED, &value)
            }
            Builtin::Pair => {
                let parts = self.mentions(arguments);
                let pair = self.tuple_of(&parts);
                self.returning(pair)
            }
            _ if builtin.is_division() && dialect.can_fail() => {
                self.division(builtin, arguments, ty)
            }
            _ => self.counterpart(builtin, arguments),
        }
    }

    /// `write _x` for a builtin with an effect, and `return (not _x)` for one without.
    fn counterpart(&mut self, builtin: Builtin, arguments: &[VariableId]) -> TermId {
        let operation = builtin.operation();
        let mut operands = Vec::with_capacity(arguments.len());
        for (&argument, shape) in arguments.iter().zip(operation.parameters) {
            // Util's `()` argument only delays the effect, which Haskell does not need.
            if *shape != Shape::Unit {
                operands.push(self.variable(argument));
            }
        }
        let call = self.operate(operation, &operands);
        if operation.is_monadic {
            call
        } else {
            self.returning(call)
        }
    }

    /// `getX` is `get xP`, and `setX a` is `set xP a`.
    fn on_cell(&mut self, access: Builtin, cell: Builtin, arguments: &[VariableId]) -> TermId {
        let mut operands = vec![self.operate(cell.operation(), &[])];
        operands.extend(self.mentions(arguments));
        self.operate(access.operation(), &operands)
    }

    /// `throw _x`, or `mzero` where errors have no message.
    fn raise(&mut self, layer: Layer, message: VariableId, ty: TypeId) -> TermId {
        if !self.dialect.keeps_message(layer) {
            return self.operate_at(&operations::MZERO, ty, &[]);
        }
        let message = self.variable(message);
        self.operate_at(Builtin::Throw.operation(), ty, &[message])
    }

    /// Where the dialect can fail, a division tests its divisor:
    /// `if _y == 0 then throw "Division by 0" else return (_x / _y)`.
    fn division(&mut self, builtin: Builtin, arguments: &[VariableId], ty: TypeId) -> TermId {
        let divisor = self.variable(arguments[1]);
        let zero = self.constant(Constant::Zero);
        let is_zero = self.operate(Builtin::Equal.operation(), &[divisor, zero]);
        let failure = if self.dialect.has_messages() {
            let message = self.constant(Constant::DivisionMessage);
            self.operate(Builtin::Throw.operation(), &[message])
        } else {
            self.operate_at(&operations::MZERO, ty, &[])
        };
        let quotient = self.counterpart(builtin, arguments);
        self.add(Term::If {
            condition: is_zero,
            yes: failure,
            no: quotient,
        })
    }
}
