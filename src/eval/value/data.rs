//! Values of declared types, tuples, and the tags by which patterns tell values apart.

use std::mem;

use cranelift_entity::EntityRef;

use super::{Record, Value};
use crate::core::ConstructorId;
use crate::support::limits::TUPLE_SIZE;

/// The number of a value's outermost constructor. The built-in ones come first, then the tuples,
/// and then the declared ones in the order of their ids. `Just` has the same tag in every program.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tag(pub u32);

impl Tag {
    /// The tag of a number, a function, or anything else that no pattern takes apart.
    const OTHER: Self = Self(0);
    pub const UNIT: Self = Self(1);
    pub const FALSE: Self = Self(2);
    pub const TRUE: Self = Self(3);
    pub const NIL: Self = Self(4);
    pub const CONS: Self = Self(5);
    const PAIR: Self = Self(6);
    const FIRST_CONSTRUCTOR: u32 = Self::tuple(TUPLE_SIZE).0 + 1;

    pub const fn tuple(size: usize) -> Self {
        Self(Self::PAIR.0 + size as u32 - 2)
    }

    pub fn of(constructor: ConstructorId) -> Self {
        Self(Self::FIRST_CONSTRUCTOR + constructor.as_u32())
    }

    pub fn constructor(self) -> Option<ConstructorId> {
        let index = self.0.checked_sub(Self::FIRST_CONSTRUCTOR)?;
        Some(ConstructorId::new(index as usize))
    }
}

impl Value {
    /// Builds a tuple or a value of a declared type. The values are moved out of `fields`.
    #[inline(never)]
    pub fn construct(tag: Tag, fields: &mut [Value]) -> Self {
        match fields {
            [] => Self::Bare(tag.0 as usize),
            [first, second] if tag == Tag::PAIR => Self::pair(mem::take(first), mem::take(second)),
            _ => Self::Data(Record::new(tag.0, fields.len(), |index| {
                mem::take(&mut fields[index])
            })),
        }
    }

    #[inline(always)]
    pub fn tag(&self) -> Tag {
        match self {
            Self::Data(data) => Tag(data.label),
            Self::Bare(number) => Tag(*number as u32),
            Self::Cons(_) => Tag::CONS,
            other => other.rarer_tag(),
        }
    }

    #[inline(never)]
    fn rarer_tag(&self) -> Tag {
        match self {
            Self::Unit => Tag::UNIT,
            Self::False => Tag::FALSE,
            Self::True => Tag::TRUE,
            Self::Nil | Self::EmptyString => Tag::NIL,
            Self::Pair(_) => Tag::PAIR,
            _ => Tag::OTHER,
        }
    }

    /// The fields of a constructor, the parts of a tuple, or the head and the tail of a list.
    #[inline(always)]
    pub fn parts(&self) -> &[Value] {
        match self {
            Self::Data(data) => data.values(),
            Self::Cons(node) | Self::Pair(node) => &*node.parts,
            _ => &[],
        }
    }
}
