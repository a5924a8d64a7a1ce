//! Breaks text into lines, as Wadler's printer does, but as the text arrives.
//!
//! Text is first written as if it all went on one line, with marks where it may break. At each line
//! break that is certain, the marks so far are settled. So no document is ever built.

use unicode_width::UnicodeWidthStr;

use super::WIDTH;

/// Text of more bytes than this is not measured, and taken to be wider than the page.
const LONGEST_LINE: usize = 16 * WIDTH;

pub struct Page<'a> {
    out: &'a mut String,
    /// What has been written since the last certain line break.
    pub flat: String,
    marks: Vec<Mark>,
    /// How many marks came before those.
    settled_marks: usize,
    /// The column at which the line that is being settled starts.
    indentation: usize,
    /// How far right of the margin a new line starts.
    pub nesting: usize,
    /// The columns of the alignments around what is being settled, innermost last.
    margins: Vec<usize>,
}

/// `at` counts the bytes of `Page::flat`.
#[derive(Clone, Copy)]
enum Mark {
    /// `end` is the index of the first mark after it. One with a certain break inside has none.
    Group {
        at: usize,
        end: Option<usize>,
    },
    /// `spaces` stand there, unless the line is broken.
    Gap {
        at: usize,
        spaces: u8,
        nesting: usize,
    },
    Align {
        at: usize,
    },
    EndOfAlignment,
}

/// A group that has been opened. Its own gaps all break, unless it fits on the line.
pub struct Group(usize);

/// An alignment that has been started.
pub struct Alignment {
    outer_nesting: usize,
}

impl<'a> Page<'a> {
    /// `out` must be at the start of a line.
    pub fn new(out: &'a mut String) -> Self {
        Self {
            out,
            flat: String::with_capacity(4 * WIDTH),
            marks: Vec::with_capacity(WIDTH),
            settled_marks: 0,
            indentation: 0,
            nesting: 0,
            margins: Vec::new(),
        }
    }

    /// A space, or a line break.
    #[inline]
    pub fn space(&mut self) {
        self.mark_gap(1);
        self.flat.push(' ');
    }

    /// Nothing, or a line break.
    pub fn seam(&mut self) {
        self.mark_gap(0);
    }

    #[inline]
    fn mark_gap(&mut self, spaces: u8) {
        self.marks.push(Mark::Gap {
            at: self.flat.len(),
            spaces,
            nesting: self.nesting,
        });
    }

    pub fn new_line(&mut self) {
        self.settle();
        self.break_line(self.nesting);
    }

    #[inline]
    pub fn open(&mut self) -> Group {
        let group = Group(self.settled_marks + self.marks.len());
        self.marks.push(Mark::Group {
            at: self.flat.len(),
            end: None,
        });
        group
    }

    #[inline]
    pub fn close(&mut self, Group(number): Group) {
        let next = self.marks.len();
        if let Some(index) = number.checked_sub(self.settled_marks)
            && let Mark::Group { end, .. } = &mut self.marks[index]
        {
            *end = Some(next);
        }
    }

    /// Makes the column that the text has reached the margin.
    pub fn align(&mut self) -> Alignment {
        let at = self.flat.len();
        self.marks.push(Mark::Align { at });
        Alignment {
            outer_nesting: std::mem::take(&mut self.nesting),
        }
    }

    pub fn end_alignment(&mut self, alignment: Alignment) {
        self.marks.push(Mark::EndOfAlignment);
        self.nesting = alignment.outer_nesting;
    }

    pub fn finish(mut self) {
        self.settle();
    }

    /// Moves the flat text to `out`, with a line break at each gap that no fitting group has.
    fn settle(&mut self) {
        let mut line_start = 0;
        let mut next = 0;
        while let Some(&mark) = self.marks.get(next) {
            next += 1;
            match mark {
                Mark::Group { end: None, .. } => {}
                Mark::Group { at, end: Some(end) } => {
                    // What follows it, up to the next gap, must fit too.
                    let reach = self.first_gap_from(end);
                    if reach == at || self.fits(&self.flat[line_start..reach]) {
                        next = end;
                    }
                }
                Mark::Gap {
                    at,
                    spaces,
                    nesting,
                } => {
                    self.out.push_str(&self.flat[line_start..at]);
                    self.break_line(nesting);
                    line_start = at + usize::from(spaces);
                }
                Mark::Align { at } => {
                    let column = self.indentation + width(&self.flat[line_start..at]);
                    self.margins.push(column);
                }
                Mark::EndOfAlignment => _ = self.margins.pop(),
            }
        }
        self.out.push_str(&self.flat[line_start..]);
        self.flat.clear();
        self.settled_marks += self.marks.len();
        self.marks.clear();
    }

    fn first_gap_from(&self, index: usize) -> usize {
        for mark in &self.marks[index..] {
            if let Mark::Gap { at, .. } = *mark {
                return at;
            }
        }
        self.flat.len()
    }

    fn fits(&self, line: &str) -> bool {
        // No text is wider than it has bytes.
        self.indentation + line.len() <= WIDTH
            || (line.len() <= LONGEST_LINE && self.indentation + width(line) <= WIDTH)
    }

    fn break_line(&mut self, nesting: usize) {
        const SPACES: &str = "                                ";
        self.indentation = self.margins.last().unwrap_or(&0) + nesting;
        self.out.push('\n');
        for _ in 0..self.indentation / SPACES.len() {
            self.out.push_str(SPACES);
        }
        self.out
            .push_str(&SPACES[..self.indentation % SPACES.len()]);
    }
}

fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.width()
    }
}
