//! The symbol tables and the constant pool, which last from one function to the next.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use super::captures::Captures;
use super::instance::Instance;
use crate::core::{self, BinderId, Checked, DefinitionId, NodeId, Program};
use crate::eval::code::{Code, Function, Op, Place, Site};
use crate::eval::value::Value;
use crate::layers::builtin::Builtin;

/// The slot of the first declared reference. Slots 0 and 1 are `xP` and `yP`.
const FIRST_DECLARED: u32 = 2;

/// How many constants get a slot. Any others are loaded into a register when they are used.
const CONSTANT_SLOTS: usize = 512;

pub struct Compiler {
    pub captures: Captures,
    /// The definitions whose errors are reported at their calls: the library's, and a monad's
    /// operations as the program sees them.
    library: EntitySet<DefinitionId>,
    pub code: Code,
    /// The source of each function, by the function's number.
    pub origins: Vec<Origin>,
    numbers: FxHashMap<Origin, u32>,
    /// For each function that is still a stub, the calls to backpatch once it is compiled.
    pub early_calls: FxHashMap<u32, Vec<usize>>,
    /// The slot of each declared reference.
    pub references: FxHashMap<BinderId, u32>,
    /// Whether the program makes cells. They take two more slots, after the declared references.
    has_cells: bool,
    /// The value of each top-level constant, by its body and instance, so that it is built once.
    pub named_constants: FxHashMap<(NodeId, Instance), Operand>,
    /// The constants that have a slot, in order. The machine copies them there.
    pub slotted: Vec<Value>,
}

/// The source of a function of the code.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Origin {
    /// Gives the references their starting values, and runs this definition.
    Start(DefinitionId),
    /// A wrapper that lets the program call a continuation of the layers as a function.
    Invoke,
    /// A wrapper that makes the `k` of `bind m k s` wait for the state as well as the value.
    Continue,
    Named {
        name: BinderId,
        instance: Instance,
    },
    Lambda {
        id: NodeId,
        instance: Instance,
    },
    Delayed {
        id: NodeId,
        instance: Instance,
    },
}

impl Origin {
    /// The top-level definition that contains this function.
    pub fn definition(&self) -> Option<DefinitionId> {
        match self {
            Self::Start(main) => Some(*main),
            Self::Invoke | Self::Continue => None,
            Self::Named { instance, .. }
            | Self::Lambda { instance, .. }
            | Self::Delayed { instance, .. } => Some(instance.definition),
        }
    }
}

/// Where a value can be had without computing it.
#[derive(Clone, Copy)]
pub enum Operand {
    Place(Place),
    Constant(u32),
    /// A field of the record of captured values that the functions of the current `let` share.
    Field(u32),
    Packed(Packed),
}

/// A value in nested records, `depth` levels below the register `record`. Each digit of `position`,
/// in base `packing::WIDTH`, is the index of the field at one level.
#[derive(Clone, Copy)]
pub struct Packed {
    pub record: u32,
    pub depth: u32,
    pub position: u32,
}

impl Operand {
    /// The register that holds the value, or holds the record that contains the value.
    pub fn register(self) -> Option<u32> {
        match self {
            Self::Place(place) => place.as_register(),
            Self::Constant(_) => None,
            Self::Field(_) => Some(0),
            Self::Packed(packed) => Some(packed.record),
        }
    }
}

impl Compiler {
    pub fn new(program: &Program) -> Self {
        let is_library = |&id: &DefinitionId| {
            program.definitions[id].origin == core::Origin::Library
                || program.reflected(id).is_some()
        };
        let mut library = EntitySet::new();
        library.extend(program.definitions.keys().filter(is_library));
        Self {
            captures: Captures::of(program),
            library,
            code: Code::default(),
            origins: Vec::new(),
            numbers: FxHashMap::default(),
            early_calls: FxHashMap::default(),
            references: program
                .references()
                .map(|(_, own)| own.function.name)
                .zip(FIRST_DECLARED..)
                .collect(),
            has_cells: program.uses(Builtin::NewRef),
            named_constants: FxHashMap::default(),
            slotted: Vec::new(),
        }
    }

    pub fn is_in_library(&self, definition: DefinitionId) -> bool {
        self.library.contains(definition)
    }

    /// Whether a function value is a continuation, either of the machine or of the layers.
    pub fn is_continuation(&self, function: &Value) -> bool {
        match function {
            Value::Closure(closure) => {
                self.origins.get(closure.label as usize) == Some(&Origin::Invoke)
            }
            _ => matches!(function, Value::Continuation(_)),
        }
    }

    /// The slot that counts the cells that have been made.
    pub fn count_slot(&self) -> usize {
        FIRST_DECLARED as usize + self.references.len()
    }

    pub fn heap_slot(&self) -> usize {
        self.count_slot() + 1
    }

    /// How many slots make up the state, which a failure may have to restore.
    pub fn cells(&self) -> usize {
        match self.has_cells {
            true => self.heap_slot() + 1,
            false => self.count_slot(),
        }
    }

    /// How many slots there are, and so where the stack begins.
    pub fn slots(&self) -> usize {
        self.cells() + CONSTANT_SLOTS
    }

    /// The address at which a program with this main definition starts.
    pub fn start(&mut self, main: DefinitionId) -> u32 {
        let function = self.declare(Origin::Start(main), 0);
        self.code.functions[function as usize].entry
    }

    /// The number of the function for `origin`. A new function gets an `Op::Compile` stub.
    pub fn declare(&mut self, origin: Origin, arity: usize) -> u32 {
        let is_in_library = origin.definition().is_some_and(|id| self.is_in_library(id));
        *self.numbers.entry(origin).or_insert_with_key(|origin| {
            let function = self.origins.len() as u32;
            let entry = self.code.push(Op::Compile { function }, Site::default());
            self.origins.push(origin.clone());
            self.code.make_room_for(arity);
            self.code.functions.push(Function {
                entry,
                arity: arity as u32,
                is_in_library,
            });
            function
        })
    }

    /// The number of the function for an export of a monad, at the type at which the stack uses it.
    pub fn export(&mut self, checked: &Checked, id: DefinitionId) -> u32 {
        let function = &checked.program.definitions[id].function;
        let mut instance = Instance::of_definition(id);
        if let Some(&ty) = checked.typing.methods.get(&id) {
            instance = instance.at_type(checked, function, ty);
        }
        let name = function.name;
        // One with no parameters takes a dummy, so that it can be called as a function value.
        self.declare(
            Origin::Named { name, instance },
            function.parameters.len().max(1),
        )
    }

    /// The number of the function that calls back to the layers with `arity` arguments, 1 or 2.
    pub fn callback(&mut self, arity: usize) -> u32 {
        let origin = if arity == 1 {
            Origin::Invoke
        } else {
            Origin::Continue
        };
        self.declare(origin, 1 + arity)
    }

    /// The integer at `place`, if that is the slot of a constant.
    pub fn integer_at(&self, place: Place) -> Option<i64> {
        let position = (place.number() as usize).checked_sub(self.cells())?;
        match self.slotted.get(position) {
            Some(&Value::Int(number)) if !place.is_register() => Some(number),
            _ => None,
        }
    }

    pub fn constant(&mut self, value: Value) -> Operand {
        let is_same = |other: &Value| match (&value, other) {
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Char(a), Value::Char(b)) => a == b,
            (Value::Bare(a), Value::Bare(b)) => a == b,
            (Value::Unit, Value::Unit)
            | (Value::True, Value::True)
            | (Value::False, Value::False) => true,
            _ => false,
        };
        let position = self
            .slotted
            .iter()
            .position(is_same)
            .unwrap_or(self.slotted.len());
        if position == CONSTANT_SLOTS {
            self.code.constants.push(value);
            return Operand::Constant(self.code.constants.len() as u32 - 1);
        }
        if position == self.slotted.len() {
            self.slotted.push(value);
        }
        Operand::Place(Place::slot((self.cells() + position) as u32))
    }
}
