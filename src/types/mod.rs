//! Hindley-Milner inference.
//!
//! Nothing is defaulted in place. A variable that no enclosing definition quantifies stands for
//! [`Type::defaulted`], and later stages read it so.

pub mod display;
mod errors;
mod infer;
mod table;

use rustc_hash::FxHashMap;
pub use table::{Table, Type, TypeId};

use crate::builtin::Cell;
use crate::syntax::ast::{BinderId, ExprId};

pub use infer::infer;

/// The types of a program.
#[derive(Default)]
pub struct Typing {
    pub table: Table,
    expressions: Vec<TypeId>,
    binders: Vec<TypeId>,
    /// The variables that each polymorphic definition is general in.
    quantified: FxHashMap<BinderId, Vec<TypeId>>,
    /// For each top-level definition.
    pub states: Vec<State>,
    /// For each name bound by `elet`.
    pub dynamics: Vec<TypeId>,
    /// The state that the program starts in.
    pub start: State,
    /// The type of the main expression.
    pub answer: TypeId,
}

/// What `xP` and `yP` hold.
#[derive(Clone, Copy, Default)]
pub struct State(pub [TypeId; 2]);

impl State {
    pub fn of(self, cell: Cell) -> TypeId {
        self.0[cell as usize]
    }
}

impl Default for TypeId {
    fn default() -> Self {
        Self::NONE
    }
}

/// The default `Typing` is that of an untyped program, where every answer is [`TypeId::NONE`].
impl Typing {
    pub fn of_expr(&self, id: ExprId) -> TypeId {
        self.expressions.get(id.0 as usize).copied().unwrap_or_default()
    }

    pub fn of_binder(&self, id: BinderId) -> TypeId {
        self.binders.get(id.0 as usize).copied().unwrap_or_default()
    }

    pub fn state(&self, definition: usize) -> State {
        self.states.get(definition).copied().unwrap_or_default()
    }

    pub fn quantified(&self, id: BinderId) -> &[TypeId] {
        self.quantified.get(&id).map_or(&[], Vec::as_slice)
    }

    /// The parameter and result of a function type.
    pub fn split(&self, function: TypeId) -> (TypeId, TypeId) {
        match self.table.get(function) {
            Type::Function(parameter, result) => (parameter, result),
            _ => Default::default(),
        }
    }

    pub fn is_string(&self, ty: TypeId) -> bool {
        matches!(self.table.get(ty), Type::List(item) if self.table.get(item) == Type::Char)
    }

    /// Whether `ty` is free of functions and references.
    pub fn is_data(&self, ty: TypeId) -> bool {
        let ty = self.table.get(ty);
        !matches!(ty, Type::Function(..) | Type::Reference(_))
            && ty.parts().all(|part| crate::limits::deeper(|| self.is_data(part)))
    }

    /// Whether a function appears anywhere in `ty`.
    pub fn has_function(&self, ty: TypeId) -> bool {
        let ty = self.table.get(ty);
        matches!(ty, Type::Function(..))
            || ty.parts().any(|part| crate::limits::deeper(|| self.has_function(part)))
    }
}
