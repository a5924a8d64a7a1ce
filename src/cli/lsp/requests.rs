//! Puts each request to `ide`, and its answer into the protocol's form.

use lsp_server::ErrorCode;
use lsp_types::{
    CompletionItem, CompletionItemKind, DocumentSymbol, Documentation, Hover, HoverContents,
    Location, MarkupContent, MarkupKind, SymbolKind, TextEdit,
};
use serde_json::{Value, from_value, json};

use super::files::{Files, View};
use super::{Answer, diagnostics, fail, tokens};
use crate::ide::{Heading, Kind};
use crate::messages::Diagnostic;
use crate::pipeline;

pub fn answer(files: &Files, method: &str, params: Value) -> Answer {
    let view = || files.view(from_value(params["textDocument"]["uri"].clone())?);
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
        "textDocument/documentSymbol" => {
            let view = view()?;
            json!(symbols(&view, view.document.outline()))
        }
        "textDocument/formatting" => json!(formatting(&view()?)),
        "textDocument/codeAction" => {
            let range = from_value(params["range"].clone())?;
            json!(diagnostics::quick_fixes(&view()?, range))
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
    let mut paragraphs = vec![format!("```util\n{}\n```", hover.signature)];
    paragraphs.extend(hover.comment);
    paragraphs.extend(hover.haskell.map(|code| format!("```haskell\n{code}\n```")));
    Some(Hover {
        contents: HoverContents::Markup(markdown(paragraphs.join("\n\n"))),
        range: Some(view.range(hover.span)),
    })
}

fn markdown(value: String) -> MarkupContent {
    MarkupContent {
        kind: MarkupKind::Markdown,
        value,
    }
}

fn definition((view, offset): (View, u32)) -> Option<Location> {
    Some(view.location(view.document.definition(offset)?))
}

fn references((view, offset): (View, u32), with_definition: bool) -> Vec<Location> {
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

fn rename((view, offset): (View, u32), name: &str) -> Answer<lsp_types::WorkspaceEdit> {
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
        let kind = match completion.kind {
            None => CompletionItemKind::KEYWORD,
            Some(Kind::Function | Kind::Builtin(_)) => CompletionItemKind::FUNCTION,
            Some(Kind::Constructor) => CompletionItemKind::ENUM_MEMBER,
            Some(Kind::Type) => CompletionItemKind::ENUM,
            Some(Kind::TypeVariable) => CompletionItemKind::TYPE_PARAMETER,
            Some(Kind::Label) => CompletionItemKind::REFERENCE,
            Some(_) => CompletionItemKind::VARIABLE,
        };
        let comment = completion.comment.map(markdown);
        items.push(CompletionItem {
            label: completion.word,
            kind: Some(kind),
            detail: completion.ty,
            documentation: comment.map(Documentation::MarkupContent),
            sort_text: Some(format!("{:07}", items.len())),
            ..CompletionItem::default()
        });
    }
    items
}

fn symbols(view: &View, headings: Vec<Heading>) -> Vec<DocumentSymbol> {
    #[expect(deprecated, reason = "the struct cannot be made without that field")]
    let symbol = |heading: Heading| DocumentSymbol {
        name: heading.name,
        detail: heading.ty,
        kind: match heading.kind {
            Kind::Function => SymbolKind::FUNCTION,
            Kind::Reference => SymbolKind::VARIABLE,
            Kind::Type => SymbolKind::ENUM,
            Kind::Constructor => SymbolKind::ENUM_MEMBER,
            _ => SymbolKind::CONSTANT,
        },
        tags: None,
        deprecated: None,
        range: view.range(heading.whole),
        selection_range: view.range(heading.name_span),
        children: Some(symbols(view, heading.children)),
    };
    headings.into_iter().map(symbol).collect()
}

/// A file with a syntax error is left alone. Its diagnostics say why.
fn formatting(view: &View) -> Option<Vec<TextEdit>> {
    let formatted = pipeline::formatted(&view.document.sources).ok()?;
    if formatted == view.document.text() {
        return Some(Vec::new());
    }
    let line_end = ["\r\n", "\r"]
        .into_iter()
        .find(|end| view.text.contains(end));
    let formatted = formatted.replace('\n', line_end.unwrap_or("\n"));
    Some(vec![view.edit(view.document.span, &formatted)])
}
