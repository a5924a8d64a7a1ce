//! A log: `T (a, String)`.

use crate::layers::description::{
    Answer, Description, Haskell, Meaning, Operation, Rank, Run, Shown, Transformer,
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
    meaning: Some(MEANING),
    shown: Some(SHOWN),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[Operation::lifted(
        "tell",
        Function(&[STRING], &Whole(&UNIT)),
        &["text"],
        code!(tellMonoids text),
    )],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Monoids",
    module_without_control: None,
    monad: Named("WriterT", &[LOG, InnerMonad]),
    answer: Answer::Absent,
    run: Run {
        code: code!(runLog m),
        gives: WITH_TEXT,
    },
    settle: Some(Run {
        code: code!(runWriterT m),
        gives: Tuple(&[Value, LOG]),
    }),
    finish: Some(code!(fromMonoids)),
    quiet: Some(code!(quietMonoids)),
    amb: Some(code!(branchMonoids)),
    catch: Some(code!(branchMonoids)),
    callcc: Some(code!(callccMonoids)),
    reset: None,
    shift: None,
};

const MEANING: Meaning = Meaning {
    function: "monoids",
    text: r#"
-- The log so far is handed along, so that a loop is a tail call.
data Log = Told text | Joined earlier later

monoids t (Return a) = \log -> t (Return (a, log))
monoids t (Bind m k) = \log -> t (Bind (m log) (\(a, longer) -> k a longer))
monoids t (Proceed task k) = \log -> t (Proceed task (\event -> k event log))
monoids t (Tell text) = \log -> t (Return ((), joined log (Told text)))
monoids t (Amb x y) = logging t (t (Amb (x (Told "")) (y (Told ""))))
monoids t (Catch x y) = logging t (t (Catch (x (Told "")) (y (Told ""))))
monoids t (Callcc f) = \log -> t (Callcc (\k -> f (\a _ -> k (a, log)) log))
monoids t (Run m) = t (Run (m (Told "")))
monoids t (Present f) = t (Present (\(a, log) -> (f a, Written (textOf log ""))))
monoids t other = \log -> mapping t (\a -> (a, log)) (t other)

logging t m (Told "") = m
logging t m log = mapping t (\(a, more) -> (a, joined log more)) m

joined log (Told "") = log
joined earlier later = Joined earlier later

textOf (Told text) rest = text ++ rest
textOf (Joined earlier later) rest = textOf earlier (textOf later rest)
"#,
};

const SHOWN: Shown = Shown::plain(
    Meaning {
        function: "shownMonoids",
        text: r#"
shownMonoids t (Return a) = t (Return (a, ""))
shownMonoids t (Bind m k) =
  t (Bind m (\(a, w) -> t (Bind (k a) (\(b, more) -> t (Return (b, w ++ more))))))
shownMonoids t (Tell text) = t (Return ((), text))
shownMonoids t (Amb x y) = t (Amb x y)
shownMonoids t (Catch x y) = t (Catch x y)
shownMonoids t (Callcc f) = t (Callcc (\k -> f (\a -> k (a, ""))))
shownMonoids t other = mapping t (\a -> (a, "")) (t other)
"#,
    },
    Inner(&WITH_TEXT),
);
