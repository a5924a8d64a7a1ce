//! Input and output. In Haskell, all its operations are made of `writeStr` and `scanning`.

use crate::layers::description::{Description, Haskell, LayerOperation, Rank, Shown};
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
        without_input: code!(printStreams isQuiet m noInput),
    },
    operations: &[
        LayerOperation::new("write", &["a"], Function(&[A], &Whole(&UNIT)))
            .showing("a")
            .unfolds_as("Write (show a)"),
        LayerOperation::new("writeStr", &["text"], Function(&[STRING], &Whole(&UNIT)))
            .lifted(code!(writeStreams text))
            .unfolds_as("Write text"),
        LayerOperation::new(
            "scanning",
            &["scan"],
            Function(&[Named("Scan", &[A])], &Whole(&A)),
        )
        .lifted(code!(scanStreams scan)),
        LayerOperation::new("readChar", &[], Whole(&Named("Char", &[])))
            .unfolds_as(r"Scan (\i -> (head i, tail i))"),
        LayerOperation::new("readLine", &[], Whole(&STRING))
            .unfolds_as(r#"Scan (haskell "scanLine")"#),
        LayerOperation::new("readInt", &[], Whole(&Named("Integer", &[])))
            .unfolds_as(r#"Scan (haskell "scanInt")"#),
        LayerOperation::new("getContents", &[], Whole(&STRING))
            .unfolds_as(r#"Scan (\i -> (i, ""))"#),
        LayerOperation::new("eof", &[], Whole(&Named("Bool", &[])))
            .unfolds_as(r"Scan (\i -> (null i, i))"),
    ],
};
