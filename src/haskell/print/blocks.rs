//! Prints what takes several lines: statements, `let`, `if` and `case`. A chain has one step to a
//! line, and all at one indentation.

use pretty::DocAllocator;

use super::{APPLICATION, BIND, Doc, Height, LEFT_OF_BIND, OPEN, Printer, is_operator, patterns};
use crate::haskell::tree::{Alternative, Branch, Declaration, Expr, Grouping, Notation, Statement};
use crate::limits::deeper;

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

/// Whether it joins computations, with `mplus`, `catch` or the like.
pub fn is_choice(expr: &Expr) -> bool {
    let Expr::Operators { fixity, rest, .. } = expr else {
        return false;
    };
    fixity.grouping == Grouping::Bracketed && !is_operator(&rest[0].operator)
}

fn is_comment(statement: &Statement) -> bool {
    matches!(statement, Statement::Comment(_))
}

/// Whether an `else` has statements, which go on at the indentation of the `if`.
fn has_flat_else(branches: &[Branch]) -> bool {
    !branches
        .iter()
        .flat_map(|branch| &branch.setup)
        .all(is_comment)
}

impl<'a> Printer<'a> {
    /// An expression with nothing after it.
    pub(super) fn body(&mut self, expr: &'a Expr, height: Height) -> Doc<'a> {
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
                self.steps(statements, *notation, last, height) + deeper(|| self.body(last, height))
            }
            Expr::If {
                branches,
                otherwise,
            } => self.conditional(branches, otherwise, height),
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

    pub(super) fn comments(&self, lines: &[String]) -> Doc<'a> {
        self.arena.concat(
            lines
                .iter()
                .map(|line| self.comment(line) + self.arena.hardline()),
        )
    }

    /// Statements in bind notation, each with the line break after it. `last` comes after them.
    fn steps(
        &mut self,
        statements: &'a [Statement],
        notation: Notation,
        last: &Expr,
        height: Height,
    ) -> Doc<'a> {
        let arena = self.arena;
        let gap = if height == Height::Tall {
            arena.hardline()
        } else {
            arena.line()
        };
        let mut doc = arena.nil();
        for (index, statement) in statements.iter().enumerate() {
            doc += match statement {
                Statement::Comment(line) => self.comment(line) + arena.hardline(),
                Statement::Run(action) => self.before_bind(action) + " >>" + gap.clone(),
                Statement::Bind { pattern, action } => {
                    let mut arrow = [" ", notation.bind_operator(), " "].concat();
                    patterns::write_lambda(pattern, &mut arrow);
                    self.before_bind(action) + arrow + gap.clone()
                }
                Statement::Let(declarations) => {
                    let block = self.let_block(declarations);
                    if matches!(declarations.last(), Some(Declaration::Binding { pattern, .. }) if patterns::is_plain(pattern))
                    {
                        block + " in" + gap.clone()
                    } else if index + 1 < statements.len() || is_chain(last) {
                        block + gap.clone() + "in" + gap.clone()
                    } else {
                        block + gap.clone() + "in "
                    }
                }
            };
        }
        doc
    }

    /// Haskell needs no parentheses round an `mplus` here, but a reader does.
    fn before_bind(&mut self, action: &'a Expr) -> Doc<'a> {
        let level = if is_choice(action) {
            APPLICATION
        } else {
            LEFT_OF_BIND
        };
        self.expr(action, level)
    }

    fn do_block(&mut self, statements: &'a [Statement], last: &'a Expr) -> Doc<'a> {
        let (open, separator, close) = if self.has_braces() {
            ("do {", ";", " }")
        } else {
            ("do", "", "")
        };
        let inside = self.nested(2, |this| {
            let statements = this.statements(statements, separator);
            match last {
                Expr::If { .. } => statements + this.body(last, Height::Tall),
                _ => statements + this.action(last),
            }
        });
        self.text(open) + inside + close
    }

    /// Statements in `do` notation, with a line break before and after each.
    fn statements(&mut self, statements: &'a [Statement], separator: &'a str) -> Doc<'a> {
        let mut doc = self.arena.hardline();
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
            doc += self.arena.hardline();
        }
        doc
    }

    /// An expression that is a statement of a `do` block.
    fn action(&mut self, action: &'a Expr) -> Doc<'a> {
        deeper(|| match action {
            Expr::Commented { lines, body } => self.comments(lines) + self.action(body),
            // Later lines of these would otherwise be read as statements of the block around them.
            Expr::If { branches, .. } if has_flat_else(branches) => self.expr(action, LEFT_OF_BIND),
            Expr::Block { .. } if !is_do_block(action) => self.expr(action, LEFT_OF_BIND),
            _ => self.body(action, Height::Tall),
        })
    }

    /// A `let` that takes more than a line always has only ASCII before it, so GHC, which counts
    /// characters, sees the same alignment as the printer, which counts their widths.
    fn let_block(&mut self, declarations: &'a [Declaration]) -> Doc<'a> {
        // Inside a block with braces, this one needs them too: no indentation would end it.
        if self.has_braces() {
            return self.text("let { ")
                + self.nested(2, |this| this.declarations(declarations, ";"))
                + " }";
        }
        self.indent += "let ".len();
        let inside = deeper(|| self.declarations(declarations, ""));
        self.indent -= "let ".len();
        self.text("let ") + inside.align()
    }

    /// What stands between two keywords, `indent` characters into its line.
    fn subject(&mut self, indent: usize, expr: &'a Expr) -> Doc<'a> {
        let level = if is_chain(expr) { LEFT_OF_BIND } else { OPEN };
        self.nested(indent, |this| this.expr(expr, level))
    }

    fn conditional(
        &mut self,
        branches: &'a [Branch],
        otherwise: &'a Expr,
        height: Height,
    ) -> Doc<'a> {
        let arena = self.arena;
        let mut doc = arena.nil();
        let mut closers = arena.nil();
        for (index, branch) in branches.iter().enumerate() {
            let mut setup = &branch.setup[..];
            while let [Statement::Comment(line), rest @ ..] = setup {
                doc += self.comment(line) + arena.hardline();
                setup = rest;
            }
            if index > 0 {
                doc += "else ";
            }
            if setup.is_empty() || branch.notation != Notation::Do {
                doc += self.steps(setup, branch.notation, &branch.condition, height);
            } else if self.has_braces() {
                doc += self.text("do {") + self.statements(setup, ";");
                closers += arena.softline() + "}";
            } else {
                doc += self.text("do") + self.statements(setup, "");
            }
            doc += self.text("if ") + self.subject("if ".len(), &branch.condition);
            doc += self.introduce(" then".to_owned(), &branch.body, height) + arena.line();
        }
        doc += self.introduce("else".to_owned(), otherwise, height);
        (doc + closers).group()
    }

    fn case(
        &mut self,
        subject: &'a Expr,
        alternatives: &'a [Alternative],
        height: Height,
    ) -> Doc<'a> {
        let (open, separator, close) = if self.has_braces() {
            (" of {", ";", " }")
        } else {
            (" of", "", "")
        };
        let head = self.text("case ") + self.subject("case ".len(), subject) + open;
        let inside = self.nested(2, |this| {
            let mut doc = this.arena.nil();
            for (
                index,
                Alternative {
                    comments,
                    pattern,
                    body,
                },
            ) in alternatives.iter().enumerate()
            {
                if index > 0 {
                    doc += separator;
                }
                doc += this.arena.hardline()
                    + this.comments(comments)
                    + this.introduce(patterns::text(pattern) + " ->", body, height);
            }
            doc
        });
        head + inside + close
    }
}
