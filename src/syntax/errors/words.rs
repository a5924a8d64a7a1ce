//! The wording of errors in single words and literals.

use crate::diagnostic::{Diagnostic, quote};
use crate::source::{Sources, Span};
use crate::syntax::scan::Word;
use crate::syntax::token::{KEYWORDS, Token};

/// Explains text that is no word of Util.
pub fn bad_word(sources: &Sources, word: Word) -> Diagnostic {
    let text = sources.text(word.span);
    let first = text.chars().next().unwrap_or(' ');
    let at = Span::new(word.span.start, word.span.start + first.len_utf8() as u32);
    let error = |message: &str, help: &str| Diagnostic::error(message).at(at, "").help(help);
    match (word.token, first) {
        (Token::Reserved, _) => Diagnostic::error("names that start with `_` are reserved for the compiler")
            .at(word.span, "")
            .help("remove the `_`, or write `_` alone for a parameter that is not used"),
        (Token::Capitalised, _) => {
            let lower: String = first.to_lowercase().chain(text.chars().skip(1)).collect();
            let help = match text.to_lowercase() {
                keyword if KEYWORDS.contains(&keyword.as_str()) => {
                    format!("the keyword is written `{keyword}`; a name must be some other word")
                }
                _ if ["Just", "Nothing", "Left", "Right"].contains(&text) => {
                    "the dialect wraps the answer by itself; to fail, use `throw`".to_owned()
                }
                _ => format!("write {}; only `True` and `False` are capitalised", quote(&lower)),
            };
            Diagnostic::error("a name cannot start with a capital letter").at(word.span, "").help(help)
        }
        (_, '"') => {
            error("this string is never closed", "end it with `\"` on the same line; `\\n` is a line break")
        }
        (_, '\'') => error("this character literal is never closed", "a character is written `'a'`"),
        (_, '{') if text.starts_with("{-") => error(
            "this comment is never closed",
            "end it with `-}`; comments nest, so each `{-` needs its own",
        ),
        (_, '`') => error("Util has no backticks", "write `a % b` or `mod a b`, and `a // b` or `div a b`"),
        (_, '\0') => error("this file has NUL bytes", "it is not text, or it needs `--encoding utf-16le`"),
        _ => match look_alike(first) {
            Some((kind, ascii)) => error(
                &format!(
                    "`{first}` (U+{:04X}) is a {kind}, which only looks like `{ascii}`",
                    u32::from(first)
                ),
                &format!("type the ASCII `{ascii}` in its place"),
            ),
            None => {
                let shown = if first.is_ascii_graphic() || first.is_alphanumeric() || first > '\u{20ff}' {
                    format!("`{first}` ")
                } else {
                    String::new()
                };
                Diagnostic::error(format!(
                    "the character {shown}(U+{:04X}) is not part of Util",
                    u32::from(first)
                ))
                .at(at, "")
                .maybe_help(foreign_habit(
                    sources.text(Span::new(sources.line_at(at.start).start, at.start)),
                    first,
                    sources.text(Span::new(at.end, sources.line_at(at.start).end)),
                ))
            }
        },
    }
}

fn look_alike(character: char) -> Option<(&'static str, String)> {
    let (kind, ascii) = match character {
        '！'..='～' => {
            return Some(("full-width character", char::from_u32(character as u32 - 0xfee0)?.into()));
        }
        '￥' => ("full-width character", "\\"),
        '、' => ("full-width character", ","),
        '「' | '」' => ("full-width quotation mark", "\""),
        '“' | '”' | '„' | '«' | '»' => ("curly quotation mark", "\""),
        '‘' | '’' | '′' | '´' => ("curly quotation mark", "'"),
        '−' => ("minus sign", "-"),
        '‐'..='―' | 'ー' => ("dash", "-"),
        '×' | '∗' => ("multiplication sign", "*"),
        '÷' => ("division sign", "/"),
        '→' => ("typeset arrow", "->"),
        '≤' | '≦' => ("mathematical sign", "<="),
        '≥' | '≧' => ("mathematical sign", ">="),
        '≠' => ("mathematical sign", "/="),
        _ => return None,
    };
    Some((kind, ascii.to_owned()))
}

fn foreign_habit(before: &str, character: char, rest_of_line: &str) -> Option<&'static str> {
    Some(match character {
        '{' | '}' => "a block is written `begin ... end`",
        '!' => "negation is written `not`",
        '&' => "\"and\" is written `&&`",
        '|' => "\"or\" is written `||`; in place of guards, use `if`",
        '#' => "a comment starts with `--`",
        '$' => "for `f $ g x`, write `f (g x)`",
        '.' if rest_of_line.starts_with('.') => {
            "Util has no ranges; write the list out, or build it with a function"
        }
        '.' if rest_of_line.trim().is_empty() => {
            "a program needs no full stop, and a fraction is written `1.0`"
        }
        '.' if before.ends_with(|c: char| c.is_ascii_digit())
            || rest_of_line.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            "a fraction has digits on both sides of the point, as in `0.5`"
        }
        '.' if rest_of_line.starts_with(char::is_alphabetic) && !before.ends_with(' ') => {
            "a function goes before its argument, as in `length xs`; for `f . g`, write `\\x -> f (g x)`"
        }
        '.' => "for `f . g`, write `\\x -> f (g x)`",
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => "it is invisible; delete it",
        _ => return None,
    })
}

pub fn bad_escape(sources: &Sources, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{} is not an escape", quote(sources.text(span)))).at(span, "").help(
        "escapes are Haskell's, such as `\\n`, `\\\"` and `\\955` (up to `\\1114111`); a backslash is `\\\\`",
    )
}

pub fn not_one_character(span: Span) -> Diagnostic {
    Diagnostic::error("a character literal holds exactly one character")
        .at(span, "")
        .help("a string goes in double quotes")
}
