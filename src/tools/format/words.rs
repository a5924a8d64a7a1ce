//! Hands out the tokens (`Word`s) of a source in order, and lays out the comments between them.
//!
//! The formatter copies every token from the source, except `;` and `|`. So it cannot change the
//! spelling of a literal, and it cannot lose a comment.

use std::iter::Peekable;
use std::vec;

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::syntax::scan::{Scanner, Word};
use crate::syntax::source::{Sources, Span};
use crate::syntax::token::Token;

pub type Doc<'a> = DocBuilder<'a, Arena<'a>>;

pub const INDENT: isize = 2;

/// The white space between two tokens, if no comment is there. As in Wadler's pretty printer, a
/// group is "broken" if it does not fit on one line. What a gap "keeps" comes from the source.
#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    Nothing,
    Space,
    /// A line break if the group around it is broken, and else nothing.
    Bend,
    /// A line break if the group around it is broken, and else a space.
    Line,
    /// A `Line` between the items of a list, which keeps a blank line.
    Item,
    /// A `Line` between the parts of a form, as before `catch`, which keeps the author's line break.
    Joint,
    /// A `Joint` between statements, which also keeps a blank line.
    Step,
    /// Always a line break, which keeps a blank line.
    Break,
}

pub struct Words<'a> {
    arena: &'a Arena<'a>,
    sources: &'a Sources,
    words: Peekable<vec::IntoIter<Word>>,
    comments: Peekable<vec::IntoIter<Span>>,
    /// Where the latest token or comment ends.
    position: u32,
    end: u32,
    /// Whether the author has put the latest token on a new line.
    pub latest_starts_line: bool,
}

impl<'a> Words<'a> {
    pub fn new(arena: &'a Arena<'a>, sources: &'a Sources, span: Span) -> Self {
        let mut scanner = Scanner::new(sources, span);
        let is_separator = |word: &Word| matches!(word.token, Token::Semicolon | Token::Bar);
        let words: Vec<Word> = scanner
            .by_ref()
            .filter(|word| !is_separator(word))
            .collect();
        let opening = sources.line_at(span.start);
        let script = sources.text(opening).starts_with("#!").then_some(opening);
        let comments = scanner.comments.iter().map(|comment| comment.span);
        let comments: Vec<Span> = script.into_iter().chain(comments).collect();
        Self {
            arena,
            sources,
            words: words.into_iter().peekable(),
            comments: comments.into_iter().peekable(),
            position: span.start,
            end: span.end,
            latest_starts_line: false,
        }
    }

    pub fn peek(&mut self) -> Option<Word> {
        self.words.peek().copied()
    }

    pub fn next_is(&mut self, token: Token) -> bool {
        self.peek().is_some_and(|word| word.token == token)
    }

    pub fn next_start(&mut self) -> u32 {
        self.peek().map_or(self.end, |word| word.span.start)
    }

    /// Whether a comment comes before the next token.
    pub fn next_has_comment(&mut self) -> bool {
        let next = self.next_start();
        self.comments
            .peek()
            .is_some_and(|comment| comment.start < next)
    }

    /// Whether the author has put the next token on a new line.
    pub fn next_starts_line(&mut self) -> bool {
        self.peek().is_some_and(|word| word.starts_line)
    }

    /// The next token, as it is spelt. Call `gap` between two tokens, or comments are misplaced.
    pub fn word(&mut self) -> Doc<'a> {
        let Some(word) = self.words.next() else {
            return self.arena.nil();
        };
        self.position = word.span.end;
        self.latest_starts_line = word.starts_line;
        self.arena.text(self.sources.text(word.span))
    }

    /// A gap, and then the next token.
    pub fn after(&mut self, gap: Gap) -> Doc<'a> {
        self.gap(gap) + self.word()
    }

    /// The comments and the white space before the next token.
    pub fn gap(&mut self, gap: Gap) -> Doc<'a> {
        let (comments, rest) = self.gap_in_parts(gap);
        match gap {
            // Only a comment can break the line here, and the next line is then indented. `pretty`
            // takes a line's indent from its first text, so an empty text goes inside the `nest`.
            Gap::Nothing | Gap::Space => (comments + rest + self.unmeasured("")).nest(INDENT),
            _ => comments + rest,
        }
    }

    /// A gap, and then a label or a closing token such as `end`. Comments before it are indented.
    pub fn closing(&mut self, gap: Gap) -> Doc<'a> {
        let (comments, rest) = self.gap_in_parts(gap);
        comments.nest(INDENT) + rest + self.word()
    }

    /// The comments that open the file.
    pub fn opening(&mut self) -> Doc<'a> {
        let start = self.next_start();
        match self.comments.next_if(|comment| comment.start < start) {
            Some(first) => {
                let comment = self.comment(first);
                let is_apart = self.blank_until(start).contains('\n');
                let (comments, rest) =
                    self.gap_in_parts(if is_apart { Gap::Break } else { Gap::Space });
                comment
                    + comments
                    + if self.peek().is_some() {
                        rest
                    } else {
                        self.arena.nil()
                    }
            }
            None => self.arena.nil(),
        }
    }

    /// The comments that end the file.
    pub fn ending(&mut self) -> Doc<'a> {
        self.gap_in_parts(Gap::Break).0
    }

    /// The comments before the next token, and the white space between them and that token.
    fn gap_in_parts(&mut self, gap: Gap) -> (Doc<'a>, Doc<'a>) {
        let arena = self.arena;
        let next = self.next_start();
        let mut comments = arena.nil();
        let mut has_comment = false;
        let mut is_on_own_line = false;
        while let Some(comment) = self.comments.next_if(|comment| comment.start < next) {
            let blank = self.blank_until(comment.start);
            is_on_own_line |= blank.contains('\n');
            comments += if blank.contains('\n') {
                self.line_break(blank)
            } else {
                arena.space()
            };
            comments += self.comment(comment);
            has_comment = true;
        }
        let blank = self.blank_until(next);
        let rest = match gap {
            _ if has_comment && blank.contains('\n') => self.line_break(blank),
            _ if is_on_own_line => arena.space(),
            Gap::Break => self.line_break(blank),
            Gap::Item if has_blank_line(blank) => self.line_break(blank),
            Gap::Joint if blank.contains('\n') => arena.hardline(),
            Gap::Step if blank.contains('\n') => self.line_break(blank),
            Gap::Line | Gap::Item | Gap::Joint | Gap::Step => arena.line(),
            Gap::Bend => arena.line_(),
            Gap::Space => arena.space(),
            Gap::Nothing if has_comment => arena.space(),
            Gap::Nothing => arena.nil(),
        };
        (comments, rest)
    }

    /// A comment counts as zero columns wide, so that a long one does not break the code before it.
    fn comment(&mut self, span: Span) -> Doc<'a> {
        self.position = span.end;
        self.unmeasured(self.sources.text(span).trim_end())
    }

    fn unmeasured(&self, text: &'a str) -> Doc<'a> {
        let text = self.arena.alloc(pretty::Doc::BorrowedText(text));
        DocBuilder(self.arena, pretty::Doc::RenderLen(0, text).into())
    }

    fn blank_until(&self, end: u32) -> &'a str {
        self.sources.text(Span::new(self.position, end))
    }

    fn line_break(&self, blank: &str) -> Doc<'a> {
        // Unlike `hardline`, a `"\n"` in a text adds no indent, so the blank line has no spaces.
        let empty_line = if has_blank_line(blank) { "\n" } else { "" };
        self.arena.text(empty_line) + self.arena.hardline()
    }
}

fn has_blank_line(blank: &str) -> bool {
    let mut inner_lines = blank.split('\n');
    inner_lines.next();
    inner_lines.next_back();
    inner_lines.any(|line| line.trim().is_empty())
}
