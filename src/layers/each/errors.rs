//! Errors with messages: `T (Either String a)`.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, Passing, Rank, Runner, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, Value, Variable, Whole};
use crate::layers::terms::{A, BRANCHING, RAISING, STRING, Type, code};

const OUTCOME: Type = Named("Either", &[STRING, Value]);
const COMPUTATION: Type = Whole(&Value);
const HANDLING: Type = Function(
    &[COMPUTATION, Function(&[STRING], &COMPUTATION)],
    &COMPUTATION,
);

pub const LAYER: Description = Description {
    names: &["errors", "exceptions"],
    summary: "errors with messages",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: Some(30),
    meets: Needs::RAISING.union(Needs::FAILURE).union(Needs::MESSAGES),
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
            .unfolds_as("Throw e")
            .unfolded_at(RAISING),
        LayerOperation::new("catch", &["x", "y"], BRANCHING)
            .passed(code!(catchErrors), Passing::Catch)
            .unfolds_as("Catch x y"),
        LayerOperation::new("catchWith", &["x", "h"], HANDLING)
            .passed(code!(handleErrors), Passing::Handler),
        LayerOperation::new("fail", &["e"], RAISING).unfolds_as("Throw e"),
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
    pass_amb: Some(code!(branchErrors)),
    pass_catch: None,
    pass_handler: None,
    pass_callcc: Some(code!(callccErrors)),
    pass_reset: Some(code!(mapExceptT)),
    pass_shift: Some(code!(shiftErrors)),
};
