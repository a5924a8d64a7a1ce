//! Finds where definitions and statements start, which the grammar alone cannot.
//!
//! It follows which brackets and keyword forms are open. That also bounds the nesting before the
//! parser has built anything, and lets a syntax error name what was left unclosed.

use super::bad_words;
use super::errors::{Kind, SyntaxError};
use super::scan::{Scanner, Word};
use super::token::Token;
use crate::limits;
use crate::source::{Sources, Span};

/// An iterator over the tokens of one top-level item at a time.
pub struct Layout<'s> {
    pub scanner: Scanner<'s>,
    sources: &'s Sources,
    /// The first word that has not been handed out.
    next: Option<Word>,
    /// The last two words handed out in this item, the latest first.
    pub recent: [Option<Word>; 2],
    /// The innermost form that awaited a closing word just before the latest word.
    pub enclosing: Option<Open>,
    open: Vec<Open>,
    /// How many forms are open-ended, such as a lambda, and not inside anything in `open`.
    trailing: Trailing,
    /// The indentation of the definition being read.
    indentation: Option<usize>,
    /// Whether this item is an expression that is laid out as if it were part of the definition above.
    pub is_under_definition: bool,
    /// After an error, what is open cannot be trusted.
    is_skipping: bool,
}

/// A form that awaits a closing word.
#[derive(Clone, Copy)]
pub struct Open {
    pub opener: Word,
    pub awaits: Token,
    /// The nesting depth inside it.
    depth: usize,
    trailing: Trailing,
}

#[derive(Clone, Copy, Default)]
struct Trailing {
    forms: usize,
    minus_signs: usize,
}

impl<'s> Layout<'s> {
    pub fn new(sources: &'s Sources, span: Span) -> Self {
        let mut scanner = Scanner::new(sources, span);
        let next = scanner.next();
        Self {
            scanner,
            sources,
            next,
            recent: [None; 2],
            enclosing: None,
            open: Vec::new(),
            trailing: Trailing::default(),
            indentation: None,
            is_under_definition: false,
            is_skipping: false,
        }
    }

    /// Moves to the next item, and gives its first word.
    pub fn start_item(&mut self) -> Option<Word> {
        while self.next?.token == Token::Semicolon {
            self.next = self.scanner.next();
        }
        let mut first = self.next?;
        if first.token == Token::Name && self.scanner.sees_parameters() {
            first.token = Token::Defined;
        }
        let is_definition = matches!(first.token, Token::Defined | Token::Ref);
        self.is_under_definition = !is_definition
            && first.starts_line
            && self.indentation.is_some()
            && !self.is_outdented(first);
        if first.starts_line || !is_definition || self.indentation.is_none() {
            self.indentation = is_definition.then(|| self.indentation_of(first));
        }
        self.next = Some(first);
        self.recent = [None; 2];
        self.is_skipping = false;
        self.open.clear();
        self.trailing = Trailing::default();
        Some(first)
    }

    /// Passes over the rest of an item that has an error.
    pub fn skip_item(&mut self) {
        self.is_skipping = true;
        while self.next().is_some() {}
    }

    /// The innermost form that still awaits a closing word.
    pub fn unclosed(&self) -> Option<Open> {
        self.open.last().copied()
    }

    /// The innermost `let` or `val` that still awaits its `in`, unless a block is open inside it.
    pub fn definition(&self) -> Option<Open> {
        let innermost = self
            .open
            .iter()
            .rev()
            .find(|open| matches!(open.awaits, Token::In | Token::End));
        innermost.copied().filter(|open| open.awaits == Token::In)
    }

    /// Whether the text has no more words.
    pub fn is_finished(&self) -> bool {
        self.next.is_none()
    }

    pub fn is_too_deep(&self) -> bool {
        self.depth() > limits::NESTING
    }

    fn previous(&self) -> Option<Token> {
        self.recent[0].map(|word| word.token)
    }

    fn follows_expression(&self) -> bool {
        self.previous().is_some_and(Token::ends_expression)
    }

    fn is_directly_in(&self, opener: Token) -> bool {
        self.open
            .last()
            .is_some_and(|open| open.opener.token == opener)
    }

    fn indentation_of(&self, word: Word) -> usize {
        let line = self.sources.text(self.sources.line_at(word.span.start));
        let widen = |width: usize, c| {
            if c == '\t' {
                width / 8 * 8 + 8
            } else {
                width + 1
            }
        };
        line.chars()
            .take_while(|c| c.is_whitespace())
            .fold(0, widen)
    }

    fn is_outdented(&self, word: Word) -> bool {
        self.indentation
            .is_some_and(|indentation| self.indentation_of(word) <= indentation)
    }

    /// Whether `word` opens a line that reads as the start of a declaration.
    fn starts_declaration(&self, word: Word) -> bool {
        use Token::*;
        word.starts_line
            && !matches!(self.previous(), Some(Let | Val | Elet | Ref))
            && (word.token == Ref || (word.token == Name && self.scanner.sees_parameters()))
    }

    fn ends_item(&self, word: Word) -> bool {
        if self.previous().is_none() {
            false
        } else if self.open.is_empty() {
            word.token == Token::Semicolon
                || self.starts_declaration(word)
                || (word.starts_line
                    && self.follows_expression()
                    && !word.token.is_operator()
                    && self.is_outdented(word))
        } else {
            // Something was left open. That is reported, and the next definition is still read.
            (self.is_skipping || !self.is_directly_in(Token::Let))
                && self.starts_declaration(word)
                && self.is_outdented(word)
        }
    }

    fn depth(&self) -> usize {
        self.open.last().map_or(0, |open| open.depth)
            + self.trailing.forms
            + self.trailing.minus_signs
    }

    /// Notes what `word` opens or closes. What follows `else`, `in` and the like is not nesting.
    fn track(&mut self, word: Word) {
        use Token::*;
        self.enclosing = self.unclosed();
        if let Some(open) = self.open.pop_if(|open| open.awaits == word.token) {
            self.trailing = open.trailing;
            match word.token.awaits() {
                Some(next) => self.push(open.opener, next),
                None if word.token == Do => self.trailing.forms += 1,
                None => {}
            }
            return;
        }
        match word.token {
            Then => {}
            token if let Some(closer) = token.awaits() => self.push(word, closer),
            Backslash => self.trailing.forms += 1,
            Semicolon | Comma => self.trailing = Trailing::default(),
            Minus if !self.follows_expression() => self.trailing.minus_signs += 1,
            token if token.is_operator() => self.trailing.minus_signs = 0,
            _ => {}
        }
    }

    fn push(&mut self, opener: Word, awaits: Token) {
        if self.open.len() <= limits::NESTING {
            let depth = self.depth() + 1;
            self.open.push(Open {
                opener,
                awaits,
                depth,
                trailing: std::mem::take(&mut self.trailing),
            });
        }
    }
}

impl Iterator for Layout<'_> {
    type Item = Result<(u32, Token, u32), SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut word = self.next.filter(|&word| !self.ends_item(word))?;
        if self.is_directly_in(Token::Let)
            && self.follows_expression()
            && self.starts_declaration(word)
        {
            word = Word {
                token: Token::Semicolon,
                span: self.recent[0]?.span.after(),
                starts_line: false,
            };
        } else {
            let starts_statement = matches!(self.previous(), Some(Token::Begin | Token::Semicolon))
                && self.is_directly_in(Token::Begin);
            if word.token == Token::Name && starts_statement && self.scanner.sees_colon() {
                word.token = Token::Label;
            }
            self.next = self.scanner.next();
        }
        self.track(word);
        self.recent = [Some(word), self.recent[0]];
        Some(match word.token {
            _ if self.is_skipping => Ok((word.span.start, word.token, word.span.end)),
            Token::Invalid | Token::Reserved | Token::Capitalised => {
                Err(bad_words::diagnose(self.sources, word))
            }
            _ if self.is_too_deep() => Err(Kind::TooDeep.at(word.span)),
            token => Ok((word.span.start, token, word.span.end)),
        })
    }
}
