//! Errors with messages: `T (Either String a)`.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, Passing, Rank, Runner, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, Value, Variable, Whole};
use crate::layers::terms::{A, BRANCHING, RAISING, STRING, Type, code};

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
        LayerOperation::new("throw", &["e"], Function(&[Variable("e")], &Whole(&A)))
            .showing("e")
            .lifted(code!(throwErrors e))
            .asks("Throw e")
            .unfolded_at(RAISING),
        LayerOperation::new("catch", &["x", "y"], BRANCHING)
            .passed(code!(catchErrors), Passing::Catch)
            .asks("Catch x y"),
        LayerOperation::new("fail", &["e"], RAISING).asks("Throw e"),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Errors",
    module_without_control: None,
    monad: Named("ExceptT", &[STRING, InnerMonad]),
    answer: Answer::Absent,
    run: Runner {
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
