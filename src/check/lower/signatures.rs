//! Finds the definition of each signature, and resolves the names in its type.

use rustc_hash::FxHashMap;

use super::definitions::{Planned, Written};
use super::written_types::Owner;
use super::{Lowering, NameKind, Referent};
use crate::check::errors::CheckError;
use crate::core::display::class_named;
use crate::core::{BinderId, BinderKind, FieldType, Signature};
use crate::layers::Need;
use crate::layers::builtin::{Cell, Classes};
use crate::syntax::ast::{self, Item, ItemKind, Type, TypeId};
use crate::syntax::source::Span;

impl<'a> Lowering<'a> {
    /// Gives each of `planned` its signature among `items`. The two must be in the same file, or in
    /// the same input of the prompt.
    pub(super) fn attach_signatures(&mut self, items: &'a [Item], planned: &mut [Planned<'a>]) {
        let key = |name: &'a str, place: Span| (name, self.sources.part_at(place.start).span);
        let mut unattached: FxHashMap<_, Written> = FxHashMap::default();
        let mut errors = Vec::new();
        for (index, item) in items.iter().enumerate() {
            if let ItemKind::Signature(signature) = &item.kind
                && !self.sources.is_withdrawn(signature.name)
            {
                let name = self.text(signature.name);
                let written = Written {
                    signature,
                    span: item.span,
                    next: items.get(index + 1).map(|next| next.span.start),
                };
                let first = unattached
                    .entry(key(name, item.span))
                    .or_insert(written)
                    .signature
                    .name;
                if first != signature.name {
                    errors.push(CheckError::SecondSignature {
                        name: name.into(),
                        again: signature.name,
                        first,
                    });
                }
            }
        }
        if unattached.is_empty() {
            return;
        }
        for own in planned {
            let name = own
                .clauses
                .first()
                .map_or("main", |clause| self.text(clause.name));
            own.signature = unattached.remove(&key(name, own.span));
        }
        for ((name, _), Written { signature, .. }) in unattached {
            if !self.has_dropped(name, items) {
                errors.push(CheckError::LoneSignature {
                    name: name.into(),
                    span: signature.name,
                });
            }
        }
        if !self.is_untyped {
            self.errors.extend(errors);
        }
    }

    /// Whether `name` has a definition that is left out: a broken one, or a replaced main expression.
    fn has_dropped(&self, name: &str, items: &[Item]) -> bool {
        let is_closing =
            |item: &Item| matches!(item.kind, ItemKind::Expression(_) | ItemKind::Broken { .. });
        match self.names.get(name) {
            Some(Referent::Binder(binder)) => self.program[binder].kind == BinderKind::Assumed,
            _ => name == "main" && items.iter().any(is_closing),
        }
    }

    /// Lowers the signature of the definition `name`.
    pub(super) fn signature(
        &mut self,
        name: BinderId,
        Written {
            signature, span, ..
        }: Written,
    ) {
        self.look_up(signature.name);
        if self.is_untyped {
            return;
        }
        let errors_before = self.errors.len();
        let variables = self.variables_of(signature);
        self.observer.scope_opened();
        for &variable in &variables {
            self.observer
                .declared(variable, NameKind::TypeVariable, span.start);
        }
        let owner = Owner {
            data: None,
            variables: &variables,
        };
        let ty = self.written_type(signature.ty, owner);
        let state = signature
            .state
            .iter()
            .filter_map(|held| self.held(held, owner))
            .collect();
        let classes = self.context(signature, owner);
        self.observer.scope_closed(span);

        let names = variables.iter().map(|&own| self.text(own).into());
        let after_name = self.text(Span::new(signature.name.end, span.end));
        let written = after_name.trim_start().trim_start_matches(':').trim_start();
        let lowered = Signature {
            variables: names.zip(classes).collect(),
            ty,
            state,
            span: Span::new(span.end - written.len() as u32, span.end),
        };
        if self.errors.len() == errors_before {
            self.program.signatures.insert(name, lowered);
        }
    }

    /// The first use of each type variable, outside the context.
    fn variables_of(&self, signature: &ast::Signature) -> Vec<Span> {
        let mut pending: Vec<TypeId> = signature.state.iter().rev().map(|held| held.ty).collect();
        pending.push(signature.ty);
        let mut variables: Vec<Span> = Vec::new();
        while let Some(id) = pending.pop() {
            if let Type::Variable { name } = self.tree[id]
                && variables
                    .iter()
                    .all(|&own| self.text(own) != self.text(name))
            {
                variables.push(name);
            }
            pending.extend(self.tree[id].children().into_iter().rev());
        }
        variables
    }

    /// One part of a `with` clause.
    fn held(&mut self, held: &ast::Held, owner: Owner) -> Option<(Cell, FieldType)> {
        let cell = match self.text(held.reference) {
            "xP" => Cell::X,
            "yP" => Cell::Y,
            _ => {
                self.report(CheckError::BadWith {
                    span: held.reference,
                });
                return None;
            }
        };
        Some((cell, self.written_type(held.ty, owner)))
    }

    /// The classes that the context gives to each variable.
    fn context(&mut self, signature: &ast::Signature, owner: Owner) -> Vec<Classes> {
        let tree = self.tree;
        let mut classes = vec![Classes::NONE; owner.variables.len()];
        let mut pending = Vec::from_iter(signature.context);
        while let Some(id) = pending.pop() {
            match &tree[id] {
                Type::Tuple { parts } => pending.extend(parts.iter().rev()),
                Type::Named { name, arguments }
                    if let Some(class) = class_named(self.text(*name))
                        && let &[only] = &**arguments
                        && let Type::Variable { name: variable } = tree[only] =>
                {
                    if class == Classes::LOGICAL {
                        self.need(Need::Logic, *name, "Logical");
                    }
                    if let FieldType::Parameter(index) = self.type_variable(variable, owner) {
                        classes[index] |= class;
                    }
                }
                Type::Named { name, .. } | Type::Variable { name } => {
                    self.report(CheckError::BadContext { span: *name })
                }
                _ => self.report(CheckError::BadContext {
                    span: signature.name,
                }),
            }
        }
        classes
    }
}
