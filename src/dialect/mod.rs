//! The dialects: which effects a program has, and in what order they are layered.

mod choose;
pub mod describe;
mod parse;

use std::fmt;

pub use choose::{Need, Needs};

/// A monad for a program: a named one, or a stack of layers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub named: Option<Named>,
    /// Outermost first. For a named dialect, the stack with the same effects.
    pub layers: Vec<Layer>,
}

/// The monads of the lecture notes, each with a Haskell module of its own.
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

/// One effect, as a monad transformer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    ByValue,
    ByName,
    Expressions,
    Resumptions,
    Stores,
    Errors,
    Nondeterminism,
    Monoids,
    /// `continuations2`: an inner `amb` or `try` hands the continuation to both branches.
    Continuations,
    /// `continuations`: an inner `amb` or `try` runs its branches with the identity continuation.
    Delimited,
    Streams,
}

pub struct NamedRow {
    pub named: Named,
    /// The first is the one that messages use.
    pub names: &'static [&'static str],
    pub layers: &'static [Layer],
    pub summary: &'static str,
}

pub struct LayerRow {
    pub layer: Layer,
    pub names: &'static [&'static str],
    pub summary: &'static str,
}

#[rustfmt::skip]
pub const NAMED: [NamedRow; 11] = {
    use Layer::*;
    const fn row(named: Named, names: &'static [&str], layers: &'static [Layer], summary: &'static str) -> NamedRow {
        NamedRow { named, names, layers, summary }
    }
    [
        row(Named::I,      &["i", "Util1", "id"],             &[],                               "no effects"),
        row(Named::St,     &["st", "UtilST"],                 &[Stores],                         "references"),
        row(Named::MyIo,   &["myio", "UtilIO", "io"],         &[Stores, Streams],                "references, input and output"),
        row(Named::Maybe,  &["maybe", "UtilErr", "err"],      &[Errors],                         "errors"),
        row(Named::List,   &["list", "UtilNonDet", "nondet"], &[Nondeterminism],                 "choice"),
        row(Named::Kst,    &["kst", "UtilCont", "cont"],      &[Continuations, Stores, Streams], "jumps, references, input and output"),
        row(Named::Either, &["either"],                       &[Errors],                         "errors with messages"),
        row(Named::Est,    &["est"],                          &[Stores, Errors],                 "references and errors; `catch` undoes writes"),
        row(Named::Lst,    &["lst"],                          &[Stores, Nondeterminism],         "choice; each has its own references"),
        row(Named::Stl,    &["stl"],                          &[Nondeterminism, Stores],         "choice; all share the references"),
        row(Named::Logic,  &["logic"],                        &[Nondeterminism],                 "logic variables, breadth-first choice"),
    ]
};

#[rustfmt::skip]
pub const LAYERS: [LayerRow; 11] = {
    use Layer::*;
    const fn row(layer: Layer, names: &'static [&str], summary: &'static str) -> LayerRow {
        LayerRow { layer, names, summary }
    }
    [
        row(ByValue,        &["environments", "cbv-environments"], "call by value, as without it"),
        row(ByName,         &["cbn-environments"],                 "call by name"),
        row(Expressions,    &["exp-environments"],                 "expressions bound dynamically"),
        row(Resumptions,    &["resumptions"],                      "computations that pause"),
        row(Stores,         &["stores"],                           "references"),
        row(Errors,         &["errors", "exceptions"],             "errors with messages"),
        row(Nondeterminism, &["nondeterminism", "lists"],          "depth-first choice"),
        row(Monoids,        &["monoids"],                          "a log"),
        row(Continuations,  &["continuations2"],                   "jumps, which leave an inner `amb` or `try`"),
        row(Delimited,      &["continuations"],                    "jumps, which an inner `amb` or `try` delimits"),
        row(Streams,        &["streams"],                          "input and output"),
    ]
};

impl Named {
    pub fn row(self) -> &'static NamedRow {
        &NAMED[self as usize]
    }
}

impl Layer {
    pub fn name(self) -> &'static str {
        LAYERS[self as usize].names[0]
    }
}

impl From<Named> for Dialect {
    fn from(named: Named) -> Self {
        Self { named: Some(named), layers: named.row().layers.to_vec() }
    }
}

impl Dialect {
    pub fn is(&self, named: Named) -> bool {
        self.named == Some(named)
    }

    pub fn has(&self, layer: Layer) -> bool {
        self.layers.contains(&layer)
    }

    pub fn has_continuations(&self) -> bool {
        self.has(Layer::Continuations) || self.has(Layer::Delimited)
    }

    pub fn can_fail(&self) -> bool {
        self.has(Layer::Errors) || self.has(Layer::Nondeterminism)
    }

    /// Whether an error keeps its message, as `Left` does and `Nothing` does not.
    pub fn has_messages(&self) -> bool {
        self.has(Layer::Errors) && !self.is(Named::Maybe) && !self.is(Named::Est)
    }

    /// Whether `outer` wraps `inner`, directly or not.
    pub fn wraps(&self, outer: Layer, inner: Layer) -> bool {
        self.layers.iter().skip_while(|&&layer| layer != outer).skip(1).any(|&layer| layer == inner)
    }

    /// The layer that `try` belongs to.
    pub fn catching_layer(&self) -> Layer {
        if self.has(Layer::Errors) { Layer::Errors } else { Layer::Nondeterminism }
    }

    /// The layer that `fail` belongs to.
    pub fn failing_layer(&self) -> Layer {
        if self.has(Layer::Nondeterminism) { Layer::Nondeterminism } else { Layer::Errors }
    }

    /// Whether a failure in `layer` carries a message.
    pub fn keeps_message(&self, layer: Layer) -> bool {
        layer == Layer::Errors && self.has_messages()
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.named {
            Some(named) => out.write_str(named.row().names[0]),
            None => {
                out.write_str(&self.layers.iter().map(|layer| layer.name()).collect::<Vec<_>>().join(","))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_in_the_order_of_their_enums() {
        assert!(NAMED.iter().enumerate().all(|(index, row)| row.named as usize == index));
        assert!(LAYERS.iter().enumerate().all(|(index, row)| row.layer as usize == index));
    }
}
