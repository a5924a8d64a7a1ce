//! An optimisation, which a reader may skip: parses a long file in parallel, in batches of items.
//!
//! Only a parser that has read all the earlier text knows where an item starts. So the cuts are
//! guesses, and each batch confirms the cut at its end. After a wrong guess or any diagnostic, the
//! work is thrown away and the file is parsed from start to end.

use super::ast::{Item, ItemKind, Tree};
use super::pages::ROWS;
use super::scan::Scanner;
use super::soft::TakenWords;
use super::token::Token;
use super::{Parser, Part, Sources, Span};
use crate::support::schedule::Schedule;

/// A batch numbers its nodes from its offset times this, so that ids never clash. A byte gives at
/// most two expressions, and the rest is slack for rounding up to a whole page.
const ROWS_PER_BYTE: usize = 4;

/// The least size of a piece, large enough that the ids of one batch end before the next begin.
const PIECE_BYTES: usize = ROWS;

/// The trees of the batches, in order. `None` if `part` must be parsed from start to end.
pub fn parse(
    sources: &Sources,
    part: &Part,
    taken: &TakenWords,
    schedule: &impl Schedule,
) -> Option<Vec<Tree>> {
    let pieces = pieces(sources, part.span);
    let trees = schedule.map(&pieces, |batch| {
        let span = batch.first()?.to(*batch.last()?);
        if span == part.span {
            return None;
        }
        let tree = Tree::starting_at(span.start as usize * ROWS_PER_BYTE);
        let mut parser = Parser::new(sources, tree);
        let next = parser.items(part, span, taken);
        let tree = parser.builder.tree;
        let is_closing = |item: &Item| matches!(item.kind, ItemKind::Expression(_));
        let ends_well = match next {
            None => span.end == part.span.end,
            Some(word) => {
                word.span.start == span.end
                    && matches!(word.token, Token::Defined | Token::Data | Token::Monad)
                    && !tree.items.iter().any(is_closing)
            }
        };
        (ends_well && parser.builder.errors.is_empty()).then_some(tree)
    });
    trees.into_iter().collect()
}

/// Cuts `whole` before some of the lines that look like the start of a definition.
fn pieces(sources: &Sources, whole: Span) -> Vec<Span> {
    let text = sources.text(whole).as_bytes();
    let mut pieces = Vec::new();
    let mut start = whole.start;
    let mut at = PIECE_BYTES;
    while at < text.len() {
        let cut = whole.start + at as u32;
        if text[at - 1] == b'\n'
            && text[at].is_ascii_lowercase()
            && starts_definition(sources, Span::new(cut, whole.end))
        {
            pieces.push(Span::new(start, cut));
            start = cut;
            at += PIECE_BYTES;
        } else {
            at += 1;
        }
    }
    pieces.push(Span::new(start, whole.end));
    pieces
}

/// Only the first line is looked at, so that all the guesses together take linear time.
fn starts_definition(sources: &Sources, rest: Span) -> bool {
    let length = sources.text(rest).find('\n').unwrap_or(0);
    let mut scanner = Scanner::new(sources, Span::new(rest.start, rest.start + length as u32));
    scanner.next().is_some_and(|word| word.token == Token::Name) && scanner.sees_parameters()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::source::Role;
    use crate::syntax::{self, Parsed, dump};

    /// Makes a batch of every piece.
    struct Finest;

    impl Schedule for Finest {
        fn map<I: Sync, T: Send>(&self, all: &[I], work: impl Fn(&[I]) -> T + Sync) -> Vec<T> {
            all.chunks(1).map(work).collect()
        }
    }

    fn described(sources: &Sources, parsed: Parsed) -> String {
        let Parsed { tree, errors, .. } = parsed;
        let errors = Vec::from_iter(errors.iter().map(|error| error.span));
        let comments = Vec::from_iter(tree.comments.iter().map(|own| (own.span, own.subject)));
        let pragmas = tree.pragmas.len();
        format!(
            "{} {errors:?} {comments:?} {pragmas}",
            dump::ast(sources, &tree)
        )
    }

    /// Asserts that parallel and sequential parsing agree, and tells whether batches were used.
    fn is_read_in_batches(text: &str) -> bool {
        let mut sources = Sources::default();
        sources.add("long.util", text, Role::File);
        sources.add("<expression>", "f [1]", Role::Main);
        assert_eq!(
            described(&sources, syntax::parse_with(&sources, &Finest)),
            described(&sources, syntax::parse(&sources))
        );
        parse(
            &sources,
            &sources.parts()[0],
            &TakenWords::default(),
            &Finest,
        )
        .is_some()
    }

    #[test]
    fn batches_give_the_same_tree() {
        let items =
            "-- above\nf (x : _) = if x then g 1 -- beside\n{-# UNTYPED #-}\ndata T = T [T]\n";
        assert!(is_read_in_batches(&format!("{}f 2", items.repeat(200))));
        assert!(is_read_in_batches(
            &format!("f = {}\n", "1a+".repeat(400) + "1").repeat(9)
        ));
    }

    #[test]
    fn a_batch_may_start_with_a_type() {
        assert!(is_read_in_batches(
            &"data T a = T a deriving Show\n".repeat(200)
        ));
    }

    #[test]
    fn a_wrong_guess_or_an_error_does_no_harm() {
        let lines = "f x = x + 1\n".repeat(300);
        assert!(!is_read_in_batches(&format!("{{-\n{lines}-}}\n{lines}")));
        assert!(!is_read_in_batches(&format!(
            "g = let\n{lines}in 1\n{lines}"
        )));
        assert!(!is_read_in_batches(&format!("{lines}g = (\n{lines}")));
        assert!(!is_read_in_batches(&format!(
            "{}1\n{lines}",
            " ".repeat(2000)
        )));
    }
}
