//! Comparing values.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::error::RunError;
use super::number;
use super::rules::Mode;
use super::value::Value;
use crate::layers::builtin::Builtin;
use crate::limits::deeper;

/// For a comparison, a bit for each of less, equal and greater that makes it true.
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

pub fn compare(comparison: Builtin, a: &Value, b: &Value, mode: Mode) -> Result<bool, RunError> {
    let order = match (order(a, b)?, a) {
        (Some(order), _) => order,
        // Haskell orders lists by `compare`, to which NaN is greater, and pairs by `<` alone.
        (None, Value::Cons(_)) if mode == Mode::Typed => Greater,
        (None, Value::Pair(_))
            if mode == Mode::Typed && matches!(comparison, Builtin::AtMost | Builtin::AtLeast) =>
        {
            Equal
        }
        (None, _) => return Ok(comparison == Builtin::Unequal),
    };
    Ok(accepted_orders(comparison).is_some_and(|orders| accepts(orders, order)))
}

/// `None` if it hangs on a NaN.
fn order(a: &Value, b: &Value) -> Result<Option<Ordering>, RunError> {
    Ok(match (a, b) {
        (Value::Int(a), Value::Int(b)) => Some(a.cmp(b)),
        (Value::Double(a), Value::Double(b)) => a.get().partial_cmp(&b.get()),
        (Value::Double(a), _) => mixed(a.get(), b)?,
        (Value::Int(_) | Value::Big(_), Value::Double(b)) => {
            mixed(b.get(), a)?.map(Ordering::reverse)
        }
        (Value::Int(_) | Value::Big(_), _) => {
            Some(number::as_integer(a)?.cmp(&number::as_integer(b)?))
        }
        (Value::True | Value::False, _) => Some(a.as_bool()?.cmp(&b.as_bool()?)),
        (Value::Char(_), _) => Some(a.as_char()?.cmp(&b.as_char()?)),
        (Value::Unit, Value::Unit) => Some(Equal),
        (Value::Unit, _) => return Err(RunError::misuse("Unit expected")),
        (Value::Cons(_) | Value::Nil | Value::EmptyString, _) => {
            sequences(a.items(), b.as_list()?)?
        }
        (Value::Pair(a), _) => sequences(a.parts.iter(), b.as_pair()?.iter())?,
        _ => return Err(RunError::misuse("Comparable value expected")),
    })
}

/// A Double against an integer, exactly.
fn mixed(a: f64, b: &Value) -> Result<Option<Ordering>, RunError> {
    let b = number::as_integer(b)?;
    if !a.is_finite() {
        return Ok(a.partial_cmp(&0.0));
    }
    let whole = number::as_integer(&number::floor(a))?;
    Ok(Some(whole.cmp(&b).then(if a.fract() == 0.0 {
        Equal
    } else {
        Greater
    })))
}

fn sequences<'v, I: Iterator<Item = &'v Value>>(
    mut left: I,
    mut right: I,
) -> Result<Option<Ordering>, RunError> {
    loop {
        match (left.next(), right.next()) {
            (Some(a), Some(b)) => match deeper(|| order(a, b))? {
                Some(Equal) => {}
                settled => return Ok(settled),
            },
            (Some(_), None) => return Ok(Some(Greater)),
            (None, Some(_)) => return Ok(Some(Less)),
            (None, None) => return Ok(Some(Equal)),
        }
    }
}
