//! Source texts and places in them.

pub mod decode;
pub mod encode;
mod span;

use std::sync::OnceLock;

use line_index::{LineCol, LineIndex, WideEncoding};
use rustc_hash::FxHashMap;
pub use span::Span;

/// The texts of one program, laid end to end so that a [`Span`] also says which text it is in.
#[derive(Clone)]
pub struct Sources {
    text: String,
    /// The first part is the library.
    parts: Vec<Part>,
    /// The index of line starts. It is built on first use, and most programs never need it.
    lines: OnceLock<LineIndex>,
    /// Names that were redefined at the prompt. A definition before the given offset is ignored.
    withdrawn: FxHashMap<String, u32>,
}

/// One file, or one piece of text from the command line or the prompt.
#[derive(Clone)]
pub struct Part {
    pub name: String,
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Definitions, and perhaps a closing expression.
    File,
    /// The main expression, which takes the place of any other.
    Main,
    /// Text to check and not to run. An expression in it counts as a definition without a name.
    Subject,
    /// The library, or an earlier input at the prompt. Only its definitions count.
    Kept,
}

/// A position for people to read. Lines and columns start at 1, and columns count characters.
pub struct Location<'s> {
    pub name: &'s str,
    pub line: usize,
    pub column: usize,
}

impl Default for Sources {
    fn default() -> Self {
        let mut sources = Self {
            text: String::new(),
            parts: Vec::new(),
            lines: OnceLock::new(),
            withdrawn: FxHashMap::default(),
        };
        sources.add(
            "<library>",
            include_str!("../../../library/library.util"),
            Role::Kept,
        );
        sources
    }
}

impl Sources {
    /// The library and one file.
    pub fn of_file(name: &str, text: &str) -> Self {
        let mut sources = Self::default();
        sources.add(name, text, Role::File);
        sources
    }

    /// Adds a text, with every kind of line end read as `\n`.
    pub fn add(&mut self, name: &str, text: &str, role: Role) -> Span {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let start = self.text.len() as u32;
        if text.contains('\r') {
            self.text
                .push_str(&text.replace("\r\n", "\n").replace('\r', "\n"));
        } else {
            self.text.push_str(text);
        }
        let span = Span::new(start, self.text.len() as u32);
        // Keeps the end of one part distinct from the start of the next.
        self.text.push('\n');
        self.lines.take();
        self.parts.push(Part {
            name: name.to_owned(),
            span,
            role,
        });
        span
    }

    /// Hides the program's definitions of `name` so far, so that a later text can redefine it.
    pub fn withdraw(&mut self, name: &str) {
        self.withdrawn
            .insert(name.to_owned(), self.text.len() as u32);
    }

    pub fn is_withdrawn(&self, name: Span) -> bool {
        self.withdrawn
            .get(self.text(name))
            .is_some_and(|&offset| name.start < offset && !self.is_in_library(name))
    }

    /// The texts of the program, without the library.
    pub fn parts(&self) -> &[Part] {
        &self.parts[1..]
    }

    pub fn library(&self) -> &Part {
        &self.parts[0]
    }

    pub fn is_in_library(&self, span: Span) -> bool {
        span.start <= self.library().span.end
    }

    pub fn text(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    pub fn part_at(&self, offset: u32) -> &Part {
        &self.parts[self.parts.partition_point(|part| part.span.start <= offset) - 1]
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_at(&self, offset: u32) -> Span {
        let start = offset - self.line_col(offset).col;
        let length = self.text[offset as usize..].find('\n').unwrap_or(0);
        Span::new(start, offset + length as u32)
    }

    /// How many bytes of white space open the line that holds `offset`.
    pub fn indentation_at(&self, offset: u32) -> usize {
        let line = self.text(self.line_at(offset));
        line.len() - line.trim_start().len()
    }

    pub fn locate(&self, offset: u32) -> Location<'_> {
        let part = self.part_at(offset);
        let place = self.line_col(offset);
        let column = self
            .lines()
            .to_wide(WideEncoding::Utf32, place)
            .map_or(place.col, |wide| wide.col);
        let first_line = self.line_col(part.span.start).line;
        Location {
            name: &part.name,
            line: (place.line - first_line) as usize + 1,
            column: column as usize + 1,
        }
    }

    /// The line and byte column of `offset`, both from 0. Lines are counted across all the parts.
    fn line_col(&self, offset: u32) -> LineCol {
        self.lines().line_col(offset.into())
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }
}
