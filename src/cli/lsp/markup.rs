//! Code and comments as text for the editor to show, in Markdown or plain.

use lsp_types::{MarkupContent, MarkupKind};

#[derive(Clone, Copy)]
pub enum Format {
    Plain,
    Markdown,
}

impl Format {
    pub fn code(self, language: &str, code: &str) -> String {
        match self {
            Self::Plain => code.to_owned(),
            Self::Markdown => format!("```{language}\n{code}\n```"),
        }
    }

    pub fn comment(self, text: &str) -> String {
        match self {
            Self::Plain => text.to_owned(),
            Self::Markdown => Vec::from_iter(text.lines().map(escaped)).join("\n"),
        }
    }

    pub fn content(self, value: String) -> MarkupContent {
        let kind = match self {
            Self::Plain => MarkupKind::PlainText,
            Self::Markdown => MarkupKind::Markdown,
        };
        MarkupContent { kind, value }
    }
}

/// Escapes a line of a comment for Markdown, so that `a*b*c` keeps its stars. Only `` `code` `` is
/// left as markup, since the comment's author means it as code.
fn escaped(line: &str) -> String {
    let mut text = String::new();
    let mut rest = line;
    while let Some(next) = rest.chars().next() {
        let length = match code_span(rest) {
            Some(length) => length,
            None => {
                let is_inline_markup = "\\`*_[]<>&~|".contains(next);
                let is_block_markup = text.is_empty() && "#-+=".contains(next);
                if is_inline_markup || is_block_markup {
                    text.push('\\');
                }
                next.len_utf8()
            }
        };
        text += &rest[..length];
        rest = &rest[length..];
    }
    text
}

/// The length of the code in backticks that `text` starts with.
fn code_span(text: &str) -> Option<usize> {
    let (code, _) = text.strip_prefix('`')?.split_once('`')?;
    (!code.is_empty()).then_some(code.len() + "``".len())
}
