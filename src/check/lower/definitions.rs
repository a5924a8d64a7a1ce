//! The top level, and functions wherever they stand.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::{Current, Lowering, Meaning};
use crate::check::errors::CheckError;
use crate::core::{
    BinderId, BinderKind, Definition, DefinitionId, DefinitionKind, Function, Group, Literal, Node,
    NodeId,
};
use crate::layers::Need;
use crate::limits::deeper;
use crate::source::{Role, Span};
use crate::syntax::ast::{Declaration, Expr, ExprId, Item, ItemKind};

/// An item that becomes a definition.
struct Planned<'a> {
    /// `None` for a closing expression.
    declaration: Option<&'a Declaration>,
    body: ExprId,
    kind: DefinitionKind,
    span: Span,
}

impl<'a> Lowering<'a> {
    pub(super) fn top_level(&mut self) {
        let planned = self.plan();
        let first = self.program.binders.next_key();
        for (index, own) in planned.iter().enumerate() {
            let kind = BinderKind::Definition {
                id: DefinitionId::new(index),
                kind: own.kind,
            };
            match own.declaration {
                Some(declaration) => self.declare_member(declaration, kind, first),
                None => _ = self.binder("", own.span, kind),
            }
        }
        self.groups.open(first, planned.len());
        for (index, own) in planned.iter().enumerate() {
            self.groups.enter(index);
            self.define(BinderId::new(first.index() + index), own);
        }
        let to_ids = |set: Vec<usize>| set.into_iter().map(DefinitionId::new).collect();
        self.program.order = self.groups.close().into_iter().map(to_ids).collect();
    }

    /// Picks the items that count, and the main expression among them.
    fn plan(&mut self) -> Vec<Planned<'a>> {
        let sources = self.sources;
        let has_override = sources.parts().iter().any(|part| part.role != Role::File);
        let mut planned = Vec::new();
        for item in &self.tree.items {
            let role = sources.part_at(item.span.start).role;
            let ItemKind::Expression(body) = item.kind else {
                planned.extend(self.plan_definition(item));
                continue;
            };
            match role {
                Role::Kept => continue,
                Role::File if has_override => continue,
                Role::File | Role::Main => {
                    self.program.main = Some(DefinitionId::new(planned.len()))
                }
                Role::Subject => {}
            }
            planned.push(Planned {
                declaration: None,
                body,
                kind: DefinitionKind::Computation,
                span: item.span,
            });
        }
        if !has_override {
            self.adopt_main(&mut planned);
        }
        self.check_not_empty();
        planned
    }

    fn plan_definition(&mut self, item: &'a Item) -> Option<Planned<'a>> {
        let name = item.name()?;
        let (declaration, kind) = match &item.kind {
            _ if self.sources.is_withdrawn(name) => return self.assume(name),
            ItemKind::Definition(declaration) => match self.arity(declaration) {
                0 if self.is_constant(declaration.body) => (declaration, DefinitionKind::Constant),
                0 => (declaration, DefinitionKind::Computation),
                arity => (declaration, DefinitionKind::Function { arity }),
            },
            ItemKind::Reference(declaration) => {
                let start = self.tree.bare(declaration.body);
                let is_value =
                    self.is_constant(start) || matches!(self.tree[start], Expr::Lambda { .. });
                if !is_value || !declaration.parameters.is_empty() {
                    self.report(CheckError::ReferenceStart {
                        name: self.text(name).into(),
                        span: self.tree.span(start),
                    });
                    return self.assume(name);
                }
                (declaration, DefinitionKind::Reference)
            }
            ItemKind::Expression(_) | ItemKind::Broken { .. } => return self.assume(name),
        };
        Some(Planned {
            declaration: Some(declaration),
            body: declaration.body,
            kind,
            span: item.span,
        })
    }

    /// Leaves a definition out, without making an error of each use of its name.
    fn assume(&mut self, name: Span) -> Option<Planned<'a>> {
        self.declare(name, BinderKind::Assumed);
        None
    }

    /// Makes a definition named `main` the main expression.
    fn adopt_main(&mut self, planned: &mut [Planned]) {
        let name_of = |own: &Planned| {
            own.declaration
                .filter(|_| own.kind != DefinitionKind::Reference)
                .map(|d| d.name)
        };
        let mut names = planned
            .iter()
            .enumerate()
            .filter_map(|(index, own)| Some((index, name_of(own)?)));
        let Some((index, name)) = names.find(|&(_, name)| self.text(name) == "main") else {
            return;
        };
        if let Some(closing) = self.program.main {
            self.report(CheckError::TwoMains {
                closing: planned[closing.index()].span,
                definition: name,
            });
        } else if matches!(planned[index].kind, DefinitionKind::Function { .. }) {
            self.report(CheckError::MainWithParameters { span: name });
        } else {
            planned[index].kind = DefinitionKind::Computation;
            self.program.main = Some(DefinitionId::new(index));
        }
    }

    fn check_not_empty(&mut self) {
        let Some(part) = self.sources.parts().last() else {
            return;
        };
        let is_empty = self
            .tree
            .items
            .last()
            .is_none_or(|item| item.span.start < part.span.start);
        let span = Span::new(part.span.start, part.span.start);
        match part.role {
            Role::File if is_empty => self.report(CheckError::EmptyProgram { span }),
            Role::Main if is_empty => self.report(CheckError::EmptyExpression { span }),
            _ => {}
        }
    }

    fn define(&mut self, name: BinderId, planned: &Planned) {
        let &Planned {
            kind, span, body, ..
        } = planned;
        self.definition = Current {
            span,
            ..Current::default()
        };
        self.comments.skip_to(span);
        let mut comments = self.comments.take(span.start);
        if kind == DefinitionKind::Reference {
            self.need(Need::Stores, self.program[name].span, "ref");
        }
        let function = match (planned.declaration, kind) {
            (Some(declaration), DefinitionKind::Function { .. }) => {
                self.function(name, declaration)
            }
            (_, DefinitionKind::Computation) => Function {
                name,
                parameters: Box::default(),
                written: 0,
                body: self.branch(body),
            },
            _ => Function {
                name,
                parameters: Box::default(),
                written: 0,
                body: self.expr(body),
            },
        };
        // No statement follows these, so they join those above the definition.
        comments.extend(self.comments.take(span.end - 1));
        self.report_unknown_names();
        self.program.definitions.push(Definition {
            function,
            kind,
            span,
            comments,
        });
    }

    /// Whether `id` is a literal, a negated number, or a list or a tuple of constants.
    fn is_constant(&self, id: ExprId) -> bool {
        match &self.tree[self.tree.bare(id)] {
            Expr::Literal(_) | Expr::BadLiteral => true,
            Expr::Block { statements } => statements.is_empty(),
            Expr::Negate { operand } => self.negated_literal(*operand).is_some(),
            Expr::Tuple { parts } | Expr::List { items: parts } => {
                deeper(|| parts.iter().all(|&part| self.is_constant(part)))
            }
            _ => false,
        }
    }

    /// The literal that `-operand` is, if it is one.
    pub(super) fn negated_literal(&self, operand: ExprId) -> Option<Literal> {
        match &self.tree[self.tree.bare(operand)] {
            Expr::Literal(literal) => literal.negated(),
            _ => None,
        }
    }

    /// How many arguments a declaration takes at once. `f = \a b -> e` takes one.
    pub(super) fn arity(&self, declaration: &Declaration) -> usize {
        match self.tree[self.tree.bare(declaration.body)] {
            Expr::Lambda { .. } if declaration.parameters.is_empty() => 1,
            _ => declaration.parameters.len(),
        }
    }

    /// Binds one name of the group whose binders start at `first`.
    fn declare_member(&mut self, declaration: &Declaration, kind: BinderKind, first: BinderId) {
        let before = self.names.get(self.text(declaration.name));
        self.declare(declaration.name, kind);
        if let Some(Meaning::Binder(earlier)) = before
            && earlier >= first
        {
            let is_function = self.arity(declaration) > 0;
            self.report(CheckError::DefinedTwice {
                name: self.text(declaration.name).into(),
                again: declaration.name,
                first: self.program[earlier].span,
                is_function,
            });
        }
    }

    /// The functions that stand together in a `let`. Their names stay bound.
    pub(super) fn group(&mut self, declarations: &[Declaration]) -> Group {
        let first = self.program.binders.next_key();
        for declaration in declarations {
            self.declare_member(
                declaration,
                BinderKind::Function {
                    arity: self.arity(declaration),
                },
                first,
            );
        }
        self.groups.open(first, declarations.len());
        let mut functions = Vec::new();
        for (index, declaration) in declarations.iter().enumerate() {
            self.groups.enter(index);
            functions.push(self.function(BinderId::new(first.index() + index), declaration));
        }
        Group {
            functions,
            order: self.groups.close(),
        }
    }

    fn function(&mut self, name: BinderId, declaration: &Declaration) -> Function {
        let written = declaration.parameters.len();
        if written == 0
            && let Expr::Lambda { parameters, body } = &self.tree[self.tree.bare(declaration.body)]
        {
            let (parameters, body) = self.within(parameters, *body);
            let body = self.lambdas(&parameters[1..], body);
            return Function {
                name,
                parameters: parameters[..1].into(),
                written,
                body,
            };
        }
        let (parameters, body) = self.within(&declaration.parameters, declaration.body);
        Function {
            name,
            parameters: parameters.into(),
            written,
            body,
        }
    }

    /// Binds `parameters`, and lowers the body of a function.
    pub(super) fn within(&mut self, parameters: &[Span], body: ExprId) -> (Vec<BinderId>, NodeId) {
        self.check_distinct(parameters);
        let outer = self.names.mark();
        let binders = parameters
            .iter()
            .map(|&name| self.declare(name, BinderKind::Parameter))
            .collect();
        self.function_depth += 1;
        let body = self.branch(body);
        self.function_depth -= 1;
        self.names.restore(outer);
        (binders, body)
    }

    /// `\a -> \b -> body`
    pub(super) fn lambdas(&mut self, parameters: &[BinderId], mut body: NodeId) -> NodeId {
        for &parameter in parameters.iter().rev() {
            let span = self.program[parameter].span.to(self.program.span(body));
            body = self.add(Node::Lambda { parameter, body }, span);
        }
        body
    }

    fn check_distinct(&mut self, parameters: &[Span]) {
        let mut seen = FxHashMap::default();
        for &again in parameters.iter().filter(|_| parameters.len() > 1) {
            let name = self.text(again);
            if let Some(first) = seen.insert(name, again)
                && !name.starts_with(['_', '('])
            {
                return self.report(CheckError::RepeatedParameter {
                    name: name.into(),
                    again,
                    first,
                });
            }
        }
    }
}
