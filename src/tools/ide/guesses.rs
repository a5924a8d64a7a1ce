//! Guesses the names in text that the compiler has skipped, such as a half-written definition.
//! There is no syntax tree for that text, so the guess uses the tokens around each name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::symbol::SymbolTable;
use crate::check::lower::{NameKind, NameObserver};
use crate::syntax::Word;
use crate::syntax::ast::Item;
use crate::syntax::source::Span;
use crate::syntax::token::Token;

/// Adds a symbol or a use for each name among `words` that is not yet in `table`.
pub fn guess_unread(table: &mut SymbolTable, items: &[Item], words: &[Word]) {
    let declared = table.symbols.values().filter_map(|symbol| symbol.span);
    let read: FxHashSet<Span> = declared
        .chain(table.uses.iter().map(|own| own.span))
        .collect();
    let mut others = Vec::new();
    for item in items {
        let words = within(words, item.span);
        for (index, word) in words.iter().enumerate() {
            if words[0].token == Token::Data && table.sources.text(word.span) == "deriving" {
                break;
            }
            if !matches!(word.token, Token::Name | Token::Constructor) || read.contains(&word.span)
            {
                continue;
            }
            match seems_global(words, index) {
                Some(kind) => table.declare_global(word.span, kind),
                None => others.push((*word, seeming_kind(words, index), item.span)),
            }
        }
    }
    if !others.is_empty() {
        guess_locals(table, others);
    }
}

/// Resolves each name, given with its likely kind and the span of its top-level item. An undeclared
/// variable becomes a local of that item.
fn guess_locals(table: &mut SymbolTable, words: Vec<(Word, NameKind, Span)>) {
    let sources = table.sources;
    let mut namesakes: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (id, symbol) in &table.symbols {
        namesakes
            .entry((symbol.kind.namespace(), symbol.name.clone()))
            .or_default()
            .push(id);
    }
    for (word, kind, item) in words {
        let key = (kind.namespace(), sources.text(word.span).into());
        let namesakes = namesakes.entry(key).or_default();
        let mut symbols = namesakes.iter().rev().map(|&id| &table.symbols[id]);
        match symbols.find(|symbol| symbol.reach.contains(word.span.start)) {
            Some(symbol) => table.used(word.span, kind.namespace(), symbol.span),
            None if word.token == Token::Name && kind != NameKind::Dynamic => {
                namesakes.push(table.add_local(word.span, kind, item))
            }
            None => {}
        }
    }
}

fn within(words: &[Word], span: Span) -> &[Word] {
    let first = words.partition_point(|word| word.span.start < span.start);
    let after = words.partition_point(|word| word.span.start < span.end);
    &words[first..after]
}

/// The kind of global that the token at `index` seems to define: `T` in `data T` is a type.
fn seems_global(words: &[Word], index: usize) -> Option<NameKind> {
    let before = words[..index].last().map(|word| word.token);
    match (words[0].token, before, words[index].token) {
        (Token::Data, Some(Token::Data), Token::Constructor) => Some(NameKind::Type),
        (Token::Data, Some(Token::Equals | Token::Bar), Token::Constructor) => {
            Some(NameKind::Constructor)
        }
        (Token::Ref, Some(Token::Ref), Token::Name) => Some(NameKind::Reference),
        (_, Some(Token::Elet), Token::Name) => Some(NameKind::Dynamic),
        (_, None, Token::Name) => {
            let mut rest_of_line = words[1..].iter().take_while(|word| !word.starts_line);
            match rest_of_line.position(|word| word.token == Token::Equals)? {
                0 => Some(NameKind::Value),
                _ => Some(NameKind::Function),
            }
        }
        _ => None,
    }
}

/// The likely kind of a name that defines no global: `l` in `goto l` is a label.
fn seeming_kind(words: &[Word], index: usize) -> NameKind {
    let before = words[..index].last().map(|word| word.token);
    let after = words.get(index + 1).map(|word| word.token);
    match (before, after) {
        _ if words[0].token == Token::Data => NameKind::TypeVariable,
        (Some(Token::Goto), _) => NameKind::Label,
        (Some(Token::Begin | Token::Semicolon), Some(Token::Colon)) => NameKind::Label,
        (Some(Token::Evar), _) => NameKind::Dynamic,
        _ => NameKind::Value,
    }
}
