//! Chooses the dialect (the stack of monads) from the options, the pragmas or the effects in use.
//! Then checks that the dialect has every effect that the program uses.

use super::errors::{CheckError, Effect, MissingEffect};
use super::language::Language;
use super::lower::Effects;
use crate::layers::{Dialect, Needs};
use crate::support::limits;

pub fn choose(language: &Language, effects: &Effects, errors: &mut Vec<CheckError>) -> Dialect {
    let dialect = language
        .dialect
        .clone()
        .unwrap_or_else(|| Dialect::for_needs(effects.needs, &language.declared));
    if let Some(error) = rival_effects(effects) {
        errors.push(error);
        return dialect;
    }
    let missing = effects
        .uses
        .iter()
        .filter(|effect| !dialect.offers(effect.need));
    for effect in missing.take(limits::ERRORS + 1) {
        errors.push(CheckError::MissingEffect(missing_effect(
            effect,
            &dialect,
            effects.needs,
        )));
    }
    dialect
}

/// An error if the program uses two effects whose layers cannot be in the same stack.
fn rival_effects(effects: &Effects) -> Option<CheckError> {
    let (first, second) = Dialect::for_needs(effects.needs, &[]).rivals()?;
    let use_of = |layer| {
        let mut uses = effects.uses.iter();
        uses.find(|effect| effect.need.layer() == Some(layer))
            .cloned()
    };
    Some(CheckError::RivalEffects {
        first: use_of(first)?,
        second: use_of(second)?,
    })
}

/// Builds the error for an `effect` that `dialect` lacks. `needs` covers the whole program.
fn missing_effect(effect: &Effect, dialect: &Dialect, needs: Needs) -> MissingEffect {
    let need = effect.need;
    let fitting = Dialect::for_needs(needs, &dialect.declared);
    let mut others: Vec<Dialect> = need.dialects().collect();
    let repeats_remedy = dialect.named.is_some() && others.iter().all(|other| *other == fitting);
    // `par` needs both pauses and choice, and no named dialect has both.
    if repeats_remedy || effect.word == "par" {
        others.clear();
    }
    let remedy = match need.layer() {
        _ if !fitting.offers(need) => None,
        // The dialect has the layer but not all of it: `est` has errors, and forgets their messages.
        // The stack of the same layers, `stores,errors`, keeps them.
        Some(layer) if dialect.has(layer) && dialect.layers.len() > 1 => {
            Some(Dialect::stack(dialect.layers.clone(), &dialect.declared))
        }
        Some(layer) if dialect.named.is_none() && dialect.with(layer).rivals().is_none() => {
            Some(dialect.with(layer))
        }
        _ => Some(fitting),
    };
    let word = effect.word.clone();
    MissingEffect {
        word,
        span: effect.span,
        need,
        dialect: dialect.clone(),
        remedy,
        others,
    }
}
