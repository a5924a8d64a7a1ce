//! Prints what takes several lines: statements, `let`, `if` and `case`. A chain has one step to a
//! line, and all at one indentation.

use pretty::DocAllocator;

use super::levels::{BIND, LEFT_OF_BIND, OPEN, level_before_bind};
use super::{Doc, Height, Printer, patterns};
use crate::haskell::tree::{Alternative, Branch, Declaration, Expr, Notation, Statement};
use crate::support::limits::deeper;

pub fn is_do_block(expr: &Expr) -> bool {
    matches!(
        expr,
        Expr::Block {
            notation: Notation::Do,
            ..
        }
    )
}

fn is_chain(expr: &Expr) -> bool {
    match expr {
        Expr::Block { .. } | Expr::If { .. } | Expr::Case { .. } | Expr::Commented { .. } => true,
        Expr::Operators { fixity, .. } => fixity.precedence == BIND,
        _ => false,
    }
}

fn is_comment(statement: &Statement) -> bool {
    matches!(statement, Statement::Comment(_))
}

/// Whether the condition of an `else if` must first be computed, as in `else get xP >>= \_x -> if ...`.
/// In a very long chain, those statements go on at the indentation of the first `if`.
fn has_flat_else(branches: &[Branch]) -> bool {
    !branches
        .iter()
        .flat_map(|branch| &branch.setup)
        .all(is_comment)
}

/// Whether a `let` ends in a plain value, as `let x = 1` does. Its `in` then stays on that line.
fn ends_in_value(declarations: &[Declaration]) -> bool {
    matches!(declarations.last(), Some(Declaration::Binding { pattern, .. }) if patterns::is_plain(pattern))
}

impl<'a> Printer<'a> {
    /// Prints an expression that nothing follows, so that it needs no parentheses.
    pub(super) fn body(self, expr: &'a Expr, height: Height) -> Doc<'a> {
        match expr {
            Expr::Block {
                notation: Notation::Do,
                statements,
                last,
            } => self.do_block(statements, last),
            Expr::Block {
                notation,
                statements,
                last,
            } => {
                let steps = self.steps(statements, *notation, last, height);
                steps + deeper(|| self.after(statements, last, height))
            }
            Expr::If {
                branches,
                otherwise,
            } => self.conditional(branches, otherwise, height).group(),
            Expr::Case {
                subject,
                alternatives,
            } => self.case(subject, alternatives, height),
            Expr::Commented { lines, body } => {
                self.comments(lines) + deeper(|| self.body(body, height))
            }
            _ => self.expr(expr, OPEN),
        }
    }

    /// The end of a block in bind notation. `m >> f $ x` would be read as `(m >> f) $ x`, so a loop
    /// after `>>` has parentheses.
    fn after(self, statements: &[Statement], last: &'a Expr, height: Height) -> Doc<'a> {
        let previous = statements.iter().rfind(|statement| !is_comment(statement));
        match (previous, last) {
            (Some(Statement::Run(_)), Expr::Loop { .. }) => self.expr(last, LEFT_OF_BIND),
            _ => self.body(last, height),
        }
    }

    /// Statements in bind notation, each with the line break after it. `last` comes after them.
    fn steps(
        self,
        statements: &'a [Statement],
        notation: Notation,
        last: &Expr,
        height: Height,
    ) -> Doc<'a> {
        let end = || match height {
            Height::Tall => self.hardline(),
            Height::Fitted => self.line(),
        };
        let mut doc = self.nil();
        for (index, statement) in statements.iter().enumerate() {
            doc += match statement {
                Statement::Comment(line) => self.comment(line) + self.hardline(),
                Statement::Run(action) => {
                    self.expr(action, level_before_bind(action)) + " >>" + end()
                }
                Statement::Bind { pattern, action } => {
                    let bind = [
                        " ",
                        notation.bind_operator(),
                        " ",
                        &patterns::lambda(std::slice::from_ref(pattern)),
                    ];
                    self.expr(action, level_before_bind(action)) + bind.concat() + end()
                }
                Statement::Let(declarations) => {
                    let block = self.let_block(declarations);
                    if ends_in_value(declarations) {
                        block + " in" + end()
                    } else if index + 1 < statements.len() || is_chain(last) {
                        block + end() + "in" + end()
                    } else {
                        block + end() + "in "
                    }
                }
            };
        }
        doc
    }

    fn do_block(self, statements: &'a [Statement], last: &'a Expr) -> Doc<'a> {
        let (open, separator, close) = if self.has_braces() {
            ("do {", ";", " }")
        } else {
            ("do", "", "")
        };
        let inside = self.nested(2, |this| {
            let last = match last {
                Expr::If { .. } => this.body(last, Height::Tall),
                _ => this.action(last),
            };
            this.statements(statements, separator) + last
        });
        self.text(open) + inside + close
    }

    /// Statements in `do` notation, with a line break before and after each.
    fn statements(self, statements: &'a [Statement], separator: &'a str) -> Doc<'a> {
        let mut doc = self.hardline();
        for statement in statements {
            doc += match statement {
                Statement::Comment(line) => self.comment(line),
                Statement::Run(action) => self.action(action) + separator,
                Statement::Bind { pattern, action } => {
                    self.introduce(patterns::text(pattern) + " <-", action, Height::Tall)
                        + separator
                }
                Statement::Let(declarations) => self.let_block(declarations) + separator,
            };
            doc += self.hardline();
        }
        doc
    }

    /// An expression that is a statement of a `do` block.
    fn action(self, action: &'a Expr) -> Doc<'a> {
        deeper(|| match action {
            Expr::Commented { lines, body } => self.comments(lines) + self.action(body),
            // Without parentheses, their later lines would be read as outer statements.
            Expr::If { branches, .. } if has_flat_else(branches) => self.expr(action, LEFT_OF_BIND),
            Expr::Block { .. } if !is_do_block(action) => self.expr(action, LEFT_OF_BIND),
            _ => self.body(action, Height::Tall),
        })
    }

    /// Prints `let` and its aligned declarations. GHC counts characters and the printer counts
    /// their widths. The two agree, because only ASCII stands before a `let` of several lines.
    fn let_block(self, declarations: &'a [Declaration]) -> Doc<'a> {
        // Inside a block with braces, a `let` needs braces too: no indentation would end it.
        if self.has_braces() {
            return self.text("let { ")
                + self.nested(2, |this| this.declarations(declarations, ";"))
                + " }";
        }
        let inside = deeper(|| self.indented("let ".len()).declarations(declarations, ""));
        self.text("let ") + inside.align()
    }

    /// Prints `if` with its condition, or `case` with its subject.
    fn subject(self, keyword: &'a str, expr: &'a Expr) -> Doc<'a> {
        let level = if is_chain(expr) { LEFT_OF_BIND } else { OPEN };
        self.text(keyword) + self.nested(keyword.len(), |this| this.expr(expr, level))
    }

    /// `if a then b else if c then d else otherwise`, with each `else` below the first `if`.
    fn conditional(self, branches: &'a [Branch], otherwise: &'a Expr, height: Height) -> Doc<'a> {
        let mut doc = self.nil();
        let mut closing_braces = self.nil();
        for (index, branch) in branches.iter().enumerate() {
            let mut setup = &branch.setup[..];
            while let [Statement::Comment(line), rest @ ..] = setup {
                doc += self.comment(line) + self.hardline();
                setup = rest;
            }
            if index > 0 {
                doc += "else ";
            }
            if setup.is_empty() || branch.notation != Notation::Do {
                doc += self.steps(setup, branch.notation, &branch.condition, height);
            } else if self.has_braces() {
                doc += self.text("do {") + self.statements(setup, ";");
                closing_braces += self.filled(self.text("}"));
            } else {
                doc += self.text("do") + self.statements(setup, "");
            }
            doc += self.subject("if ", &branch.condition);
            doc += self.consequent(&branch.body, height) + self.line();
        }
        doc + self.introduce("else", otherwise, height) + closing_braces
    }

    /// `then` and its branch. An inner `if` starts a line, so that it is clear whose each `else` is.
    fn consequent(self, branch: &'a Expr, height: Height) -> Doc<'a> {
        if !matches!(branch, Expr::If { .. }) {
            return self.introduce(" then", branch, height);
        }
        self.text(" then") + self.nested(2, |this| this.hardline() + this.body(branch, height))
    }

    fn case(self, subject: &'a Expr, alternatives: &'a [Alternative], height: Height) -> Doc<'a> {
        let (open, separator, close) = if self.has_braces() {
            (" of {", ";", " }")
        } else {
            (" of", "", "")
        };
        let inside = self.nested(2, |this| {
            let lines = alternatives.iter().map(|alternative| {
                let opening = patterns::text(&alternative.pattern) + " ->";
                this.hardline()
                    + this.comments(&alternative.comments)
                    + this.introduce(opening, &alternative.body, height)
            });
            this.arena.intersperse(lines, separator)
        });
        self.subject("case ", subject) + open + inside + close
    }
}
