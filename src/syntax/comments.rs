//! What comments mean: pragmas, and the text that is kept above a definition.

use super::ast::Program;
use super::errors;
use crate::diagnostic::{Diagnostic, nearest};
use crate::source::{Sources, Span};

enum Pragma {
    Monad(Span),
    Untyped,
}

/// Records what the `{-# ... #-}` at `span` asks for. One that is not ours is only a comment.
pub fn apply_pragma(sources: &Sources, span: Span, program: &mut Program) -> Option<Diagnostic> {
    match read_pragma(sources, span) {
        Some(Pragma::Untyped) => program.is_untyped = true,
        Some(Pragma::Monad(name)) => match program.monad.replace(name) {
            Some(first) if sources.text(first) != sources.text(name) => {
                return Some(errors::second_pragma(name, first));
            }
            _ => {}
        },
        None => {
            let word =
                sources.text(span)["{-#".len()..].trim_start().split(|c: char| !c.is_alphabetic()).next()?;
            return nearest(word, ["MONAD", "UNTYPED"]).map(|meant| errors::malformed_pragma(span, meant));
        }
    }
    None
}

/// The lines of the comments above a definition that starts at `start`. `None` is a blank line.
pub fn lines<'s>(sources: &'s Sources, comments: &[Span], start: u32) -> Vec<Option<&'s str>> {
    let mut lines = Vec::new();
    let next_starts = comments.iter().skip(1).map(|next| next.start).chain([start]);
    for (&comment, next_start) in comments.iter().zip(next_starts) {
        let text = sources.text(comment);
        if let Some(line) = text.strip_prefix("--") {
            lines.push(Some(line.trim_end()));
        } else if read_pragma(sources, comment).is_none() {
            lines.extend(text[2..text.len() - 2].trim().lines().map(|line| Some(line.trim())));
        }
        let gap = sources.text(Span::new(comment.end, next_start));
        if gap.matches('\n').count() > 1 && lines.last().is_some_and(Option::is_some) {
            lines.push(None);
        }
    }
    lines
}

fn read_pragma(sources: &Sources, span: Span) -> Option<Pragma> {
    let inside = sources.text(span).strip_prefix("{-#")?.strip_suffix("#-}")?.trim_start();
    let (word, argument) = inside.split_once(char::is_whitespace).unwrap_or((inside, ""));
    let argument = argument.trim_start();
    let start = span.end - ("#-}".len() + argument.len()) as u32;
    match word.to_ascii_uppercase().as_str() {
        "MONAD" => Some(Pragma::Monad(Span::new(start, start + argument.trim_end().len() as u32))),
        "UNTYPED" if argument.is_empty() => Some(Pragma::Untyped),
        _ => None,
    }
}
