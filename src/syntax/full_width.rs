//! Full-width characters, which a Japanese input method types in place of ASCII ones.

use crate::syntax::source::{Sources, Span};

/// A suggested fix: replace `span`, which lies within one line, with `ascii`.
#[derive(Clone, Debug)]
pub struct Mended {
    pub span: Span,
    pub ascii: String,
}

/// The ASCII character that a full-width one stands for. Any other stays as it is.
pub fn narrow(character: char) -> char {
    const DISTANCE: u32 = '！' as u32 - '!' as u32;
    match character {
        '！'..='～' => char::from_u32(character as u32 - DISTANCE).unwrap_or(character),
        '\u{3000}' => ' ',
        '￥' => '\\',
        '、' => ',',
        '「' | '」' | '“' | '”' => '"',
        '‘' | '’' => '\'',
        other => other,
    }
}

pub fn narrowed(text: &str) -> String {
    text.chars().map(narrow).collect()
}

/// The fix that turns the code on the line of `place` into ASCII. It spans only what changes.
pub fn mended_line(sources: &Sources, place: Span) -> Mended {
    let line = sources.line_at(place.start);
    let old: Vec<char> = sources.text(line).chars().collect();
    let new = narrowed_code(&old);
    let changes = || (0..old.len()).filter(|&index| old[index] != new[index]);
    let first = changes().next().unwrap_or(0);
    let end = changes().next_back().map_or(first, |last| last + 1);
    let offset = |index: usize| line.start + String::from_iter(&old[..index]).len() as u32;
    Mended {
        span: Span::new(offset(first), offset(end)),
        ascii: String::from_iter(&new[first..end]),
    }
}

/// Turns a line into ASCII, except for the insides of strings, characters and comments.
fn narrowed_code(old: &[char]) -> Vec<char> {
    let mut new: Vec<char> = old.iter().copied().map(narrow).collect();
    let mut next = 0;
    while next < old.len() {
        let inside = match new[next..] {
            ['-', '-', ..] => next + 2..old.len(),
            ['{', '-', ..] => {
                let length = new[next + 2..].windows(2).position(|end| end == ['-', '}']);
                next + 2..length.map_or(old.len(), |length| next + 2 + length)
            }
            ['\'', _, '\'', ..] => next + 1..next + 2,
            ['"', ..] => next + 1..closing_quote(old, next),
            _ => next..next,
        };
        new[inside.clone()].copy_from_slice(&old[inside.clone()]);
        next = inside.end + 1;
    }
    new
}

/// The index of the quote that closes the one at `opening`, or the length of the line if none does.
/// Only `"` closes a `"`. Any double quote closes a full-width one, such as `「`.
fn closing_quote(line: &[char], opening: usize) -> usize {
    let mut next = opening + 1;
    while let Some(&character) = line.get(next) {
        if character == '"' || (line[opening] != '"' && narrow(character) == '"') {
            return next;
        }
        next += if character == '\\' { 2 } else { 1 };
    }
    line.len()
}
