//! Unification, generalisation and instantiation.
//!
//! A variable has the level of the innermost definition that can see it, so generalising needs no
//! search of the environment. Every walk visits a shared part once.

use cranelift_entity::{EntityRef, SecondaryMap};
use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use smallvec::SmallVec;

use crate::core::{DataId, Head, TypeId, Types};
use crate::layers::builtin::{Classes, Shape};
use crate::limits::{self, deeper};
use crate::source::Span;

/// Why two types cannot be made equal.
#[derive(Clone, Copy)]
pub enum Conflict {
    /// The innermost parts that differ.
    Mismatch {
        found: TypeId,
        expected: TypeId,
    },
    /// `culprit` is not in a class that `variable` must be in.
    Class {
        culprit: TypeId,
        variable: TypeId,
        class: Classes,
    },
    Infinite,
    TooLarge,
}

/// The types that the variables `A`, `B` and `R` of a builtin stand for.
#[derive(Clone, Copy)]
pub struct Variables {
    pub a: TypeId,
    pub b: TypeId,
    pub r: TypeId,
}

type Arguments = SmallVec<[TypeId; 4]>;

pub struct Unifier {
    types: Types,
    /// The sets of equal types, each with the one that stands for it.
    sets: InPlaceUnificationTable<TypeId>,
    marks: SecondaryMap<TypeId, Mark>,
    /// The classes that each declared type is not in.
    data: SecondaryMap<DataId, Classes>,
    /// The number of the current walk.
    walk: u32,
    /// How many more types it may visit.
    budget: u32,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    /// Only a variable has one.
    level: u32,
    /// The latest walk that came here.
    walk: u32,
    /// What that walk made of this type, if it was copying.
    copy: TypeId,
}

impl UnifyKey for TypeId {
    type Value = TypeId;

    fn index(&self) -> u32 {
        self.as_u32()
    }

    fn from_index(index: u32) -> Self {
        Self::from_u32(index)
    }

    fn tag() -> &'static str {
        "type"
    }
}

impl UnifyValue for TypeId {
    type Error = NoError;

    /// Of two sets that are joined, the second gives the type that stands for both.
    fn unify_values(_: &Self, second: &Self) -> Result<Self, NoError> {
        Ok(*second)
    }
}

impl Unifier {
    pub fn new() -> Self {
        let mut sets = InPlaceUnificationTable::new();
        sets.new_key(TypeId::NONE);
        Self {
            types: Types::new(Head::Unit),
            sets,
            marks: SecondaryMap::new(),
            data: SecondaryMap::new(),
            walk: 0,
            budget: 0,
        }
    }

    /// The types as they have come out.
    pub fn finish(mut self) -> Types {
        for id in self.types.ids() {
            let root = self.root(id);
            self.types.set_root(id, root);
        }
        self.types
    }

    pub fn add(&mut self, head: Head, arguments: &[TypeId], origin: Span) -> TypeId {
        let id = self.types.add(head, arguments, origin);
        self.sets.new_key(id)
    }

    pub fn variable(&mut self, classes: Classes, level: u32, origin: Span) -> TypeId {
        let id = self.add(Head::Variable(classes), &[], origin);
        self.marks[id].level = level;
        id
    }

    pub fn exclude(&mut self, data: DataId, classes: Classes) {
        self.data[data] = classes;
    }

    pub fn count(&self) -> usize {
        self.sets.len()
    }

    fn root(&mut self, id: TypeId) -> TypeId {
        self.sets.probe_value(id)
    }

    pub fn head(&mut self, id: TypeId) -> Head {
        let root = self.root(id);
        self.types.head(root)
    }

    pub fn arguments(&mut self, id: TypeId) -> Arguments {
        let root = self.root(id);
        self.types.arguments(root).into()
    }

    /// The type that a builtin's `shape` has.
    pub fn shape(&mut self, shape: &Shape, variables: Variables, origin: Span) -> TypeId {
        let (head, parts): (Head, &[&Shape]) = match *shape {
            Shape::A => return variables.a,
            Shape::B => return variables.b,
            Shape::R => return variables.r,
            Shape::Computation(result) => return self.shape(result, variables, origin),
            Shape::Integer => (Head::Integer, &[]),
            Shape::Double => (Head::Double, &[]),
            Shape::Bool => (Head::Bool, &[]),
            Shape::Char => (Head::Char, &[]),
            Shape::Unit | Shape::Rest => (Head::Unit, &[]),
            Shape::Term => (Head::Term, &[]),
            Shape::List(item) => (Head::List, &[item]),
            Shape::Reference(content) => (Head::Reference, &[content]),
            Shape::Pair(first, second) => (Head::Tuple, &[first, second]),
            Shape::Function(from, to) | Shape::Arrow(from, to) => (Head::Function, &[from, to]),
        };
        let arguments: Arguments = parts
            .iter()
            .map(|part| self.shape(part, variables, origin))
            .collect();
        self.add(head, &arguments, origin)
    }

    pub fn unify(&mut self, found: TypeId, expected: TypeId) -> Result<(), Conflict> {
        let found = self.root(found);
        let expected = self.root(expected);
        if found == expected {
            return Ok(());
        }
        match (self.types.head(found), self.types.head(expected)) {
            // Of two variables the one that must be a number survives, since its origin says why.
            (Head::Variable(ours), Head::Variable(theirs))
                if ours.contains(Classes::NUMBER) && !theirs.contains(Classes::NUMBER) =>
            {
                self.bind(expected, theirs, found)
            }
            (Head::Variable(classes), _) => self.bind(found, classes, expected),
            (_, Head::Variable(classes)) => self.bind(expected, classes, found),
            (one, other) => {
                let ours = self.arguments(found);
                let theirs = self.arguments(expected);
                if one != other || ours.len() != theirs.len() {
                    return Err(Conflict::Mismatch { found, expected });
                }
                for (found, expected) in ours.into_iter().zip(theirs) {
                    deeper(|| self.unify(found, expected))?;
                    // Two equal types with parts become one, so that they are never compared again.
                    if !self.arguments(found).is_empty() {
                        self.sets.union(found, expected);
                    }
                }
                Ok(())
            }
        }
    }

    /// Makes `variable` stand for `target`, which takes on its classes and its level.
    fn bind(&mut self, variable: TypeId, classes: Classes, target: TypeId) -> Result<(), Conflict> {
        let level = self.marks[variable].level;
        let needs_zero = classes.contains(Classes::ZERO);
        let classes = classes - Classes::ZERO;
        self.start_walk();
        self.walk(target, &mut |unifier, part| {
            let head = unifier.types.head(part);
            // Terms have pairs, but no larger tuples.
            if classes.contains(Classes::LOGICAL)
                && head == Head::Tuple
                && unifier.types.arguments(part).len() > 2
            {
                return Err(Conflict::Class {
                    culprit: part,
                    variable,
                    class: Classes::LOGICAL,
                });
            }
            if let Some(class) = (classes & unifier.excluded(head)).iter().next() {
                return Err(Conflict::Class {
                    culprit: part,
                    variable,
                    class,
                });
            }
            if part == variable {
                return Err(Conflict::Infinite);
            }
            if let Head::Variable(own) = head {
                unifier.types.set_head(part, Head::Variable(own | classes));
                unifier.marks[part].level = level.min(unifier.marks[part].level);
            }
            Ok(())
        })?;
        if needs_zero {
            self.start_walk();
            self.demand_zero(target, variable)?;
        }
        self.sets.union(variable, target);
        Ok(())
    }

    /// The zero of a tuple is made of the zeros of its parts. That of any other type needs none.
    fn demand_zero(&mut self, id: TypeId, variable: TypeId) -> Result<(), Conflict> {
        let id = self.root(id);
        if std::mem::replace(&mut self.marks[id].walk, self.walk) == self.walk {
            return Ok(());
        }
        match self.types.head(id) {
            Head::Variable(own) => self.types.set_head(id, Head::Variable(own | Classes::ZERO)),
            Head::Data(data) if self.data[data].contains(Classes::ZERO) => {
                return Err(Conflict::Class {
                    culprit: id,
                    variable,
                    class: Classes::ZERO,
                });
            }
            Head::Tuple => {
                for part in self.arguments(id) {
                    deeper(|| self.demand_zero(part, variable))?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The classes that a type with this head is never in.
    fn excluded(&self, head: Head) -> Classes {
        match head {
            Head::Variable(_) | Head::Integer | Head::Double => Classes::NONE,
            Head::Function | Head::Reference => Classes::all(),
            Head::Term => Classes::all() - Classes::LOGICAL - Classes::ANSWER,
            Head::Data(data) => self.data[data],
            _ => Classes::NUMBER,
        }
    }

    /// The variables of `types` that belong to a definition deeper than `level`.
    pub fn generalise(&mut self, types: &[TypeId], level: u32) -> Result<Vec<TypeId>, Conflict> {
        let mut variables = Vec::new();
        self.start_walk();
        for &ty in types {
            self.walk(ty, &mut |unifier, part| {
                if matches!(unifier.types.head(part), Head::Variable(_))
                    && unifier.marks[part].level > level
                {
                    variables.push(part);
                }
                Ok(())
            })?;
        }
        Ok(variables)
    }

    /// Replaces `types` by copies with new variables in place of `variables`.
    pub fn instantiate(
        &mut self,
        variables: &[TypeId],
        types: &mut [TypeId],
        level: u32,
        origin: Span,
    ) {
        self.start_walk();
        for &variable in variables {
            if let Head::Variable(classes) = self.types.head(variable) {
                let copy = self.variable(classes, level, origin);
                self.remember(variable, copy);
            }
        }
        for ty in types {
            *ty = self.copy(*ty, origin);
        }
    }

    fn copy(&mut self, id: TypeId, origin: Span) -> TypeId {
        let id = self.root(id);
        if self.marks[id].walk == self.walk {
            return self.marks[id].copy;
        }
        let mut arguments = self.arguments(id);
        let mut is_unchanged = true;
        for argument in &mut arguments {
            let original = self.root(*argument);
            *argument = deeper(|| self.copy(original, origin));
            is_unchanged &= *argument == original;
        }
        let copy = if is_unchanged {
            id
        } else {
            self.add(self.types.head(id), &arguments, origin)
        };
        self.remember(id, copy);
        copy
    }

    fn remember(&mut self, original: TypeId, copy: TypeId) {
        self.marks[original].walk = self.walk;
        self.marks[original].copy = copy;
    }

    fn start_walk(&mut self) {
        self.walk += 1;
        self.budget = limits::TYPE_SIZE;
    }

    /// Visits each part of a type once.
    fn walk(
        &mut self,
        id: TypeId,
        visit: &mut impl FnMut(&mut Self, TypeId) -> Result<(), Conflict>,
    ) -> Result<(), Conflict> {
        let id = self.root(id);
        if std::mem::replace(&mut self.marks[id].walk, self.walk) == self.walk {
            return Ok(());
        }
        self.budget = self.budget.checked_sub(1).ok_or(Conflict::TooLarge)?;
        visit(self, id)?;
        for part in self.arguments(id) {
            deeper(|| self.walk(part, visit))?;
        }
        Ok(())
    }
}

/// How many parts a type has when it is written out. `sizes` holds those that are known.
pub fn size(types: &Types, id: TypeId, sizes: &mut [u32]) -> u32 {
    let index = EntityRef::index(types.root(id));
    if sizes[index] == 0 {
        let parts = types
            .arguments(id)
            .iter()
            .map(|&part| deeper(|| size(types, part, sizes)));
        sizes[index] = parts.fold(1, u32::saturating_add);
    }
    sizes[index]
}
