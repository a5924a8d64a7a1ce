//! Expressions that are bound dynamically: `Env -> T a`.

use crate::layers::description::{
    Answer, Description, Haskell, Operation, OwnType, Rank, Run, Shown, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Environment, Function, Inner, InnerMonad, Named, Value, Whole};
use crate::layers::terms::{A, B, STRING, Type, code};

/// A name is a position in the environment.
const NAME: Type = Named("Pos", &[Environment, Whole(&A)]);
const BINDING: Type = Type::Tuple(&[STRING, Whole(&Type::Variable("v"))]);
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
        Operation::lifted(
            "elet",
            Function(&[NAME, Whole(&A), Whole(&B)], &Whole(&B)),
            &[],
            code!(eletExpressions),
        ),
        Operation::lifted(
            "evar",
            Function(&[NAME], &Whole(&A)),
            &[],
            code!(evarExpressions),
        ),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Expressions",
    module_without_control: None,
    monad: Named("ReaderT", &[Environment, InnerMonad]),
    answer: Answer::Absent,
    run: Run {
        code: code!(runReaderT m emptyEnv),
        gives: Value,
    },
    settle: None,
    finish: None,
    quiet: None,
    amb: Some(code!(branchExpressions)),
    catch: Some(code!(branchExpressions)),
    callcc: Some(code!(callccExpressions)),
    reset: Some(code!(mapReaderT)),
    shift: Some(code!(shiftExpressions)),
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
