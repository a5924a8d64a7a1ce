//! Ties each name in a file to the symbol that it stands for.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::guesses::guess_unread;
use super::symbol::{Symbol, SymbolId, SymbolTable, Use};
use crate::syntax::ast::{Comment, ItemKind, Tree};
use crate::syntax::source::{Sources, Span};
use crate::syntax::token::Token;
use crate::syntax::{self, Word, words};

pub struct Index {
    pub symbols: PrimaryMap<SymbolId, Symbol>,
    /// Every definition and use of a name, in source order. Unknown names are left out.
    pub mentions: Vec<Mention>,
    pub words: Vec<Word>,
    /// The comments of the standard library, and then those of the file.
    pub comments: Vec<Comment>,
}

#[derive(Clone, Copy)]
pub struct Mention {
    pub span: Span,
    pub symbol: SymbolId,
}

impl Index {
    /// `tree` is the parse of `file`, and `table` must have observed the check of that tree.
    pub fn new(mut table: SymbolTable, tree: &Tree, file: Span) -> Self {
        let (mut words, comments) = words(table.sources, file);
        // Only the parser can tell where `monad` is a keyword.
        for item in tree
            .items
            .iter()
            .filter(|item| matches!(item.kind, ItemKind::Monad(_)))
        {
            let first = words.partition_point(|word| word.span.start < item.span.start);
            words[first].token = Token::Monad;
        }
        guess_unread(&mut table, &tree.items, &words);
        let mut index = Self {
            mentions: mentions(&table),
            symbols: table.symbols,
            words,
            comments: [&syntax::library().comments[..], &comments].concat(),
        };
        index.find_items(table.sources, tree);
        index.find_members(tree);
        index
    }

    /// Gives each top-level symbol the span of its definition, with every clause.
    fn find_items(&mut self, sources: &Sources, tree: &Tree) {
        let items = Vec::from_iter(syntax::library().items.iter().chain(&tree.items));
        for whole in self.symbols.values_mut().flat_map(|own| &mut own.item) {
            let around = items.partition_point(|item| item.span.end <= whole.start);
            *whole = items[around].span;
            // A definition starts at a signature right above it, as its comment does.
            if let Some(ItemKind::Signature(above)) =
                around.checked_sub(1).map(|above| &items[above].kind)
                && items[around]
                    .name()
                    .is_some_and(|name| sources.text(name) == sources.text(above.name))
            {
                whole.start = above.name.start;
            }
        }
        for clause in tree
            .items
            .iter()
            .filter(|item| matches!(item.kind, ItemKind::Definition(_)))
        {
            if let Some(name) = self.mention_at(clause.span.start)
                && let Some(whole) = &mut self.symbols[name.symbol].item
            {
                whole.end = whole.end.max(clause.span.end);
            }
        }
    }

    /// Does the same for the definitions in the block of each monad.
    fn find_members(&mut self, tree: &Tree) {
        for item in &tree.items {
            let ItemKind::Monad(monad) = &item.kind else {
                continue;
            };
            for clause in &monad.definitions {
                if let Some(name) = self.mention_at(clause.name.start) {
                    let whole = &mut self.symbols[name.symbol].item;
                    *whole = Some(whole.unwrap_or(clause.name).to(tree.span(clause.body)));
                }
            }
        }
    }

    /// The name that a cursor at `offset` is in, or just after.
    pub fn mention_at(&self, offset: u32) -> Option<Mention> {
        let started = self
            .mentions
            .partition_point(|mention| mention.span.start <= offset);
        let latest = *self.mentions[..started].last()?;
        (offset <= latest.span.end).then_some(latest)
    }

    /// The tokens that start before `offset`.
    pub fn words_before(&self, offset: u32) -> &[Word] {
        &self.words[..self.words.partition_point(|word| word.span.start < offset)]
    }
}

/// Each declaration in the file, and each use that has a symbol.
fn mentions(table: &SymbolTable) -> Vec<Mention> {
    let mut mentions = Vec::new();
    let mut declared_at = FxHashMap::default();
    for (symbol, own) in &table.symbols {
        declared_at.extend(own.span.map(|span| (span, symbol)));
        mentions.extend(
            own.own_span(table.sources)
                .map(|span| Mention { span, symbol }),
        );
    }
    for &Use {
        span,
        namespace,
        declaration,
    } in &table.uses
    {
        let declared = declaration.and_then(|place| declared_at.get(&place).copied());
        // What is left is a builtin, or a name whose definition has an error.
        let symbol = declared.or_else(|| table.global(namespace, span));
        mentions.extend(symbol.map(|symbol| Mention { span, symbol }));
    }
    mentions.sort_by_key(|mention| mention.span);
    // The compiler may read the `mplus` of a monad twice.
    mentions.dedup_by_key(|mention| mention.span);
    mentions
}
