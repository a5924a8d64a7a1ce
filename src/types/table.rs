//! Types as a union-find graph, with unification, generalisation and instantiation.
//!
//! A variable has the level of the innermost definition that can see it, so generalising needs no
//! search of the environment. Every walk visits a shared part once.

use crate::builtin::{Classes, Shape};
use crate::limits::{self, deeper};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(u32);

impl TypeId {
    /// The type of everything in an untyped program, and of terms that need none.
    pub const NONE: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Variable { level: u32, classes: Classes },
    Integer,
    Double,
    Bool,
    Char,
    Unit,
    Term,
    List(TypeId),
    Pair(TypeId, TypeId),
    Function(TypeId, TypeId),
    Reference(TypeId),
}

impl Type {
    pub fn parts(self) -> impl Iterator<Item = TypeId> {
        match self {
            Type::List(part) | Type::Reference(part) => [Some(part), None],
            Type::Pair(first, second) | Type::Function(first, second) => [Some(first), Some(second)],
            _ => [None, None],
        }
        .into_iter()
        .flatten()
    }

    /// What a variable stands for when nothing decides it.
    pub fn defaulted(self) -> Type {
        match self {
            Type::Variable { classes, .. } if classes.overlaps(Classes::NUMBER) => Type::Integer,
            Type::Variable { .. } => Type::Unit,
            other => other,
        }
    }

    /// Those of `classes` that this constructor can never belong to.
    fn violates(self, classes: Classes) -> Option<Classes> {
        use Classes as C;
        let excluded: &[Classes] = match self {
            Type::Variable { .. } | Type::Integer | Type::Double => &[],
            Type::Function(..) | Type::Reference(_) => {
                &[C::NUMBER, C::ORDER, C::EQUALITY, C::SHOW, C::LOGICAL, C::STORABLE, C::ANSWER]
            }
            Type::Term => &[C::NUMBER, C::ORDER, C::EQUALITY, C::SHOW, C::STORABLE],
            _ => &[C::NUMBER],
        };
        excluded.iter().copied().find(|class| class.overlaps(classes))
    }
}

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

#[derive(Clone, Copy)]
struct Node {
    ty: Type,
    /// The node that this one was made equal to, or itself.
    parent: TypeId,
    /// The code that gave rise to this type.
    origin: Span,
    /// The latest walk that came here, and what it left.
    visit: (u32, TypeId),
}

pub struct Table {
    nodes: Vec<Node>,
    walk: u32,
    /// How many more nodes the current walk may visit.
    budget: u32,
}

impl Default for Table {
    fn default() -> Self {
        let mut table = Self { nodes: Vec::new(), walk: 0, budget: 0 };
        table.add(Type::Unit, Span::default());
        table
    }
}

impl Table {
    pub fn add(&mut self, ty: Type, origin: Span) -> TypeId {
        let id = TypeId(self.nodes.len() as u32);
        self.nodes.push(Node { ty, parent: id, origin, visit: (0, id) });
        id
    }

    pub fn reserve(&mut self, types: usize) {
        self.nodes.reserve(types);
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The one node that stands for all those equal to `id`.
    pub fn root(&self, mut id: TypeId) -> TypeId {
        while self.node(id).parent != id {
            id = self.node(id).parent;
        }
        id
    }

    pub fn get(&self, id: TypeId) -> Type {
        self.node(self.root(id)).ty
    }

    pub fn origin(&self, id: TypeId) -> Span {
        self.node(self.root(id)).origin
    }

    /// The type that a builtin's `shape` has, given those of its variables.
    pub fn shape(&mut self, shape: &Shape, variables: [TypeId; 2], origin: Span) -> TypeId {
        let mut part = |shape| self.shape(shape, variables, origin);
        let ty = match shape {
            Shape::A => return variables[0],
            Shape::B => return variables[1],
            Shape::Computation(result) => return part(result),
            Shape::Integer => Type::Integer,
            Shape::Double => Type::Double,
            Shape::Bool => Type::Bool,
            Shape::Char => Type::Char,
            Shape::Unit | Shape::Rest => Type::Unit,
            Shape::Term => Type::Term,
            Shape::List(item) => Type::List(part(item)),
            Shape::Reference(content) => Type::Reference(part(content)),
            Shape::Pair(first, second) => Type::Pair(part(first), part(second)),
            Shape::Function(from, to) | Shape::Arrow(from, to) => Type::Function(part(from), part(to)),
        };
        self.add(ty, origin)
    }

    pub fn unify(&mut self, found: TypeId, expected: TypeId) -> Result<(), Conflict> {
        let (found, expected) = (self.compress(found), self.compress(expected));
        if found == expected {
            return Ok(());
        }
        match (self.node(found).ty, self.node(expected).ty) {
            // Of two variables the one that must be a number survives, since its origin says why.
            (Type::Variable { classes, .. }, Type::Variable { classes: other, .. })
                if classes.overlaps(Classes::NUMBER) && !other.overlaps(Classes::NUMBER) =>
            {
                self.bind(expected, found)
            }
            (Type::Variable { .. }, _) => self.bind(found, expected),
            (_, Type::Variable { .. }) => self.bind(expected, found),
            (one, other) if std::mem::discriminant(&one) == std::mem::discriminant(&other) => {
                for (found, expected) in one.parts().zip(other.parts()) {
                    deeper(|| self.unify(found, expected))?;
                    self.link_compound(found, expected);
                }
                Ok(())
            }
            _ => Err(Conflict::Mismatch { found, expected }),
        }
    }

    /// The variables of `types` that belong to a definition deeper than `level`.
    pub fn generalise(&mut self, types: &[TypeId], level: u32) -> Result<Vec<TypeId>, Conflict> {
        let mut variables = Vec::new();
        self.start_walk();
        for &ty in types {
            self.walk(ty, &mut |id, ty| {
                if matches!(*ty, Type::Variable { level: own, .. } if own > level) {
                    variables.push(id);
                }
                Ok(())
            })?;
        }
        Ok(variables)
    }

    /// Replaces `types` by copies with new variables in place of `variables`.
    pub fn instantiate(&mut self, variables: &[TypeId], types: &mut [TypeId], level: u32, origin: Span) {
        self.start_walk();
        for &variable in variables {
            if let Type::Variable { classes, .. } = self.node(variable).ty {
                let copy = self.add(Type::Variable { level, classes }, origin);
                self.nodes[variable.0 as usize].visit = (self.walk, copy);
            }
        }
        types.iter_mut().for_each(|ty| *ty = self.copy(*ty, origin));
    }

    /// The index of the first of `types` that is past the size limit when written out.
    ///
    /// This also shortens every path, so that later stages find a root in one step.
    pub fn first_too_large(&mut self, types: &[TypeId]) -> Option<usize> {
        (0..self.nodes.len()).for_each(|index| _ = self.compress(TypeId(index as u32)));
        let mut sizes = vec![0; self.nodes.len()];
        types.iter().position(|&ty| self.size(ty, &mut sizes) > limits::TYPE_SIZE)
    }

    fn node(&self, id: TypeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    fn compress(&mut self, mut id: TypeId) -> TypeId {
        let root = self.root(id);
        while id != root {
            id = std::mem::replace(&mut self.nodes[id.0 as usize].parent, root);
        }
        root
    }

    /// Merges two equal types that have parts, so that they are never compared twice.
    fn link_compound(&mut self, found: TypeId, expected: TypeId) {
        let (found, expected) = (self.root(found), self.root(expected));
        if self.node(found).ty.parts().next().is_some() {
            self.nodes[found.0 as usize].parent = expected;
        }
    }

    fn bind(&mut self, variable: TypeId, target: TypeId) -> Result<(), Conflict> {
        let Type::Variable { level, classes } = self.node(variable).ty else { return Ok(()) };
        self.start_walk();
        self.walk(target, &mut |id, ty| {
            if let Some(class) = ty.violates(classes) {
                return Err(Conflict::Class { culprit: id, variable, class });
            }
            match ty {
                _ if id == variable => return Err(Conflict::Infinite),
                Type::Variable { level: own, classes: own_classes } => {
                    (*own, *own_classes) = (level.min(*own), own_classes.and(classes));
                }
                _ => {}
            }
            Ok(())
        })?;
        self.nodes[variable.0 as usize].parent = target;
        Ok(())
    }

    fn start_walk(&mut self) {
        self.walk += 1;
        self.budget = limits::TYPE_SIZE;
    }

    fn walk(
        &mut self,
        id: TypeId,
        visit: &mut impl FnMut(TypeId, &mut Type) -> Result<(), Conflict>,
    ) -> Result<(), Conflict> {
        let id = self.compress(id);
        let node = &mut self.nodes[id.0 as usize];
        if std::mem::replace(&mut node.visit.0, self.walk) == self.walk {
            return Ok(());
        }
        self.budget = self.budget.checked_sub(1).ok_or(Conflict::TooLarge)?;
        visit(id, &mut node.ty)?;
        node.ty.parts().try_for_each(|part| deeper(|| self.walk(part, visit)))
    }

    fn copy(&mut self, id: TypeId, origin: Span) -> TypeId {
        let id = self.compress(id);
        let Node { ty, visit: (walk, earlier), .. } = *self.node(id);
        if walk == self.walk {
            return earlier;
        }
        let mut is_shared = true;
        let mut part = |part| {
            let copy = deeper(|| self.copy(part, origin));
            is_shared &= copy == self.root(part);
            copy
        };
        let ty = match ty {
            Type::List(item) => Type::List(part(item)),
            Type::Reference(content) => Type::Reference(part(content)),
            Type::Pair(first, second) => Type::Pair(part(first), part(second)),
            Type::Function(parameter, result) => Type::Function(part(parameter), part(result)),
            _ => return id,
        };
        let copy = if is_shared { id } else { self.add(ty, origin) };
        self.nodes[id.0 as usize].visit = (self.walk, copy);
        copy
    }

    fn size(&self, id: TypeId, sizes: &mut [u32]) -> u32 {
        let id = self.root(id);
        if sizes[id.0 as usize] == 0 {
            let parts = self.node(id).ty.parts().map(|part| deeper(|| self.size(part, sizes)));
            sizes[id.0 as usize] = parts.fold(1, u32::saturating_add);
        }
        sizes[id.0 as usize]
    }
}
