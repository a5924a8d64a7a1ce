//! The declarations that are made to measure for a program: its `main`, its state, the monad of a
//! stack, and the values of an untyped program.

pub mod entry;
pub mod records;
pub mod stack;
pub mod untyped;

use super::types::Monad;
use crate::core::Checked;

/// What the glue is made from.
#[derive(Clone, Copy)]
pub struct Glue<'a> {
    pub checked: &'a Checked,
    pub monad: &'a Monad,
    /// How many answers to look for.
    pub take: Option<usize>,
}

/// A paragraph with a signature and an equation. `rest` is what follows the name in the equation.
fn declaration(name: &str, ty: &str, rest: &str) -> String {
    format!(
        "{}\n{}\n\n",
        super::wrapped(&format!("{name} :: {ty}")),
        super::wrapped(&format!("{name} {rest}"))
    )
}

/// Text that is fit to be an argument.
fn atom(text: &str) -> String {
    let mut depth = 0;
    let is_one_piece = text.chars().all(|character| {
        depth += i32::from(matches!(character, '(' | '[')) - i32::from(matches!(character, ')' | ']'));
        character != ' ' || depth > 0
    });
    if is_one_piece { text.to_owned() } else { format!("({text})") }
}

/// `function argument`
fn call(function: &str, argument: &str) -> String {
    format!("{function} {}", atom(argument))
}
