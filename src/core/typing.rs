//! Which type each part of a program has.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::data::ConstructorId;
use super::node::{DefinitionId, DynamicId, NodeId};
use super::pattern::{BinderId, PatternId};
use super::types::{DataId, Head, TypeId, Types};
use crate::layers::MonadId;
use crate::layers::builtin::Cell;

/// The results of type inference. Anything without an entry has the type [`TypeId::NONE`].
pub struct Typing {
    pub types: Types,
    pub nodes: SecondaryMap<NodeId, TypeId>,
    pub binders: SecondaryMap<BinderId, TypeId>,
    /// The quantified variables of each type scheme: `a`, for `twin :: a -> (a, a)`.
    pub quantified: FxHashMap<BinderId, Vec<TypeId>>,
    /// The type that each variable of a written signature stands for, in the signature's order.
    pub written: FxHashMap<BinderId, Vec<TypeId>>,
    pub patterns: SecondaryMap<PatternId, TypeId>,
    /// The type parameters of each `data` type. The types in `fields` are written with them.
    pub data_parameters: SecondaryMap<DataId, Vec<TypeId>>,
    pub fields: SecondaryMap<ConstructorId, Vec<TypeId>>,
    pub states: SecondaryMap<DefinitionId, State>,
    pub dynamics: SecondaryMap<DynamicId, TypeId>,
    pub monads: SecondaryMap<MonadId, MonadTypes>,
    /// What the computations in the type of each export give.
    pub exports: FxHashMap<BinderId, Given>,
    /// The type at which the stack uses each method of its monads.
    pub methods: FxHashMap<DefinitionId, TypeId>,
    /// The types of `xP` and `yP` when the program starts.
    pub start: State,
    /// The type of the main expression.
    pub answer: TypeId,
    /// The type of every `reset`.
    pub reset: TypeId,
}

/// The types of a declared monad.
#[derive(Clone, Copy, Default)]
pub struct MonadTypes {
    /// The `a` of its declaration, which the next three are written with.
    pub variable: TypeId,
    pub state: Option<TypeId>,
    pub result: TypeId,
    /// Its answer, for a computation of any `a`. `None` if `run` takes only some.
    pub wrapped: Option<TypeId>,
    /// Its answer in this program.
    pub answer: TypeId,
}

/// The variables of an export's type: `T a -> (a -> T b) -> T b` for `bind`, `p -> T b` for an
/// operation, and `T a -> b` for `run`.
#[derive(Clone, Copy)]
pub struct Given {
    pub a: TypeId,
    pub b: TypeId,
}

/// The types of the values in the two built-in references, `xP` and `yP`.
#[derive(Clone, Copy, Default)]
pub struct State {
    pub x: TypeId,
    pub y: TypeId,
}

impl State {
    pub fn of(self, cell: Cell) -> TypeId {
        match cell {
            Cell::X => self.x,
            Cell::Y => self.y,
        }
    }

    pub fn cells(self) -> [TypeId; 2] {
        [self.x, self.y]
    }
}

impl Typing {
    pub fn new(types: Types) -> Self {
        Self {
            types,
            nodes: SecondaryMap::new(),
            binders: SecondaryMap::new(),
            quantified: FxHashMap::default(),
            written: FxHashMap::default(),
            patterns: SecondaryMap::new(),
            data_parameters: SecondaryMap::new(),
            fields: SecondaryMap::new(),
            states: SecondaryMap::new(),
            dynamics: SecondaryMap::new(),
            monads: SecondaryMap::new(),
            exports: FxHashMap::default(),
            methods: FxHashMap::default(),
            start: State::default(),
            answer: TypeId::NONE,
            reset: TypeId::NONE,
        }
    }

    pub fn is_untyped(&self) -> bool {
        self.types.head(TypeId::NONE) == Head::Dynamic
    }

    pub fn quantified(&self, id: BinderId) -> &[TypeId] {
        self.quantified.get(&id).map_or(&[], Vec::as_slice)
    }
}
