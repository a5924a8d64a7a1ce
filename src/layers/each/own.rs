//! A monad that the program declares, as a layer. Its own definitions give it `return` and `bind`,
//! and its type decides how it passes on the operations of the layers inside.

use smol_str::SmolStr;

use super::nondeterminism::{MPLUS, MZERO};
use crate::layers::description::{
    Answer, Description, Haskell, Passing, Rank, Runner, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{OwnAnswer, OwnMonad};
use crate::layers::terms::code;
use crate::support::ids::id;
use crate::syntax::written;

id!(MonadId);

/// What a stack must know of a declared monad. All of it can be read off the declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Own {
    pub id: MonadId,
    pub form: Form,
    /// Whether it defines `mplus`, and so is the stack's layer of nondeterminism.
    pub has_choice: bool,
    pub has_run: bool,
}

/// The form of a declared monad's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A value, such as `(a, [String])`.
    Value,
    /// A function of a state, such as `Integer -> (a, Integer)`.
    Function,
    /// A function of something that a jump cannot take along, because it holds a function or
    /// depends on `a`: `(a -> Double) -> Double`.
    Passing,
}

#[derive(Clone, Debug)]
pub struct Declared {
    pub name: SmolStr,
    pub own: Own,
    /// The type of a computation, as it is written.
    pub ty: written::Type,
}

impl PartialEq for Declared {
    fn eq(&self, other: &Self) -> bool {
        self.own == other.own
    }
}

impl Own {
    pub fn description(self) -> &'static Description {
        if self.has_choice {
            &WITH_CHOICE
        } else {
            &LAYER
        }
    }
}

const LAYER: Description = Description {
    // `Dialect::name_of` has the real name.
    names: &["own"],
    summary: "the program's own",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: None,
    meets: Needs::empty(),
    computation: OwnMonad,
    innermost: None,
    meaning: include_str!("own.util"),
    function: Some("own"),
    shown: None,
    haskell: Haskell::Transformer(&TRANSFORMER),
    // Its operations are definitions of the program.
    operations: &[],
};

const WITH_CHOICE: Description = Description {
    meets: super::nondeterminism::LAYER.meets,
    operations: &[
        MZERO.lifted(code!(empty)),
        MPLUS.passed(code!(alternative), Passing::Amb),
    ],
    ..LAYER
};

/// `haskell/glue/own.rs` fills in the names: `branchOwn` is `branchWriter` for a monad `Writer`.
const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Own",
    module_without_control: None,
    monad: OwnMonad,
    answer: Answer::Absent,
    run: Runner {
        code: code!(runOwn m),
        gives: OwnAnswer,
    },
    settle: None,
    finish: Some(code!(fromOwn)),
    // `Checked::quiet_wrappers` works this out from the type.
    quiet: None,
    pass_amb: Some(code!(branchOwn)),
    pass_catch: Some(code!(branchOwn)),
    pass_handler: Some(code!(handleOwn)),
    pass_callcc: Some(code!(callccOwn)),
    pass_reset: None,
    pass_shift: None,
};
