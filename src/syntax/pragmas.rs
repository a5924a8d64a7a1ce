//! Pragmas: comments that set an option of the compiler, such as `{-# MONAD kst #-}`.

use super::ast::Pragma;
use super::errors::{Kind, SyntaxError};
use crate::support::spelling::nearest;
use crate::syntax::source::{Sources, Span};

/// Parses the comment at `span` as a pragma. An unknown pragma is only a comment.
pub fn read(sources: &Sources, span: Span) -> Option<Pragma> {
    let inside = sources
        .text(span)
        .strip_prefix("{-#")?
        .strip_suffix("#-}")?
        .trim_start();
    let (word, argument) = inside
        .split_once(char::is_whitespace)
        .unwrap_or((inside, ""));
    let argument = argument.trim_start();
    let start = span.end - ("#-}".len() + argument.len()) as u32;
    let end = start + argument.trim_end().len() as u32;
    match word.to_ascii_uppercase().as_str() {
        "MONAD" => Some(Pragma::Monad {
            name: Span::new(start, end),
        }),
        "UNTYPED" if argument.is_empty() => Some(Pragma::Untyped),
        "UNESCAPED" if argument.is_empty() => Some(Pragma::Unescaped),
        _ => None,
    }
}

/// A warning for a comment that looks like a mistyped pragma, such as `{-# MONDA kst #-}`.
pub fn near_miss(sources: &Sources, span: Span) -> Option<SyntaxError> {
    let inside = sources.text(span).strip_prefix("{-#")?.trim_start();
    let word = inside
        .split(|letter: char| !letter.is_alphabetic())
        .next()?;
    let meant = nearest(word, ["MONAD", "UNTYPED", "UNESCAPED"])?;
    let example = if meant == "MONAD" { "MONAD kst" } else { meant };
    Some(Kind::MalformedPragma { example }.at(span))
}
