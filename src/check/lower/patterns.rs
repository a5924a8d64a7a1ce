//! Patterns, and the forms that match them: `case`, parameters and clauses.

use cranelift_entity::EntityRef;
use smallvec::smallvec;

use super::{Lowering, Namespace, Referent};
use crate::check::errors::CheckError;
use crate::core::{
    Alternative, BinderId, BinderKind, Case, Coverage, Function, Literal, Matching, Node, NodeId,
    Nodes, Pattern, PatternId, Patterns,
};
use crate::support::limits::deeper;
use crate::syntax::ast::{self, Declaration, Expr, ExprId};
use crate::syntax::source::Span;

/// A parameter. For a pattern, `binder` is a generated variable: `\(a, b) -> e` becomes
/// `\p -> case p of (a, b) -> e`.
#[derive(Clone, Copy)]
pub struct Parameter {
    pub binder: BinderId,
    pub pattern: Option<PatternId>,
}

impl Lowering<'_> {
    /// Lowers a pattern, and brings its names into scope. The binders from `first` on must have
    /// different names, so `(x, x)` is an error.
    pub(super) fn pattern(&mut self, id: ast::PatternId, first: BinderId) -> PatternId {
        let span = self.tree.pattern_span(id);
        let pattern = deeper(|| match &self.tree[self.tree.bare_pattern(id)] {
            ast::Pattern::Name => {
                let name = self.tree.pattern_span(self.tree.bare_pattern(id));
                Pattern::Name(self.declare_once(name, BinderKind::Val, first))
            }
            ast::Pattern::Literal(literal) => Pattern::Literal(literal.clone()),
            ast::Pattern::Tuple { parts } => Pattern::Tuple {
                parts: self.patterns(parts, first),
            },
            ast::Pattern::List { items } => Pattern::List {
                items: self.patterns(items, first),
            },
            ast::Pattern::Cons { head, tail } => Pattern::Cons {
                head: self.pattern(*head, first),
                tail: self.pattern(*tail, first),
            },
            ast::Pattern::Constructor { name, fields } => {
                self.constructor_pattern(*name, fields, first)
            }
            ast::Pattern::Wildcard | ast::Pattern::Parenthesised { .. } => Pattern::Wildcard,
        });
        self.program.add_pattern(pattern, span)
    }

    fn patterns(&mut self, ids: &[ast::PatternId], first: BinderId) -> Patterns {
        ids.iter().map(|&id| self.pattern(id, first)).collect()
    }

    fn constructor_pattern(
        &mut self,
        name: Span,
        fields: &[ast::PatternId],
        first: BinderId,
    ) -> Pattern {
        let fields = self.patterns(fields, first);
        if let Some(constructor) = self.constructor(name) {
            let declared = &self.program.constructors[constructor];
            if declared.fields.len() == fields.len() {
                return Pattern::Constructor {
                    constructor,
                    fields,
                };
            }
            self.report(CheckError::FieldCount {
                name: declared.name.clone(),
                span: name,
                declared: Some(declared.span).filter(|&span| !self.sources.is_in_library(span)),
                has: declared.fields.len(),
                given: fields.len(),
            });
        }
        // Nothing is known of the fields, so their names may have any type.
        for binder in first.index()..self.program.binders.len() {
            let binder = &mut self.program.binders[BinderId::new(binder)];
            if binder.span.start >= name.start {
                binder.kind = BinderKind::Assumed;
            }
        }
        Pattern::Wildcard
    }

    fn declare_once(&mut self, span: Span, kind: BinderKind, first: BinderId) -> BinderId {
        let name = self.text(span);
        if let Some(Referent::Binder(earlier)) = self.names.get(name)
            && earlier >= first
            && !name.starts_with(['_', '('])
        {
            let is_parameter = kind == BinderKind::Parameter && self.program[earlier].kind == kind;
            let (name, first) = (name.into(), self.program[earlier].span);
            self.report(match is_parameter {
                true => CheckError::RepeatedParameter {
                    name,
                    again: span,
                    first,
                },
                false => CheckError::RepeatedInPattern {
                    name,
                    again: span,
                    first,
                },
            });
        }
        self.declare(span, kind)
    }

    /// Whether a parameter is a name, `_` or `()`, and so needs no match.
    pub(super) fn is_plain(&self, id: ast::PatternId) -> bool {
        use ast::Pattern::{Literal as Written, Name, Wildcard};
        matches!(
            self.tree[self.tree.bare_pattern(id)],
            Name | Wildcard | Written(Literal::Unit)
        )
    }

    /// Binds `parameters`, and lowers the body of a function.
    pub(super) fn parameters_and_body(
        &mut self,
        parameters: &[ast::PatternId],
        body: ExprId,
    ) -> (Vec<Parameter>, NodeId) {
        let outer = self.open_scope();
        let first = self.program.binders.next_key();
        let mut lowered = Vec::new();
        for &id in parameters {
            let span = self.tree.pattern_span(self.tree.bare_pattern(id));
            lowered.push(match self.is_plain(id) {
                true => Parameter {
                    binder: self.declare_once(span, BinderKind::Parameter, first),
                    pattern: None,
                },
                false => Parameter {
                    binder: self.generated("p", span, BinderKind::Parameter),
                    pattern: Some(self.pattern(id, first)),
                },
            });
        }
        let last = self.tree.span(body);
        let extent = parameters
            .first()
            .map_or(last, |&id| self.tree.pattern_span(id).to(last));
        let body = self.function_body(body);
        self.close_scope(outer, extent);
        (lowered, body)
    }

    fn function_body(&mut self, body: ExprId) -> NodeId {
        self.observer.parameters_ended();
        self.function_depth += 1;
        let body = self.statement(body);
        self.function_depth -= 1;
        body
    }

    /// Builds the curried `\a -> \b -> body`. Each pattern is matched when its argument arrives.
    pub(super) fn lambdas(&mut self, parameters: &[Parameter], mut body: NodeId) -> NodeId {
        for &parameter in parameters.iter().rev() {
            let span = self.program[parameter.binder]
                .span
                .to(self.program.span(body));
            body = self.matching_parameter(parameter, body);
            body = self.add(
                Node::Lambda {
                    parameter: parameter.binder,
                    body,
                },
                span,
            );
        }
        body
    }

    pub(super) fn matching_parameter(&mut self, parameter: Parameter, body: NodeId) -> NodeId {
        let Some(pattern) = parameter.pattern else {
            return body;
        };
        let subject = self.variable(parameter.binder);
        self.binding(pattern, subject, body)
    }

    pub(super) fn variable(&mut self, binder: BinderId) -> NodeId {
        self.add(Node::Variable(binder), self.program[binder].span)
    }

    /// Builds `case subject of pattern -> body`, for the pattern of a `val`, a lambda or a `for`.
    pub(super) fn binding(&mut self, pattern: PatternId, subject: NodeId, body: NodeId) -> NodeId {
        let span = self.program.pattern_spans[pattern];
        let alternative = Alternative {
            patterns: smallvec![pattern],
            body,
            span,
            comments: Vec::new(),
        };
        let case = new_case(
            smallvec![subject],
            vec![alternative],
            Matching::Binding,
            span,
        );
        self.add(case, span.to(self.program.span(body)))
    }

    pub(super) fn case(
        &mut self,
        subject: ExprId,
        alternatives: &[ast::Alternative],
        span: Span,
    ) -> Node {
        let subject = self.expr(subject);
        let mut lowered = Vec::new();
        for alternative in alternatives {
            let comments = self
                .comments
                .take(self.tree.pattern_span(alternative.pattern).start);
            let outer = self.open_scope();
            let pattern = self.pattern(alternative.pattern, self.program.binders.next_key());
            let body = self.statement(alternative.body);
            let extent = self.program.pattern_spans[pattern].to(self.tree.span(alternative.body));
            self.close_scope(outer, extent);
            lowered.push(Alternative {
                patterns: smallvec![pattern],
                body,
                span: self.program.pattern_spans[pattern],
                comments,
            });
        }
        let keyword = Span::new(span.start, span.start + "case".len() as u32);
        new_case(smallvec![subject], lowered, Matching::Case, keyword)
    }

    /// Lowers a named function. Several clauses become one `Case` on all the parameters.
    pub(super) fn function(&mut self, name: BinderId, clauses: &[&Declaration]) -> Function {
        let written = clauses[0].parameters.len();
        let (parameters, body) = match (clauses, &self.tree[self.tree.bare(clauses[0].body)]) {
            ([_], Expr::Lambda { parameters, body }) if written == 0 => {
                let (parameters, body) = self.parameters_and_body(parameters, *body);
                let body = self.lambdas(&parameters[1..], body);
                (
                    vec![parameters[0].binder],
                    self.matching_parameter(parameters[0], body),
                )
            }
            ([only], _) => self.one_clause(only),
            _ => self.several_clauses(clauses),
        };
        Function {
            name,
            parameters: parameters.into(),
            written,
            body,
        }
    }

    /// Lowers a function with one clause. Only the parameters that are patterns go into a `Case`.
    fn one_clause(&mut self, clause: &Declaration) -> (Vec<BinderId>, NodeId) {
        let (parameters, mut body) = self.parameters_and_body(&clause.parameters, clause.body);
        let matched = || {
            parameters
                .iter()
                .filter(|parameter| parameter.pattern.is_some())
        };
        if matched().next().is_some() {
            let subjects = matched()
                .map(|parameter| self.variable(parameter.binder))
                .collect();
            let patterns = matched()
                .filter_map(|parameter| parameter.pattern)
                .collect();
            let alternative = Alternative {
                patterns,
                body,
                span: self.left_side(clause),
                comments: Vec::new(),
            };
            let case = new_case(subjects, vec![alternative], Matching::Clauses, clause.name);
            body = self.add(case, self.program.span(body));
        }
        (
            parameters
                .iter()
                .map(|parameter| parameter.binder)
                .collect(),
            body,
        )
    }

    fn several_clauses(&mut self, clauses: &[&Declaration]) -> (Vec<BinderId>, NodeId) {
        let mut parameters = Vec::new();
        for &id in &clauses[0].parameters {
            parameters.push(self.generated("p", self.tree.pattern_span(id), BinderKind::Parameter));
        }
        let above_all = self.comments.take(clauses[0].name.start);
        let mut alternatives = Vec::new();
        for clause in &clauses[1..] {
            self.observer
                .used(clause.name, Namespace::Values, Some(clauses[0].name));
        }
        for clause in clauses {
            if clause.parameters.len() != parameters.len() {
                self.report(CheckError::ClauseLength {
                    name: self.text(clause.name).into(),
                    span: self.left_side(clause),
                    first: self.left_side(clauses[0]),
                });
                continue;
            }
            let comments = self.comments.take(clause.name.start);
            let outer = self.open_scope();
            let patterns = self.patterns(&clause.parameters, self.program.binders.next_key());
            let body = self.function_body(clause.body);
            self.close_scope(outer, clause.name.to(self.tree.span(clause.body)));
            alternatives.push(Alternative {
                patterns,
                body,
                span: self.left_side(clause),
                comments,
            });
        }
        let subjects = parameters
            .iter()
            .map(|&parameter| self.variable(parameter))
            .collect();
        let span = self.program.span(alternatives[0].body);
        let case = new_case(subjects, alternatives, Matching::Clauses, clauses[0].name);
        let body = self.add(case, span);
        self.annotate(body, above_all);
        (parameters, body)
    }

    fn left_side(&self, clause: &Declaration) -> Span {
        clause.parameters.last().map_or(clause.name, |&last| {
            clause.name.to(self.tree.pattern_span(last))
        })
    }

    /// Whether `next` is one more clause of the function whose latest clause is `latest`.
    pub(super) fn is_next_clause(&self, latest: &Declaration, next: &Declaration) -> bool {
        self.text(latest.name) == self.text(next.name)
            && !latest.parameters.iter().all(|&id| self.is_plain(id))
    }
}

fn new_case(
    subjects: Nodes,
    alternatives: Vec<Alternative>,
    written: Matching,
    word: Span,
) -> Node {
    Node::Case(Box::new(Case {
        subjects,
        alternatives,
        written,
        word,
        coverage: Coverage::Unchecked,
        place: String::new(),
    }))
}
