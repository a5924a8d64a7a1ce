//! What a traced run tells its host. `messages::trace` puts it into words.

use smol_str::SmolStr;

use crate::syntax::source::Span;

/// A value as `show` writes it, cut short if it is long.
pub type Shown = SmolStr;

/// One branch of a choice, at one time that it is tried. They count from 1, and 0 is the root of
/// their tree.
pub type Choice = usize;

#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    /// In the library, it is that of the program's own call.
    pub span: Span,
    pub happening: Happening,
    /// The choice that the run is in afterwards.
    pub choice: Choice,
    /// The references afterwards: `xP` and `yP` if they are used, and the declared ones.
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

    Try,
    Throw {
        value: Shown,
    },
    Catch,

    /// The event's choice begins, as a child of `parent`.
    Choose {
        side: Side,
        parent: Choice,
        /// The value of a branch that is only a variable, as each item of `oneOf` is.
        item: Option<Shown>,
    },
    /// The event's choice is given up.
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

/// A place in the code that only a traced run has. Each is named after its [`Happening`], and has
/// the operands that it says here.
#[derive(Clone, Copy)]
pub enum Point {
    Start,
    /// Has the value.
    Result,
    /// Notes the current choice in its operand, for the branches that follow.
    Branching,
    Try,
    /// Has the choice that the `try` was in.
    Catch,
    /// Has the choice that the `amb` was in.
    Choose(Side),
    /// A `Choose` whose branch is only a variable. Has that variable too.
    ChooseItem(Side),
    Break,
    Continue,
    Goto,
    Capture,
    Reset,
    Shift,
    /// Has a function and its argument. Nothing happens unless the function is a continuation.
    Invoke,
    Thread(Side),
    Pause,
    Resume,
    Elet,
    Evar,
}
