//! The rules for application.
//!
//! A Util function is a Haskell function from one value to a computation. A builtin or a named
//! function takes all its arguments at once, and is wrapped in lambdas when it is used as a value.

use super::Comp;
use crate::core::{BinderId, Node, NodeId, TypeId};
use crate::layers::builtin::Builtin;
use crate::monadic::{Tag, Term, TermId, VariableId};

#[derive(Clone, Copy)]
enum Callee {
    Builtin {
        builtin: Builtin,
        result: TypeId,
    },
    /// A function of the program. `ty` is its type at this use, since it may be polymorphic.
    Named {
        binder: BinderId,
        ty: TypeId,
    },
}

/// The types of one lambda that `curried` puts around a callee: of its parameter, and of the whole.
struct Wrapper {
    parameter: TypeId,
    lambda: TypeId,
}

impl Comp<'_> {
    /// `f a b` is `(f a) b`: a function value takes one argument at a time.
    pub(super) fn applications(&mut self, function: NodeId, arguments: &[NodeId]) -> TermId {
        let mut computation = self.expr(function);
        let mut ty = self.type_of(function);
        for &argument in arguments {
            computation = self.application(computation, ty, argument);
            ty = self.checked.typing.types.split(ty).1;
        }
        computation
    }

    /// `f a` is `f' >>= \_f -> a' >>= \_x -> _f _x`.
    /// Under call by name the argument is delayed, so it is not run: `f' >>= \_f -> _f a'`.
    fn application(&mut self, computation: TermId, ty: TypeId, argument: NodeId) -> TermId {
        let function = self.temporary("f", ty);
        self.target[function].used_as = Some(Tag::Function);
        let rest = if self.is_delayed(argument) {
            let delayed = self.value(argument);
            self.enter(function, delayed)
        } else {
            let operand = self.expr(argument);
            let variable = self.temporary_for(argument);
            let value = self.variable(variable);
            let call = self.enter(function, value);
            self.bind(operand, variable, call)
        };
        self.bind(computation, function, rest)
    }

    /// `a + b` is `return (\_x -> return (\_y -> return (_x + _y)))`, applied to `a` and `b`.
    pub(super) fn operator(&mut self, builtin: Builtin, left: NodeId, right: NodeId) -> TermId {
        let callee = Callee::Builtin {
            builtin,
            result: self.type_of(left),
        };
        if !self.calls_through_values() {
            return self.direct(callee, &[left, right]);
        }
        let wrappers = [left, right].map(|operand| Wrapper {
            parameter: self.type_of(operand),
            lambda: TypeId::NONE,
        });
        let function = self.curried(callee, &wrappers);
        let partial = self.application(function, TypeId::NONE, left);
        self.application(partial, TypeId::NONE, right)
    }

    /// A builtin with all its arguments: `write a` is `a' >>= \_x -> write _x`.
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[NodeId],
        result: TypeId,
    ) -> TermId {
        self.direct(Callee::Builtin { builtin, result }, arguments)
    }

    /// A named function with all its arguments: `f a b` is `a' >>= \_x -> b' >>= \_y -> f _x _y`.
    /// With one argument, a typed program uses the rule of `application`, with `return f` for `f'`.
    pub(super) fn call(&mut self, binder: BinderId, ty: TypeId, arguments: &[NodeId]) -> TermId {
        if let &[argument] = arguments
            && self.calls_through_values()
        {
            let function = self.function_value(binder, ty);
            return self.application(function, ty, argument);
        }
        let callee = Callee::Named { binder, ty };
        if arguments.iter().all(|&argument| self.is_delayed(argument)) {
            let function = self.saturated(callee, &[]);
            let arguments = self.values(arguments);
            return self.apply(function, &arguments);
        }
        self.direct(callee, arguments)
    }

    /// A named function as a value is `return f`. If it takes several arguments, it is curried:
    /// `return (\_x -> return (\_y -> f _x _y))`.
    pub(super) fn function_value(&mut self, binder: BinderId, ty: TypeId) -> TermId {
        let callee = Callee::Named { binder, ty };
        let arity = self.checked.program.arity(binder).unwrap_or(1);
        if arity == 1 {
            let function = self.saturated(callee, &[]);
            return self.returning(function);
        }
        let mut wrappers = Vec::new();
        let mut lambda = ty;
        for _ in 0..arity {
            let (parameter, result) = self.checked.typing.types.split(lambda);
            wrappers.push(Wrapper { parameter, lambda });
            lambda = result;
        }
        self.curried(callee, &wrappers)
    }

    /// Whether a function that is called at once may first be made a value, as in the notes.
    /// An untyped program would have to wrap that value and then check it, so it calls directly.
    fn calls_through_values(&self) -> bool {
        !self.checked.is_untyped()
    }

    fn is_delayed(&self, id: NodeId) -> bool {
        matches!(self.checked.program[id], Node::Delay { .. })
    }

    /// `a' >>= \_x -> b' >>= \_y -> callee _x _y`
    fn direct(&mut self, callee: Callee, arguments: &[NodeId]) -> TermId {
        self.evaluating(arguments, |comp, values| comp.saturated(callee, values))
    }

    /// `return (\_x -> return (\_y -> callee _x _y))`
    fn curried(&mut self, callee: Callee, wrappers: &[Wrapper]) -> TermId {
        let mut parameters = Vec::with_capacity(wrappers.len());
        for (index, wrapper) in wrappers.iter().enumerate() {
            let name = ["x", "y", "z"][index.min(2)];
            parameters.push(self.temporary(name, wrapper.parameter));
        }
        let mut body = self.saturated(callee, &parameters);
        for (&parameter, wrapper) in parameters.iter().zip(wrappers).rev() {
            let lambda = self.add(Term::Lambda {
                parameter,
                body,
                ty: wrapper.lambda,
            });
            body = self.returning(lambda);
        }
        body
    }

    /// `callee _x _y`: a saturated call, which passes all the arguments at once.
    fn saturated(&mut self, callee: Callee, arguments: &[VariableId]) -> TermId {
        match callee {
            Callee::Builtin { builtin, result } => self.perform(builtin, arguments, result),
            Callee::Named { binder, ty } => {
                let function = self.named_function(binder, ty);
                let arguments = self.mentions(arguments);
                self.apply(function, &arguments)
            }
        }
    }

    fn named_function(&mut self, binder: BinderId, ty: TypeId) -> TermId {
        match self.variables.get(&binder) {
            Some(&variable) => self.add(Term::Local { variable, ty }),
            None => self.global(binder, ty),
        }
    }

    /// The variable at `id`, if the front end generated it. It needs no bind of its own.
    fn generated(&self, id: NodeId) -> Option<VariableId> {
        let program = &self.checked.program;
        match program[id] {
            Node::Variable(binder) if self.gives_function(binder) => None,
            Node::Variable(binder) if program[binder].is_generated => Some(self.variables[&binder]),
            _ => None,
        }
    }

    /// Binds `operands` from left to right, and ends with the term that `finish` builds from their
    /// variables: `a' >>= \_x -> b' >>= \_y -> ...`.
    pub(super) fn evaluating(
        &mut self,
        operands: &[NodeId],
        finish: impl FnOnce(&mut Self, &[VariableId]) -> TermId,
    ) -> TermId {
        let mut computations = Vec::new();
        let mut values = Vec::new();
        for &operand in operands {
            if let Some(variable) = self.generated(operand) {
                values.push(variable);
            } else {
                let value = self.temporary_for(operand);
                computations.push((self.expr(operand), value));
                values.push(value);
            }
        }
        let mut rest = finish(self, &values);
        for (computation, value) in computations.into_iter().rev() {
            rest = self.bind(computation, value, rest);
        }
        rest
    }

    /// A variable for the value of `id`, named after any reference it reads: `_x` for `get xP`.
    pub(super) fn temporary_for(&mut self, id: NodeId) -> VariableId {
        let program = &self.checked.program;
        let plain = if self.dialect.has_references() {
            "v"
        } else {
            "x"
        };
        let name = match &program[id] {
            Node::Builtin {
                builtin: Builtin::XP | Builtin::YP | Builtin::NewRef,
                ..
            } => "p",
            Node::Builtin {
                builtin: Builtin::GetX,
                ..
            } => "x",
            Node::Builtin {
                builtin: Builtin::GetY,
                ..
            } => "y",
            Node::Builtin {
                builtin: Builtin::Get,
                arguments,
                ..
            } => match program[arguments[0]] {
                Node::Builtin {
                    builtin: Builtin::XP | Builtin::GetX,
                    ..
                } => "x",
                Node::Builtin {
                    builtin: Builtin::YP | Builtin::GetY,
                    ..
                } => "y",
                Node::Variable(reference) | Node::Global(reference) | Node::Force(reference) => {
                    &program[reference].name
                }
                _ => plain,
            },
            _ => plain,
        };
        self.temporary(name, self.type_of(id))
    }
}
