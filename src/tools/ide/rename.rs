//! Renaming, which is refused unless the program means the same afterwards.

use super::Document;
use super::symbol::SymbolId;
use crate::messages::{Diagnostic, Refusal};
use crate::syntax::source::{Role, Sources, Span};
use crate::syntax::token::Token;
use crate::syntax::words;
use crate::tools::format::is_same_shape;

impl Document {
    /// The name at `offset`, if the program itself defines it.
    pub fn renamable(&self, offset: u32) -> Result<Span, Diagnostic> {
        let mention = self.index.mention_at(offset).ok_or(Refusal::NoName)?;
        let symbol = &self.index.symbols[mention.symbol];
        if symbol.own_span(&self.sources).is_none() {
            let name = symbol.name.to_string();
            return Err(Refusal::NotOwn { name }.into());
        }
        Ok(mention.span)
    }

    /// The places to write `new` at, to rename the name at `offset`.
    pub fn rename(&self, offset: u32, new: &str) -> Result<Vec<Span>, Diagnostic> {
        let old = self.sources.text(self.renamable(offset)?);
        let name = new.to_owned();
        let token = only_token(new);
        if !matches!(token, Some(Token::Name | Token::Constructor)) {
            return Err(Refusal::NotAName { name }.into());
        }
        let was_capitalised = only_token(old) == Some(Token::Constructor);
        let is_capitalised = token == Some(Token::Constructor);
        if is_capitalised != was_capitalised {
            return Err(Refusal::WrongCase { name }.into());
        }
        let places = self.references(offset);
        let renamed = Document::new("", &self.replaced(&places, new), &self.options);
        // A longer or shorter name can move an alternative out of its column.
        let keeps_shape = is_same_shape(&self.parsed.tree, &renamed.parsed.tree);
        let means_the_same = keeps_shape
            && renamed.meanings().eq(self.meanings())
            && renamed.has_main() == self.has_main()
            && renamed.error_count() <= self.error_count();
        if !means_the_same {
            return Err(Refusal::ChangesMeaning { name }.into());
        }
        Ok(places)
    }

    fn replaced(&self, places: &[Span], new: &str) -> String {
        let mut text = String::new();
        let mut copied = self.span.start;
        for place in places {
            text += self.sources.text(Span::new(copied, place.start));
            text += new;
            copied = place.end;
        }
        text + self.sources.text(Span::new(copied, self.span.end))
    }

    /// What each name stands for. The numbering of symbols does not depend on their spelling.
    fn meanings(&self) -> impl Iterator<Item = SymbolId> {
        self.index.mentions.iter().map(|mention| mention.symbol)
    }

    fn has_main(&self) -> bool {
        let checked = self.analysis.checked.as_ref();
        checked.is_some_and(|checked| checked.program.main.is_some())
    }
}

/// The kind of token that `text` is, if it is exactly one token.
fn only_token(text: &str) -> Option<Token> {
    let mut sources = Sources::default();
    let span = sources.add("", text, Role::File);
    let (words, _) = words(&sources, span);
    let word = words.first()?;
    (sources.text(word.span) == text).then_some(word.token)
}
