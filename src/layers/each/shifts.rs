//! Continuations that reach to the nearest `reset`, and return: `(a -> T r) -> T r`.
//!
//! `r` is a sum: `Left` of what a `reset` gives, or `Right` of what the whole program gives.

use crate::layers::description::{
    Answer, Description, Haskell, Meaning, Operation, Passing, Rank, Run, Shown, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, Value, Whole};
use crate::layers::terms::{A, Type, code};

const REST: Type = Inner(&Type::Answer);
const COMPUTATION: Type = Function(&[Function(&[Value], &REST)], &REST);
const DELIMITED: Type = Whole(&Type::Reset);
const RESET: Type = Function(&[DELIMITED], &DELIMITED);
const SHIFT: Type = Function(
    &[Function(&[Function(&[A], &DELIMITED)], &DELIMITED)],
    &Whole(&A),
);

pub const LAYER: Description = Description {
    names: &["shifts"],
    summary: "continuations that reach to a `reset`, and return",
    rank: Rank::Free,
    rivals: &["resumptions", "continuations"],
    automatic_place: Some(35),
    meets: Needs::SHIFTS,
    computation: COMPUTATION,
    innermost: None,
    meaning: Some(MEANING),
    shown: Some(Shown::plain(SHOWN, COMPUTATION)),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        Operation::passed(
            "reset",
            RESET,
            code!(resetShifts Answer unAnswer),
            Passing::Reset,
        ),
        Operation::passed(
            "shift",
            SHIFT,
            code!(shiftShifts Answer unAnswer),
            Passing::Shift,
        ),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Shifts",
    module_without_control: None,
    monad: Named("ContT", &[Type::Answer, InnerMonad]),
    answer: Answer::Sum,
    run: Run {
        code: code!(runShifts Answer unAnswer m),
        gives: Value,
    },
    settle: None,
    finish: None,
    quiet: None,
    amb: Some(code!(branchContinuations)),
    catch: Some(code!(branchContinuations)),
    callcc: Some(code!(callccShifts)),
    reset: None,
    shift: None,
};

const MEANING: Meaning = Meaning {
    function: "shifts",
    text: r#"
shifts t (Reset m) = \k -> t (Bind (fromReset t (toReset t m)) k)
shifts t (Shift f) = \k -> toReset t (f (\a later -> t (Bind (fromReset t (k a)) later)))
-- A jump leaves first and runs `k` afterwards, so that a loop of jumps does not grow.
shifts t (Callcc f) = \k ->
  t (Bind (t (Callcc (\leave -> t (Return (f (\a _ -> leave (k a)) k))))) (\rest -> rest))
shifts t (Run m) = t (Run (t (Bind (m (\a -> t (Return (Right a)))) (\answer -> case answer of
  Right a -> t (Return a)
  Left _ -> t (Proceed NoReset id)))))
shifts t other = continuations2 t other

toReset t m = m (\a -> t (Return (Left a)))

fromReset t m = t (Bind m (\answer -> case answer of
  Left a -> t (Return a)
  Right _ -> t (Proceed NoReset id)))
"#,
};

/// Without the sum, which only sets the program's answer apart.
const SHOWN: Meaning = Meaning {
    function: "shownShifts",
    text: r#"
shownShifts t (Reset m) = \k -> t (Bind (ended t m) k)
shownShifts t (Shift f) = \k -> ended t (f (\a later -> t (Bind (k a) later)))
shownShifts t other = shifts t other
"#,
};
