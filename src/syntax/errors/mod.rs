//! The wording of syntax errors.

mod habits;
mod words;

pub use habits::{SLASHES, follows_slashes};
use lalrpop_util::ParseError;
pub use words::{bad_escape, bad_word, not_one_character};

use super::layout::{Layout, Open};
use super::scan::Word;
use super::token::{KEYWORDS, Token};
use crate::diagnostic::{Diagnostic, listing, quote};
use crate::limits;
use crate::source::{Sources, Span};

/// Explains why the parser stopped in the item that starts with `first`.
pub fn syntax(
    sources: &Sources,
    layout: &Layout,
    first: Word,
    error: ParseError<u32, Token, Diagnostic>,
) -> Diagnostic {
    let is_in_words = matches!(error, ParseError::User { .. });
    let diagnostic = explain(sources, layout, first, error);
    let place = diagnostic.span().unwrap_or(first.span);
    habits::whole_line(sources, first, place)
        .or_else(|| habits::comprehension(sources, layout.enclosing?, place))
        .or_else(|| habits::missing_in(sources, layout.definition().filter(|_| !is_in_words)?, first))
        .unwrap_or(diagnostic)
}

fn explain(
    sources: &Sources,
    layout: &Layout,
    first: Word,
    error: ParseError<u32, Token, Diagnostic>,
) -> Diagnostic {
    let [latest, before] = layout.recent;
    let stop = match error {
        ParseError::User { error } => return error,
        ParseError::UnrecognizedToken { expected, .. } => {
            Stop { sources, first, previous: before, found: latest, enclosing: layout.enclosing, expected }
        }
        ParseError::UnrecognizedEof { expected, .. } => {
            Stop { sources, first, previous: latest, found: None, enclosing: layout.unclosed(), expected }
        }
        ParseError::ExtraToken { .. } | ParseError::InvalidToken { .. } => {
            Stop { sources, first, previous: before, found: latest, enclosing: None, expected: Vec::new() }
        }
    };
    let follows_expression = stop.previous.is_some_and(|word| word.token.ends_expression());
    if stop.expects("=") || stop.expects("->") || (stop.expects("name") && !stop.expects("integer")) {
        stop.in_declaration()
    } else if follows_expression {
        stop.after_expression()
    } else if let Some(open) = stop.enclosing.filter(|_| stop.found.is_none() && stop.expects("end")) {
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
    /// `None` at the end of the item.
    found: Option<Word>,
    enclosing: Option<Open>,
    expected: Vec<String>,
}

impl Stop<'_> {
    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|expected| expected.trim_matches('"') == terminal)
    }

    fn span(&self) -> Span {
        self.found.map_or(self.previous.unwrap_or(self.first).span.after(), |word| word.span)
    }

    fn found_token(&self) -> Option<Token> {
        self.found.map(|word| word.token)
    }

    fn quoted(&self, word: Word) -> String {
        quote(self.sources.text(word.span))
    }

    /// Whether `word` comes earlier on the line.
    fn line_has(&self, word: &str) -> bool {
        let before = Span::new(self.sources.line_at(self.span().start).start, self.span().start);
        self.sources.text(before).split(|letter: char| !letter.is_alphanumeric()).any(|own| own == word)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.found {
            Some(word) if word.span.start < word.span.end => format!(", but found {}", self.quoted(word)),
            _ => String::new(),
        };
        Diagnostic::error(format!("expected {what}{found}")).at(self.span(), "")
    }

    fn in_declaration(&self) -> Diagnostic {
        let is_pattern =
            |token: Token| token.is_literal() || matches!(token, Token::OpenBracket | Token::Minus);
        if self.found_token().is_some_and(is_pattern) && self.expects("_") {
            return no_patterns(self.span());
        }
        let choices = [("name", "a name"), ("=", "`=`"), ("->", "`->`"), ("in", "`in`")];
        let wanted =
            listing(choices.iter().filter(|(terminal, _)| self.expects(terminal)).map(|c| c.1), "or");
        let keyword = self.found.filter(|word| KEYWORDS.contains(&self.sources.text(word.span)));
        let help = match (self.previous.map(|word| word.token), keyword) {
            (Some(Token::Semicolon), _) => Some("a `let` needs `in` after its last definition".to_owned()),
            (_, Some(word)) => Some(format!("{} is a keyword, so it cannot be a name", self.quoted(word))),
            _ => None,
        };
        self.expected(&wanted).maybe_help(help)
    }

    fn without_expression(&self) -> Diagnostic {
        use Token::*;
        let after = self.previous.map(|word| format!(" after {}", self.quoted(word))).unwrap_or_default();
        let previous = self.previous.map(|word| word.token);
        if previous == Some(OpenParen) && !self.expects("integer") {
            return no_patterns(self.span());
        }
        let help = match (previous, self.found_token()) {
            (Some(Colon | Plus | Minus | Star), Some(Equals)) => return self.assignment(),
            (Some(Colon), Some(Colon)) => "Util has no type annotations: types are inferred",
            (Some(Colon), Some(End)) => "a label needs a statement after it; `()` does nothing",
            (Some(Comma), Some(CloseBracket | CloseParen)) => "remove the `,` after the last item",
            (Some(Less), Some(Greater)) => "inequality is written `/=`",
            (Some(Star), Some(Star)) => "a power is written `^`",
            (None, Some(SlashSlash | Slash)) => "a comment starts with `--`",
            (Some(Slash), Some(Star)) => "a comment is written `{- ... -}`",
            (Some(PlusPlus), None | Some(Semicolon | End)) => {
                "`++` joins lists; to count up, write `set xP (get xP + 1)`"
            }
            (Some(OpenParen), Some(token)) if token.is_operator() => {
                "an operator is not a value; write a lambda, such as `\\a b -> a + b`"
            }
            (Some(Then | Else | Do | Catch), _) => "`()` is the expression that does nothing",
            (_, Some(Underscore)) => "`_` is a parameter that is not used; give it a name to use it",
            (_, Some(Ref)) => "a reference is declared at the top level of the file",
            _ => "",
        };
        self.expected(&format!("an expression{after}")).maybe_help((!help.is_empty()).then_some(help))
    }

    fn after_expression(&self) -> Diagnostic {
        let is_in = |opener| self.enclosing.is_some_and(|open| open.opener.token == opener);
        match self.found {
            Some(word) if word.token.is_comparison() => Diagnostic::error("comparisons cannot be chained")
                .at(word.span, "this is a second comparison")
                .help("join them with `&&`, as in `a < b && b < c`"),
            Some(word) if word.token == Token::Arrow && self.line_has("catch") => {
                Diagnostic::error("a handler does not receive the error")
                    .at(word.span, "")
                    .help("write `try ... catch ...`, with an expression on each side")
            }
            Some(word) if word.token == Token::Equals => self.stray_equals(word),
            Some(word) if word.token.opens_form() && self.lacks_separator(word) => {
                Diagnostic::error(format!("expected `;` before {}", self.quoted(word)))
                    .at(word.span, "a new statement starts here")
                    .at(self.previous.unwrap_or(word).span.after(), "add `;` here")
                    .maybe_help(
                        self.enclosing.is_none().then_some("several statements go in `begin ... end`"),
                    )
            }
            Some(word) if word.token.opens_form() && (self.enclosing.is_none() || !word.starts_line) => {
                Diagnostic::error(format!(
                    "an argument that starts with {} needs parentheses",
                    self.quoted(word)
                ))
                .at(word.span, "")
                .help(format!("write `({} ...)`", self.sources.text(word.span)))
            }
            Some(word) if word.token == Token::Comma && is_in(Token::OpenParen) => {
                Diagnostic::error("a pair has exactly two parts")
                    .at(word.span, "this starts a third")
                    .help("nest pairs, as in `(a, (b, c))`; a function's arguments need no commas: `f a b c`")
            }
            _ => match self.enclosing {
                Some(open) => self.unclosed(open),
                None => self.unopened(),
            },
        }
    }

    fn lacks_separator(&self, word: Word) -> bool {
        let is_in_block = self.enclosing.is_some_and(|open| open.opener.token == Token::Begin);
        let is_statement = matches!(word.token, Token::While | Token::Val | Token::Let);
        word.token != Token::Backslash
            && (is_in_block || self.enclosing.is_none())
            && (word.starts_line || is_statement)
    }

    fn stray_equals(&self, word: Word) -> Diagnostic {
        match self.enclosing.map(|open| open.awaits) {
            _ if self.line_has("where") => Diagnostic::error("Util has no `where`")
                .at(word.span, "")
                .help("local definitions go first: `let ... in ...`"),
            _ if self.line_has("for") => Diagnostic::error("Util has no `for`")
                .at(word.span, "")
                .help("its only loop is `while ... do ...`"),
            _ if habits::starts_statement(self.sources, word.span) => self.assignment(),
            None if self.first.token == Token::Name => no_patterns(self.first.span.to(word.span)),
            Some(Token::In) => self.expected("`in`").help("`val` defines one name, and `let` several"),
            Some(Token::End) => self.assignment(),
            _ => {
                Diagnostic::error("`=` only defines a name").at(word.span, "").help("to compare, write `==`")
            }
        }
    }

    fn assignment(&self) -> Diagnostic {
        habits::assignment(self.sources, self.span())
    }

    fn unclosed(&self, open: Open) -> Diagnostic {
        let (wanted, help) = match open.awaits {
            Token::CloseParen if self.found_token() == Some(Token::Semicolon) => {
                ("`)`", "several statements go in `begin ... end`")
            }
            Token::CloseParen => ("`)`", ""),
            Token::CloseBracket => ("`,` or `]`", ""),
            Token::End => ("`;` or `end`", "every `begin` needs its `end`"),
            Token::Then => ("`then`", "write `if ... then ... else ...`"),
            Token::Else => {
                ("`else`", "every `if` needs an `else`, with no `;` before it; `else ()` does nothing")
            }
            Token::Do => ("`do`", "write `while ... do ...`"),
            Token::In => ("`in`", "`in` comes after the definition, and then what uses it"),
            Token::Catch => ("`catch`", "write `try ... catch ...`"),
            Token::Or => ("`or`", "write `amb ... or ...`"),
            Token::And => ("`and`", "write `par ... and ...`"),
            other => return self.expected(&quote(other.keyword().unwrap_or_default())),
        };
        let help = self.logical_word().unwrap_or(help);
        self.expected(wanted)
            .at(open.opener.span, format!("to go with this {}", self.quoted(open.opener)))
            .maybe_help((!help.is_empty()).then_some(help))
    }

    fn unopened(&self) -> Diagnostic {
        let Some(word) = self.found else { return self.expected("more") };
        let opener = match word.token {
            Token::CloseParen => "`(`",
            Token::CloseBracket => "`[`",
            Token::End => "`begin`",
            Token::Then | Token::Else => "`if`",
            Token::Do => "`while`",
            Token::In => "`val` or `let`",
            Token::Catch => "`try`",
            Token::Or => "`amb`",
            Token::And => "`par`",
            _ => return self.expected("an operator or the end of the expression"),
        };
        Diagnostic::error(format!("this {} has no {opener} to go with it", self.quoted(word)))
            .at(word.span, "")
            .maybe_help(self.logical_word())
    }

    fn logical_word(&self) -> Option<&'static str> {
        match self.found_token()? {
            Token::And => Some("to join conditions, write `&&`"),
            Token::Or if self.line_has("amb") => Some("each `or` needs its own `amb`: `amb a or amb b or c`"),
            Token::Or => Some("to join conditions, write `||`"),
            _ => None,
        }
    }
}

fn no_patterns(span: Span) -> Diagnostic {
    Diagnostic::error("Util has no pattern matching")
        .at(span, "a parameter is a name, `_` or `()`")
        .help("name the parameter, and take it apart with `if`, `null`, `head`, `tail`, `fst` and `snd`")
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(format!("the nesting is more than {} deep", limits::NESTING))
        .at(span, "the limit is reached here")
        .help("name the inner parts with `val`, or move them to definitions of their own")
}

pub fn after_main(item: Span, main: Span, is_expression: bool) -> Diagnostic {
    let (message, help) = if is_expression {
        ("a program has only one main expression", "to run both, write `begin ...; ... end`")
    } else {
        (
            "a definition cannot follow the main expression",
            "move it up, or indent a line that continues the one above",
        )
    };
    Diagnostic::error(message).at(item, "").at(main, "this is the main expression").help(help)
}

pub fn indented_main(start: Span) -> Diagnostic {
    Diagnostic::warning("this is the main expression, and not part of the definition above it")
        .at(start, "the `;` before this has ended the definition")
        .help("a body of several statements goes in `begin ... end`")
}

pub fn malformed_pragma(span: Span, meant: &str) -> Diagnostic {
    let example = if meant == "MONAD" { "MONAD kst" } else { meant };
    Diagnostic::warning("this is read as a comment, not as a pragma")
        .at(span, "")
        .help(format!("the pragma is written `{{-# {example} #-}}`"))
}
