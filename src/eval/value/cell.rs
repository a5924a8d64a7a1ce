//! The references that `ref e` makes while a program runs.

use std::cell::RefCell;

use super::Value;

pub struct Cell {
    /// Cells are numbered from 1, in the order in which they are made.
    pub number: usize,
    /// The value, unless the dialect can undo a write. It is then in the [`Heap`].
    pub content: RefCell<Value>,
}

/// The values of the cells, as a persistent tree: a write makes a new heap, and leaves the old one
/// whole for a failure to go back to.
///
/// It is a Braun tree. Cell 1 is at the root, the even cells are on the left and the odd ones on
/// the right. A node is the pair `(value, (left, right))`, and an empty tree is `()`.
pub struct Heap<'v>(pub &'v Value);

impl Heap<'_> {
    pub fn read(&self, number: usize) -> Value {
        let (value, sides) = self.root();
        match number {
            1 => value.clone(),
            _ => sides[number % 2].read(number / 2),
        }
    }

    /// The heap in which the cell `number` holds `new`. Only the path to that cell is copied.
    pub fn written(&self, number: usize, new: Value) -> Value {
        let (value, sides) = self.root();
        let mut copies = [sides[0].0.clone(), sides[1].0.clone()];
        let value = match number {
            1 => new,
            _ => {
                copies[number % 2] = sides[number % 2].written(number / 2, new);
                value.clone()
            }
        };
        let [left, right] = copies;
        Value::pair(value, Value::pair(left, right))
    }

    fn root(&self) -> (&Value, [Heap<'_>; 2]) {
        let node = self.0.as_pair().ok();
        match node.map(|[value, sides]| (value, sides.as_pair())) {
            Some((value, Ok([left, right]))) => (value, [Heap(left), Heap(right)]),
            _ => (self.0, [Heap(self.0), Heap(self.0)]),
        }
    }
}
