//! Callbacks that tell an editor the results of name resolution. Scopes are worked out only once,
//! so the editor cannot disagree with the compiler.

use crate::layers::builtin::Builtin;
use crate::syntax::source::Span;

/// Receives each declaration and use of a name. A plain compile passes `()`, which ignores them.
pub trait NameObserver {
    /// The name at `span` comes into scope. In `val x = 1 in x`, it is known `from` the end of `1`.
    /// An operation of a monad comes twice: in its block, and then at the top level.
    fn declared(&mut self, _span: Span, _kind: NameKind, _from: u32) {}

    /// The name at `span` is looked up. It has no `declaration` if it is built in or unknown.
    fn used(&mut self, _span: Span, _namespace: Namespace, _declaration: Option<Span>) {}

    fn scope_opened(&mut self) {}

    /// The names of the innermost scope so far are parameters, even those inside a pattern.
    fn parameters_ended(&mut self) {}

    /// The innermost scope ends. Its names are not visible outside `extent`.
    fn scope_closed(&mut self, _extent: Span) {}
}

impl NameObserver for () {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    Function,
    /// A top-level definition without parameters, or a name that `val`, `let` or `case` binds.
    Value,
    Parameter,
    Reference,
    Builtin(Builtin),
    Label,
    /// A dynamically scoped variable, bound by `elet` and read by `evar`.
    Dynamic,
    Constructor,
    Type,
    TypeVariable,
    Monad,
}

/// A name shadows another only in the same namespace: a label `x` does not shadow a variable `x`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    Values,
    Labels,
    Dynamics,
    Types,
    Monads,
}

impl NameKind {
    pub fn namespace(self) -> Namespace {
        match self {
            NameKind::Label => Namespace::Labels,
            NameKind::Dynamic => Namespace::Dynamics,
            NameKind::Type | NameKind::TypeVariable => Namespace::Types,
            NameKind::Monad => Namespace::Monads,
            _ => Namespace::Values,
        }
    }
}
