//! Declared types and their constructors.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::written_types::Owner;
use super::{Lowering, NameKind, Namespace};
use crate::check::errors::CheckError;
use crate::check::monads::MonadError;
use crate::core::{Constructor, ConstructorId, DataId, DataType, FieldType, Head, Origin};
use crate::support::spelling::nearest;
use crate::syntax::ast::{Data, Item, ItemKind, Pattern};
use crate::syntax::source::Span;
use crate::syntax::token::KEYWORDS;

/// The symbol table for capitalised names: types and constructors.
#[derive(Clone, Default)]
pub struct Capitals<'s> {
    pub types: FxHashMap<&'s str, DataId>,
    constructors: FxHashMap<&'s str, ConstructorId>,
    /// The names in declarations that could not be parsed. Their uses cause no further errors.
    pub excused: FxHashSet<&'s str>,
    /// Each `Name` of a `type Name = ...`. That gets one error, and the uses of `Name` get none.
    pub synonyms: FxHashSet<&'s str>,
}

impl<'a> Lowering<'a> {
    /// Declares all the types among `items`. They may mention each other in any order.
    pub(super) fn data_types(&mut self, items: &'a [Item], origin: Origin) {
        let mut comments = self.comments.clone();
        let mut declared = Vec::new();
        self.capitals.synonyms = self.synonyms(items);
        for item in items {
            match &item.kind {
                ItemKind::Data(data) if !self.sources.is_withdrawn(data.name) => {
                    comments.skip_to(item.span);
                    self.observer
                        .declared(data.name, NameKind::Type, item.span.start);
                    let id = self.declare_type(data, origin);
                    self.program.data_types[id].comments = comments.take(item.span.end - 1);
                    declared.push((id, data, item.span));
                }
                ItemKind::Broken { .. } if self.text(item.span).starts_with("data") => {
                    self.excuse(item.span)
                }
                _ => {}
            }
        }
        for (id, data, whole) in declared {
            for constructor in &data.constructors {
                self.observer
                    .declared(constructor.name, NameKind::Constructor, whole.start);
            }
            self.observer.scope_opened();
            for &parameter in &data.parameters {
                self.observer
                    .declared(parameter, NameKind::TypeVariable, whole.start);
            }
            self.declare_constructors(id, data);
            self.observer.scope_closed(whole);
        }
        self.find_functions();
    }

    /// The names in what looks like `type Name = ...`, and is sure to be an error since no
    /// constructor has the name.
    fn synonyms(&self, items: &[Item]) -> FxHashSet<&'a str> {
        let mut names = FxHashSet::default();
        for item in items {
            if let ItemKind::Definition(clause) = &item.kind
                && self.text(clause.name) == "type"
                && let Some(&first) = clause.parameters.first()
                && let Pattern::Constructor { name, .. } = self.tree[first]
                && self.field_count(name).is_none()
            {
                names.insert(self.text(name));
            }
        }
        for item in items {
            if let ItemKind::Data(data) = &item.kind {
                for constructor in &data.constructors {
                    names.remove(self.text(constructor.name));
                }
            }
        }
        names
    }

    fn declare_type(&mut self, data: &Data, origin: Origin) -> DataId {
        let name = self.text(data.name);
        let id = self.program.data_types.push(DataType {
            name: name.into(),
            parameters: data
                .parameters
                .iter()
                .map(|&span| self.sources.text(span).into())
                .collect(),
            constructors: Vec::new(),
            has_function: false,
            origin,
            span: data.name,
            comments: Vec::new(),
        });
        if let Some(earlier) = self.capitals.types.insert(name, id) {
            self.check_not_twice(data.name, self.program.data_types[earlier].span);
        }
        let mut seen = FxHashMap::default();
        for &again in &data.parameters {
            if let Some(first) = seen.insert(self.text(again), again) {
                self.report(CheckError::RepeatedParameter {
                    name: self.text(again).into(),
                    again,
                    first,
                });
            }
        }
        id
    }

    fn declare_constructors(&mut self, id: DataId, data: &Data) {
        let owner = Owner {
            data: Some(data.name),
            variables: &data.parameters,
        };
        for written in &data.constructors {
            let name = self.text(written.name);
            let fields = written
                .fields
                .iter()
                .map(|&field| self.written_type(field, owner))
                .collect();
            let constructor = Constructor {
                name: name.into(),
                data: id,
                fields,
                span: written.name,
            };
            let constructor = self.program.constructors.push(constructor);
            self.program.data_types[id].constructors.push(constructor);
            if let Some(earlier) = self.capitals.constructors.insert(name, constructor) {
                self.check_not_twice(written.name, self.program.constructors[earlier].span);
            }
        }
    }

    /// Reports a name declared twice. Shadowing the library or an earlier input is allowed.
    fn check_not_twice(&mut self, again: Span, first: Span) {
        if self.sources.part_at(again.start).span == self.sources.part_at(first.start).span {
            self.report(CheckError::DeclaredTwice {
                name: self.text(again).into(),
                again,
                first,
            });
        }
    }

    /// Sets `has_function` on each type that contains a function or a reference, directly or through
    /// other types. Values of such a type cannot be compared or shown.
    fn find_functions(&mut self) {
        let mut holders: SecondaryMap<DataId, Vec<DataId>> = SecondaryMap::new();
        let mut found = Vec::new();
        for constructor in self.program.constructors.values() {
            let mut pending = constructor.fields.clone();
            while let Some(field) = pending.pop() {
                let FieldType::Applied(id) = field else {
                    continue;
                };
                let applied = &self.program.field_types[id];
                match applied.head {
                    Head::Function | Head::Reference => found.push(constructor.data),
                    Head::Data(inner) => holders[inner].push(constructor.data),
                    _ => {}
                }
                pending.extend(&applied.arguments);
            }
        }
        while let Some(id) = found.pop() {
            self.program.data_types[id].has_function = true;
            found.append(&mut holders[id]);
        }
    }

    pub(super) fn constructor_names(&self) -> impl Iterator<Item = &'a str> {
        self.capitals
            .constructors
            .keys()
            .copied()
            .chain(["True", "False"])
    }

    /// How many fields the constructor at `span` has, if there is such a constructor.
    pub(super) fn field_count(&self, span: Span) -> Option<usize> {
        let constructor = *self.capitals.constructors.get(self.text(span))?;
        Some(self.program.constructors[constructor].fields.len())
    }

    /// Looks up the constructor at `span`, and reports an error if it is unknown.
    pub(super) fn constructor(&mut self, span: Span) -> Option<ConstructorId> {
        let name = self.text(span);
        let found = self.capitals.constructors.get(name).copied();
        let declaration = found.map(|id| self.program.constructors[id].span);
        self.observer.used(span, Namespace::Values, declaration);
        if let Some(constructor) = found.filter(|_| self.block.is_some()) {
            self.refuse_hidden_type(constructor, span);
        }
        if found.is_some() || self.capitals.excused.contains(name) {
            return found;
        }
        let around = &self.program[self.definition.name];
        if matches!(around.name.as_str(), "data" | "type" | "newtype") {
            self.report(CheckError::NotADeclaration { span: around.span });
            let line = self.sources.line_at(span.start);
            self.excuse(line);
        } else if around.name == "monad"
            && self.sources.line_at(span.start).contains(around.span.start)
        {
            self.report(CheckError::Monad(MonadError::NotADeclaration {
                span: around.span,
            }));
            self.excuse(self.definition.span);
        } else if self.is_worth_reporting() && !self.refuse_monad_name(span) {
            let constructors = self.constructor_names();
            let is_same_word = |own: &&str| own.to_lowercase() == name.to_lowercase();
            let lower_case = self
                .names
                .names()
                .chain(KEYWORDS.iter().copied())
                .find(is_same_word);
            let is_type = self.capitals.types.contains_key(name);
            let meant = nearest(name, constructors)
                .or(lower_case)
                .filter(|_| !is_type)
                .map(str::to_owned);
            self.report(CheckError::UnknownConstructor {
                name: name.into(),
                span,
                meant,
                is_type,
            });
        }
        None
    }

    /// Suppresses later errors about unknown types and constructors whose names appear in `span`.
    fn excuse(&mut self, span: Span) {
        let is_apart = |letter: char| !letter.is_alphanumeric() && !matches!(letter, '_' | '\'');
        self.capitals
            .excused
            .extend(self.text(span).split(is_apart));
    }
}
