//! Precedence levels, which decide where an expression needs parentheses.

use super::is_operator;
use crate::haskell::tree::{Expr, Fixity, Grouping};

/// How tightly the context of an expression binds. Levels up to 9 are Haskell's precedences.
pub type Level = u8;
/// Nothing follows, so a lambda, `let` or `if` needs no parentheses.
pub const OPEN: Level = 0;
pub const BIND: Level = 1;
pub const LEFT_OF_BIND: Level = 2;
pub const NEGATION: Level = 6;
pub const APPLICATION: Level = 10;
pub const ARGUMENT: Level = 11;

/// The tightest context in which an expression needs no parentheses.
pub fn level_of(expr: &Expr) -> Level {
    match expr {
        Expr::Literal(text) if text.starts_with('-') => NEGATION,
        Expr::Name(_) | Expr::Literal(_) | Expr::Annotated { .. } => ARGUMENT,
        Expr::Tuple(_) | Expr::List(_) | Expr::Range { .. } | Expr::Section { .. } => ARGUMENT,
        Expr::Apply { .. } | Expr::Record { .. } => APPLICATION,
        Expr::Negate(_) => NEGATION,
        Expr::Operators { fixity, .. } => fixity.precedence,
        Expr::Lambda { .. } | Expr::If { .. } | Expr::Case { .. } => OPEN,
        Expr::Block { .. } | Expr::Loop { .. } | Expr::Commented { .. } => OPEN,
    }
}

/// The context of the `a` in `a + b + c`.
pub fn level_of_first(fixity: Fixity, first: &Expr) -> Level {
    if fixity.precedence == BIND && is_choice(first) {
        APPLICATION
    } else if fixity.grouping == Grouping::Left {
        fixity.precedence
    } else {
        fixity.precedence + 1
    }
}

/// Haskell needs no parentheses round an `mplus` before `>>=`, but a reader does.
pub fn level_before_bind(action: &Expr) -> Level {
    if is_choice(action) {
        APPLICATION
    } else {
        LEFT_OF_BIND
    }
}

/// Whether an expression joins computations with `mplus`, `catch` or `par`.
fn is_choice(expr: &Expr) -> bool {
    let Expr::Operators { fixity, rest, .. } = expr else {
        return false;
    };
    fixity.grouping == Grouping::Bracketed && !is_operator(&rest[0].operator)
}
