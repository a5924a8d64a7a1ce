//! Util's layout algorithm (the off-side rule), which stands between the scanner and the parser.
//!
//! The grammar knows nothing of lines. This pass reads line breaks and indentation, cuts the tokens
//! into top-level items, and inserts the tokens that the programmer may leave out:
//!
//! ```text
//! the source                      what the parser is given
//!
//! size xs = case xs of            size xs = case xs of
//!   [] -> 0                         [] -> 0
//!   _ : rest -> 1 + size rest       | _ : rest -> 1 + size rest <Close>
//! size [1, 2]                     size [1, 2]      (a new item)
//! ```
//!
//! An alternative in the column of the first one gets a `|`, and a new definition in a `let` or a
//! `monad` gets a `;`. `Token::Close` ends a `case`, or an `if` without `else`. Unlike in Haskell's `do`,
//! indentation never groups statements: they need `begin`, `;` and `end`.
//!
//! The pass keeps a stack of the open *forms*: brackets, and keyword constructs like `if ... then`.
//! The stack also limits the depth of nesting, and lets a diagnostic name what was left unclosed.

mod lines;
mod nesting;

use lines::{Column, Start};
use nesting::Nesting;
pub use nesting::Open;
use rustc_hash::FxHashMap;

use super::bad_words;
use super::errors::{Kind, SyntaxError};
use super::scan::{Scanner, Word};
use super::soft::TakenWords;
use super::token::Token;
use crate::support::limits;
use crate::syntax::source::{Sources, Span};

/// An iterator over the tokens of one top-level item at a time.
pub struct Layout<'s> {
    pub scanner: Scanner<'s>,
    sources: &'s Sources,
    pub taken: &'s TakenWords,
    /// The lookahead: the first token that the parser has not been given yet.
    next: Option<Word>,
    /// The last two tokens of this item that the parser was given, the latest first.
    pub recent: [Option<Word>; 2],
    nesting: Nesting,
    /// The indentation of the definition being read.
    indentation: Option<usize>,
    /// Whether this item is an expression that is laid out as if it were part of the definition above.
    pub is_under_definition: bool,
    is_in_data: bool,
    is_in_monad: bool,
    pub is_in_signature: bool,
    /// Whether the rest of a broken item is being skipped. `nesting` cannot be trusted then.
    is_skipping: bool,
    /// A cache: the column of the first alternative of each `case`, by its offset.
    columns: FxHashMap<u32, Column>,
    /// The offset of the latest `else` that `else_follows` found, so that it need not search again.
    known_else: u32,
    /// Where the first alternative of the latest `case` starts.
    pub first_alternative: Option<u32>,
}

impl<'s> Layout<'s> {
    pub fn new(sources: &'s Sources, span: Span, taken: &'s TakenWords) -> Self {
        let mut layout = Self {
            scanner: Scanner::new(sources, span),
            sources,
            taken,
            next: None,
            recent: [None; 2],
            nesting: Nesting::default(),
            indentation: None,
            is_under_definition: false,
            is_in_data: false,
            is_in_monad: false,
            is_in_signature: false,
            is_skipping: false,
            columns: FxHashMap::default(),
            known_else: 0,
            first_alternative: None,
        };
        layout.advance();
        layout
    }

    /// Moves to the next item, and returns its first token.
    pub fn start_item(&mut self) -> Option<Word> {
        self.is_in_data = false;
        self.is_in_signature = false;
        while self.next?.token == Token::Semicolon {
            self.advance();
        }
        let mut first = self.next?;
        if matches!(first.token, Token::Deriving | Token::With) {
            first.token = Token::Name;
        }
        if self.starts_monad(first) {
            first.token = Token::Monad;
        }
        let is_definition = self.starts_definition(first);
        if is_definition && first.token == Token::Name {
            first.token = Token::Defined;
        }
        self.is_under_definition = !is_definition
            && first.starts_line
            && self.indentation.is_some()
            && !self.is_outdented(first);
        if first.starts_line || !is_definition || self.indentation.is_none() {
            self.indentation = is_definition.then(|| self.indentation_of(first));
        }
        self.next = Some(first);
        self.recent = [None; 2];
        self.is_in_data = first.token == Token::Data;
        self.is_in_monad = first.token == Token::Monad;
        self.is_in_signature = first.token == Token::Defined && self.scanner.sees_double_colon();
        self.is_skipping = false;
        self.nesting = Nesting::default();
        Some(first)
    }

    /// Skips the rest of an item that has an error.
    pub fn skip_item(&mut self) {
        self.is_skipping = true;
        while self.next_word().is_some() {}
    }

    /// The innermost form that still needs a token, such as a `(` without its `)`.
    pub fn unclosed(&self) -> Option<Open> {
        self.nesting.waiting().copied()
    }

    /// The form that [`Self::unclosed`] would have returned just before the latest token.
    pub fn enclosing(&self) -> Option<Open> {
        self.nesting.enclosing().copied()
    }

    /// The innermost `let` or `val` that still awaits its `in`, unless a block is open inside it.
    pub fn definition(&self) -> Option<Open> {
        let innermost = self
            .nesting
            .forms()
            .find(|open| matches!(open.awaits, Token::In | Token::End));
        innermost
            .copied()
            .filter(|open| open.awaits == Token::In && open.opener.token != Token::For)
    }

    /// The error in the latest token itself: it is invalid or reserved, or is nested too deeply.
    pub fn bad_word(&self) -> Option<SyntaxError> {
        let word = self.recent[0]?;
        match word.token {
            Token::Invalid | Token::Reserved => Some(bad_words::diagnose(self.sources, word)),
            _ => self.is_too_deep().then(|| Kind::TooDeep.at(word.span)),
        }
    }

    /// Whether the text has no more tokens.
    pub fn is_finished(&self) -> bool {
        self.next.is_none()
    }

    pub fn is_too_deep(&self) -> bool {
        self.nesting.depth() > limits::NESTING
    }

    fn advance(&mut self) {
        self.next = self.scanner.next().map(|word| Word {
            token: self.classify(word),
            ..word
        });
    }

    /// Turns a name into a soft keyword where it is one: `case`, say, or `deriving` after `data`.
    fn classify(&self, word: Word) -> Token {
        if word.token != Token::Name {
            return word.token;
        }
        match self.sources.text(word.span) {
            "deriving" if self.is_in_data => Token::Deriving,
            "with" if self.is_in_signature => Token::With,
            name => self.taken.token_for(name),
        }
    }

    fn previous(&self) -> Option<Token> {
        self.recent[0].map(|word| word.token)
    }

    fn follows_expression(&self) -> bool {
        self.previous().is_some_and(Token::ends_expression)
    }

    /// Whether the innermost form is an `if` or a `case` that ends before the next token.
    fn must_close(&self, start: Start) -> bool {
        let Some(open) = self.nesting.innermost().filter(|open| open.may_end()) else {
            return false;
        };
        match start {
            _ if !self.follows_expression() && !self.is_skipping => false,
            Start::Item | Start::Definition => true,
            Start::Alternative { case } => open.opener.span != case,
            Start::Nothing => self
                .next
                .is_some_and(|word| self.nesting.is_ended_by(word.token)),
        }
    }

    /// Makes a virtual token, which is not in the source. Its empty span follows the latest token.
    fn implied(&self, token: Token) -> Option<Word> {
        Some(Word {
            token,
            span: self.recent[0]?.span.after(),
            starts_line: false,
        })
    }

    fn take_next(&mut self) -> Option<Word> {
        let mut word = self.next?;
        let starts_statement = matches!(self.previous(), Some(Token::Begin | Token::Semicolon))
            && self
                .nesting
                .innermost()
                .is_some_and(|open| open.opener.token == Token::Begin);
        if word.token == Token::Name && starts_statement && self.scanner.sees_colon() {
            word.token = Token::Label;
        }
        self.advance();
        Some(word)
    }

    /// The next token of the item, written or virtual. `None` at the end of the item.
    #[inline(always)] // It runs for every token.
    fn next_word(&mut self) -> Option<Word> {
        let start = match self.next {
            None => Start::Item,
            Some(word) if word.starts_line || word.token == Token::Semicolon => {
                self.what_starts_at(word)
            }
            Some(_) => Start::Nothing,
        };
        if self.must_close(start) {
            self.nesting.end_innermost();
            return self.implied(Token::Close);
        }
        let word = match start {
            Start::Item => None,
            Start::Definition => self.implied(Token::Semicolon),
            Start::Alternative { .. } => self.implied(Token::Bar),
            Start::Nothing => self.take_next(),
        }?;
        self.nesting.track(word, self.follows_expression());
        if let Some(open) = self.nesting.innermost()
            && open.first_alternative.is_some()
        {
            self.first_alternative = open.first_alternative;
        }
        self.recent = [Some(word), self.recent[0]];
        Some(word)
    }
}

impl Iterator for Layout<'_> {
    type Item = (u32, Token, u32);

    // This function and those it calls are inlined, so that the token stays in CPU registers.
    fn next(&mut self) -> Option<Self::Item> {
        let word = self.next_word()?;
        let token = if self.is_too_deep() {
            Token::Invalid
        } else {
            word.token
        };
        Some((word.span.start, token, word.span.end))
    }
}
