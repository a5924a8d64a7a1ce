//! Input and output. The builtins that read and write are made of its two operations.

use crate::layers::description::{Description, Haskell, Operation, Rank, Shown};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Named, Tuple, Value, Whole};
use crate::layers::terms::{A, STRING, Type, UNIT, code};

const INPUT: Type = Named("Input", &[]);
const COMPUTATION: Type = Function(&[INPUT], &Tuple(&[Value, INPUT, Named("Output", &[])]));

pub const LAYER: Description = Description {
    names: &["streams"],
    summary: "input and output",
    rank: Rank::Last,
    rivals: &[],
    automatic_place: Some(80),
    meets: Needs::STREAMS,
    computation: COMPUTATION,
    innermost: None,
    meaning: include_str!("streams.util"),
    function: None,
    shown: Some(Shown::plain("streams", COMPUTATION)),
    haskell: Haskell::Base {
        module: "Layer.Streams",
        monad: "Streams",
        main: code!(interactStreams isQuiet m),
    },
    operations: &[
        Operation::lifted(
            "writeStr",
            Function(&[STRING], &Whole(&UNIT)),
            &["text"],
            code!(writeStreams text),
        ),
        Operation::lifted(
            "scanning",
            Function(&[Named("Scan", &[A])], &Whole(&A)),
            &["scan"],
            code!(scanStreams scan),
        ),
    ],
};
