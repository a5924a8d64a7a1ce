//! Dynamic binding of expressions, with `elet` and `evar`. It is a reader monad: `Env -> T a`.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, OwnType, Rank, Runner, Shown, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Environment, Function, Inner, InnerMonad, Named, Value, Whole};
use crate::layers::terms::{A, B, STRING, Type, code};

/// In the generated Haskell, a name is a position (a getter and a setter) in the environment.
const NAME: Type = Named("Pos", &[Environment, Whole(&A)]);
const ELET: Type = Function(&[NAME, Whole(&A), Whole(&B)], &Whole(&B));
/// In `utilc monads`, a name is a string, and every expression that `elet` binds has this type.
const BOUND: Type = Whole(&Type::Variable("v"));
const BINDING: Type = Type::Tuple(&[STRING, BOUND]);
const COMPUTATION: Type = Function(&[Environment], &Inner(&Value));

pub const LAYER: Description = Description {
    names: &["exp-environments"],
    summary: "expressions bound dynamically",
    rank: Rank::Environment,
    rivals: &[],
    automatic_place: Some(10),
    meets: Needs::EXPRESSIONS,
    computation: COMPUTATION,
    innermost: None,
    meaning: include_str!("expressions.util"),
    function: Some("expressions"),
    shown: Some(SHOWN),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        LayerOperation::new("elet", &["name", "m", "body"], ELET)
            .lifted(code!(eletExpressions))
            .unfolds_as("Elet name m body")
            .unfolded_at(Function(&[STRING, BOUND, Whole(&A)], &Whole(&A))),
        LayerOperation::new("evar", &["name"], Function(&[NAME], &Whole(&A)))
            .lifted(code!(evarExpressions))
            .unfolds_as("Evar name")
            .unfolded_at(Function(&[STRING], &BOUND)),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Expressions",
    module_without_control: None,
    monad: Named("ReaderT", &[Environment, InnerMonad]),
    answer: Answer::Absent,
    run: Runner {
        code: code!(runReaderT m emptyEnv),
        gives: Value,
    },
    settle: None,
    finish: None,
    quiet: None,
    pass_amb: Some(code!(branchExpressions)),
    pass_catch: Some(code!(branchExpressions)),
    pass_handler: Some(code!(handleExpressions)),
    pass_callcc: Some(code!(callccExpressions)),
    pass_reset: Some(code!(mapReaderT)),
    pass_shift: Some(code!(shiftExpressions)),
};

const SHOWN: Shown = Shown {
    function: "shownExpressions",
    computation: COMPUTATION,
    own_type: Some(OwnType {
        name: "EEnv",
        constructors: &[("EEnv", &[Type::List(&BINDING)])],
        monad: "Expressions",
        recursive: &[],
    }),
};
