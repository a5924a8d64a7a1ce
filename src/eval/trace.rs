//! The events that a traced run reports to its host. `messages::trace` puts them into words.

use smol_str::SmolStr;

use crate::syntax::source::Span;

/// A value as `show` writes it, cut short if it is long.
pub type Shown = SmolStr;

/// A node in the search tree. Each time a branch of an `amb` is tried, it gets the next number
/// from 1 up. The root is 0.
pub type Choice = usize;

#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    /// Where the effect happened. In a library function, this is the call in the user's program.
    pub span: Span,
    pub happening: Happening,
    /// The node of the search tree that the run is at after the event.
    pub choice: Choice,
    /// The references after the event: `xP` and `yP` if they are used, the declared ones, and
    /// the cell that the event is about, if it is about one.
    pub references: Vec<Reference>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub name: SmolStr,
    pub value: Shown,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Happening {
    /// The references have their first values.
    Start,
    /// The main expression has given a value. With choices, it may do so many times.
    Result {
        value: Shown,
    },

    /// `ref e` has made a cell.
    Ref {
        name: SmolStr,
        value: Shown,
    },
    Get {
        name: SmolStr,
        value: Shown,
    },
    Set {
        name: SmolStr,
        value: Shown,
    },
    /// A layer has put back an earlier value. The span is where the program goes on.
    Undo {
        name: SmolStr,
        lost: Shown,
        value: Shown,
    },

    Write {
        value: Shown,
    },
    Read {
        value: Shown,
    },
    Eof {
        value: Shown,
    },
    Tell {
        value: Shown,
    },

    /// An operation of a monad that the program declares, with its arguments: `note "a"`.
    Operation {
        call: Shown,
    },

    Try,
    Throw {
        value: Shown,
    },
    Catch,

    /// A branch of an `amb` starts. Its node, `Event::choice`, is a child of `parent`.
    Choose {
        side: Side,
        parent: Choice,
        /// The value of a branch that is only a variable, as each item of `oneOf` is.
        item: Option<Shown>,
    },
    /// The branch `Event::choice` fails.
    Fail,
    Unify {
        left: Shown,
        right: Shown,
    },

    Break,
    Continue,
    Goto,
    Capture,
    Reset,
    Shift,
    /// A continuation is called.
    Invoke {
        value: Shown,
    },

    /// One side of a `par` takes its first turn.
    Thread {
        side: Side,
    },
    Pause,
    Resume,

    Elet,
    Evar,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    First,
    Second,
}

/// What an `Op::Trace` reports: mostly the [`Happening`] of the same name. Only a traced run has
/// these instructions. The comments below say what their operands are.
#[derive(Clone, Copy)]
pub enum Point {
    Start,
    /// The operand is the value of the main expression.
    Result,
    /// Reports nothing, but saves the current [`Choice`] in its operand, for the branches to read.
    Branching,
    Try,
    /// The operand is the choice that `Branching` saved before the `try`.
    Catch,
    /// The operand is the choice that `Branching` saved before the `amb`.
    Choose(Side),
    /// A `Choose` whose branch is only a variable. That variable is the second operand.
    ChooseItem(Side),
    Break,
    Continue,
    Goto,
    Capture,
    Reset,
    Shift,
    /// The operands are a function and its argument. Only a call of a continuation is reported.
    Invoke,
    /// The operands are the operation's name, and a list of its arguments.
    Operation,
    Thread(Side),
    Pause,
    Resume,
    Elet,
    Evar,
}
