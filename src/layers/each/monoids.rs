//! A log, which is a writer monad: `T (a, String)`.

use crate::layers::description::{
    Answer, Description, Haskell, LayerOperation, Rank, Runner, Shown, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, Tuple, Value, Whole};
use crate::layers::terms::{STRING, Type, UNIT, code};

const WITH_TEXT: Type = Tuple(&[Value, STRING]);
const LOG: Type = Named("Log", &[]);

pub const LAYER: Description = Description {
    names: &["monoids"],
    summary: "a log",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: Some(60),
    meets: Needs::LOG,
    computation: Inner(&WITH_TEXT),
    innermost: None,
    meaning: include_str!("monoids.util"),
    function: Some("monoids"),
    shown: Some(Shown::plain("shownMonoids", Inner(&WITH_TEXT))),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        LayerOperation::new("tell", &["text"], Function(&[STRING], &Whole(&UNIT)))
            .lifted(code!(tellMonoids text))
            .unfolds_as("Tell text"),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Monoids",
    module_without_control: None,
    monad: Named("WriterT", &[LOG, InnerMonad]),
    answer: Answer::Absent,
    run: Runner {
        code: code!(runLog m),
        gives: WITH_TEXT,
    },
    settle: Some(Runner {
        code: code!(runWriterT m),
        gives: Tuple(&[Value, LOG]),
    }),
    finish: Some(code!(fromMonoids)),
    quiet: Some(code!(quietMonoids)),
    pass_amb: Some(code!(branchMonoids)),
    pass_catch: Some(code!(branchMonoids)),
    pass_handler: Some(code!(handleMonoids)),
    pass_callcc: Some(code!(callccMonoids)),
    pass_reset: None,
    pass_shift: None,
};
