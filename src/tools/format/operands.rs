//! The layout of calls, operators and brackets.

use pretty::DocAllocator;

use super::Formatter;
use super::words::{Doc, Gap, INDENT};
use crate::syntax::ast::{Expr, ExprId};
use crate::syntax::token::Token;

/// List items up to this width (without spaces), such as `(1, 'a')`, may share a line.
const SMALL_ITEM: usize = 14;

impl<'a> Formatter<'a> {
    pub(super) fn application(&mut self, function: ExprId, arguments: &[ExprId]) -> Doc<'a> {
        let mut text = self.expr(function);
        for (index, &argument) in arguments.iter().enumerate() {
            let is_lambda = matches!(self.tree[self.tree.bare(argument)], Expr::Lambda { .. });
            // A last argument that breaks well by itself opens on the line of the call.
            text += if index + 1 == arguments.len() && (is_lambda || self.ends_in_block(argument)) {
                self.words.gap(Gap::Space) + self.expr(argument)
            } else {
                (self.words.gap(Gap::Line) + self.expr(argument))
                    .nest(INDENT)
                    .group()
            };
        }
        text
    }

    /// Whether `id` is a block, perhaps as the body of a lambda or in parentheses.
    pub(super) fn ends_in_block(&self, mut id: ExprId) -> bool {
        while let Expr::Lambda { body: inner, .. } | Expr::Parenthesised { inner } = self.tree[id] {
            id = inner;
        }
        self.is_block(id)
    }

    /// Operators of equal precedence, as in `a + b - c`. Lines break before an operator.
    pub(super) fn operators(&mut self, id: ExprId, sign: Token) -> Doc<'a> {
        let mut operands = Vec::new();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match self.tree[id] {
                Expr::Binary {
                    left,
                    operator,
                    right,
                } if operator.token.fixity() == sign.fixity() => {
                    pending.extend([right, left]);
                }
                _ => operands.push(id),
            }
        }
        let mut text = self.expr(operands[0]);
        for &operand in &operands[1..] {
            let operator = self.words.after(Gap::Line) + self.words.gap(Gap::Space);
            text += (operator + self.expr(operand)).nest(INDENT).group();
        }
        text
    }

    pub(super) fn negation(&mut self, operand: ExprId) -> Doc<'a> {
        let sign = self.words.word();
        // Two signs together would start a comment.
        let gap = if self.words.next_is(Token::Minus) {
            Gap::Space
        } else {
            Gap::Nothing
        };
        sign + self.words.gap(gap) + self.expr(operand)
    }

    pub(super) fn parenthesised(&mut self, inner: ExprId) -> Doc<'a> {
        let open = self.words.word() + self.words.gap(Gap::Nothing);
        let is_aligned = !matches!(
            self.tree[inner],
            Expr::Lambda { .. } | Expr::Block { .. } | Expr::Parenthesised { .. }
        );
        let inside = self.expr(inner).nest(isize::from(is_aligned));
        open + inside + self.words.after(Gap::Nothing)
    }

    /// `(2 *)`, `(* 2)` or `(*)`.
    pub(super) fn section(&mut self, left: Option<ExprId>, right: Option<ExprId>) -> Doc<'a> {
        let mut text = self.words.word() + self.words.gap(Gap::Nothing);
        if let Some(left) = left {
            text += self.expr(left).nest(1) + self.words.gap(Gap::Space);
        }
        text += self.words.word();
        if let Some(right) = right {
            text += self.words.gap(Gap::Space) + self.expr(right).nest(1);
        }
        text + self.words.after(Gap::Nothing)
    }

    pub(super) fn range(&mut self, from: ExprId, to: ExprId) -> Doc<'a> {
        let mut text = self.words.word() + self.words.gap(Gap::Nothing) + self.expr(from);
        text += self.words.after(Gap::Space) + self.words.gap(Gap::Space) + self.expr(to);
        text + self.words.after(Gap::Nothing)
    }

    /// A list or a tuple: on one line, or an item to a line. Small items fill their lines, unless
    /// the author has given each its own.
    pub(super) fn bracketed(&mut self, items: &[ExprId]) -> Doc<'a> {
        let is_small = |&item: &ExprId| {
            let is_word = matches!(
                self.tree[item],
                Expr::Literal(_) | Expr::Name | Expr::Constructor | Expr::Negate { .. }
            );
            is_word || !self.is_wider(self.tree.span(item), SMALL_ITEM)
        };
        let fills_lines = items.iter().all(is_small);
        let is_column = items.windows(2).all(|pair| {
            self.has_line_break(self.tree.span(pair[0]).end, self.tree.span(pair[1]).start)
        });
        let open = self.words.word();
        let mut inside = self.arena.nil();
        for (index, &item) in items.iter().enumerate() {
            if index == 0 {
                inside += self.words.gap(Gap::Bend) + self.expr(item);
                continue;
            }
            // A comment before the comma pushes the comma to a new line, and the item stays beside it.
            let needs_line = is_column && !self.words.next_has_comment();
            let gap = if needs_line { Gap::Break } else { Gap::Item };
            inside += self.words.after(Gap::Nothing);
            let next = self.words.gap(gap) + self.expr(item);
            inside += if fills_lines { next.group() } else { next };
        }
        (open + inside.nest(INDENT) + self.words.closing(Gap::Bend)).group()
    }
}
