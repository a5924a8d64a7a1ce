//! Union-find with a value for each set. Type inference and `haskell::annotate` both use it.

use cranelift_entity::{EntityRef, PrimaryMap};
use petgraph::unionfind;

/// Disjoint sets of ids. For inference, a set holds the types that have been found equal.
pub struct UnionFind<Id: EntityRef, Value> {
    sets: unionfind::UnionFind<u32>,
    /// Only the entry of a set's representative counts.
    values: PrimaryMap<Id, Value>,
}

impl<Id: EntityRef, Value: Copy> UnionFind<Id, Value> {
    pub fn with_capacity(count: usize) -> Self {
        Self {
            sets: unionfind::UnionFind::with_capacity(count),
            values: PrimaryMap::with_capacity(count),
        }
    }

    /// Adds a set that holds one new id.
    pub fn add(&mut self, value: Value) -> Id {
        self.sets.new_set();
        self.values.push(value)
    }

    /// The representative of the set that holds `id`.
    pub fn find(&mut self, id: Id) -> Id {
        Id::new(self.sets.find_mut(id.index() as u32) as usize)
    }

    pub fn get(&mut self, id: Id) -> Value {
        let representative = self.find(id);
        self.values[representative]
    }

    pub fn set(&mut self, id: Id, value: Value) {
        let representative = self.find(id);
        self.values[representative] = value;
    }

    /// Joins two sets. The value of `kept` becomes the value of both.
    pub fn union(&mut self, lost: Id, kept: Id) {
        let value = self.get(kept);
        self.sets.union(lost.index() as u32, kept.index() as u32);
        self.set(kept, value);
    }
}
