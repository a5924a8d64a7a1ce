//! The editor's capabilities, from its `initialize` request. One that is not listed counts as absent.

use serde_json::{Value, json};

use super::markup::Format;
use crate::tools::ide::Unit;

pub struct Client {
    /// The name of the position encoding, such as `utf-16`. Columns are counted in its `unit`.
    pub encoding: &'static str,
    pub unit: Unit,
    pub hover_format: Format,
    pub completion_format: Format,
    pub completion_kinds: Kinds,
    pub symbol_kinds: Kinds,
    /// Whether a symbol may have children. If not, all come in one list.
    pub nests_symbols: bool,
    /// Whether a code action may carry its edit. If not, it could only name a command.
    pub applies_actions: bool,
    pub prepares_renames: bool,
    pub shows_related_places: bool,
}

/// The numbers of the kinds of completion or of symbol that the editor knows.
pub struct Kinds(Vec<Value>);

impl Client {
    pub fn new(capabilities: &Value) -> Self {
        let mut offered = names(&capabilities["general"]["positionEncodings"]);
        let known = offered.find_map(|name| match name {
            "utf-8" => Some(("utf-8", Unit::Utf8)),
            "utf-16" => Some(("utf-16", Unit::Utf16)),
            "utf-32" => Some(("utf-32", Unit::Utf32)),
            _ => None,
        });
        let (encoding, unit) = known.unwrap_or(("utf-16", Unit::Utf16));
        let document = &capabilities["textDocument"];
        let completion = &document["completion"];
        let symbols = &document["documentSymbol"];
        Self {
            encoding,
            unit,
            hover_format: preferred(&document["hover"]["contentFormat"]),
            completion_format: preferred(&completion["completionItem"]["documentationFormat"]),
            completion_kinds: Kinds::new(&completion["completionItemKind"]),
            symbol_kinds: Kinds::new(&symbols["symbolKind"]),
            nests_symbols: symbols["hierarchicalDocumentSymbolSupport"] == true,
            applies_actions: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            prepares_renames: document["rename"]["prepareSupport"] == true,
            shows_related_places: document["publishDiagnostics"]["relatedInformation"] == true,
        }
    }
}

impl Kinds {
    /// An editor that lists no kinds knows those of LSP's first version, which are 1 to 18.
    fn new(capability: &Value) -> Self {
        let listed = capability["valueSet"].as_array().cloned();
        Self(listed.unwrap_or_else(|| (1..=18).map(|kind| json!(kind)).collect()))
    }

    pub fn has(&self, kind: Value) -> bool {
        self.0.contains(&kind)
    }
}

fn names(list: &Value) -> impl Iterator<Item = &str> {
    let items = list.as_array().into_iter().flatten();
    items.filter_map(Value::as_str)
}

fn preferred(formats: &Value) -> Format {
    let known = names(formats).find_map(|name| match name {
        "markdown" => Some(Format::Markdown),
        "plaintext" => Some(Format::Plain),
        _ => None,
    });
    known.unwrap_or(Format::Plain)
}
