//! Two layers that add no effect, and only change the type: `() -> T a` and `T (() -> a)`.

use crate::layers::description::{Answer, Description, Haskell, Meaning, Rank, Run, Transformer};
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
    meaning: Some(FIRST_MEANING),
    shown: None,
    haskell: Haskell::Transformer(&FIRST_TRANSFORMER),
    operations: &[],
};

const FIRST_TRANSFORMER: Transformer = Transformer {
    module: "Layer.Lifting1",
    module_without_control: None,
    monad: Named("DelayT", &[InnerMonad]),
    answer: Answer::Absent,
    run: Run {
        code: code!(runDelayT m),
        gives: Value,
    },
    settle: None,
    finish: None,
    quiet: None,
    amb: Some(code!(branchDelay)),
    catch: Some(code!(branchDelay)),
    callcc: Some(code!(callccDelay)),
    reset: None,
    shift: None,
};

const FIRST_MEANING: Meaning = Meaning {
    function: "lifting1",
    text: r#"
lifting1 t (Return a) = \_ -> t (Return a)
lifting1 t (Bind m k) = \_ -> t (Bind (m ()) (\a -> k a ()))
lifting1 t (Proceed task k) = \_ -> t (Proceed task (\event -> k event ()))
lifting1 t (Amb x y) = \_ -> t (Amb (x ()) (y ()))
lifting1 t (Catch x y) = \_ -> t (Catch (x ()) (y ()))
lifting1 t (Callcc f) = \_ -> t (Callcc (\k -> f (\a _ -> k a) ()))
lifting1 t (Run m) = t (Run (m ()))
lifting1 t (Present f) = t (Present f)
lifting1 t other = \_ -> t other
"#,
};

pub const SECOND: Description = Description {
    names: &["lifting2"],
    summary: "no effect: the value waits for `()`",
    computation: Inner(&THUNK),
    meaning: Some(SECOND_MEANING),
    haskell: Haskell::Transformer(&SECOND_TRANSFORMER),
    ..FIRST
};

const SECOND_TRANSFORMER: Transformer = Transformer {
    module: "Layer.Lifting2",
    monad: Named("ThunkT", &[InnerMonad]),
    run: Run {
        code: code!(evalThunkT m),
        gives: Value,
    },
    settle: Some(Run {
        code: code!(runThunkT m),
        gives: THUNK,
    }),
    finish: Some(code!(fromThunk)),
    amb: Some(code!(branchThunk)),
    catch: Some(code!(branchThunk)),
    callcc: Some(code!(callccThunk)),
    ..FIRST_TRANSFORMER
};

const SECOND_MEANING: Meaning = Meaning {
    function: "lifting2",
    text: r#"
lifting2 t (Return a) = t (Return (\_ -> a))
lifting2 t (Bind m k) = t (Bind m (\thunk -> k (thunk ())))
lifting2 t (Proceed task k) = t (Proceed task k)
lifting2 t (Amb x y) = t (Amb x y)
lifting2 t (Catch x y) = t (Catch x y)
lifting2 t (Callcc f) = t (Callcc (\k -> f (\a -> k (\_ -> a))))
lifting2 t (Run m) = t (Run m)
lifting2 t (Present f) = t (Present (\thunk -> f (thunk ())))
lifting2 t other = mapping t (\a _ -> a) (t other)
"#,
};
