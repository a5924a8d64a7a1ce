//! Application.
//!
//! A Util function is a Haskell function from one value to a computation. A builtin or a named
//! function takes all its arguments at once, and is wrapped in lambdas when it is given fewer.

use super::Comp;
use crate::builtin::Builtin;
use crate::core::{BinderId, Node, NodeId, TypeId};
use crate::monadic::{Tag, Term, TermId, VariableId};

#[derive(Clone, Copy)]
enum Callee {
    /// With the type of its result.
    Builtin(Builtin, TypeId),
    /// With its type at this mention.
    Named(BinderId, TypeId),
}

impl Comp<'_> {
    /// A named function as a value. `mention` is its name in the source.
    pub(super) fn function_value(&mut self, binder: BinderId, mention: NodeId) -> TermId {
        let types = &self.checked.typing.types;
        let ty = self.type_of(mention);
        let callee = Callee::Named(binder, ty);
        let arity = self.checked.program.arity(binder).unwrap_or(1);
        if arity == 1 {
            let function = self.saturated(callee, &[]);
            let function = self.wrap(Tag::Function, function);
            return self.add(Term::Return { value: function });
        }
        let lambdas = std::iter::successors(Some(ty), |&ty| Some(types.split(ty).1)).take(arity);
        self.curried(callee, &lambdas.map(|ty| (types.split(ty).0, ty)).collect::<Vec<_>>())
    }

    /// A named function with all its arguments.
    pub(super) fn call(&mut self, callee: BinderId, mention: NodeId, arguments: &[NodeId]) -> TermId {
        let named = Callee::Named(callee, self.type_of(mention));
        if arguments.len() == 1 && !self.checked.is_untyped() {
            let function = self.function_value(callee, mention);
            return self.applications(function, self.type_of(mention), arguments);
        }
        if arguments.iter().all(|&argument| self.is_delayed(argument)) {
            let function = self.saturated(named, &[]);
            let arguments: Vec<TermId> = arguments.iter().map(|&argument| self.value(argument)).collect();
            return self.apply(function, &arguments);
        }
        self.direct(named, arguments)
    }

    fn is_delayed(&self, id: NodeId) -> bool {
        matches!(self.checked.program[id], Node::Delay { .. })
    }

    /// Gives one argument after the other to what `function` computes, which has the type `ty`.
    pub(super) fn applications(
        &mut self,
        mut function: TermId,
        mut ty: TypeId,
        arguments: &[NodeId],
    ) -> TermId {
        for &argument in arguments {
            function = self.application(function, ty, argument);
            ty = self.checked.typing.types.split(ty).1;
        }
        function
    }

    /// In the notes, `a + b` applies `return (\x -> return (\y -> return (x + y)))` to `a` and `b`.
    pub(super) fn operator(&mut self, operator: Builtin, left: NodeId, right: NodeId) -> TermId {
        let callee = Callee::Builtin(operator, self.type_of(left));
        if self.checked.is_untyped() {
            return self.direct(callee, &[left, right]);
        }
        let function =
            self.curried(callee, &[left, right].map(|operand| (self.type_of(operand), TypeId::NONE)));
        [left, right]
            .into_iter()
            .fold(function, |function, operand| self.application(function, TypeId::NONE, operand))
    }

    /// `function >>= \_f -> argument' >>= \_x -> _f _x`
    fn application(&mut self, function: TermId, ty: TypeId, argument: NodeId) -> TermId {
        let value = self.temporary("f", ty);
        let call = self.unwrapping(Tag::Function, value, |comp, function| {
            let function = comp.variable(function);
            if comp.is_delayed(argument) {
                let delayed = comp.value(argument);
                return comp.apply(function, &[delayed]);
            }
            let computation = comp.expr(argument);
            let value = comp.temporary_for(argument);
            let argument = comp.variable(value);
            let call = comp.apply(function, &[argument]);
            comp.bind(computation, value, call)
        });
        self.bind(function, value, call)
    }

    /// `a' >>= \_x -> b' >>= \_y -> callee _x _y`
    fn direct(&mut self, callee: Callee, arguments: &[NodeId]) -> TermId {
        self.evaluating(arguments, |comp, values| comp.saturated(callee, values))
    }

    /// `return (\_x -> return (\_y -> callee _x _y))`, given the type of each parameter and lambda.
    fn curried(&mut self, callee: Callee, types: &[(TypeId, TypeId)]) -> TermId {
        let names = ["x", "y"].into_iter().chain(std::iter::repeat("z"));
        let parameters: Vec<VariableId> =
            types.iter().zip(names).map(|(ty, name)| self.temporary(name, ty.0)).collect();
        let body = self.saturated(callee, &parameters);
        parameters.into_iter().zip(types).rfold(body, |body, (parameter, &(_, ty))| {
            let lambda = self.add(Term::Lambda { parameter, body, ty });
            let function = self.wrap(Tag::Function, lambda);
            self.add(Term::Return { value: function })
        })
    }

    fn saturated(&mut self, callee: Callee, arguments: &[VariableId]) -> TermId {
        let (binder, ty) = match callee {
            Callee::Builtin(builtin, result) => return self.perform(builtin, arguments, result),
            Callee::Named(binder, ty) => (binder, ty),
        };
        let function = self
            .variables
            .get(&binder)
            .map_or(Term::Global { binder, ty }, |&local| Term::Local { variable: local, ty });
        let function = self.add(function);
        let arguments: Vec<TermId> = arguments.iter().map(|&argument| self.variable(argument)).collect();
        self.apply(function, &arguments)
    }
}
