//! What a line break means: a new item, a new definition of a `let`, a new alternative, or nothing.

use unicode_width::UnicodeWidthChar;

use super::Layout;
use super::nesting::Nesting;
use crate::syntax::scan::Word;
use crate::syntax::source::Span;
use crate::syntax::token::Token;

/// The construct that starts at a token.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Nothing,
    Item,
    /// Another definition of the innermost `let`, or of the `monad`.
    Definition,
    /// Another alternative of the `case` whose keyword has the span `case`.
    Alternative {
        case: Span,
    },
}

/// A token's column, both in characters and in display width, where `値` counts as two.
/// Editors differ, so two tokens are aligned if either measure agrees.
#[derive(Clone, Copy, Default)]
pub struct Column {
    characters: usize,
    width: usize,
}

impl Layout<'_> {
    /// Decides what starts at `word`, which is a `;` or the first token of its line.
    #[inline(never)]
    pub(super) fn what_starts_at(&mut self, word: Word) -> Start {
        let Some(previous) = self.previous() else {
            return Start::Nothing;
        };
        let waiting = self.nesting.waiting().copied();
        if word.token == Token::Semicolon {
            return if waiting.is_none() {
                Start::Item
            } else {
                Start::Nothing
            };
        }
        if self.is_in_monad && waiting.is_none() {
            return Start::Item;
        }
        let is_in_let = waiting.is_some_and(|open| open.holds_definitions()) && !self.is_skipping;
        // In `with xP :: a, yP :: b`, a name and `::` start no new signature.
        let is_in_state = self.is_in_signature && matches!(previous, Token::With | Token::Comma);
        let may_define =
            !is_in_state && !matches!(previous, Token::Let | Token::Val | Token::Elet | Token::Ref);
        if is_in_let
            && self.follows_expression()
            && self.scanner.sees_pattern(word.token, Token::Equals)
        {
            return Start::Definition;
        }
        // An outdented definition starts a new item even after an unclosed `(`, which is reported.
        if may_define
            && !is_in_let
            && self.starts_definition(word)
            && (waiting.is_none() || self.is_outdented(word))
        {
            return Start::Item;
        }
        if !self.follows_expression() || word.token.is_boundary() || word.token == Token::Deriving {
            let is_stray = waiting.is_none()
                && self.nesting.innermost().is_none()
                && self.follows_expression();
            let ends_item = is_stray
                && !matches!(word.token, Token::Bar | Token::Deriving)
                && self.is_outdented(word);
            return if ends_item {
                Start::Item
            } else {
                Start::Nothing
            };
        }
        let aligned = self.case_aligned_with(word);
        match aligned {
            Some(case) if self.scanner.sees_pattern(word.token, Token::Arrow) => {
                Start::Alternative { case }
            }
            _ if word.token.is_operator() => Start::Nothing,
            _ if waiting.is_none() && self.is_outdented(word) && !self.else_follows(word) => {
                Start::Item
            }
            Some(case) if word.token.starts_pattern() && !self.else_follows(word) => {
                Start::Alternative { case }
            }
            _ => Start::Nothing,
        }
    }

    pub(super) fn starts_definition(&self, word: Word) -> bool {
        match word.token {
            Token::Data | Token::Monad => true,
            // `ref n = 0` is a declaration, and `ref n` an expression.
            Token::Ref => {
                let mut rest = self.scanner.fork();
                rest.next().is_some_and(|name| name.token == Token::Name) && rest.sees_parameters()
            }
            Token::Name => self.scanner.sees_parameters() || self.scanner.sees_double_colon(),
            _ => false,
        }
    }

    pub(super) fn starts_monad(&self, word: Word) -> bool {
        self.sources.text(word.span) == "monad" && self.scanner.sees_monad()
    }

    pub(super) fn indentation_of(&self, word: Word) -> usize {
        // Fast path: usually only spaces come before the token, so the line index is not needed.
        let before = self.sources.text(Span::new(0, word.span.start));
        let above = before.trim_end_matches(' ');
        if above.is_empty() || above.ends_with('\n') {
            return before.len() - above.len();
        }
        let line = self.sources.text(self.sources.line_at(word.span.start));
        column_after(&line[..line.len() - line.trim_start().len()]).characters
    }

    /// Whether the line of `word` is indented no further than the current definition.
    pub(super) fn is_outdented(&self, word: Word) -> bool {
        self.indentation
            .is_some_and(|indentation| self.indentation_of(word) <= indentation)
    }

    /// The innermost `case` that can go on, and whose first alternative is in the column of `word`.
    fn case_aligned_with(&mut self, word: Word) -> Option<Span> {
        let sources = self.sources;
        let column_at = |offset: u32| {
            column_after(sources.text(Span::new(sources.line_at(offset).start, offset)))
        };
        let mut own = None;
        for open in self.nesting.forms().take_while(|open| open.may_end()) {
            let Some(offset) = open.first_alternative else {
                continue;
            };
            let first = *self
                .columns
                .entry(offset)
                .or_insert_with(|| column_at(offset));
            let own = *own.get_or_insert_with(|| column_at(word.span.start));
            if own.characters == first.characters || own.width == first.width {
                return Some(open.opener.span);
            }
        }
        None
    }

    /// Whether an `if` that is open before `word` has an `else` further on.
    fn else_follows(&mut self, word: Word) -> bool {
        if self.known_else > word.span.start {
            return true;
        }
        if !self
            .nesting
            .forms()
            .take_while(|open| open.may_end())
            .any(|open| open.awaits == Token::Else)
        {
            return false;
        }
        let mut inside = Nesting::default();
        let mut is_in_lambda = false;
        let mut recent = [None; 2];
        for mut next in [word].into_iter().chain(self.scanner.fork()) {
            next.token = self.classify(next);
            while inside.is_ended_by(next.token) {
                inside.end_innermost();
            }
            match next.token {
                Token::Backslash => is_in_lambda = true,
                Token::Arrow if is_in_lambda => is_in_lambda = false,
                // The arrow of a handler, in `catch e ->`.
                Token::Arrow if recent[1] == Some(Token::Catch) => {}
                Token::Else if inside.innermost().is_none() => {
                    self.known_else = next.span.start;
                    return true;
                }
                Token::Equals | Token::Data if inside.waiting().is_none() => return false,
                token
                    if (token.is_boundary() || token == Token::Arrow)
                        && inside.innermost().is_none() =>
                {
                    return false;
                }
                _ => {}
            }
            inside.track(next, true);
            recent = [Some(next.token), recent[0]];
        }
        false
    }
}

/// The column after `text`, which starts a line. A tab goes to the next multiple of 8.
fn column_after(text: &str) -> Column {
    let mut column = Column::default();
    for character in text.chars() {
        let advance = |at: usize, by: usize| {
            if character == '\t' {
                at / 8 * 8 + 8
            } else {
                at + by
            }
        };
        column.characters = advance(column.characters, 1);
        column.width = advance(column.width, character.width().unwrap_or(1));
    }
    column
}
