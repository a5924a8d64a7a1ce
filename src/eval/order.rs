//! Comparing values.

use std::cmp::Ordering::{self, Equal, Greater};

use smallvec::{SmallVec, smallvec};

use super::error::RunError;
use super::number;
use super::rules::Mode;
use super::value::{Tag, Value};
use crate::core::Program;
use crate::layers::builtin::Builtin;

/// GHC derives `<` for a type of at most this many constructors, and else only `compare`.
const SMALL_TYPE: usize = 3;

/// The orderings that make a comparison true, as bits: 1 for less, 2 for equal and 4 for greater.
pub fn accepted_orders(builtin: Builtin) -> Option<u8> {
    Some(match builtin {
        Builtin::Less => 0b001,
        Builtin::AtMost => 0b011,
        Builtin::Equal => 0b010,
        Builtin::Unequal => 0b101,
        Builtin::AtLeast => 0b110,
        Builtin::Greater => 0b100,
        _ => return None,
    })
}

#[inline(always)]
pub fn accepts(orders: u8, order: Ordering) -> bool {
    orders >> (order as i8 + 1) & 1 == 1
}

/// The order of two characters or two Doubles. `None` for other values, and for NaN.
#[cold]
#[inline(never)]
pub fn plain_order(a: &Value, b: &Value) -> Option<Ordering> {
    match (a, b) {
        (Value::Char(a), Value::Char(b)) => Some(a.cmp(b)),
        (Value::Double(a), Value::Double(b)) => a.get().partial_cmp(&b.get()),
        _ => None,
    }
}

#[derive(Clone, Copy)]
pub struct Comparer<'a> {
    pub mode: Mode,
    pub program: &'a Program,
}

impl Comparer<'_> {
    pub fn compare(self, comparison: Builtin, a: &Value, b: &Value) -> Result<bool, RunError> {
        let is_typed = self.mode == Mode::Typed;
        let order = match (self.order(a, b)?, a) {
            (Some(order), _) => order,
            (None, _) if is_typed && self.is_ordered_by_compare(a) => Greater,
            // For a tuple or a small type, Haskell's `a <= b` is `not (b < a)`, so NaN makes it true.
            (None, Value::Pair(_) | Value::Data(_))
                if is_typed && matches!(comparison, Builtin::AtMost | Builtin::AtLeast) =>
            {
                Equal
            }
            (None, _) => return Ok(comparison == Builtin::Unequal),
        };
        Ok(accepted_orders(comparison).is_some_and(|orders| accepts(orders, order)))
    }

    /// Whether Haskell defines `<` and the like on this value's type by `compare`, which gives `GT`
    /// for NaN. That is so for lists and large types. Tuples and small types build on `<` instead.
    fn is_ordered_by_compare(self, value: &Value) -> bool {
        let Some(constructor) = value.tag().constructor() else {
            return matches!(value, Value::Cons(_));
        };
        let data = self.program.constructors[constructor].data;
        self.program.data_types[data].constructors.len() > SMALL_TYPE
    }

    /// Whether a value matches the integer or the character of a pattern.
    pub fn fits(self, value: &Value, literal: &Value) -> bool {
        match value {
            // The literal is a Double too, and so it is rounded.
            Value::Double(number) if self.mode == Mode::Typed => {
                number::as_double(literal) == Ok(number.get())
            }
            _ => self.outermost(literal, value) == Ok(Some(Equal)),
        }
    }

    /// Compares two values lexicographically. `None` if the result depends on a NaN.
    fn order(self, a: &Value, b: &Value) -> Result<Option<Ordering>, RunError> {
        let mut pending: SmallVec<[_; 4]> = smallvec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            match self.outermost(a, b)? {
                Some(Equal) => pending.extend(a.parts().iter().zip(b.parts()).rev()),
                settled => return Ok(settled),
            }
        }
        Ok(Some(Equal))
    }

    /// The order of two values, without a look at their parts.
    fn outermost(self, a: &Value, b: &Value) -> Result<Option<Ordering>, RunError> {
        Ok(match (a, b) {
            (Value::Int(a), Value::Int(b)) => Some(a.cmp(b)),
            (Value::Double(a), Value::Double(b)) => a.get().partial_cmp(&b.get()),
            (Value::Double(a), _) => mixed(a.get(), b)?,
            (Value::Int(_) | Value::Big(_), Value::Double(b)) => {
                mixed(b.get(), a)?.map(Ordering::reverse)
            }
            (Value::Int(_) | Value::Big(_), _) => Some(a.as_integer()?.cmp(&b.as_integer()?)),
            (Value::True | Value::False, _) => Some(a.as_bool()?.cmp(&b.as_bool()?)),
            (Value::Char(_), _) => Some(a.as_char()?.cmp(&b.as_char()?)),
            (Value::Unit, Value::Unit) => Some(Equal),
            (Value::Unit, _) => return Err(RunError::misuse("Unit expected")),
            (Value::Cons(_) | Value::Nil | Value::EmptyString, _) => {
                b.as_list()?;
                Some(a.tag().cmp(&b.tag()))
            }
            (Value::Pair(_), _) => b.as_pair().map(|_| Some(Equal))?,
            (Value::Bare(_) | Value::Data(_), _) => Some(self.tags(a.tag(), b.tag())?),
            _ => return Err(RunError::misuse("Comparable value expected")),
        })
    }

    /// Compares two tags, which must be of one type. `a` is the tag of a constructor or a tuple.
    fn tags(self, a: Tag, b: Tag) -> Result<Ordering, RunError> {
        let data_of = |tag: Tag| {
            tag.constructor()
                .map(|id| self.program.constructors[id].data)
        };
        match data_of(a) {
            None if a != b => Err(RunError::misuse("Tuple expected")),
            data if data != data_of(b) => Err(RunError::misuse("Data expected")),
            _ => Ok(a.cmp(&b)),
        }
    }
}

/// Compares a Double with an integer exactly, without rounding the integer.
fn mixed(a: f64, b: &Value) -> Result<Option<Ordering>, RunError> {
    let b = b.as_integer()?;
    if !a.is_finite() {
        return Ok(a.partial_cmp(&0.0));
    }
    let whole = number::floor(a).as_integer()?;
    Ok(Some(whole.cmp(&b).then(if a.fract() == 0.0 {
        Equal
    } else {
        Greater
    })))
}
