//! Two layers that add no effect, and only change the type: `() -> T a` and `T (() -> a)`.

use crate::layers::description::{Answer, Description, Haskell, Rank, Runner, Transformer};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, Value};
use crate::layers::terms::{Type, UNIT, code};

const THUNK: Type = Function(&[UNIT], &Value);

pub const FIRST: Description = Description {
    names: &["lifting1"],
    summary: "no effect: the computation waits for `()`",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: None,
    meets: Needs::empty(),
    computation: Function(&[UNIT], &Inner(&Value)),
    innermost: None,
    meaning: include_str!("lifting1.util"),
    function: Some("lifting1"),
    shown: None,
    haskell: Haskell::Transformer(&FIRST_TRANSFORMER),
    operations: &[],
};

const FIRST_TRANSFORMER: Transformer = Transformer {
    module: "Layer.Lifting1",
    module_without_control: None,
    monad: Named("DelayT", &[InnerMonad]),
    answer: Answer::Absent,
    run: Runner {
        code: code!(runDelayT m),
        gives: Value,
    },
    settle: None,
    finish: None,
    quiet: None,
    pass_amb: Some(code!(branchDelay)),
    pass_catch: Some(code!(branchDelay)),
    pass_handler: Some(code!(handleDelay)),
    pass_callcc: Some(code!(callccDelay)),
    pass_reset: None,
    pass_shift: None,
};

pub const SECOND: Description = Description {
    names: &["lifting2"],
    summary: "no effect: the value waits for `()`",
    computation: Inner(&THUNK),
    meaning: include_str!("lifting2.util"),
    function: Some("lifting2"),
    haskell: Haskell::Transformer(&SECOND_TRANSFORMER),
    ..FIRST
};

const SECOND_TRANSFORMER: Transformer = Transformer {
    module: "Layer.Lifting2",
    monad: Named("ThunkT", &[InnerMonad]),
    run: Runner {
        code: code!(evalThunkT m),
        gives: Value,
    },
    settle: Some(Runner {
        code: code!(runThunkT m),
        gives: THUNK,
    }),
    finish: Some(code!(fromThunk)),
    pass_amb: Some(code!(branchThunk)),
    pass_catch: Some(code!(branchThunk)),
    pass_handler: Some(code!(handleThunk)),
    pass_callcc: Some(code!(callccThunk)),
    ..FIRST_TRANSFORMER
};
