//! Tokens with their places, less the comments, which are set aside.

use logos::{Lexer, Logos};

use super::token::Token;
use crate::source::{Sources, Span};

#[derive(Clone, Copy)]
pub struct Word {
    pub token: Token,
    pub span: Span,
    /// Whether it is the first word on its line.
    pub starts_line: bool,
}

pub struct Scanner<'s> {
    sources: &'s Sources,
    lexer: Lexer<'s, Token>,
    offset: u32,
    starts_line: bool,
    /// The comments that stand on lines of their own before the latest word.
    pub comments: Vec<Span>,
    /// Every `{-# ... #-}` so far.
    pub pragmas: Vec<Span>,
}

impl<'s> Scanner<'s> {
    pub fn new(sources: &'s Sources, span: Span) -> Self {
        let text = sources.text(span);
        let mut lexer = Token::lexer(text);
        if text.starts_with("#!") {
            lexer.bump(text.find('\n').unwrap_or(text.len()));
        }
        Self {
            sources,
            lexer,
            offset: span.start,
            starts_line: true,
            comments: Vec::new(),
            pragmas: Vec::new(),
        }
    }

    /// Whether the next word is `:`.
    pub fn sees_colon(&self) -> bool {
        let is_blank = |token| matches!(token, Token::Newline | Token::LineComment | Token::BlockComment);
        self.lexer.remainder().trim_start().starts_with([':', '-', '{'])
            && self.ahead().find(|&token| !is_blank(token)) == Some(Token::Colon)
    }

    /// Whether the rest of the line starts with `Param* =`. The `=` may open the next line.
    pub fn sees_parameters(&self) -> bool {
        let mut tokens =
            self.ahead().filter(|token| !matches!(token, Token::LineComment | Token::BlockComment));
        loop {
            match tokens.next() {
                Some(Token::Name | Token::Underscore | Token::Reserved) => {}
                Some(Token::OpenParen) if tokens.next() == Some(Token::CloseParen) => {}
                Some(Token::Newline) => {
                    return tokens.find(|&token| token != Token::Newline) == Some(Token::Equals);
                }
                other => return other == Some(Token::Equals),
            }
        }
    }

    fn ahead(&self) -> impl Iterator<Item = Token> {
        self.lexer.clone().map(|token| token.unwrap_or(Token::Invalid))
    }
}

impl Iterator for Scanner<'_> {
    type Item = Word;

    fn next(&mut self) -> Option<Word> {
        self.comments.clear();
        loop {
            let token = self.lexer.next()?.unwrap_or(Token::Invalid);
            let range = self.lexer.span();
            let span = Span::new(self.offset + range.start as u32, self.offset + range.end as u32);
            match token {
                Token::Newline => self.starts_line = true,
                Token::LineComment | Token::BlockComment => {
                    let text = self.sources.text(span);
                    if text.starts_with("{-#") {
                        self.pragmas.push(span);
                    }
                    if self.starts_line {
                        self.comments.push(span);
                    }
                    self.starts_line |= text.contains('\n');
                }
                _ => return Some(Word { token, span, starts_line: std::mem::take(&mut self.starts_line) }),
            }
        }
    }
}
