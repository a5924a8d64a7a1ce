//! The questions that an editor asks about a program, apart from any protocol such as LSP.
//!
//! A place is a byte offset in [`Document::sources`], and `positions` turns it into a line and a
//! column. Every question has an answer even if some definitions have errors.

mod completion;
mod guesses;
mod highlight;
mod hover;
mod index;
mod outline;
mod positions;
mod rename;
mod signatures;
mod symbol;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;

pub use highlight::Style;
use index::Index;
use line_index::LineIndex;
pub use outline::Heading;
pub use positions::{Position, Unit, offset_in};
use rustc_hash::FxHashMap;
use symbol::SymbolTable;

use crate::check::LanguageOptions;
use crate::core::BinderId;
use crate::messages::Analysis;
use crate::pipeline;
use crate::syntax::source::{Role, Sources, Span};
use crate::syntax::{Parsed, parse};
use crate::tools::format::formatted;

/// One version of one file.
pub struct Document {
    pub sources: Sources,
    pub parsed: Parsed,
    pub analysis: Analysis,
    /// Where the file is in `sources`.
    pub span: Span,
    options: LanguageOptions,
    has_byte_order_mark: bool,
    index: Index,
    // These are made at the first question that needs them.
    lines: OnceCell<LineIndex>,
    binders: OnceCell<FxHashMap<Span, BinderId>>,
}

impl Document {
    /// `text` must be within `limits::SOURCE_BYTES`.
    pub fn new(name: &str, text: &str, options: &LanguageOptions) -> Self {
        let mut sources = Sources::default();
        let span = sources.add(name, text, Role::File);
        let parsed = parse(&sources);
        let mut symbols = SymbolTable::new(&sources, span);
        Self {
            analysis: pipeline::examine(&sources, &parsed, options, &mut symbols),
            index: Index::new(symbols, &parsed.tree, span),
            parsed,
            sources,
            span,
            options: options.clone(),
            has_byte_order_mark: text.starts_with('\u{feff}'),
            lines: OnceCell::new(),
            binders: OnceCell::new(),
        }
    }

    /// The text, with `\n` for each line end and no byte-order mark.
    pub fn text(&self) -> &str {
        self.sources.text(self.span)
    }

    /// The text in the standard layout, unless it has a syntax error.
    pub fn formatted(&self) -> Option<String> {
        formatted(&self.sources, &self.parsed).ok()
    }

    /// Where the name at `offset` is defined, if that is in this file.
    pub fn definition(&self, offset: u32) -> Option<Span> {
        let index = &self.index;
        index.symbols[index.mention_at(offset)?.symbol].own_span(&self.sources)
    }

    /// Every mention of the name at `offset`, including its definition, in source order.
    pub fn references(&self, offset: u32) -> Vec<Span> {
        let index = &self.index;
        let Some(here) = index.mention_at(offset) else {
            return Vec::new();
        };
        let mentions = index.mentions.iter();
        mentions
            .filter(|mention| mention.symbol == here.symbol)
            .map(|mention| mention.span)
            .collect()
    }

    fn error_count(&self) -> usize {
        let diagnostics = self.analysis.diagnostics.iter();
        diagnostics.filter(|own| own.is_error()).count()
    }
}
