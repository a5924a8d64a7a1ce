//! Union-find, for both type inference and `haskell::annotate`.
//!
//! The crates `ena` and `petgraph` choose the root of a union themselves. Here the caller must, since
//! the root describes the whole set, and working round that was slower and no shorter.

use cranelift_entity::{EntityRef, PrimaryMap};

/// Disjoint sets of ids, each kept as a tree. For inference, a set holds types that are equal.
pub struct UnionFind<Id: EntityRef> {
    /// A root is its own parent.
    parents: PrimaryMap<Id, Id>,
}

impl<Id: EntityRef> UnionFind<Id> {
    pub fn with_capacity(count: usize) -> Self {
        Self {
            parents: PrimaryMap::with_capacity(count),
        }
    }

    /// Adds a set that holds one new id.
    pub fn add(&mut self) -> Id {
        self.parents.push(self.parents.next_key())
    }

    /// The root of the set that holds `id`. Path halving makes the next search shorter.
    pub fn find(&mut self, mut id: Id) -> Id {
        while self.parents[id] != id {
            let grandparent = self.parents[self.parents[id]];
            self.parents[id] = grandparent;
            id = grandparent;
        }
        id
    }

    /// Joins two sets. The root of `kept` becomes the root of both.
    pub fn union(&mut self, lost: Id, kept: Id) {
        let lost = self.find(lost);
        self.parents[lost] = self.find(kept);
    }
}
