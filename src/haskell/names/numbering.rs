//! Numbers the temporaries that need it, such as `_x1` and `_x2`, in the order in which they are
//! written. Each clause or alternative counts on from the same number, since none sees another's.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::format_smolstr;

use crate::haskell::tree::Name;
use crate::monadic::VariableId;

/// For each stem, such as `_x`, the last number that was given.
type Counts = FxHashMap<Name, usize>;

#[derive(Default)]
pub struct Numbering {
    counts: Counts,
    names: FxHashMap<VariableId, Name>,
    /// The stem that each name was made from: `_x11` could come from `_x` or from `_x1`.
    stems: FxHashMap<Name, Name>,
}

/// The counts at the start of a `case`, and the highest that its alternatives have reached.
pub struct Fork {
    start: Counts,
    highest: Counts,
}

impl Numbering {
    /// The name of a variable: the first time, `stem` with the next number that is free.
    pub fn name(&mut self, id: VariableId, stem: &Name, taken: &FxHashSet<Name>) -> Name {
        if let Some(name) = self.names.get(&id) {
            return name.clone();
        }
        let count = self.counts.entry(stem.clone()).or_default();
        loop {
            *count += 1;
            let name = format_smolstr!("{stem}{count}");
            let owner = self.stems.entry(name.clone()).or_insert(stem.clone());
            if owner == stem && !taken.contains(&name) {
                self.names.insert(id, name.clone());
                return name;
            }
        }
    }

    pub fn fork(&self) -> Fork {
        Fork {
            start: self.counts.clone(),
            highest: Counts::default(),
        }
    }

    /// Starts an alternative.
    pub fn restart(&mut self, fork: &mut Fork) {
        let reached = std::mem::replace(&mut self.counts, fork.start.clone());
        raise(&mut fork.highest, reached);
    }

    /// Ends the `case`. What follows counts on from the highest numbers in it.
    pub fn join(&mut self, fork: Fork) {
        raise(&mut self.counts, fork.highest);
    }
}

fn raise(counts: &mut Counts, others: Counts) {
    for (stem, other) in others {
        let count = counts.entry(stem).or_default();
        *count = other.max(*count);
    }
}
