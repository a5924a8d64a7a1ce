//! Turns a parse error into a helpful diagnostic, by looking at the tokens around it.

mod habits;

pub use habits::{dotted_import, follows_slashes, hidden_data};
use lalrpop_util::ParseError;

use super::errors::{Hint, Kind, Opener, SyntaxError, Wanted};
use super::layout::{Layout, Open};
use super::scan::Word;
use super::token::Token;
use crate::syntax::source::{Sources, Span};

/// Diagnoses the parse error in the item that starts with `first`.
pub fn diagnose(
    sources: &Sources,
    layout: &Layout,
    first: Word,
    error: ParseError<u32, Token, SyntaxError>,
) -> SyntaxError {
    let is_in_words = matches!(error, ParseError::User { .. });
    let error = by_grammar(sources, layout, first, error);
    habits::monad_heading(sources, first, error.span)
        .or_else(|| habits::in_monad(sources, first, error.span))
        .or_else(|| habits::whole_line(sources, first, error.span))
        .or_else(|| habits::misused_ref(sources, first, layout.recent[0]?, error.span))
        .or_else(|| habits::taken_keyword(sources, layout, first))
        .or_else(|| habits::comprehension(sources, layout.enclosing()?, error.span))
        .or_else(|| {
            habits::missing_in(
                sources,
                layout.definition().filter(|_| !is_in_words)?,
                first,
            )
        })
        .unwrap_or(error)
}

fn by_grammar(
    sources: &Sources,
    layout: &Layout,
    first: Word,
    error: ParseError<u32, Token, SyntaxError>,
) -> SyntaxError {
    let [latest, before] = layout.recent;
    let first_alternative = layout.first_alternative;
    let stop = match error {
        ParseError::User { error }
            if first.token == Token::Data && sources.text(error.span) == "{" =>
        {
            return Kind::BadData.at(error.span);
        }
        ParseError::User { error } => return error,
        ParseError::UnrecognizedToken {
            token: (_, Token::Close, _),
            expected,
        }
        | ParseError::UnrecognizedEof { expected, .. } => Stop {
            sources,
            first,
            previous: latest,
            found: None,
            enclosing: layout.unclosed(),
            expected,
        },
        ParseError::UnrecognizedToken { expected, .. } => Stop {
            sources,
            first,
            previous: before,
            found: latest,
            enclosing: layout.enclosing(),
            expected,
        },
        ParseError::ExtraToken { .. } | ParseError::InvalidToken { .. } => Stop {
            sources,
            first,
            previous: before,
            found: latest,
            enclosing: None,
            expected: Vec::new(),
        },
    };
    let follows_expression = stop
        .previous
        .is_some_and(|word| word.token.ends_expression());
    let wants_word = stop.expects("name") && !stop.expects("break");
    if first.token == Token::Data {
        Kind::BadData.at(stop.span())
    } else if layout.is_in_signature {
        stop.in_signature()
    } else if stop.enclosing.is_none()
        && stop.found_token() == Some(Token::Comma)
        && stop.line().contains("::")
    {
        Kind::BadSignature.at(stop.span())
    } else if stop.found_token() == Some(Token::DoubleColon) {
        Kind::LocalSignature.at(stop.span())
    } else if stop.expects("=") || stop.expects("->") || (wants_word && !stop.expects(")")) {
        stop.in_declaration()
    } else if let Some(error) =
        first_alternative.and_then(|first| habits::misaligned(sources, stop.found?, first))
    {
        error
    } else if follows_expression {
        stop.after_expression()
    } else if let Some(open) = stop
        .enclosing
        .filter(|_| stop.found.is_none() && stop.expects("end"))
    {
        stop.unclosed(open)
    } else {
        stop.without_expression()
    }
}

/// The place where the parser stopped.
struct Stop<'a> {
    sources: &'a Sources,
    first: Word,
    previous: Option<Word>,
    /// The unexpected token, or `None` at the end of the item.
    found: Option<Word>,
    enclosing: Option<Open>,
    expected: Vec<String>,
}

impl Stop<'_> {
    fn expects(&self, terminal: &str) -> bool {
        self.expected
            .iter()
            .any(|expected| expected.trim_matches('"') == terminal)
    }

    fn span(&self) -> Span {
        self.found
            .map_or(self.previous.unwrap_or(self.first).span.after(), |word| {
                word.span
            })
    }

    fn found_token(&self) -> Option<Token> {
        self.found.map(|word| word.token)
    }

    fn text(&self, word: Word) -> String {
        self.sources.text(word.span).to_owned()
    }

    fn is_in(&self, opener: Token) -> bool {
        self.enclosing
            .is_some_and(|open| open.opener.token == opener)
    }

    fn line(&self) -> &str {
        self.sources.text(self.sources.line_at(self.span().start))
    }

    /// Whether `word` comes earlier on the line.
    fn line_has(&self, word: &str) -> bool {
        let before = Span::new(
            self.sources.line_at(self.span().start).start,
            self.span().start,
        );
        self.sources
            .text(before)
            .split(|letter: char| !letter.is_alphanumeric())
            .any(|own| own == word)
    }

    fn wants(&self, wanted: Vec<Wanted>, opener: Option<Opener>) -> SyntaxError {
        let written = self.found.filter(|word| word.span.start < word.span.end);
        let found = written.map(|word| self.text(word));
        Kind::Expected {
            wanted,
            found,
            opener,
        }
        .at(self.span())
    }

    fn in_signature(&self) -> SyntaxError {
        match self.previous.zip(self.found) {
            Some((variable, found))
                if variable.token == Token::Name && found.token.starts_pattern() =>
            {
                Kind::MonadInSignature.at(variable.span)
            }
            _ => Kind::BadSignature.at(self.span()),
        }
    }

    fn in_declaration(&self) -> SyntaxError {
        let mut wanted = Vec::new();
        if self.expects("_") {
            wanted.push(Wanted::Pattern);
        } else if self.expects("name") {
            wanted.push(Wanted::Name);
        }
        for symbol in ["=", "->", "in"] {
            if self.expects(symbol) {
                wanted.push(Wanted::Symbol(symbol));
            }
        }
        let keyword = self.found.filter(|word| word.token.keyword().is_some());
        let hint = match self.previous.map(|word| word.token) {
            Some(Token::Semicolon) => Some(Hint::LastDefinition),
            Some(Token::Bar) => Some(Hint::Alternatives),
            _ if self.found_token() == Some(Token::Bar) => Some(Hint::Bar),
            _ if self.is_in(Token::Case) => Some(Hint::Alternatives),
            _ => keyword.map(|word| Hint::KeywordAsName {
                keyword: self.text(word),
            }),
        };
        self.wants(wanted, None).hint(hint)
    }

    fn without_expression(&self) -> SyntaxError {
        use Token::*;
        let previous = self.previous.map(|word| word.token);
        let after = self.previous.map(|word| self.text(word));
        let error = self.wants(vec![Wanted::Expression { after }], None);
        let hint = match (previous, self.found_token()) {
            (Some(Colon | Plus | Minus | Star), Some(Equals)) => return self.assignment(),
            (Some(Colon), Some(End)) => Hint::BareLabel,
            (Some(Comma), Some(CloseBracket | CloseParen)) => Hint::TrailingComma,
            (Some(Less), Some(Greater)) => Hint::Inequality,
            (None, Some(SlashSlash | Slash)) => Hint::LineComment,
            (Some(Slash), Some(Star | StarStar)) => Hint::BlockComment,
            (Some(PlusPlus), None | Some(Semicolon | End)) => Hint::Increment,
            (Some(token), Some(CloseParen)) if token.is_operator() && self.is_in(OpenParen) => {
                return Kind::LooseSection.at(self.span());
            }
            (Some(Dot), None) => Hint::FullStop,
            (Some(Dot), _) | (_, Some(Dot)) => Hint::Fraction,
            (Some(DotDot), _) => Hint::OpenRange,
            (None | Some(Semicolon), Some(Else)) => Hint::ElseBranch,
            (None | Some(Semicolon), Some(Bar)) => Hint::Alternatives,
            (_, Some(And | Or)) if !self.is_in(Amb) && !self.is_in(Par) => Hint::AndOfList,
            (Some(Then | Else | Do | Catch), _) => Hint::EmptyBranch,
            (_, Some(Underscore)) => Hint::UnderscoreAsValue,
            _ => return error,
        };
        error.hint(hint)
    }

    fn after_expression(&self) -> SyntaxError {
        let Some(word) = self.found else {
            return self.unbalanced();
        };
        let is_outermost = self.enclosing.is_none();
        match word.token {
            token if token.is_comparison() => Kind::ChainedComparison.at(word.span),
            Token::Arrow if self.line_has("catch") => Kind::HandlerPattern.at(word.span),
            Token::Equals => self.stray_equals(word),
            token if token.opens_form() && self.lacks_separator(word) => {
                let gap = self.previous.unwrap_or(word).span.after();
                let error = Kind::MissingSeparator {
                    word: self.text(word),
                    gap,
                }
                .at(word.span);
                error.hint(is_outermost.then_some(Hint::SeveralStatements))
            }
            token if token.opens_form() && (is_outermost || !word.starts_line) => {
                Kind::BareArgument {
                    word: self.text(word),
                }
                .at(word.span)
            }
            Token::Arrow if self.line_has("of") => self.unbalanced().hint(Hint::Alternatives),
            Token::Bar => self.unbalanced().hint(Hint::Bar),
            Token::DotDot => self.unbalanced().hint(Hint::Range),
            _ => self.unbalanced(),
        }
    }

    fn lacks_separator(&self, word: Word) -> bool {
        let is_statement = matches!(
            word.token,
            Token::While | Token::For | Token::Val | Token::Let
        );
        word.token != Token::Backslash
            && (self.is_in(Token::Begin) || self.enclosing.is_none())
            && (word.starts_line || is_statement)
    }

    fn stray_equals(&self, word: Word) -> SyntaxError {
        match self.enclosing.map(|open| open.awaits) {
            _ if self.line_has("where") => Kind::Where.at(word.span),
            Some(Token::End) if self.is_in(Token::Monad) => Kind::StrayEquals.at(word.span),
            _ if habits::starts_statement(self.sources, word.span) => self.assignment(),
            None if self.first.token == Token::Constructor => {
                let mut letters = self.sources.text(self.first.span).chars();
                let lower_case = letters
                    .next()
                    .into_iter()
                    .flat_map(char::to_lowercase)
                    .chain(letters)
                    .collect();
                Kind::CapitalLetter
                    .at(self.first.span)
                    .hint(Hint::CapitalisedName { lower_case })
            }
            None if self.first.token.starts_pattern() => {
                Kind::Pattern.at(self.first.span.to(word.span))
            }
            Some(Token::In) => self
                .wants(vec![Wanted::Symbol("in")], None)
                .hint(Hint::SeveralNames),
            Some(Token::End) => self.assignment(),
            _ => Kind::StrayEquals.at(word.span),
        }
    }

    fn assignment(&self) -> SyntaxError {
        habits::assignment(self.sources, self.span())
    }

    fn unbalanced(&self) -> SyntaxError {
        match self.enclosing {
            Some(open) => self.unclosed(open),
            None => self.unopened(),
        }
    }

    fn unclosed(&self, open: Open) -> SyntaxError {
        let closers = match open.awaits {
            Token::CloseParen => vec![")"],
            Token::CloseBracket => vec![",", "]"],
            Token::End => vec![";", "end"],
            other => Vec::from_iter(other.keyword()),
        };
        let wanted = closers.into_iter().map(Wanted::Symbol).collect();
        let opener = Opener {
            span: open.opener.span,
            word: self.text(open.opener),
        };
        let hint = self.logical_word().or_else(|| self.whole_form(open));
        self.wants(wanted, Some(opener)).hint(hint)
    }

    /// A hint that shows the whole syntax of the open form, such as `while ... do ...`.
    fn whole_form(&self, open: Open) -> Option<Hint> {
        Some(match open.awaits {
            Token::CloseParen | Token::Catch | Token::Or | Token::And
                if self.found_token() == Some(Token::Semicolon) =>
            {
                Hint::SeveralStatements
            }
            _ if open.opener.token == Token::Monad => Hint::WholeForm {
                form: "monad Name a = ... begin ... end",
            },
            Token::End if self.found_token() == Some(Token::Else) => Hint::SeveralBeforeElse,
            Token::End => Hint::BlockForm,
            _ if open.opener.token == Token::For => Hint::WholeForm {
                form: "for x in xs do ...",
            },
            Token::Of => Hint::WholeForm {
                form: "case ... of pattern -> ...",
            },
            Token::In => Hint::InForm,
            Token::Then => Hint::WholeForm {
                form: "if ... then ... else ...",
            },
            Token::Do => Hint::WholeForm {
                form: "while ... do ...",
            },
            Token::Catch => Hint::WholeForm {
                form: "try ... catch ...",
            },
            Token::Or => Hint::WholeForm {
                form: "amb ... or ...",
            },
            Token::And => Hint::WholeForm {
                form: "par ... and ...",
            },
            _ => return None,
        })
    }

    fn unopened(&self) -> SyntaxError {
        let Some(word) = self.found else {
            return self.wants(vec![Wanted::More], None);
        };
        let openers: &[&str] = match word.token {
            Token::CloseParen => &["("],
            Token::CloseBracket => &["["],
            Token::End => &["begin"],
            Token::Then | Token::Else => &["if"],
            Token::Do => &["while", "for"],
            Token::In => &["val", "let"],
            Token::Of => &["case"],
            Token::Catch => &["try"],
            Token::Or => &["amb"],
            Token::And => &["par"],
            _ => return self.wants(vec![Wanted::Operator, Wanted::EndOfExpression], None),
        };
        Kind::Unopened {
            closer: self.text(word),
            openers,
        }
        .at(word.span)
        .hint(self.logical_word())
    }

    fn logical_word(&self) -> Option<Hint> {
        match self.found_token()? {
            Token::And => Some(Hint::WordAnd),
            Token::Or if self.line_has("amb") => Some(Hint::OneOrEach),
            Token::Or => Some(Hint::WordOr),
            _ => None,
        }
    }
}
