//! The patterns of an untyped program, which also test what kind of value they are given.

use super::literal::{self, Digits};
use crate::core::Literal;
use crate::haskell::tree::Pattern;

/// The pattern for a literal: `Number 1`, `Char 'a'` and so on. A string is a list of characters.
pub fn literal(written: &Literal) -> Pattern {
    let kind = match written {
        Literal::Unit => return Pattern::constructor("Unit", []),
        Literal::String(codes) => {
            let characters = codes.iter().map(|&code| literal(&Literal::Char(code)));
            return Pattern::constructor("List", [Pattern::List(characters.collect())]);
        }
        Literal::Bool(_) => "Bool",
        Literal::Char(_) => "Char",
        Literal::Integer(_) | Literal::Double(_) => "Number",
    };
    Pattern::constructor(kind, [literal::pattern(written, Digits::AsGiven)])
}

/// Adds the tag to the outermost level of a pattern: `(a, b)` becomes `Pair (a, b)`.
/// The subpatterns must have their tags already.
pub fn outermost(typed: Pattern) -> Pattern {
    match typed {
        Pattern::Tuple(ref parts) if parts.len() == 2 => Pattern::constructor("Pair", [typed]),
        Pattern::Tuple(parts) => Pattern::constructor("Tuple", [Pattern::List(parts)]),
        Pattern::List(_) => Pattern::constructor("List", [typed]),
        Pattern::Cons { heads, mut tail } => {
            let last = std::mem::take(&mut *tail);
            let heads = heads.into_vec().into_iter();
            heads.rev().fold(last, |rest, head| {
                Pattern::constructor("Cons", [head, rest])
            })
        }
        other => other,
    }
}
