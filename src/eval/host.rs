//! What a running program needs of its caller in the middle of an instruction.

use super::trace::Event;

pub trait Host {
    /// Takes the next piece of output.
    fn write(&mut self, text: &str);

    /// Takes the next event of a traced run.
    fn trace(&mut self, _event: Event) {}

    /// Whether the run should pause now, although it has steps left. The machine asks after each
    /// instruction of the slow path, since one on a long list or a huge integer may take long.
    fn wants_pause(&self) -> bool {
        false
    }

    /// Whether the memory has run out. Asked now and then while a builtin builds a long list.
    fn is_out_of_memory(&self) -> bool {
        false
    }

    /// Calls `allocate`, which uses `try_reserve`. So the host's allocator may refuse it memory,
    /// and need not end the process.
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
