//! Which dialects the machine runs alone, and what their layers mean for its instructions.

use crate::core::Checked;
use crate::layers::{Dialect, Layer};

/// The orders of layers, outermost first, that the machine runs alone. Any layers may be left out.
const ORDERS: [&[Layer]; 2] = [
    &[
        Layer::Errors,
        Layer::Continuations2,
        Layer::Nondeterminism,
        Layer::Stores,
        Layer::Streams,
    ],
    &[Layer::Shifts, Layer::Stores, Layer::Streams],
];

/// Whether the machine must leave the effects to `eval::layered`.
pub fn is_layered(dialect: &Dialect) -> bool {
    // Reflection runs one declared monad by `shift`, in the place of `shifts`.
    let as_run = |&layer: &Layer| match layer {
        Layer::ByValue | Layer::ByName => None,
        Layer::Own(own) if !own.has_choice => Some(Layer::Shifts),
        _ => Some(layer),
    };
    let is_part_of = |order: &[Layer]| {
        let mut left = order.iter();
        let mut layers = dialect.layers.iter().filter_map(as_run);
        layers.all(|layer| left.any(|&own| own == layer))
    };
    dialect.named.is_none() && !ORDERS.into_iter().any(is_part_of)
}

/// What the dialect means for the compiler and the machine, worked out once for a run.
#[derive(Clone, Copy)]
pub struct Rules {
    pub mode: Mode,
    pub is_layered: bool,
    pub is_traced: bool,
    /// Whether the machine runs `shift` and `reset` itself. Its continuations are then delimited:
    /// a call of one returns, as a call of a function does.
    pub runs_shifts: bool,
    /// For `try` and `throw`.
    pub catching: Recovery,
    /// For `amb` and `fail`.
    pub choosing: Recovery,
    /// Whether a misuse, such as dividing by zero, is thrown. If not, it stops the program.
    pub throws_misuse: bool,
    pub search: Search,
    /// Whether frames are ever frozen, for a continuation or a choice point. That needs liveness.
    pub freezes_calls: bool,
    /// Whether any layer can undo a write to a reference.
    pub undoes_writes: bool,
    /// Whether a builtin takes a step for each part of its operands. See `machine/meter.rs`.
    pub is_metered: bool,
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
    /// Whether the first branch's writes to references are undone before the second starts.
    pub undoes_writes: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    /// Pop frames up to the nearest handler, as for an exception.
    Unwind,
    /// Resume the next choice point.
    Backtrack,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Search {
    DepthFirst,
    BreadthFirst,
}

impl Rules {
    /// Whether `fail` only resumes the latest choice point, so that `Op::Backtrack` can do it.
    pub fn fails_plainly(self) -> bool {
        let is_backtracking =
            self.choosing.route == Route::Backtrack && self.search == Search::DepthFirst;
        is_backtracking && !self.is_layered && !self.is_traced
    }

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
        let has_shifts = dialect.has(Layer::Shifts) || !dialect.declared.is_empty();
        let runs_shifts = has_shifts && !is_layered(dialect);
        let failing = [dialect.catching_layer(), dialect.failing_layer()].into_iter();
        let own = dialect.own_layers().map(Layer::Own);
        Self {
            mode: Mode::of(checked),
            is_layered: is_layered(dialect),
            is_traced: false,
            runs_shifts,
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
                || runs_shifts
                || is_layered(dialect),
            undoes_writes: failing.chain(own).any(|layer| dialect.undoes_writes(layer)),
            is_metered: false,
        }
    }

    /// The rules for calling the block of a monad from outside, as `eval::probe` does.
    pub fn for_probing(checked: &Checked) -> Self {
        Self {
            is_layered: true,
            runs_shifts: false,
            freezes_calls: true,
            is_metered: true,
            ..Self::of(checked)
        }
    }
}
