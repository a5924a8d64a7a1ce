//! Finds misleading indentation: a statement or an `else` that looks as if it belonged to a form.

use std::iter;

use unicode_width::UnicodeWidthChar;

use super::Trap;
use crate::syntax::ast::{Expr, ExprId, Statement, Tree};
use crate::syntax::scan::Scanner;
use crate::syntax::source::{Sources, Span};
use crate::syntax::token::Token;

/// How deep to search for a dangling `else`. Without a limit, nested `if`s take quadratic time.
const NESTED_FORMS: usize = 32;

pub fn misleading(sources: &Sources, tree: &Tree) -> Vec<Trap> {
    let page = Page { sources, tree };
    let mut traps = Vec::new();
    for id in tree.expressions() {
        match &tree[id] {
            Expr::Block { statements } => {
                let pairs = statements.windows(2);
                traps.extend(pairs.filter_map(|pair| page.stray_statement(pair[0], pair[1])));
            }
            Expr::Form {
                keyword: Token::If,
                parts,
            } if parts.len() == 2 => traps.extend(page.stray_else(id)),
            _ => {}
        }
    }
    traps
}

/// The white space from the start of a line to some column. Tabs stay tabs, so that comparing two
/// margins does not depend on the width of a tab.
#[derive(PartialEq)]
struct Margin(String);

impl Margin {
    fn as_wide_as(text: &str) -> Self {
        let blanks = text.chars().map(|character| match character {
            '\t' => "\t".to_owned(),
            other => " ".repeat(other.width().unwrap_or(1)),
        });
        Self(blanks.collect())
    }

    fn is_wider_than(&self, other: &Margin) -> bool {
        self != other && self.0.starts_with(&other.0)
    }
}

/// The syntax tree together with its text, for questions about layout.
struct Page<'a> {
    sources: &'a Sources,
    tree: &'a Tree,
}

impl Page<'_> {
    /// `next` looks like a second statement in the body of a form that `previous` ends with:
    ///
    /// ```text
    /// while c do
    ///   a;
    ///   b
    /// ```
    fn stray_statement(&self, previous: Statement, next: Statement) -> Option<Trap> {
        let mut forms = self.open_ends(previous.body).filter(|&id| self.governs(id));
        let outermost = forms.next().filter(|_| next.label.is_none())?;
        let margin = self.margin_if_first(self.start(next.body))?;
        let has_body_at_margin = |&form: &ExprId| {
            let body = self.last_part(form).map(|body| self.start(body));
            body.and_then(|body| self.margin_if_first(body)).as_ref() == Some(&margin)
                && margin.is_wider_than(&self.indentation(self.start(form)))
        };
        let is_indented = margin.is_wider_than(&self.margin(self.start(outermost)));
        let form = iter::once(outermost)
            .chain(forms)
            .find(has_body_at_margin)
            .or(is_indented.then_some(outermost))?;
        let keyword = self.first_word(self.tree.span(form))?;
        Some(Trap::StrayStatement {
            statement: self.tree.span(next.body),
            keyword,
            word: self.sources.text(keyword).into(),
        })
    }

    /// Detects a dangling `else`: one that is aligned with `outer`, but belongs to an inner `if`.
    fn stray_else(&self, outer: ExprId) -> Option<Trap> {
        let mut inner_forms = self.open_ends(outer).skip(1).take(NESTED_FORMS);
        inner_forms.find_map(|inner| {
            let word = self.keyword_after(inner, 1)?;
            let margin = self.margin_if_first(word.start)?;
            let is_under = |form: ExprId| {
                let then = self.keyword_after(form, 0).map(|word| word.start);
                let mut keywords = iter::once(self.start(form)).chain(then);
                keywords.any(|keyword| margin == self.margin(keyword))
            };
            // In `else if c then`, an `else` is lined up with the start of the line.
            let is_under_line = margin == self.indentation(self.start(outer))
                && self.indentation(self.start(inner)).is_wider_than(&margin);
            (!is_under(inner) && (is_under(outer) || is_under_line)).then_some(Trap::StrayElse {
                word,
                lined_up: self.first_word(self.tree.span(outer))?,
                owner: self.first_word(self.tree.span(inner))?,
            })
        })
    }

    /// `id`, then its last part, and so on, for as long as no bracket or `end` closes them.
    fn open_ends(&self, id: ExprId) -> impl Iterator<Item = ExprId> {
        iter::successors(Some(id), |&id| self.last_part(id))
    }

    fn last_part(&self, id: ExprId) -> Option<ExprId> {
        match &self.tree[id] {
            Expr::Form { parts, .. } => parts.last().copied(),
            Expr::Case { alternatives, .. } => alternatives.last().map(|last| last.body),
            Expr::For { body, .. }
            | Expr::Handler { body, .. }
            | Expr::Val { body, .. }
            | Expr::Let { body, .. }
            | Expr::Elet { body, .. } => Some(*body),
            _ => None,
        }
    }

    /// Whether `id` is a control form, such as `if` or `while`, whose last part is not a block.
    fn governs(&self, id: ExprId) -> bool {
        let is_control = matches!(
            self.tree[id],
            Expr::Form { .. } | Expr::For { .. } | Expr::Case { .. }
        );
        let is_block = |last: ExprId| match self.tree[last] {
            Expr::Handler { body, .. } => matches!(self.tree[body], Expr::Block { .. }),
            ref other => matches!(other, Expr::Block { .. }),
        };
        is_control && !self.last_part(id).is_some_and(is_block)
    }

    /// The `then` after part 0 of an `if`, or the `else` after part 1.
    fn keyword_after(&self, id: ExprId, part: usize) -> Option<Span> {
        let Expr::Form { parts, .. } = &self.tree[id] else {
            return None;
        };
        let next = self.start(*parts.get(part + 1)?);
        self.first_word(Span::new(self.tree.span(parts[part]).end, next))
    }

    fn start(&self, id: ExprId) -> u32 {
        self.tree.span(id).start
    }

    fn first_word(&self, span: Span) -> Option<Span> {
        Some(Scanner::new(self.sources, span).next()?.span)
    }

    /// The text before `offset` on its line.
    fn before(&self, offset: u32) -> &str {
        let text = self.sources.text(Span::new(0, offset));
        text.rsplit_once('\n').map_or(text, |(_, line)| line)
    }

    fn margin(&self, offset: u32) -> Margin {
        Margin::as_wide_as(self.before(offset))
    }

    /// The margin of the token at `offset`, if that token is the first on its line.
    fn margin_if_first(&self, offset: u32) -> Option<Margin> {
        let text = self.sources.text(Span::new(0, offset));
        let blanks = &text[text.trim_end().len()..];
        blanks.contains('\n').then(|| self.margin(offset))
    }

    /// The margin of the first token on the line of `offset`.
    fn indentation(&self, offset: u32) -> Margin {
        let before = self.before(offset);
        Margin::as_wide_as(&before[..before.len() - before.trim_start().len()])
    }
}
