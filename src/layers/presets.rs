//! The named dialects: the monads of the lecture notes, each with a Haskell module of its own.

use super::each::Layer::{self, Continuations2, Errors, Nondeterminism, Stores, Streams};
use super::needs::Needs;
use super::terms::Type::{self, Answer, Function, State, Tuple, Value};
use super::terms::{Code, code};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    I,
    St,
    MyIo,
    Maybe,
    List,
    Kst,
    Either,
    Est,
    Lst,
    Stl,
    Logic,
}

pub struct Preset {
    pub named: Named,
    /// The names that `--monad` accepts. Messages use the first.
    pub names: &'static [&'static str],
    pub summary: &'static str,
    /// The stack with the same effects.
    pub layers: &'static [Layer],
    /// The effects that no layer provides: logic variables, for `logic`.
    pub also_meets: Needs,
    /// The type of a computation, if `layers` would give another: `Maybe a` for `maybe`.
    pub computation: Option<Type>,
    /// The module in `hs-runtime/Util`, such as `"ST"`.
    pub module: &'static str,
    pub monad: Monad,
    /// Functions such as `evalST`. They keep their names, even if the program defines them too.
    pub runners: &'static [&'static str],
    /// How `main` runs the program `m` from the state `s`.
    pub run: Code,
    /// Replaces `run` under `--runtime textbook`. `None` if that runtime lacks the dialect.
    pub textbook_run: Option<Code>,
    pub report: Report,
}

/// A monad's type constructor and its arguments, as in `Either String` or `KST v s`.
/// The state `s` comes last, if the dialect has references.
#[derive(Clone, Copy)]
pub struct Monad {
    /// `[]` is Prelude's list.
    pub name: &'static str,
    /// The type of an error's message: the `String` of `Either String`.
    pub message: Option<&'static str>,
    /// The variable for the answer type of continuations: the `v` of `KST v s`.
    pub answer: Option<&'static str>,
}

/// How `main` prints what a run gives.
#[derive(Clone, Copy)]
pub enum Report {
    Once,
    /// Each answer as soon as it is found.
    Each,
    /// The runner does the printing, as `interactMyIO` does.
    Itself {
        /// Replaces `run` in a program that reads nothing, and so needs no code for reading.
        without_input: Code,
    },
}

impl Monad {
    pub const fn plain(name: &'static str) -> Self {
        Self {
            name,
            message: None,
            answer: None,
        }
    }
}

impl Named {
    pub fn preset(self) -> &'static Preset {
        &PRESETS[self as usize]
    }
}

const WITH_IO: Type = Tuple(&[State, Type::Named("Input", &[]), Type::Named("Output", &[])]);
const ENDED: Type = Tuple(&[Answer, WITH_IO]);
pub const BINDINGS: Type = Type::Named("Bindings", &[]);

pub static PRESETS: &[Preset] = &[
    Preset {
        named: Named::I,
        names: &["i", "Util1", "id"],
        summary: "no effects",
        layers: &[],
        also_meets: Needs::empty(),
        computation: None,
        module: "I",
        monad: Monad::plain("I"),
        runners: &["unI"],
        run: code!(unI m),
        textbook_run: Some(code!(unI m)),
        report: Report::Once,
    },
    Preset {
        named: Named::St,
        names: &["st", "UtilST"],
        summary: "references",
        layers: &[Stores],
        also_meets: Needs::empty(),
        computation: None,
        module: "ST",
        monad: Monad::plain("ST"),
        runners: &["unST", "evalST"],
        run: code!(evalST m s),
        textbook_run: Some(code!(evalST m s)),
        report: Report::Once,
    },
    Preset {
        named: Named::MyIo,
        names: &["myio", "UtilIO", "io"],
        summary: "references, input and output",
        layers: &[Stores, Streams],
        also_meets: Needs::empty(),
        computation: Some(Function(&[WITH_IO], &Tuple(&[Value, WITH_IO]))),
        module: "MyIO",
        monad: Monad::plain("MyIO"),
        runners: &["unMyIO"],
        run: code!(interactMyIO m s),
        textbook_run: Some(code!(console (unMyIO m) s)),
        report: Report::Itself {
            without_input: code!(printMyIO m s noInput),
        },
    },
    Preset {
        named: Named::Maybe,
        names: &["maybe", "UtilErr", "err"],
        summary: "errors",
        layers: &[Errors],
        also_meets: Needs::empty(),
        computation: Some(Type::Named("Maybe", &[Value])),
        module: "Maybe",
        monad: Monad::plain("Maybe"),
        runners: &[],
        run: code!(m),
        textbook_run: Some(code!(m)),
        report: Report::Once,
    },
    Preset {
        named: Named::List,
        names: &["list", "UtilNonDet", "nondet"],
        summary: "choice",
        layers: &[Nondeterminism],
        also_meets: Needs::empty(),
        computation: None,
        module: "List",
        monad: Monad::plain("[]"),
        runners: &[],
        run: code!(m),
        textbook_run: Some(code!(m)),
        report: Report::Each,
    },
    Preset {
        named: Named::Kst,
        names: &["kst", "UtilCont", "cont"],
        summary: "jumps, references, input and output",
        layers: &[Continuations2, Stores, Streams],
        also_meets: Needs::empty(),
        computation: Some(Function(
            &[Function(&[Value, WITH_IO], &ENDED), WITH_IO],
            &ENDED,
        )),
        module: "KST",
        monad: Monad {
            answer: Some("v"),
            ..Monad::plain("KST")
        },
        runners: &["unKST", "evalKST", "evalKSTIO"],
        run: code!(interactKST m s),
        textbook_run: Some(code!(console (runKST m) s)),
        report: Report::Itself {
            without_input: code!(printKST m s noInput),
        },
    },
    Preset {
        named: Named::Either,
        names: &["either"],
        summary: "errors with messages",
        layers: &[Errors],
        also_meets: Needs::empty(),
        computation: None,
        module: "Either",
        monad: Monad {
            message: Some("String"),
            ..Monad::plain("Either")
        },
        runners: &[],
        run: code!(m),
        textbook_run: None,
        report: Report::Once,
    },
    Preset {
        named: Named::Est,
        names: &["est"],
        summary: "references and errors; `catch` undoes writes",
        layers: &[Stores, Errors],
        also_meets: Needs::empty(),
        computation: Some(Function(
            &[State],
            &Type::Named("Maybe", &[Tuple(&[Value, State])]),
        )),
        module: "EST",
        monad: Monad::plain("EST"),
        runners: &["unEST", "evalEST"],
        run: code!(evalEST m s),
        textbook_run: Some(code!(evalEST m s)),
        report: Report::Once,
    },
    Preset {
        named: Named::Lst,
        names: &["lst"],
        summary: "choice; each has its own references",
        layers: &[Stores, Nondeterminism],
        also_meets: Needs::empty(),
        computation: None,
        module: "LST",
        monad: Monad::plain("LST"),
        runners: &["unLST", "evalLST"],
        run: code!(evalLST m s),
        textbook_run: None,
        report: Report::Each,
    },
    Preset {
        named: Named::Stl,
        names: &["stl"],
        summary: "choice; all share the references",
        layers: &[Nondeterminism, Stores],
        also_meets: Needs::empty(),
        computation: None,
        module: "STL",
        monad: Monad::plain("STL"),
        runners: &["unSTL", "evalSTL"],
        run: code!(evalSTL m s),
        textbook_run: None,
        report: Report::Each,
    },
    Preset {
        named: Named::Logic,
        names: &["logic"],
        summary: "logic variables, breadth-first choice",
        layers: &[Nondeterminism],
        also_meets: Needs::LOGIC,
        computation: Some(Function(
            &[BINDINGS],
            &Type::Named("Tree", &[Tuple(&[Value, BINDINGS])]),
        )),
        module: "Logic",
        monad: Monad::plain("Logic"),
        runners: &["runLogic"],
        run: code!(runLogic m),
        textbook_run: None,
        report: Report::Each,
    },
];

#[cfg(test)]
mod tests {
    #[test]
    fn presets_are_in_the_order_of_their_enum() {
        assert!(
            super::PRESETS
                .iter()
                .enumerate()
                .all(|(index, preset)| preset.named as usize == index)
        );
    }
}
