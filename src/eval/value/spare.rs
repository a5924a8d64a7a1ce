//! Keeps some freed list cells for the next lists, which is quicker than asking the allocator.

use std::cell::Cell;
use std::mem::{self, ManuallyDrop};
use std::rc::Rc;

use super::{Node, Value};

const MOST: usize = 1 << 14;

thread_local! {
    /// The cells, as a list. With a destructor, each use would have to ask if the thread is ending.
    static SPARE: Cell<ManuallyDrop<Option<Rc<Node>>>> = const { Cell::new(ManuallyDrop::new(None)) };
    static COUNT: Cell<usize> = const { Cell::new(0) };
}

#[inline(always)]
fn exchange(cells: Option<Rc<Node>>) -> Option<Rc<Node>> {
    ManuallyDrop::into_inner(SPARE.with(|spare| spare.replace(ManuallyDrop::new(cells))))
}

/// A cell with `part(0)` and `part(1)`. They are asked for last, since it stalls the processor to
/// move a value that has only just been written.
#[inline(always)]
pub fn new_node(mut part: impl FnMut(usize) -> Value) -> Rc<Node> {
    let mut node = exchange(None).unwrap_or_else(allocate);
    let parts = &mut Rc::get_mut(&mut node)
        .expect("nothing has a spare cell")
        .parts;
    match mem::take(&mut parts[1]) {
        Value::Cons(rest) => mem::forget(exchange(Some(rest))),
        end => mem::forget(end),
    }
    COUNT.set(COUNT.get() - 1);
    *parts = ManuallyDrop::new([part(0), part(1)]);
    node
}

#[inline(never)]
fn allocate() -> Rc<Node> {
    COUNT.set(1);
    Rc::new(Node {
        parts: ManuallyDrop::new([Value::Unit, Value::Unit]),
    })
}

/// Takes a cell that nothing else has, and in which nothing has a count.
#[inline(always)]
pub fn recycle(mut node: Rc<Node>) {
    if COUNT.get() < MOST
        && let Some(cell) = Rc::get_mut(&mut node)
    {
        let rest = exchange(None).map_or(Value::Nil, Value::Cons);
        mem::forget(mem::replace(&mut cell.parts[1], rest));
        mem::forget(exchange(Some(node)));
        COUNT.set(COUNT.get() + 1);
    } else {
        // Its `Drop` would find nothing to do.
        mem::forget(Rc::into_inner(node));
    }
}
