//! One analysed file, and the conversion between its byte offsets and LSP's positions.

use lsp_types::{Position, Range, TextEdit};
use serde_json::{Value, json};

use super::client::Client;
use crate::messages::Audience;
use crate::syntax::source::Span;
use crate::tools::ide::{self, Document};

pub type Uri = String;

/// An analysed file, with the editor's capabilities and the language for messages.
pub struct View<'a> {
    pub uri: Uri,
    pub text: &'a str,
    pub document: &'a Document,
    pub client: &'a Client,
    pub audience: Audience,
}

pub fn plain(position: Position) -> ide::Position {
    ide::Position {
        line: position.line,
        column: position.character,
    }
}

impl View<'_> {
    pub fn offset(&self, position: Position) -> u32 {
        self.document.offset(plain(position), self.client.unit)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn location(&self, span: Span) -> Value {
        json!({ "uri": self.uri, "range": self.range(span) })
    }

    pub fn edit(&self, span: Span, text: &str) -> TextEdit {
        TextEdit::new(self.range(span), text.to_owned())
    }

    pub fn workspace_edit(&self, edits: Vec<TextEdit>) -> Value {
        json!({ "changes": { &self.uri: edits } })
    }

    fn position(&self, offset: u32) -> Position {
        let position = self.document.position(offset, self.client.unit);
        Position::new(position.line, position.column)
    }
}
