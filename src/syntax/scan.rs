//! The scanner. It gives each token its span, and collects the comments in a separate list.

use logos::{Lexer, Logos};

use super::ast::Comment;
use super::letters::next_token;
use super::token::Token;
use crate::support::limits;
use crate::syntax::source::{Sources, Span};

/// A token with its span.
#[derive(Clone, Copy)]
pub struct Word {
    pub token: Token,
    pub span: Span,
    /// Whether this is the first token on its line.
    pub starts_line: bool,
}

pub struct Scanner<'s> {
    lexer: Lexer<'s, Token>,
    offset: u32,
    /// The latest token, while the scanner is still on its line.
    latest: Option<Token>,
    /// Where the first token of the current line starts.
    line_start: u32,
    /// Every comment so far.
    pub comments: Vec<Comment>,
}

impl<'s> Scanner<'s> {
    pub fn new(sources: &'s Sources, span: Span) -> Self {
        let text = sources.text(span);
        let mut lexer = Token::lexer(text);
        if text.starts_with("#!") {
            lexer.bump(text.find('\n').unwrap_or(text.len()));
        }
        Self {
            lexer,
            offset: span.start,
            latest: None,
            line_start: span.start,
            comments: Vec::new(),
        }
    }

    /// Whether the next token is `:`.
    pub fn sees_colon(&self) -> bool {
        let is_blank = |token| {
            matches!(
                token,
                Token::Newline | Token::LineComment | Token::BlockComment
            )
        };
        self.lexer
            .remainder()
            .trim_start()
            .starts_with([':', '-', '{'])
            && self.ahead().find(|&token| !is_blank(token)) == Some(Token::Colon)
    }

    /// Whether the next token is `::`.
    pub fn sees_double_colon(&self) -> bool {
        self.lexer.remainder().trim_start().starts_with("::")
    }

    /// Whether the rest of the line starts with parameters and `=`. The `=` may open the next line.
    pub fn sees_parameters(&self) -> bool {
        self.sees_patterns(Token::Name, Token::Equals, &[])
    }

    /// Whether the rest of a monad's heading comes next, after the word `monad`. Its `begin` must be
    /// followed by what no statement can start with, since a function may be named `monad` too.
    pub fn sees_monad(&self) -> bool {
        use Token::*;
        let mut rest = self.fork();
        if rest.next().is_none_or(|name| name.token != Constructor) {
            return false;
        }
        let is_in_heading = |word: &Word| {
            word.token.starts_pattern()
                || matches!(
                    word.token,
                    Equals | Arrow | Comma | CloseParen | CloseBracket
                )
        };
        // A second `=` is another definition's. Stopping there keeps the search linear.
        let mut equals_signs = 0;
        let after = rest.find(|word| {
            equals_signs += usize::from(word.token == Equals);
            equals_signs > 1 || !is_in_heading(word)
        });
        if after.is_none_or(|word| word.token != Begin) {
            return false;
        }
        match rest.next() {
            Some(first) => {
                first.token == Name && (rest.sees_parameters() || rest.sees_double_colon())
            }
            // The prompt is still waiting for the first definition.
            None => true,
        }
    }

    /// Whether the line starts with a pattern and then `last`, as in `x : xs ->`. The line's first
    /// token, `first`, has already been read.
    pub fn sees_pattern(&self, first: Token, last: Token) -> bool {
        first.starts_pattern() && self.sees_patterns(first, last, &[Token::Colon, Token::Minus])
    }

    /// Looks ahead for patterns and then `last`. Outside brackets, the patterns must be on one line
    /// and may use only the operators in `signs`.
    fn sees_patterns(&self, first: Token, last: Token, signs: &[Token]) -> bool {
        use Token::*;
        let mut tokens = self
            .ahead()
            .filter(|token| !matches!(token, LineComment | BlockComment));
        let mut depth = usize::from(matches!(first, OpenParen | OpenBracket));
        while let Some(token) = tokens.next() {
            match token {
                OpenParen | OpenBracket => depth += 1,
                CloseParen | CloseBracket if depth > 0 => depth -= 1,
                Comma | Colon | Minus if depth > 0 || signs.contains(&token) => {}
                Newline if (1..=limits::BRACKETS_AT_BREAK).contains(&depth) => {}
                Newline => return depth == 0 && tokens.find(|&next| next != Newline) == Some(last),
                _ if token == Reserved || (token.starts_pattern() && token != Minus) => {}
                _ => return depth == 0 && token == last,
            }
        }
        false
    }

    /// A copy of the scanner, for looking ahead without consuming tokens.
    pub fn fork(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            comments: Vec::new(),
            ..*self
        }
    }

    /// Records a comment. After a statement it describes that line, and elsewhere the next token.
    #[cold]
    fn set_aside(&mut self, span: Span) {
        const NEXT_WORD: u32 = u32::MAX;
        let ends_statement =
            |token: Token| token.ends_expression() || matches!(token, Token::Semicolon | Token::In);
        let subject = if self.latest.is_some_and(ends_statement) {
            self.line_start
        } else {
            NEXT_WORD
        };
        self.comments.push(Comment { span, subject });
        if self.lexer.slice().contains('\n') {
            self.latest = None;
        }
    }

    fn ahead(&self) -> impl Iterator<Item = Token> {
        let mut lexer = self.lexer.clone();
        std::iter::from_fn(move || next_token(&mut lexer))
    }
}

impl Iterator for Scanner<'_> {
    type Item = Word;

    #[inline(always)] // It runs for every token.
    fn next(&mut self) -> Option<Word> {
        let first_comment = self.comments.len();
        loop {
            let token = next_token(&mut self.lexer)?;
            let range = self.lexer.span();
            let span = Span::new(
                self.offset + range.start as u32,
                self.offset + range.end as u32,
            );
            match token {
                Token::Newline => self.latest = None,
                Token::LineComment | Token::BlockComment => self.set_aside(span),
                _ => {
                    for comment in &mut self.comments[first_comment..] {
                        comment.subject = comment.subject.min(span.start);
                    }
                    let starts_line = self.latest.replace(token).is_none();
                    if starts_line {
                        self.line_start = span.start;
                    }
                    return Some(Word {
                        token,
                        span,
                        starts_line,
                    });
                }
            }
        }
    }
}
