//! A free list: it keeps freed nodes or records for reuse, which is quicker than the allocator.

use std::cell::Cell;
use std::mem::{self, ManuallyDrop};
use std::rc::Rc;

const MOST: usize = 4096;

/// A stack of at most `MOST` free cells. No cell is shared, and no value in a cell holds an `Rc`.
pub struct Spare<T> {
    count: Cell<usize>,
    /// Never dropped: a thread-local with a destructor checks at each use that it is still alive.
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
