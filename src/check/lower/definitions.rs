//! The definitions of the top level, and the functions of a `let`.

use cranelift_entity::EntityRef;

use super::{Current, Lowering, Referent};
use crate::check::errors::CheckError;
use crate::core::{
    BinderId, BinderKind, Definition, DefinitionId, DefinitionKind, Function, Group, Literal,
    NodeId, Origin,
};
use crate::layers::{Dialect, Need};
use crate::support::limits::deeper;
use crate::syntax::ast::{Declaration, Expr, ExprId, Item, ItemKind, Signature};
use crate::syntax::is_constructor;
use crate::syntax::source::{Role, Span};

/// A top-level definition before it is lowered: one item, or all the clauses of one function.
pub struct Planned<'a> {
    /// Empty for the expression that ends a file, which has no name.
    pub clauses: Vec<&'a Declaration>,
    body: ExprId,
    pub kind: DefinitionKind,
    pub span: Span,
    pub signature: Option<Written<'a>>,
}

/// A signature that has not been lowered yet.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub signature: &'a Signature,
    /// The whole item.
    pub span: Span,
    /// Where the next item starts. If that is the definition, the two share the comments above.
    pub next: Option<u32>,
}

impl<'a> Lowering<'a> {
    /// Lowers the whole program. A `dialect`, if one is named, says which monads are in scope.
    pub(super) fn top_level(&mut self, dialect: Option<&Dialect>) {
        self.library_types();
        self.data_types(&self.tree.items, Origin::Program);
        self.monads();
        let offered = self.accept_offers(dialect);
        let library = self.open_library();
        let mut planned = self.plan_definitions(&self.tree.items);
        if self
            .sources
            .parts()
            .iter()
            .all(|part| part.role == Role::File)
        {
            self.adopt_main(&mut planned);
        }
        self.check_not_empty();
        for binder in offered {
            self.bind_offered(binder);
        }
        self.define_all(&mut planned);
        self.close_library(library);
    }

    /// The id that the planned definition at `index` will get, until any of them is lowered.
    fn planned_id(&self, index: usize) -> DefinitionId {
        DefinitionId::new(self.program.definitions.len() + index)
    }

    /// Lowers definitions that all see each other: those of the top level, or of a block.
    pub(super) fn define_all(&mut self, planned: &mut [Planned]) {
        let first = self.program.binders.next_key();
        let first_id = self.program.definitions.len();
        for (index, own) in planned.iter().enumerate() {
            let kind = BinderKind::Definition {
                id: self.planned_id(index),
                kind: own.kind,
            };
            match own.clauses.first() {
                Some(declaration) => self.declare_member(declaration, kind, first),
                None => _ = self.binder("", own.span, kind),
            }
        }
        self.find_point_free(first, planned);
        self.groups.open(first, planned.len());
        for (index, own) in planned.iter().enumerate() {
            self.groups.enter(index);
            self.define(BinderId::new(first.index() + index), own, Origin::Program);
        }
        for set in self.groups.close() {
            let ids = set
                .into_iter()
                .map(|index| DefinitionId::new(first_id + index));
            self.program.order.push(ids.collect());
        }
    }

    /// Makes a function of each definition such as `h = f . g` or `next = (+ 1)`, as if it were a
    /// lambda. `h` is one only once `f` and `g` are, so this goes on until nothing changes.
    fn find_point_free(&mut self, first: BinderId, planned: &mut [Planned]) {
        let main = self.program.main;
        let is_named_computation = |&index: &usize| {
            let own = &planned[index];
            let is_named = !own.clauses.is_empty() && main != Some(self.planned_id(index));
            is_named && own.kind == DefinitionKind::Computation
        };
        let mut pending: Vec<usize> = (0..planned.len()).filter(is_named_computation).collect();
        loop {
            let count = pending.len();
            pending.retain(|&index| {
                let is_function = self.is_point_free(planned[index].body);
                if is_function {
                    let id = self.planned_id(index);
                    let kind = DefinitionKind::Function { arity: 1 };
                    let name = BinderId::new(first.index() + index);
                    planned[index].kind = kind;
                    self.program.binders[name].kind = BinderKind::Definition { id, kind };
                }
                !is_function
            });
            if pending.len() == count {
                return;
            }
            // Turning round settles a long chain at once, whether it was written upward or downward.
            pending.reverse();
        }
    }

    /// Turns items into definitions: joins each function's clauses, and finds the main expression.
    /// Skips a file's closing expression if another expression replaces it, as at the prompt.
    pub(super) fn plan_definitions(&mut self, items: &'a [Item]) -> Vec<Planned<'a>> {
        let has_override = self
            .sources
            .parts()
            .iter()
            .any(|part| part.role != Role::File);
        let mut planned: Vec<Planned> = Vec::new();
        for (index, item) in items.iter().enumerate() {
            match &item.kind {
                ItemKind::Data(_) | ItemKind::Monad(_) | ItemKind::Signature(_) => {}
                ItemKind::Expression(body) => {
                    match self.sources.part_at(item.span.start).role {
                        Role::Kept => continue,
                        Role::File if has_override => continue,
                        Role::File | Role::Main => {
                            self.program.main = Some(self.planned_id(planned.len()))
                        }
                        Role::Subject => {}
                    }
                    let kind = DefinitionKind::Computation;
                    planned.push(Planned {
                        clauses: Vec::new(),
                        body: *body,
                        kind,
                        span: item.span,
                        signature: None,
                    });
                }
                ItemKind::Definition(next)
                    if let Some(latest) = planned.last_mut()
                        && self.takes_clause(latest, next, &items[..index]) =>
                {
                    latest.clauses.push(next);
                    latest.span = latest.span.to(item.span);
                }
                _ => planned.extend(self.plan_definition(item)),
            }
        }
        self.attach_signatures(items, &mut planned);
        planned
    }

    /// Whether `next`, which follows the items `before`, is one more clause of `latest`.
    fn takes_clause(&self, latest: &Planned, next: &Declaration, before: &[Item]) -> bool {
        let is_between = |item: &&Item| item.span.start > latest.span.end;
        let is_adjacent = before
            .iter()
            .rev()
            .take_while(is_between)
            .all(|item| matches!(item.kind, ItemKind::Signature(_) | ItemKind::Broken { .. }));
        is_adjacent
            && latest
                .clauses
                .last()
                .is_some_and(|clause| self.is_next_clause(clause, next))
    }

    fn plan_definition(&mut self, item: &'a Item) -> Option<Planned<'a>> {
        let name = item.name()?;
        let (declaration, kind) = match &item.kind {
            _ if self.sources.is_withdrawn(name) => return self.assume(name),
            ItemKind::Definition(declaration) => (declaration, self.kind_of(declaration)),
            ItemKind::Reference(declaration) => {
                let start = self.tree.bare(declaration.body);
                let is_value = self.is_constant(start) || self.is_literal_function(start);
                if !is_value || !declaration.parameters.is_empty() {
                    self.report(CheckError::ReferenceStart {
                        name: self.text(name).into(),
                        span: self.tree.span(start),
                    });
                    return self.assume(name);
                }
                (declaration, DefinitionKind::Reference)
            }
            _ => return self.assume(name),
        };
        Some(Planned {
            clauses: vec![declaration],
            body: declaration.body,
            kind,
            span: item.span,
            signature: None,
        })
    }

    /// Plans a definition in the block of a monad.
    pub(super) fn plan_clauses(&self, clauses: &'a [Declaration]) -> Planned<'a> {
        let (first, last) = (&clauses[0], &clauses[clauses.len() - 1]);
        Planned {
            clauses: clauses.iter().collect(),
            body: first.body,
            kind: self.kind_of(first),
            span: first.name.to(self.tree.span(last.body)),
            signature: None,
        }
    }

    fn kind_of(&self, declaration: &Declaration) -> DefinitionKind {
        match self.arity(declaration) {
            0 if self.is_constant(declaration.body) => DefinitionKind::Constant,
            0 => DefinitionKind::Computation,
            arity => DefinitionKind::Function { arity },
        }
    }

    /// Drops a broken or withdrawn definition. Its name stays in scope, to avoid further errors.
    fn assume(&mut self, name: Span) -> Option<Planned<'a>> {
        self.declare(name, BinderKind::Assumed);
        None
    }

    /// Makes a definition named `main` the main expression.
    fn adopt_main(&mut self, planned: &mut [Planned]) {
        let name_of = |own: &Planned| {
            own.clauses
                .first()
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
                closing: planned[closing.index() - self.program.definitions.len()].span,
                definition: name,
            });
        } else if matches!(planned[index].kind, DefinitionKind::Function { .. }) {
            self.report(CheckError::MainWithParameters { span: name });
        } else {
            planned[index].kind = DefinitionKind::Computation;
            self.program.main = Some(self.planned_id(index));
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

    pub(super) fn define(&mut self, name: BinderId, planned: &Planned, origin: Origin) {
        let &Planned {
            kind, span, body, ..
        } = planned;
        self.definition = Current {
            name,
            span,
            ..Current::default()
        };
        let mut opening = span;
        if let Some(written) = planned.signature {
            self.signature(name, written);
            // The comments above a signature are about the definition that follows it.
            if written.next == Some(span.start) {
                opening = written.span;
            }
        }
        self.comments.skip_to(opening);
        let mut comments = self.comments.take(span.start);
        if kind == DefinitionKind::Reference {
            self.need(Need::Stores, self.program[name].span, "ref");
        }
        let plain = |body: NodeId| Function {
            name,
            parameters: Box::default(),
            written: 0,
            body,
        };
        let function = match kind {
            DefinitionKind::Function { .. } if self.arity(planned.clauses[0]) == 0 => {
                self.point_free_function(name, body)
            }
            DefinitionKind::Function { .. } => self.function(name, &planned.clauses),
            DefinitionKind::Computation => plain(self.statement(body)),
            DefinitionKind::Constant | DefinitionKind::Reference => plain(self.expr(body)),
        };
        // The comments left over inside the definition join the comments above it.
        comments.extend(self.comments.take(span.end - 1));
        self.report_unknown_names();
        self.program.definitions.push(Definition {
            function,
            kind,
            origin,
            block: self.block,
            span,
            comments,
        });
    }

    /// Whether `id` is a literal, a negated number, or a list, a tuple or a constructor of constants.
    fn is_constant(&self, id: ExprId) -> bool {
        match &self.tree[self.tree.bare(id)] {
            Expr::Literal(_) | Expr::BadLiteral => true,
            Expr::Block { statements } => statements.is_empty(),
            Expr::Constructor => self.is_constant_data(self.tree.span(self.tree.bare(id)), &[]),
            Expr::Apply {
                function,
                arguments,
            } => {
                let function = self.tree.bare(*function);
                matches!(self.tree[function], Expr::Constructor)
                    && self.is_constant_data(self.tree.span(function), arguments)
            }
            &Expr::Binary {
                left,
                operator,
                right,
            } if operator.token.has_backticks() => {
                let name = operator.inside_backticks();
                is_constructor(self.text(name)) && self.is_constant_data(name, &[left, right])
            }
            Expr::Negate { operand } => self.negated_literal(*operand).is_some(),
            Expr::Tuple { parts } | Expr::List { items: parts } => {
                deeper(|| parts.iter().all(|&part| self.is_constant(part)))
            }
            _ => false,
        }
    }

    /// Whether `id` is a lambda, or a section such as `(+ 1)` whose operand is no name.
    fn is_literal_function(&self, id: ExprId) -> bool {
        match &self.tree[id] {
            Expr::Lambda { .. } => true,
            section @ Expr::Section { .. } => {
                let operands = section.children();
                operands.iter().all(|&operand| self.is_constant(operand)) && self.is_point_free(id)
            }
            _ => false,
        }
    }

    /// Whether `constructor` has a constant for each of its fields, as in `Just 1`.
    fn is_constant_data(&self, constructor: Span, fields: &[ExprId]) -> bool {
        let is_full = self
            .field_count(constructor)
            .is_none_or(|count| count == fields.len());
        is_full && deeper(|| fields.iter().all(|&field| self.is_constant(field)))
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

    /// Declares a member of the group whose binders start at `first`, and reports a duplicate.
    fn declare_member(&mut self, declaration: &Declaration, kind: BinderKind, first: BinderId) {
        let before = self.names.get(self.text(declaration.name));
        self.declare(declaration.name, kind);
        let is_top_level = matches!(kind, BinderKind::Definition { .. });
        if let Some(Referent::Binder(earlier)) = before
            && (earlier >= first || (is_top_level && self.accepted.contains_key(&earlier)))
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

    /// Lowers adjacent functions of a `let` as one recursive group. Their names stay in scope.
    pub(super) fn group(&mut self, declarations: &[&Declaration]) -> Group {
        let first = self.program.binders.next_key();
        let members: Vec<&[&Declaration]> = declarations
            .chunk_by(|latest, next| self.is_next_clause(latest, next))
            .collect();
        for clauses in &members {
            self.declare_member(
                clauses[0],
                BinderKind::Function {
                    arity: self.arity(clauses[0]),
                    depth: self.groups.depth(),
                },
                first,
            );
        }
        self.groups.open(first, members.len());
        let mut functions = Vec::new();
        for (index, clauses) in members.into_iter().enumerate() {
            self.groups.enter(index);
            functions.push(self.function(BinderId::new(first.index() + index), clauses));
        }
        Group {
            functions,
            order: self.groups.close(),
        }
    }
}
