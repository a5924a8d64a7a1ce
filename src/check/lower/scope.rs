//! The symbol table (`Scope`), and dependency analysis of recursive definitions (`Groups`).

use cranelift_entity::EntityRef;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::core::BinderId;

pub struct Scope<'s, T> {
    meanings: FxHashMap<&'s str, T>,
    /// An undo log: each name that has been bound, with the meaning that it shadowed.
    hidden: Vec<(&'s str, Option<T>)>,
}

/// A state of a [`Scope`] to go back to.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<T> Default for Scope<'_, T> {
    fn default() -> Self {
        Self {
            meanings: FxHashMap::default(),
            hidden: Vec::new(),
        }
    }
}

impl<'s, T: Copy> Scope<'s, T> {
    pub fn get(&self, name: &str) -> Option<T> {
        self.meanings.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &'s str> {
        self.meanings.keys().copied()
    }

    /// Binds `name`, and returns the meaning that it shadows, if any.
    pub fn bind(&mut self, name: &'s str, meaning: T) -> Option<T> {
        let before = self.meanings.insert(name, meaning);
        self.hidden.push((name, before));
        before
    }

    pub fn mark(&self) -> Mark {
        Mark(self.hidden.len())
    }

    /// Undoes all that was bound since `mark`.
    pub fn restore(&mut self, mark: Mark) {
        for (name, before) in self.hidden.drain(mark.0..).rev() {
            match before {
                Some(meaning) => self.meanings.insert(name, meaning),
                None => self.meanings.remove(name),
            };
        }
    }
}

/// Builds a call graph for each group of definitions that is being lowered: the top level, and the
/// functions of each enclosing `let`.
#[derive(Default)]
pub struct Groups {
    open: Vec<OpenGroup>,
}

struct OpenGroup {
    /// The binder of the first member. The members' binders have consecutive ids.
    first: BinderId,
    size: usize,
    /// The member whose body is being read.
    current: usize,
    /// The edges of the call graph: `(from, to)` means that member `from` mentions member `to`.
    mentions: Vec<(u32, u32)>,
}

impl Groups {
    pub fn open(&mut self, first: BinderId, size: usize) {
        self.open.push(OpenGroup {
            first,
            size,
            current: 0,
            mentions: Vec::new(),
        });
    }

    /// How many groups are open.
    pub fn depth(&self) -> u32 {
        self.open.len() as u32
    }

    /// Starts on the body of a member of the innermost group.
    pub fn enter(&mut self, member: usize) {
        if let Some(group) = self.open.last_mut() {
            group.current = member;
        }
    }

    pub fn mention(&mut self, binder: BinderId) {
        let count = self.open.partition_point(|group| group.first <= binder);
        let Some(group) = self.open[..count].last_mut() else {
            return;
        };
        let member = binder.index() - group.first.index();
        if member < group.size {
            group.mentions.push((group.current as u32, member as u32));
        }
    }

    /// Ends the innermost group, and returns the strongly connected components of its call graph:
    /// the sets of mutually recursive members. Each set comes after the sets that it mentions.
    pub fn close(&mut self) -> Vec<Vec<usize>> {
        let Some(OpenGroup { size, mentions, .. }) = self.open.pop() else {
            return Vec::new();
        };
        if mentions.iter().all(|(from, to)| to <= from) {
            return (0..size).map(|member| vec![member]).collect();
        }
        let mut graph = DiGraph::<(), ()>::with_capacity(size, mentions.len());
        for _ in 0..size {
            graph.add_node(());
        }
        graph.extend_with_edges(mentions);
        let sorted = |mut set: Vec<NodeIndex>| {
            set.sort();
            set.into_iter().map(NodeIndex::index).collect()
        };
        kosaraju_scc(&graph).into_iter().map(sorted).collect()
    }
}
