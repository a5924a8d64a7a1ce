//! Diagnoses lexical errors: text that is not a token of Util.

use super::errors::{Hint, Kind, LookAlike, SyntaxError};
use super::full_width::{mended_line, narrow};
use super::scan::Word;
use super::token::Token;
use crate::syntax::source::{Sources, Span};

pub fn diagnose(sources: &Sources, word: Word) -> SyntaxError {
    let text = sources.text(word.span);
    let first = text.chars().next().unwrap_or(' ');
    let at = Span::new(word.span.start, word.span.start + first.len_utf8() as u32);
    match (word.token, first) {
        (Token::Reserved, _) => Kind::ReservedName.at(word.span),
        (_, '"') => Kind::UnclosedString.at(at),
        (_, '\'') => Kind::UnclosedCharacter.at(at),
        (_, '{') if text.starts_with("{-") => Kind::UnclosedComment.at(at),
        (_, '`') => Kind::Backtick.at(at),
        (_, '\0') => Kind::NulByte.at(at),
        (_, character) => match look_alike(character) {
            Some((sort, ascii)) => Kind::LookAlike {
                character,
                sort,
                ascii,
                line: (narrow(character) != character).then(|| mended_line(sources, at)),
            }
            .at(at),
            None => Kind::StrayCharacter { character }
                .at(at)
                .hint(foreign_habit(character)),
        },
    }
}

fn look_alike(character: char) -> Option<(LookAlike, String)> {
    let (sort, ascii) = match character {
        '！'..='～' | '￥' | '、' => {
            return Some((LookAlike::FullWidth, narrow(character).into()));
        }
        '「' | '」' => (LookAlike::FullWidthQuote, "\""),
        '“' | '”' | '„' | '«' | '»' => (LookAlike::CurlyQuote, "\""),
        '‘' | '’' | '′' | '´' => (LookAlike::CurlyQuote, "'"),
        '−' => (LookAlike::Minus, "-"),
        '‐'..='―' | 'ー' => (LookAlike::Dash, "-"),
        '×' | '∗' => (LookAlike::Times, "*"),
        '÷' => (LookAlike::Division, "/"),
        '→' => (LookAlike::Arrow, "->"),
        '≤' | '≦' => (LookAlike::Mathematical, "<="),
        '≥' | '≧' => (LookAlike::Mathematical, ">="),
        '≠' => (LookAlike::Mathematical, "/="),
        _ => return None,
    };
    Some((sort, ascii.to_owned()))
}

/// A hint for a character that has a meaning in other languages, such as `!` for `not`.
fn foreign_habit(character: char) -> Option<Hint> {
    Some(match character {
        '{' | '}' => Hint::Braces,
        '!' => Hint::Negation,
        '&' => Hint::Ampersand,
        '#' => Hint::LineComment,
        '@' => Hint::AsPattern,
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => Hint::Invisible,
        _ => return None,
    })
}
