//! Prints calls, operators, lambdas and brackets.

use std::borrow::Cow;

use pretty::DocAllocator;

use super::blocks::is_do_block;
use super::levels::{
    APPLICATION, ARGUMENT, BIND, LEFT_OF_BIND, Level, NEGATION, OPEN, level_of, level_of_first,
};
use super::short::short_text;
use super::{Doc, Height, Printer, WIDTH, infix, patterns, prefix};
use crate::haskell::tree::{Expr, Fixity, Grouping, Operand, Side};
use crate::support::limits::deeper;

fn is_leaf(expr: &Expr) -> bool {
    match expr {
        Expr::Name(_) | Expr::Literal(_) => true,
        Expr::Tuple(items) | Expr::List(items) => items.is_empty(),
        Expr::Annotated { value, .. } => is_leaf(value),
        _ => false,
    }
}

impl<'a> Printer<'a> {
    /// An expression, in parentheses if it binds less tightly than `level` asks.
    pub(super) fn expr(self, expr: &'a Expr, level: Level) -> Doc<'a> {
        if matches!(expr, Expr::Apply { .. } | Expr::Operators { .. })
            && let Some(text) = short_text(expr, level, self.indent)
        {
            self.text(text)
        } else if level <= level_of(expr) {
            self.bare(expr)
        } else {
            self.parenthesised(|this| this.bare(expr))
        }
    }

    fn parenthesised(self, inside: impl FnOnce(Self) -> Doc<'a>) -> Doc<'a> {
        self.text("(") + self.nested(1, inside) + self.gap_at_bracket() + ")"
    }

    fn bare(self, expr: &'a Expr) -> Doc<'a> {
        match expr {
            Expr::Name(name) => self.text(prefix(name)),
            Expr::Literal(text) => self.text(text.as_str()),
            Expr::Apply {
                function,
                arguments,
            } => self.call(function, arguments),
            Expr::Loop { head, step } => {
                self.expr(head, APPLICATION) + self.introduce(" $", step, Height::Tall)
            }
            Expr::Negate(operand) => self.text("-") + deeper(|| self.expr(operand, NEGATION + 1)),
            Expr::Operators {
                fixity,
                first,
                rest,
            } => self.operators(*fixity, first, rest).group(),
            Expr::Section {
                operator,
                precedence,
                side,
                operand,
            } => self.parenthesised(|this| {
                let operand = deeper(|| this.expr(operand, precedence + 1));
                match side {
                    Side::Left => operand + " " + infix(operator),
                    Side::Right => this.text(infix(operator)) + " " + operand,
                }
            }),
            Expr::Lambda { parameters, body } => {
                self.introduce(patterns::lambda(parameters), body, Height::Fitted)
            }
            Expr::Tuple(parts) => self.bracket("(", parts, ")"),
            Expr::List(items) => self.bracket("[", items, "]"),
            Expr::Range { from, to } => self.range(from, to),
            Expr::Record { base, fields } => {
                let fields = self.braces(fields, |this, field| {
                    this.introduce(format!("{} =", field.name), &field.content, Height::Fitted)
                });
                deeper(|| self.expr(base, ARGUMENT)) + fields
            }
            Expr::Annotated { value, ty } => self.parenthesised(|this| {
                this.expr(value, LEFT_OF_BIND) + this.filled(this.text(":: ") + ty.to_string())
            }),
            Expr::If { .. } | Expr::Case { .. } | Expr::Block { .. } | Expr::Commented { .. } => {
                self.body(expr, Height::Fitted).group()
            }
        }
    }

    /// Prints an `opening` such as `f x =`, and then an expression, on the same line if it fits.
    /// The heads of lambdas stay with the opening, as in `f = \x ->`.
    pub(super) fn introduce(
        self,
        opening: impl Into<Cow<'a, str>>,
        mut expr: &'a Expr,
        height: Height,
    ) -> Doc<'a> {
        let mut opening = opening.into();
        while let Expr::Lambda { parameters, body } = expr
            && opening.len() < WIDTH / 2
        {
            opening = format!("{opening} {}", patterns::lambda(parameters)).into();
            expr = body;
        }
        if is_do_block(expr) || matches!(expr, Expr::Record { .. }) {
            self.text(opening) + " " + self.body(expr, height)
        } else {
            self.text(opening) + self.nested(2, |this| this.filled(this.body(expr, height)))
        }
    }

    fn call(self, function: &'a Expr, arguments: &'a [Expr]) -> Doc<'a> {
        let filled = |arguments: &'a [Expr]| {
            self.nested(2, |this| {
                let one = |argument| this.filled(this.expr(argument, ARGUMENT));
                this.arena.concat(arguments.iter().map(one))
            })
        };
        let leaves = arguments
            .iter()
            .take_while(|argument| is_leaf(argument))
            .count();
        let arguments = match &arguments[leaves..] {
            // A lambda after names or literals starts on the line of the call, with its body below.
            [lambda @ Expr::Lambda { .. }, later @ ..] => {
                let hanging = self.text(" (") + deeper(|| self.bare(lambda)) + ")";
                filled(&arguments[..leaves]) + hanging + filled(later)
            }
            _ => filled(arguments),
        };
        deeper(|| self.expr(function, APPLICATION)) + arguments
    }

    fn range(self, from: &'a Expr, to: &'a Expr) -> Doc<'a> {
        let inside = self.nested(1, |this| {
            this.expr(from, BIND) + this.filled(this.text(".. ") + this.expr(to, BIND))
        });
        self.text("[") + inside + "]"
    }

    /// A tuple or a list, with as many items on each line as fit.
    fn bracket(self, open: &'a str, items: &'a [Expr], close: &'a str) -> Doc<'a> {
        let inside = self.nested(1, |this| {
            let mut doc = this.nil();
            for (index, item) in items.iter().enumerate() {
                let gap = if index > 0 { this.line() } else { this.nil() };
                let comma = if index + 1 < items.len() { "," } else { "" };
                doc += (gap + this.expr(item, OPEN) + comma).group();
            }
            doc
        });
        self.text(open) + self.gap_at_bracket() + inside + self.gap_at_bracket() + close
    }

    /// Prints a chain of operators, filled into lines. The chain is flat in the tree, since a group
    /// round each step of `((a + b) + c) + d` would take quadratic time.
    fn operators(self, fixity: Fixity, first: &'a Expr, rest: &'a [Operand]) -> Doc<'a> {
        let tighter = fixity.precedence + 1;
        let rest = self.nested(2, |this| {
            if fixity.grouping == Grouping::Bracketed {
                return this.bracketed(rest, tighter);
            }
            let mut doc = this.nil();
            for Operand { operator, value } in rest {
                let value = this.expr(value, tighter);
                doc += if fixity.precedence <= BIND {
                    // An operator such as `>>=` ends its line, as it does in a block.
                    this.text(" ") + infix(operator) + this.filled(value)
                } else {
                    this.filled(this.text(infix(operator)) + " " + value)
                };
            }
            doc
        });
        deeper(|| self.expr(first, level_of_first(fixity, first))) + rest
    }

    /// `` `mplus` (b `mplus` c) ``
    fn bracketed(self, operands: &'a [Operand], level: Level) -> Doc<'a> {
        let mut doc = self.nil();
        let mut closing = self.nil();
        for (index, Operand { operator, value }) in operands.iter().enumerate() {
            // A comment on a branch stands above its operator.
            let (comments, value) = match value {
                Expr::Commented { lines, body } => (self.comments(lines), &**body),
                _ => (self.nil(), value),
            };
            doc += self.line() + comments + infix(operator) + " ";
            if index + 1 < operands.len() {
                doc += "(";
                closing += self.arena.softline_() + ")";
            }
            doc += self.expr(value, level);
        }
        doc + closing
    }
}
