//! Recognises what someone would write who knows Haskell, C or Python.

use crate::source::{Sources, Span};
use crate::syntax::errors::{Hint, Kind, SyntaxError};
use crate::syntax::layout::Open;
use crate::syntax::scan::{Scanner, Word};
use crate::syntax::token::Token;

/// The words of a line that come before `place`.
fn words_before(sources: &Sources, place: Span) -> Vec<Word> {
    Scanner::new(
        sources,
        Span::new(sources.line_at(place.start).start, place.start),
    )
    .collect()
}

/// Whether `place` is in what may be meant as a `//` comment: only names stand between the two.
pub fn follows_slashes(sources: &Sources, place: Span) -> bool {
    let before = words_before(sources, place);
    let is_prose = |word: &&Word| sources.text(word.span).starts_with(char::is_alphabetic);
    before
        .iter()
        .rev()
        .find(|word| !is_prose(word))
        .is_some_and(|word| word.token == Token::SlashSlash)
}

/// A line that is not meant as an expression at all.
pub fn whole_line(sources: &Sources, first: Word, place: Span) -> Option<SyntaxError> {
    let word = sources.text(first.span);
    if matches!(word, "import" | "module") && first.token == Token::Name {
        return Some(
            Kind::Import {
                keyword: word.to_owned(),
            }
            .at(first.span),
        );
    }
    let before = words_before(sources, place);
    let slashes = before
        .iter()
        .rposition(|word| word.token == Token::SlashSlash)?;
    let is_comment = slashes == 0
        || (follows_slashes(sources, place) && before.len() > slashes + 2)
        || (slashes + 1 == before.len() && sources.text(place).starts_with(char::is_uppercase))
        || before[slashes - 1].token == Token::Semicolon;
    is_comment.then(|| Kind::SlashComment.at(before[slashes].span))
}

/// `[x | x <- xs]`, or `[x for x in xs]`.
pub fn comprehension(sources: &Sources, open: Open, place: Span) -> Option<SyntaxError> {
    let has_for = || {
        words_before(sources, place)
            .iter()
            .any(|word| sources.text(word.span) == "for")
    };
    let is_one = open.opener.token == Token::OpenBracket
        && (sources.text(place) == "|" || (sources.text(place) == "in" && has_for()));
    is_one.then(|| Kind::Comprehension.at(place))
}

/// A `let` or `val` that no `in` follows, in the item that starts with `first`.
pub fn missing_in(sources: &Sources, open: Open, first: Word) -> Option<SyntaxError> {
    let keyword = open.opener;
    let rest = Span::new(
        keyword.span.end,
        sources.part_at(keyword.span.start).span.end,
    );
    let mut scanner = Scanner::new(sources, rest);
    let has_parameters = scanner.next()?.token == Token::Name && {
        scanner.sees_parameters().then_some(())?;
        scanner.next()?.token != Token::Equals
    };
    let mut definitions = 1;
    let mut blocks = 1;
    for word in scanner {
        match word.token {
            Token::Let | Token::Val | Token::Elet => definitions += 1,
            Token::In if definitions == 1 => return None,
            Token::In => definitions -= 1,
            Token::Begin => blocks += 1,
            Token::End if blocks == 1 => break,
            Token::End => blocks -= 1,
            _ => {}
        }
    }
    let word = sources.text(keyword.span);
    let hint = if has_parameters && keyword.span == first.span {
        Hint::TopLevelKeyword
    } else {
        Hint::LocalDefinition {
            keyword: word.to_owned(),
        }
    };
    Some(
        Kind::MissingIn {
            keyword: word.to_owned(),
        }
        .at(keyword.span)
        .hint(hint),
    )
}

/// Whether the `=` at `place` follows a name that starts a statement.
pub fn starts_statement(sources: &Sources, place: Span) -> bool {
    use Token::*;
    let tokens: Vec<Token> = words_before(sources, place)
        .iter()
        .map(|word| word.token)
        .collect();
    matches!(tokens[..], [.., Do | Then | Else | Begin | Catch, Name])
}

/// `total = ...`, `total := ...` or `total += ...`, with its `=` at `place`.
pub fn assignment(sources: &Sources, place: Span) -> SyntaxError {
    let before = words_before(sources, place);
    let target = before.iter().rev().find(|word| !word.token.is_operator());
    let name = target
        .filter(|word| word.token == Token::Name)
        .map_or("xP", |word| sources.text(word.span));
    let words: Vec<Word> = Scanner::new(sources, sources.part_at(place.start).span).collect();
    let declares =
        |pair: &[Word]| pair[0].token == Token::Ref && sources.text(pair[1].span) == name;
    if matches!(name, "xP" | "yP") || words.windows(2).any(declares) {
        Kind::AssignmentToReference {
            name: name.to_owned(),
        }
        .at(place)
    } else {
        Kind::AssignmentToName {
            name: name.to_owned(),
        }
        .at(place)
    }
}
