//! Where a declared monad cannot stand, because of what its declaration says.

use super::description::Answer;
use super::dialect::Dialect;
use super::each::Layer;
use super::each::own::{Form, Own};
use super::needs::Needs;

/// Why the monad `own` cannot be in a stack with the layer `other`.
#[derive(Clone, Copy, Debug)]
pub enum Misplaced {
    /// Both would be the layer of nondeterminism.
    SecondChoice { own: Own, other: Layer },
    /// A jump would have to take along what the monad is given. See `Form::Passing`.
    OverJumps { own: Own, other: Layer },
    /// A delimited branch must end without `run`, which cannot be undone.
    OverDelimiter { own: Own },
}

impl Dialect {
    pub fn misplaced(&self) -> Option<Misplaced> {
        let mut monads = self.own_layers().rev();
        monads.find_map(|own| self.rival_choice(own).or_else(|| self.over_jumps(own)))
    }

    fn rival_choice(&self, own: Own) -> Option<Misplaced> {
        let chooses = |layer: &Layer| layer.description().meets.contains(Needs::CHOICE);
        let mut others = self.layers.iter().copied().filter(chooses);
        let other = others.find(|&other| own.has_choice && other != Layer::Own(own))?;
        Some(Misplaced::SecondChoice { own, other })
    }

    fn over_jumps(&self, own: Own) -> Option<Misplaced> {
        let other = self.answering_layer()?;
        if !self.wraps(Layer::Own(own), other) {
            None
        } else if own.form == Form::Passing {
            Some(Misplaced::OverJumps { own, other })
        } else if own.has_run && other.answer() == Answer::Delimited {
            Some(Misplaced::OverDelimiter { own })
        } else {
            None
        }
    }
}
