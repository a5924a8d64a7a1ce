//! What the builtins take and give in an untyped program.

use crate::builtin::Shape::{A, Bool, Char, Integer, List, Term, Unit};
use crate::builtin::{Builtin, Operation, Shape};
use crate::monadic::Tag;

/// The functions of the runtime that look at the kinds of their operands, where Haskell's own go
/// by a class.
static STAND_INS: &[(Builtin, Operation)] = &[
    (Builtin::Add, Operation::monadic("plus", &[A, A], A)),
    (Builtin::Subtract, Operation::monadic("minus", &[A, A], A)),
    (Builtin::Multiply, Operation::monadic("times", &[A, A], A)),
    (Builtin::Power, Operation::monadic("power", &[A, Integer], A)),
    (Builtin::Negate, Operation::monadic("negative", &[A], A)),
    (Builtin::Negative, Operation::monadic("negative", &[A], A)),
    (Builtin::Abs, Operation::monadic("absolute", &[A], A)),
    (Builtin::Equal, Operation::monadic("equal", &[A, A], Bool)),
    (Builtin::Unequal, Operation::monadic("unequal", &[A, A], Bool)),
    (Builtin::Less, Operation::monadic("less", &[A, A], Bool)),
    (Builtin::AtMost, Operation::monadic("atMost", &[A, A], Bool)),
    (Builtin::Greater, Operation::monadic("greater", &[A, A], Bool)),
    (Builtin::AtLeast, Operation::monadic("atLeast", &[A, A], Bool)),
    (Builtin::Min, Operation::monadic("smaller", &[A, A], A)),
    (Builtin::Max, Operation::monadic("larger", &[A, A], A)),
    (Builtin::Term, Operation::monadic("toTerm", &[A], Term)),
    // The value of a jump or a `throw` has no type of its own, which `Show` would need.
    (Builtin::Show, Operation::pure("showValue", &[A], List(&Char))),
    (Builtin::Write, Operation::monadic("writeValue", &[A], Unit)),
];

pub fn stand_in(operation: &Operation) -> Option<&'static Operation> {
    let (_, stand_in) = STAND_INS.iter().find(|(builtin, _)| is(operation, *builtin))?;
    Some(stand_in)
}

/// Whether `operation` is the one in the row of `builtin`.
pub fn is(operation: &Operation, builtin: Builtin) -> bool {
    std::ptr::eq(operation, builtin.operation())
}

/// The kind of untyped value that has this shape. Any value fits a type variable.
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
        Shape::A | Shape::B | Shape::Computation(_) | Shape::Arrow(..) | Shape::Rest => return None,
    })
}
