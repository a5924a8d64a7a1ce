//! Delimited continuations, with `shift` and `reset`: `(a -> T r) -> T r`.
//!
//! `r` is a sum: `Left` holds the result of a `reset`, and `Right` the result of the whole program.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, Passing, Rank, Runner, Shown, Transformer,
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
    meaning: include_str!("shifts.util"),
    function: Some("shifts"),
    shown: Some(Shown::plain("shownShifts", COMPUTATION)),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        LayerOperation::new("reset", &["m"], RESET)
            .passed(code!(resetShifts Answer unAnswer), Passing::Reset)
            .unfolds_as("Reset m"),
        LayerOperation::new("shift", &["f"], SHIFT)
            .passed(code!(shiftShifts Answer unAnswer), Passing::Shift)
            .unfolds_as("Shift f"),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Shifts",
    module_without_control: None,
    monad: Named("ContT", &[Type::Answer, InnerMonad]),
    answer: Answer::Sum,
    run: Runner {
        code: code!(runShifts Answer unAnswer m),
        gives: Value,
    },
    settle: None,
    finish: None,
    quiet: None,
    pass_amb: Some(code!(branchContinuations)),
    pass_catch: Some(code!(branchContinuations)),
    pass_handler: Some(code!(handleContinuations)),
    pass_callcc: Some(code!(callccShifts)),
    pass_reset: None,
    pass_shift: None,
};
