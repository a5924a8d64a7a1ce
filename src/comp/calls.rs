//! Application.
//!
//! A Util function is a Haskell function from one value to a computation. A builtin or a named
//! function takes all its arguments at once, and is wrapped in lambdas when it is given fewer.

use super::{Comp, operations};
use crate::builtin::Builtin;
use crate::checked::Checked;
use crate::syntax::ast::{BinderId, Expr, ExprId};
use crate::target::{Tag, Term, TermId, VariableId};
use crate::types::TypeId;

#[derive(Clone, Copy)]
enum Callee {
    /// With the type of its result.
    Builtin(Builtin, TypeId),
    /// With its type at this mention.
    Named(BinderId, TypeId),
}

impl Comp<'_, '_> {
    pub(super) fn call(&mut self, function: ExprId, arguments: &[ExprId]) -> TermId {
        let Checked { program, typing, .. } = self.checked;
        let ty = self.type_of(function);
        let known = match program[function] {
            Expr::Builtin(builtin) => {
                let result = (0..builtin.arity()).fold(ty, |ty, _| typing.split(ty).1);
                Some((Callee::Builtin(builtin, result), builtin.arity()))
            }
            Expr::Variable(binder) => program.arity(binder).map(|arity| (Callee::Named(binder, ty), arity)),
            _ => None,
        };
        let (mut computation, taken) = match known {
            None => (self.expr(function), 0),
            Some((callee @ Callee::Named(..), 1)) if arguments.is_empty() || !self.checked.is_untyped() => {
                let function = self.saturated(callee, &[]);
                let function = self.wrap(Tag::Function, function);
                (self.add(Term::Return(function)), 0)
            }
            Some((callee, arity)) if arity <= arguments.len() => {
                (self.direct(callee, &arguments[..arity]), arity)
            }
            Some((callee, arity)) => {
                let types = std::iter::successors(Some(ty), |&ty| Some(typing.split(ty).1)).take(arity);
                (self.curried(callee, &types.map(|ty| (typing.split(ty).0, ty)).collect::<Vec<_>>()), 0)
            }
        };
        let mut ty = (0..taken).fold(ty, |ty, _| typing.split(ty).1);
        for &argument in &arguments[taken..] {
            computation = self.application(computation, ty, argument);
            ty = typing.split(ty).1;
        }
        computation
    }

    /// In the notes, `a + b` applies `return (\x -> return (\y -> return (x + y)))` to `a` and `b`.
    pub(super) fn operator(&mut self, operator: Builtin, left: ExprId, right: ExprId) -> TermId {
        let callee = Callee::Builtin(operator, self.type_of(left));
        if self.checked.is_untyped() || self.checked.is_by_name() {
            return self.direct(callee, &[left, right]);
        }
        let function =
            self.curried(callee, &[left, right].map(|operand| (self.type_of(operand), TypeId::NONE)));
        [left, right]
            .into_iter()
            .fold(function, |function, operand| self.application(function, TypeId::NONE, operand))
    }

    pub(super) fn negation(&mut self, operand: ExprId) -> TermId {
        self.evaluating(&[operand], |comp, value| {
            if comp.checked.is_untyped() {
                return comp.perform(Builtin::Negate, value, TypeId::NONE);
            }
            let value = comp.variable(value[0]);
            let negation = comp.operate(&operations::NEGATION, &[value]);
            comp.add(Term::Return(negation))
        })
    }

    /// `function >>= \_f -> argument' >>= \_x -> _f _x`
    fn application(&mut self, function: TermId, ty: TypeId, argument: ExprId) -> TermId {
        let value = self.temporary("f", ty);
        let call = self.unwrapping(Tag::Function, value, |comp, function| {
            let (function, computation) = (comp.variable(function), comp.expr(argument));
            if comp.checked.is_by_name() {
                return comp.apply(function, &[computation]);
            }
            let value = comp.temporary_for(argument);
            let argument = comp.variable(value);
            let call = comp.apply(function, &[argument]);
            comp.bind(computation, value, call)
        });
        self.bind(function, value, call)
    }

    /// `a' >>= \_x -> b' >>= \_y -> callee _x _y`
    fn direct(&mut self, callee: Callee, arguments: &[ExprId]) -> TermId {
        match callee {
            Callee::Named(..) if self.checked.is_by_name() => {
                let function = self.saturated(callee, &[]);
                let arguments: Vec<TermId> = arguments.iter().map(|&argument| self.expr(argument)).collect();
                self.apply(function, &arguments)
            }
            _ => self.evaluating(arguments, |comp, values| comp.saturated(callee, values)),
        }
    }

    /// `return (\_x -> return (\_y -> callee _x _y))`, given the type of each parameter and lambda.
    fn curried(&mut self, callee: Callee, types: &[(TypeId, TypeId)]) -> TermId {
        let names = ["x", "y"].into_iter().chain(std::iter::repeat("z"));
        let parameters: Vec<VariableId> =
            types.iter().zip(names).map(|(ty, name)| self.temporary(name, ty.0)).collect();
        parameters
            .iter()
            .for_each(|&parameter| self.target[parameter].is_computation = self.checked.is_by_name());
        let body = match callee {
            Callee::Builtin(..) if self.checked.is_by_name() => self.forcing(callee, &parameters, Vec::new()),
            _ => self.saturated(callee, &parameters),
        };
        parameters.into_iter().zip(types).rfold(body, |body, (parameter, &(_, ty))| {
            let lambda = self.add(Term::Lambda(parameter, body, ty));
            let function = self.wrap(Tag::Function, lambda);
            self.add(Term::Return(function))
        })
    }

    /// Runs the parameters that were passed by name, since a builtin takes values.
    fn forcing(&mut self, callee: Callee, parameters: &[VariableId], mut values: Vec<VariableId>) -> TermId {
        let Some((&first, others)) = parameters.split_first() else { return self.saturated(callee, &values) };
        let (computation, value) = (self.variable(first), self.temporary("v", self.target[first].ty));
        values.push(value);
        let rest = self.forcing(callee, others, values);
        self.bind(computation, value, rest)
    }

    fn saturated(&mut self, callee: Callee, arguments: &[VariableId]) -> TermId {
        let (binder, ty) = match callee {
            Callee::Builtin(builtin, result) => return self.perform(builtin, arguments, result),
            Callee::Named(binder, ty) => (binder, ty),
        };
        let function =
            self.variables.get(&binder).map_or(Term::Global(binder, ty), |&local| Term::Local(local, ty));
        let function = self.add(function);
        let arguments: Vec<TermId> = arguments.iter().map(|&argument| self.variable(argument)).collect();
        self.apply(function, &arguments)
    }
}
