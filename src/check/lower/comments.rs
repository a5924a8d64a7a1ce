//! Reads the source's comments in order, so that lowering can attach each to the code it is about.

use crate::core::CommentLine;
use crate::syntax::ast::Comment;
use crate::syntax::pragmas;
use crate::syntax::source::{Sources, Span};

#[derive(Clone)]
pub struct Reader<'a> {
    sources: &'a Sources,
    unread: &'a [Comment],
}

impl<'a> Reader<'a> {
    pub fn new(sources: &'a Sources, comments: &'a [Comment]) -> Self {
        Self {
            sources,
            unread: comments,
        }
    }

    /// A reader of other comments in the same sources.
    pub fn of(&self, comments: &'a [Comment]) -> Self {
        Self::new(self.sources, comments)
    }

    /// Skips the comments that are about code before `item`.
    pub fn skip_to(&mut self, item: Span) {
        let part = self.sources.part_at(item.start).span;
        while let [first, rest @ ..] = self.unread
            && (first.subject < item.start || first.span.start < part.start)
        {
            self.unread = rest;
        }
    }

    /// Whether `take` would find a comment.
    pub fn has_any(&self, offset: u32) -> bool {
        self.unread
            .first()
            .is_some_and(|next| next.subject <= offset)
    }

    /// The lines of the comments on the code that starts at `offset`, or before it.
    pub fn take(&mut self, offset: u32) -> Vec<CommentLine> {
        let mut lines = Vec::new();
        while let [comment, rest @ ..] = self.unread
            && comment.subject <= offset
        {
            self.unread = rest;
            self.read(comment.span, &mut lines);
            let next = rest
                .first()
                .map_or(offset, |next| next.span.start.min(offset));
            let gap = self
                .sources
                .text(Span::new(comment.span.end, next.max(comment.span.end)));
            let is_set_apart = gap.trim().is_empty() && gap.matches('\n').count() > 1;
            if is_set_apart && matches!(lines.last(), Some(CommentLine::Text(_))) {
                lines.push(CommentLine::Blank);
            }
        }
        lines
    }

    fn read(&self, comment: Span, lines: &mut Vec<CommentLine>) {
        let text = self.sources.text(comment);
        if let Some(line) = text.strip_prefix("--") {
            lines.push(CommentLine::Text(line.trim_end().into()));
        } else if pragmas::read(self.sources, comment).is_none() {
            let inside = text["{-".len()..text.len() - "-}".len()].trim();
            lines.extend(
                inside
                    .lines()
                    .map(|line| CommentLine::Text(line.trim().into())),
            );
        }
    }
}
