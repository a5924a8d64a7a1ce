//! Prints patterns, each on one line.

use crate::haskell::tree::Pattern;
use crate::support::limits::deeper;

/// Where a pattern stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Context {
    Top,
    LeftOfCons,
    Argument,
}

/// A pattern that stands by itself, as the `x : xs` of a `case` does.
pub fn text(pattern: &Pattern) -> String {
    let mut out = String::new();
    write(pattern, Context::Top, &mut out);
    out
}

/// A pattern as a parameter: `(x : xs)`.
pub fn argument(pattern: &Pattern) -> String {
    let mut out = String::new();
    write(pattern, Context::Argument, &mut out);
    out
}

/// `\a b ->`
pub fn lambda(parameters: &[Pattern]) -> String {
    let mut out = String::with_capacity(16);
    out.push('\\');
    // `\!` would be an operator.
    if matches!(parameters, [Pattern::Strict(_), ..]) {
        out.push(' ');
    }
    for parameter in parameters {
        write(parameter, Context::Argument, &mut out);
        out.push(' ');
    }
    out + "->"
}

fn write(pattern: &Pattern, context: Context, out: &mut String) {
    let needs_parentheses = match pattern {
        Pattern::Constructor { fields, .. } => context == Context::Argument && !fields.is_empty(),
        Pattern::Literal(text) => context > Context::Top && text.starts_with('-'),
        Pattern::Cons { .. } => context > Context::Top,
        _ => false,
    };
    if needs_parentheses {
        out.push('(');
    }
    deeper(|| write_bare(pattern, out));
    if needs_parentheses {
        out.push(')');
    }
}

fn write_bare(pattern: &Pattern, out: &mut String) {
    match pattern {
        Pattern::Wildcard => out.push('_'),
        Pattern::Variable(text) | Pattern::Literal(text) => out.push_str(text),
        Pattern::Constructor { name, fields } => {
            out.push_str(name);
            for field in fields.iter() {
                out.push(' ');
                write(field, Context::Argument, out);
            }
        }
        Pattern::Tuple(parts) => write_items('(', parts, ')', out),
        Pattern::List(items) => write_items('[', items, ']', out),
        Pattern::Cons { heads, tail } => {
            for head in heads.iter() {
                write(head, Context::LeftOfCons, out);
                out.push_str(" : ");
            }
            write(tail, Context::Top, out);
        }
        Pattern::Strict(inside) => {
            out.push('!');
            write(inside, Context::Argument, out);
        }
    }
}

fn write_items(open: char, items: &[Pattern], close: char, out: &mut String) {
    out.push(open);
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.push_str(", ");
        }
        write(item, Context::Top, out);
    }
    out.push(close);
}

/// Whether a binding of this pattern is laid out as a value. The `KST _while` of a loop is laid
/// out as a function.
pub fn is_plain(pattern: &Pattern) -> bool {
    !matches!(pattern, Pattern::Constructor { name, .. } if name == "KST")
}
