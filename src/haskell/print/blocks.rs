//! Prints what takes several lines: statements, `let`, `if` and `case`. A chain has one step to a
//! line, and all at one indentation.

use super::patterns::Place;
use super::{APPLICATION, BIND, Height, LEFT_OF_BIND, OPEN, Printer, is_operator, patterns};
use crate::haskell::tree::{
    Alternative, Branch, Declaration, Expr, Grouping, Notation, Pattern, Statement,
};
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

impl Printer<'_> {
    /// An expression with nothing after it.
    pub(super) fn body(&mut self, expr: &Expr, height: Height) {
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
                self.steps(statements, *notation, last, height);
                deeper(|| self.body(last, height));
            }
            Expr::If {
                branches,
                otherwise,
            } => self.group(|this| this.conditional(branches, otherwise, height)),
            Expr::Case {
                subject,
                alternatives,
            } => self.case(subject, alternatives, height),
            Expr::Commented { lines, body } => {
                self.comments(lines);
                deeper(|| self.body(body, height));
            }
            _ => self.expr(expr, OPEN),
        }
    }

    pub(super) fn comments(&mut self, lines: &[String]) {
        for line in lines {
            self.comment(line);
            self.page.new_line();
        }
    }

    /// Statements in bind notation, each with the line break after it. `last` comes after them.
    fn steps(&mut self, statements: &[Statement], notation: Notation, last: &Expr, height: Height) {
        for (index, statement) in statements.iter().enumerate() {
            match statement {
                Statement::Comment(line) => {
                    self.comment(line);
                    self.page.new_line();
                }
                Statement::Run(action) => {
                    self.before_bind(action);
                    self.text(" >>");
                    self.end_step(height);
                }
                Statement::Bind { pattern, action } => {
                    self.before_bind(action);
                    self.text(" ");
                    self.text(notation.bind_operator());
                    self.text(" ");
                    patterns::write_lambda(pattern, &mut self.page.flat);
                    self.end_step(height);
                }
                Statement::Let(declarations) => {
                    self.let_block(declarations);
                    if matches!(declarations.last(), Some(Declaration::Binding { pattern, .. }) if patterns::is_plain(pattern))
                    {
                        self.text(" in");
                        self.end_step(height);
                    } else if index + 1 < statements.len() || is_chain(last) {
                        self.end_step(height);
                        self.text("in");
                        self.end_step(height);
                    } else {
                        self.end_step(height);
                        self.text("in ");
                    }
                }
            }
        }
    }

    fn end_step(&mut self, height: Height) {
        match height {
            Height::Tall => self.page.new_line(),
            Height::Fitted => self.page.space(),
        }
    }

    /// Haskell needs no parentheses round an `mplus` here, but a reader does.
    fn before_bind(&mut self, action: &Expr) {
        let level = if is_choice(action) {
            APPLICATION
        } else {
            LEFT_OF_BIND
        };
        self.expr(action, level);
    }

    fn do_block(&mut self, statements: &[Statement], last: &Expr) {
        let (open, separator, close) = if self.has_braces() {
            ("do {", ";", " }")
        } else {
            ("do", "", "")
        };
        self.text(open);
        self.nested(2, |this| {
            this.statements(statements, separator);
            match last {
                Expr::If { .. } => this.body(last, Height::Tall),
                _ => this.action(last),
            }
        });
        self.text(close);
    }

    /// Statements in `do` notation, with a line break before and after each.
    fn statements(&mut self, statements: &[Statement], separator: &str) {
        self.page.new_line();
        for statement in statements {
            match statement {
                Statement::Comment(line) => self.comment(line),
                Statement::Run(action) => self.action(action),
                Statement::Bind { pattern, action } => {
                    self.introduce_pattern(pattern, " <-", action, Height::Tall)
                }
                Statement::Let(declarations) => self.let_block(declarations),
            }
            if !is_comment(statement) {
                self.text(separator);
            }
            self.page.new_line();
        }
    }

    /// An expression that is a statement of a `do` block.
    fn action(&mut self, action: &Expr) {
        deeper(|| match action {
            Expr::Commented { lines, body } => {
                self.comments(lines);
                self.action(body);
            }
            // Later lines of these would otherwise be read as statements of the block around them.
            Expr::If { branches, .. } if has_flat_else(branches) => self.expr(action, LEFT_OF_BIND),
            Expr::Block { .. } if !is_do_block(action) => self.expr(action, LEFT_OF_BIND),
            _ => self.body(action, Height::Tall),
        });
    }

    /// A `let` that takes more than a line always has only ASCII before it, so GHC, which counts
    /// characters, sees the same alignment as the printer, which counts their widths.
    fn let_block(&mut self, declarations: &[Declaration]) {
        // Inside a block with braces, this one needs them too: no indentation would end it.
        if self.has_braces() {
            self.text("let { ");
            self.nested(2, |this| this.declarations(declarations, ";"));
            self.text(" }");
            return;
        }
        self.text("let ");
        let alignment = self.page.align();
        self.indent += "let ".len();
        deeper(|| self.declarations(declarations, ""));
        self.indent -= "let ".len();
        self.page.end_alignment(alignment);
    }

    /// A keyword, and what stands between it and the next.
    fn subject(&mut self, keyword: &str, expr: &Expr) {
        let level = if is_chain(expr) { LEFT_OF_BIND } else { OPEN };
        self.text(keyword);
        self.nested(keyword.len(), |this| this.expr(expr, level));
    }

    fn conditional(&mut self, branches: &[Branch], otherwise: &Expr, height: Height) {
        let mut open_braces = 0;
        for (index, branch) in branches.iter().enumerate() {
            let mut setup = &branch.setup[..];
            while let [Statement::Comment(line), rest @ ..] = setup {
                self.comment(line);
                self.page.new_line();
                setup = rest;
            }
            if index > 0 {
                self.text("else ");
            }
            if setup.is_empty() || branch.notation != Notation::Do {
                self.steps(setup, branch.notation, &branch.condition, height);
            } else if self.has_braces() {
                self.text("do {");
                self.statements(setup, ";");
                open_braces += 1;
            } else {
                self.text("do");
                self.statements(setup, "");
            }
            self.subject("if ", &branch.condition);
            self.introduce(|out| out.push_str(" then"), &branch.body, height);
            self.page.space();
        }
        self.introduce(|out| out.push_str("else"), otherwise, height);
        for _ in 0..open_braces {
            self.filled(|this| this.text("}"));
        }
    }

    fn case(&mut self, subject: &Expr, alternatives: &[Alternative], height: Height) {
        let (open, separator, close) = if self.has_braces() {
            (" of {", ";", " }")
        } else {
            (" of", "", "")
        };
        self.subject("case ", subject);
        self.text(open);
        self.nested(2, |this| {
            for (index, alternative) in alternatives.iter().enumerate() {
                if index > 0 {
                    this.text(separator);
                }
                this.page.new_line();
                this.comments(&alternative.comments);
                this.introduce_pattern(&alternative.pattern, " ->", &alternative.body, height);
            }
        });
        self.text(close);
    }

    /// A pattern, a sign such as ` =`, and an expression.
    pub(super) fn introduce_pattern(
        &mut self,
        pattern: &Pattern,
        sign: &str,
        expr: &Expr,
        height: Height,
    ) {
        let opening = |out: &mut String| {
            patterns::write(pattern, Place::Top, out);
            out.push_str(sign);
        };
        self.introduce(opening, expr, height);
    }
}
