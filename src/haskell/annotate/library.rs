//! What GHC learns from a Haskell function that stands for one of the library's, such as `foldM`.
//!
//! Such a function needs no annotation. Each of its type variables is in the type of an argument,
//! so the annotation goes there: `sum ([] :: [Double])`.

use super::Flow;
use super::knowledge::{Demands, Slot, Slots};
use super::signatures::Instance;
use crate::core::{BinderId, Head, TypeId};
use crate::monadic::library::{Counterpart, Version, arguments_taken};

/// A part of the library's signature, and the type that it has at this use.
#[derive(Clone, Copy)]
struct Part {
    declared: TypeId,
    actual: TypeId,
}

/// One use of a counterpart.
struct Use {
    counterpart: Counterpart,
    instance: Instance,
}

impl Flow<'_, '_> {
    pub(super) fn counterpart(
        &mut self,
        counterpart: Counterpart,
        binder: BinderId,
        actual: TypeId,
        expected: Slot,
    ) {
        let mut instance = self.instance(binder);
        instance.monad = self.known.open_with(Demands::EXACT);
        let whole = Part {
            declared: self.checked.typing.binders[binder],
            actual,
        };
        let function = self.at_once(
            whole,
            &mut Use {
                counterpart,
                instance,
            },
        );
        self.known.unify(function, expected);
    }

    /// The type of a function that takes all its arguments at once, as `foldM` and its `f` do.
    fn at_once(&mut self, mut part: Part, this: &mut Use) -> Slot {
        let types = &self.checked.typing.types;
        let mut parameters = Slots::new();
        for _ in 0..arguments_taken(self.checked, part.declared) {
            let (declared, declared_rest) = types.split(part.declared);
            let (actual, actual_rest) = types.split(part.actual);
            parameters.push(self.parameter(Part { declared, actual }, this));
            part = Part {
                declared: declared_rest,
                actual: actual_rest,
            };
        }
        let mut result = self.copy(part.declared, part.actual, &mut this.instance);
        if this.counterpart.version != Version::Plain {
            result = self.known.build(&[this.instance.monad, result]);
        }
        self.known.function(&parameters, result)
    }

    fn parameter(&mut self, part: Part, this: &mut Use) -> Slot {
        let types = &self.checked.typing.types;
        let is_of_base = this.counterpart.in_base().is_some();
        match types.head(part.declared) {
            Head::Function if is_of_base => self.at_once(part, this),
            // Many functions of `base` take any `Foldable`, and so do not tell that this is a list.
            Head::List if is_of_base => {
                let container = self.known.open_with(Demands::EXACT);
                let (declared, actual) = (types.content(part.declared), types.content(part.actual));
                let item = self.copy(declared, actual, &mut this.instance);
                self.known.build(&[container, item])
            }
            _ => self.copy(part.declared, part.actual, &mut this.instance),
        }
    }
}
