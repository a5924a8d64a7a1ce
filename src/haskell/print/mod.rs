//! From a Haskell tree to text, with hardly more parentheses than Haskell needs.

mod blocks;
mod declarations;
mod expressions;
mod header;
mod patterns;
#[cfg(test)]
mod tests;
mod types;

use std::borrow::Cow;

pub use header::header;
use pretty::{Arena, DocAllocator, DocBuilder};

use super::tree::{Declaration, Expr};
use crate::limits::deeper;

pub const WIDTH: usize = 100;

/// From this indentation on, blocks have braces, because layout needs room that is running out.
const BRACES_FROM: usize = 48;

/// Deeper code is not indented further, which keeps the size of the output linear.
const DEEPEST_INDENT: usize = 64;

/// Declarations one below the other, with no line end after the last.
pub fn declarations(declarations: &[Declaration]) -> String {
    let arena = Arena::new();
    let mut printer = Printer {
        arena: &arena,
        indent: 0,
    };
    render(printer.declarations(declarations, ""))
}

/// An expression that has no comments, on one line. It is for people to read, not for GHC.
pub fn excerpt(expr: &Expr) -> String {
    let arena = Arena::new();
    let mut printer = Printer {
        arena: &arena,
        indent: 0,
    };
    let text = render(printer.body(expr, Height::Fitted).group());
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    lines.join(" ")
}

fn render(doc: Doc) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    _ = doc.render_fmt(WIDTH, &mut text);
    text
}

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// How tightly the context of an expression binds. Between these lie Haskell's precedences.
type Level = u8;
/// Nothing follows, so a lambda, `let` or `if` needs no parentheses.
const OPEN: Level = 0;
const BIND: Level = 1;
const LEFT_OF_BIND: Level = 2;
const NEGATION: Level = 6;
const APPLICATION: Level = 10;
const ARGUMENT: Level = 11;

#[derive(Clone, Copy, PartialEq)]
enum Height {
    /// Statements share a line if they all fit on it.
    Fitted,
    /// Each statement has a line to itself.
    Tall,
}

struct Printer<'a> {
    arena: &'a Arena<'a>,
    /// The indentation of what is being printed.
    indent: usize,
}

impl<'a> Printer<'a> {
    fn text(&self, text: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    /// A space if `doc` then fits on the line, and else a line break.
    fn filled(&self, doc: Doc<'a>) -> Doc<'a> {
        self.arena.line().append(doc).group()
    }

    fn nested(&mut self, by: usize, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let by = if self.indent < DEEPEST_INDENT { by } else { 0 };
        self.indent += by;
        let doc = deeper(|| inside(self));
        self.indent -= by;
        doc.nest(by as isize)
    }

    fn has_braces(&self) -> bool {
        self.indent >= BRACES_FROM
    }

    /// Where indentation has stopped, a long run of brackets needs somewhere to break.
    fn gap_at_bracket(&self) -> Doc<'a> {
        if self.indent < DEEPEST_INDENT {
            self.arena.nil()
        } else {
            self.arena.softline_()
        }
    }

    /// A line comment, which nothing inside it can end or turn into a pragma.
    /// The caller ends the line.
    fn comment(&self, line: &str) -> Doc<'a> {
        // Dashes with a symbol right after them would be an operator.
        let after_dashes = line.trim_start_matches('-').chars().next();
        let mut text = String::from(if matches!(after_dashes, None | Some(' ')) {
            "--"
        } else {
            "-- "
        });
        for character in line.chars() {
            // GHC warns of the characters that change the direction of text.
            let is_layout = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            text.push(if is_layout || character.is_control() {
                ' '
            } else {
                character
            });
        }
        self.text(text)
    }
}

fn is_operator(name: &str) -> bool {
    name.ends_with(|last| "!#$%&*+,./<=>?@\\^|-~:".contains(last))
}

/// A name as it is written in front of its arguments.
fn prefix(name: &str) -> Cow<'_, str> {
    if is_operator(name) {
        format!("({name})").into()
    } else {
        name.into()
    }
}
