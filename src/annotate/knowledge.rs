//! What GHC can work out about types, as a union-find graph.
//!
//! The program is known to be well typed, so it does not matter which type a node is: only
//! whether it is determined, and whether anything depends on that.

use crate::limits::deeper;

pub type NodeId = u32;

/// Stands for every type that is fully determined.
pub const KNOWN: NodeId = 0;

/// Why an open type matters, as a set of bits.
pub type Demands = u8;
/// It is in a class, so GHC rejects it unless it can default it.
pub const CLASS: Demands = 1;
/// It is a number, which GHC defaults to `Integer`.
pub const NUMBER: Demands = 2;
/// No default is right for it.
pub const EXACT: Demands = 4;

#[derive(Clone, Copy)]
enum Node {
    Same(NodeId),
    Open(Demands),
    /// Any constructor, `m a` among them. The demands have been passed on to the parts.
    Parts(NodeId, NodeId, Demands),
}

pub struct Knowledge {
    nodes: Vec<Node>,
}

impl Default for Knowledge {
    fn default() -> Self {
        Self { nodes: vec![Node::Same(KNOWN)] }
    }
}

impl Knowledge {
    pub fn open(&mut self, demands: Demands) -> NodeId {
        self.add(Node::Open(demands))
    }

    pub fn parts(&mut self, first: NodeId, second: NodeId) -> NodeId {
        if self.is_settled(first) && self.is_settled(second) {
            KNOWN
        } else {
            self.add(Node::Parts(first, second, 0))
        }
    }

    /// The parts of a type that is now seen to have some.
    pub fn split(&mut self, id: NodeId) -> (NodeId, NodeId) {
        match self.find(id) {
            (_, Node::Same(_)) => (KNOWN, KNOWN),
            (_, Node::Parts(first, second, _)) => (first, second),
            (id, Node::Open(demands)) => {
                let (first, second) = (self.open(demands), self.open(demands));
                self.nodes[id as usize] = Node::Parts(first, second, demands);
                (first, second)
            }
        }
    }

    pub fn unify(&mut self, one: NodeId, other: NodeId) {
        match (self.find(one), self.find(other)) {
            ((one, _), (other, _)) if one == other => {}
            ((KNOWN, _), (other, _)) | ((other, _), (KNOWN, _)) => self.settle(other),
            ((one, Node::Open(demands)), (other, _)) | ((other, _), (one, Node::Open(demands))) => {
                self.nodes[one as usize] = Node::Same(other);
                self.demand(other, demands);
            }
            ((one, _), (other, _)) => {
                let (ones, others) = (self.split(one), self.split(other));
                self.nodes[one as usize] = Node::Same(other);
                deeper(|| {
                    [(ones.0, others.0), (ones.1, others.1)].map(|(one, other)| self.unify(one, other))
                });
            }
        }
    }

    pub fn demand(&mut self, id: NodeId, more: Demands) {
        match self.find(id) {
            (id, Node::Open(demands)) => self.nodes[id as usize] = Node::Open(demands | more),
            (id, Node::Parts(first, second, demands)) if demands | more != demands => {
                self.nodes[id as usize] = Node::Parts(first, second, demands | more);
                deeper(|| [first, second].map(|part| self.demand(part, more)));
            }
            _ => {}
        }
    }

    /// Records that a type is determined.
    pub fn settle(&mut self, id: NodeId) {
        let (id, node) = self.find(id);
        self.nodes[id as usize] = Node::Same(KNOWN);
        if let Node::Parts(first, second, _) = node {
            deeper(|| [first, second].map(|part| self.settle(part)));
        }
    }

    /// A quick test, which may miss a type whose parts were settled one by one.
    pub fn is_settled(&mut self, id: NodeId) -> bool {
        self.find(id).0 == KNOWN
    }

    pub fn is_known(&mut self, id: NodeId) -> bool {
        self.settle_unless(id, &|_| true)
    }

    /// Whether GHC would reject an open part of the type, or choose wrongly for it.
    /// Only to be asked once inference is over.
    pub fn is_in_doubt(&mut self, id: NodeId) -> bool {
        !self.settle_unless(id, &|demands| demands & EXACT != 0 || demands & (CLASS | NUMBER) == CLASS)
    }

    fn settle_unless(&mut self, id: NodeId, objects: &impl Fn(Demands) -> bool) -> bool {
        let (id, node) = self.find(id);
        let is_fine = match node {
            Node::Same(_) => true,
            Node::Open(demands) => !objects(demands),
            Node::Parts(first, second, _) => {
                deeper(|| self.settle_unless(first, objects) && self.settle_unless(second, objects))
            }
        };
        if is_fine {
            self.nodes[id as usize] = Node::Same(KNOWN);
        }
        is_fine
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    fn find(&mut self, mut id: NodeId) -> (NodeId, Node) {
        while let Node::Same(parent) = self.nodes[id as usize]
            && id != KNOWN
        {
            if let grandparent @ Node::Same(_) = self.nodes[parent as usize] {
                self.nodes[id as usize] = grandparent;
            }
            id = parent;
        }
        (id, self.nodes[id as usize])
    }
}
