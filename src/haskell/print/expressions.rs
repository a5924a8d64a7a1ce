//! Prints calls, operators, lambdas and brackets.

use pretty::DocAllocator;

use super::blocks::{is_choice, is_do_block};
use super::types::{self, Place};
use super::{
    APPLICATION, ARGUMENT, BIND, Doc, Height, LEFT_OF_BIND, Level, NEGATION, OPEN, Printer, WIDTH,
    is_operator, patterns, prefix,
};
use crate::haskell::tree::{Expr, Fixity, Grouping, Operand};
use crate::limits::deeper;

/// The tightest context in which an expression needs no parentheses.
fn level_of(expr: &Expr) -> Level {
    match expr {
        Expr::Literal(text) if text.starts_with('-') => NEGATION,
        Expr::Name(_) | Expr::Literal(_) | Expr::Annotated { .. } => ARGUMENT,
        Expr::Tuple(_) | Expr::List(_) | Expr::Range { .. } => ARGUMENT,
        Expr::Apply { .. } | Expr::Record { .. } => APPLICATION,
        Expr::Negate(_) => NEGATION,
        Expr::Operators { fixity, .. } => fixity.precedence,
        Expr::Lambda { .. } | Expr::If { .. } | Expr::Case { .. } => OPEN,
        Expr::Block { .. } | Expr::Commented { .. } => OPEN,
    }
}

fn is_word(expr: &Expr) -> bool {
    match expr {
        Expr::Name(_) | Expr::Literal(_) => true,
        Expr::Tuple(items) | Expr::List(items) => items.is_empty(),
        Expr::Annotated { value, .. } => is_word(value),
        _ => false,
    }
}

impl<'a> Printer<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr, level: Level) -> Doc<'a> {
        if level <= level_of(expr) {
            return self.bare(expr);
        }
        self.parenthesised(|this| this.bare(expr))
    }

    fn parenthesised(&mut self, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.text("(") + self.nested(1, inside) + self.gap_at_bracket() + ")"
    }

    fn bare(&mut self, expr: &'a Expr) -> Doc<'a> {
        match expr {
            Expr::Name(name) => self.text(prefix(name)),
            Expr::Literal(text) => self.text(text.as_str()),
            Expr::Apply {
                function,
                arguments,
            } => self.call(function, arguments),
            Expr::Negate(operand) => self.text("-") + deeper(|| self.expr(operand, NEGATION + 1)),
            Expr::Operators {
                fixity,
                first,
                rest,
            } => self.operators(*fixity, first, rest),
            Expr::Lambda { parameter, body } => {
                let mut opening = String::new();
                patterns::write_lambda(parameter, &mut opening);
                self.introduce(opening, body, Height::Fitted)
            }
            Expr::Tuple(parts) => self.bracket("(", parts, ")"),
            Expr::List(items) => self.bracket("[", items, "]"),
            Expr::Range { from, to } => {
                let bounds = self.nested(1, |this| {
                    let from = this.expr(from, BIND);
                    let to = this.expr(to, BIND);
                    from + this.filled(this.text(".. ") + to)
                });
                self.text("[") + bounds + "]"
            }
            Expr::Record { base, fields } => {
                let base = deeper(|| self.expr(base, ARGUMENT));
                base + self.braces(fields, |this, field| {
                    this.introduce(format!("{} =", field.name), &field.content, Height::Fitted)
                })
            }
            Expr::Annotated { value, ty } => self.parenthesised(|this| {
                let annotation = this.text(format!(":: {}", types::text(ty, Place::Top)));
                this.expr(value, LEFT_OF_BIND) + this.filled(annotation)
            }),
            Expr::If { .. } | Expr::Case { .. } | Expr::Block { .. } | Expr::Commented { .. } => {
                self.body(expr, Height::Fitted).group()
            }
        }
    }

    /// Text that ends in `=`, `->` or the like, and then an expression, on the same line if it fits.
    pub(super) fn introduce(
        &mut self,
        mut opening: String,
        mut expr: &'a Expr,
        height: Height,
    ) -> Doc<'a> {
        while let Expr::Lambda { parameter, body } = expr
            && opening.len() < WIDTH / 2
        {
            opening.push(' ');
            patterns::write_lambda(parameter, &mut opening);
            expr = body;
        }
        if is_do_block(expr) || matches!(expr, Expr::Record { .. }) {
            return self.text(opening + " ") + self.body(expr, height);
        }
        let body = self.nested(2, |this| this.arena.line() + this.body(expr, height));
        self.text(opening) + body.group()
    }

    fn call(&mut self, function: &'a Expr, arguments: &'a [Expr]) -> Doc<'a> {
        let mut doc = deeper(|| self.expr(function, APPLICATION));
        // A lambda after plain words starts on the line of the call, and its body hangs below.
        let (others, hanging) = match arguments {
            [others @ .., last @ Expr::Lambda { .. }] if others.iter().all(is_word) => {
                (others, Some(last))
            }
            _ => (arguments, None),
        };
        doc += self.nested(2, |this| {
            let mut doc = this.arena.nil();
            for argument in others {
                let argument = this.expr(argument, ARGUMENT);
                doc += this.filled(argument);
            }
            doc
        });
        match hanging {
            Some(lambda) => doc + " (" + deeper(|| self.bare(lambda)) + ")",
            None => doc,
        }
    }

    fn bracket(&mut self, open: &'a str, items: &'a [Expr], close: &'a str) -> Doc<'a> {
        let arena = self.arena;
        let inside = self.nested(1, |this| {
            let mut doc = arena.nil();
            for (index, item) in items.iter().enumerate() {
                let gap = if index > 0 { arena.line() } else { arena.nil() };
                let comma = if index + 1 < items.len() { "," } else { "" };
                doc += (gap + this.expr(item, OPEN) + comma).group();
            }
            doc
        });
        self.text(open) + self.gap_at_bracket() + inside + self.gap_at_bracket() + close
    }

    /// A run of operators, filled into lines. It is one group, however long.
    fn operators(&mut self, fixity: Fixity, first: &'a Expr, rest: &'a [Operand]) -> Doc<'a> {
        let arena = self.arena;
        let tighter = fixity.precedence + 1;
        let first_level = if fixity.precedence == BIND && is_choice(first) {
            APPLICATION
        } else if fixity.grouping == Grouping::Left {
            fixity.precedence
        } else {
            tighter
        };
        let first = deeper(|| self.expr(first, first_level));
        let rest = self.nested(2, |this| {
            let mut doc = arena.nil();
            let mut closers = arena.nil();
            for (index, Operand { operator, value }) in rest.iter().enumerate() {
                let mut operator = this.infix(operator);
                let mut value = value;
                // A comment on a branch stands above its operator.
                if let Expr::Commented { lines, body } = value
                    && fixity.grouping == Grouping::Bracketed
                {
                    operator = this.comments(lines) + operator;
                    value = body;
                }
                let value = this.expr(value, tighter);
                if fixity.precedence <= BIND {
                    // What passes a value on ends its line, as in a block.
                    doc += arena.space() + operator + this.filled(value);
                } else if fixity.grouping != Grouping::Bracketed {
                    doc += this.filled(operator + " " + value);
                } else if index + 1 < rest.len() {
                    doc += arena.line() + operator + " (" + value;
                    closers += arena.softline_() + ")";
                } else {
                    doc += arena.line() + operator + " " + value;
                }
            }
            doc + closers
        });
        (first + rest).group()
    }

    fn infix(&self, name: &'a str) -> Doc<'a> {
        if is_operator(name) {
            self.text(name)
        } else {
            self.text(format!("`{name}`"))
        }
    }
}
