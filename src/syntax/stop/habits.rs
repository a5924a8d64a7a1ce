//! Recognises syntax errors that come from habits of Haskell, C or Python.

use crate::syntax::errors::{Hint, Kind, SyntaxError};
use crate::syntax::layout::{Layout, Open};
use crate::syntax::scan::{Scanner, Word};
use crate::syntax::source::{Sources, Span};
use crate::syntax::token::{KEYWORDS, SOFT_KEYWORDS, Token};

/// The tokens that come before `place` on its line.
fn words_before(sources: &Sources, place: Span) -> Vec<Word> {
    Scanner::new(
        sources,
        Span::new(sources.line_at(place.start).start, place.start),
    )
    .collect()
}

/// Whether `place` is in what may be meant as a `//` comment: only prose stands between the two.
pub fn follows_slashes(sources: &Sources, place: Span) -> bool {
    let before = words_before(sources, place);
    let is_prose = |word: &&Word| {
        word.token == Token::Dot || sources.text(word.span).starts_with(char::is_alphabetic)
    };
    before
        .iter()
        .rev()
        .find(|word| !is_prose(word))
        .is_some_and(|word| word.token == Token::SlashSlash)
}

/// Diagnoses a line in another language's style, such as `import X`, `// note` or `If a then b`.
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
    if let Some(error) =
        counting_for(sources, place).or_else(|| capitalised_keyword(sources, &before, place))
    {
        return Some(error);
    }
    let slashes = before
        .iter()
        .rposition(|word| word.token == Token::SlashSlash)?;
    let is_comment = slashes == 0
        || (follows_slashes(sources, place) && before.len() > slashes + 2)
        || (slashes + 1 == before.len() && sources.text(place).starts_with(char::is_uppercase))
        || before[slashes - 1].token == Token::Semicolon;
    is_comment.then(|| Kind::SlashComment.at(before[slashes].span))
}

/// Diagnoses a counting loop: `for i = 1 to 10`, `for i := 1` or `for (i = 0; ...)`.
fn counting_for(sources: &Sources, place: Span) -> Option<SyntaxError> {
    use Token::*;
    let words: Vec<Word> = Scanner::new(sources, sources.line_at(place.start)).collect();
    let at = words
        .iter()
        .position(|word| sources.text(word.span) == "for")?;
    let rest: Vec<Token> = words[at + 1..]
        .iter()
        .take(4)
        .map(|word| word.token)
        .collect();
    let counts = matches!(
        rest[..],
        [Name, Equals, ..]
            | [Name, Colon, Equals, ..]
            | [OpenParen, Name, Equals, ..]
            | [OpenParen, Name, Name, Equals]
    );
    counts.then(|| Kind::CountingFor.at(words[at].span))
}

/// Diagnoses `If`, `While` and the like, which the lexer reads as constructors.
fn capitalised_keyword(sources: &Sources, words: &[Word], place: Span) -> Option<SyntaxError> {
    let is_second_word = matches!(sources.text(place), "then" | "do" | "in" | "catch");
    let body = words
        .iter()
        .position(|word| word.token == Token::Equals)
        .filter(|_| is_second_word);
    let words = &words[body.map_or(0, |equals| equals + 1)..];
    let first = words
        .first()
        .filter(|word| word.token == Token::Constructor)?;
    let keyword = sources.text(first.span).to_lowercase();
    let has_arrow = words.iter().any(|word| word.token == Token::Arrow);
    (KEYWORDS.contains(&keyword.as_str()) && !has_arrow).then(|| {
        Kind::CapitalLetter
            .at(first.span)
            .hint(Hint::CapitalisedKeyword { keyword })
    })
}

/// Diagnoses an alternative that is cut off from its `case`, whose first alternative is at `first`.
pub fn misaligned(sources: &Sources, found: Word, first: u32) -> Option<SyntaxError> {
    let line = sources.line_at(found.span.start);
    let mut scanner = Scanner::new(sources, line);
    let start = scanner.next()?;
    let is_in_pattern = !sources
        .text(Span::new(line.start, found.span.start))
        .contains("->");
    let is_alternative =
        line.start > first && is_in_pattern && scanner.sees_pattern(start.token, Token::Arrow);
    let first = Span::new(first, first + 1);
    let column = |word: Span| sources.locate(word.start).column;
    // If the alternative does line up with the first, then a `;` has ended the `case` before it.
    let kind = match column(first) == column(start.span) {
        true => Kind::AlternativeAfterSemicolon,
        false => Kind::Misaligned { first },
    };
    is_alternative.then(|| kind.at(start.span))
}

/// Diagnoses a `case` or a `for` that failed to parse because the program binds its keyword.
pub fn taken_keyword(sources: &Sources, layout: &Layout, first: Word) -> Option<SyntaxError> {
    let latest = layout.recent[0]?;
    let words: Vec<Word> = Scanner::new(sources, first.span.to(latest.span)).collect();
    let find = |text: &str| words.iter().rfind(|word| sources.text(word.span) == text);
    for (text, keyword) in SOFT_KEYWORDS {
        let is_meant = match keyword {
            Token::Case | Token::Of => find("case").is_some() && find("of").is_some(),
            _ => keyword == Token::For && latest.token == Token::In,
        };
        if let Some((word, binder)) = find(text)
            .zip(layout.taken.binder_of(keyword))
            .filter(|_| is_meant)
        {
            return Some(
                Kind::TakenKeyword {
                    word: text.to_owned(),
                    binder,
                }
                .at(word.span),
            );
        }
    }
    None
}

/// Diagnoses `data T = ...` in a program that binds `data`, where it would define a function.
pub fn hidden_data(sources: &Sources, layout: &Layout, first: Word) -> Option<SyntaxError> {
    let binder = layout
        .taken
        .binder_of(Token::Data)
        .filter(|_| sources.text(first.span) == "data")?;
    let mut rest = layout.scanner.fork().map(|word| word.token);
    let is_declaration = first.token == Token::Defined
        && rest.next()? == Token::Constructor
        && rest.find(|&token| token != Token::Name)? == Token::Equals
        && rest.next()? == Token::Constructor;
    is_declaration.then(|| {
        Kind::TakenKeyword {
            word: "data".to_owned(),
            binder,
        }
        .at(first.span)
    })
}

/// Diagnoses `import Data.List`, which the grammar would read as a composition.
pub fn dotted_import(sources: &Sources, layout: &Layout, first: Word) -> Option<SyntaxError> {
    let keyword = sources.text(first.span);
    if !matches!(keyword, "import" | "module") {
        return None;
    }
    let rest = layout.scanner.fork().take_while(|word| !word.starts_line);
    let tokens: Vec<Token> = rest.map(|word| word.token).take(4).collect();
    let path = [Token::Constructor, Token::Dot, Token::Constructor];
    let has_path = tokens.windows(path.len()).any(|own| own == path);
    has_path.then(|| {
        Kind::Import {
            keyword: keyword.to_owned(),
        }
        .at(first.span)
    })
}

/// Diagnoses a `ref` at or just before the error at `place`, in the item from `first` to `last`.
pub fn misused_ref(sources: &Sources, first: Word, last: Word, place: Span) -> Option<SyntaxError> {
    use Token::*;
    let words: Vec<Word> = Scanner::new(sources, first.span.to(last.span)).collect();
    let at = words.iter().rposition(|word| word.token == Ref)?;
    let after: Vec<Token> = words[at + 1..].iter().map(|word| word.token).collect();
    let is_atom = |token: Token| token != Minus && token.starts_pattern();
    let follows_expression = words[..at]
        .last()
        .is_some_and(|word| word.token.ends_expression());
    let kind = match after[..] {
        [Name, Equals] if at > 0 => Kind::LocalReference {
            name: sources.text(words[at + 1].span).to_owned(),
        },
        [] if follows_expression || place.start > words[at].span.start => Kind::BareRef,
        [next] if !is_atom(next) && !matches!(next, Begin | Invalid) => Kind::BareRef,
        [operand, extra] if operand.ends_expression() && is_atom(extra) && place == last.span => {
            Kind::BareRef
        }
        _ => return None,
    };
    Some(kind.at(words[at].span))
}

/// Diagnoses a list comprehension: `[x | x <- xs]`, or `[x for x in xs]`.
pub fn comprehension(sources: &Sources, open: Open, place: Span) -> Option<SyntaxError> {
    let is_one =
        open.opener.token == Token::OpenBracket && matches!(sources.text(place), "|" | "for");
    is_one.then(|| Kind::Comprehension.at(place))
}

/// Diagnoses a `let` or `val` without an `in`, in the item that starts with `first`.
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
            Token::Name if sources.text(word.span) == "for" => definitions += 1,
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

/// Diagnoses an assignment, `n = ...`, `n := ...` or `n += ...`, whose `=` is at `place`.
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

/// Diagnoses an error at `place` in what is meant as the heading of a `monad`, such as
/// `monad Writer a = (a, String) where`.
pub fn monad_heading(sources: &Sources, first: Word, place: Span) -> Option<SyntaxError> {
    if sources.text(first.span) != "monad" {
        return None;
    }
    let before = Scanner::new(
        sources,
        Span::new(first.span.end, place.start.max(first.span.end)),
    );
    let tokens: Vec<Token> = before.map(|word| word.token).collect();
    let is_meant = match first.token {
        Token::Monad => !tokens.contains(&Token::Begin),
        _ => {
            let rest = Span::new(first.span.end, sources.part_at(place.start).span.end);
            let words = Scanner::new(sources, rest).take_while(|word| word.span.start <= place.end);
            let mut texts = words.map(|word| sources.text(word.span));
            tokens.first() == Some(&Token::Constructor) || texts.any(|text| text == "return")
        }
    };
    is_meant.then(|| Kind::BadMonad.at(first.span.to(sources.line_at(first.span.start))))
}

/// Diagnoses a line of a Haskell instance in the block of a `monad`: one with `>>=`, or a signature.
pub fn in_monad(sources: &Sources, first: Word, place: Span) -> Option<SyntaxError> {
    if first.token != Token::Monad {
        return None;
    }
    let words: Vec<Word> = Scanner::new(sources, sources.line_at(place.start)).collect();
    let mut pairs = words.windows(2).map(|pair| pair[0].span.to(pair[1].span));
    if let Some(operator) = pairs.find(|&span| sources.text(span) == ">>=") {
        return Some(Kind::BindOperator.at(operator));
    }
    let colons = words
        .get(1)
        .filter(|word| word.token == Token::DoubleColon)?;
    Some(Kind::SignatureInMonad.at(colons.span))
}
