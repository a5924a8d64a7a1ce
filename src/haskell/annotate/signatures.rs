//! What GHC learns from a use of an operation, a definition or a constructor, whose type it knows.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Flow;
use super::knowledge::{Demands, KNOWN, Slot, Slots};
use crate::core::{BinderId, Checked, ConstructorId, DefinitionKind, Head, Origin, TypeId};
use crate::layers::builtin::{Classes, Operation, Shape};
use crate::monadic::operations::FOR_EACH;
use crate::monadic::{Annotation, TermId};
use crate::support::limits::deeper;

/// The type variables of an operation, at one use of it.
struct Variables {
    a: Slot,
    b: Slot,
    monad: Slot,
    /// The `[]` of a list. It is open for `forM_`, which takes any `Foldable`.
    container: Slot,
}

/// One instantiation of a definition's type scheme.
pub(super) struct Instance {
    /// The slots for the scheme's type variables, and for the parts of it that have been copied.
    slots: FxHashMap<TypeId, Slot>,
    pub monad: Slot,
}

impl Flow<'_, '_> {
    /// Infers types for a call of a Prelude or runtime function, which may lack some operands.
    pub(super) fn operation(
        &mut self,
        id: TermId,
        operation: &Operation,
        ty: TypeId,
        operands: &[TermId],
        expected: Slot,
    ) {
        let class = match operation.class {
            Classes::NONE => Demands::empty(),
            Classes::NUMBER => Demands::NUMBER,
            _ => Demands::CLASS,
        };
        let variables = Variables {
            a: self.known.open_with(class),
            b: self.known.open(),
            monad: self.known.open_with(Demands::EXACT),
            container: match *operation == FOR_EACH {
                true => self.known.open_with(Demands::EXACT),
                false => KNOWN,
            },
        };
        let mut result = self.shape(&operation.result, &variables);
        if operation.is_monadic {
            result = self.giving(variables.monad, result);
        } else if let Shape::Reference(_) = operation.result {
            // The type of what `xP` holds is known as soon as the monad is.
            self.known.settle(result);
        }
        let shapes: SmallVec<[&Shape; 4]> = operation
            .parameters
            .iter()
            .filter(|shape| **shape != Shape::Unit)
            .collect();
        for missing in shapes.iter().skip(operands.len()).rev() {
            let parameter = self.shape(missing, &variables);
            result = self.known.build(&[parameter, result]);
        }
        self.known.unify(result, expected);
        for (&operand, shape) in operands.iter().zip(shapes) {
            let parameter = self.shape(shape, &variables);
            self.expect(operand, parameter);
        }
        if ty != TypeId::NONE {
            self.offer(id, expected, Annotation::Computation { ty });
        }
    }

    fn shape(&mut self, shape: &Shape, variables: &Variables) -> Slot {
        let mut slot = |shape| self.shape(shape, variables);
        let arguments: &[Slot] = match shape {
            Shape::A => return variables.a,
            Shape::B => return variables.b,
            Shape::Rest => return variables.monad,
            Shape::R
            | Shape::Integer
            | Shape::Double
            | Shape::Bool
            | Shape::Char
            | Shape::Unit
            | Shape::Term => &[],
            Shape::List(item) => &[variables.container, slot(item)],
            Shape::Reference(content) => &[slot(content)],
            Shape::Pair(first, second) | Shape::Arrow(first, second) => {
                &[slot(first), slot(second)]
            }
            Shape::Computation(result) => &[variables.monad, slot(result)],
            Shape::Function(parameter, result) => {
                &[slot(parameter), slot(&Shape::Computation(result))]
            }
        };
        self.known.build(arguments)
    }

    /// Infers types for a use of a definition or a local function, at the type `actual`.
    pub(super) fn mention(&mut self, id: TermId, binder: BinderId, actual: TypeId, expected: Slot) {
        let Checked {
            program, typing, ..
        } = self.checked;
        let kind = program.definition_kind(binder);
        if kind == Some(DefinitionKind::Reference) || self.known.is_settled(expected) {
            return self.known.settle(expected);
        }
        let mut instance = self.instance(binder);
        let arity = program.arity(binder).unwrap_or(0);
        let mut declared_rest = typing.binders[binder];
        let mut actual_rest = actual;
        let mut expected_rest = expected;
        for _ in 0..arity {
            let (declared_parameter, declared_result) = typing.types.split(declared_rest);
            let (actual_parameter, actual_result) = typing.types.split(actual_rest);
            let (expected_parameter, expected_result) = self.known.split(expected_rest);
            let parameter = self.copy(declared_parameter, actual_parameter, &mut instance);
            self.known.unify(parameter, expected_parameter);
            declared_rest = declared_result;
            actual_rest = actual_result;
            expected_rest = expected_result;
        }
        let result = self.copy(declared_rest, actual_rest, &mut instance);
        if kind == Some(DefinitionKind::Constant) {
            self.known.unify(result, expected_rest);
            self.offer(id, expected, Annotation::Value { ty: actual });
        } else {
            let computation = self.giving(instance.monad, result);
            self.known.unify(computation, expected_rest);
            self.offer(
                id,
                expected,
                Annotation::Function {
                    ty: actual,
                    arity: arity as u32,
                },
            );
        }
    }

    /// The slots of the fields of a constructor, whose value has the type `whole`.
    pub(super) fn fields(&mut self, constructor: ConstructorId, whole: Slot) -> Slots {
        let Checked {
            program,
            typing,
            dialect,
            ..
        } = self.checked;
        let data = program.constructors[constructor].data;
        let mut instance = Instance {
            slots: FxHashMap::default(),
            monad: KNOWN,
        };
        let mut arguments = Slots::new();
        for &parameter in &typing.data_parameters[data] {
            let slot = self.known.open();
            instance.slots.insert(typing.types.root(parameter), slot);
            arguments.push(slot);
        }
        if program.data_types[data].has_function {
            if dialect.has_references() {
                instance.monad = self.known.open();
            }
            arguments.push(instance.monad);
        }
        let built = self.known.build(&arguments);
        self.known.unify(built, whole);
        let fields = typing.fields[constructor].iter();
        fields
            .map(|&field| self.copy(field, TypeId::NONE, &mut instance))
            .collect()
    }

    /// Gives fresh slots to the type variables of a definition. Its monad is determined only when
    /// the types in `xP` and `yP` are.
    pub(super) fn instance(&mut self, binder: BinderId) -> Instance {
        let Checked {
            program,
            typing,
            dialect,
            ..
        } = self.checked;
        let mut instance = Instance {
            slots: FxHashMap::default(),
            monad: KNOWN,
        };
        for &variable in typing.quantified(binder) {
            instance.slots.insert(variable, self.known.open());
        }
        let Some(definition) = program.definition_of(binder) else {
            return instance;
        };
        let own = &program.definitions[definition];
        if own.block.is_some() || own.origin == Origin::Derived {
            // It may be written for any monad `m`.
            instance.monad = self.known.open_with(Demands::EXACT);
        } else if dialect.has_references() {
            let cells = typing.states[definition]
                .cells()
                .map(|cell| self.copy(cell, TypeId::NONE, &mut instance));
            instance.monad = self.known.build(&cells);
        }
        instance
    }

    /// The type of a computation in `monad` that gives a `result`. With no monad, it is `result`.
    fn giving(&mut self, monad: Slot, result: Slot) -> Slot {
        if self.target.is_plain {
            return result;
        }
        self.known.build(&[monad, result])
    }

    /// Instantiates `declared`, a part of a signature, as a slot. `actual` is its type here.
    pub(super) fn copy(
        &mut self,
        declared: TypeId,
        actual: TypeId,
        instance: &mut Instance,
    ) -> Slot {
        let types = &self.checked.typing.types;
        let declared = types.root(declared);
        let head = types.head(declared);
        if let Some(&slot) = instance.slots.get(&declared) {
            if let Head::Variable(classes) = head {
                self.known.demand(slot, self.demands(classes, actual));
            }
            return slot;
        }
        let mut arguments = Slots::new();
        for (index, &argument) in types.arguments(declared).iter().enumerate() {
            let actual = types
                .arguments(actual)
                .get(index)
                .copied()
                .unwrap_or(TypeId::NONE);
            arguments.push(deeper(|| self.copy(argument, actual, instance)));
        }
        match head {
            Head::List => arguments.insert(0, KNOWN),
            // In Haskell, these types also contain the monad.
            Head::Computation => arguments.insert(0, instance.monad),
            Head::Data(data) if self.checked.program.data_types[data].has_function => {
                arguments.push(instance.monad)
            }
            Head::Function => arguments[1] = self.giving(instance.monad, arguments[1]),
            _ => {}
        }
        let slot = self.known.build(&arguments);
        instance.slots.insert(declared, slot);
        slot
    }

    fn demands(&self, classes: Classes, actual: TypeId) -> Demands {
        if classes.contains(Classes::NUMBER) && actual != TypeId::NONE {
            self.number(actual)
        } else if classes.intersects(Classes::IN_HASKELL) {
            Demands::CLASS
        } else {
            Demands::empty()
        }
    }
}
