//! Sets of registers, for liveness. Each instruction has its own set, so sets share their memory.

use std::rc::Rc;

/// A bit set, kept as a Braun tree of 64-bit words. Word 0 is at the root, so a function with at
/// most 64 registers needs no allocation.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Registers {
    bits: u64,
    /// The subtrees for the words 1, 3, 5, ... and 2, 4, 6, ... This is `None` if both are empty,
    /// so that equal sets are equal trees.
    rest: Option<Rc<[Registers; 2]>>,
}

/// The subtree that holds a word other than 0, and the word's number within that subtree.
fn below(word: usize) -> (usize, usize) {
    ((word - 1) % 2, (word - 1) / 2)
}

impl Registers {
    #[inline(always)]
    pub fn contains(&self, register: usize) -> bool {
        let mut tree = self;
        let mut word = register / 64;
        while word > 0 {
            let Some(rest) = &tree.rest else { return false };
            let (branch, inner) = below(word);
            tree = &rest[branch];
            word = inner;
        }
        tree.bits >> (register % 64) & 1 == 1
    }

    pub fn insert(&mut self, register: usize) {
        if !self.contains(register) {
            self.flip(register / 64, register % 64);
        }
    }

    pub fn remove(&mut self, register: usize) {
        if self.contains(register) {
            self.flip(register / 64, register % 64);
        }
    }

    fn flip(&mut self, word: usize, bit: usize) {
        if word == 0 {
            self.bits ^= 1 << bit;
            return;
        }
        let (branch, inner) = below(word);
        let rest = Rc::make_mut(self.rest.get_or_insert_default());
        rest[branch].flip(inner, bit);
        if *rest == <[Self; 2]>::default() {
            self.rest = None;
        }
    }

    /// Skips the subtrees that both sets share, and reuses their subtrees in the result if it can.
    pub fn union(&self, other: &Self) -> Self {
        let rest = match (&self.rest, &other.rest) {
            (Some(left), Some(right)) if !Rc::ptr_eq(left, right) => {
                let both = [left[0].union(&right[0]), left[1].union(&right[1])];
                let same = [left, right].into_iter().find(|old| ***old == both);
                Some(same.cloned().unwrap_or_else(|| Rc::new(both)))
            }
            (None, rest) | (rest, _) => rest.clone(),
        };
        Self {
            bits: self.bits | other.bits,
            rest,
        }
    }
}
