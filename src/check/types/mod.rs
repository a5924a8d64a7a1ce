//! Hindley-Milner type inference, with a fixed set of type classes (`Classes`).
//!
//! Each unknown type starts as a fresh type variable. The rules in `infer`, `calls` and `patterns`
//! say which types must be equal, and `unify` solves each equation at once. `definitions`
//! generalises the type of a definition to a type scheme, and each use instantiates that scheme:
//! so `let f x = x in (f 1, f True)` is well typed. `diagnose` explains the errors.

mod calls;
mod definitions;
mod diagnose;
pub mod errors;
mod infer;
mod monads;
mod patterns;
mod raw_errors;
pub mod roles;
mod signatures;
mod spine;
mod unify;

use cranelift_entity::EntityRef;
use errors::TypeError;
use raw_errors::RawError;

use crate::core::{Head, Node, Program, TypeId, Types, Typing};
use crate::layers::Dialect;
use crate::support::limits::{self, deeper};
use crate::syntax::source::Sources;

/// Infers all types. Reports the first error in each definition, or set of mutually recursive ones.
pub fn infer(
    sources: &Sources,
    program: &Program,
    dialect: &Dialect,
    reported: &mut Vec<TypeError>,
) -> Typing {
    let (typing, mut faults) = definitions::infer(program, dialect);
    if !faults.iter().any(RawError::is_error) {
        faults.extend(first_too_large(program, &typing));
    }
    let explainer = diagnose::Explainer {
        sources,
        program,
        typing: &typing,
    };
    let (errors, warnings): (Vec<RawError>, Vec<RawError>) =
        faults.into_iter().partition(RawError::is_error);
    for faults in [errors, warnings] {
        reported.extend(
            faults
                .into_iter()
                .take(limits::ERRORS + 1)
                .map(|fault| explainer.explain(fault)),
        );
    }
    typing
}

/// The types of an untyped program. Every value is `Dynamic`, except that a named function has an
/// arrow for each parameter: `f x y = e` has the type `Dynamic -> Dynamic -> Dynamic`.
pub fn untyped(program: &Program) -> Typing {
    let mut typing = Typing::new(Types::new(Head::Dynamic));
    for (id, binder) in &program.binders {
        for _ in 0..program.arity(id).unwrap_or(0) {
            typing.binders[id] = typing.types.add(
                Head::Function,
                &[TypeId::NONE, typing.binders[id]],
                binder.span,
            );
        }
    }
    for (id, node) in &program.nodes {
        if let Node::Function(binder) = *node {
            typing.nodes[id] = typing.binders[binder];
        }
    }
    typing
}

/// Finds the first expression whose type is too large. Sharing keeps a type small in our table,
/// but written out for GHC it can be exponentially larger.
fn first_too_large(program: &Program, typing: &Typing) -> Option<RawError> {
    let types = &typing.types;
    let mut sizes = vec![0; types.ids().len()];
    let mut is_too_large = |ty| size(types, ty, &mut sizes) > limits::TYPE_SIZE;
    if let Some((id, _)) = typing.nodes.iter().find(|&(_, &ty)| is_too_large(ty)) {
        return Some(RawError::TooLarge(program.span(id)));
    }
    let mut monads = program.monads.iter();
    let (_, monad) = monads.find(|&(id, _)| is_too_large(typing.monads[id].answer))?;
    Some(RawError::TooLarge(monad.span))
}

/// How many parts a type has when it is written out. `sizes` memoises the results.
fn size(types: &Types, id: TypeId, sizes: &mut [u32]) -> u32 {
    let root = types.root(id);
    if types[root].arity() == 0 {
        return 1;
    }
    if sizes[root.index()] == 0 {
        let parts = types.arguments(root).iter();
        let parts = parts.map(|&part| size(types, part, sizes));
        sizes[root.index()] = deeper(|| parts.fold(1, u32::saturating_add));
    }
    sizes[root.index()]
}
