//! References, as a state monad: `Sto -> T (a, Sto)`.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, Rank, Runner, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, State, Tuple, Value, Whole};
use crate::layers::terms::{A, Type, UNIT, code};

const WITH_STATE: Type = Tuple(&[Value, State]);
const COMPUTATION: Type = Function(&[State], &Inner(&WITH_STATE));
const POSITION: Type = Named("Pos", &[State, A]);
const GET: Type = Function(&[POSITION], &Whole(&A));
const SET: Type = Function(&[POSITION, A], &Whole(&UNIT));

pub const LAYER: Description = Description {
    names: &["stores"],
    summary: "references",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: Some(70),
    meets: Needs::STORES,
    computation: COMPUTATION,
    innermost: None,
    meaning: include_str!("stores.util"),
    function: Some("stores"),
    shown: None,
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        LayerOperation::new("get", &["p"], GET)
            .lifted(code!(getStores p))
            .unfolds_as("Get p"),
        LayerOperation::new("set", &["p", "v"], SET)
            .lifted(code!(setStores p v))
            .unfolds_as("Set p v"),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Stores",
    module_without_control: None,
    monad: Named("StateT", &[State, InnerMonad]),
    answer: Answer::Absent,
    run: Runner {
        code: code!(evalStateT m s),
        gives: Value,
    },
    settle: Some(Runner {
        code: code!(runStateT m s),
        gives: WITH_STATE,
    }),
    finish: Some(code!(fromStores)),
    quiet: None,
    pass_amb: Some(code!(branchStores)),
    pass_catch: Some(code!(branchStores)),
    pass_handler: Some(code!(handleStores)),
    pass_callcc: Some(code!(callccStores)),
    pass_reset: Some(code!(mapStateT)),
    pass_shift: Some(code!(shiftStores)),
};
