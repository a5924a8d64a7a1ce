//! The stack of open forms: the brackets and keyword constructs that have begun and not yet ended.

use crate::support::limits;
use crate::syntax::scan::Word;
use crate::syntax::token::Token;

#[derive(Default)]
pub struct Nesting {
    open: Vec<Open>,
    depth: Depth,
    /// How many entries at the bottom of `open` the latest token did not change.
    untouched: usize,
    /// The form that was waiting for the latest token: the `(`, if that token is `)`.
    answered: Option<Open>,
}

/// An open form. After `while x`, the `opener` is `while`, and the form `awaits` a `do`.
#[derive(Clone, Copy)]
pub struct Open {
    pub opener: Word,
    pub awaits: Token,
    /// For a `case`, where its first alternative starts.
    pub first_alternative: Option<u32>,
    outside: Depth,
}

#[derive(Clone, Copy, Default)]
struct Depth {
    /// The depth just inside the innermost open form.
    base: u32,
    /// How many forms without a closing token, such as lambdas, have begun inside that form.
    forms: u32,
    minus_signs: u32,
}

impl Open {
    /// Whether the form may end here, because it awaits only an `else` or another alternative.
    pub fn may_end(&self) -> bool {
        matches!(self.awaits, Token::Else | Token::Bar)
    }

    /// Whether the form is a `let` or the block of a `monad`, where a line may start a definition.
    pub fn holds_definitions(&self) -> bool {
        matches!(
            (self.opener.token, self.awaits),
            (Token::Let, _) | (Token::Monad, Token::End)
        )
    }
}

impl Nesting {
    /// The open forms, innermost first.
    pub fn forms(&self) -> impl Iterator<Item = &Open> {
        self.open.iter().rev()
    }

    pub fn innermost(&self) -> Option<&Open> {
        self.open.last()
    }

    /// The innermost form that must still get the token that it awaits.
    pub fn waiting(&self) -> Option<&Open> {
        self.forms().find(|open| !open.may_end())
    }

    /// The form that [`Self::waiting`] would have returned just before the latest token.
    pub fn enclosing(&self) -> Option<&Open> {
        let untouched = self.open.iter().take(self.untouched).rev();
        self.answered
            .iter()
            .chain(untouched)
            .find(|open| !open.may_end())
    }

    pub fn depth(&self) -> usize {
        (self.depth.base + self.depth.forms + self.depth.minus_signs) as usize
    }

    /// Whether `token` ends the innermost form, which is an `if` without `else` or a `case`.
    pub fn is_ended_by(&self, token: Token) -> bool {
        self.open
            .last()
            .is_some_and(|open| open.may_end() && open.awaits != token && token.is_boundary())
    }

    pub fn end_innermost(&mut self) {
        if let Some(open) = self.open.pop() {
            self.depth = open.outside;
        }
    }

    /// Opens or closes a form for `word`. A chain of `else if` or `val ... in` adds no depth.
    #[inline(always)] // It runs for every token.
    pub fn track(&mut self, word: Word, follows_expression: bool) {
        use Token::*;
        self.untouched = self.open.len();
        self.answered = None;
        if let Some(open) = self.open.last_mut() {
            if open.awaits == Arrow && word.token != Bar {
                open.first_alternative.get_or_insert(word.span.start);
            }
            if open.awaits == word.token {
                return self.answer();
            }
        }
        match word.token {
            Name | Integer => {}
            token if let Some(closer) = token.awaits() => self.push(word, closer, None),
            // Each of these operators nests one more call, as in `f $ g $ x`.
            Backslash | Dollar | Dot | Infix => self.depth.forms += 1,
            Semicolon | Comma => (self.depth.forms, self.depth.minus_signs) = (0, 0),
            Minus if !follows_expression => self.depth.minus_signs += 1,
            token if token.is_operator() => self.depth.minus_signs = 0,
            _ => {}
        }
    }

    /// Closes the innermost form, whose token has come, or moves it on: `then` now awaits `else`.
    fn answer(&mut self) {
        let Some(open) = self.open.pop() else { return };
        self.untouched = self.open.len();
        self.answered = Some(open);
        self.depth = open.outside;
        match open.awaits.goes_on_to(open.opener.token) {
            Some(next) => self.push(open.opener, next, open.first_alternative),
            None if open.awaits == Token::Do => self.depth.forms += 1,
            None => {}
        }
    }

    fn push(&mut self, opener: Word, awaits: Token, first_alternative: Option<u32>) {
        if self.open.len() <= limits::NESTING {
            let inside = Depth {
                base: self.depth() as u32 + 1,
                ..Depth::default()
            };
            self.open.push(Open {
                opener,
                awaits,
                first_alternative,
                outside: std::mem::replace(&mut self.depth, inside),
            });
        }
    }
}
