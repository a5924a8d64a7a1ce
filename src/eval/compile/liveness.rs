//! Liveness analysis: a backward data-flow analysis over the control-flow graph of a function.
//!
//! A register is *live* if its value may be read again. A continuation saves only live registers.
//! Otherwise, in a loop of `callcc`s, each continuation would keep the previous one in memory.

use petgraph::Direction::Incoming;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{DfsPostOrder, Walker};

use crate::eval::code::{Accesses, CallerFrame, Code, Op, Place};
use crate::eval::registers::Registers;

/// Fills in `Site::live` and `Site::kept` for the newest function, which starts at `entry`.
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
    // In post-order an instruction comes after its successors, so one pass settles all but loops.
    let order: Vec<_> = DfsPostOrder::new(&flow, node(entry)).iter(&flow).collect();
    for instruction in &order {
        update(code, entry + instruction.index());
    }
    // A worklist then finds the fixed point. The back edges of the outermost loops are taken first,
    // so that their registers reach all the inner loops in one sweep.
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

/// Recomputes the live registers of an instruction from its successors. Tells whether they changed.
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

/// The next instruction, if control can fall through to it.
fn following(code: &Code, index: usize) -> Option<usize> {
    match code.ops[index] {
        Op::Jump { .. }
        | Op::Return(_)
        | Op::Effect { is_tail: true, .. }
        | Op::TailCall { .. }
        | Op::NoMatch { .. }
        | Op::Apply {
            frame: CallerFrame::Dropped | CallerFrame::KeptForLibrary,
            ..
        } => None,
        _ => Some(index + 1).filter(|&next| next < code.ops.len()),
    }
}

/// The other successors: a target, a handler or a jump table. No result is written on these edges.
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
