//! The list of layers. Each is described in full by its file.

mod continuations;
mod environments;
mod errors;
mod expressions;
mod lifting;
mod monoids;
mod nondeterminism;
pub mod own;
mod resumptions;
mod shifts;
mod stores;
mod streams;

use super::description::{Answer, Description, Haskell, Transformer};
use super::terms::Type;

macro_rules! layers {
    ($($layer:ident = $description:path,)*) => {
        /// One effect, as a monad transformer.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Layer { $($layer,)* Own(own::Own) }

        impl Layer {
            /// The built-in layers.
            pub const ALL: &[Layer] = &[$(Layer::$layer),*];

            pub fn description(self) -> &'static Description {
                match self {
                    $(Layer::$layer => &$description,)*
                    Layer::Own(own) => own.description(),
                }
            }
        }
    };
}

layers! {
    ByValue = environments::BY_VALUE,
    ByName = environments::BY_NAME,
    Expressions = expressions::LAYER,
    Resumptions = resumptions::LAYER,
    Stores = stores::LAYER,
    Errors = errors::LAYER,
    Nondeterminism = nondeterminism::LAYER,
    Monoids = monoids::LAYER,
    Continuations2 = continuations::WHOLE,
    Continuations = continuations::DELIMITED,
    Shifts = shifts::LAYER,
    Lifting1 = lifting::FIRST,
    Lifting2 = lifting::SECOND,
    Streams = streams::LAYER,
}

impl Layer {
    pub fn name(self) -> &'static str {
        self.description().names[0]
    }

    pub fn as_own(self) -> Option<own::Own> {
        match self {
            Layer::Own(own) => Some(own),
            _ => None,
        }
    }

    pub fn transformer(self) -> Option<&'static Transformer> {
        match self.description().haskell {
            Haskell::Transformer(transformer) => Some(transformer),
            Haskell::Absent | Haskell::Base { .. } => None,
        }
    }

    pub fn answer(self) -> Answer {
        self.transformer()
            .map_or(Answer::Absent, |transformer| transformer.answer)
    }

    /// Whether taking the layer off changes the value, as `errors` does and `stores` does not.
    pub fn wraps_answer(self) -> bool {
        self.transformer()
            .is_some_and(|transformer| !matches!(transformer.run.gives, Type::Value))
    }

    /// Whether the layer can lift `shift`, and so may stand outside `shifts`.
    pub fn passes_shifts(self) -> bool {
        match self.description().haskell {
            Haskell::Absent => true,
            Haskell::Transformer(transformer) => transformer.pass_shift.is_some(),
            Haskell::Base { .. } => false,
        }
    }

    pub fn excludes(self, other: Self) -> bool {
        self.description().rivals.contains(&other.name())
            || other.description().rivals.contains(&self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::Layer;

    #[test]
    fn every_rival_is_a_layer() {
        for rival in Layer::ALL
            .iter()
            .flat_map(|layer| layer.description().rivals)
        {
            assert!(
                Layer::ALL.iter().any(|layer| layer.name() == *rival),
                "{rival}"
            );
        }
    }
}
