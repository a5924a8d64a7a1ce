//! What the builtins take and give in an untyped program.

use crate::layers::builtin::{Builtin, Operation, Shape};
use crate::monadic::Tag;
use crate::monadic::operations::STAND_INS;

pub fn stand_in(operation: &Operation) -> Option<&'static Operation> {
    let (_, stand_in) = STAND_INS
        .iter()
        .find(|(builtin, _)| is(operation, *builtin))?;
    Some(stand_in)
}

/// Whether `operation` is the operation of `builtin`. It compares addresses, not names.
pub fn is(operation: &Operation, builtin: Builtin) -> bool {
    std::ptr::eq(operation, builtin.operation())
}

/// The tag of the values that have this shape. A type variable has none, since any value fits it.
pub fn tag_of(shape: &Shape) -> Option<Tag> {
    Some(match shape {
        Shape::Integer => Tag::Integer,
        Shape::Double => Tag::Double,
        Shape::Bool => Tag::Bool,
        Shape::Char => Tag::Char,
        Shape::Unit => Tag::Unit,
        Shape::Term => Tag::Term,
        Shape::List(Shape::Char) => Tag::String,
        Shape::List(_) => Tag::List,
        Shape::Pair(..) => Tag::Pair,
        Shape::Function(..) => Tag::Function,
        Shape::Reference(_) => Tag::Reference,
        Shape::A | Shape::B | Shape::R | Shape::Computation(_) | Shape::Arrow(..) | Shape::Rest => {
            return None;
        }
    })
}
