//! Literals and their escapes, which follow Haskell 2010.

use std::ops::Range;

use dashu_int::IBig;
use smol_str::SmolStr;

/// Characters are code points, not `char`s, because Haskell's include the surrogates.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// The source text, perhaps with a `-`. The value may be of any size, and has no type yet.
    Integer(SmolStr),
    Double(f64),
    Char(u32),
    String(Box<[u32]>),
    Bool(bool),
    Unit,
}

/// The names of the control characters, from code 0.
pub const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// The letters of the escapes `\a` to `\r`, which stand for the codes 7 to 13.
pub const CONTROL_LETTERS: &str = "abtnvfr";

/// The value of an integer literal.
pub fn integer(text: &str) -> IBig {
    let size = text.trim_start_matches('-');
    let (digits, radix) = match size.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&size[2..], 16),
        [b'0', b'o' | b'O', ..] => (&size[2..], 8),
        _ => (size, 10),
    };
    let value = IBig::from_str_radix(digits, radix).unwrap_or_default();
    if text.starts_with('-') { -value } else { value }
}

impl Literal {
    /// The literal with a minus sign before it, if it is a number.
    pub fn negated(&self) -> Option<Self> {
        match self {
            Self::Integer(text) => Some(Self::Integer(format!("-{text}").into())),
            Self::Double(number) => Some(Self::Double(-number)),
            _ => None,
        }
    }
}

/// Decodes the text between two quotes into code points. The error is the range of a bad escape.
pub fn unescape(text: &str) -> Result<Vec<u32>, Range<usize>> {
    let mut characters = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        characters.extend(plain.chars().map(u32::from));
        let start = text.len() - escape.len();
        let (character, length) =
            read_escape(escape).map_err(|length| start - 1..start + length)?;
        characters.extend(character);
        rest = &escape[length..];
    }
    characters.extend(rest.chars().map(u32::from));
    Ok(characters)
}

/// Reads what follows a backslash. Gives the character, if any, and the length read.
fn read_escape(text: &str) -> Result<(Option<u32>, usize), usize> {
    let first = text.chars().next().ok_or(0_usize)?;
    if let Some(index) = CONTROL_LETTERS.find(first) {
        return Ok((Some(7 + index as u32), 1));
    }
    match (first, text.as_bytes().get(1)) {
        ('\\' | '"' | '\'', _) => Ok((Some(first.into()), 1)),
        ('&', _) => Ok((None, 1)),
        ('^', Some(&letter @ b'@'..=b'_')) => Ok((Some(u32::from(letter - b'@')), 2)),
        ('0'..='9', _) => read_number(text, 0, 10),
        ('x', _) => read_number(text, 1, 16),
        ('o', _) => read_number(text, 1, 8),
        _ if first.is_whitespace() => {
            let after = text.trim_start().strip_prefix('\\').ok_or(0_usize)?;
            Ok((None, text.len() - after.len()))
        }
        // `SOH` comes before `SO` in the table, so the longer name wins.
        _ => (CONTROL_NAMES.into_iter().zip(0..).chain([("DEL", 127)]))
            .find(|(name, _)| text.starts_with(name))
            .map(|(name, code)| (Some(code), name.len()))
            .ok_or(first.len_utf8()),
    }
}

fn read_number(text: &str, prefix: usize, radix: u32) -> Result<(Option<u32>, usize), usize> {
    let length = prefix
        + text[prefix..]
            .chars()
            .take_while(|c| c.is_digit(radix))
            .count();
    match u32::from_str_radix(&text[prefix..length], radix) {
        Ok(code) if code <= char::MAX.into() => Ok((Some(code), length)),
        _ => Err(length),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_escape() {
        let read = unescape(r#"a\n\65\&1\x4a\o101\^Z\SOH\SO\&H\DEL\SP\   \\"\\"#);
        assert_eq!(
            read.unwrap(),
            [97, 10, 65, 49, 74, 65, 26, 1, 14, 72, 127, 32, 34, 92]
        );
    }

    #[test]
    fn bad_escapes_are_located() {
        assert_eq!(unescape(r"ab\qc"), Err(2..4));
        assert_eq!(unescape(r"\1114112"), Err(0..8));
        assert_eq!(unescape(r"\xg"), Err(0..2));
    }
}
