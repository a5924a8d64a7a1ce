//! What GHC can work out about types, as a union-find graph.
//!
//! The program is known to be well typed, so it does not matter which type a slot holds: only
//! whether it is determined, and whether anything depends on that.

use std::ops::Range;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::support::ids::id;
use crate::support::limits::deeper;
use crate::support::union_find::UnionFind;

id! {
    /// A type as far as GHC has inferred it: a node of the union-find graph.
    Slot
}

pub type Slots = SmallVec<[Slot; 4]>;

/// Any type that is fully determined.
pub const KNOWN: Slot = Slot(0);

bitflags::bitflags! {
    /// The constraints on an open type, which is a type variable that is not yet determined.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Demands: u8 {
        /// It has a class constraint, so GHC rejects it as ambiguous unless it can be defaulted.
        const CLASS = 1;
        /// It is a number, which GHC defaults to `Integer`.
        const NUMBER = 1 << 1;
        /// GHC must infer exactly this type: defaulting would fail or would choose another.
        const EXACT = 1 << 2;
    }
}

impl Demands {
    /// Whether GHC would reject an open type with these demands, or choose wrongly for it.
    fn cause_doubt(self) -> bool {
        self.contains(Self::EXACT) || self == Self::CLASS
    }
}

#[derive(Clone, Copy, Debug)]
pub enum SlotState {
    Known,
    Open {
        demands: Demands,
    },
    /// A type constructor applied to arguments, which includes `m a`. The arguments are `count`
    /// slots of `Knowledge::arguments`, from `start` on. The demands have been passed on to them.
    Built {
        start: u32,
        count: u32,
        demands: Demands,
    },
}

impl SlotState {
    /// The indices of this type's arguments in `Knowledge::arguments`.
    fn arguments(self) -> Range<usize> {
        match self {
            SlotState::Built { start, count, .. } => start as usize..(start + count) as usize,
            SlotState::Known | SlotState::Open { .. } => 0..0,
        }
    }
}

pub struct Knowledge {
    sets: UnionFind<Slot>,
    /// Only the state of a root counts.
    states: PrimaryMap<Slot, SlotState>,
    arguments: Vec<Slot>,
}

impl Knowledge {
    /// Makes an empty graph, with capacity for about `slots` types.
    pub fn new(slots: usize) -> Self {
        let mut knowledge = Self {
            sets: UnionFind::with_capacity(slots),
            states: PrimaryMap::with_capacity(slots),
            arguments: Vec::with_capacity(slots),
        };
        knowledge.add(SlotState::Known);
        knowledge
    }

    fn add(&mut self, state: SlotState) -> Slot {
        self.sets.add();
        self.states.push(state)
    }

    fn state(&mut self, slot: Slot) -> SlotState {
        self.states[self.sets.find(slot)]
    }

    fn set_state(&mut self, slot: Slot, state: SlotState) {
        self.states[self.sets.find(slot)] = state;
    }

    pub fn open(&mut self) -> Slot {
        self.open_with(Demands::empty())
    }

    pub fn open_with(&mut self, demands: Demands) -> Slot {
        self.add(SlotState::Open { demands })
    }

    /// Makes the slot for a type constructor applied to `arguments`.
    pub fn build(&mut self, arguments: &[Slot]) -> Slot {
        if arguments.iter().all(|&argument| self.is_settled(argument)) {
            return KNOWN;
        }
        let state = self.built(arguments, Demands::empty());
        self.add(state)
    }

    /// Makes the slot for `a -> b -> result`, where `a` and `b` are the `parameters`.
    pub fn function(&mut self, parameters: &[Slot], mut result: Slot) -> Slot {
        for &parameter in parameters.iter().rev() {
            result = self.build(&[parameter, result]);
        }
        result
    }

    /// Gives the `count` type arguments of `slot`. An open type is first given fresh ones.
    pub fn arguments(&mut self, slot: Slot, count: usize) -> Slots {
        match self.state(slot) {
            SlotState::Known => smallvec![KNOWN; count],
            SlotState::Open { demands } => {
                let arguments: Slots = (0..count).map(|_| self.open_with(demands)).collect();
                let state = self.built(&arguments, demands);
                self.set_state(slot, state);
                arguments
            }
            state @ SlotState::Built { .. } => self.arguments_in(state),
        }
    }

    /// The type of the items of a list. A list is `[] a`, and it takes two slots, since GHC may know
    /// the items of a `Foldable` container without knowing that it is a list.
    pub fn items(&mut self, list: Slot) -> Slot {
        let (container, item) = self.split(list);
        self.settle(container);
        item
    }

    /// The parameter and the result of a function, or the monad and the result of a computation.
    pub fn split(&mut self, slot: Slot) -> (Slot, Slot) {
        if slot == KNOWN {
            return (KNOWN, KNOWN);
        }
        match self.arguments(slot, 2)[..] {
            [first, second] => (first, second),
            _ => (KNOWN, KNOWN),
        }
    }

    pub fn unify(&mut self, one: Slot, other: Slot) {
        match (self.state(one), self.state(other)) {
            (SlotState::Known, _) => self.settle(other),
            (_, SlotState::Known) => self.settle(one),
            _ if self.sets.find(one) == self.sets.find(other) => {}
            (SlotState::Open { demands }, _) => {
                self.sets.union(one, other);
                self.demand(other, demands);
            }
            (_, SlotState::Open { .. }) => self.unify(other, one),
            (ones, others) => {
                self.sets.union(one, other);
                for (one, other) in ones.arguments().zip(others.arguments()) {
                    deeper(|| self.unify(self.arguments[one], self.arguments[other]));
                }
            }
        }
    }

    pub fn demand(&mut self, slot: Slot, more: Demands) {
        let mut state = self.state(slot);
        let (SlotState::Open { demands } | SlotState::Built { demands, .. }) = &mut state else {
            return;
        };
        if demands.contains(more) {
            return;
        }
        demands.insert(more);
        self.set_state(slot, state);
        for index in state.arguments() {
            deeper(|| self.demand(self.arguments[index], more));
        }
    }

    /// Records that a type is determined.
    pub fn settle(&mut self, slot: Slot) {
        let state = self.state(slot);
        if let SlotState::Known = state {
            return;
        }
        self.set_state(slot, SlotState::Known);
        for index in state.arguments() {
            deeper(|| self.settle(self.arguments[index]));
        }
    }

    /// Whether a type is marked as determined. This quick test does not look at the type's
    /// arguments, so it may miss a type that `is_known` accepts.
    pub fn is_settled(&mut self, slot: Slot) -> bool {
        matches!(self.state(slot), SlotState::Known)
    }

    pub fn is_known(&mut self, slot: Slot) -> bool {
        self.settle_unless(slot, |_| true)
    }

    /// Whether a `let` may generalise a part of the type. It never generalises a number, because
    /// of the monomorphism restriction.
    pub fn has_general_part(&mut self, slot: Slot) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = vec![slot];
        while let Some(slot) = pending.pop() {
            match self.state(slot) {
                SlotState::Open { demands } if !demands.contains(Demands::NUMBER) => return true,
                state if seen.insert(slot) => pending.extend(self.arguments_in(state)),
                _ => {}
            }
        }
        false
    }

    /// Whether GHC would reject an open part of the type, or choose wrongly for it.
    /// Call this only when inference is over, since it settles the parts that are not in doubt.
    pub fn is_in_doubt(&mut self, slot: Slot) -> bool {
        !self.settle_unless(slot, Demands::cause_doubt)
    }

    /// Settles a type and gives `true`, unless `objects` holds for an open part of it.
    fn settle_unless(&mut self, slot: Slot, objects: fn(Demands) -> bool) -> bool {
        let is_fine = match self.state(slot) {
            SlotState::Known => return true,
            SlotState::Open { demands } => !objects(demands),
            state @ SlotState::Built { .. } => state
                .arguments()
                .all(|index| deeper(|| self.settle_unless(self.arguments[index], objects))),
        };
        if is_fine {
            self.set_state(slot, SlotState::Known);
        }
        is_fine
    }

    fn built(&mut self, arguments: &[Slot], demands: Demands) -> SlotState {
        let start = self.arguments.len() as u32;
        self.arguments.extend(arguments);
        SlotState::Built {
            start,
            count: arguments.len() as u32,
            demands,
        }
    }

    fn arguments_in(&self, state: SlotState) -> Slots {
        Slots::from_slice(&self.arguments[state.arguments()])
    }
}
