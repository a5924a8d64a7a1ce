//! Jumps: `(a -> T r) -> T r`. The two layers differ in how they lift an inner `amb` or `try`.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, Passing, Rank, Runner, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, Value, Whole};
use crate::layers::terms::{A, B, Type, code};

const REST: Type = Inner(&Type::Answer);
const CALLCC: Type = Function(
    &[Function(&[Function(&[A], &Whole(&B))], &Whole(&A))],
    &Whole(&A),
);
/// The type of a jump, which drops the current continuation and runs its argument instead.
const JUMP: Type = Function(&[Whole(&A)], &Whole(&Named("Void", &[])));
const BLOCK: Type = Function(&[Function(&[JUMP], &Whole(&A))], &Whole(&A));

/// An inner `amb` or `try` hands the continuation to both branches.
pub const WHOLE: Description = Description {
    names: &["continuations2"],
    summary: "jumps, which leave an inner `amb` or `try`",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: Some(40),
    meets: Needs::CONTINUATIONS,
    computation: Function(&[Function(&[Value], &REST)], &REST),
    innermost: None,
    meaning: include_str!("continuations2.util"),
    function: Some("continuations2"),
    shown: None,
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        LayerOperation::new("callcc", &["f"], CALLCC)
            .passed(code!(callCC), Passing::Callcc)
            .unfolds_as("Callcc f"),
        LayerOperation::new("block", &["f"], BLOCK)
            .passed(code!(blockWith callcc), Passing::Finished),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Continuations",
    module_without_control: None,
    monad: Named("ContT", &[Type::Answer, InnerMonad]),
    answer: Answer::Free,
    run: Runner {
        code: code!(evalContT m),
        gives: Value,
    },
    settle: None,
    finish: None,
    quiet: None,
    pass_amb: Some(code!(branchContinuations)),
    pass_catch: Some(code!(branchContinuations)),
    pass_handler: Some(code!(handleContinuations)),
    pass_callcc: None,
    pass_reset: None,
    pass_shift: None,
};

/// An inner `amb` or `try` runs its branches with the identity continuation.
pub const DELIMITED: Description = Description {
    names: &["continuations"],
    summary: "jumps, which an inner `amb` or `try` delimits",
    rivals: &["continuations2"],
    automatic_place: None,
    meaning: include_str!("continuations.util"),
    function: Some("continuations"),
    haskell: Haskell::Transformer(&Transformer {
        answer: Answer::Delimited,
        settle: Some(Runner {
            code: code!(runDelimited Answer unAnswer m),
            gives: Value,
        }),
        pass_amb: Some(code!(branchDelimited Answer unAnswer)),
        pass_catch: Some(code!(branchDelimited Answer unAnswer)),
        pass_handler: Some(code!(handleDelimited Answer unAnswer)),
        ..TRANSFORMER
    }),
    ..WHOLE
};
