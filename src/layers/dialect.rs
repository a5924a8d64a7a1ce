//! A dialect, and the questions that the rest of the compiler asks of it.

use std::fmt;

use super::description::{Answer, Passing};
use super::each::Layer;
use super::each::own::{Declared, MonadId, Own};
use super::needs::{Need, Needs};
use super::presets::{Monad, Named, Preset};

/// A monad for a program: a named one, or a stack of layers.
#[derive(Clone, Debug, PartialEq)]
pub struct Dialect {
    pub named: Option<Named>,
    /// Outermost first. For a named dialect, the stack with the same effects.
    pub layers: Vec<Layer>,
    /// The program's own monads among `layers`, in the order of the file.
    pub declared: Vec<Declared>,
}

/// The dialect inside the block of a `monad`, where nothing has an effect.
pub static WITHOUT_EFFECTS: Dialect = Dialect {
    named: Some(Named::I),
    layers: Vec::new(),
    declared: Vec::new(),
};

impl From<Named> for Dialect {
    fn from(named: Named) -> Self {
        Self {
            named: Some(named),
            layers: named.preset().layers.to_vec(),
            declared: Vec::new(),
        }
    }
}

/// The layers and their order.
impl Dialect {
    /// A stack of layers, which may be built in or among the `declared` monads.
    pub fn stack(layers: Vec<Layer>, declared: &[Declared]) -> Self {
        let is_layer = |monad: &&Declared| layers.contains(&Layer::Own(monad.own));
        Self {
            named: None,
            declared: declared.iter().filter(is_layer).cloned().collect(),
            layers,
        }
    }

    pub fn declaration_of(&self, layer: Layer) -> Option<&Declared> {
        let mut declared = self.declared.iter();
        declared.find(|monad| Layer::Own(monad.own) == layer)
    }

    pub fn name_of(&self, layer: Layer) -> &str {
        self.declaration_of(layer)
            .map_or(layer.name(), |monad| &monad.name)
    }

    /// The program's own monads, outermost first.
    pub fn own_layers(&self) -> impl DoubleEndedIterator<Item = Own> {
        self.layers.iter().filter_map(|layer| layer.as_own())
    }

    /// The layer that a declared monad is, if it is in the stack.
    pub fn layer_of(&self, monad: MonadId) -> Option<Layer> {
        self.own_layers()
            .find(|own| own.id == monad)
            .map(Layer::Own)
    }

    /// The declared monad that has no layer inside it, if there is one.
    pub fn innermost_monad(&self) -> Option<MonadId> {
        Some(self.layers.last()?.as_own()?.id)
    }

    /// How many transformers are outside `layer`. Each lifts an operation of `layer` once.
    pub fn depth_of(&self, layer: Layer) -> usize {
        let outside = self.outside(layer).iter();
        outside.filter_map(|outer| outer.transformer()).count()
    }

    pub fn preset(&self) -> Option<&'static Preset> {
        self.named.map(Named::preset)
    }

    pub fn is(&self, named: Named) -> bool {
        self.named == Some(named)
    }

    pub fn has(&self, layer: Layer) -> bool {
        self.layers.contains(&layer)
    }

    /// The layers outside `layer`, outermost first.
    pub fn outside(&self, layer: Layer) -> &[Layer] {
        self.layers
            .split(|&own| own == layer)
            .next()
            .unwrap_or_default()
    }

    /// The layers inside `layer`, outermost first.
    pub fn inside(&self, layer: Layer) -> &[Layer] {
        self.layers
            .split(|&own| own == layer)
            .nth(1)
            .unwrap_or_default()
    }

    /// Whether `outer` wraps `inner`, directly or not.
    pub fn wraps(&self, outer: Layer, inner: Layer) -> bool {
        self.inside(outer).contains(&inner)
    }

    /// Whether `layer` must lift an inner operation of this kind: in `stores,errors`, a `Catch`.
    pub fn passes_on(&self, layer: Layer, passing: Passing) -> bool {
        let mut operations = self
            .inside(layer)
            .iter()
            .flat_map(|inner| inner.description().operations);
        operations.any(|operation| operation.passing == passing)
    }

    /// Moves the layers as little as it takes to make their order a permitted one.
    pub(super) fn sort(&mut self) {
        self.layers.sort_by_key(|layer| layer.description().rank);
        if self.has(Layer::Shifts) {
            self.make_way_for_shifts();
        }
    }

    /// Moves inside `shifts` each layer that cannot lift `shift`, with `continuations2` first.
    fn make_way_for_shifts(&mut self) {
        let outside = self.outside(Layer::Shifts).to_vec();
        self.layers.sort_by_key(|layer| match layer {
            _ if outside.contains(layer) && layer.passes_shifts() => 0,
            Layer::Shifts => 1,
            Layer::Continuations2 => 2,
            _ => 3,
        });
    }

    /// Two layers here that cannot share a stack. `--monad` refuses such a pair, but `for_needs`
    /// may choose one.
    pub fn rivals(&self) -> Option<(Layer, Layer)> {
        self.layers.iter().find_map(|&first| {
            let second = self.layers.iter().find(|own| own.excludes(first))?;
            Some((first, *second))
        })
    }

    /// This dialect's layers and one more, in a permitted order.
    pub fn with(&self, layer: Layer) -> Self {
        let mut stack = Self::stack([&[layer], &self.layers[..]].concat(), &self.declared);
        stack.sort();
        stack
    }
}

/// The effects on offer.
impl Dialect {
    pub fn offers(&self, need: Need) -> bool {
        if need == Need::Messages {
            return self.has_messages();
        }
        let mut met = self
            .preset()
            .map_or(Needs::empty(), |preset| preset.also_meets);
        for layer in &self.layers {
            met |= layer.description().meets;
        }
        met.contains(need.into())
    }

    pub fn has_references(&self) -> bool {
        self.offers(Need::Stores)
    }

    pub fn has_streams(&self) -> bool {
        self.offers(Need::Streams)
    }

    pub fn has_choice(&self) -> bool {
        self.offers(Need::Choice)
    }

    pub fn has_errors(&self) -> bool {
        self.has(Layer::Errors)
    }

    pub fn has_continuations(&self) -> bool {
        self.offers(Need::Continuations)
    }

    pub fn has_expressions(&self) -> bool {
        self.offers(Need::Expressions)
    }

    pub fn has_logic(&self) -> bool {
        self.offers(Need::Logic)
    }

    pub fn can_fail(&self) -> bool {
        self.offers(Need::Failure)
    }

    pub fn is_by_name(&self) -> bool {
        self.has(Layer::ByName)
    }

    /// Whether an error keeps its message, as `Left` does and `Nothing` does not.
    pub fn has_messages(&self) -> bool {
        self.has_errors()
            && self
                .preset()
                .is_none_or(|preset| preset.monad.message.is_some())
    }

    /// The layer that `amb` belongs to.
    pub fn choosing_layer(&self) -> Layer {
        let own = self.own_layers().find(|own| own.has_choice);
        own.map_or(Layer::Nondeterminism, Layer::Own)
    }

    /// The layer that `try` belongs to.
    pub fn catching_layer(&self) -> Layer {
        if self.has_errors() {
            Layer::Errors
        } else {
            self.choosing_layer()
        }
    }

    /// The layer that `fail` belongs to.
    pub fn failing_layer(&self) -> Layer {
        if self.has_choice() {
            self.choosing_layer()
        } else {
            Layer::Errors
        }
    }

    /// Whether a failure in `layer` carries a message.
    pub fn keeps_message(&self, layer: Layer) -> bool {
        layer == Layer::Errors && self.has_messages()
    }

    /// Whether a failure in `layer` undoes the writes to references.
    pub fn undoes_writes(&self, layer: Layer) -> bool {
        self.wraps(Layer::Stores, layer)
    }

    /// Whether an effect, such as `amb` or `shift`, can run the code after it more than once.
    pub fn reenters(&self) -> bool {
        self.has_choice()
            || !self.declared.is_empty()
            || self.has(Layer::Shifts)
            || self.wraps(Layer::Continuations2, Layer::Errors)
    }

    /// The layer, `continuations` or `continuations2`, whose answer type `r` is the program's.
    pub fn answering_layer(&self) -> Option<Layer> {
        self.layers
            .iter()
            .copied()
            .find(|layer| matches!(layer.answer(), Answer::Free | Answer::Delimited))
    }

    /// The layer that runs the branches of an inner `amb` or `try` to their answers.
    pub fn delimiting_layer(&self) -> Option<Layer> {
        let layer = self
            .answering_layer()
            .filter(|layer| layer.answer() == Answer::Delimited)?;
        (self.passes_on(layer, Passing::Amb) || self.passes_on(layer, Passing::Catch))
            .then_some(layer)
    }

    /// Whether the type `M` contains the program's result type.
    pub fn fixes_answer(&self) -> bool {
        self.delimiting_layer().is_some() || self.has(Layer::Shifts)
    }

    /// Whether the branches of an `amb` or a `try` of `layer` must have the type of the answer.
    pub fn delimits(&self, layer: Layer) -> bool {
        self.delimiting_layer()
            .is_some_and(|outer| self.wraps(outer, layer))
    }
}

/// The dialect in Haskell.
impl Dialect {
    pub fn monad(&self) -> Monad {
        if let Some(preset) = self.preset() {
            return preset.monad;
        }
        let takes_answer = self.answering_layer().is_some() && self.delimiting_layer().is_none();
        Monad {
            answer: takes_answer.then_some("r"),
            ..Monad::plain("M")
        }
    }

    pub fn is_list(&self) -> bool {
        self.is(Named::List)
    }

    /// Whether jumps are written with the constructor `KST`, as in the notes, and not with `block`.
    pub fn exposes_continuations(&self) -> bool {
        self.is(Named::Kst)
    }

    /// Functions such as `evalST`. They keep their names, even if the program defines them too.
    pub fn runners(&self) -> &'static [&'static str] {
        self.preset().map_or(&["runM"], |preset| preset.runners)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(preset) = self.preset() {
            return out.write_str(preset.names[0]);
        }
        let names: Vec<&str> = self
            .layers
            .iter()
            .map(|&layer| self.name_of(layer))
            .collect();
        out.write_str(&names.join(","))
    }
}
