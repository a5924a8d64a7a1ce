//! Semantic highlighting: classifies each token, so that an editor can colour it.

use super::Document;
use crate::check::lower::NameKind;
use crate::syntax::Word;
use crate::syntax::source::Span;
use crate::syntax::token::Token;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Keyword,
    Comment,
    /// A string or a character.
    Quoted,
    Number,
    Operator,
    Name {
        kind: NameKind,
        is_definition: bool,
        /// Whether the name is built in or comes from the standard library.
        is_standard: bool,
    },
}

impl Document {
    /// The styled spans in source order, without punctuation. A span may cover several lines.
    pub fn highlights(&self) -> Vec<(Span, Style)> {
        let index = &self.index;
        let mut highlights = Vec::new();
        for word in &index.words {
            highlights.extend(self.style_of(word).map(|style| (word.span, style)));
        }
        for comment in &index.comments {
            if !self.sources.is_in_library(comment.span) {
                highlights.push((comment.span, Style::Comment));
            }
        }
        for mention in &index.mentions {
            let symbol = &index.symbols[mention.symbol];
            let style = Style::Name {
                kind: symbol.kind,
                is_definition: symbol.span == Some(mention.span),
                is_standard: symbol.own_span(&self.sources).is_none(),
            };
            highlights.push((mention.span, style));
        }
        highlights.sort_by_key(|&(span, _)| span);
        highlights.dedup_by_key(|&mut (span, _)| span);
        highlights
    }

    fn style_of(&self, word: &Word) -> Option<Style> {
        let is_spelt = self
            .sources
            .text(word.span)
            .starts_with(char::is_alphabetic);
        match word.token {
            Token::Name | Token::Constructor | Token::Invalid => None,
            // The name between the backticks has a style of its own.
            token if token.has_backticks() => None,
            Token::Integer | Token::Float => Some(Style::Number),
            Token::String | Token::Character => Some(Style::Quoted),
            token if token.is_operator() => Some(Style::Operator),
            _ => is_spelt.then_some(Style::Keyword),
        }
    }
}
