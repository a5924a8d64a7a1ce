//! Statements, local definitions, loops, labels and jumps.

use super::patterns::Parameter;
use super::{Lowering, NameKind, Namespace, Referent};
use crate::check::errors::CheckError;
use crate::core::{
    BinderId, BinderKind, Exit, ExitId, JumpKind, Literal, Node, NodeId, PatternId, Segment,
    Shadowing, Step,
};
use crate::layers::Need;
use crate::support::spelling::nearest;
use crate::syntax::ast::{self, Declaration, Expr, ExprId, Local, Statement};
use crate::syntax::source::Span;

/// Where a jump goes.
#[derive(Clone, Copy)]
pub struct Destination {
    exit: ExitId,
    function_depth: usize,
    site: JumpSite,
}

#[derive(Clone, Copy, PartialEq)]
enum JumpSite {
    Condition,
    Body,
    Label { binder: BinderId, segment: usize },
}

/// The part of a sequence of statements that has been lowered so far.
struct Chain {
    steps: Vec<Step>,
    matches: Vec<Match>,
}

/// A binding with a pattern. `val (a, b) = e in rest` becomes `case e of (a, b) -> rest`.
struct Match {
    steps_before: usize,
    pattern: PatternId,
    value: NodeId,
}

impl Lowering<'_> {
    pub(super) fn block(&mut self, statements: &[Statement], span: Span) -> NodeId {
        if statements.iter().any(|statement| statement.label.is_some()) {
            return self.labelled(statements, span);
        }
        let bodies: Vec<ExprId> = statements.iter().map(|statement| statement.body).collect();
        self.sequence(&bodies, span, span.end)
    }

    /// Lowers statements without labels. A `val` or `let` among them is in scope up to `end`.
    pub(super) fn sequence(&mut self, statements: &[ExprId], span: Span, end: u32) -> NodeId {
        let outer = self.open_scope();
        let mut chain = Chain {
            steps: Vec::with_capacity(statements.len().saturating_sub(1)),
            matches: Vec::new(),
        };
        let mut latest = None;
        for &statement in statements {
            chain.steps.extend(latest.map(Step::Do));
            let rest = self.local_definitions(statement, &mut chain);
            latest = Some(self.statement(rest));
        }
        self.close_scope(outer, Span::new(span.start, end));
        let mut result = latest.unwrap_or_else(|| self.add(Node::Literal(Literal::Unit), span));
        while let Some(Match {
            steps_before,
            pattern,
            value,
        }) = chain.matches.pop()
        {
            let body = self.after_steps(chain.steps.split_off(steps_before), result, span);
            result = self.binding(pattern, value, body);
        }
        self.after_steps(chain.steps, result, span)
    }

    fn after_steps(&mut self, steps: Vec<Step>, result: NodeId, span: Span) -> NodeId {
        if steps.is_empty() {
            return result;
        }
        self.add(
            Node::Sequence {
                steps: steps.into(),
                result,
            },
            span,
        )
    }

    /// Adds a statement's leading `val`s and `let`s to `chain`, and returns what follows them.
    fn local_definitions(&mut self, mut id: ExprId, chain: &mut Chain) -> ExprId {
        loop {
            match &self.tree[id] {
                Expr::Val { local, body } => {
                    self.local(local, BinderKind::Val, chain);
                    id = *body;
                }
                Expr::Let { locals, body } => {
                    self.let_in(locals, chain);
                    id = *body;
                }
                _ => return id,
            }
        }
    }

    /// Lowers the definitions of a `let`. Adjacent functions form one recursive group. Any other
    /// definition is not recursive, and is lowered like a `val`.
    fn let_in(&mut self, mut locals: &[Local], chain: &mut Chain) {
        while let Some(first) = locals.first() {
            let functions = locals.iter().map_while(|local| match local {
                Local::Named(declaration) if self.arity(declaration) > 0 => Some(declaration),
                _ => None,
            });
            let functions: Vec<&Declaration> = functions.collect();
            match functions.len() {
                0 => self.local(first, BinderKind::Let, chain),
                _ => chain
                    .steps
                    .push(Step::Functions(self.group(&functions).into())),
            }
            locals = &locals[functions.len().max(1)..];
        }
    }

    fn local(&mut self, local: &Local, kind: BinderKind, chain: &mut Chain) {
        match *local {
            Local::Named(ref declaration) => chain.steps.push(self.val(declaration, kind)),
            Local::Pattern { pattern, value } => {
                let value = self.statement(value);
                match self.tree[self.tree.bare_pattern(pattern)] {
                    ast::Pattern::Wildcard => chain.steps.push(Step::Do(value)),
                    _ => chain.matches.push(Match {
                        steps_before: chain.steps.len(),
                        pattern: self.pattern(pattern, self.program.binders.next_key()),
                        value,
                    }),
                }
            }
        }
    }

    fn val(&mut self, declaration: &Declaration, kind: BinderKind) -> Step {
        let comments = self.comments.take(declaration.name.start);
        self.definition.defining.push(declaration.name);
        let value = if declaration.parameters.is_empty() {
            self.expr(declaration.body)
        } else {
            let (parameters, body) =
                self.parameters_and_body(&declaration.parameters, declaration.body);
            self.lambdas(&parameters, body)
        };
        self.definition.defining.pop();
        self.annotate(value, comments);
        let hidden = self.names.get(self.text(declaration.name));
        let shown = if self.arity(declaration) > 0 {
            NameKind::Function
        } else {
            NameKind::Value
        };
        let name = self.declare_as(declaration.name, kind, shown);
        if let Some(Referent::Binder(hidden)) = hidden
            && self.program.arity(hidden).is_none()
        {
            let inner = name;
            self.program.shadowings.push(Shadowing { inner, hidden });
        }
        Step::Val { name, value }
    }

    pub(super) fn while_loop(&mut self, condition: ExprId, body: ExprId) -> Node {
        let outer = self.innermost_loop;
        let exit = self.program.exits.push(Exit::default());
        self.innermost_loop = Some(self.destination(exit, JumpSite::Condition));
        let condition = self.expr(condition);
        self.innermost_loop = Some(self.destination(exit, JumpSite::Body));
        let body = self.statement(body);
        self.innermost_loop = outer;
        Node::While {
            condition,
            body,
            exit,
        }
    }

    pub(super) fn for_loop(&mut self, pattern: ast::PatternId, list: ExprId, body: ExprId) -> Node {
        let list = self.expr(list);
        let outer_names = self.open_scope();
        let extent = self.tree.pattern_span(pattern).to(self.tree.span(body));
        let outer_loop = self.innermost_loop;
        let bare = self.tree.bare_pattern(pattern);
        let span = self.tree.pattern_span(bare);
        let item = match self.tree[bare] {
            ast::Pattern::Name | ast::Pattern::Wildcard => Parameter {
                binder: self.declare(span, BinderKind::Val),
                pattern: None,
            },
            _ => Parameter {
                binder: self.generated("p", span, BinderKind::Val),
                pattern: Some(self.pattern(pattern, self.program.binders.next_key())),
            },
        };
        let exit = self.program.exits.push(Exit::default());
        self.innermost_loop = Some(self.destination(exit, JumpSite::Body));
        let body = self.statement(body);
        self.innermost_loop = outer_loop;
        self.close_scope(outer_names, extent);
        Node::For {
            item: item.binder,
            list,
            body: self.matching_parameter(item, body),
            exit,
        }
    }

    fn destination(&self, exit: ExitId, site: JumpSite) -> Destination {
        Destination {
            exit,
            function_depth: self.function_depth,
            site,
        }
    }

    fn labelled(&mut self, statements: &[Statement], span: Span) -> NodeId {
        let outer = self.labels.mark();
        self.observer.scope_opened();
        let exit = self.program.exits.push(Exit::default());
        let runs: Vec<&[Statement]> = statements
            .chunk_by(|_, next| next.label.is_none())
            .collect();
        let mut labels = Vec::new();
        for (segment, run) in runs.iter().enumerate() {
            labels.push(
                run[0]
                    .label
                    .map(|name| self.declare_label(name, exit, segment)),
            );
        }
        let mut segments = Vec::new();
        for (index, (run, label)) in runs.iter().zip(labels).enumerate() {
            let next_label = runs.get(index + 1).and_then(|next| next[0].label);
            let end = next_label.map_or(span.end, |label| label.start);
            let bodies: Vec<ExprId> = run.iter().map(|statement| statement.body).collect();
            let span = self
                .tree
                .span(bodies[0])
                .to(self.tree.span(bodies[bodies.len() - 1]));
            segments.push(Segment {
                label,
                body: self.sequence(&bodies, span, end),
            });
        }
        self.labels.restore(outer);
        self.observer.scope_closed(span);
        self.check_labels(&segments);
        if self.program.exits[exit].is_used {
            return self.add(
                Node::Labelled {
                    segments: segments.into(),
                    exit,
                },
                span,
            );
        }
        let (before, last) = segments.split_at(segments.len() - 1);
        let steps = before
            .iter()
            .map(|segment| Step::Do(segment.body))
            .collect();
        self.add(
            Node::Sequence {
                steps,
                result: last[0].body,
            },
            span,
        )
    }

    fn declare_label(&mut self, name: Span, exit: ExitId, segment: usize) -> BinderId {
        let binder = self.binder(self.text(name), name, BinderKind::Label);
        self.observer.declared(name, NameKind::Label, self.offset);
        let destination = self.destination(exit, JumpSite::Label { binder, segment });
        if let Some(before) = self.labels.bind(self.text(name), destination)
            && let JumpSite::Label { binder: first, .. } = before.site
            && before.exit == exit
        {
            self.report(CheckError::LabelTwice {
                name: self.text(name).into(),
                again: name,
                first: self.program[first].span,
            });
        }
        binder
    }

    /// Reports an unused label with the name of a variable: `x : xs` was probably meant as a list.
    fn check_labels(&mut self, segments: &[Segment]) {
        for (index, segment) in segments.iter().enumerate() {
            let Some(label) = segment
                .label
                .filter(|label| !self.definition.targeted.contains(label))
            else {
                continue;
            };
            let name = &self.program[label].name;
            let is_in_scope = matches!(self.names.get(name), Some(Referent::Binder(own)) if !self.library.has(own));
            if is_in_scope
                || segments[..index]
                    .last()
                    .is_some_and(|before| self.has_val(before.body, name))
            {
                self.report(CheckError::ConsAsLabel {
                    name: name.clone(),
                    span: self.program[label].span,
                });
            }
        }
    }

    fn has_val(&self, segment: NodeId, name: &str) -> bool {
        let Node::Sequence { steps, .. } = &self.program[segment] else {
            return false;
        };
        steps.iter().any(
            |step| matches!(step, Step::Val { name: own, .. } if self.program[*own].name == name),
        )
    }

    /// Lowers `break` or `continue`.
    pub(super) fn leave_loop(&mut self, kind: JumpKind, span: Span) -> NodeId {
        let keyword = self.text(span);
        let Some(destination) = self.innermost_loop else {
            if self.is_worth_reporting() {
                self.report(CheckError::OutsideLoop {
                    keyword: keyword.into(),
                    span,
                });
            }
            return self.assumed(span);
        };
        self.need(Need::Continuations, span, keyword);
        self.jump(kind, destination, span)
    }

    pub(super) fn goto(&mut self, label: Span, span: Span) -> NodeId {
        let name = self.text(label);
        let Some(
            destination @ Destination {
                site: JumpSite::Label { binder, segment },
                ..
            },
        ) = self.labels.get(name)
        else {
            self.observer.used(label, Namespace::Labels, None);
            if self.is_worth_reporting() {
                let meant = nearest(name, self.labels.names()).map(str::to_owned);
                self.report(CheckError::UnknownLabel {
                    name: name.into(),
                    span,
                    name_span: label,
                    meant,
                });
            }
            return self.assumed(span);
        };
        self.observer
            .used(label, Namespace::Labels, Some(self.program[binder].span));
        self.definition.targeted.insert(binder);
        self.need(Need::Continuations, span, "goto");
        self.jump(JumpKind::Goto { segment }, destination, span)
    }

    fn jump(&mut self, kind: JumpKind, destination: Destination, span: Span) -> NodeId {
        let exit = &mut self.program.exits[destination.exit];
        exit.is_used = true;
        exit.breaks |= kind == JumpKind::Break;
        exit.continues |= kind == JumpKind::Continue;
        exit.continues_in_condition |=
            kind == JumpKind::Continue && destination.site == JumpSite::Condition;
        exit.from_function |= destination.function_depth != self.function_depth;
        self.program.has_jump_from_function |= exit.from_function;
        self.add(
            Node::Jump {
                kind,
                exit: destination.exit,
            },
            span,
        )
    }
}
