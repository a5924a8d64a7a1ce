//! Hover: the type of the name under the cursor, with its definition's comment and Haskell.

use super::Document;
use super::symbol::Symbol;
use crate::check::lower::CommentReader;
use crate::check::lower::NameKind;
use crate::core::CommentLine;
use crate::core::display::builtin_signature;
use crate::layers::builtin::Builtin;
use crate::syntax::source::Span;
use crate::syntax::token::Token;
use crate::tools::explain::translation;

#[derive(Debug)]
pub struct Hover {
    /// The name or operator under the cursor.
    pub span: Span,
    /// `name :: type`. A type has its declaration, a label `name:`, and a name of unknown type only itself.
    pub signature: String,
    pub comment: Option<String>,
    /// Only for a top-level definition, in a program without errors.
    pub haskell: Option<String>,
}

impl Document {
    pub fn hover(&self, offset: u32) -> Option<Hover> {
        self.hover_on_operator(offset)
            .or_else(|| self.hover_on_name(offset))
    }

    fn hover_on_operator(&self, offset: u32) -> Option<Hover> {
        let word = self.index.words_before(offset + 1).last()?;
        let ends_label = self
            .index
            .mention_at(word.span.start)
            .is_some_and(|before| self.index.symbols[before.symbol].kind == NameKind::Label);
        if !word.token.is_operator() || word.span.end <= offset || ends_label {
            return None;
        }
        let sign = self.sources.text(word.span);
        Some(Hover {
            span: word.span,
            signature: format!(
                "({sign}) :: {}",
                builtin_signature(Builtin::for_sign(sign)?)
            ),
            comment: None,
            haskell: None,
        })
    }

    fn hover_on_name(&self, offset: u32) -> Option<Hover> {
        let mention = self.index.mention_at(offset)?;
        let symbol = &self.index.symbols[mention.symbol];
        let name = &symbol.name;
        let signature = match (symbol.kind, symbol.item, self.type_of(symbol)) {
            (NameKind::Type, Some(item), _) => self.sources.text(item).to_owned(),
            (NameKind::Monad, Some(item), _) => self.heading_of(item),
            (NameKind::Label, ..) => format!("{name}:"),
            (.., Some(ty)) => format!("{name} :: {ty}"),
            (.., None) => name.to_string(),
        };
        Some(Hover {
            span: mention.span,
            signature,
            comment: self.comment_on(symbol),
            haskell: self.haskell_of(symbol),
        })
    }

    /// The text of a monad's declaration, up to its `begin`.
    fn heading_of(&self, item: Span) -> String {
        let words = self.index.words_before(item.end).iter();
        let mut inside = words.skip_while(|word| word.span.start < item.start);
        let begin = inside.find(|word| word.token == Token::Begin);
        let heading = Span::new(item.start, begin.map_or(item.end, |word| word.span.start));
        self.sources.text(heading).trim_end().to_owned()
    }

    /// The comment right above the symbol's definition, with no blank line between them.
    pub(super) fn comment_on(&self, symbol: &Symbol) -> Option<String> {
        let start = symbol.item?.start;
        let comments = &self.index.comments;
        let first = comments.partition_point(|comment| comment.subject < start);
        let mut paragraph = Vec::new();
        for line in CommentReader::new(&self.sources, &comments[first..]).take(start) {
            match line {
                CommentLine::Text(text) => paragraph.push(text.trim().to_owned()),
                CommentLine::Blank => paragraph.clear(),
            }
        }
        (!paragraph.is_empty()).then(|| paragraph.join("\n"))
    }

    fn haskell_of(&self, symbol: &Symbol) -> Option<String> {
        let checked = self.analysis.checked.as_ref()?;
        let binder = self.binder_at(symbol.own_span(&self.sources)?)?;
        let definition = checked.program.definition_of(binder)?;
        (self.error_count() == 0).then(|| translation(checked, definition))
    }
}
