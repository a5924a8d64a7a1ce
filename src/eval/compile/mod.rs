//! Lazy compilation from the core to bytecode: each function is compiled at its first call.
//!
//! `captures` (closure conversion) reads the whole program first. Then, for each function, `body`
//! generates the code of one `instance` (monomorphisation), `liveness` finds the live registers,
//! and `superinstructions` speeds the code up. Most other modules add methods to `Body`.

mod body;
mod calls;
mod captures;
mod control;
mod effects;
mod instance;
mod liveness;
mod loops;
mod matching;
mod monads;
mod packing;
mod shifts;
mod superinstructions;
mod tables;
mod tracing;

use body::Body;
pub use tables::Compiler;

use super::rules::Rules;
use crate::core::Checked;

/// Compiles the function with this number, to replace its stub. Gives the address of its code.
pub fn function(compiler: &mut Compiler, checked: &Checked, mut rules: Rules, number: u32) -> u32 {
    let origin = compiler.origins[number as usize].clone();
    // A trace has no events from inside the block of a monad.
    let is_in_block = |id| checked.program.definitions[id].block.is_some();
    rules.is_traced &= !origin.definition().is_some_and(is_in_block);
    let entry = Body::new(compiler, checked, rules).compile(origin);
    if rules.freezes_calls {
        liveness::mark_live(&mut compiler.code, entry as usize);
    }
    compiler.code.functions[number as usize].entry = entry;
    superinstructions::fuse(compiler, rules, number);
    entry
}
