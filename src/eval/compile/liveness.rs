//! Finds the registers that will not be read again. A continuation leaves them out: one that kept
//! its predecessor alive would make a loop of `callcc`s grow without end.

use crate::eval::code::{Code, Op, Place};

/// Each pass follows one more jump backwards. Past this many, all registers are taken to be live.
const MOST_PASSES: usize = 30;

/// Fills in `Site::dead` for the function that starts at `entry` and ends the code.
pub fn mark_dead(code: &mut Code, entry: usize) {
    code.sites[entry..].iter_mut().for_each(|site| site.dead = u64::MAX);
    for _ in 0..MOST_PASSES {
        let mut has_changed = false;
        for index in (entry..code.ops.len()).rev() {
            let live_at = |index: usize| code.sites.get(index).map_or(0, |site| !site.dead);
            let mut op = code.ops[index];
            let (reads, writes) = accesses(op);
            let next = if goes_on(op) { live_at(index + 1) & !writes } else { 0 };
            let elsewhere = [op.target().copied(), code.sites[index].handler].into_iter().flatten();
            let live = elsewhere.fold(reads | next, |live, target| live | live_at(target as usize));
            has_changed |= std::mem::replace(&mut code.sites[index].dead, !live) != !live;
        }
        if !has_changed {
            return;
        }
    }
    code.sites[entry..].iter_mut().for_each(|site| site.dead = 0);
}

fn goes_on(op: Op) -> bool {
    !matches!(op, Op::Jump { .. } | Op::Return(_) | Op::TailCall { .. } | Op::Apply { is_tail: true, .. })
}

/// The registers that an instruction reads, and those that it writes.
fn accesses(op: Op) -> (u64, u64) {
    let register = |number: u32| 1_u64.checked_shl(number).unwrap_or(0);
    let bit = |place: Place| place.as_register().map_or(0, register);
    match op {
        Op::Move { to, from } | Op::Field { to, closure: from, .. } => (bit(from), bit(to)),
        Op::Load { to, .. } | Op::Capture { to, .. } | Op::CaptureCaller { to } | Op::Save { to } => {
            (0, bit(to))
        }
        Op::JumpIf { condition: from, .. } | Op::JumpIfNull { list: from, .. } => (bit(from), 0),
        Op::ExpectFunction(from) | Op::Return(from) | Op::Restore { from } => (bit(from), 0),
        Op::JumpIfOrdered { left, right, .. } => (bit(left) | bit(right), 0),
        Op::Close { at, count, .. } | Op::Call { at, count, .. } | Op::TailCall { at, count, .. } => {
            (register(at + count).wrapping_sub(register(at)), register(at))
        }
        Op::Apply { function, argument, at, .. } => (bit(function) | bit(argument), register(at)),
        _ => op
            .as_builtin()
            .map_or((0, 0), |(_, places)| (bit(places.left) | bit(places.right), bit(places.to))),
    }
}
