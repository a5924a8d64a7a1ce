//! What builtins and forms need of a dialect.

/// An effect that a builtin or a keyword needs: `get` needs `Stores`, and `amb` needs `Choice`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Stores,
    Streams,
    /// `throw`. Either `errors` or `nondeterminism` meets it, and `errors` is preferred.
    Raising,
    /// `try` and `fail`. Either `errors` or `nondeterminism` meets it.
    Failure,
    Choice,
    Continuations,
    Log,
    Pauses,
    Expressions,
    Logic,
    Shifts,
    /// A handler that names the message. `errors` meets it, but not as `maybe` or `est`.
    Messages,
}

bitflags::bitflags! {
    /// A set of [`Need`]s.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Needs: u16 {
        const STORES = 1 << Need::Stores as u16;
        const STREAMS = 1 << Need::Streams as u16;
        const RAISING = 1 << Need::Raising as u16;
        const FAILURE = 1 << Need::Failure as u16;
        const CHOICE = 1 << Need::Choice as u16;
        const CONTINUATIONS = 1 << Need::Continuations as u16;
        const LOG = 1 << Need::Log as u16;
        const PAUSES = 1 << Need::Pauses as u16;
        const EXPRESSIONS = 1 << Need::Expressions as u16;
        const LOGIC = 1 << Need::Logic as u16;
        const SHIFTS = 1 << Need::Shifts as u16;
        const MESSAGES = 1 << Need::Messages as u16;
    }
}

impl From<Need> for Needs {
    fn from(need: Need) -> Self {
        Self::from_bits_retain(1 << need as u16)
    }
}
