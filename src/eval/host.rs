//! What a running program needs of its caller in the middle of an instruction.

use super::trace::Event;

pub trait Host {
    /// Takes the next piece of output.
    fn write(&mut self, text: &str);

    /// Takes the next event of a traced run.
    fn trace(&mut self, _event: Event) {}

    /// Whether to give up the steps that are left. One step may take long, if it is on a long list
    /// or a huge integer, so this is asked after each that might.
    fn wants_pause(&self) -> bool {
        false
    }

    /// Asked now and then while one instruction builds a long list.
    fn is_out_of_memory(&self) -> bool {
        false
    }

    /// Calls `allocate`, which comes to no harm if its request for memory is refused.
    fn allow_refusal(&self, allocate: &mut dyn FnMut()) {
        allocate();
    }
}

/// The simplest host only gathers the output.
impl Host for String {
    fn write(&mut self, text: &str) {
        self.push_str(text);
    }
}
