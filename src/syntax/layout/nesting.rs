//! Follows which brackets and keyword forms are open.

use crate::limits;
use crate::syntax::scan::Word;
use crate::syntax::token::Token;

#[derive(Default)]
pub struct Nesting {
    open: Vec<Open>,
    /// The forms that are open-ended, such as a lambda, and not inside anything in `open`.
    trailing: Trailing,
}

/// A form that awaits a word.
#[derive(Clone, Copy)]
pub struct Open {
    pub opener: Word,
    pub awaits: Token,
    /// For a `case`, where its first alternative starts.
    pub first_alternative: Option<u32>,
    /// The nesting depth inside it.
    depth: usize,
    trailing: Trailing,
}

#[derive(Clone, Copy, Default)]
struct Trailing {
    forms: usize,
    minus_signs: usize,
}

impl Open {
    /// Whether it can do without the word that it awaits: an `else`, or one more alternative.
    pub fn may_end(&self) -> bool {
        matches!(self.awaits, Token::Else | Token::Bar)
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

    /// The innermost form that cannot end before the word that it awaits.
    pub fn waiting(&self) -> Option<&Open> {
        self.forms().find(|open| !open.may_end())
    }

    pub fn depth(&self) -> usize {
        self.open.last().map_or(0, |open| open.depth)
            + self.trailing.forms
            + self.trailing.minus_signs
    }

    /// Whether `token` ends the innermost form, which is an `if` without `else` or a `case`.
    pub fn is_ended_by(&self, token: Token) -> bool {
        self.open
            .last()
            .is_some_and(|open| open.may_end() && open.awaits != token && token.is_boundary())
    }

    pub fn end_innermost(&mut self) {
        if let Some(open) = self.open.pop() {
            self.trailing = open.trailing;
        }
    }

    /// Notes what `word` opens or closes. What follows `else`, `in` and the like is not nesting.
    #[inline(always)]
    pub fn track(&mut self, word: Word, follows_expression: bool) {
        use Token::*;
        if let Some(open) = self
            .open
            .last_mut()
            .filter(|open| open.awaits == Arrow && word.token != Bar)
        {
            open.first_alternative.get_or_insert(word.span.start);
        }
        if let Some(open) = self.open.pop_if(|open| open.awaits == word.token) {
            self.trailing = open.trailing;
            match word.token.goes_on_to(open.opener.token) {
                Some(next) => self.push(open.opener, next, open.first_alternative),
                None if word.token == Do => self.trailing.forms += 1,
                None => {}
            }
            return;
        }
        match word.token {
            token if let Some(closer) = token.awaits() => self.push(word, closer, None),
            Backslash => self.trailing.forms += 1,
            Semicolon | Comma => self.trailing = Trailing::default(),
            Minus if !follows_expression => self.trailing.minus_signs += 1,
            token if token.is_operator() => self.trailing.minus_signs = 0,
            _ => {}
        }
    }

    fn push(&mut self, opener: Word, awaits: Token, first_alternative: Option<u32>) {
        if self.open.len() <= limits::NESTING {
            let depth = self.depth() + 1;
            let trailing = std::mem::take(&mut self.trailing);
            self.open.push(Open {
                opener,
                awaits,
                first_alternative,
                depth,
                trailing,
            });
        }
    }
}
