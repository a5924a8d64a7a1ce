//! Source texts and places in them.

use std::ops::Range;

use rustc_hash::FxHashMap;

/// A range of bytes in a [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self::new(self.start, last.end)
    }

    /// The empty span just after this one.
    pub fn after(self) -> Self {
        Self::new(self.end, self.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The texts of one program, laid end to end so that a [`Span`] also says which text it is in.
#[derive(Clone, Default)]
pub struct Sources {
    text: String,
    parts: Vec<Part>,
    /// Names that have been defined anew, each with the offset before which they do not count.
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
    /// Something to check and not to run. An expression in it is a definition without a name.
    Subject,
    /// An earlier input at the prompt, of which only the definitions still count.
    Kept,
}

/// A place as people count it: from 1, with columns in characters.
pub struct Location<'s> {
    pub name: &'s str,
    pub line: usize,
    pub column: usize,
}

impl Sources {
    /// Adds a text, with every kind of line end read as `\n`.
    pub fn add(&mut self, name: &str, text: &str, role: Role) -> Span {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let start = self.text.len() as u32;
        if text.contains('\r') {
            self.text.push_str(&text.replace("\r\n", "\n").replace('\r', "\n"));
        } else {
            self.text.push_str(text);
        }
        let span = Span::new(start, self.text.len() as u32);
        // Keeps the end of one part distinct from the start of the next.
        self.text.push('\n');
        self.parts.push(Part { name: name.to_owned(), span, role });
        span
    }

    /// Sets aside any definition of `name` so far, so that a later text can give another.
    pub fn withdraw(&mut self, name: &str) {
        self.withdrawn.insert(name.to_owned(), self.text.len() as u32);
    }

    pub fn is_withdrawn(&self, name: Span) -> bool {
        self.withdrawn.get(self.text(name)).is_some_and(|&offset| name.start < offset)
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn text(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    pub fn part_at(&self, offset: u32) -> &Part {
        &self.parts[self.parts.partition_point(|part| part.span.start <= offset) - 1]
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_at(&self, offset: u32) -> Span {
        let (before, after) = self.text.split_at(offset as usize);
        let start = before.rfind('\n').map_or(0, |at| at + 1);
        Span::new(start as u32, offset + after.find('\n').unwrap_or(0) as u32)
    }

    pub fn locate(&self, offset: u32) -> Location<'_> {
        let part = self.part_at(offset);
        let before = self.text(Span::new(part.span.start, offset));
        Location {
            name: &part.name,
            line: before.bytes().filter(|&byte| byte == b'\n').count() + 1,
            column: self.text(Span::new(self.line_at(offset).start, offset)).chars().count() + 1,
        }
    }
}
