//! The tail positions of a computation: the terms that it can end in, past any `if`, `case` and
//! `let`. If each is a `return`, the computation has no effect.

use crate::monadic::{Target, Term, TermId};

/// A `return value`, which is at `place`.
struct Tail {
    place: TermId,
    value: TermId,
}

/// The values that a computation may give, if it ends in `return` whichever way it goes.
pub fn returned_values(target: &Target, id: TermId) -> Option<Vec<TermId>> {
    let tails = returns(target, id)?;
    Some(tails.iter().map(|tail| tail.value).collect())
}

/// Makes a value of a computation that has `returned_values`: `if c then return a else return b`
/// becomes `if c then a else b`. Comments are kept.
pub fn remove_returns(target: &mut Target, id: TermId) {
    for Tail { place, value } in returns(target, id).unwrap_or_default() {
        target.move_comments(value, place);
        target[place] = target[value];
    }
}

fn returns(target: &Target, id: TermId) -> Option<Vec<Tail>> {
    let mut tails = Vec::new();
    let mut pending = vec![id];
    while let Some(place) = pending.pop() {
        match target[place] {
            Term::Return { value } => tails.push(Tail { place, value }),
            Term::If { yes, no, .. } => pending.extend([no, yes]),
            Term::Let { body, .. } => pending.push(body),
            Term::Case { choices, .. } => {
                let alternatives = target[choices].alternatives.iter();
                pending.extend(alternatives.map(|alternative| alternative.body));
            }
            _ => return None,
        }
    }
    Some(tails)
}
