//! Soft keywords: `case`, `of`, `data` and `for` are keywords unless the program binds them.

use super::scan::{Scanner, Word};
use super::token::{SOFT_KEYWORDS, Token};
use crate::syntax::source::{Sources, Span};

/// The soft keywords that a program binds as ordinary names, as `f data = 1` does.
#[derive(Clone, Default)]
pub struct TakenWords {
    /// Each keyword, with the span of its first binder.
    taken: Vec<(Token, Span)>,
}

impl TakenWords {
    /// Finds the soft keywords that name a definition, a parameter, a label or an `elet` variable.
    pub fn of(sources: &Sources) -> Self {
        let mut found = Self::default();
        for part in sources.parts() {
            let text = sources.text(part.span);
            if SOFT_KEYWORDS.iter().any(|(word, _)| text.contains(word)) {
                found.scan(sources, part.span);
            }
        }
        found
    }

    /// The place that binds a soft keyword, if any does.
    pub fn binder_of(&self, keyword: Token) -> Option<Span> {
        self.taken
            .iter()
            .find(|(own, _)| *own == keyword)
            .map(|&(_, span)| span)
    }

    /// The token for `name`: a soft keyword that the program has not bound, or else `Token::Name`.
    pub fn token_for(&self, name: &str) -> Token {
        soft_keyword(name)
            .filter(|&keyword| self.binder_of(keyword).is_none())
            .unwrap_or(Token::Name)
    }

    fn scan(&mut self, sources: &Sources, span: Span) {
        use Token::*;
        // The latest sequence of tokens that could be parameters, and the token before it.
        let mut run: Vec<Word> = Vec::new();
        let mut before = None;
        let mut words = Scanner::new(sources, span).peekable();
        while let Some(word) = words.next() {
            let is_unit =
                word.token == OpenParen && words.next_if(|next| next.token == CloseParen).is_some();
            if is_unit || matches!(word.token, Name | Underscore) {
                if matches!(before, Some(Evar | Goto)) && run.is_empty() {
                    self.take(sources, &[word]);
                }
                run.push(word);
                continue;
            }
            let last_line = run.iter().rposition(|word| word.starts_line).unwrap_or(0);
            let bound = match (before, word.token) {
                (Some(Let | Val | Elet | Ref | Semicolon), Equals) | (Some(Backslash), Arrow) => {
                    &run[..]
                }
                (_, Equals) => &run[last_line..],
                (Some(Begin | Semicolon), Colon) | (Some(Catch), Arrow) if run.len() == 1 => {
                    &run[..]
                }
                _ => &[],
            };
            self.take(sources, bound);
            run.clear();
            before = Some(word.token);
        }
    }

    fn take(&mut self, sources: &Sources, names: &[Word]) {
        for name in names {
            if let Some(keyword) = soft_keyword(sources.text(name.span))
                && self.binder_of(keyword).is_none()
            {
                self.taken.push((keyword, name.span));
            }
        }
    }
}

pub fn soft_keyword(name: &str) -> Option<Token> {
    SOFT_KEYWORDS
        .iter()
        .find(|(word, _)| *word == name)
        .map(|&(_, keyword)| keyword)
}
