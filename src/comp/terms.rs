//! Small pieces of `Target`, which the rules are built from.

use super::Comp;
use crate::core::{BinderId, Head, Segment, TypeId};
use crate::layers::builtin::Operation;
use crate::monadic::{Binding, Constant, Term, TermId, Variable, VariableId};

impl<'s> Comp<'s> {
    pub(super) fn add(&mut self, term: Term) -> TermId {
        self.target.add(term)
    }

    /// Makes a fresh variable that is not in the source, such as `_x`.
    pub(super) fn temporary(&mut self, name: &'s str, ty: TypeId) -> VariableId {
        let types = &self.checked.typing.types;
        let mut variable = Variable::generated(name, ty);
        if types.head(ty) == Head::Computation {
            variable.is_computation = true;
            variable.ty = types.content(ty);
        }
        self.target.variables.push(variable)
    }

    /// Makes a fresh variable for a loop or a jump, such as `_while` or `_break`.
    pub(super) fn control(&mut self, name: &'s str) -> VariableId {
        let variable = self.temporary(name, TypeId::NONE);
        self.target[variable].is_control = true;
        variable
    }

    /// Makes the variable for a name that the source binds, and records it for later uses.
    pub(super) fn declare(&mut self, id: BinderId) -> VariableId {
        let binder = &self.checked.program[id];
        let variable = self.temporary(&binder.name, self.checked.typing.binders[id]);
        let declared = &mut self.target[variable];
        declared.is_generated = binder.is_generated;
        declared.is_unnamed = self.checked.program.unnamed_parameters.contains(&id);
        declared.is_continuation = self.continuation.is_some_and(|own| own.binder == id);
        // A computation would not match the pattern `()`, so it is bound to `_`.
        if binder.name == "()" && declared.is_computation {
            declared.name = "_";
        }
        self.variables.insert(id, variable);
        variable
    }

    /// Makes a variable for the label of each segment. It is unused if there is no label.
    pub(super) fn labels(&mut self, segments: &[Segment]) -> Vec<VariableId> {
        let mut labels = Vec::with_capacity(segments.len());
        for segment in segments {
            labels.push(match segment.label {
                Some(label) => self.declare(label),
                None => self.temporary("", TypeId::NONE),
            });
        }
        labels
    }

    /// Makes a term that refers to `variable`, and counts the use.
    pub(super) fn variable(&mut self, variable: VariableId) -> TermId {
        self.target.mention(variable)
    }

    pub(super) fn mentions(&mut self, variables: &[VariableId]) -> Vec<TermId> {
        variables
            .iter()
            .map(|&variable| self.variable(variable))
            .collect()
    }

    pub(super) fn global(&mut self, binder: BinderId, ty: TypeId) -> TermId {
        self.add(Term::Global { binder, ty })
    }

    pub(super) fn constant(&mut self, constant: Constant) -> TermId {
        self.add(Term::Constant {
            constant,
            ty: TypeId::NONE,
        })
    }

    pub(super) fn tuple_of(&mut self, parts: &[TermId]) -> TermId {
        let parts = self.target.add_operands(parts);
        self.add(Term::Tuple { parts })
    }

    pub(super) fn list_of(&mut self, items: &[TermId], ty: TypeId) -> TermId {
        let items = self.target.add_operands(items);
        self.add(Term::List { items, ty })
    }

    pub(super) fn apply(&mut self, function: TermId, operands: &[TermId]) -> TermId {
        if operands.is_empty() {
            return function;
        }
        let call = self.target.apply(function, operands);
        self.add(call)
    }

    /// `function argument`, where the function is held in a variable.
    pub(super) fn enter(&mut self, function: VariableId, argument: TermId) -> TermId {
        let function = self.variable(function);
        self.apply(function, &[argument])
    }

    pub(super) fn operate(&mut self, operation: &'static Operation, operands: &[TermId]) -> TermId {
        self.operate_at(operation, TypeId::NONE, operands)
    }

    /// Calls an operation whose operands do not decide its result type, such as `throw`. That type
    /// is kept as `ty`, in case GHC needs an annotation.
    pub(super) fn operate_at(
        &mut self,
        operation: &'static Operation,
        ty: TypeId,
        operands: &[TermId],
    ) -> TermId {
        let function = self.add(Term::Operation { operation, ty });
        self.apply(function, operands)
    }

    /// `operation (\parameter -> body)`
    pub(super) fn capturing(
        &mut self,
        operation: &'static Operation,
        parameter: VariableId,
        body: TermId,
    ) -> TermId {
        let receiver = self.target.lambda(parameter, body);
        self.operate(operation, &[receiver])
    }

    /// `\_ -> body`
    pub(super) fn ignoring(&mut self, body: TermId) -> TermId {
        let dropped = self.temporary("", TypeId::NONE);
        self.target.lambda(dropped, body)
    }

    /// `return value`
    pub(super) fn returning(&mut self, value: TermId) -> TermId {
        self.add(Term::Return { value })
    }

    pub(super) fn return_unit(&mut self) -> TermId {
        let unit = self.constant(Constant::Unit);
        self.returning(unit)
    }

    /// `first >>= \variable -> rest`. The comments on `first` move to the whole bind.
    pub(super) fn bind(&mut self, first: TermId, variable: VariableId, rest: TermId) -> TermId {
        let next = self.target.lambda(variable, rest);
        let whole = self.add(Term::Bind { first, next });
        self.target.move_comments(first, whole);
        whole
    }

    /// `first >>= \_ -> rest`
    pub(super) fn then(&mut self, first: TermId, rest: TermId) -> TermId {
        let dropped = self.temporary("", TypeId::NONE);
        self.bind(first, dropped, rest)
    }

    /// `let variable = value in body`. The comments on `value` move to the whole `let`.
    pub(super) fn let_value(
        &mut self,
        variable: VariableId,
        value: TermId,
        body: TermId,
    ) -> TermId {
        let whole = self.add(Term::Let {
            variable,
            value,
            body,
        });
        self.target.move_comments(value, whole);
        whole
    }

    pub(super) fn let_rec(&mut self, bindings: &[Binding], body: TermId) -> TermId {
        let bindings = self.target.add_bindings(bindings);
        self.add(Term::LetRec { bindings, body })
    }
}
