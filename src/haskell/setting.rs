//! The choices that hold for a whole module, made before any of it is written.

use cranelift_entity::EntitySet;

use super::link::Linkage;
use super::monad::Monad;
use super::names::{Globals, Locals};
use super::purity::pure_functions;
use super::state::in_any_state;
use super::survey::Survey;
use crate::core::{Checked, DefinitionId};
use crate::monadic::Target;
use crate::monadic::simplify::{Evaluation, Notation};
use crate::support::schedule::Schedule;

/// The options that decide how a program is written in Haskell.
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

    /// The notation that is really used. A tuned module, for `utilc build`, always uses `>>=`: no
    /// one reads it, and `do` has no strict form here.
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
    /// The definitions whose signatures have `s` for the state.
    pub in_any_state: EntitySet<DefinitionId>,
}

impl<'a> Setting<'a> {
    /// Chooses the top-level names, and finds the pure functions of a tuned module.
    pub fn new(
        checked: &'a Checked,
        style: Style,
        schedule: &impl Schedule,
        translate: impl Fn(DefinitionId) -> Target<'a> + Sync,
    ) -> Self {
        // A definition with one of these names is renamed.
        let mut needed = [&["main", "initialState"], checked.dialect.runners()].concat();
        let survey = Survey::new(checked, schedule, &translate);
        needed.extend(survey.borrowed);
        let pure = match style.linkage {
            Linkage::Tuned => pure_functions(checked, &translate),
            _ => EntitySet::new(),
        };
        let globals = Globals::new(checked, &needed, &survey.library);
        let is_plain = style.is_simplified && style.evaluation() == Evaluation::Lazy;
        let plain = checked.dialect.innermost_monad().filter(|_| is_plain);
        Self {
            checked,
            style,
            pure,
            in_any_state: in_any_state(checked),
            monad: Monad::new(checked, &globals, plain),
            globals,
        }
    }

    /// Chooses the names within one definition.
    pub fn locals(&self, target: &Target) -> Locals {
        Locals::new(
            self.checked,
            &self.globals,
            target,
            self.style.is_simplified,
        )
    }
}
