//! Unification, generalisation and instantiation.
//!
//! Types are the nodes of a union-find forest. Solving a variable links it to another type.
//!
//! Let-generalisation uses levels. A type variable's level counts the definitions around the place
//! where it was made, and is lowered when the variable becomes part of a type from further out. A
//! definition's own variables are then those deeper than its surroundings, so generalising needs no
//! search of the environment.
//!
//! Types share their parts, and every walk over a type visits a shared part only once.

use cranelift_entity::{PrimaryMap, SecondaryMap};
use smallvec::SmallVec;

use crate::core::{DataId, Head, TypeId, Types};
use crate::layers::builtin::{Classes, Shape};
use crate::support::limits::{self, deeper};
use crate::support::union_find::UnionFind;
use crate::syntax::source::Span;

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
    /// The occurs check failed, as for `f x = x x`, which needs `a` to equal `a -> b`.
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

pub struct Unifier {
    types: Types,
    /// The sets of types that are equal, each with its root: the member that describes them all.
    /// `finish` copies the roots into `types`.
    roots: UnionFind<TypeId>,
    marks: PrimaryMap<TypeId, Mark>,
    /// The classes that each `data` type is not in.
    data: SecondaryMap<DataId, Classes>,
    /// The number of the current walk. A type whose `Mark` has this number is already visited.
    walk: u32,
    /// How many more types the current walk may visit.
    budget: u32,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    /// The level of a type variable, for let-generalisation. Other types do not use it.
    level: u32,
    /// The number of the latest walk that visited this type.
    walk: u32,
    /// The copy of this type, if that walk was an instantiation.
    copy: TypeId,
}

impl Unifier {
    /// A unifier with room for `count` types.
    pub fn new(count: usize) -> Self {
        let mut types = Types::new(Head::Unit);
        types.reserve(count);
        let mut marks = PrimaryMap::with_capacity(count);
        marks.push(Mark::default());
        let mut roots = UnionFind::with_capacity(count);
        roots.add();
        Self {
            types,
            roots,
            marks,
            data: SecondaryMap::new(),
            walk: 0,
            budget: 0,
        }
    }

    /// The table of types, in which each now points straight at its root.
    pub fn finish(mut self) -> Types {
        for id in self.types.ids() {
            let root = self.root(id);
            self.types[id].root = root;
        }
        self.types
    }

    #[inline(always)] // It runs for every type.
    pub fn add(&mut self, head: Head, arguments: &[TypeId], origin: Span) -> TypeId {
        self.roots.add();
        self.marks.push(Mark::default());
        self.types.add(head, arguments, origin)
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
        self.marks.len()
    }

    pub fn root(&mut self, id: TypeId) -> TypeId {
        self.roots.find(id)
    }

    pub fn head(&mut self, id: TypeId) -> Head {
        let root = self.root(id);
        self.types[root].head
    }

    pub fn argument(&mut self, id: TypeId, index: usize) -> TypeId {
        let root = self.root(id);
        self.types.argument(root, index)
    }

    /// How many arguments the type `root` has.
    fn arity(&self, root: TypeId) -> usize {
        self.types[root].arity()
    }

    /// Builds the type for `shape`, which is a part of a builtin's signature.
    #[inline(always)] // It runs for every type.
    pub fn shape(&mut self, shape: &Shape, variables: Variables, origin: Span) -> TypeId {
        match shape {
            Shape::A => variables.a,
            Shape::B => variables.b,
            Shape::R => variables.r,
            _ => self.constructed(shape, variables, origin),
        }
    }

    fn constructed(&mut self, shape: &Shape, variables: Variables, origin: Span) -> TypeId {
        let mut part = |shape| self.shape(shape, variables, origin);
        let (head, parts): (Head, &[TypeId]) = match *shape {
            Shape::A | Shape::B | Shape::R => return part(shape),
            Shape::Computation(result) => return part(result),
            Shape::Integer => (Head::Integer, &[]),
            Shape::Double => (Head::Double, &[]),
            Shape::Bool => (Head::Bool, &[]),
            Shape::Char => (Head::Char, &[]),
            Shape::Unit | Shape::Rest => (Head::Unit, &[]),
            Shape::Term => (Head::Term, &[]),
            Shape::List(item) => (Head::List, &[part(item)]),
            Shape::Reference(content) => (Head::Reference, &[part(content)]),
            Shape::Pair(first, second) => (Head::Tuple, &[part(first), part(second)]),
            Shape::Function(from, to) | Shape::Arrow(from, to) => {
                (Head::Function, &[part(from), part(to)])
            }
        };
        self.add(head, parts, origin)
    }

    /// Unifies `found` with the type of `shape`. If both are lists or both are references, only
    /// their contents are unified, which saves building the outer type.
    pub fn unify_shape(
        &mut self,
        found: TypeId,
        shape: &Shape,
        variables: Variables,
        origin: Span,
    ) -> Result<(), Conflict> {
        match (shape, self.head(found)) {
            (Shape::Reference(content), Head::Reference) | (Shape::List(content), Head::List) => {
                let found = self.argument(found, 0);
                let expected = self.shape(content, variables, origin);
                self.unify_arguments(found, expected)
            }
            _ => {
                let expected = self.shape(shape, variables, origin);
                self.unify(found, expected)
            }
        }
    }

    /// Makes two types equal by solving their variables: `[a]` and `[Bool]` give `a = Bool`.
    pub fn unify(&mut self, found: TypeId, expected: TypeId) -> Result<(), Conflict> {
        let found = self.root(found);
        let expected = self.root(expected);
        if found == expected {
            return Ok(());
        }
        match (self.types[found].head, self.types[expected].head) {
            // The numeric variable stays the root, so an error can show where the number came from.
            (Head::Variable(ours), Head::Variable(theirs))
                if ours.contains(Classes::NUMBER) && !theirs.contains(Classes::NUMBER) =>
            {
                self.bind(expected, theirs, found)
            }
            (Head::Variable(classes), _) => self.bind(found, classes, expected),
            (_, Head::Variable(classes)) => self.bind(expected, classes, found),
            (one, other) => {
                if one != other || self.arity(found) != self.arity(expected) {
                    return Err(Conflict::Mismatch { found, expected });
                }
                for index in 0..self.arity(found) {
                    let ours = self.argument(found, index);
                    let theirs = self.argument(expected, index);
                    deeper(|| self.unify_arguments(ours, theirs))?;
                }
                Ok(())
            }
        }
    }

    /// Unifies two type arguments. Compound ones are then merged, so they are never compared again.
    fn unify_arguments(&mut self, found: TypeId, expected: TypeId) -> Result<(), Conflict> {
        self.unify(found, expected)?;
        let found = self.root(found);
        if self.arity(found) > 0 {
            let expected = self.root(expected);
            self.roots.union(found, expected);
        }
        Ok(())
    }

    /// Solves `variable` by linking it to `target`, which inherits its classes and its level.
    #[inline(always)] // It runs for every type.
    fn bind(&mut self, variable: TypeId, classes: Classes, target: TypeId) -> Result<(), Conflict> {
        match self.types[target].head {
            Head::Variable(own) => self.restrict(target, own | classes, variable),
            // Numbers are in every class and contain no variables, so there is nothing to check.
            Head::Integer | Head::Double => {}
            _ => self.impose(variable, classes, target)?,
        }
        self.roots.union(variable, target);
        Ok(())
    }

    /// Sets the classes of the variable `part`, and lowers its level to at most that of `variable`.
    fn restrict(&mut self, part: TypeId, classes: Classes, variable: TypeId) {
        self.types[part].head = Head::Variable(classes);
        self.marks[part].level = self.marks[part].level.min(self.marks[variable].level);
    }

    /// The occurs check: fails if `variable` occurs in `target`. The same walk lowers levels, and
    /// passes `classes` on to each part: to show a `[a]`, we must be able to show an `a`.
    fn impose(
        &mut self,
        variable: TypeId,
        classes: Classes,
        target: TypeId,
    ) -> Result<(), Conflict> {
        let needs_zero = classes.contains(Classes::ZERO);
        let classes = classes - Classes::ZERO;
        self.start_walk();
        self.walk(target, &mut |unifier, part| {
            let head = unifier.types[part].head;
            // Logic terms have pairs, but no larger tuples.
            if classes.contains(Classes::LOGICAL) && head == Head::Tuple && unifier.arity(part) > 2
            {
                return Err(Conflict::Class {
                    culprit: part,
                    variable,
                    class: Classes::LOGICAL,
                });
            }
            let lacking = classes & unifier.excluded(head);
            if !lacking.is_empty() {
                return Err(Conflict::Class {
                    culprit: part,
                    variable,
                    class: lacking.iter().next().unwrap_or(lacking),
                });
            }
            if part == variable {
                return Err(Conflict::Infinite);
            }
            if let Head::Variable(own) = head {
                unifier.restrict(part, own | classes, variable);
            }
            Ok(())
        })?;
        if needs_zero {
            self.start_walk();
            self.demand_zero(target, variable)?;
        }
        Ok(())
    }

    /// Requires a type to have a zero: a value for `xP` or `yP` to start at. A tuple needs a zero
    /// for each part. Other types need nothing of their parts: the zero of any list is `[]`.
    fn demand_zero(&mut self, id: TypeId, variable: TypeId) -> Result<(), Conflict> {
        let id = self.root(id);
        if std::mem::replace(&mut self.marks[id].walk, self.walk) == self.walk {
            return Ok(());
        }
        match self.types[id].head {
            Head::Variable(own) => self.types[id].head = Head::Variable(own | Classes::ZERO),
            Head::Data(data) if self.data[data].contains(Classes::ZERO) => {
                return Err(Conflict::Class {
                    culprit: id,
                    variable,
                    class: Classes::ZERO,
                });
            }
            Head::Tuple => {
                for index in 0..self.arity(id) {
                    let part = self.argument(id, index);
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

    /// Whether `head` is anywhere in the type.
    pub fn contains(&mut self, id: TypeId, head: Head) -> bool {
        let mut is_found = false;
        self.start_walk();
        // A type that is too large is reported elsewhere.
        _ = self.walk(id, &mut |unifier, part| {
            is_found |= unifier.types[part].head == head;
            Ok(())
        });
        is_found
    }

    /// Generalisation: returns the variables in `types` that are deeper than `level`. These are the
    /// quantified variables of the type scheme.
    pub fn generalise(&mut self, types: &[TypeId], level: u32) -> Result<Vec<TypeId>, Conflict> {
        let mut variables = Vec::new();
        self.start_walk();
        for &ty in types {
            self.walk(ty, &mut |unifier, part| {
                if matches!(unifier.types[part].head, Head::Variable(_))
                    && unifier.marks[part].level > level
                {
                    variables.push(part);
                }
                Ok(())
            })?;
        }
        Ok(variables)
    }

    /// Instantiation: replaces `types` by copies in which the quantified `variables` are fresh.
    pub fn instantiate(
        &mut self,
        variables: &[TypeId],
        types: &mut [TypeId],
        level: u32,
        origin: Span,
    ) {
        self.start_walk();
        for &variable in variables {
            if let Head::Variable(classes) = self.types[variable].head {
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
        let mut arguments = SmallVec::<[TypeId; 4]>::from_slice(self.types.arguments(id));
        let mut is_unchanged = true;
        for argument in &mut arguments {
            let original = self.root(*argument);
            *argument = deeper(|| self.copy(original, origin));
            is_unchanged &= *argument == original;
        }
        let copy = if is_unchanged {
            id
        } else {
            self.add(self.types[id].head, &arguments, origin)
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
        for index in 0..self.arity(id) {
            let part = self.argument(id, index);
            deeper(|| self.walk(part, visit))?;
        }
        Ok(())
    }
}
