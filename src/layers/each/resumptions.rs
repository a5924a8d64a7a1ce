//! Computations that pause: `fix X. T (Either a X)`.

use crate::layers::description::{
    Answer, Description, Haskell, Meaning, Operation, OwnType, Passing, Rank, Run, Shown,
    Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Fix, Inner, InnerMonad, Named, Value, Variable, Whole};
use crate::layers::terms::{BRANCHING, UNIT, code};

pub const LAYER: Description = Description {
    names: &["resumptions"],
    summary: "computations that pause",
    rank: Rank::Resumption,
    rivals: &[],
    automatic_place: Some(20),
    meets: Needs::PAUSES,
    computation: Fix("X", &Inner(&Named("Either", &[Value, Variable("X")]))),
    innermost: None,
    meaning: Some(MEANING),
    shown: Some(SHOWN),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        Operation::lifted("pause", Whole(&UNIT), &[], code!(pausePauses)),
        Operation::passed("par", BRANCHING, code!(parPauses amb), Passing::Amb),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Resumptions",
    module_without_control: None,
    monad: Named("PauseT", &[InnerMonad]),
    answer: Answer::Absent,
    run: Run {
        code: code!(runPauseT m),
        gives: Value,
    },
    settle: Some(Run {
        code: code!(settlePauses m),
        gives: Named("Progress", &[InnerMonad, Value]),
    }),
    finish: Some(code!(fromPauses)),
    quiet: None,
    amb: Some(code!(branchPauses)),
    catch: Some(code!(catchPauses)),
    callcc: Some(code!(callccPauses)),
    reset: None,
    shift: None,
};

const MEANING: Meaning = Meaning {
    function: "resumptions",
    text: r#"
data Progress = Done a | Paused rest

resumptions t (Return a) = t (Return (Done a))
resumptions t (Bind m k) = t (Bind m (\progress -> case progress of
  Done a -> k a
  Paused rest -> t (Return (Paused (resumptions t (Bind rest k))))))
resumptions t (Proceed task k) = t (Proceed task k)
resumptions t Pause = t (Return (Paused (t (Return (Done ())))))
resumptions t (Par x y) = t (Amb (stepBeside t y x) (stepBeside t x y))
resumptions t (Amb x y) = t (Amb x y)
resumptions t (Catch m handler) =
  let cover (Paused rest) = Paused (resumptions t (Catch rest handler))
      cover (Done a) = Done a
  in t (Catch (mapping t cover m) handler)
resumptions t (Callcc f) = t (Callcc (\k -> f (\a -> k (Done a))))
resumptions t (Run m) = t (Run (throughPauses t m))
resumptions t (Present f) =
  t (Present (\progress -> case progress of Done a -> f a | Paused _ -> CutShort))
resumptions t other = mapping t Done (t other)

-- One step of `x`, while `y` waits.
stepBeside t x y =
  let next (Done _) = Paused y
      next (Paused rest) = Paused (resumptions t (Par rest y))
  in mapping t next x

throughPauses t m = t (Bind m (\progress -> case progress of
  Done a -> t (Return (Done a))
  Paused rest -> throughPauses t rest))
"#,
};

/// `Progress a` is `Either a X`.
const SHOWN: Shown = Shown {
    meaning: MEANING,
    computation: Inner(&Named("Progress", &[Value])),
    own_type: Some(OwnType {
        name: "Progress",
        constructors: &[("Done", &[Value]), ("Paused", &[Whole(&Value)])],
        monad: "Pauses",
        recursive: &["Bind", "Catch", "Par"],
    }),
};
