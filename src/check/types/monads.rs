//! The inference rules for declared monads. Below, `T a` is the type that a monad declares.

use super::infer::{Inference, Inferred};
use super::raw_errors::{RawError, Reason};
use crate::core::{BinderId, DefinitionId, Given, Head, Method, MonadTypes, NodeId, Role, TypeId};
use crate::layers::builtin::Classes;
use crate::layers::{Layer, MonadId};
use crate::syntax::source::Span;

impl Inference<'_> {
    pub(super) fn monad_types(&mut self) {
        for (id, monad) in &self.program.monads {
            let variable = self.fresh(monad.span);
            let result = self.field(monad.result, &[variable], monad.span);
            self.typing.monads[id] = MonadTypes {
                variable,
                state: monad
                    .state
                    .map(|ty| self.field(ty, &[variable], monad.span)),
                result,
                wrapped: Some(result),
                answer: result,
            };
        }
    }

    /// `T value`
    pub(super) fn computation(&mut self, id: MonadId, value: TypeId) -> TypeId {
        let monad = &self.program.monads[id];
        let result = self.field(monad.result, &[value], monad.span);
        let state = monad.state.map(|ty| self.field(ty, &[value], monad.span));
        self.arrows(state.as_slice(), result)
    }

    /// `p -> q -> result`
    fn arrows(&mut self, parameters: &[TypeId], result: TypeId) -> TypeId {
        parameters.iter().rfold(result, |rest, &parameter| {
            self.unifier
                .add(Head::Function, &[parameter, rest], Span::default())
        })
    }

    pub(super) fn fresh_given(&mut self) -> Given {
        Given {
            a: self.fresh(Span::default()),
            b: self.fresh(Span::default()),
        }
    }

    /// The type that an export in this `role` must have.
    pub(super) fn needed(&mut self, monad: MonadId, role: Role, Given { a, b }: Given) -> TypeId {
        let of_a = self.computation(monad, a);
        let of_b = self.computation(monad, b);
        match role {
            Role::Method(Method::Return) => self.arrows(&[a], of_a),
            Role::Method(Method::Bind) => {
                let continuation = self.arrows(&[a], of_b);
                self.arrows(&[of_a, continuation], of_b)
            }
            Role::Method(Method::Mzero) => of_a,
            Role::Method(Method::Mplus) => self.arrows(&[of_a, of_a], of_a),
            Role::Method(Method::Run) => self.arrows(&[of_a], b),
            Role::Operation { arity } => {
                let parameters: Vec<_> = (0..arity).map(|_| self.fresh(Span::default())).collect();
                self.arrows(&parameters, of_b)
            }
        }
    }

    /// If `name` is an export, narrows it to the type of its role, before it is generalised: `coin`
    /// takes a `Double`, and not any number. Gives the types that its scheme must also cover.
    pub(super) fn narrow(&mut self, name: BinderId) -> Vec<TypeId> {
        let definition = self.program.definition_of(name);
        let Some((monad, export)) = definition.and_then(|id| self.program.export(id)) else {
            return Vec::new();
        };
        self.level += 1;
        let given = self.fresh_given();
        let needed = self.needed(monad, export.role, given);
        self.level -= 1;
        // `roles` has made sure that they unify.
        _ = self.unifier.unify(self.typing.binders[name], needed);
        self.typing.exports.insert(name, given);
        vec![given.a, given.b]
    }

    /// A fresh instance of the type scheme of a definition in a block.
    pub(super) fn instance(&mut self, id: DefinitionId) -> TypeId {
        let name = self.program.definitions[id].function.name;
        let mut types = [self.typing.binders[name]];
        let variables = self.typing.quantified(name);
        self.unifier
            .instantiate(variables, &mut types, self.level, Span::default());
        types[0]
    }

    /// An operation `p -> T b` of the block is `p -> b` to the program.
    pub(super) fn reflect(
        &mut self,
        id: NodeId,
        monad: MonadId,
        mention: NodeId,
        arguments: &[NodeId],
    ) -> Inferred {
        let found = self.expr(mention)?;
        let parameters: Vec<TypeId> = arguments
            .iter()
            .map(|&argument| self.expr(argument))
            .collect::<Inferred<_>>()?;
        let value = self.fresh(self.program.span(id));
        let computation = self.computation(monad, value);
        let needed = self.arrows(&parameters, computation);
        self.expect(id, found, needed, Reason::Main)?;
        Ok(value)
    }

    /// Follows the program's value inwards through the stack, as each layer wraps it in its turn.
    pub(super) fn stack(&mut self) {
        let dialect = self.dialect;
        let mut value = self.typing.answer;
        for &layer in &dialect.layers {
            if let Layer::Own(own) = layer {
                value = self.own_layer(own.id, value);
            } else if layer.wraps_answer() {
                // Every method here takes any value, so a list can stand for any wrapper.
                value = self.unifier.add(Head::List, &[value], Span::default());
            }
        }
    }

    /// Instantiates the methods of a monad whose computations give a `value`. Gives its answer.
    fn own_layer(&mut self, id: MonadId, value: TypeId) -> TypeId {
        let monad = &self.program.monads[id];
        let mut answer = self.field(monad.result, &[value], monad.span);
        for export in &monad.exports {
            let Role::Method(method) = export.role else {
                continue;
            };
            let mut given = Given { a: value, b: value };
            if method == Method::Run {
                answer = self.fresh(monad.span);
                given.b = answer;
                self.generalise_run(id, export.definition);
            }
            let instance = self.instance(export.definition);
            let needed = self.needed(id, export.role, given);
            let fits = self.unifier.unify(instance, needed).is_ok();
            self.typing.methods.insert(export.definition, instance);
            if method == Method::Run {
                self.check_run(id, export.definition, value, fits);
            }
        }
        self.typing.monads[id].answer = answer;
        answer
    }

    /// Works out what `run` gives for any `a`, if it takes any.
    fn generalise_run(&mut self, monad: MonadId, run: DefinitionId) {
        let given = self.fresh_given();
        let instance = self.instance(run);
        let needed = self.needed(monad, Role::Method(Method::Run), given);
        let is_general = self.unifier.unify(instance, needed).is_ok()
            && self.unifier.head(given.a) == Head::Variable(Classes::NONE);
        let types = &mut self.typing.monads[monad];
        types.wrapped = is_general.then_some(given.b);
        if is_general {
            _ = self.unifier.unify(given.a, types.variable);
        }
    }

    fn check_run(&mut self, monad: MonadId, run: DefinitionId, value: TypeId, fits: bool) {
        let dialect = self.dialect;
        let outside = dialect
            .layer_of(monad)
            .map_or(&[][..], |own| dialect.outside(own));
        let outer = outside.iter().find(|layer| layer.transformer().is_some());
        match outer {
            Some(&layer) if self.typing.monads[monad].wrapped.is_none() => {
                let layer = dialect.name_of(layer).into();
                self.faults.push(RawError::RunUnderLayer { run, layer });
            }
            _ if !fits => self.faults.push(RawError::RunOfProgram { run, value }),
            _ => {}
        }
    }
}
