//! Jumps: `(a -> T r) -> T r`. The two layers differ in how they pass on `amb` and `try`.

use crate::layers::description::{
    Answer, Description, Haskell, Meaning, Operation, Passing, Rank, Run, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, Value, Whole};
use crate::layers::terms::{A, B, Type, code};

const REST: Type = Inner(&Type::Answer);
const CALLCC: Type = Function(
    &[Function(&[Function(&[A], &Whole(&B))], &Whole(&A))],
    &Whole(&A),
);
/// Drops what is being done, and runs something else.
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
    meaning: Some(WHOLE_MEANING),
    shown: None,
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        Operation::passed("callcc", CALLCC, code!(callCC), Passing::Callcc),
        Operation::passed("block", BLOCK, code!(blockWith callcc), Passing::Finished),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Continuations",
    module_without_control: None,
    monad: Named("ContT", &[Type::Answer, InnerMonad]),
    answer: Answer::Free,
    run: Run {
        code: code!(evalContT m),
        gives: Value,
    },
    settle: None,
    finish: None,
    quiet: None,
    amb: Some(code!(branchContinuations)),
    catch: Some(code!(branchContinuations)),
    callcc: None,
    reset: None,
    shift: None,
};

/// An inner `amb` or `try` runs its branches with the identity continuation.
pub const DELIMITED: Description = Description {
    names: &["continuations"],
    summary: "jumps, which an inner `amb` or `try` delimits",
    rivals: &["continuations2"],
    automatic_place: None,
    meaning: Some(DELIMITED_MEANING),
    haskell: Haskell::Transformer(&Transformer {
        answer: Answer::Delimited,
        settle: Some(Run {
            code: code!(runDelimited Answer unAnswer m),
            gives: Value,
        }),
        amb: Some(code!(branchDelimited Answer unAnswer)),
        catch: Some(code!(branchDelimited Answer unAnswer)),
        ..TRANSFORMER
    }),
    ..WHOLE
};

const WHOLE_MEANING: Meaning = Meaning {
    function: "continuations2",
    text: r#"
continuations2 t (Return a) = \k -> k a
continuations2 t (Bind m f) = \k -> m (\a -> f a k)
continuations2 t (Proceed task f) = \k -> t (Proceed task (\event -> f event k))
continuations2 t (Callcc f) = \k -> f (\a _ -> k a) k
continuations2 t (Amb x y) = \k -> t (Amb (x k) (y k))
continuations2 t (Catch x y) = \k -> t (Catch (x k) (y k))
continuations2 t (Run m) = t (Run (ended t m))
continuations2 t (Present f) = t (Present f)
continuations2 t other = \k -> t (Bind (t other) k)

-- Runs with the identity continuation.
ended t m = m (\a -> t (Return a))
"#,
};

const DELIMITED_MEANING: Meaning = Meaning {
    function: "continuations",
    text: r#"
continuations t (Amb x y) = \k -> t (Bind (t (Amb (ended t x) (ended t y))) k)
continuations t (Catch x y) = \k -> t (Bind (t (Catch (ended t x) (ended t y))) k)
continuations t other = continuations2 t other
"#,
};
