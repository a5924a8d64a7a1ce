//! From a Haskell tree to text, with hardly more parentheses than Haskell needs.

mod blocks;
mod declarations;
mod expressions;
mod header;
mod page;
mod patterns;
#[cfg(test)]
mod tests;
mod types;

use std::borrow::Cow;

pub use header::header;
use page::Page;

use super::tree::{Declaration, Expr};
use crate::support::limits::deeper;

pub const WIDTH: usize = 100;

/// From this indentation on, blocks have braces, because layout needs room that is running out.
const BRACES_FROM: usize = 48;

/// Deeper code is not indented further, which keeps the size of the output linear.
const DEEPEST_INDENT: usize = 64;

/// Declarations one below the other, with no line end after the last.
pub fn declarations(declarations: &[Declaration]) -> String {
    let mut text = String::new();
    append_declarations(declarations, &mut text);
    text
}

/// The same, at the end of `out`.
pub fn append_declarations(declarations: &[Declaration], out: &mut String) {
    print(out, |printer| printer.declarations(declarations, ""));
}

/// An expression that has no comments, on one line. It is for people to read, not for GHC.
pub fn excerpt(expr: &Expr) -> String {
    let mut text = String::new();
    print(&mut text, |printer| {
        printer.group(|this| this.body(expr, Height::Fitted))
    });
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    lines.join(" ")
}

fn print(out: &mut String, content: impl FnOnce(&mut Printer)) {
    let mut printer = Printer {
        page: Page::new(out),
        indent: 0,
    };
    content(&mut printer);
    printer.page.finish();
}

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
    page: Page<'a>,
    /// The indentation of what is being printed.
    indent: usize,
}

impl Printer<'_> {
    #[inline]
    fn text(&mut self, text: &str) {
        self.page.flat.push_str(text);
    }

    /// The gaps right inside it are all spaces if it then fits on the line, and else all break.
    #[inline(always)]
    fn group(&mut self, inside: impl FnOnce(&mut Self)) {
        let group = self.page.open();
        inside(self);
        self.page.close(group);
    }

    /// A space if what follows then fits on the line, and else a line break.
    #[inline(always)]
    fn filled(&mut self, following: impl FnOnce(&mut Self)) {
        self.group(|this| {
            this.page.space();
            following(this);
        });
    }

    fn nested(&mut self, by: usize, inside: impl FnOnce(&mut Self)) {
        let by = if self.indent < DEEPEST_INDENT { by } else { 0 };
        self.indent += by;
        self.page.nesting += by;
        deeper(|| inside(self));
        self.page.nesting -= by;
        self.indent -= by;
    }

    /// Indents the later lines of something that has no expression inside, however deep it stands.
    fn continued(&mut self, by: usize, inside: impl FnOnce(&mut Self)) {
        self.page.nesting += by;
        inside(self);
        self.page.nesting -= by;
    }

    fn has_braces(&self) -> bool {
        self.indent >= BRACES_FROM
    }

    /// Where indentation has stopped, a long run of brackets needs somewhere to break.
    fn gap_at_bracket(&mut self) {
        if self.indent >= DEEPEST_INDENT {
            self.group(|this| this.page.seam());
        }
    }

    /// A line comment, which nothing inside it can end or turn into a pragma.
    /// The caller ends the line.
    fn comment(&mut self, line: &str) {
        // Dashes with a symbol right after them would be an operator.
        let after_dashes = line.trim_start_matches('-').chars().next();
        self.text(if matches!(after_dashes, None | Some(' ')) {
            "--"
        } else {
            "-- "
        });
        for character in line.chars() {
            // GHC warns of the characters that change the direction of text.
            let is_layout = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            self.page.flat.push(if is_layout || character.is_control() {
                ' '
            } else {
                character
            });
        }
    }
}

#[inline(always)]
fn is_operator(name: &str) -> bool {
    matches!(
        name.as_bytes().last(),
        Some(b'!' | b'#'..=b'&' | b'*'..=b'/' | b':' | b'<'..=b'@' | b'\\' | b'^' | b'|' | b'~')
    )
}

/// A name as it is written in front of its arguments.
fn prefix(name: &str) -> Cow<'_, str> {
    if is_operator(name) {
        format!("({name})").into()
    } else {
        name.into()
    }
}
