//! The rules for a monad that the program declares.
//!
//! Its block needs none of its own. The usual rules translate it in the monad `m` that lies inside,
//! and that makes a transformer of it: where the source has `(a, [String])`, Haskell has
//! `m (a, [String])`. `haskell/lower/exports.rs` then adds the `newtype`.

use super::Comp;
use crate::core::{BinderId, Checked, DefinitionId, Function, Method, NodeId, Role, TypeId};
use crate::layers::MonadId;
use crate::monadic::{Term, TermId, operations};

/// The `k` of `bind m k`.
#[derive(Clone, Copy)]
pub struct Continuation {
    pub binder: BinderId,
    /// Whether the monad's computations are functions, so that `k a` runs nothing yet.
    gives_function: bool,
}

pub fn continuation(checked: &Checked, id: DefinitionId) -> Option<Continuation> {
    let program = &checked.program;
    let (monad, export) = program.export(id)?;
    (export.role == Role::Method(Method::Bind)).then(|| Continuation {
        binder: program.definitions[id].function.parameters[1],
        gives_function: program.monads[monad].state.is_some(),
    })
}

impl Comp<'_> {
    pub(super) fn gives_function(&self, binder: BinderId) -> bool {
        self.continuation
            .is_some_and(|own| own.binder == binder && own.gives_function)
    }

    /// Such a `k` is a pure function in Haskell, so it is `return (\_x -> return (k _x))`.
    pub(super) fn continuation(&mut self, binder: BinderId, ty: TypeId) -> TermId {
        let parameter = self.temporary("x", self.checked.typing.types.split(ty).0);
        let value = self.variable(parameter);
        let call = self.enter(self.variables[&binder], value);
        let body = self.returning(call);
        let function = self.add(Term::Lambda {
            parameter,
            body,
            ty,
        });
        self.returning(function)
    }

    /// Keeps the eta law away from the parameters of an export, which the `newtype` goes between.
    pub(super) fn keep_parameters(&mut self, function: &Function) {
        for parameter in &function.parameters {
            self.target[self.variables[parameter]].keeps_lambda = true;
        }
    }

    /// An operation is `a' >>= \_x -> lift (export _x)`, with a `lift` for each layer further out.
    pub(super) fn reflect(
        &mut self,
        monad: MonadId,
        export: NodeId,
        arguments: &[NodeId],
    ) -> TermId {
        let layer = self.dialect.layer_of(monad);
        let lifts = layer.map_or(0, |layer| self.dialect.depth_of(layer));
        let binder = self.checked.program[export].named();
        self.evaluating(arguments, |comp, values| {
            let function = comp.global(binder.expect("it names an export"), comp.type_of(export));
            let values = comp.mentions(values);
            let call = comp.apply(function, &values);
            (0..lifts).fold(call, |inner, _| comp.operate(&operations::LIFT, &[inner]))
        })
    }
}
