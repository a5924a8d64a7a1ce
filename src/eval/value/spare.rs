//! Keeps some freed cells for the next values, which is quicker than asking the allocator.

use std::cell::Cell;
use std::mem::{self, ManuallyDrop};
use std::rc::Rc;

const MOST: usize = 4096;

/// Nothing else has these cells, and no value in them has a count.
pub struct Spare<T> {
    count: Cell<usize>,
    /// With a destructor, each use would have to ask whether the thread is ending.
    cells: ManuallyDrop<[Cell<Option<Rc<T>>>; MOST]>,
}

impl<T> Spare<T> {
    pub const fn new() -> Self {
        Self {
            count: Cell::new(0),
            cells: ManuallyDrop::new([const { Cell::new(None) }; MOST]),
        }
    }

    #[inline(always)]
    pub fn take(&self) -> Option<Rc<T>> {
        let last = self.count.get().wrapping_sub(1);
        let cell = self.cells.get(last)?;
        self.count.set(last);
        cell.take()
    }

    #[inline(always)]
    pub fn keep(&self, cell: Rc<T>) {
        if let Some(empty) = self.cells.get(self.count.get()) {
            mem::forget(empty.replace(Some(cell)));
            self.count.set(self.count.get() + 1);
        }
    }
}
