//! Arithmetic, as Haskell defines it.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest, DivRem, UnsignedAbs};

use super::error::RunError;
use super::value::Value;
use crate::layers::builtin::{Builtin, DIVISION_MESSAGE};
use crate::support::limits;

impl From<IBig> for Value {
    fn from(number: IBig) -> Self {
        i64::try_from(&number).map_or_else(|_| Value::Big(Rc::new(number)), Value::Int)
    }
}

/// Haskell's `div`, unless it overflows or divides by zero.
#[inline(always)]
pub fn floor_div(a: i64, b: i64) -> Option<i64> {
    let quotient = a.checked_div(b)?;
    Some(quotient - i64::from((a ^ b) < 0 && a % b != 0))
}

/// Haskell's `mod`, unless the division overflows or is by zero.
#[inline(always)]
pub fn floor_mod(a: i64, b: i64) -> Option<i64> {
    let remainder = a.checked_rem(b)?;
    Some(if (remainder ^ b) < 0 && remainder != 0 {
        remainder + b
    } else {
        remainder
    })
}

/// A constant positive divisor. Multiplying by its reciprocal is quicker than dividing by it.
#[derive(Clone, Copy)]
pub struct Divisor {
    value: u64,
    /// About `2^64 / value`, rounded down.
    reciprocal: u64,
}

impl Divisor {
    pub fn new(value: i64) -> Option<Self> {
        let value = u64::try_from(value).ok()?;
        let reciprocal = u64::MAX.checked_div(value)?;
        Some(Self { value, reciprocal })
    }

    /// Haskell's `div`. A negative `n` uses the bitwise complement: `div n d` is `!(div (!n) d)`.
    #[inline(always)]
    pub fn quotient(self, number: i64) -> i64 {
        let sign = number >> 63;
        let natural = (number ^ sign) as u64;
        // As `natural` is below 2^63, the estimate is right or one too small.
        let estimate = ((u128::from(natural) * u128::from(self.reciprocal)) >> 64) as u64;
        let is_short = natural - estimate * self.value >= self.value;
        (estimate + u64::from(is_short)) as i64 ^ sign
    }

    /// Haskell's `mod`.
    #[inline(always)]
    pub fn remainder(self, number: i64) -> i64 {
        number.wrapping_sub(self.quotient(number).wrapping_mul(self.value as i64))
    }
}

pub fn is_integer(value: &Value) -> bool {
    matches!(value, Value::Int(_) | Value::Big(_))
}

pub fn as_double(value: &Value) -> Result<f64, RunError> {
    match value {
        Value::Double(number) => Ok(number.get()),
        _ => value.as_integer().map(|number| nearest(&number)),
    }
}

pub fn nearest(number: &IBig) -> f64 {
    number.to_f64().value()
}

/// `+`, `-` or `*`. Two integers give an integer, and any other numbers a Double.
pub fn arithmetic(operator: Builtin, a: &Value, b: &Value) -> Result<Value, RunError> {
    if !is_integer(a) || !is_integer(b) {
        let a = as_double(a)?;
        let b = as_double(b)?;
        return Ok(Value::from(match operator {
            Builtin::Add => a + b,
            Builtin::Subtract => a - b,
            _ => a * b,
        }));
    }
    let a = a.as_integer()?;
    let b = b.as_integer()?;
    Ok(Value::from(match operator {
        Builtin::Add => a + b,
        Builtin::Subtract => a - b,
        _ => check_size(a.bit_len() + b.bit_len()).map(|()| a * b)?,
    }))
}

/// `div` or `mod`.
pub fn division(operator: Builtin, a: &Value, b: &Value) -> Result<Value, RunError> {
    let a = a.as_integer()?;
    let b = b.as_integer()?;
    if b.is_zero() {
        return Err(RunError::misuse(DIVISION_MESSAGE));
    }
    let (quotient, remainder) = a.div_rem(&b);
    let is_rounded_up = !remainder.is_zero() && remainder.sign() != b.sign();
    Ok(Value::from(match operator {
        Builtin::Div => quotient - u8::from(is_rounded_up),
        _ if is_rounded_up => remainder + b,
        _ => remainder,
    }))
}

pub fn power(base: &Value, exponent: &Value) -> Result<Value, RunError> {
    let exponent = exponent.as_integer()?;
    let rough = as_double(base)?;
    if exponent < IBig::ZERO {
        return Err(RunError::NegativeExponent);
    }
    if !is_integer(base) {
        // Square and multiply in the same order as Haskell's `^`, so that the rounding is the same.
        let mut product = 1.0;
        let mut square = rough;
        for bit in 0..exponent.bit_len() {
            if exponent.bit(bit) {
                product *= square;
            }
            square *= square;
        }
        return Ok(Value::from(product));
    }
    let base = base.as_integer()?;
    let count = match usize::try_from(&exponent) {
        Ok(count) => count,
        // Only the bases -1, 0 and 1 can take so large an exponent, and only its parity matters.
        Err(_) => usize::MAX - usize::from(!exponent.bit(0)),
    };
    if rough.abs() <= 1.0 {
        return Ok(base.pow(count.min(2 + count % 2)).into());
    }
    check_size(count.saturating_mul((&base).unsigned_abs().bit_len() - 1))?;
    Ok(base.pow(count).into())
}

fn check_size(bits: usize) -> Result<(), RunError> {
    if bits <= limits::INTEGER_BITS {
        return Ok(());
    }
    Err(RunError::IntegerTooLarge {
        limit_bytes: limits::INTEGER_BITS / 8,
    })
}

pub fn negate(value: &Value) -> Result<Value, RunError> {
    if let Value::Double(number) = value {
        Ok(Value::from(-number.get()))
    } else {
        Ok((-value.as_integer()?).into())
    }
}

pub fn absolute(value: &Value) -> Result<Value, RunError> {
    match value {
        Value::Double(number) => Ok(Value::from(number.get().abs())),
        _ => Ok(value.as_integer()?.abs().into()),
    }
}

/// Haskell's `floor`. As in GHC, infinity and NaN give huge integers, made from their bits.
pub fn floor(number: f64) -> Value {
    if number.abs() < i64::MAX as f64 {
        return Value::Int(number.floor() as i64);
    }
    let (mantissa, exponent) = decode(number);
    let size = IBig::from(mantissa) << exponent as usize;
    Value::from(if number.is_sign_negative() {
        -size
    } else {
        size
    })
}

/// The absolute value of a Double as `(mantissa, exponent)`, meaning `mantissa * 2^exponent`.
pub fn decode(number: f64) -> (u64, i32) {
    let fraction = number.to_bits() & ((1 << 52) - 1);
    let biased = (number.to_bits() >> 52 & 0x7ff) as i32;
    if biased == 0 {
        (fraction, -1074)
    } else {
        (fraction | 1 << 52, biased - 1075)
    }
}
