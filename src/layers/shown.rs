//! The monads as a textbook gives them, which is how `utilc monads DIALECT OPERATION` shows them.

use super::description::{LayerOperation, OwnType, Shown};
use super::dialect::Dialect;
use super::each::Layer;
use super::presets::{BINDINGS, Named};
use super::terms::Type::{self, Function, Inner, Tuple, Value, Whole};
use super::terms::{A, SEQUENCING, UNIT};

impl Layer {
    /// `None` for a layer that leaves the monad inside as it is.
    fn shown(self) -> Option<Shown> {
        let description = self.description();
        let as_it_runs = |function| Shown::plain(function, description.computation);
        description.shown.or(description.function.map(as_it_runs))
    }
}

impl Dialect {
    /// The layers in their textbook form, outermost first. The identity monad is inside the last.
    pub fn shown(&self) -> Vec<Shown> {
        match self.named {
            Some(Named::MyIo) => vec![Shown::plain("myio", MYIO_TYPE)],
            Some(Named::Kst) => vec![Shown::plain("kst", KST_TYPE)],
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
                stack.push(Shown::plain("wrappedAnswers", computation));
            } else {
                stack.extend(layer.shown());
            }
        }
        stack
    }

    /// The operations that can be unfolded: `return`, `bind`, and those of its layers.
    pub fn shown_operations(&self) -> Vec<&'static LayerOperation> {
        let mut operations = vec![&RETURN, &BIND];
        for &layer in &self.layers {
            let is_offered = |operation: &&LayerOperation| match operation.name {
                // `errors` and `nondeterminism` both have `throw`, `catch` and `fail`.
                "throw" | "catch" => layer == self.catching_layer(),
                "fail" => layer == self.failing_layer(),
                "par" => self.has_choice(),
                _ => operation.request.is_some(),
            };
            operations.extend(layer.description().operations.iter().filter(is_offered));
        }
        if self.has_logic() {
            operations.extend([&FRESH, &UNIFY]);
        }
        operations
    }

    /// Whether the answer type contains computations and so is recursive, as it is in
    /// `resumptions,continuations,errors`.
    pub fn has_recursive_answer(&self) -> bool {
        let is_recursive = |layer: &Layer| matches!(layer.description().computation, Type::Fix(..));
        self.delimiting_layer()
            .is_some_and(|layer| self.outside(layer).iter().any(is_recursive))
    }
}

const RETURN: LayerOperation =
    LayerOperation::new("return", &["a"], Function(&[A], &Whole(&A))).unfolds_as("Return a");
const BIND: LayerOperation =
    LayerOperation::new("bind", &["m", "f"], SEQUENCING).unfolds_as("Bind m f");

const TERM: Type = Type::Named("Term", &[]);
const FRESH: LayerOperation = LayerOperation::new("fresh", &[], Whole(&TERM)).unfolds_as("Fresh");
const UNIFY: LayerOperation =
    LayerOperation::new("===", &["x", "y"], Function(&[TERM, TERM], &Whole(&UNIT)))
        .unfolds_as("Unify x y");

const WITH_IO: Type = Type::Named("WithIO", &[Type::State]);
const MYIO_TYPE: Type = Function(&[WITH_IO], &Tuple(&[Value, WITH_IO]));
const ENDED: Type = Tuple(&[Type::Answer, WITH_IO]);
const KST_TYPE: Type = Function(&[Function(&[Value, WITH_IO], &ENDED), WITH_IO], &ENDED);

const MAYBE: Shown = Shown::plain("failures", Type::Named("Maybe", &[Value]));

const UNIFICATION: Shown = Shown::plain(
    "unification",
    Function(&[BINDINGS], &Inner(&Tuple(&[Value, BINDINGS]))),
);

const TREES: Shown = Shown {
    function: "trees",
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
