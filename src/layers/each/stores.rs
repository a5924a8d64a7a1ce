//! References: `Sto -> T (a, Sto)`.

use crate::layers::description::{
    Answer, Description, Haskell, Meaning, Operation, Rank, Run, Shown, Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Function, Inner, InnerMonad, Named, State, Tuple, Value, Whole};
use crate::layers::terms::{A, Type, UNIT, code};

const WITH_STATE: Type = Tuple(&[Value, State]);
const COMPUTATION: Type = Function(&[State], &Inner(&WITH_STATE));
const POSITION: Type = Named("Pos", &[State, A]);

pub const LAYER: Description = Description {
    names: &["stores"],
    summary: "references",
    rank: Rank::Free,
    rivals: &[],
    automatic_place: Some(70),
    meets: Needs::STORES,
    computation: COMPUTATION,
    innermost: None,
    meaning: Some(MEANING),
    shown: Some(SHOWN),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        Operation::lifted(
            "get",
            Function(&[POSITION], &Whole(&A)),
            &["p"],
            code!(getStores p),
        ),
        Operation::lifted(
            "set",
            Function(&[POSITION, A], &Whole(&UNIT)),
            &["p", "v"],
            code!(setStores p v),
        ),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Stores",
    module_without_control: None,
    monad: Named("StateT", &[State, InnerMonad]),
    answer: Answer::Absent,
    run: Run {
        code: code!(evalStateT m s),
        gives: Value,
    },
    settle: Some(Run {
        code: code!(runStateT m s),
        gives: WITH_STATE,
    }),
    finish: Some(code!(fromStores)),
    quiet: None,
    amb: Some(code!(branchStores)),
    catch: Some(code!(branchStores)),
    callcc: Some(code!(callccStores)),
    reset: Some(code!(mapStateT)),
    shift: Some(code!(shiftStores)),
};

const MEANING: Meaning = Meaning {
    function: "stores",
    text: r#"
stores t (Return a) = \s -> t (Return (a, s))
stores t (Bind m k) = \s -> t (Bind (m s) (\(a, now) -> k a now))
stores t (Proceed task k) = \s -> t (Proceed (WithReferences s task) (\(event, now) -> k event now))
stores t (Amb x y) = \s -> t (Amb (x s) (y s))
stores t (Catch x y) = \s -> t (Catch (x s) (y s))
stores t (Callcc f) = \s -> t (Callcc (\k -> f (\a now -> k (a, now)) s))
stores t (Reset m) = \s -> t (Reset (m s))
stores t (Shift f) = \s -> t (Shift (\k -> f (\a now -> k (a, now)) s))
-- The program itself gives the references their first values.
stores t (Run m) = t (Run (m ()))
stores t (Present f) = t (Present (\(a, _) -> f a))
stores t other = \s -> mapping t (\a -> (a, s)) (t other)
"#,
};

const SHOWN: Shown = Shown::plain(
    Meaning {
        function: "shownStores",
        text: r#"
shownStores t (Get p) = \s -> t (Return (fst (p s), s))
shownStores t (Set p v) = \s -> t (Return ((), snd (p s) v))
shownStores t other = stores t other
"#,
    },
    COMPUTATION,
);
