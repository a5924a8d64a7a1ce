//! Lines and columns, as editors count them.

use line_index::{LineIndex, WideEncoding};

use super::Document;

/// A line and a column, both counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Utf8,
    Utf16,
    Utf32,
}

impl Unit {
    fn width(self, character: char) -> u32 {
        match self {
            Unit::Utf8 => character.len_utf8() as u32,
            Unit::Utf16 => character.len_utf16() as u32,
            Unit::Utf32 => 1,
        }
    }
}

/// The byte offset of `position` in `text`. A position past the end of a line or text is clamped.
pub fn offset_in(text: &str, position: Position, unit: Unit) -> usize {
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let mut offset = 0;
    for _ in 0..position.line {
        let Some(length) = text.as_bytes()[offset..].iter().position(is_line_end) else {
            return text.len();
        };
        offset += length;
        offset += if text[offset..].starts_with("\r\n") {
            2
        } else {
            1
        };
    }
    let mut column = 0;
    for character in text[offset..].chars() {
        column += unit.width(character);
        if column > position.column || matches!(character, '\n' | '\r') {
            break;
        }
        offset += character.len_utf8();
    }
    offset
}

impl Document {
    pub fn offset(&self, position: Position, unit: Unit) -> u32 {
        let hidden = self.hidden_columns(position.line, unit);
        let column = position.column.saturating_sub(hidden);
        self.span.start + offset_in(self.text(), Position { column, ..position }, unit) as u32
    }

    /// A place outside the file counts as its nearest end.
    pub fn position(&self, offset: u32, unit: Unit) -> Position {
        let lines = self.lines.get_or_init(|| LineIndex::new(self.text()));
        let offset = offset.clamp(self.span.start, self.span.end) - self.span.start;
        let place = lines.line_col(offset.into());
        let wide = match unit {
            Unit::Utf8 => None,
            Unit::Utf16 => lines.to_wide(WideEncoding::Utf16, place),
            Unit::Utf32 => lines.to_wide(WideEncoding::Utf32, place),
        };
        let column = wide.map_or(place.col, |wide| wide.col);
        Position {
            line: place.line,
            column: column + self.hidden_columns(place.line, unit),
        }
    }

    /// The columns of a byte-order mark, which `text` leaves out but the editor counts.
    fn hidden_columns(&self, line: u32, unit: Unit) -> u32 {
        if self.has_byte_order_mark && line == 0 {
            unit.width('\u{feff}')
        } else {
            0
        }
    }
}
