//! Semantic tokens: the highlighting of each token, encoded in LSP's numbers.

use lsp_types::{Position, SemanticToken, SemanticTokenModifier, SemanticTokenType as Type};
use lsp_types::{SemanticTokens, SemanticTokensLegend};

use super::view::View;
use crate::check::lower::NameKind;
use crate::syntax::source::Span;
use crate::tools::ide::Style;

const LABEL: Type = Type::new("label");

const TYPES: [Type; 12] = [
    Type::KEYWORD,
    Type::COMMENT,
    Type::STRING,
    Type::NUMBER,
    Type::OPERATOR,
    Type::FUNCTION,
    Type::VARIABLE,
    Type::PARAMETER,
    Type::ENUM_MEMBER,
    Type::TYPE,
    Type::TYPE_PARAMETER,
    LABEL,
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.to_vec(),
        token_modifiers: vec![
            SemanticTokenModifier::DECLARATION,
            SemanticTokenModifier::DEFAULT_LIBRARY,
        ],
    }
}

/// Encodes the file's tokens. Each is split at line ends, and placed relative to the one before.
pub fn all(view: &View) -> SemanticTokens {
    let mut tokens = SemanticTokens::default();
    let mut previous = Position::default();
    for (span, style) in view.document.highlights() {
        let mut start = span.start;
        for line in view.document.sources.text(span).split('\n') {
            let end = start + line.len() as u32;
            let range = view.range(Span::new(start, end));
            start = end + 1;
            if line.is_empty() {
                continue;
            }
            if range.start.line > previous.line {
                previous.character = 0;
            }
            tokens.data.push(SemanticToken {
                delta_line: range.start.line - previous.line,
                delta_start: range.start.character - previous.character,
                length: range.end.character - range.start.character,
                token_type: type_number(style),
                token_modifiers_bitset: modifiers(style),
            });
            previous = range.start;
        }
    }
    tokens
}

fn type_number(style: Style) -> u32 {
    let wanted = match style {
        Style::Keyword => Type::KEYWORD,
        Style::Comment => Type::COMMENT,
        Style::Quoted => Type::STRING,
        Style::Number => Type::NUMBER,
        Style::Operator => Type::OPERATOR,
        Style::Name { kind, .. } => match kind {
            NameKind::Builtin(builtin) if builtin.arity() == 0 => Type::VARIABLE,
            NameKind::Function | NameKind::Builtin(_) => Type::FUNCTION,
            NameKind::Value | NameKind::Reference | NameKind::Dynamic => Type::VARIABLE,
            NameKind::Parameter => Type::PARAMETER,
            NameKind::Constructor => Type::ENUM_MEMBER,
            NameKind::Type | NameKind::Monad => Type::TYPE,
            NameKind::TypeVariable => Type::TYPE_PARAMETER,
            NameKind::Label => LABEL,
        },
    };
    TYPES.iter().take_while(|&own| *own != wanted).count() as u32
}

/// One bit for each modifier of the legend.
fn modifiers(style: Style) -> u32 {
    match style {
        Style::Name {
            is_definition,
            is_standard,
            ..
        } => u32::from(is_definition) | u32::from(is_standard) << 1,
        _ => 0,
    }
}
