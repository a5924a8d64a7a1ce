//! Desugaring: translates each form of `Expr` into nodes of the core.

use super::calls::{Argument, written};
use super::{Lowering, NameKind, Namespace};
use crate::core::{
    BinderKind, BranchKind, CommentLine, Conditional, JumpKind, Literal, Node, NodeId, Step,
};
use crate::layers::Need;
use crate::layers::builtin::Builtin;
use crate::support::limits::deeper;
use crate::syntax::ast::{Expr, ExprId};
use crate::syntax::source::Span;
use crate::syntax::token::Token;

impl Lowering<'_> {
    pub(super) fn expr(&mut self, id: ExprId) -> NodeId {
        let node = deeper(|| self.form(id));
        self.offset = self.tree.span(id).end;
        node
    }

    /// Lowers a statement, a branch or a function body, and attaches its comments.
    pub(super) fn statement(&mut self, id: ExprId) -> NodeId {
        let start = self.tree.span(id).start;
        let is_sequence = matches!(
            self.tree[id],
            Expr::Block { .. } | Expr::Val { .. } | Expr::Let { .. }
        );
        if is_sequence || !self.comments.has_any(start) {
            return self.expr(id);
        }
        let comments = self.comments.take(start);
        let node = self.expr(id);
        self.annotate(node, comments);
        node
    }

    pub(super) fn annotate(&mut self, node: NodeId, mut comments: Vec<CommentLine>) {
        comments.retain(|line| *line != CommentLine::Blank);
        if !comments.is_empty() {
            self.program
                .comments
                .entry(node)
                .or_default()
                .splice(..0, comments);
        }
    }

    fn form(&mut self, id: ExprId) -> NodeId {
        let span = self.tree.span(id);
        let node = match &self.tree[id] {
            Expr::Literal(literal) => Node::Literal(literal.clone()),
            Expr::BadLiteral => return self.assumed(span),
            Expr::Name | Expr::Constructor => return self.call(id, &[], span),
            Expr::Parenthesised { inner } => return self.expr(*inner),
            Expr::Apply {
                function,
                arguments,
            } => return self.call(*function, &written(arguments), span),
            Expr::Tuple { parts } => Node::Tuple {
                parts: self.exprs(parts),
            },
            Expr::List { items } => Node::List {
                items: self.exprs(items),
            },
            Expr::Ref { operand } => {
                let word = Span::new(span.start, span.start + "ref".len() as u32);
                self.prefix(Builtin::NewRef, word, &written(&[*operand]))
            }
            Expr::Negate { operand } => match self.negated_literal(*operand) {
                Some(literal) => Node::Literal(literal),
                None => self.operator(
                    Builtin::Negative,
                    Span::new(span.start, span.start + 1),
                    &written(&[*operand]),
                ),
            },
            Expr::Binary {
                left,
                operator,
                right,
            } => {
                let [left, right] = [*left, *right].map(Argument::Written);
                return self.binary(left, *operator, right, span);
            }
            Expr::Section {
                left,
                operator,
                right,
            } => return self.section(*left, *operator, *right, span),
            Expr::Lambda { parameters, body } => {
                let (parameters, body) = self.parameters_and_body(parameters, *body);
                let lambda = self.lambdas(&parameters, body);
                self.program.spans[lambda] = span;
                return lambda;
            }
            Expr::Range { from, to } => {
                self.operator(Builtin::Range, span, &written(&[*from, *to]))
            }
            Expr::Case {
                subject,
                alternatives,
            } => self.case(*subject, alternatives, span),
            Expr::For {
                pattern,
                list,
                body,
            } => self.for_loop(*pattern, *list, *body),
            Expr::Form { keyword, parts } => self.keyword_form(*keyword, parts, span),
            Expr::Handler { name: None, body } => return self.statement(*body),
            Expr::Handler {
                name: Some(name),
                body,
            } => return self.handler(*name, *body, span),
            Expr::Block { statements } => return self.block(statements, span),
            Expr::Val { .. } | Expr::Let { .. } => return self.sequence(&[id], span, span.end),
            Expr::Elet { name, value, body } => {
                self.keyword_needs(Need::Expressions, span, "elet");
                self.observer
                    .declared(*name, NameKind::Dynamic, self.offset);
                Node::Elet {
                    name: self.dynamic(*name),
                    value: self.expr(*value),
                    body: self.statement(*body),
                }
            }
            Expr::Evar { name } => {
                self.keyword_needs(Need::Expressions, span, "evar");
                self.observer.used(*name, Namespace::Dynamics, None);
                Node::Evar {
                    name: self.dynamic(*name),
                }
            }
            Expr::Break => return self.leave_loop(JumpKind::Break, span),
            Expr::Continue => return self.leave_loop(JumpKind::Continue, span),
            Expr::Goto { label } => return self.goto(*label, span),
        };
        self.add(node, span)
    }

    /// The handler `x -> b` is `val x = caught in b`, where the builtin `Caught` gives the message.
    fn handler(&mut self, name: Span, body: ExprId, span: Span) -> NodeId {
        let message = self.operator(Builtin::Caught, name, &[]);
        let value = self.add(message, name);
        let outer = self.open_scope();
        let name = self.declare(name, BinderKind::Val);
        let result = self.statement(body);
        self.close_scope(outer, span);
        let steps = [Step::Val { name, value }].into();
        self.add(Node::Sequence { steps, result }, self.tree.span(body))
    }

    fn keyword_form(&mut self, keyword: Token, parts: &[ExprId], span: Span) -> Node {
        match (keyword, parts) {
            (Token::If, &[condition, yes, no]) => Node::If {
                condition: self.expr(condition),
                yes: self.statement(yes),
                no: self.statement(no),
                written: Conditional::If,
            },
            // `if c then a` is `if c then a else ()`.
            (Token::If, &[condition, yes]) => Node::If {
                condition: self.expr(condition),
                yes: self.statement(yes),
                no: self.add(Node::Literal(Literal::Unit), span.after()),
                written: Conditional::OneArmed,
            },
            (Token::While, &[condition, body]) => self.while_loop(condition, body),
            (Token::Try, &[first, second]) => self.branches(BranchKind::Try, first, second, span),
            (Token::Amb, &[first, second]) => self.branches(BranchKind::Amb, first, second, span),
            (Token::Par, &[first, second]) => self.branches(BranchKind::Par, first, second, span),
            _ => unreachable!("the grammar has no other form"),
        }
    }

    fn branches(&mut self, kind: BranchKind, first: ExprId, second: ExprId, span: Span) -> Node {
        let needs: &[Need] = match kind {
            BranchKind::Try => &[Need::Failure],
            BranchKind::Amb => &[Need::Choice],
            BranchKind::Par => &[Need::Pauses, Need::Choice],
        };
        for &need in needs {
            self.keyword_needs(need, span, kind.keyword());
        }
        Node::Branch {
            kind,
            first: self.statement(first),
            second: self.statement(second),
        }
    }
}
