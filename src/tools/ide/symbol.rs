//! The things that a name can stand for.

use smol_str::SmolStr;

use crate::layers::builtin::Builtin;
use crate::support::ids::id;
use crate::syntax::source::{Sources, Span};

id!(SymbolId);

pub struct Symbol {
    pub name: SmolStr,
    pub kind: Kind,
    /// Its name where it is first defined. What is built in has none.
    pub span: Option<Span>,
    /// Where it can be mentioned, unless another of that name hides it.
    pub reach: Span,
    /// The whole of its definition, if that is at the top level.
    pub item: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Function,
    /// A top-level definition without parameters, or a name that `val`, `let` or `case` binds.
    Value,
    Parameter,
    Reference,
    Builtin(Builtin),
    Label,
    /// A name of `elet` and `evar`.
    Dynamic,
    Constructor,
    Type,
    TypeVariable,
}

/// A name hides another only if they are in the same one of these.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    Values,
    Labels,
    Dynamics,
    Types,
}

impl Symbol {
    /// Its name where the program itself defines it.
    pub fn own_span(&self, sources: &Sources) -> Option<Span> {
        self.span.filter(|&span| !sources.is_in_library(span))
    }
}

impl Kind {
    pub(super) fn namespace(self) -> Namespace {
        match self {
            Kind::Label => Namespace::Labels,
            Kind::Dynamic => Namespace::Dynamics,
            Kind::Type | Kind::TypeVariable => Namespace::Types,
            _ => Namespace::Values,
        }
    }
}
