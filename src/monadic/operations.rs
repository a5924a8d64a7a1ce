//! The Haskell functions that the translation calls, other than those of the builtins.
//!
//! Only their names and types are here, and the dialect defines them. For `--monad list`, `mplus`
//! comes from `hs-runtime/Util/List.hs`. For a stack, `haskell/glue/operations.rs` makes it from the
//! row of that name in `layers/each`.

use crate::layers::builtin::Associativity::{Left, Right};
use crate::layers::builtin::Shape::*;
use crate::layers::builtin::{Builtin, Classes, Operation as Op, Shape};

const BRANCHES: &[Shape] = &[Computation(&A), Computation(&A)];

pub static MZERO: Op = Op::monadic("mzero", &[], B);
pub static MPLUS: Op = Op::monadic("mplus", BRANCHES, A).infix(9, Left);
pub static CATCH: Op = Op::monadic("catch", BRANCHES, A).infix(9, Left);
pub static CATCH_WITH: Op = Op::monadic(
    "catchWith",
    &[Computation(&A), Arrow(&List(&Char), &Computation(&A))],
    A,
)
.infix(9, Left);
pub static PAR: Op = Op::monadic("par", BRANCHES, A).infix(9, Left);
pub static ELET: Op = Op::monadic(
    "elet",
    &[Reference(&A), Computation(&A), Computation(&B)],
    B,
);
pub static EVAR: Op = Op::monadic("evar", &[Reference(&A)], A);

/// Takes an operation of a declared monad through one layer outside it.
pub static LIFT: Op = Op::monadic("lift", &[Computation(&A)], A);

/// `write`, under `--unescaped`.
pub static WRITE_UNESCAPED: Op = Op::monadic("writeUnescaped", &[A], Unit).of(Classes::SHOW);

/// Stops the program. No `try` catches this.
pub static STOP: Op = Op::monadic("errorWithoutStackTrace", &[List(&Char)], B);

pub static AND: Op = Op::pure("&&", &[Bool, Bool], Bool).infix(3, Right);
pub static OR: Op = Op::pure("||", &[Bool, Bool], Bool).infix(2, Right);

// Loops. They are not in `ALL`, since they give way to a definition of the same name.
pub static FOR_EACH: Op = Op::monadic("forM_", &[List(&A), Function(&A, &B)], Unit);
pub static FOR_RANGE: Op = Op::monadic(
    "forRange",
    &[Integer, Integer, Function(&Integer, &B)],
    Unit,
);

// Jumps in `kst`.
pub static KST: Op = Op::monadic("KST", &[Arrow(&Arrow(&A, &Rest), &Rest)], A);
pub static UN_KST: Op = Op::pure("unKST", &[Computation(&A), Arrow(&A, &Rest)], Rest);
pub static ABORT_KST: Op = Op::monadic("abort", &[Rest], B);

// Jumps in a stack. `Unit` stands for Haskell's `Void`.
pub static BLOCK: Op = Op::monadic(
    "block",
    &[Function(&Function(&Computation(&A), &Unit), &A)],
    A,
);
pub static ABORT: Op = Op::monadic("abort", &[Computation(&Unit)], B);

/// A definition is renamed if it would hide one of these operations that the program needs.
pub static ALL: &[&Op] = &[
    &MZERO,
    &MPLUS,
    &CATCH,
    &CATCH_WITH,
    &PAR,
    &ELET,
    &EVAR,
    &LIFT,
    &AND,
    &OR,
    &KST,
    &UN_KST,
    &ABORT_KST,
    &BLOCK,
    &ABORT,
    &STOP,
    &WRITE_UNESCAPED,
];

/// The functions that an untyped program calls in place of overloaded builtins: `plus` for `+`.
/// They dispatch on tags at run time, where Haskell's own use a type class.
pub static STAND_INS: &[(Builtin, Op)] = &[
    (Builtin::Add, Op::monadic("plus", &[A, A], A)),
    (Builtin::Subtract, Op::monadic("minus", &[A, A], A)),
    (Builtin::Multiply, Op::monadic("times", &[A, A], A)),
    (Builtin::Power, Op::monadic("power", &[A, Integer], A)),
    (Builtin::Negate, Op::monadic("negative", &[A], A)),
    (Builtin::Negative, Op::monadic("negative", &[A], A)),
    (Builtin::Abs, Op::monadic("absolute", &[A], A)),
    (Builtin::Equal, Op::monadic("equal", &[A, A], Bool)),
    (Builtin::Unequal, Op::monadic("unequal", &[A, A], Bool)),
    (Builtin::Less, Op::monadic("less", &[A, A], Bool)),
    (Builtin::AtMost, Op::monadic("atMost", &[A, A], Bool)),
    (Builtin::Greater, Op::monadic("greater", &[A, A], Bool)),
    (Builtin::AtLeast, Op::monadic("atLeast", &[A, A], Bool)),
    (Builtin::Min, Op::monadic("smaller", &[A, A], A)),
    (Builtin::Max, Op::monadic("larger", &[A, A], A)),
    (Builtin::Range, Op::pure("integers", &[Integer, Integer], A)),
    (Builtin::Term, Op::monadic("toTerm", &[A], Term)),
    // The value of a jump or a `throw` has no type of its own, which `Show` would need.
    (Builtin::Show, Op::pure("showValue", &[A], List(&Char))),
    (Builtin::Write, Op::monadic("writeValue", &[A], Unit)),
];
