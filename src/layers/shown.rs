//! The monads as a textbook gives them, which is how `utilc monads DIALECT OPERATION` shows them.

use super::description::{Meaning, OwnType, Shown};
use super::dialect::Dialect;
use super::each::Layer;
use super::presets::{BINDINGS, Named};
use super::terms::Type::{self, Function, Inner, Tuple, Value, Whole};

impl Layer {
    /// `None` for a layer that leaves the monad inside as it is.
    fn shown(self) -> Option<Shown> {
        let description = self.description();
        let as_it_runs = |meaning| Shown::plain(meaning, description.computation);
        description.shown.or(description.meaning.map(as_it_runs))
    }
}

impl Dialect {
    /// What its monad is made of, outermost first, over the identity monad.
    pub fn shown(&self) -> Vec<Shown> {
        match self.named {
            Some(Named::MyIo) => vec![Shown::plain(MYIO, MYIO_TYPE)],
            Some(Named::Kst) => vec![Shown::plain(KST, KST_TYPE)],
            Some(Named::Maybe) => vec![MAYBE],
            Some(Named::Est) => Layer::Stores.shown().into_iter().chain([MAYBE]).collect(),
            Some(Named::Logic) => vec![UNIFICATION, TREES],
            _ => self.shown_layers(),
        }
    }

    fn shown_layers(&self) -> Vec<Shown> {
        let mut stack: Vec<Shown> = Vec::new();
        for &layer in &self.layers {
            let innermost = layer.description().innermost;
            if self.inside(layer).is_empty() && innermost.is_some() {
                stack.extend(innermost);
            } else if self.delimiting_layer() == Some(layer) && self.has_recursive_answer() {
                let computation = layer.description().computation;
                stack.push(Shown::plain(WRAPPED_ANSWERS, computation));
            } else {
                stack.extend(layer.shown());
            }
        }
        stack
    }

    /// Whether the answer of a delimited branch holds computations, and so mentions its own type.
    pub fn has_recursive_answer(&self) -> bool {
        let is_recursive = |layer: &Layer| matches!(layer.description().computation, Type::Fix(..));
        self.delimiting_layer()
            .is_some_and(|layer| self.outside(layer).iter().any(is_recursive))
    }

    /// Util that defines the function of each part of [`Self::shown`], and `identity`.
    pub fn shown_meaning(&self) -> String {
        let mut text = self.meaning() + include_str!("shown.util");
        for part in self.shown() {
            if !text.contains(part.meaning.text) {
                text += part.meaning.text;
            }
        }
        text
    }
}

const WITH_IO: Type = Type::Named("WithIO", &[Type::State]);
const MYIO_TYPE: Type = Function(&[WITH_IO], &Tuple(&[Value, WITH_IO]));
const ENDED: Type = Tuple(&[Type::Answer, WITH_IO]);
const KST_TYPE: Type = Function(&[Function(&[Value, WITH_IO], &ENDED), WITH_IO], &ENDED);

const MYIO: Meaning = Meaning {
    function: "myio",
    text: "myio t operation = withIO t operation\n",
};

const KST: Meaning = Meaning {
    function: "kst",
    text: r#"
kst t (Return a) = continuations2 t (Return a)
kst t (Bind m f) = continuations2 t (Bind m f)
kst t (Callcc f) = continuations2 t (Callcc f)
kst t other = \k w -> case withIO t other w of (a, now) -> k a now
"#,
};

const MAYBE: Shown = Shown::plain(
    Meaning {
        function: "failures",
        text: r#"
failures t (Return a) = Just a
failures t (Bind m k) = case m of Just a -> k a | Nothing -> Nothing
failures t (Throw _) = Nothing
failures t (Catch m handler) = case m of Just a -> Just a | Nothing -> handler
"#,
    },
    Type::Named("Maybe", &[Value]),
);

const UNIFICATION: Shown = Shown::plain(
    Meaning {
        function: "unification",
        text: r#"
unification t Fresh = \s -> t (Return (haskell "Variable" (length s), s ++ [Nothing]))
unification t (Unify x y) = \s -> case haskell "unify" x y s of
  Just now -> t (Return ((), now))
  Nothing -> t Fail
unification t other = stores t other
"#,
    },
    Function(&[BINDINGS], &Inner(&Tuple(&[Value, BINDINGS]))),
);

const TREES: Shown = Shown {
    meaning: Meaning {
        function: "trees",
        text: r#"
data Tree = Failed | Found a | Fork left right

trees t (Return a) = Found a
trees t (Bind m k) = case m of
  Failed -> Failed
  Found a -> k a
  Fork left right -> Fork (trees t (Bind left k)) (trees t (Bind right k))
trees t Fail = Failed
trees t (Amb x y) = Fork x y
"#,
    },
    computation: Type::Named("Tree", &[Value]),
    own_type: Some(OwnType {
        name: "Tree",
        constructors: &[
            ("Failed", &[]),
            ("Found", &[Value]),
            ("Fork", &[Whole(&Value), Whole(&Value)]),
        ],
        monad: "Search",
        recursive: &["Bind"],
    }),
};

/// `continuations`, where Haskell needs a `newtype` around the answer.
const WRAPPED_ANSWERS: Meaning = Meaning {
    function: "wrappedAnswers",
    text: r#"
data Wrapped = Answer a

wrappedAnswers t (Amb x y) = unwrapping t (t (Amb (wrapping t x) (wrapping t y)))
wrappedAnswers t (Catch x y) = unwrapping t (t (Catch (wrapping t x) (wrapping t y)))
wrappedAnswers t other = continuations2 t other

wrapping t m = m (\a -> t (Return (Answer a)))
unwrapping t m = \k -> t (Bind m (\r -> case r of Answer a -> k a))
"#,
};
