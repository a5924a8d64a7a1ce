//! From a Haskell tree to text, with hardly more parentheses than Haskell needs.
//!
//! Each form becomes a document of the `pretty` crate, which is Wadler's "prettier printer". A
//! `line` is a space if its `group` fits on the line, and else a line break. A `hardline` is always
//! a line break. Patterns and types never break, so they are plain strings.

mod blocks;
mod declarations;
mod expressions;
mod header;
mod levels;
mod patterns;
mod short;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub use header::header;
use pretty::{Arena, DocAllocator, DocBuilder};

use super::tree::{Declaration, Expr};
use crate::support::limits::deeper;

pub const WIDTH: usize = 100;

/// From this indentation on, blocks have braces, since the layout rule needs too much room.
const BRACES_FROM: usize = 48;

/// Deeper code is not indented further, which keeps the size of the output linear.
const DEEPEST_INDENT: usize = 64;

/// Prints declarations one below the other, with no line end after the last.
pub fn declarations(declarations: &[Declaration]) -> String {
    let arena = Arena::new();
    render(Printer::new(&arena).declarations(declarations, ""))
}

/// Prints an expression that has no comments on one line. This is for people to read, not for GHC.
pub fn excerpt(expr: &Expr) -> String {
    let arena = Arena::new();
    let text = render(Printer::new(&arena).body(expr, Height::Fitted).group());
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    lines.join(" ")
}

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

fn render(doc: Doc) -> String {
    let mut text = String::new();
    doc.render_fmt(WIDTH, &mut text)
        .expect("writing to a string cannot fail");
    text
}

#[derive(Clone, Copy, PartialEq)]
enum Height {
    /// Statements share a line if they all fit on it.
    Fitted,
    /// Each statement has a line to itself.
    Tall,
}

#[derive(Clone, Copy)]
struct Printer<'a> {
    arena: &'a Arena<'a>,
    /// The indentation of what is being printed.
    indent: usize,
}

impl<'a> Printer<'a> {
    fn new(arena: &'a Arena<'a>) -> Self {
        Self { arena, indent: 0 }
    }

    fn nil(self) -> Doc<'a> {
        self.arena.nil()
    }

    fn text(self, text: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    fn line(self) -> Doc<'a> {
        self.arena.line()
    }

    fn hardline(self) -> Doc<'a> {
        self.arena.hardline()
    }

    /// Puts a space before `doc` if it then fits on the line, and else a line break.
    fn filled(self, doc: Doc<'a>) -> Doc<'a> {
        (self.line() + doc).group()
    }

    /// The printer for code that stands `by` columns further right.
    fn indented(self, by: usize) -> Self {
        Self {
            indent: self.indent + by,
            ..self
        }
    }

    /// Indents the later lines of what `inside` prints, up to [`DEEPEST_INDENT`].
    fn nested(self, by: usize, inside: impl FnOnce(Self) -> Doc<'a>) -> Doc<'a> {
        let by = if self.indent < DEEPEST_INDENT { by } else { 0 };
        deeper(|| inside(self.indented(by))).nest(by as isize)
    }

    fn has_braces(self) -> bool {
        self.indent >= BRACES_FROM
    }

    /// An optional line break beside a bracket, so that code past [`DEEPEST_INDENT`] can wrap.
    fn gap_at_bracket(self) -> Doc<'a> {
        if self.indent >= DEEPEST_INDENT {
            self.arena.softline_()
        } else {
            self.nil()
        }
    }

    /// Prints a line comment, made safe so that its text cannot end it or turn it into a pragma.
    /// The caller ends the line.
    fn comment(self, line: &str) -> Doc<'a> {
        // Dashes with a symbol right after them would be an operator.
        let dashes = match line.trim_start_matches('-').chars().next() {
            None | Some(' ') => "--",
            Some(_) => "-- ",
        };
        // GHC warns of the characters that change the direction of text.
        let is_unwanted = |character: char| {
            character.is_control()
                || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        };
        self.text(dashes) + line.replace(is_unwanted, " ")
    }

    /// Line comments, each with the line break after it.
    fn comments(self, lines: &[String]) -> Doc<'a> {
        let ended = |line: &String| self.comment(line) + self.hardline();
        self.arena.concat(lines.iter().map(ended))
    }
}

fn is_operator(name: &str) -> bool {
    matches!(
        name.as_bytes().last(),
        Some(b'!' | b'#'..=b'&' | b'*'..=b'/' | b':' | b'<'..=b'@' | b'\\' | b'^' | b'|' | b'~')
    )
}

/// A name as it is written in front of its arguments: `max`, or `(+)`.
fn prefix(name: &str) -> Cow<'_, str> {
    if is_operator(name) {
        format!("({name})").into()
    } else {
        name.into()
    }
}

/// A name as it is written between its arguments: `` `max` ``, or `+`.
fn infix(name: &str) -> Cow<'_, str> {
    if is_operator(name) {
        name.into()
    } else {
        format!("`{name}`").into()
    }
}
