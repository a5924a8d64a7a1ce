//! Depth-first choice: a lazy stream of answers, `fix L. T (Maybe (a, L))`.

use crate::layers::description::{
    Answer, Description, Haskell, Meaning, Operation, OwnType, Passing, Rank, Run, Shown,
    Transformer,
};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{
    Fix, Inner, InnerMonad, List, Named, Tuple, Value, Variable, Whole,
};
use crate::layers::terms::{A, BRANCHING, code};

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
    innermost: Some(Shown::plain(LISTS, List(&Value))),
    meaning: Some(MEANING),
    shown: Some(SHOWN),
    haskell: Haskell::Transformer(&TRANSFORMER),
    operations: &[
        Operation::lifted("mzero", Whole(&A), &[], code!(failChoices)),
        Operation::passed("mplus", BRANCHING, code!(ambChoices), Passing::Amb),
    ],
};

const TRANSFORMER: Transformer = Transformer {
    module: "Layer.Nondeterminism",
    module_without_control: Some("Layer.Search"),
    monad: Named("ChoiceT", &[InnerMonad]),
    answer: Answer::Absent,
    run: Run {
        code: code!(runChoiceT wanted m),
        gives: List(&Value),
    },
    settle: Some(Run {
        code: code!(settleChoices wanted m),
        gives: Named("Answers", &[InnerMonad, Value]),
    }),
    finish: Some(code!(fromChoices)),
    quiet: Some(code!(quietChoices)),
    amb: None,
    catch: Some(code!(catchChoices)),
    callcc: Some(code!(callccChoices)),
    reset: None,
    shift: None,
};

const MEANING: Meaning = Meaning {
    function: "nondeterminism",
    text: r#"
-- After `Only` no answer can come, so a step without a choice leaves nothing to come back to.
data Answers = Only found | More a rest

nondeterminism t (Return a) = t (Return (Only [a]))
nondeterminism t (Bind m k) =
  let each (Only []) = t (Return (Only []))
      each (Only [a]) = k a
      each (Only (a : rest)) = each (More a (t (Return (Only rest))))
      each (More a rest) = nondeterminism t (Amb (k a) (t (Bind rest each)))
  in t (Bind m each)
nondeterminism t (Proceed task k) = t (Proceed task k)
nondeterminism t Fail = t (Return (Only []))
nondeterminism t (Amb x y) =
  let before (Only []) = y
      before (Only [a]) = t (Return (More a y))
      before (Only (a : rest)) = before (More a (t (Return (Only rest))))
      before (More a rest) = t (Return (More a (t (Bind rest before))))
  in t (Bind x before)
nondeterminism t (Catch m handler) =
  let cover (More a rest) = More a (nondeterminism t (Catch rest handler))
      cover final = final
  in t (Catch (mapping t cover m) handler)
nondeterminism t (Callcc f) = t (Callcc (\k -> f (\a -> k (Only [a]))))
nondeterminism t (Run m) = t (Run (gather t [] wanted m))
nondeterminism t (Present f) =
  t (Present (\answers -> case answers of Only found -> map f found | More a _ -> [f a]))
nondeterminism t other = mapping t (\a -> Only [a]) (t other)

-- Searches until there are enough answers, or no more.
gather t found 0 _ = t (Return (Only (reverse found)))
gather t found missing m = t (Bind m (\answers -> case answers of
  Only final -> t (Return (Only (reverse found ++ take missing final)))
  More a rest -> gather t (a : found) (missing - 1) rest))
"#,
};

/// `Step a` is `Maybe (a, L)`.
const SHOWN: Shown = Shown {
    meaning: Meaning {
        function: "choices",
        text: r#"
data Step = End | Next a rest

choices t (Return a) = t (Return (Next a (choices t Fail)))
choices t (Bind m k) = t (Bind m (\step -> case step of
  End -> choices t Fail
  Next a rest -> choices t (Amb (k a) (choices t (Bind rest k)))))
choices t Fail = t (Return End)
choices t (Amb x y) = t (Bind x (\step -> case step of
  End -> y
  Next a rest -> t (Return (Next a (choices t (Amb rest y))))))
choices t (Catch m handler) =
  let cover End = choices t Fail
      cover (Next a rest) = t (Return (Next a (choices t (Catch rest handler))))
  in t (Catch (t (Bind m cover)) handler)
choices t (Callcc f) = t (Callcc (\k -> f (\a -> k (Next a (choices t Fail)))))
choices t other = t (Bind (t other) (\a -> choices t (Return a)))
"#,
    },
    computation: Inner(&Named("Step", &[Value])),
    own_type: Some(OwnType {
        name: "Step",
        constructors: &[("End", &[]), ("Next", &[Value, Whole(&Value)])],
        monad: "Choices",
        recursive: &["Bind", "Amb", "Catch"],
    }),
};

const LISTS: Meaning = Meaning {
    function: "lists",
    text: r#"
lists t (Return a) = [a]
lists t (Bind m k) = haskell "concatMap" k m
lists t Fail = []
lists t (Amb x y) = x ++ y
"#,
};
