//! An optimisation, which a reader may skip: a short call or sum, such as `set xP (_x + 1)`, is one
//! piece of text. `pretty` then has one document to lay out where it would have had twenty.

use super::levels::{ARGUMENT, BIND, Level, level_of, level_of_first};
use super::{infix, prefix};
use crate::haskell::tree::{Expr, Grouping, Operand};

/// Text that ends by this column leaves room for what follows it, such as `>>= \x ->`.
pub const LAST_COLUMN: usize = 60;

/// The text of `expr` at `level`, if it is known to fit on a line that starts at `indent`.
pub fn short_text(expr: &Expr, level: Level, indent: usize) -> Option<String> {
    let room = LAST_COLUMN.checked_sub(indent)?;
    let mut text = String::with_capacity(room);
    write(expr, level, room, &mut text)?;
    Some(text)
}

/// Appends `expr` to `out`, or gives `None` if it is too long or not a simple form. `room` shrinks
/// by one at each level, which bounds the recursion.
fn write(expr: &Expr, level: Level, room: usize, out: &mut String) -> Option<()> {
    let room = room.checked_sub(1)?;
    let has_parentheses = level > level_of(expr);
    if has_parentheses {
        out.push('(');
    }
    match expr {
        Expr::Name(name) => *out += &prefix(name),
        Expr::Literal(text) => *out += text,
        Expr::Apply {
            function,
            arguments,
        } if matches!(**function, Expr::Name(_)) => {
            write(function, ARGUMENT, room, out)?;
            for argument in arguments.iter() {
                out.push(' ');
                write(argument, ARGUMENT, room, out)?;
            }
        }
        Expr::Operators {
            fixity,
            first,
            rest,
        } if fixity.precedence > BIND && fixity.grouping != Grouping::Bracketed => {
            write(first, level_of_first(*fixity, first), room, out)?;
            for Operand { operator, value } in rest.iter() {
                out.extend([" ", &infix(operator), " "]);
                write(value, fixity.precedence + 1, room, out)?;
            }
        }
        _ => return None,
    }
    if has_parentheses {
        out.push(')');
    }
    (out.len() <= room).then_some(())
}
