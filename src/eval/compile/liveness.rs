//! Finds the registers that may be read again. A continuation leaves the others out: one that kept
//! its predecessor alive would make a loop of `callcc`s grow without end.

use petgraph::Direction::Incoming;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{DfsPostOrder, Walker};

use crate::eval::code::{Accesses, Code, Frame, Op, Place};
use crate::eval::registers::Registers;

/// Fills in `Site::live` and `Site::kept` for the function that starts at `entry` and ends the code.
pub fn mark_live(code: &mut Code, entry: usize) {
    let node = |index: usize| NodeIndex::new(index - entry);
    let mut flow = DiGraph::<(), ()>::new();
    flow.add_node(());
    for index in entry..code.ops.len() {
        let next = following(code, index)
            .into_iter()
            .chain(elsewhere(code, index));
        flow.extend_with_edges(next.map(|next| (node(index), node(next))));
    }
    // In this order an instruction comes after those that it leads to, so one pass settles all but loops.
    let order: Vec<_> = DfsPostOrder::new(&flow, node(entry)).iter(&flow).collect();
    for instruction in &order {
        update(code, entry + instruction.index());
    }
    // The jumps back to the outermost loops are on top. Each takes what it adds to all within in one go.
    let leading_to = |instruction| flow.neighbors_directed(instruction, Incoming);
    let mut pending: Vec<_> = order.into_iter().flat_map(leading_to).collect();
    while let Some(instruction) = pending.pop() {
        if update(code, entry + instruction.index()) {
            pending.extend(leading_to(instruction));
        }
    }
    for index in entry + 1..code.ops.len() {
        let live = &code.sites[index].live;
        code.sites[index].kept = match code.sites[index - 1].handler {
            Some(handler) => live.union(&code.sites[handler as usize].live),
            None => live.clone(),
        };
    }
}

/// Works out what is live at an instruction from where it leads. Tells whether that has changed.
fn update(code: &mut Code, index: usize) -> bool {
    let Accesses { reads, written, .. } = code.ops[index].accesses();
    let mut live = following(code, index)
        .map_or_else(Registers::default, |next| code.sites[next].live.clone());
    if let Some(register) = written.and_then(Place::as_register) {
        live.remove(register as usize);
    }
    for target in elsewhere(code, index) {
        live = live.union(&code.sites[target].live);
    }
    for register in reads.into_iter().filter_map(Place::as_register) {
        live.insert(register as usize);
    }
    let has_changed = live != code.sites[index].live;
    if has_changed {
        code.sites[index].live = live;
    }
    has_changed
}

/// The next instruction, if this one may go on to it.
fn following(code: &Code, index: usize) -> Option<usize> {
    match code.ops[index] {
        Op::Jump { .. }
        | Op::Return(_)
        | Op::Effect { is_tail: true, .. }
        | Op::TailCall { .. }
        | Op::NoMatch { .. }
        | Op::Apply {
            frame: Frame::Dropped | Frame::KeptForLibrary,
            ..
        } => None,
        _ => Some(index + 1).filter(|&next| next < code.ops.len()),
    }
}

/// Where an instruction may go without having written its result.
fn elsewhere(code: &Code, index: usize) -> impl Iterator<Item = usize> {
    let mut op = code.ops[index];
    let targets = [op.target().copied(), code.sites[index].handler];
    let table = match op {
        Op::Switch { count, .. } => index + 1..index + 2 + count as usize,
        _ => 0..0,
    };
    targets
        .into_iter()
        .flatten()
        .map(|target| target as usize)
        .chain(table)
}
