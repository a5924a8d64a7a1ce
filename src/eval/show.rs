//! Values as Haskell's `show` writes them.

use std::fmt::Write;

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::number;
use super::rules::Mode;
use super::value::Value;
use crate::limits::deeper;
use crate::show::{Unicode, quoted};

/// The precedence of a constructor's argument, where a negative number needs parentheses.
pub const ARGUMENT: u8 = 11;

#[derive(Clone, Copy)]
pub struct Shower {
    /// Without types, no empty list is known to be a string.
    pub mode: Mode,
}

impl Shower {
    pub fn show(self, value: &Value) -> String {
        let mut text = String::new();
        self.write(value, 0, &mut text);
        text
    }

    /// The message that throwing `value` gives, in quotes.
    pub fn message(self, value: &Value, out: &mut String) {
        match value
            .characters()
            .filter(|_| self.mode == Mode::Untyped || !matches!(value, Value::Nil))
        {
            Some(characters) => quoted(characters, '"', Unicode::Escape, out),
            None => quoted(
                self.show(value).bytes().map(u32::from),
                '"',
                Unicode::Escape,
                out,
            ),
        }
    }

    pub fn write(self, value: &Value, precedence: u8, out: &mut String) {
        let start = out.len();
        match value {
            Value::Unit => out.push_str("()"),
            Value::True => out.push_str("True"),
            Value::False => out.push_str("False"),
            Value::Int(small) => out.push_str(itoa::Buffer::new().format(*small)),
            Value::Big(big) => _ = write!(out, "{big}"),
            Value::Double(number) => double(number.get(), out),
            Value::Char(code) => quoted([*code as u32], '\'', Unicode::Escape, out),
            Value::EmptyString if self.mode == Mode::Typed => out.push_str("\"\""),
            Value::Nil | Value::EmptyString => out.push_str("[]"),
            Value::Cons(_) => self.list(value, out),
            Value::Pair(node) => self.sequence(['(', ')'], ",", node.parts.iter(), out),
            Value::Term(inside) => Self {
                mode: Mode::Untyped,
            }
            .write(inside, 0, out),
            Value::Variable(number) => _ = write!(out, "_{number}"),
            Value::Reference(_) => out.push_str("<reference>"),
            Value::Closure(_) | Value::Continuation(_) => out.push_str("<function>"),
        }
        if precedence == ARGUMENT && out[start..].starts_with('-') {
            out.insert(start, '(');
            out.push(')');
        }
    }

    fn list(self, list: &Value, out: &mut String) {
        let mut items = list.items();
        while items.next().is_some() {}
        match (list.characters(), items.rest) {
            (Some(characters), _) => quoted(characters, '"', Unicode::Escape, out),
            (None, Value::Nil | Value::EmptyString) => {
                self.sequence(['[', ']'], ",", list.items(), out)
            }
            (None, open_end) => {
                self.sequence(['(', ')'], " : ", list.items().chain([open_end]), out)
            }
        }
    }

    fn sequence<'v>(
        self,
        brackets: [char; 2],
        separator: &str,
        items: impl Iterator<Item = &'v Value>,
        out: &mut String,
    ) {
        out.push(brackets[0]);
        for (index, item) in items.enumerate() {
            out.push_str(if index == 0 { "" } else { separator });
            deeper(|| self.write(item, 0, out));
        }
        out.push(brackets[1]);
    }
}

fn double(number: f64, out: &mut String) {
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

/// The fewest digits that lie strictly nearer to the size of `number` than to its neighbours, and
/// how many of them come before the point. Rust's own also takes those that lie halfway, so it
/// writes 1e23 where Haskell writes 9.999999999999999e22.
fn shortest_digits(number: f64) -> (String, i32) {
    let (mantissa, exponent) = number::decode(number);
    // The value is `rest / unit`, and it stands for all from `below` less to `above` more.
    let scale = UBig::ONE << exponent.max(0) as usize;
    let mut rest = UBig::from(mantissa) * 4_u8 * &scale;
    let mut unit = UBig::from(4_u8) << (-exponent).max(0) as usize;
    let is_power_of_two = mantissa == 1 << 52 && exponent > -1074;
    let mut above = &scale * 2_u8;
    let mut below = scale * if is_power_of_two { 1_u8 } else { 2 };
    let mut point = number.abs().log10().floor() as i32 - 1;
    let ten_to = |power: i32| UBig::from(10_u8).pow(power.max(0) as usize);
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
