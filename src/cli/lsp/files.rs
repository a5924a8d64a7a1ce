//! The files that the editor has open, and places in them as the protocol writes them.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use lsp_server::ErrorCode;
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Location,
    Position, PublishDiagnosticsParams, Range, TextDocumentContentChangeEvent, TextEdit, Uri,
};
use serde_json::{Value, from_value};

use super::{Answer, diagnostics, fail};
use crate::ide::{self, Document, Unit};
use crate::limits;
use crate::messages::{Audience, Diagnostic};
use crate::source::Span;

pub struct Files {
    pub unit: Unit,
    audience: Audience,
    open: BTreeMap<String, File>,
    /// Those that have changed since their diagnostics were last sent.
    unreported: Vec<Uri>,
}

struct File {
    /// Just as the editor has it.
    text: String,
    version: i32,
    /// Made when it is first needed, so a run of edits is analysed once.
    document: OnceCell<Document>,
}

/// An analysed file, with all that it takes to tell the editor about it.
pub struct View<'a> {
    pub uri: Uri,
    pub text: &'a str,
    pub document: &'a Document,
    pub unit: Unit,
    pub audience: Audience,
}

impl Files {
    pub fn new(audience: Audience) -> Self {
        Self {
            unit: Unit::Utf16,
            audience,
            open: BTreeMap::new(),
            unreported: Vec::new(),
        }
    }

    /// Follows a notification. The protocol has a server pass over those that it does not know.
    pub fn update(&mut self, method: &str, params: Value) -> Answer<()> {
        let uri = match method {
            "textDocument/didOpen" => self.open(from_value(params)?),
            "textDocument/didChange" => self.change(from_value(params)?)?,
            "textDocument/didClose" => self.close(from_value(params)?),
            _ => return Ok(()),
        };
        if !self.unreported.contains(&uri) {
            self.unreported.push(uri);
        }
        Ok(())
    }

    fn open(&mut self, params: DidOpenTextDocumentParams) -> Uri {
        let item = params.text_document;
        let file = File {
            text: item.text,
            version: item.version,
            document: OnceCell::new(),
        };
        self.open.insert(item.uri.to_string(), file);
        item.uri
    }

    fn change(&mut self, params: DidChangeTextDocumentParams) -> Answer<Uri> {
        let uri = params.text_document.uri;
        let Some(file) = self.open.get_mut(uri.as_str()) else {
            return not_open(&uri);
        };
        for change in params.content_changes {
            file.apply(change, self.unit);
        }
        file.version = params.text_document.version;
        file.document.take();
        Ok(uri)
    }

    fn close(&mut self, params: DidCloseTextDocumentParams) -> Uri {
        self.open.remove(params.text_document.uri.as_str());
        params.text_document.uri
    }

    pub fn view(&self, uri: Uri) -> Answer<View<'_>> {
        let Some(file) = self.open.get(uri.as_str()) else {
            return not_open(&uri);
        };
        if file.text.len() > limits::SOURCE_BYTES {
            let fault = Diagnostic::from(limits::SourceTooLarge);
            return fail(ErrorCode::RequestFailed, fault.message(self.audience));
        }
        let analyse = || Document::new(uri.as_str(), &file.text, &Default::default());
        Ok(View {
            document: file.document.get_or_init(analyse),
            uri,
            text: &file.text,
            unit: self.unit,
            audience: self.audience,
        })
    }

    /// The diagnostics of each file that has changed. One that was closed has none.
    pub fn take_reports(&mut self) -> Vec<PublishDiagnosticsParams> {
        let mut reports = Vec::new();
        for uri in std::mem::take(&mut self.unreported) {
            let version = self.open.get(uri.as_str()).map(|file| file.version);
            let diagnostics = match self.view(uri.clone()) {
                Ok(view) => diagnostics::all(&view),
                Err(_) if version.is_none() => Vec::new(),
                Err(failure) => {
                    vec![lsp_types::Diagnostic::new_simple(
                        Range::default(),
                        failure.reason,
                    )]
                }
            };
            reports.push(PublishDiagnosticsParams::new(uri, diagnostics, version));
        }
        reports
    }
}

fn not_open<T>(uri: &Uri) -> Answer<T> {
    let reason = format!("{} is not open", uri.as_str());
    fail(ErrorCode::InvalidParams, reason)
}

impl File {
    fn apply(&mut self, change: TextDocumentContentChangeEvent, unit: Unit) {
        let Some(range) = change.range else {
            self.text = change.text;
            return;
        };
        let start = ide::offset_in(&self.text, plain(range.start), unit);
        let end = ide::offset_in(&self.text, plain(range.end), unit);
        self.text
            .replace_range(start.min(end)..start.max(end), &change.text);
    }
}

fn plain(position: Position) -> ide::Position {
    ide::Position {
        line: position.line,
        column: position.character,
    }
}

impl View<'_> {
    pub fn offset(&self, position: Position) -> u32 {
        self.document.offset(plain(position), self.unit)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }

    pub fn edit(&self, span: Span, text: &str) -> TextEdit {
        TextEdit::new(self.range(span), text.to_owned())
    }

    pub fn workspace_edit(&self, edits: Vec<TextEdit>) -> lsp_types::WorkspaceEdit {
        lsp_types::WorkspaceEdit::new([(self.uri.clone(), edits)].into())
    }

    fn position(&self, offset: u32) -> Position {
        let position = self.document.position(offset, self.unit);
        Position::new(position.line, position.column)
    }
}
