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
-- A continuation is data, so that a call of one in tail position can be seen to need no bind.
data Rest = AtReset | InReset function | OutsideReset function

shifts t (Return a) = \k -> continueWith t k a
shifts t (Bind m f) = \k -> case k of
  OutsideReset _ -> m (OutsideReset (\a -> f a k))
  _ -> m (InReset (\a -> f a k))
shifts t (Reset m) = \k -> fromReset t (m AtReset) k
shifts t (Shift f) = \k -> case k of
  OutsideReset rest -> f (\a later -> bindAnswer t (rest a) later) AtReset
  _ -> f (\a later -> fromReset t (continueWith t k a) later) AtReset
shifts t (Callcc f) = \k -> jumping t f k (continueWith t k)
shifts t (Run m) = t (Run (t (Bind (m (OutsideReset (\a -> t (Return (Right a))))) (\answer ->
  case answer of Right a -> t (Return a) | Left _ -> t (Proceed NoReset id)))))
shifts t (Proceed task f) = \k -> t (Proceed task (\event -> f event k))
shifts t (Amb x y) = \k -> t (Amb (x k) (y k))
shifts t (Catch x y) = \k -> t (Catch (x k) (y k))
shifts t (Present f) = t (Present f)
shifts t other = \k -> t (Bind (t other) (continueWith t k))

continueWith t AtReset a = t (Return (Left a))
continueWith _ (InReset rest) a = rest a
continueWith _ (OutsideReset rest) a = rest a

-- Runs `m`, which ends at a `reset`, and goes on with the value that reaches it.
fromReset _ m AtReset = m
fromReset t m k = bindAnswer t m k

bindAnswer t m k = t (Bind m (\answer -> case answer of
  Left a -> continueWith t k a
  Right _ -> t (Proceed NoReset id)))

-- A jump leaves first and runs `next` afterwards, so that a loop of jumps does not grow.
jumping t f k next =
  t (Bind (t (Callcc (\leave -> t (Return (f (\a _ -> leave (next a)) k))))) (\rest -> rest))
"#,
};

/// With continuations as functions, and without the sum, which only sets the program's answer apart.
const SHOWN: Meaning = Meaning {
    function: "shownShifts",
    text: r#"
shownShifts t (Reset m) = \k -> t (Bind (ended t m) k)
shownShifts t (Shift f) = \k -> ended t (f (\a later -> t (Bind (k a) later)))
shownShifts t (Callcc f) = \k -> jumping t f k k
shownShifts t other = continuations2 t other
"#,
};
