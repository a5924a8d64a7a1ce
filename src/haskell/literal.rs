//! Constants as Haskell text.

use crate::builtin::DIVISION_MESSAGE;
use crate::show::{Unicode, quoted};
use crate::syntax::ast::{Expr, ExprId, Program};
use crate::syntax::literal::{Literal, integer};
use crate::target::Constant;
use crate::types::Type;

/// How to write an integer literal.
#[derive(Clone, Copy, PartialEq)]
pub enum Digits {
    AsGiven,
    /// As a fraction if it is long, since only then does every GHC round it to the nearest Double.
    Exactly,
    AsFraction,
}

impl Digits {
    pub fn at(ty: Type) -> Self {
        if ty == Type::Double { Self::Exactly } else { Self::AsGiven }
    }
}

pub fn constant(program: &Program, constant: Constant, digits: Digits) -> String {
    match constant {
        Constant::Literal(id) => literal(program, id, digits),
        Constant::Negative(id) => format!("-{}", literal(program, id, digits)),
        Constant::Bool(truth) => (if truth { "True" } else { "False" }).to_owned(),
        Constant::Unit => "()".to_owned(),
        Constant::Zero => "0".to_owned(),
        Constant::DivisionMessage => format!("{DIVISION_MESSAGE:?}"),
    }
}

fn literal(program: &Program, id: ExprId, digits: Digits) -> String {
    const DIGITS_OF_A_DOUBLE: usize = 15;
    let mut out = String::new();
    match program[id] {
        Expr::Literal(Literal::Integer(text)) => match digits {
            Digits::Exactly if text.len() <= DIGITS_OF_A_DOUBLE => out.push_str(text),
            Digits::AsGiven => out.push_str(text),
            _ => out = format!("{}.0", integer(text)),
        },
        Expr::Literal(Literal::Double(number)) if number.is_infinite() => out.push_str("1e999"),
        Expr::Literal(Literal::Double(number)) => out = format!("{number:?}"),
        Expr::Literal(Literal::Char(code)) => quoted([code], '\'', Unicode::KeepLetters, &mut out),
        Expr::Literal(Literal::String(ref codes)) => {
            quoted(codes.iter().copied(), '"', Unicode::KeepLetters, &mut out)
        }
        _ => {}
    }
    out
}
