//! From the core to instructions, one function at a time, when it is first called.

mod body;
mod calls;
mod captures;
mod control;
mod effects;
mod instance;
mod liveness;
mod loops;
mod matching;
mod packing;
mod shifts;
mod superinstructions;
mod tables;
mod tracing;

use body::Body;
pub use tables::Compiler;

use super::rules::Rules;
use crate::core::Checked;

/// Compiles the function that has this number, in place of what stood in for it. Gives its entry.
pub fn function(compiler: &mut Compiler, checked: &Checked, rules: Rules, number: u32) -> u32 {
    let origin = compiler.origins[number as usize].clone();
    let entry = Body::new(compiler, checked, rules).compile(origin);
    if rules.freezes_calls {
        liveness::mark_live(&mut compiler.code, entry as usize);
    }
    compiler.code.functions[number as usize].entry = entry;
    superinstructions::fuse(compiler, rules, number);
    entry
}
