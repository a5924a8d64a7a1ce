//! Small pieces of `Target`, which the rules are built from.

use super::Comp;
use crate::builtin::Operation;
use crate::core::{BinderId, Head, NodeId, TypeId};
use crate::monadic::{Binding, Constant, Tag, Term, TermId, Variable, VariableId};

impl<'s> Comp<'s> {
    pub(super) fn add(&mut self, term: Term) -> TermId {
        self.target.add(term)
    }

    pub(super) fn type_of(&self, id: NodeId) -> TypeId {
        self.checked.typing.nodes[id]
    }

    /// A variable of `comp`'s own.
    pub(super) fn temporary(&mut self, name: &'s str, ty: TypeId) -> VariableId {
        let types = &self.checked.typing.types;
        let is_computation = types.head(ty) == Head::Computation;
        let ty = if is_computation { types.content(ty) } else { ty };
        self.target.variables.push(Variable { is_computation, ..Variable::generated(name, ty) })
    }

    /// The variable for a name of the source.
    pub(super) fn declare(&mut self, id: BinderId) -> VariableId {
        let binder = &self.checked.program[id];
        let variable = self.temporary(&binder.name, self.checked.typing.binders[id]);
        let declared = &mut self.target[variable];
        declared.is_generated = binder.is_generated;
        // Only a typed value is sure to match the pattern `()`.
        if binder.name == "()" && (declared.is_computation || self.checked.is_untyped()) {
            declared.name = "_";
        }
        self.variables.insert(id, variable);
        variable
    }

    /// One more use of a variable.
    pub(super) fn variable(&mut self, id: VariableId) -> TermId {
        self.target[id].uses += 1;
        self.add(Term::Variable { variable: id })
    }

    pub(super) fn constant(&mut self, constant: Constant) -> TermId {
        self.add(Term::Constant { constant, ty: TypeId::NONE })
    }

    pub(super) fn apply(&mut self, function: TermId, arguments: &[TermId]) -> TermId {
        if arguments.is_empty() {
            return function;
        }
        let call = self.target.apply(function, arguments);
        self.add(call)
    }

    pub(super) fn operate(&mut self, operation: &'static Operation, operands: &[TermId]) -> TermId {
        self.operate_at(operation, TypeId::NONE, operands)
    }

    /// Calls an operation whose result has the type `ty`, whatever its operands are.
    pub(super) fn operate_at(
        &mut self,
        operation: &'static Operation,
        ty: TypeId,
        operands: &[TermId],
    ) -> TermId {
        let function = self.add(Term::Operation { operation, ty });
        self.apply(function, operands)
    }

    /// A lambda of `comp`'s own, whose type always follows from where it stands.
    pub(super) fn lambda(&mut self, parameter: VariableId, body: TermId) -> TermId {
        self.add(Term::Lambda { parameter, body, ty: TypeId::NONE })
    }

    /// `first >>= \variable -> rest`
    pub(super) fn bind(&mut self, first: TermId, variable: VariableId, rest: TermId) -> TermId {
        let next = self.lambda(variable, rest);
        self.add(Term::Bind { first, next })
    }

    /// `first >>= \_ -> rest`
    pub(super) fn then(&mut self, first: TermId, rest: TermId) -> TermId {
        self.dropping(first, TypeId::NONE, rest)
    }

    /// The same, where the value of `first` has the type `ty`.
    pub(super) fn dropping(&mut self, first: TermId, ty: TypeId, rest: TermId) -> TermId {
        let dropped = self.temporary("", ty);
        self.bind(first, dropped, rest)
    }

    pub(super) fn let_rec(&mut self, bindings: &[Binding], body: TermId) -> TermId {
        let bindings = self.target.add_bindings(bindings);
        self.add(Term::LetRec { bindings, body })
    }

    pub(super) fn unit(&mut self) -> TermId {
        let unit = self.constant(Constant::Unit);
        self.wrap(Tag::Unit, unit)
    }

    pub(super) fn return_unit(&mut self) -> TermId {
        let unit = self.unit();
        self.add(Term::Return { value: unit })
    }

    /// A Haskell value as a Util value. They differ only in an untyped program.
    pub(super) fn wrap(&mut self, tag: Tag, value: TermId) -> TermId {
        if self.checked.is_untyped() { self.add(Term::Wrap { tag, value }) } else { value }
    }

    /// Goes on with the Haskell value inside `value`, which an untyped program first checks.
    pub(super) fn unwrapping(
        &mut self,
        tag: Tag,
        value: VariableId,
        rest: impl FnOnce(&mut Self, VariableId) -> TermId,
    ) -> TermId {
        if !self.checked.is_untyped() {
            return rest(self, value);
        }
        let (outside, inside) = (self.variable(value), self.temporary(self.target[value].name, TypeId::NONE));
        let (check, rest) = (self.add(Term::Unwrap { tag, value: outside }), rest(self, inside));
        self.bind(check, inside, rest)
    }
}
