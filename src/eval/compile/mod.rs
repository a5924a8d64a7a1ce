//! From the core to instructions, one function at a time, when it is first called.

mod body;
mod calls;
mod captures;
mod control;
mod instance;
mod liveness;

use body::Body;
use captures::Captures;
use instance::Instance;
use rustc_hash::FxHashMap;

use super::code::{Code, Function, Op, Place, Site};
use super::value::Value;
use crate::core::{BinderId, Checked, DefinitionId, NodeId};
use crate::dialect::Layer;

/// The slots before this are `xP` and `yP`.
const FIRST_DECLARED: u32 = 2;

/// How many constants get a slot. Any others are loaded into a register when they are used.
const CONSTANT_SLOTS: usize = 512;

pub struct Compiler<'a> {
    checked: &'a Checked,
    captures: Captures<'a>,
    pub code: Code,
    /// For each function of the code.
    origins: Vec<Origin>,
    numbers: FxHashMap<Origin, u32>,
    /// The slot of each declared reference.
    references: FxHashMap<BinderId, u32>,
    /// The constants that top-level definitions name, by their bodies.
    named_constants: FxHashMap<(NodeId, Instance), Operand>,
    /// The constants that have a slot, in order. The machine copies them there.
    pub slotted: Vec<Value>,
}

/// The source of a function of the code.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Origin {
    /// Gives the references their starting values, and runs this definition.
    Start(DefinitionId),
    Named(BinderId, Instance),
    Lambda(NodeId, Instance),
    Delayed(NodeId, Instance),
}

/// Where a value can be had without computing it.
#[derive(Clone, Copy)]
enum Operand {
    Place(Place),
    Constant(u32),
    /// Among what the functions of the current `let` share.
    Field(u32),
}

impl<'a> Compiler<'a> {
    pub fn new(checked: &'a Checked) -> Self {
        Self {
            checked,
            captures: Captures::of(&checked.program),
            code: Code::default(),
            origins: Vec::new(),
            numbers: FxHashMap::default(),
            references: checked
                .program
                .references()
                .map(|(_, own)| own.function.name)
                .zip(FIRST_DECLARED..)
                .collect(),
            named_constants: FxHashMap::default(),
            slotted: Vec::new(),
        }
    }

    /// How many slots are references.
    pub fn cells(&self) -> usize {
        FIRST_DECLARED as usize + self.references.len()
    }

    /// How many slots there are, and so where the stack begins.
    pub fn slots(&self) -> usize {
        self.cells() + CONSTANT_SLOTS
    }

    /// Where to start a program with this main expression.
    pub fn start(&mut self, main: DefinitionId) -> u32 {
        let function = self.declare(Origin::Start(main), 0);
        self.code.functions[function as usize].entry
    }

    pub fn compile(&mut self, function: u32) -> Function {
        let origin = self.origins[function as usize].clone();
        let (entry, registers) = Body::compile(self, origin);
        if self.checked.dialect.has_continuations() || self.checked.dialect.has(Layer::Nondeterminism) {
            liveness::mark_live(&mut self.code, entry as usize);
        }
        let function = &mut self.code.functions[function as usize];
        *function = Function { entry, registers, ..*function };
        *function
    }

    /// The number of a function, which is compiled when it is first entered.
    fn declare(&mut self, origin: Origin, arity: usize) -> u32 {
        *self.numbers.entry(origin).or_insert_with_key(|origin| {
            let function = self.origins.len() as u32;
            let entry = self.code.push(Op::Compile { function }, Site::default());
            self.origins.push(origin.clone());
            self.code.functions.push(Function { entry, arity: arity as u32, registers: arity as u32 });
            function
        })
    }

    fn constant(&mut self, value: Value) -> Operand {
        let is_same = |other: &Value| match (&value, other) {
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Unit, Value::Unit) | (Value::True, Value::True) | (Value::False, Value::False) => true,
            _ => false,
        };
        let position = self.slotted.iter().position(is_same).unwrap_or(self.slotted.len());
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
