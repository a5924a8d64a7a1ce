//! Patterns, and the view of them that matching needs: one test at a time.

use dashu_int::IBig;
use smallvec::{SmallVec, smallvec};

use super::data::ConstructorId;
use crate::support::ids::id;
use crate::syntax::literal::{Literal, integer};

id!(PatternId);
id! {
    /// A binding occurrence of a name. Two variables called `x` have different ids.
    BinderId
}

pub type Patterns = SmallVec<[PatternId; 4]>;

pub type PatternTable = cranelift_entity::PrimaryMap<PatternId, Pattern>;

pub enum Pattern {
    Wildcard,
    Name(BinderId),
    /// A literal other than a float. An integer pattern matches an `Integer` or a `Double`.
    Literal(Literal),
    Tuple {
        parts: Patterns,
    },
    List {
        items: Patterns,
    },
    Cons {
        head: PatternId,
        tail: PatternId,
    },
    Constructor {
        constructor: ConstructorId,
        fields: Patterns,
    },
}

/// A test of a value's outermost constructor: the pattern `x : xs` tests for `Cons`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Test {
    Unit,
    Bool(bool),
    Char(u32),
    Integer(IBig),
    Tuple { size: usize },
    Nil,
    Cons,
    Constructor(ConstructorId),
}

/// A pattern, or a piece of one that is not written out, such as the tail of `[a, b]`.
#[derive(Clone, Copy)]
pub enum Piece {
    Anything,
    Whole(PatternId),
    /// The rest of a list or string pattern, from the item at index `from`.
    Rest {
        pattern: PatternId,
        from: usize,
    },
    Char(u32),
}

pub type Pieces = SmallVec<[Piece; 2]>;

impl Piece {
    /// Splits the piece into a test and the patterns for the fields: `[a, b]` gives `Cons`, with
    /// `a` and `[b]`. `None` if the piece matches any value.
    pub fn split(self, patterns: &PatternTable) -> Option<(Test, Pieces)> {
        let (pattern, from) = match self {
            Piece::Anything => return None,
            Piece::Char(code) => return Some((Test::Char(code), Pieces::new())),
            Piece::Whole(pattern) => (pattern, 0),
            Piece::Rest { pattern, from } => (pattern, from),
        };
        let wholes = |parts: &Patterns| parts.iter().copied().map(Piece::Whole).collect();
        let list = |first: Option<Piece>| match first {
            Some(first) => (
                Test::Cons,
                smallvec![
                    first,
                    Piece::Rest {
                        pattern,
                        from: from + 1
                    }
                ],
            ),
            None => (Test::Nil, Pieces::new()),
        };
        Some(match &patterns[pattern] {
            Pattern::Wildcard | Pattern::Name(_) | Pattern::Literal(Literal::Double(_)) => {
                return None;
            }
            Pattern::Literal(Literal::Unit) => (Test::Unit, Pieces::new()),
            Pattern::Literal(Literal::Bool(truth)) => (Test::Bool(*truth), Pieces::new()),
            Pattern::Literal(Literal::Char(code)) => (Test::Char(*code), Pieces::new()),
            Pattern::Literal(Literal::Integer(text)) => {
                (Test::Integer(integer(text)), Pieces::new())
            }
            Pattern::Literal(Literal::String(codes)) => {
                list(codes.get(from).copied().map(Piece::Char))
            }
            Pattern::List { items } => list(items.get(from).copied().map(Piece::Whole)),
            Pattern::Cons { head, tail } => (
                Test::Cons,
                smallvec![Piece::Whole(*head), Piece::Whole(*tail)],
            ),
            Pattern::Tuple { parts } => (Test::Tuple { size: parts.len() }, wholes(parts)),
            Pattern::Constructor {
                constructor,
                fields,
            } => (Test::Constructor(*constructor), wholes(fields)),
        })
    }
}

impl Pattern {
    /// The patterns right inside this one, from left to right.
    pub fn children(&self) -> Patterns {
        match self {
            Pattern::Wildcard | Pattern::Name(_) | Pattern::Literal(_) => Patterns::new(),
            Pattern::Tuple { parts } | Pattern::List { items: parts } => parts.clone(),
            Pattern::Constructor { fields, .. } => fields.clone(),
            Pattern::Cons { head, tail } => smallvec![*head, *tail],
        }
    }

    /// Whether the pattern is a name or `_`, which never looks at the value.
    pub fn is_plain(&self) -> bool {
        matches!(self, Pattern::Wildcard | Pattern::Name(_))
    }
}
