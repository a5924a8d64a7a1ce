//! The values inside a constructor, a closure or a continuation.

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};

use super::Value;
use super::free::dismantle;

/// How many fit in the allocation of their owner.
const FEW: usize = 4;

pub enum Values {
    /// `dismantle` leaves nothing in them to drop.
    Few {
        count: u8,
        items: ManuallyDrop<[Value; FEW]>,
    },
    Many(Box<[Value]>),
}

impl Values {
    /// `item` is asked for each index in turn.
    #[inline(always)]
    pub fn from_fn(count: usize, mut item: impl FnMut(usize) -> Value) -> Self {
        if count > FEW {
            return Self::Many((0..count).map(item).collect());
        }
        let mut at = |index| {
            if index < count {
                item(index)
            } else {
                Value::Unit
            }
        };
        Self::Few {
            count: count as u8,
            items: ManuallyDrop::new([at(0), at(1), at(2), at(3)]),
        }
    }

    /// The memory that they take outside their owner.
    pub fn spilled_bytes(&self) -> usize {
        match self {
            Self::Few { .. } => 0,
            Self::Many(items) => size_of_val(&**items),
        }
    }
}

impl Deref for Values {
    type Target = [Value];

    #[inline(always)]
    fn deref(&self) -> &[Value] {
        match self {
            Self::Few { count, items } => &items[..*count as usize],
            Self::Many(items) => items,
        }
    }
}

impl DerefMut for Values {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Value] {
        match self {
            Self::Few { count, items } => &mut items[..*count as usize],
            Self::Many(items) => items,
        }
    }
}

impl Drop for Values {
    #[inline(always)]
    fn drop(&mut self) {
        dismantle(self);
    }
}
