//! Characters and strings as Haskell writes them, for both the printer and the evaluator.

use std::fmt::Write;

use crate::syntax::literal::{CONTROL_LETTERS, CONTROL_NAMES};

/// What to do with a character outside ASCII.
#[derive(Clone, Copy, PartialEq)]
pub enum Unicode {
    /// Escapes them all, as Haskell's `show` does: `é` becomes `\233`.
    Escape,
    /// Keeps the letters and signs that any GHC accepts in source code, such as `é` and `あ`.
    KeepLetters,
    /// Keeps every printable character, as `--unescaped` asks.
    KeepPrintable,
}

impl Unicode {
    fn keeps(self, character: char) -> bool {
        match self {
            Self::Escape => false,
            Self::KeepLetters => is_safe_in_source(character),
            Self::KeepPrintable => is_printable(character.into()),
        }
    }
}

/// Writes `characters` as a Haskell literal, escaped and with `quote` at each end.
pub fn quoted(
    characters: impl IntoIterator<Item = u32>,
    quote: char,
    unicode: Unicode,
    out: &mut String,
) {
    out.push(quote);
    let mut characters = characters.into_iter().peekable();
    while let Some(code) = characters.next() {
        let next = characters
            .peek()
            .copied()
            .and_then(char::from_u32)
            .unwrap_or(' ');
        _ = match char::from_u32(code) {
            Some(plain) if plain == quote || plain == '\\' => write!(out, "\\{plain}"),
            Some(plain @ ' '..='~') => out.write_char(plain),
            Some('\x07'..='\r') => write!(out, "\\{}", &CONTROL_LETTERS[code as usize - 7..][..1]),
            Some('\x0e') if next == 'H' => out.write_str("\\SO\\&"),
            Some('\0'..' ') => write!(out, "\\{}", CONTROL_NAMES[code as usize]),
            Some('\x7f') => out.write_str("\\DEL"),
            Some(kept) if unicode.keeps(kept) => out.write_char(kept),
            _ => write!(
                out,
                "\\{code}{}",
                if next.is_ascii_digit() { "\\&" } else { "" }
            ),
        };
    }
    out.push(quote);
}

/// Whether the text of a value has an escape that `KeepPrintable` would not have written.
pub fn has_printable_escape(mut shown: &str) -> bool {
    while let Some((_, escape)) = shown.split_once('\\') {
        let mut parts = escape.split(|character: char| !character.is_ascii_digit());
        let digits = parts.next().unwrap_or_default();
        if digits.parse().is_ok_and(is_printable) {
            return true;
        }
        shown = escape.strip_prefix('\\').unwrap_or(escape);
    }
    false
}

/// Must agree with `isPrintable` in `hs-runtime/Util/Unescaped.hs`. Both list the ranges, since the
/// libraries of Rust and GHC know different versions of Unicode.
fn is_printable(code: u32) -> bool {
    !matches!(code,
        0..=0x9f | 0xad | 0x61c | 0x180e | 0x200b..=0x200f
        | 0x2028..=0x202e | 0x2060..=0x206f | 0xd800..=0xf8ff | 0xfdd0..=0xfdef | 0xfeff
        | 0xfff0..=0xfffb | 0xfffe..=0xffff | 0x1fffe..=0x1ffff | 0x2fffe..=0x2ffff
        | 0x3fffe..=0xe00ff | 0xe01f0..)
}

/// GHC refuses a literal with a character that is not printable in its own version of Unicode.
/// These blocks have long been full of printable ones.
fn is_safe_in_source(character: char) -> bool {
    matches!(character,
        '\u{a1}'..='\u{ac}' | '\u{ae}'..='\u{24f}'
        | '\u{391}'..='\u{3a1}' | '\u{3a3}'..='\u{482}'
        | '\u{2010}'..='\u{2027}' | '\u{2030}'..='\u{205e}' | '\u{20ac}'
        | '\u{2190}'..='\u{22ff}' | '\u{2500}'..='\u{27bf}'
        | '\u{3001}'..='\u{3029}' | '\u{3041}'..='\u{3096}' | '\u{30a0}'..='\u{30ff}'
        | '\u{4e00}'..='\u{9fa5}' | '\u{ac00}'..='\u{d7a3}' | '\u{ff01}'..='\u{ff9f}'
        | '\u{1f300}'..='\u{1f64f}')
}
