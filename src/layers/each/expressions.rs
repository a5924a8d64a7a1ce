//! Expressions that are bound dynamically: `Env -> T a`.

use crate::layers::description::{
    Answer, Description, Haskell, Meaning, Operation, OwnType, Rank, Run, Shown, Transformer,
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
    meaning: Some(MEANING),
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

const MEANING: Meaning = Meaning {
    function: "expressions",
    text: r#"
expressions t (Return a) = \e -> t (Return a)
expressions t (Bind m k) = \e -> t (Bind (m e) (\a -> k a e))
expressions t (Proceed task k) = \e -> t (Proceed task (\event -> k event e))
expressions t (Elet name m body) = \e -> body ((name, m) : filter (\(own, _) -> own /= name) e)
expressions t (Evar name) = \e -> case lookup name e of
  Just m -> m e
  Nothing -> t (Proceed (Unbound name) id)
expressions t (Amb x y) = \e -> t (Amb (x e) (y e))
expressions t (Catch x y) = \e -> t (Catch (x e) (y e))
expressions t (Par x y) = \e -> t (Par (x e) (y e))
expressions t (Callcc f) = \e -> t (Callcc (\k -> f (\a _ -> k a) e))
expressions t (Reset m) = \e -> t (Reset (m e))
expressions t (Shift f) = \e -> t (Shift (\k -> f (\a _ -> k a) e))
expressions t (Run m) = t (Run (m []))
expressions t (Present f) = t (Present f)
expressions t other = \e -> t other
"#,
};

const SHOWN: Shown = Shown {
    meaning: Meaning {
        function: "shownExpressions",
        text: r#"
data Environment = EEnv bindings

shownExpressions t (Elet name m body) = \(EEnv bindings) -> body (EEnv ((name, m) : bindings))
shownExpressions t (Evar name) = \(EEnv bindings) -> case haskell "lookup" name bindings of
  Just m -> m (EEnv bindings)
  Nothing -> haskell "error" ("no elet has bound " ++ name)
shownExpressions t other = expressions t other
"#,
    },
    computation: COMPUTATION,
    own_type: Some(OwnType {
        name: "EEnv",
        constructors: &[("EEnv", &[Type::List(&BINDING)])],
        monad: "Expressions",
        recursive: &[],
    }),
};
