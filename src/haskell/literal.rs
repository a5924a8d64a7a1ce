//! Constants as Haskell text.

use crate::builtin::DIVISION_MESSAGE;
use crate::core::{Head, Node, NodeId, Program};
use crate::monadic::Constant;
use crate::show::{Unicode, quoted};
use crate::syntax::literal::{Literal, integer};

/// How to write an integer literal.
#[derive(Clone, Copy, PartialEq)]
pub enum Digits {
    AsGiven,
    /// As a fraction if it is long, since only then does every GHC round it to the nearest Double.
    Exactly,
    AsFraction,
}

impl Digits {
    pub fn at(ty: Head) -> Self {
        if ty == Head::Double { Self::Exactly } else { Self::AsGiven }
    }
}

pub fn constant(program: &Program, constant: Constant, digits: Digits) -> String {
    match constant {
        Constant::Literal(id) => literal(program, id, digits),
        Constant::Bool(truth) | Constant::Repeats(truth) => (if truth { "True" } else { "False" }).to_owned(),
        Constant::Unit | Constant::Token => "()".to_owned(),
        Constant::Zero => "0".to_owned(),
        Constant::DivisionMessage => format!("{DIVISION_MESSAGE:?}"),
    }
}

fn literal(program: &Program, id: NodeId, digits: Digits) -> String {
    const DIGITS_OF_A_DOUBLE: usize = 15;
    let mut out = String::new();
    match program[id] {
        Node::Literal(Literal::Integer(ref text)) => match digits {
            Digits::Exactly if text.len() <= DIGITS_OF_A_DOUBLE => out.push_str(text),
            Digits::AsGiven => out.push_str(text),
            _ => {
                let (sign, size) = text.split_at(usize::from(text.starts_with('-')));
                out = format!("{sign}{}.0", integer(size));
            }
        },
        Node::Literal(Literal::Double(number)) if number.is_infinite() => {
            out.push_str(if number < 0.0 { "-1e999" } else { "1e999" })
        }
        Node::Literal(Literal::Double(number)) => out = format!("{number:?}"),
        Node::Literal(Literal::Char(code)) => quoted([code], '\'', Unicode::KeepLetters, &mut out),
        Node::Literal(Literal::String(ref codes)) => {
            quoted(codes.iter().copied(), '"', Unicode::KeepLetters, &mut out)
        }
        _ => {}
    }
    out
}
