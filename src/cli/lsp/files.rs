//! The files that the editor has open.
//!
//! A URI is only a key here, and goes back as it came. `lsp_types` would refuse one that is not
//! strictly valid, such as that of `100%.util`, so the messages that hold one are plain JSON.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use lsp_server::ErrorCode;
use lsp_types::{Range, TextDocumentContentChangeEvent};
use serde_json::{Value, from_value, json};

use super::client::Client;
use super::view::{Uri, View, plain};
use super::{Answer, diagnostics, fail};
use crate::messages::{Audience, Diagnostic};
use crate::support::limits;
use crate::tools::ide::{self, Document, Unit};

pub struct Files {
    pub client: Client,
    pub audience: Audience,
    open: BTreeMap<Uri, File>,
    /// The files that have changed since their diagnostics were last sent.
    unreported: Vec<Uri>,
}

struct File {
    /// The editor's exact text, with its line ends unchanged.
    text: String,
    version: i32,
    /// The analysis of `text`. It is made lazily, so a series of edits is analysed once.
    document: OnceCell<Document>,
}

impl Files {
    pub fn new(audience: Audience) -> Self {
        Self {
            client: Client::new(&Value::Null),
            audience,
            open: BTreeMap::new(),
            unreported: Vec::new(),
        }
    }

    /// Applies a notification about a file. Any other notification is ignored, as LSP allows.
    pub fn update(&mut self, method: &str, params: Value) -> Answer<()> {
        let follow = match method {
            "textDocument/didOpen" => Self::open,
            "textDocument/didChange" => Self::change,
            "textDocument/didClose" => Self::close,
            _ => return Ok(()),
        };
        let uri = uri_in(&params)?;
        follow(self, &uri, &params)?;
        if !self.unreported.contains(&uri) {
            self.unreported.push(uri);
        }
        Ok(())
    }

    fn open(&mut self, uri: &Uri, params: &Value) -> Answer<()> {
        let file = File {
            text: from_value(params["textDocument"]["text"].clone())?,
            version: version_in(params)?,
            document: OnceCell::new(),
        };
        self.open.insert(uri.clone(), file);
        Ok(())
    }

    fn change(&mut self, uri: &Uri, params: &Value) -> Answer<()> {
        let Some(file) = self.open.get_mut(uri) else {
            return not_open(uri);
        };
        let changes: Vec<_> = from_value(params["contentChanges"].clone())?;
        file.version = version_in(params)?;
        for change in changes {
            file.apply(change, self.client.unit);
        }
        file.document.take();
        Ok(())
    }

    fn close(&mut self, uri: &Uri, _: &Value) -> Answer<()> {
        self.open.remove(uri);
        Ok(())
    }

    pub fn view(&self, uri: Uri) -> Answer<View<'_>> {
        let Some(file) = self.open.get(&uri) else {
            return not_open(&uri);
        };
        if file.text.len() > limits::SOURCE_BYTES {
            let fault = Diagnostic::from(limits::SourceTooLarge);
            return fail(ErrorCode::RequestFailed, fault.message(self.audience));
        }
        let analyse = || Document::new(&uri, &file.text, &Default::default());
        Ok(View {
            document: file.document.get_or_init(analyse),
            uri,
            text: &file.text,
            client: &self.client,
            audience: self.audience,
        })
    }

    /// The diagnostics of each file that has changed. A closed file gets an empty list.
    pub fn take_reports(&mut self) -> Vec<Value> {
        let mut reports = Vec::new();
        for uri in std::mem::take(&mut self.unreported) {
            let version = self.open.get(&uri).map(|file| file.version);
            let diagnostics = match self.view(uri.clone()) {
                Ok(view) => diagnostics::all(&view),
                Err(_) if version.is_none() => Vec::new(),
                Err(failure) => {
                    vec![json!({ "range": Range::default(), "message": failure.reason })]
                }
            };
            let mut report = json!({ "uri": uri, "diagnostics": diagnostics });
            if let Some(version) = version {
                report["version"] = version.into();
            }
            reports.push(report);
        }
        reports
    }
}

pub fn uri_in(params: &Value) -> Answer<Uri> {
    Ok(from_value(params["textDocument"]["uri"].clone())?)
}

fn version_in(params: &Value) -> Answer<i32> {
    Ok(from_value(params["textDocument"]["version"].clone())?)
}

fn not_open<T>(uri: &Uri) -> Answer<T> {
    let reason = format!("{uri} is not open");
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
