//! Prints calls, operators, lambdas and brackets.

use super::blocks::{is_choice, is_do_block};
use super::types::{self, Place};
use super::{
    APPLICATION, ARGUMENT, BIND, Height, LEFT_OF_BIND, Level, NEGATION, OPEN, Printer, WIDTH,
    is_operator, patterns, prefix,
};
use crate::haskell::tree::{Expr, Fixity, Grouping, Operand};
use crate::support::limits::deeper;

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

impl Printer<'_> {
    #[inline(always)]
    pub(super) fn expr(&mut self, expr: &Expr, level: Level) {
        match expr {
            // Most expressions are names, which are not worth a call.
            Expr::Name(name) if !is_operator(name) => self.text(name),
            _ => self.compound(expr, level),
        }
    }

    fn compound(&mut self, expr: &Expr, level: Level) {
        if level <= level_of(expr) {
            self.bare(expr);
        } else {
            self.parenthesised(|this| this.bare(expr));
        }
    }

    fn parenthesised(&mut self, inside: impl FnOnce(&mut Self)) {
        self.text("(");
        self.nested(1, inside);
        self.gap_at_bracket();
        self.text(")");
    }

    fn bare(&mut self, expr: &Expr) {
        match expr {
            Expr::Name(name) => self.text(&prefix(name)),
            Expr::Literal(text) => self.text(text),
            Expr::Apply {
                function,
                arguments,
            } => self.call(function, arguments),
            Expr::Negate(operand) => {
                self.text("-");
                deeper(|| self.expr(operand, NEGATION + 1));
            }
            Expr::Operators {
                fixity,
                first,
                rest,
            } => self.group(|this| this.operators(*fixity, first, rest)),
            Expr::Lambda { parameter, body } => {
                let opening = |out: &mut String| patterns::write_lambda(parameter, out);
                self.introduce(opening, body, Height::Fitted);
            }
            Expr::Tuple(parts) => self.bracket("(", parts, ")"),
            Expr::List(items) => self.bracket("[", items, "]"),
            Expr::Range { from, to } => self.range(from, to),
            Expr::Record { base, fields } => {
                deeper(|| self.expr(base, ARGUMENT));
                self.braces(fields, |this, field| {
                    let opening = |out: &mut String| out.extend([&field.name, " ="]);
                    this.introduce(opening, &field.content, Height::Fitted);
                });
            }
            Expr::Annotated { value, ty } => self.parenthesised(|this| {
                this.expr(value, LEFT_OF_BIND);
                this.filled(|this| {
                    this.text(":: ");
                    this.text(&types::text(ty, Place::Top));
                });
            }),
            Expr::If { .. } | Expr::Case { .. } | Expr::Block { .. } | Expr::Commented { .. } => {
                self.group(|this| this.body(expr, Height::Fitted))
            }
        }
    }

    /// Text that ends in `=`, `->` or the like, and then an expression, on the same line if it fits.
    pub(super) fn introduce(
        &mut self,
        opening: impl FnOnce(&mut String),
        mut expr: &Expr,
        height: Height,
    ) {
        let out = &mut self.page.flat;
        let start = out.len();
        opening(out);
        while let Expr::Lambda { parameter, body } = expr
            && out.len() - start < WIDTH / 2
        {
            out.push(' ');
            patterns::write_lambda(parameter, out);
            expr = body;
        }
        if is_do_block(expr) || matches!(expr, Expr::Record { .. }) {
            self.text(" ");
            self.body(expr, height);
        } else {
            self.nested(2, |this| this.filled(|this| this.body(expr, height)));
        }
    }

    fn call(&mut self, function: &Expr, arguments: &[Expr]) {
        deeper(|| self.expr(function, APPLICATION));
        // A lambda after plain words starts on the line of the call, and its body hangs below.
        let (others, hanging) = match arguments {
            [others @ .., last @ Expr::Lambda { .. }] if others.iter().all(is_word) => {
                (others, Some(last))
            }
            _ => (arguments, None),
        };
        self.nested(2, |this| {
            for argument in others {
                this.filled(|this| this.expr(argument, ARGUMENT));
            }
        });
        if let Some(lambda) = hanging {
            self.text(" (");
            deeper(|| self.bare(lambda));
            self.text(")");
        }
    }

    fn range(&mut self, from: &Expr, to: &Expr) {
        self.text("[");
        self.nested(1, |this| {
            this.expr(from, BIND);
            this.filled(|this| {
                this.text(".. ");
                this.expr(to, BIND);
            });
        });
        self.text("]");
    }

    fn bracket(&mut self, open: &str, items: &[Expr], close: &str) {
        self.text(open);
        self.gap_at_bracket();
        self.nested(1, |this| {
            for (index, item) in items.iter().enumerate() {
                this.group(|this| {
                    if index > 0 {
                        this.page.space();
                    }
                    this.expr(item, OPEN);
                    if index + 1 < items.len() {
                        this.text(",");
                    }
                });
            }
        });
        self.gap_at_bracket();
        self.text(close);
    }

    /// A run of operators, filled into lines. It is one group, however long.
    fn operators(&mut self, fixity: Fixity, first: &Expr, rest: &[Operand]) {
        let tighter = fixity.precedence + 1;
        let first_level = if fixity.precedence == BIND && is_choice(first) {
            APPLICATION
        } else if fixity.grouping == Grouping::Left {
            fixity.precedence
        } else {
            tighter
        };
        deeper(|| self.expr(first, first_level));
        self.nested(2, |this| {
            if fixity.grouping == Grouping::Bracketed {
                return this.bracketed(rest, tighter);
            }
            for Operand { operator, value } in rest {
                if fixity.precedence <= BIND {
                    // What passes a value on ends its line, as in a block.
                    this.text(" ");
                    this.infix(operator);
                    this.filled(|this| this.expr(value, tighter));
                } else {
                    this.filled(|this| {
                        this.infix(operator);
                        this.text(" ");
                        this.expr(value, tighter);
                    });
                }
            }
        });
    }

    /// `` `mplus` (b `mplus` c) ``
    fn bracketed(&mut self, operands: &[Operand], level: Level) {
        for (index, Operand { operator, value }) in operands.iter().enumerate() {
            self.page.space();
            let mut value = value;
            // A comment on a branch stands above its operator.
            if let Expr::Commented { lines, body } = value {
                self.comments(lines);
                value = body;
            }
            self.infix(operator);
            self.text(if index + 1 < operands.len() {
                " ("
            } else {
                " "
            });
            self.expr(value, level);
        }
        for _ in 1..operands.len() {
            self.group(|this| this.page.seam());
            self.text(")");
        }
    }

    fn infix(&mut self, name: &str) {
        if is_operator(name) {
            self.text(name);
        } else {
            self.page.flat.extend(["`", name, "`"]);
        }
    }
}
