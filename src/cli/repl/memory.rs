//! The definitions that the prompt has been given, kept as their text.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::source::{Role, Sources};
use crate::syntax::ast::{Definition, Expr};
use crate::syntax::parse;

#[derive(Clone, Default)]
pub struct Memory {
    inputs: Vec<Input>,
    pub names: BTreeSet<String>,
}

/// A text from the prompt or from a file.
#[derive(Clone)]
pub struct Input {
    pub origin: String,
    text: String,
    /// The names that it defines, or tries to.
    names: Vec<String>,
    pub has_expression: bool,
    /// Whether it has the pragma `MONAD`.
    pub names_dialect: bool,
    is_untyped: bool,
}

impl Input {
    pub fn new(origin: &str, text: &str) -> Self {
        let mut alone = Sources::default();
        alone.add(origin, text, Role::Subject);
        let program = parse(&alone).program;
        let defined = program.definitions.iter().map(|definition| program[definition.function.name].name);
        let (nameless, names): (Vec<_>, _) =
            defined.chain(program.excused.iter().copied()).map(str::to_owned).partition(String::is_empty);
        Self {
            origin: origin.to_owned(),
            text: text.to_owned(),
            names,
            has_expression: !nameless.is_empty(),
            names_dialect: program.monad.is_some(),
            is_untyped: program.is_untyped,
        }
    }

    pub fn has_pragma(&self) -> bool {
        self.names_dialect || self.is_untyped
    }

    fn add_to(&self, sources: &mut Sources, role: Role) {
        for name in &self.names {
            sources.withdraw(name);
        }
        sources.add(&self.origin, &self.text, role);
    }
}

impl Memory {
    pub fn keep(&mut self, input: &Input) {
        if !input.names.is_empty() {
            self.names.extend(input.names.iter().cloned());
            self.inputs.push(input.clone());
        }
    }

    /// What would be known if nothing had come from `origin`.
    pub fn without(&self, origin: &str) -> Self {
        let mut rest = Self::default();
        for input in self.inputs.iter().filter(|input| input.origin != origin) {
            rest.keep(input);
        }
        rest
    }

    /// The input and the definitions that it leads to. The others must not affect its dialect.
    pub fn program(&self, input: &Input, role: Role) -> Sources {
        let mut sources = Sources::default();
        for earlier in &self.inputs {
            earlier.add_to(&mut sources, Role::Kept);
        }
        input.add_to(&mut sources, role);
        unreached(&sources).iter().for_each(|name| sources.withdraw(name));
        sources
    }
}

/// The kept definitions that nothing in the last part mentions, directly or not.
fn unreached(sources: &Sources) -> Vec<String> {
    let program = parse(sources).program;
    let is_kept = |definition: &&Definition| sources.part_at(definition.span.start).role == Role::Kept;
    let (kept, new): (Vec<_>, Vec<_>) = program.definitions.iter().partition(is_kept);
    let mut left: FxHashMap<_, _> =
        kept.iter().map(|own| (program[own.function.name].name, own.function.body)).collect();
    let mut pending: Vec<_> = new.iter().map(|definition| definition.function.body).collect();
    while let Some(id) = pending.pop() {
        match &program[id] {
            Expr::Name(name) => pending.extend(left.remove(name)),
            other => other.for_each_child(|child| pending.push(child)),
        }
    }
    left.into_keys().map(str::to_owned).collect()
}
