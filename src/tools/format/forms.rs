//! The layout of blocks, and of the forms that start with a keyword.

use pretty::DocAllocator;

use super::Formatter;
use super::words::{Doc, Gap, INDENT};
use crate::support::limits::deeper;
use crate::syntax::ast::{Alternative, Expr, ExprId, Local, Statement};
use crate::syntax::token::Token;

/// A block with more statements than this never stands on one line.
const INLINE_STATEMENTS: usize = 2;

/// The indent that aligns the later definitions of a `let` with the first.
const LET_WIDTH: isize = "let ".len() as isize;

impl<'a> Formatter<'a> {
    pub(super) fn expr(&mut self, id: ExprId) -> Doc<'a> {
        deeper(|| match &self.tree[id] {
            Expr::Block { statements } => self.block(statements, is_tall(statements)),
            Expr::Form {
                keyword: Token::While,
                parts,
            } => self.looping(parts[0], parts[1]),
            Expr::For { list, body, .. } => self.looping(*list, *body),
            Expr::Form { .. } => self.chain(id),
            Expr::Case {
                subject,
                alternatives,
            } => self.case(*subject, alternatives),
            Expr::Val { .. } | Expr::Let { .. } | Expr::Elet { .. } => self.bindings(id, Gap::Step),
            // The author's line break is not kept: it would break every call around the lambda.
            Expr::Lambda { body, .. } => self.words_before(*body) + self.indented(*body, Gap::Line),
            Expr::Handler { body, .. } => self.words_before(*body) + self.branch(*body),
            Expr::Parenthesised { inner } => self.parenthesised(*inner),
            Expr::Tuple { parts: items } | Expr::List { items } => self.bracketed(items),
            Expr::Range { from, to } => self.range(*from, *to),
            Expr::Apply {
                function,
                arguments,
            } => self.application(*function, arguments),
            Expr::Ref { operand } => {
                self.words.word() + self.words.gap(Gap::Space) + self.expr(*operand)
            }
            Expr::Negate { operand } => self.negation(*operand),
            Expr::Binary { operator, .. } => self.operators(id, operator.token),
            Expr::Section { left, right, .. } => self.section(*left, *right),
            Expr::Literal(_)
            | Expr::BadLiteral
            | Expr::Name
            | Expr::Constructor
            | Expr::Evar { .. }
            | Expr::Break
            | Expr::Continue
            | Expr::Goto { .. } => self.plain_words(self.tree.span(id).end),
        })
    }

    /// The body of a definition or a binding, where a block has a line for each statement.
    pub(super) fn body(&mut self, id: ExprId) -> Doc<'a> {
        match &self.tree[id] {
            Expr::Block { statements } => deeper(|| self.block(statements, statements.len() > 1)),
            _ => self.expr(id),
        }
    }

    /// An expression after a keyword such as `then`. A block opens on the keyword's line. Any other
    /// expression may move to the next line.
    pub(super) fn branch(&mut self, id: ExprId) -> Doc<'a> {
        self.indented(id, Gap::Joint)
    }

    fn indented(&mut self, id: ExprId, gap: Gap) -> Doc<'a> {
        if self.is_block(id) {
            return self.words.gap(Gap::Space) + self.expr(id);
        }
        (self.words.gap(gap) + self.expr(id)).nest(INDENT).group()
    }

    pub(super) fn is_block(&self, id: ExprId) -> bool {
        matches!(self.tree[id], Expr::Block { .. })
    }

    /// Whether `id` is a block with a line for each statement, by rule or by its author's choice.
    fn is_spread_block(&self, id: ExprId) -> bool {
        let Expr::Block { statements } = &self.tree[id] else {
            return false;
        };
        let opening = self.tree.span(id).start;
        let starts_line =
            |first: &Statement| self.has_line_break(opening, self.tree.span(first.body).start);
        is_tall(statements) || statements.first().is_some_and(starts_line)
    }

    fn is_binding(&self, id: ExprId) -> bool {
        matches!(
            self.tree[id],
            Expr::Val { .. } | Expr::Let { .. } | Expr::Elet { .. }
        )
    }

    fn block(&mut self, statements: &[Statement], is_tall: bool) -> Doc<'a> {
        let gap = if is_tall { Gap::Break } else { Gap::Step };
        let mut text = self.words.word();
        for (index, statement) in statements.iter().enumerate() {
            if index > 0 {
                text += ";";
            }
            if statement.label.is_some() {
                text += self.words.closing(Gap::Break) + self.words.after(Gap::Nothing);
            }
            let before = self.words.gap(gap);
            // The names of a binding reach to the end of the block, so it has a line of its own.
            let body = if self.is_binding(statement.body) {
                deeper(|| self.bindings(statement.body, gap))
            } else {
                self.expr(statement.body)
            };
            text += (before + body).nest(INDENT);
        }
        (text + self.words.closing(Gap::Joint)).group()
    }

    /// The head of a form, such as `if c then` or `while c do`, where `subject` is `c`.
    fn heading(&mut self, subject: ExprId) -> Doc<'a> {
        let before = self.words_before(subject) + self.words.gap(Gap::Space);
        before + self.expr(subject).nest(INDENT) + self.words.after(Gap::Space)
    }

    fn looping(&mut self, subject: ExprId, body: ExprId) -> Doc<'a> {
        let heading = self.heading(subject);
        match &self.tree[body] {
            Expr::Block { statements } => {
                let before = self.words.gap(Gap::Space);
                heading + before + deeper(|| self.block(statements, !statements.is_empty()))
            }
            _ => heading + self.branch(body),
        }
    }

    /// `if`, `try`, `amb` or `par`. A chain such as `else if ... else if ...` is laid out flat.
    fn chain(&mut self, mut id: ExprId) -> Doc<'a> {
        let mut text = self.arena.nil();
        while let Expr::Form { keyword, parts } = &self.tree[id] {
            let branches = if *keyword == Token::If {
                text += self.heading(parts[0]);
                &parts[1..]
            } else {
                text += self.words.word();
                &parts[..]
            };
            let was_before_else = self.is_before_else;
            self.is_before_else |= parts.len() == 3;
            text += self.branch(branches[0]);
            self.is_before_else = was_before_else;
            let Some(&last) = branches.get(1) else { break };
            let follows_end = self.is_spread_block(branches[0]) && !self.words.next_starts_line();
            text += self
                .words
                .after(if follows_end { Gap::Space } else { Gap::Joint });
            if matches!(self.tree[last], Expr::Handler { .. }) {
                text += self.words.gap(Gap::Space) + self.expr(last);
                break;
            }
            if !matches!(self.tree[last], Expr::Form { keyword: next, .. } if next == *keyword) {
                text += self.branch(last);
                break;
            }
            text += self.words.gap(Gap::Space);
            id = last;
        }
        text.group()
    }

    fn case(&mut self, subject: ExprId, alternatives: &[Alternative]) -> Doc<'a> {
        let heading = self.heading(subject);
        let mut lines = self.arena.nil();
        for alternative in alternatives {
            lines += self.words.gap(Gap::Break);
            lines += self.alternative_head(alternative.body) + self.branch(alternative.body);
        }
        heading + lines.nest(INDENT)
    }

    /// A series of `val`, `let` and `elet`, and then the body, none of them indented.
    fn bindings(&mut self, mut id: ExprId, gap: Gap) -> Doc<'a> {
        let mut text = self.arena.nil();
        loop {
            let (binding, body) = match &self.tree[id] {
                Expr::Val { local, body } => (self.single(local.value()), body),
                Expr::Elet { value, body, .. } => (self.single(*value), body),
                Expr::Let { locals, body } if locals.len() == 1 => {
                    (self.single(locals[0].value()), body)
                }
                Expr::Let { locals, body } if self.is_binding(*body) => {
                    (self.several(locals), body)
                }
                Expr::Let { locals, body } => {
                    text += self.several(locals) + self.words.gap(Gap::Space);
                    return (text + self.expr(*body)).group();
                }
                _ => return (text + self.body(id)).group(),
            };
            text += binding;
            // As in Haskell, an `in` that starts a line may have the body after it.
            let is_after_leading_in =
                self.words.latest_starts_line && !self.words.next_starts_line();
            text += self
                .words
                .gap(if is_after_leading_in { Gap::Space } else { gap });
            id = *body;
        }
    }

    fn single(&mut self, value: ExprId) -> Doc<'a> {
        let definition = self.definition(value);
        let follows_end = self.is_block(value) && !self.words.next_starts_line();
        let gap = if follows_end { Gap::Space } else { Gap::Joint };
        (definition + self.words.after(gap)).group()
    }

    fn several(&mut self, locals: &[Local]) -> Doc<'a> {
        let keyword = self.words.word() + self.words.gap(Gap::Space);
        let mut lines = self.definition(locals[0].value());
        for local in &locals[1..] {
            lines += self.words.gap(Gap::Break) + self.definition(local.value());
        }
        keyword + lines.nest(LET_WIDTH) + self.words.after(Gap::Break)
    }
}

/// Whether a block has a line for each statement, however short they are.
fn is_tall(statements: &[Statement]) -> bool {
    statements.len() > INLINE_STATEMENTS
        || statements.iter().any(|statement| statement.label.is_some())
}
