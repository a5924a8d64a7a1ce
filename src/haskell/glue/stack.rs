//! The monad `M` of a stack, its operations and its runner.
//!
//! An operation belongs to one layer, and every layer further out passes it on. So each is a fold
//! over the table below, and no order of layers is a case of its own.

use super::{Glue, atom, call, declaration};
use crate::dialect::{Dialect, Layer};
use crate::haskell::types::{Over, Place, TypeWriter};
use crate::haskell::wrapped;
use crate::runtime::Linkage;

/// How the runtime provides a layer. In a type, `@` stands for the value and `#` for the monad inside.
struct Transformer {
    module: &'static str,
    ty: &'static str,
    /// What the monad inside gives, while the program runs and once it has ended.
    gives: [&'static str; 2],
    /// The runners that give those two. `@` stands for the computation.
    runs: [&'static str; 2],
    /// What turns the first into the second.
    finish: &'static str,
    /// What passes on `amb`, `try` and `callcc`.
    amb: &'static str,
    catch: &'static str,
    callcc: &'static str,
    /// What tells whether an answer says nothing.
    quiet: &'static str,
}

#[rustfmt::skip]
const CONTINUATIONS: Transformer = Transformer {
    module: "Layer/Continuations", ty: "ContT r #", gives: ["@", "@"], runs: ["", "evalContT @"], finish: "",
    amb: "branchContinuations", catch: "branchContinuations", callcc: "", quiet: "",
};

#[rustfmt::skip]
fn transformer(layer: Layer) -> Option<Transformer> {
    Some(match layer {
        Layer::Expressions => Transformer {
            module: "Layer/Expressions", ty: "ReaderT ENV #", gives: ["@", "@"],
            runs: ["runReaderT @ emptyEnv", "runReaderT @ emptyEnv"], finish: "",
            amb: "branchExpressions", catch: "branchExpressions", callcc: "callccExpressions", quiet: "",
        },
        Layer::Resumptions => Transformer {
            module: "Layer/Resumptions", ty: "PauseT #", gives: ["Progress # @", "@"],
            runs: ["settlePauses @", "runPauseT @"], finish: "fromPauses",
            amb: "branchPauses", catch: "catchPauses", callcc: "callccPauses", quiet: "",
        },
        Layer::Stores => Transformer {
            module: "Layer/Stores", ty: "StateT s #", gives: ["(@, s)", "@"],
            runs: ["runStateT @ s", "evalStateT @ s"], finish: "fromStores",
            amb: "branchStores", catch: "branchStores", callcc: "callccStores", quiet: "",
        },
        Layer::Errors => Transformer {
            module: "Layer/Errors", ty: "ExceptT String #", gives: ["Either String @", "Either String @"],
            runs: ["runExceptT @", "runExceptT @"], finish: "fmap",
            amb: "branchErrors", catch: "", callcc: "callccErrors", quiet: "quietErrors",
        },
        Layer::Nondeterminism => Transformer {
            module: "Layer/Nondeterminism", ty: "ChoiceT #", gives: ["Answers # @", "[@]"],
            runs: ["settleChoices TAKE @", "runChoiceT TAKE @"], finish: "fromChoices",
            amb: "", catch: "catchChoices", callcc: "callccChoices", quiet: "quietChoices",
        },
        Layer::Monoids => Transformer {
            module: "Layer/Monoids", ty: "WriterT Log #", gives: ["(@, Log)", "(@, String)"],
            runs: ["runWriterT @", "runLog @"], finish: "fromMonoids",
            amb: "branchMonoids", catch: "branchMonoids", callcc: "callccMonoids", quiet: "quietMonoids",
        },
        Layer::Continuations => CONTINUATIONS,
        Layer::Delimited => Transformer {
            amb: "branchDelimited Answer unAnswer", catch: "branchDelimited Answer unAnswer", ..CONTINUATIONS
        },
        Layer::ByValue | Layer::ByName | Layer::Streams => return None,
    })
}

/// Whether an `amb` or a `try` runs its branches with the identity continuation. The answer type
/// of the continuations is then fixed, and is the newtype `Answer`.
pub fn delimits(dialect: &Dialect) -> bool {
    [Layer::Errors, Layer::Nondeterminism].into_iter().any(|inner| dialect.wraps(Layer::Delimited, inner))
}

/// Puts `text` in place of `hole`, with parentheses unless the hole is inside brackets.
fn fill(template: &str, hole: char, text: &str) -> String {
    let is_enclosed = template.starts_with(['(', '[']) || template.len() == 1;
    template.replace(hole, &if is_enclosed { text.to_owned() } else { atom(text) })
}

/// Applies each function in turn, but not one that is empty.
fn fold<'a>(start: &str, functions: impl Iterator<Item = &'a str>) -> String {
    functions
        .filter(|function| !function.is_empty())
        .fold(start.to_owned(), |inner, function| call(function, &inner))
}

impl Glue<'_> {
    fn layers(&self) -> &[Layer] {
        &self.checked.dialect.layers
    }

    /// The transformers outside `layer`, outermost first.
    fn outside(&self, layer: Layer) -> impl DoubleEndedIterator<Item = Transformer> {
        let end = self.layers().iter().position(|&own| own == layer).unwrap_or(self.layers().len());
        self.layers()[..end].iter().copied().filter_map(transformer)
    }

    fn continuations(&self) -> Layer {
        if self.checked.dialect.has(Layer::Delimited) { Layer::Delimited } else { Layer::Continuations }
    }

    pub(super) fn layer_modules(&self, linkage: Linkage) -> Vec<&'static str> {
        let dialect = &self.checked.dialect;
        let passes_control = [Layer::Errors, self.continuations()]
            .into_iter()
            .any(|inner| dialect.wraps(Layer::Nondeterminism, inner));
        let module = |layer: Transformer| match layer.module {
            "Layer/Nondeterminism" if linkage == Linkage::Tuned && !passes_control => "Layer/Search",
            module => module,
        };
        let streams = dialect.has(Layer::Streams).then_some("Layer/Streams");
        self.outside(Layer::Streams).map(module).chain(streams).chain(["Layer"]).collect()
    }

    pub(super) fn quietness(&self) -> String {
        fold("isUnit", self.outside(Layer::Streams).map(|layer| layer.quiet))
    }

    /// The type of a value once the layers outside `layer` have ended.
    fn ended(&self, value: &str, layer: Layer) -> String {
        self.outside(layer).fold(value.to_owned(), |value, layer| fill(layer.gives[1], '@', &value))
    }

    /// What the continuations give, in a program whose value has this type.
    pub(super) fn answer(&self, value: &str) -> String {
        atom(&self.ended(value, self.continuations()))
    }

    /// `Answer` with its parameter.
    fn answer_newtype(&self) -> &'static str {
        if self.monad.has_state { "Answer s" } else { "Answer" }
    }

    /// The monad that these layers make.
    fn monad_of(&self, layers: &[Layer]) -> String {
        let base = if self.checked.dialect.has(Layer::Streams) { "Streams" } else { "Identity" };
        let answer =
            if delimits(&self.checked.dialect) { atom(self.answer_newtype()) } else { "r".to_owned() };
        let transformers = layers.iter().copied().filter_map(transformer);
        transformers.rfold(base.to_owned(), |inner, layer| {
            let ty =
                layer.ty.replace("ENV", &atom(&self.environment())).replace(" r ", &format!(" {answer} "));
            fill(&ty, '#', &inner)
        })
    }

    /// The type of the main expression, which is also that of a delimited `amb` or `try`.
    fn result(&self) -> String {
        TypeWriter::new(self.checked, self.monad, Over::Text("s"))
            .value(self.checked.typing.answer, Place::Top)
    }

    pub fn stack(&self) -> String {
        let dialect = &self.checked.dialect;
        if dialect.named.is_some() {
            return String::new();
        }
        let monad = format!("type {} = {}", self.monad.applied("r", "s"), self.monad_of(self.layers()));
        let mut text = format!("-- | {dialect}\n{}\n\n", wrapped(&monad));
        if delimits(dialect) {
            let outer = self.layers().iter().take_while(|&&layer| layer != Layer::Delimited).enumerate();
            let inside = outer.fold(self.result(), |value, (index, &layer)| match transformer(layer) {
                Some(layer) => {
                    fill(&fill(layer.gives[0], '#', &self.monad_of(&self.layers()[index + 1..])), '@', &value)
                }
                None => value,
            });
            text += &wrapped(&format!("newtype {} = Answer {{unAnswer :: {inside}}}", self.answer_newtype()));
            text += "\n\n";
        }
        if dialect.has(Layer::Expressions) {
            text += &self.empty_environment();
        }
        text + &self.runner() + &self.operations()
    }

    fn runner(&self) -> String {
        let dialect = &self.checked.dialect;
        let take = self.take.map_or("maxBound".to_owned(), |count| count.to_string());
        // Up to delimited continuations the layers keep their shape, since `Answer` must hold it.
        let (mut body, mut keeps_shape) = ("m".to_owned(), delimits(dialect));
        let value = if keeps_shape { self.result() } else { "a".to_owned() };
        for &layer in self.layers() {
            if layer == Layer::Delimited && std::mem::take(&mut keeps_shape) {
                let finish = fold("id", self.outside(layer).map(|layer| layer.finish));
                body = call("runDelimited Answer unAnswer", &body);
                body = if finish == "id" { body } else { call(&call("fmap", &finish), &body) };
            } else if let Some(layer) = transformer(layer) {
                body = fill(&layer.runs[usize::from(!keeps_shape)].replace("TAKE", &take), '@', &body);
            }
        }
        let ended = self.ended(&value, Layer::Streams);
        let (result, body) = if dialect.has(Layer::Streams) {
            (call("Streams", &ended), body)
        } else {
            (ended, call("runIdentity", &body))
        };
        let (state, parameter) = if self.monad.has_state { ("s -> ", "s ") } else { ("", "") };
        let computation = call(&self.monad.applied(&self.answer(&value), "s"), &value);
        declaration("runM", &format!("{computation} -> {state}{result}"), &format!("m {parameter}= {body}"))
    }

    fn operations(&self) -> String {
        let dialect = &self.checked.dialect;
        let monad = self.monad.applied("r", "s");
        let mut text = String::new();
        // In `ty`, `#` stands for the monad.
        let mut add = |layer: Layer, name: &str, ty: &str, rest: String| {
            if dialect.has(layer) {
                text += &declaration(
                    name,
                    &ty.replace('#', &monad).replace("ENV", &atom(&self.environment())),
                    &rest,
                );
            }
        };
        let lifted = |layer, inner: &str| fold(inner, self.outside(layer).map(|_| "lift"));
        let branching = |layer| {
            let value =
                if dialect.wraps(Layer::Delimited, layer) { atom(&self.result()) } else { "a".to_owned() };
            format!("# {value} -> # {value} -> # {value}")
        };
        for (layer, name, ty, parameters, inner) in LIFTED {
            add(*layer, name, ty, format!("{parameters}= {}", lifted(*layer, inner)));
        }
        let passed = |layer, inner, way: fn(Transformer) -> &'static str| {
            format!("= {}", fold(inner, self.outside(layer).rev().map(way)))
        };
        add(
            Layer::Errors,
            "catch",
            &branching(Layer::Errors),
            passed(Layer::Errors, "catchErrors", |layer| layer.catch),
        );
        let choice = branching(Layer::Nondeterminism);
        add(
            Layer::Nondeterminism,
            "mplus",
            &choice,
            passed(Layer::Nondeterminism, "ambChoices", |layer| layer.amb),
        );
        // `par` is made at its own layer, out of the `amb` that has come that far.
        let (outer, all) = (self.outside(Layer::Resumptions).count(), self.outside(Layer::Nondeterminism));
        let mut steps: Vec<&str> = all.map(|layer| layer.amb).collect();
        steps.insert(outer.min(steps.len()), "parPauses");
        add(Layer::Resumptions, "par", &choice, format!("= {}", fold("ambChoices", steps.into_iter().rev())));
        let jumps = self.continuations();
        add(jumps, "callcc", "((a -> # b) -> # a) -> # a", passed(jumps, "callCC", |layer| layer.callcc));
        add(jumps, "block", "((# a -> # Void) -> # a) -> # a", "= blockWith callcc".to_owned());
        text
    }
}

/// The operations that outer layers pass on by `lift`: the layer, name, type, parameters and body.
#[rustfmt::skip]
const LIFTED: &[(Layer, &str, &str, &str, &str)] = &[
    (Layer::Expressions,    "elet",     "Pos ENV (# a) -> # a -> # b -> # b", "", "eletExpressions"),
    (Layer::Expressions,    "evar",     "Pos ENV (# a) -> # a",   "",      "evarExpressions"),
    (Layer::Resumptions,    "pause",    "# ()",                   "",      "pausePauses"),
    (Layer::Stores,         "get",      "Pos s a -> # a",         "p ",    "getStores p"),
    (Layer::Stores,         "set",      "Pos s a -> a -> # ()",   "p v ",  "setStores p v"),
    (Layer::Errors,         "throw",    "Show e => e -> # a",     "e ",    "throwErrors e"),
    (Layer::Nondeterminism, "mzero",    "# a",                    "",      "failChoices"),
    (Layer::Monoids,        "tell",     "String -> # ()",         "text ", "tellMonoids text"),
    (Layer::Streams,        "write",    "Show a => a -> # ()",    "a ",    "writeStreams (show a)"),
    (Layer::Streams,        "writeStr", "String -> # ()",         "text ", "writeStreams text"),
    (Layer::Streams,        "readChar", "# Char",                 "",      "scanStreams scanChar"),
    (Layer::Streams,        "readLine", "# String",               "",      "scanStreams scanLine"),
    (Layer::Streams,        "readInt",  "# Integer",              "",      "scanStreams scanInt"),
    (Layer::Streams,        "eof",      "# Bool",                 "",      "scanStreams scanEnd"),
];
