//! Completion: the names that are in scope at a place, and the keywords.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::Document;
use super::symbol::Symbol;
use crate::check::lower::{NameKind, Namespace};
use crate::syntax::Word;
use crate::syntax::source::Span;
use crate::syntax::token::{KEYWORDS, SOFT_KEYWORDS, Token};

#[derive(Debug)]
pub struct Completion {
    pub word: String,
    /// `None` for a keyword.
    pub kind: Option<NameKind>,
    pub ty: Option<String>,
    pub comment: Option<String>,
}

impl Document {
    /// The innermost names come first. The editor picks those that fit what has been typed.
    pub fn completions(&self, offset: u32) -> Vec<Completion> {
        if self.is_in_prose(offset) {
            return Vec::new();
        }
        let mut before = self.index.words_before(offset);
        let mut start = offset;
        if let [rest @ .., last] = before
            && last.span.contains(offset)
            && self
                .sources
                .text(last.span)
                .starts_with(char::is_alphabetic)
        {
            before = rest;
            start = last.span.start;
        }
        // A definition's locals stay in scope in the blank after it, until a new one starts.
        let starts_item = self.sources.line_at(start).start == start;
        let place = match before.last() {
            Some(last) if start == offset && !starts_item => last.span.end,
            _ => start,
        };
        let namespace = self.namespace_after(before, place);

        let is_known = |symbol: &&Symbol| {
            let is_being_typed = symbol.span.is_some_and(|span| span.start == start);
            symbol.kind.namespace() == namespace && symbol.reach.contains(place) && !is_being_typed
        };
        let symbols = self.index.symbols.values();
        let mut known: Vec<&Symbol> = symbols.rev().filter(is_known).collect();
        known.sort_by_key(|symbol| Reverse(symbol.reach.start));
        let mut offered = FxHashSet::default();
        let mut completions = Vec::new();
        for symbol in known {
            if offered.insert(symbol.name.as_str()) {
                completions.push(Completion {
                    word: symbol.name.to_string(),
                    kind: Some(symbol.kind),
                    ty: self.type_of(symbol),
                    comment: self.comment_on(symbol),
                });
            }
        }
        if namespace == Namespace::Values {
            let keywords = keywords().filter(|word| !offered.contains(word));
            completions.extend(keywords.map(|word| Completion {
                word: word.to_owned(),
                kind: None,
                ty: None,
                comment: None,
            }));
        }
        completions
    }

    fn namespace_after(&self, before: &[Word], place: u32) -> Namespace {
        let index = &self.index;
        let mut items = self.parsed.tree.items.iter().map(|item| item.span);
        let item = items.find(|item| item.contains(place));
        let opener = item.and_then(|item| index.words_before(item.start + 1).last());
        match before.last().map(|word| word.token) {
            Some(Token::Goto) => Namespace::Labels,
            Some(Token::Evar | Token::Elet) => Namespace::Dynamics,
            _ if opener.is_some_and(|word| word.token == Token::Data) => Namespace::Types,
            _ => Namespace::Values,
        }
    }

    /// Whether `offset` is in a comment or between quotes.
    fn is_in_prose(&self, offset: u32) -> bool {
        let index = &self.index;
        let is_inside = |span: Span| span.start < offset && offset < span.end;
        let in_comment = index.comments.iter().any(|comment| {
            let is_line = self.sources.text(comment.span).starts_with("--");
            is_inside(comment.span) || (is_line && offset == comment.span.end)
        });
        let in_quotes = match index.words_before(offset).last() {
            Some(word) if word.token == Token::Invalid => word.span.contains(offset),
            Some(word) if word.token.is_literal() => is_inside(word.span),
            _ => false,
        };
        in_comment || in_quotes
    }
}

fn keywords() -> impl Iterator<Item = &'static str> {
    let soft = SOFT_KEYWORDS.map(|(word, _)| word);
    let words = KEYWORDS.iter().copied().chain(soft);
    words.chain(["True", "False"])
}
