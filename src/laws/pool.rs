//! The values, computations and continuations that the cases of a law are made from.
//! Each has its type, so that only well-typed cases are tried. The smaller ones come first.

use super::computation::{Argument, Computation, Continuation};
use super::small::{Ground, diagonal};
use crate::core::{Checked, DefinitionId, Head, Method, Role};
use crate::eval::probe::Value;
use crate::layers::MonadId;

/// How many operations of a monad are tried, and how many rows of arguments for each.
const OPERATIONS: usize = 24;
const ROWS: usize = 3;

/// Something that gives a value of the type `gives`.
#[derive(Clone)]
pub struct Typed<T> {
    pub item: T,
    pub gives: Ground,
}

/// A continuation, with the type of its parameter unless it ignores that.
pub struct Taking {
    pub continuation: Typed<Continuation>,
    pub takes: Option<Ground>,
}

#[derive(Default)]
pub struct Pool {
    pub values: Vec<Typed<Value>>,
    pub computations: Vec<Typed<Computation>>,
    pub continuations: Vec<Taking>,
}

struct Operation {
    export: DefinitionId,
    parameters: Vec<Ground>,
    gives: Ground,
    rows: Vec<Vec<Value>>,
}

impl Pool {
    /// `wanted` is a type that the computations must be able to give. With `has_log`, some of them
    /// write to a log in the layer inside.
    pub fn new(checked: &Checked, monad: MonadId, wanted: Ground, has_log: bool) -> Self {
        let operations = operations(checked, monad);
        let has_choice = checked.program.monads[monad]
            .method(Method::Mplus)
            .is_some();
        let mut types = vec![wanted];
        let results = operations.iter().map(|operation| operation.gives.clone());
        for ty in results.chain([Ground::plain(Head::Unit)]) {
            if !types.contains(&ty) {
                types.push(ty);
            }
        }
        let mut pool = Self::default();
        for ty in &types {
            for value in ty.values(checked).into_iter().take(2) {
                pool.add(Computation::Return(Argument::Value(value.clone())), ty);
                pool.values.push(typed(value, ty));
            }
            let identity = Continuation::naming(Computation::Return(Argument::Variable));
            pool.add_continuation(identity, Some(ty), ty);
        }
        pool.add_effects(&operations, has_log);
        if has_choice {
            pool.add_choices(&types);
        }
        pool.add_continuations(&operations, &types);
        pool
    }

    fn add(&mut self, computation: Computation, gives: &Ground) {
        self.computations.push(typed(computation, gives));
    }

    fn add_continuation(&mut self, item: Continuation, takes: Option<&Ground>, gives: &Ground) {
        self.continuations.push(Taking {
            continuation: typed(item, gives),
            takes: takes.cloned(),
        });
    }

    fn add_effects(&mut self, operations: &[Operation], has_log: bool) {
        for letter in ['a', 'b'].into_iter().filter(|_| has_log) {
            self.add(Computation::Tell(letter), &Ground::plain(Head::Unit));
        }
        for operation in operations {
            for row in &operation.rows {
                self.add(operation.called(row, None), &operation.gives);
            }
        }
    }

    /// `mzero`, and a choice between each computation and the next one of its type.
    fn add_choices(&mut self, types: &[Ground]) {
        let simple = self.computations.clone();
        for ty in types {
            self.add(Computation::Zero, ty);
        }
        for (index, first) in simple.iter().enumerate() {
            let mut later = simple[index + 1..].iter();
            let second = later
                .find(|other| other.gives == first.gives)
                .unwrap_or(first);
            self.add(first.item.clone().plus(second.item.clone()), &first.gives);
        }
    }

    fn add_continuations(&mut self, operations: &[Operation], types: &[Ground]) {
        for operation in operations {
            if let Some((takes, row)) = operation.parameters.first().zip(operation.rows.first()) {
                let body = operation.called(row, Some(Argument::Variable));
                self.add_continuation(Continuation::naming(body), Some(takes), &operation.gives);
            }
        }
        let computations = self.computations.clone();
        for Typed { item, gives } in &computations {
            self.add_continuation(Continuation::ignoring(item.clone()), None, gives);
        }
        let keep = Computation::Return(Argument::Variable);
        let effects = computations
            .iter()
            .filter(|own| !matches!(own.item, Computation::Return(_)));
        for Typed { item, gives } in effects {
            for ty in types {
                // `\x -> bind effect (\_ -> return x)`
                let keeping = item.clone().bind(Continuation::ignoring(keep.clone()));
                self.add_continuation(Continuation::naming(keeping.clone()), Some(ty), ty);
                // `\x -> if x == value then return x else effect`
                let effect = if ty == gives { item.clone() } else { keeping };
                if let Some(value) = self.values.iter().find(|value| value.gives == *ty) {
                    let body = Computation::Test {
                        value: value.item.clone(),
                        yes: keep.clone().into(),
                        no: effect.into(),
                    };
                    self.add_continuation(Continuation::naming(body), Some(ty), ty);
                }
            }
        }
    }
}

fn typed<T>(item: T, gives: &Ground) -> Typed<T> {
    Typed {
        item,
        gives: gives.clone(),
    }
}

impl Operation {
    /// The operation on a row of arguments, with another `first` if one is given.
    fn called(&self, row: &[Value], first: Option<Argument>) -> Computation {
        let others = row
            .iter()
            .skip(usize::from(first.is_some()))
            .cloned()
            .map(Argument::Value);
        Computation::Operation {
            export: self.export,
            arguments: first.into_iter().chain(others).collect(),
        }
    }
}

fn operations(checked: &Checked, monad: MonadId) -> Vec<Operation> {
    let exports = checked.program.monads[monad].exports.iter();
    let operations = exports.filter_map(|export| match export.role {
        Role::Operation { arity } => operation(checked, export.definition, arity),
        Role::Method(_) => None,
    });
    operations.take(OPERATIONS).collect()
}

fn operation(checked: &Checked, export: DefinitionId, arity: usize) -> Option<Operation> {
    let typing = &checked.typing;
    let name = checked.program.definitions[export].function.name;
    let mut parameters = Vec::new();
    let mut rest = typing.binders[name];
    for _ in 0..arity {
        let (parameter, result) = typing.types.split(rest);
        parameters.push(Ground::of(checked, parameter, &[])?);
        rest = result;
    }
    let choices: Vec<_> = parameters.iter().map(|ty| ty.values(checked)).collect();
    Some(Operation {
        export,
        gives: Ground::of(checked, typing.exports[&name].b, &[])?,
        rows: diagonal(&choices).into_iter().take(ROWS).collect(),
        parameters,
    })
}
