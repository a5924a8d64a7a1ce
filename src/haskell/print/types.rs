//! Prints types, each on one line.

use crate::haskell::tree::{Scheme, Type};
use crate::support::limits::deeper;

/// Where a type stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Top,
    LeftOfArrow,
    Argument,
}

/// A type that stands by itself: `Maybe a`.
pub fn text(ty: &Type) -> String {
    let mut out = String::new();
    write(ty, Place::Top, &mut out);
    out
}

/// A type as a field of a constructor: `(Maybe a)`.
pub fn argument(ty: &Type) -> String {
    let mut out = String::new();
    write(ty, Place::Argument, &mut out);
    out
}

pub fn scheme(scheme: &Scheme) -> String {
    let mut out = String::with_capacity(super::WIDTH);
    if !scheme.variables.is_empty() {
        out += &format!("forall {}. ", scheme.variables.join(" "));
    }
    let constraints: Vec<String> = scheme
        .context
        .iter()
        .map(|constraint| format!("{} {}", constraint.class, constraint.variable))
        .collect();
    match &constraints[..] {
        [] => {}
        [only] => out += &format!("{only} => "),
        several => out += &format!("({}) => ", several.join(", ")),
    }
    write(&scheme.ty, Place::Top, &mut out);
    out
}

fn write(ty: &Type, place: Place, out: &mut String) {
    let needs_parentheses = match ty {
        Type::Named { name, .. } if name == "[]" => false,
        Type::Named { arguments, .. } => place == Place::Argument && !arguments.is_empty(),
        Type::Function { .. } => place > Place::Top,
        Type::Variable(_) | Type::List(_) | Type::Tuple(_) | Type::Strict(_) => false,
    };
    if needs_parentheses {
        out.push('(');
    }
    deeper(|| write_bare(ty, out));
    if needs_parentheses {
        out.push(')');
    }
}

fn write_bare(ty: &Type, out: &mut String) {
    match ty {
        Type::Variable(name) => out.push_str(name),
        Type::Named { name, arguments } if name == "[]" && arguments.len() == 1 => {
            write_list(&arguments[0], out)
        }
        Type::Named { name, arguments } => {
            out.push_str(name);
            for argument in arguments.iter() {
                out.push(' ');
                write(argument, Place::Argument, out);
            }
        }
        Type::List(item) => write_list(item, out),
        Type::Tuple(parts) => {
            out.push('(');
            for (index, part) in parts.iter().enumerate() {
                if index > 0 {
                    out.push_str(", ");
                }
                write(part, Place::Top, out);
            }
            out.push(')');
        }
        Type::Function { parameter, result } => {
            write(parameter, Place::LeftOfArrow, out);
            out.push_str(" -> ");
            write(result, Place::Top, out);
        }
        Type::Strict(inside) => {
            out.push('!');
            write(inside, Place::Argument, out);
        }
    }
}

fn write_list(item: &Type, out: &mut String) {
    out.push('[');
    write(item, Place::Top, out);
    out.push(']');
}
