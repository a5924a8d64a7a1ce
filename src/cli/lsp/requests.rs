//! Passes each request to `tools::ide`, and converts the answer to LSP's form.

use lsp_server::ErrorCode;
use lsp_types::{
    CompletionItem, CompletionItemKind, Documentation, Hover, HoverContents, SymbolKind, TextEdit,
};
use serde_json::{Value, from_value, json};

use super::files::{Files, uri_in};
use super::markup::Format;
use super::view::View;
use super::{Answer, diagnostics, fail, tokens};
use crate::check::lower::NameKind;
use crate::messages::Diagnostic;
use crate::tools::ide::Heading;

pub fn answer(files: &Files, method: &str, params: Value) -> Answer {
    let view = || files.view(uri_in(&params)?);
    let cursor = || -> Answer<(View, u32)> {
        let view = view()?;
        let offset = view.offset(from_value(params["position"].clone())?);
        Ok((view, offset))
    };
    Ok(match method {
        "textDocument/hover" => json!(hover(cursor()?)),
        "textDocument/definition" => json!(definition(cursor()?)),
        "textDocument/references" => {
            let with_definition = params["context"]["includeDeclaration"] != false;
            json!(references(cursor()?, with_definition))
        }
        "textDocument/prepareRename" => json!(prepare_rename(cursor()?)?),
        "textDocument/rename" => {
            let name: String = from_value(params["newName"].clone())?;
            json!(rename(cursor()?, &name)?)
        }
        "textDocument/completion" => json!(completions(cursor()?)),
        "textDocument/documentSymbol" => json!(symbols(&view()?)),
        "textDocument/formatting" => json!(formatting(&view()?)),
        "textDocument/codeAction" => {
            let range = from_value(params["range"].clone())?;
            let only = from_value(params["context"]["only"].clone())?;
            json!(diagnostics::quick_fixes(&view()?, range, only))
        }
        "textDocument/semanticTokens/full" => json!(tokens::all(&view()?)),
        _ => {
            return fail(
                ErrorCode::MethodNotFound,
                format!("unknown method {method}"),
            );
        }
    })
}

fn hover((view, offset): (View, u32)) -> Option<Hover> {
    let hover = view.document.hover(offset)?;
    let format = view.client.hover_format;
    let mut paragraphs = vec![format.code("util", &hover.signature)];
    paragraphs.extend(hover.comment.map(|text| format.comment(&text)));
    paragraphs.extend(hover.haskell.map(|code| format.code("haskell", &code)));
    Some(Hover {
        contents: HoverContents::Markup(format.content(paragraphs.join("\n\n"))),
        range: Some(view.range(hover.span)),
    })
}

fn definition((view, offset): (View, u32)) -> Option<Value> {
    Some(view.location(view.document.definition(offset)?))
}

fn references((view, offset): (View, u32), with_definition: bool) -> Vec<Value> {
    let definition = view.document.definition(offset);
    let spans = view.document.references(offset).into_iter();
    spans
        .filter(|&span| with_definition || Some(span) != definition)
        .map(|span| view.location(span))
        .collect()
}

fn prepare_rename((view, offset): (View, u32)) -> Answer<lsp_types::Range> {
    let span = or_refuse(&view, view.document.renamable(offset))?;
    Ok(view.range(span))
}

fn rename((view, offset): (View, u32), name: &str) -> Answer {
    let places = or_refuse(&view, view.document.rename(offset, name))?;
    let edits = places.into_iter().map(|span| view.edit(span, name));
    Ok(view.workspace_edit(edits.collect()))
}

fn or_refuse<T>(view: &View, result: Result<T, Diagnostic>) -> Answer<T> {
    result.or_else(|refusal| fail(ErrorCode::RequestFailed, refusal.message(view.audience)))
}

fn completions((view, offset): (View, u32)) -> Vec<CompletionItem> {
    let mut items = Vec::new();
    for completion in view.document.completions(offset) {
        let format = view.client.completion_format;
        let documentation = completion.comment.map(|text| match format {
            Format::Plain => Documentation::String(text),
            Format::Markdown => Documentation::MarkupContent(format.content(format.comment(&text))),
        });
        items.push(CompletionItem {
            label: completion.word,
            kind: completion_kind(&view, completion.kind),
            detail: completion.ty,
            documentation,
            sort_text: Some(format!("{:07}", items.len())),
            ..CompletionItem::default()
        });
    }
    items
}

/// The icon of a completion: the first suitable `CompletionItemKind` that the editor supports.
fn completion_kind(view: &View, kind: Option<NameKind>) -> Option<CompletionItemKind> {
    use CompletionItemKind as Item;
    let fitting: &[Item] = match kind {
        None => &[Item::KEYWORD],
        Some(NameKind::Function | NameKind::Builtin(_)) => &[Item::FUNCTION],
        Some(NameKind::Constructor) => &[Item::ENUM_MEMBER, Item::CONSTRUCTOR],
        Some(NameKind::Type) => &[Item::ENUM],
        Some(NameKind::TypeVariable) => &[Item::TYPE_PARAMETER, Item::VARIABLE],
        Some(NameKind::Label) => &[Item::REFERENCE],
        Some(_) => &[Item::VARIABLE],
    };
    let is_known = |kind: &Item| view.client.completion_kinds.has(json!(kind));
    fitting.iter().copied().find(is_known)
}

fn symbols(view: &View) -> Vec<Value> {
    let headings = view.document.outline();
    if view.client.nests_symbols {
        return headings
            .iter()
            .map(|own| nested_symbol(view, own))
            .collect();
    }
    let flat_symbol = |heading: &Heading| {
        json!({
            "name": heading.name,
            "kind": symbol_kind(view, heading.kind),
            "location": view.location(heading.whole),
        })
    };
    let mut symbols = Vec::new();
    for heading in &headings {
        symbols.push(flat_symbol(heading));
        for child in &heading.children {
            let mut symbol = flat_symbol(child);
            symbol["containerName"] = json!(heading.name);
            symbols.push(symbol);
        }
    }
    symbols
}

fn nested_symbol(view: &View, heading: &Heading) -> Value {
    let children = heading.children.iter();
    json!({
        "name": heading.name,
        "detail": heading.ty.as_deref().unwrap_or_default(),
        "kind": symbol_kind(view, heading.kind),
        "range": view.range(heading.whole),
        "selectionRange": view.range(heading.name_span),
        "children": Value::from_iter(children.map(|child| nested_symbol(view, child))),
    })
}

fn symbol_kind(view: &View, kind: NameKind) -> SymbolKind {
    let knows_members = view.client.symbol_kinds.has(json!(SymbolKind::ENUM_MEMBER));
    match kind {
        NameKind::Function => SymbolKind::FUNCTION,
        NameKind::Reference => SymbolKind::VARIABLE,
        NameKind::Type => SymbolKind::ENUM,
        NameKind::Monad => SymbolKind::CLASS,
        NameKind::Constructor if knows_members => SymbolKind::ENUM_MEMBER,
        NameKind::Constructor => SymbolKind::CONSTRUCTOR,
        _ => SymbolKind::CONSTANT,
    }
}

/// A file with a syntax error is left alone. Its diagnostics say why.
fn formatting(view: &View) -> Option<Vec<TextEdit>> {
    let formatted = view.document.formatted()?;
    if formatted == view.document.text() {
        return Some(Vec::new());
    }
    let line_end = ["\r\n", "\r"]
        .into_iter()
        .find(|end| view.text.contains(end));
    let formatted = formatted.replace('\n', line_end.unwrap_or("\n"));
    Some(vec![view.edit(view.document.span, &formatted)])
}
