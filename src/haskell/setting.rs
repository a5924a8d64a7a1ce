//! What is settled for a whole module before any of it is written.

use cranelift_entity::EntitySet;

use super::link::Linkage;
use super::monad::Monad;
use super::names::Globals;
use crate::core::{Checked, DefinitionId};
use crate::monadic::simplify::{Evaluation, Notation};

/// How to write a program.
#[derive(Clone, Copy)]
pub struct Style {
    pub is_simplified: bool,
    pub notation: Notation,
    pub linkage: Linkage,
    /// How many answers `main` looks for.
    pub take: Option<usize>,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            is_simplified: true,
            notation: Notation::Bind,
            linkage: Linkage::Inline,
            take: None,
        }
    }
}

impl Style {
    pub fn evaluation(&self) -> Evaluation {
        if self.linkage == Linkage::Tuned {
            Evaluation::Strict
        } else {
            Evaluation::Lazy
        }
    }

    /// No one reads a tuned module, and only the bind notation has a strict form.
    pub fn usable_notation(&self) -> Notation {
        if self.linkage == Linkage::Tuned {
            Notation::Bind
        } else {
            self.notation
        }
    }
}

#[derive(Clone)]
pub struct Setting<'a> {
    pub checked: &'a Checked,
    pub style: Style,
    pub monad: Monad,
    pub globals: Globals<'a>,
    /// The functions to write in the monad `Pure`. Only a tuned module has any.
    pub pure: EntitySet<DefinitionId>,
}
