//! Sets of registers. Every instruction has one, so a set shares most of its tree with the next.

use std::rc::Rc;

/// A tree of words of 64 bits. Word 0 is at the root, so a small function needs nothing more.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Registers {
    bits: u64,
    /// The odd words and the other even ones. Never two empty sets, so equal sets are equal trees.
    rest: Option<Rc<[Registers; 2]>>,
}

/// In which branch a word other than 0 is, and its number there.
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

    /// Skips what the two share, and shares with them whatever it can.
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
