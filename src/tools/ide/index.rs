//! Ties each name in a file to the symbol that it stands for.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::binding::{Bindings, Use};
use super::symbol::{Namespace, Symbol, SymbolId};
use crate::syntax::ast::{Comment, Tree};
use crate::syntax::source::{Sources, Span};
use crate::syntax::{Word, words};

pub struct Index {
    pub symbols: PrimaryMap<SymbolId, Symbol>,
    /// In the order of the source, with the definitions. An unknown name is not among them.
    pub mentions: Vec<Mention>,
    pub words: Vec<Word>,
    /// The library's, and then the file's.
    pub comments: Vec<Comment>,
    /// Where each top-level item is.
    pub items: Vec<Span>,
}

#[derive(Clone, Copy)]
pub struct Mention {
    pub span: Span,
    pub symbol: SymbolId,
}

impl Index {
    pub fn new(sources: &Sources, tree: &Tree, file: Span) -> Self {
        let (words, comments) = words(sources, file);
        let Bindings { symbols, uses, .. } = Bindings::of(sources, tree, &words, file);
        let mut mentions = resolve(sources, &symbols, uses);
        for (symbol, own) in &symbols {
            mentions.extend(own.own_span(sources).map(|span| Mention { span, symbol }));
        }
        mentions.sort_by_key(|mention| mention.span);
        Self {
            symbols,
            mentions,
            words,
            comments: [crate::syntax::library().comments.clone(), comments].concat(),
            items: tree.items.iter().map(|item| item.span).collect(),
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

    /// The words that start before `offset`.
    pub fn words_before(&self, offset: u32) -> &[Word] {
        &self.words[..self.words.partition_point(|word| word.span.start < offset)]
    }
}

/// Of the symbols that reach a use, the one whose reach starts last hides the others.
fn resolve(
    sources: &Sources,
    symbols: &PrimaryMap<SymbolId, Symbol>,
    mut uses: Vec<Use>,
) -> Vec<Mention> {
    uses.sort_by_key(|own| own.span);
    let mut waiting: Vec<(SymbolId, &Symbol)> = symbols.iter().collect();
    waiting.sort_by_key(|(_, symbol)| symbol.reach.start);
    let mut waiting = waiting.into_iter().peekable();
    let mut started: FxHashMap<(Namespace, &str), Vec<SymbolId>> = FxHashMap::default();
    let mut mentions = Vec::new();
    for Use { span, namespace } in uses {
        while let Some((id, symbol)) = waiting.next_if(|(_, own)| own.reach.start <= span.start) {
            let key = (symbol.kind.namespace(), symbol.name.as_str());
            started.entry(key).or_default().push(id);
        }
        let namesakes = started.entry((namespace, sources.text(span))).or_default();
        while let Some(&symbol) = namesakes.last() {
            if span.start < symbols[symbol].reach.end {
                mentions.push(Mention { span, symbol });
                break;
            }
            namesakes.pop();
        }
    }
    mentions
}
