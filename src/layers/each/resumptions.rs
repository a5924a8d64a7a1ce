//! Computations that pause: `fix X. T (Either a X)`.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, OwnType, Passing, Rank, Runner, Shown,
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
    meaning: include_str!("resumptions.util"),
    function: Some("resumptions"),
    shown: Some(SHOWN),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        LayerOperation::new("pause", &[], Whole(&UNIT))
            .lifted(code!(pausePauses))
            .unfolds_as("Pause"),
        LayerOperation::new("par", &["x", "y"], BRANCHING)
            .passed(code!(parPauses amb), Passing::Amb)
            .unfolds_as("Par x y"),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Resumptions",
    module_without_control: None,
    monad: Named("PauseT", &[InnerMonad]),
    answer: Answer::Absent,
    run: Runner {
        code: code!(runPauseT m),
        gives: Value,
    },
    settle: Some(Runner {
        code: code!(settlePauses m),
        gives: Named("Progress", &[InnerMonad, Value]),
    }),
    finish: Some(code!(fromPauses)),
    quiet: None,
    pass_amb: Some(code!(branchPauses)),
    pass_catch: Some(code!(catchPauses)),
    pass_handler: Some(code!(handlePauses)),
    pass_callcc: Some(code!(callccPauses)),
    pass_reset: None,
    pass_shift: None,
};

/// `Progress a` is `Either a X`.
const SHOWN: Shown = Shown {
    function: "resumptions",
    computation: Inner(&Named("Progress", &[Value])),
    own_type: Some(OwnType {
        name: "Progress",
        constructors: &[("Done", &[Value]), ("Paused", &[Whole(&Value)])],
        monad: "Pauses",
        recursive: &["Bind", "Catch", "Par"],
    }),
};
