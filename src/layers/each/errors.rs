//! Errors with messages: `T (Either String a)`.

use crate::layers::description::{
    Answer, Description, Haskell, Meaning, Operation, Passing, Rank, Run, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, Value, Variable, Whole};
use crate::layers::terms::{A, BRANCHING, STRING, Type, code};

const OUTCOME: Type = Named("Either", &[STRING, Value]);

pub const LAYER: Description = Description {
    names: &["errors", "exceptions"],
    summary: "errors with messages",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: Some(30),
    meets: Needs::RAISING.union(Needs::FAILURE),
    computation: Inner(&OUTCOME),
    innermost: None,
    meaning: Some(MEANING),
    shown: None,
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        Operation {
            shown: Some("e"),
            ..Operation::lifted(
                "throw",
                Function(&[Variable("e")], &Whole(&A)),
                &["e"],
                code!(throwErrors e),
            )
        },
        Operation::passed("catch", BRANCHING, code!(catchErrors), Passing::Catch),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Errors",
    module_without_control: None,
    monad: Named("ExceptT", &[STRING, InnerMonad]),
    answer: Answer::Absent,
    run: Run {
        code: code!(runExceptT m),
        gives: OUTCOME,
    },
    settle: None,
    finish: Some(code!(fmap)),
    quiet: Some(code!(quietErrors)),
    amb: Some(code!(branchErrors)),
    catch: None,
    callcc: Some(code!(callccErrors)),
    reset: Some(code!(mapExceptT)),
    shift: Some(code!(shiftErrors)),
};

const MEANING: Meaning = Meaning {
    function: "errors",
    text: r#"
errors t (Return a) = t (Return (Right a))
errors t (Bind m k) =
  t (Bind m (\outcome -> case outcome of Right a -> k a | Left e -> t (Return (Left e))))
errors t (Proceed task k) = t (Proceed task k)
errors t (Throw e) = t (Return (Left e))
errors t (Catch m handler) =
  t (Bind m (\outcome -> case outcome of Right a -> t (Return (Right a)) | Left _ -> handler))
errors t (Amb x y) = t (Amb x y)
errors t (Callcc f) = t (Callcc (\k -> f (\a -> k (Right a))))
errors t (Reset m) = t (Reset m)
errors t (Shift f) = t (Shift (\k -> f (\a -> k (Right a))))
errors t (Run m) = t (Run m)
errors t (Present f) =
  t (Present (\outcome -> case outcome of Right a -> Right (f a) | Left e -> Left (Message e)))
errors t other = mapping t Right (t other)
"#,
};
