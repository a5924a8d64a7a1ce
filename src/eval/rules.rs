//! Which dialects the machine runs alone, and what their layers mean for its instructions.

use crate::core::Checked;
use crate::layers::{Dialect, Layer};

/// The layers that the machine has instructions for, in the one order that it has them.
const LAYERS: [Layer; 5] = [
    Layer::Errors,
    Layer::Continuations,
    Layer::Nondeterminism,
    Layer::Stores,
    Layer::Streams,
];

/// Whether the machine must leave the effects to `eval::layered`.
pub fn is_layered(dialect: &Dialect) -> bool {
    let mut left = LAYERS.iter();
    let is_in_order = |layer: &Layer| {
        matches!(layer, Layer::ByValue | Layer::ByName) || left.any(|own| own == layer)
    };
    dialect.named.is_none() && !dialect.layers.iter().all(is_in_order)
}

#[derive(Clone, Copy)]
pub struct Rules {
    pub mode: Mode,
    pub is_layered: bool,
    pub is_traced: bool,
    /// For `try` and `throw`.
    pub catching: Recovery,
    /// For `amb` and `fail`.
    pub choosing: Recovery,
    /// Whether a misuse, such as dividing by zero, is thrown. If not, it stops the program.
    pub throws_misuse: bool,
    pub search: Search,
    /// Whether calls are ever moved off the stack, for a continuation or a choice.
    pub freezes_calls: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Typed,
    Untyped,
}

impl Mode {
    pub fn of(checked: &Checked) -> Self {
        if checked.is_untyped() {
            Self::Untyped
        } else {
            Self::Typed
        }
    }
}

/// How a program gets from the first branch of a `try` or an `amb` to the second.
#[derive(Clone, Copy)]
pub struct Recovery {
    pub route: Route,
    /// Whether the second branch finds the references as the first did.
    pub undoes_writes: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    Unwind,
    Backtrack,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Search {
    DepthFirst,
    BreadthFirst,
}

impl Rules {
    pub fn of(checked: &Checked) -> Self {
        let dialect = &checked.dialect;
        let recovery = |layer| Recovery {
            route: if layer == Layer::Errors {
                Route::Unwind
            } else {
                Route::Backtrack
            },
            undoes_writes: dialect.undoes_writes(layer),
        };
        Self {
            mode: Mode::of(checked),
            is_layered: is_layered(dialect),
            is_traced: false,
            catching: recovery(dialect.catching_layer()),
            choosing: recovery(dialect.failing_layer()),
            throws_misuse: dialect.can_fail(),
            search: if dialect.has_logic() {
                Search::BreadthFirst
            } else {
                Search::DepthFirst
            },
            freezes_calls: dialect.has_continuations()
                || dialect.has_choice()
                || is_layered(dialect),
        }
    }
}
