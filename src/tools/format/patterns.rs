//! The layout of the tokens outside expressions: patterns, types, and the keywords among them.

use std::ops::RangeInclusive;

use pretty::DocAllocator;

use super::Formatter;
use super::words::{Doc, Gap, INDENT};
use crate::support::limits;
use crate::syntax::ast::ExprId;
use crate::syntax::source::Span;
use crate::syntax::token::Token;

/// A series of tokens up to this width is never broken, even if the line then becomes too long.
const LONG_RUN: usize = 40;

/// How many brackets may be open at a line break. Outside brackets, a break among the parameters of
/// a definition would keep the parser from seeing that it is one.
const IN_BRACKETS: RangeInclusive<usize> = 1..=limits::BRACKETS_AT_BREAK;
const ANYWHERE: RangeInclusive<usize> = 0..=limits::BRACKETS_AT_BREAK;

impl<'a> Formatter<'a> {
    /// The keywords, names and patterns that stand before an expression.
    pub(super) fn words_before(&mut self, id: ExprId) -> Doc<'a> {
        self.plain_words(self.tree.span(id).start)
    }

    pub(super) fn plain_words(&mut self, end: u32) -> Doc<'a> {
        self.filled(end, IN_BRACKETS)
    }

    /// A constructor of a `data`, with the types of its fields, or a whole signature.
    pub(super) fn constructor(&mut self, end: u32) -> Doc<'a> {
        self.filled(end, ANYWHERE)
    }

    /// The `pattern ->` of an alternative. The arrow must stay on the first line if the parser
    /// could otherwise read that line as a subtraction, or as more of an `if`.
    pub(super) fn alternative_head(&mut self, body: ExprId) -> Doc<'a> {
        if self.is_before_else || self.words.next_is(Token::Minus) {
            return self.words_before(body);
        }
        self.filled(self.tree.span(body).start, ANYWHERE)
    }

    /// The tokens that start before `end`, as many to a line as fit. A `-` here is always unary.
    fn filled(&mut self, end: u32, breakable: RangeInclusive<usize>) -> Doc<'a> {
        use Token::*;
        let start = self.words.next_start().min(end);
        let is_long = self.is_wider(Span::new(start, end), LONG_RUN);
        let mut text = self.arena.nil();
        let mut previous = None;
        let mut brackets = 0;
        while let Some(word) = self.words.peek().filter(|word| word.span.start < end) {
            text += match (previous, word.token) {
                (None, _) => self.words.word(),
                (Some(OpenParen | OpenBracket | Minus | Backslash), _)
                | (_, CloseParen | CloseBracket | Comma) => self.words.after(Gap::Nothing),
                _ if is_long && word.token != Arrow && breakable.contains(&brackets) => {
                    self.words.after(Gap::Line).nest(2 * INDENT).group()
                }
                _ => self.words.after(Gap::Space),
            };
            match word.token {
                OpenParen | OpenBracket => brackets += 1,
                CloseParen | CloseBracket => brackets -= 1,
                _ => {}
            }
            previous = Some(word.token);
        }
        text
    }
}
