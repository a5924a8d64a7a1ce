//! Holds a definition to its signature.
//!
//! The type is inferred first, as if there were no signature, and is then unified with the written
//! one. That may narrow it: `half = 1` becomes a Double. But it must leave each written variable
//! a variable of its own, with no class that the signature does not give it.

use super::errors::SignatureFault;
use super::infer::{Inference, Inferred};
use super::raw_errors::{InferredScheme, RawError};
use super::unify::Conflict;
use crate::core::{BinderId, Head, Signature, State, TypeId};
use crate::layers::builtin::Classes;

impl Inference<'_> {
    /// Checks the definitions of one recursive group, before they are generalised. They share type
    /// variables, so all are unified before the variables of any are looked at.
    pub(super) fn hold_to_signatures(
        &mut self,
        names: impl IntoIterator<Item = BinderId>,
    ) -> Inferred<()> {
        let program = self.program;
        let mut unified = Vec::new();
        for name in names {
            let Some(signature) = program.signatures.get(&name) else {
                continue;
            };
            let inferred = self.copy_scheme(name)?;
            if self.unify_with(name, signature).is_err() {
                let fault = SignatureFault::Mismatch;
                return Err(RawError::Signature {
                    name,
                    inferred,
                    fault,
                }
                .into());
            }
            unified.push((name, signature, inferred));
        }
        for (name, signature, inferred) in unified {
            if let Some(fault) = self.fault_in_variables(name, signature)? {
                return Err(RawError::Signature {
                    name,
                    inferred,
                    fault,
                }
                .into());
            }
        }
        Ok(())
    }

    /// The variables that `name` would be polymorphic in, if it were generalised now.
    fn own_variables(&mut self, name: BinderId) -> Inferred<Vec<TypeId>> {
        let types = [self.typing.binders[name], self.state.x, self.state.y];
        let variables = self.unifier.generalise(&types, self.level);
        Ok(variables.map_err(|_| RawError::TooLarge(self.program[name].span))?)
    }

    fn copy_scheme(&mut self, name: BinderId) -> Inferred<InferredScheme> {
        let variables = self.own_variables(name)?;
        let mut copies = vec![self.typing.binders[name], self.state.x, self.state.y];
        copies.extend(&variables);
        self.unifier
            .instantiate(&variables, &mut copies, self.level, self.program[name].span);
        Ok(InferredScheme {
            ty: copies[0],
            state: State {
                x: copies[1],
                y: copies[2],
            },
            quantified: copies.split_off(3),
        })
    }

    fn unify_with(&mut self, name: BinderId, signature: &Signature) -> Result<(), Conflict> {
        let span = signature.span;
        let mut variables = Vec::new();
        for &(_, classes) in &signature.variables {
            variables.push(self.unifier.variable(classes, self.level + 1, span));
        }
        let written = self.field(signature.ty, &variables, span);
        self.unifier.unify(self.typing.binders[name], written)?;
        for &(cell, ty) in &signature.state {
            let written = self.field(ty, &variables, span);
            let reference = self
                .unifier
                .add(Head::Reference, &[self.state.of(cell)], span);
            self.unifier.unify(reference, written)?;
        }
        self.typing.written.insert(name, variables);
        Ok(())
    }

    fn fault_in_variables(
        &mut self,
        name: BinderId,
        signature: &Signature,
    ) -> Inferred<Option<SignatureFault>> {
        let mut unclaimed = self.own_variables(name)?;
        let written = self.typing.written[&name].clone();
        for (variable, &(_, mut given)) in written.into_iter().zip(&signature.variables) {
            let root = self.unifier.root(variable);
            let Some(index) = unclaimed.iter().position(|&own| own == root) else {
                return Ok(Some(SignatureFault::TooGeneral));
            };
            unclaimed.swap_remove(index);
            if given.contains(Classes::ORDER) {
                given |= Classes::EQUALITY;
            }
            if let Head::Variable(needed) = self.unifier.head(root)
                && !given.contains(needed & Classes::IN_HASKELL)
            {
                return Ok(Some(SignatureFault::MissingClass));
            }
        }
        Ok(None)
    }
}
