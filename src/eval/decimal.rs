//! Writes a Double in decimal digits, exactly as Haskell does.

use std::fmt::Write;
use std::iter;

use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{IBig, UBig};

use super::number;

pub fn double(number: f64, out: &mut String) {
    if number.is_nan() {
        return out.push_str("NaN");
    }
    out.push_str(if number.is_sign_negative() { "-" } else { "" });
    if number.is_infinite() || number == 0.0 {
        return out.push_str(if number == 0.0 { "0.0" } else { "Infinity" });
    }
    let (digits, point) = shortest_digits(number);
    let exponent = (!(0..=7).contains(&point)).then_some(point - 1);
    let before = if exponent.is_some() {
        1
    } else {
        point as usize
    };
    let (whole, fraction) = digits.split_at(before.min(digits.len()));
    _ = write!(
        out,
        "{whole:0<width$}.{fraction:0<1}",
        width = before.max(1)
    );
    if let Some(exponent) = exponent {
        _ = write!(out, "e{exponent}");
    }
}

/// Haskell's `showFFloat`: `number` with so many `places` after the point. It rounds the digits of
/// `show`, and a half goes to the even digit, so `0.125` with two places is `0.12`.
pub fn fixed(places: &IBig, number: f64) -> impl Iterator<Item = char> + use<> {
    /// No Double has a digit other than 0 beyond this place.
    const LAST_PLACE: usize = 400;
    let places = usize::try_from(places.max(&IBig::ZERO)).unwrap_or(usize::MAX);
    let mut text = String::new();
    let mut zeros = 0;
    if number.is_finite() {
        let exact = places.min(LAST_PLACE);
        let digits = format!("{:0>1$}", scaled(number, exact), exact + 1);
        let (whole, fraction) = digits.split_at(digits.len() - exact);
        let sign = if number.is_sign_negative() { "-" } else { "" };
        let point = if places > 0 { "." } else { "" };
        text = format!("{sign}{whole}{point}{fraction}");
        zeros = places - exact;
    } else {
        double(number, &mut text);
    }
    let characters: Vec<char> = text.chars().collect();
    characters.into_iter().chain(iter::repeat_n('0', zeros))
}

/// The size of `number` times `10 ^ places`, rounded to an integer.
fn scaled(number: f64, places: usize) -> UBig {
    if number == 0.0 {
        return UBig::ZERO;
    }
    let (digits, point) = shortest_digits(number);
    let power = point + places as i32 - digits.len() as i32;
    let unit = ten_to(-power);
    let size = digits.parse::<UBig>().unwrap_or_default() * ten_to(power);
    let (whole, rest) = size.div_rem(&unit);
    let twice = rest * 2_u8;
    let rises = twice > unit || (twice == unit && whole.bit(0));
    whole + u8::from(rises)
}

/// `10 ^ power`, or 1 for a negative power.
fn ten_to(power: i32) -> UBig {
    UBig::from(10_u8).pow(power.max(0) as usize)
}

/// The shortest decimal digits that identify `number`, and how many come before the point. They
/// must lie strictly nearer to it than to the next Doubles. Rust's formatting also allows halfway,
/// so it writes 1e23 where Haskell writes 9.999999999999999e22.
fn shortest_digits(number: f64) -> (String, i32) {
    let (mantissa, exponent) = number::decode(number);
    // The number is `rest / unit`. The digits must stay strictly between `(rest - below) / unit`
    // and `(rest + above) / unit`.
    let scale = UBig::ONE << exponent.max(0) as usize;
    let mut rest = UBig::from(mantissa) * 4_u8 * &scale;
    let mut unit = UBig::from(4_u8) << (-exponent).max(0) as usize;
    let is_power_of_two = mantissa == 1 << 52 && exponent > -1074;
    let mut above = &scale * 2_u8;
    let mut below = scale * if is_power_of_two { 1_u8 } else { 2 };
    let mut point = number.abs().log10().floor() as i32 - 1;
    unit *= ten_to(point);
    for part in [&mut rest, &mut above, &mut below] {
        *part *= ten_to(-point);
    }
    while &rest + &above > unit {
        unit *= 10_u8;
        point += 1;
    }
    let mut digits = String::new();
    loop {
        let (digit, remainder) = (rest * 10_u8).div_rem(&unit);
        rest = remainder;
        above *= 10_u8;
        below *= 10_u8;
        let may_stay = rest < below;
        let may_rise = &rest + &above > unit;
        let rises = may_rise && (!may_stay || &rest * 2_u8 >= unit);
        _ = write!(digits, "{}", digit + u8::from(rises));
        if may_stay || may_rise {
            return (digits, point);
        }
    }
}
