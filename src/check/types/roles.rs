//! A first inference of the monads' blocks alone, to find the role of each definition.
//!
//! Lowering needs the result before it reads the program: whether `get` is a call or a function
//! depends on its type. The types are then dropped, and inferred again with the whole program.

use rustc_hash::{FxHashMap, FxHashSet};

use super::infer::Inference;
use super::raw_errors::RawError;
use crate::check::monads::Unfit;
use crate::core::{
    DefinitionId, Given, Head, Method, Origin, Program, Role, TypeId, Typing, display,
};
use crate::layers::builtin::Classes;
use crate::layers::{MonadId, WITHOUT_EFFECTS};

/// What a definition in a block turns out to be.
#[derive(Clone, Copy)]
pub enum Finding {
    Export(Role),
    /// A method with the wrong type.
    Unfit(Method, Unfit),
    /// With `has_function`, it has an operation's form, but takes or gives a function.
    Helper {
        has_function: bool,
    },
    /// It has a type error, which the second inference reports.
    Broken,
}

pub struct Roles {
    pub findings: FxHashMap<DefinitionId, Finding>,
    typing: Typing,
    /// For each monad, the type that each method needs, in the order of `Method::ALL`.
    needed: FxHashMap<MonadId, Vec<(TypeId, Given)>>,
}

impl Roles {
    /// `program` must have only the blocks so far.
    pub fn new(program: &Program) -> Self {
        let mut inference = Inference::new(program, &WITHOUT_EFFECTS);
        inference.data_types();
        let mut broken = FxHashSet::default();
        for set in &program.order {
            inference.faults.clear();
            inference.definitions(set);
            if inference.faults.iter().any(RawError::is_error) {
                broken.extend(set.iter().copied());
            }
        }
        let mut findings = FxHashMap::default();
        for (id, definition) in &program.definitions {
            let Some(monad) = definition
                .block
                .filter(|_| definition.origin == Origin::Program)
            else {
                continue;
            };
            let finding = match Method::named(program.name_of(id)) {
                _ if broken.contains(&id) => Finding::Broken,
                Some(method) => inference.as_method(monad, id, method),
                None => inference.as_operation(monad, id),
            };
            findings.insert(id, finding);
        }
        let mut needed = FxHashMap::default();
        for monad in program.monads.keys() {
            let types = Method::ALL.map(|method| {
                let given = inference.fresh_given();
                (inference.needed(monad, Role::Method(method), given), given)
            });
            needed.insert(monad, types.to_vec());
        }
        Self {
            findings,
            typing: inference.finish().0,
            needed,
        }
    }

    pub fn inferred(&self, program: &Program, id: DefinitionId) -> String {
        display::signature(program, &self.typing, id)
    }

    pub fn needed(&self, program: &Program, monad: MonadId, method: Method) -> String {
        let (ty, Given { a, b }) = self.needed[&monad][method as usize];
        display::scheme(program, &self.typing.types, &[a, b], ty, None)
    }
}

impl Inference<'_> {
    fn as_method(&mut self, monad: MonadId, id: DefinitionId, method: Method) -> Finding {
        let role = Role::Method(method);
        let given = self.fresh_given();
        let instance = self.instance(id);
        let needed = self.needed(monad, role, given);
        if self.unifier.unify(instance, needed).is_err() {
            return Finding::Unfit(method, Unfit::Mismatch);
        }
        let are_apart = self.unifier.root(given.a) != self.unifier.root(given.b);
        let unfit = match [given.a, given.b].map(|variable| self.unifier.head(variable)) {
            _ if method == Method::Run && self.holds_function(given.b) => Unfit::Unprintable,
            _ if method == Method::Run => return Finding::Export(role),
            [Head::Variable(a), Head::Variable(b)] if are_apart && a | b == Classes::NONE => {
                return Finding::Export(role);
            }
            [Head::Variable(_), Head::Variable(_)] if are_apart => Unfit::Constrained,
            _ => Unfit::TooSpecial,
        };
        Finding::Unfit(method, unfit)
    }

    /// An operation has a parameter for each arrow of its type, less one for the state.
    fn as_operation(&mut self, monad: MonadId, id: DefinitionId) -> Finding {
        let instance = self.instance(id);
        let mut parameters = Vec::new();
        let mut rest = instance;
        while self.unifier.head(rest) == Head::Function {
            parameters.push(self.unifier.argument(rest, 0));
            rest = self.unifier.argument(rest, 1);
        }
        let has_state = self.program.monads[monad].state.is_some();
        let lacks_state = has_state && parameters.pop().is_none();
        let role = Role::Operation {
            arity: parameters.len(),
        };
        let given = self.fresh_given();
        let needed = self.needed(monad, role, given);
        if lacks_state || self.unifier.unify(instance, needed).is_err() {
            return Finding::Helper {
                has_function: false,
            };
        }
        parameters.push(given.b);
        match parameters.into_iter().any(|ty| self.holds_function(ty)) {
            true => Finding::Helper { has_function: true },
            false => Finding::Export(role),
        }
    }

    fn holds_function(&mut self, ty: TypeId) -> bool {
        self.unifier.contains(ty, Head::Function)
    }
}
