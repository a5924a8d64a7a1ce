//! Errors with messages: `T (Either String a)`.

use crate::layers::description::{
    Answer, Description, Haskell, Operation, Passing, Rank, Run, Transformer,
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
    meaning: include_str!("errors.util"),
    function: Some("errors"),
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
