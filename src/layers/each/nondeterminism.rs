//! Depth-first choice: a lazy stream of answers, `fix L. T (Maybe (a, L))`.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, OwnType, Passing, Rank, Runner, Shown,
    Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{
    Fix, Inner, InnerMonad, List, Named, Tuple, Value, Variable, Whole,
};
use crate::layers::terms::{A, BRANCHING, RAISING, code};

// In Haskell, `fail` is `mzero` and `amb` is `mplus`.
pub const MZERO: LayerOperation = LayerOperation::new("mzero", &[], Whole(&A));
pub const MPLUS: LayerOperation = LayerOperation::new("mplus", &["x", "y"], BRANCHING);

pub const LAYER: Description = Description {
    names: &["nondeterminism", "lists"],
    summary: "depth-first choice",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: Some(50),
    meets: Needs::CHOICE.union(Needs::RAISING).union(Needs::FAILURE),
    computation: Fix(
        "L",
        &Inner(&Named("Maybe", &[Tuple(&[Value, Variable("L")])])),
    ),
    innermost: Some(Shown::plain("lists", List(&Value))),
    meaning: include_str!("nondeterminism.util"),
    function: Some("nondeterminism"),
    shown: Some(SHOWN),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        MZERO.lifted(code!(failChoices)),
        MPLUS.passed(code!(ambChoices), Passing::Amb),
        // These four are only for `utilc monads`, which goes by Util's names.
        LayerOperation::new("throw", &["e"], RAISING).unfolds_as("Fail"),
        LayerOperation::new("catch", &["x", "y"], BRANCHING).unfolds_as("Amb x y"),
        LayerOperation::new("fail", &["e"], RAISING).unfolds_as("Fail"),
        LayerOperation::new("amb", &["x", "y"], BRANCHING).unfolds_as("Amb x y"),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Nondeterminism",
    module_without_control: Some("Layer.Search"),
    monad: Named("ChoiceT", &[InnerMonad]),
    answer: Answer::Absent,
    run: Runner {
        code: code!(runChoiceT wanted m),
        gives: List(&Value),
    },
    settle: Some(Runner {
        code: code!(settleChoices wanted m),
        gives: Named("Answers", &[InnerMonad, Value]),
    }),
    finish: Some(code!(fromChoices)),
    quiet: Some(code!(quietChoices)),
    // No layer inside this one can have an `amb` to pass on.
    pass_amb: None,
    pass_catch: Some(code!(catchChoices)),
    pass_handler: Some(code!(handleChoices)),
    pass_callcc: Some(code!(callccChoices)),
    pass_reset: None,
    pass_shift: None,
};

/// `Step a` is `Maybe (a, L)`.
const SHOWN: Shown = Shown {
    function: "choices",
    computation: Inner(&Named("Step", &[Value])),
    own_type: Some(OwnType {
        name: "Step",
        constructors: &[("End", &[]), ("Next", &[Value, Whole(&Value)])],
        monad: "Choices",
        recursive: &["Bind", "Amb", "Catch"],
    }),
};
