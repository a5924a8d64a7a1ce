//! Constants as Haskell spells them.

use smol_str::format_smolstr;

use crate::core::{Head, Literal, Node, Program};
use crate::haskell::tree::{Expr, Name, Pattern};
use crate::layers::builtin::DIVISION_MESSAGE;
use crate::monadic::Constant;
use crate::syntax::escapes::{Unicode, quoted};
use crate::syntax::literal::integer;

/// How to write an integer literal.
#[derive(Clone, Copy, PartialEq)]
pub enum Digits {
    AsGiven,
    /// With `.0` added if it is long. Only then does every GHC round it to the nearest `Double`.
    Exactly,
    AsFraction,
}

impl Digits {
    pub fn at(ty: Head) -> Self {
        if ty == Head::Double {
            Self::Exactly
        } else {
            Self::AsGiven
        }
    }
}

pub fn constant(program: &Program, constant: Constant, digits: Digits) -> Expr {
    match constant {
        Constant::Literal(id) => match &program[id] {
            Node::Literal(written) => literal(written, digits),
            _ => Expr::tuple([]),
        },
        Constant::Bool(truth) | Constant::Repeats(truth) => boolean(truth),
        Constant::Unit | Constant::Token => Expr::tuple([]),
        Constant::Zero => Expr::literal("0"),
        Constant::One => Expr::literal("1"),
        Constant::NoMatchMessage(case) => {
            let codes: Vec<u32> = program
                .no_match_message(case)
                .chars()
                .map(u32::from)
                .collect();
            in_quotes(&codes, '"')
        }
        Constant::DivisionMessage => Expr::literal(format!("{DIVISION_MESSAGE:?}")),
    }
}

pub fn pattern(written: &Literal, digits: Digits) -> Pattern {
    match literal(written, digits) {
        Expr::Literal(text) => Pattern::Literal(text),
        Expr::Name(truth) => Pattern::constructor(truth, []),
        _ => Pattern::Tuple(Vec::new().into()),
    }
}

fn boolean(truth: bool) -> Expr {
    Expr::name(if truth { "True" } else { "False" })
}

fn literal(literal: &Literal, digits: Digits) -> Expr {
    match literal {
        Literal::Unit => Expr::tuple([]),
        Literal::Bool(truth) => boolean(*truth),
        Literal::Integer(text) => Expr::literal(whole_number(text, digits)),
        Literal::Double(f64::INFINITY) => Expr::literal("1e999"),
        Literal::Double(f64::NEG_INFINITY) => Expr::literal("-1e999"),
        Literal::Double(number) => Expr::literal(format_smolstr!("{number:?}")),
        Literal::Char(code) => in_quotes(&[*code], '\''),
        Literal::String(codes) => in_quotes(codes, '"'),
    }
}

fn whole_number(text: &Name, digits: Digits) -> Name {
    const DIGITS_OF_A_DOUBLE: usize = 15;
    match digits {
        Digits::AsGiven => text.clone(),
        Digits::Exactly if text.len() <= DIGITS_OF_A_DOUBLE => text.clone(),
        Digits::Exactly | Digits::AsFraction => match text.strip_prefix('-') {
            Some(size) => format_smolstr!("-{}.0", integer(size)),
            None => format_smolstr!("{}.0", integer(text)),
        },
    }
}

fn in_quotes(codes: &[u32], quote: char) -> Expr {
    let mut text = String::new();
    quoted(
        codes.iter().copied(),
        quote,
        Unicode::KeepLetters,
        &mut text,
    );
    Expr::literal(text)
}
