//! `utilc fmt`: the standard layout of a source.

mod forms;
mod operands;
mod words;

use std::mem::discriminant;

use pretty::{Arena, DocAllocator};
use words::{Gap, INDENT, Text, Words};

use crate::source::{Sources, Span};
use crate::syntax::ast::{Data, Expr, ExprId, Item, ItemKind, Tree};
use crate::syntax::scan::Scanner;
use crate::syntax::token::Token;

const WIDTH: usize = 100;

/// The layout would make the file mean something else, as a comment in an odd place can.
pub struct WouldChange {
    pub file: String,
}

/// Lays out the first part of `sources`, whose tree must have no errors.
pub fn layout(sources: &Sources, tree: &Tree) -> String {
    let arena = Arena::new();
    let words = Words::new(&arena, sources, sources.parts()[0].span);
    let mut formatter = Formatter {
        arena: &arena,
        sources,
        tree,
        words,
    };
    let text = formatter.file().pretty(WIDTH).to_string();
    if text.is_empty() { text } else { text + "\n" }
}

/// Whether two trees of the same words group them in the same way.
pub fn is_same_shape(one: &Tree, other: &Tree) -> bool {
    let shapes = |tree: &Tree| -> Vec<_> {
        let shape = |id: ExprId| (discriminant(&tree[id]), tree[id].children());
        tree.expressions().map(shape).collect()
    };
    one.items.len() == other.items.len() && shapes(one) == shapes(other)
}

struct Formatter<'a> {
    arena: &'a Arena<'a>,
    sources: &'a Sources,
    tree: &'a Tree,
    words: Words<'a>,
}

impl<'a> Formatter<'a> {
    fn file(&mut self) -> Text<'a> {
        let mut text = self.words.opening();
        for (index, item) in self.tree.items.iter().enumerate() {
            if index > 0 {
                // Without it, a closing expression would be read as a subtraction.
                if self.words.next_is(Token::Minus) {
                    text += ";";
                }
                text += self.words.gap(Gap::Break);
            }
            text += self.item(item);
        }
        text + self.words.ending()
    }

    fn item(&mut self, item: &Item) -> Text<'a> {
        match &item.kind {
            ItemKind::Definition(declaration) | ItemKind::Reference(declaration) => {
                self.definition(declaration.body)
            }
            ItemKind::Data(data) => self.data(data, item.span),
            ItemKind::Expression(body) => self.body(*body),
            ItemKind::Broken { .. } => self.plain_words(item.span.end),
        }
    }

    /// Whatever stands before the `=`, and then `body`.
    fn definition(&mut self, body: ExprId) -> Text<'a> {
        let head = self.words_before(body);
        match &self.tree[body] {
            Expr::Block { .. } => head + self.words.gap(Gap::Space) + self.body(body),
            Expr::Lambda { .. } if self.ends_in_block(body) => {
                head + self.words.gap(Gap::Space) + self.expr(body)
            }
            _ => head + self.branch(body),
        }
    }

    fn data(&mut self, data: &Data, span: Span) -> Text<'a> {
        let name = data.parameters.last().unwrap_or(&data.name);
        let head = self.plain_words(name.end);
        let mut rest = self.words.after(Gap::Line) + self.words.gap(Gap::Space);
        for next in &data.constructors[1..] {
            rest += self.plain_words(next.name.start);
            rest += self.words.gap(Gap::Line) + "| ";
        }
        let written = Span::new(self.words.next_start(), span.end);
        let mut words = Scanner::new(self.sources, written);
        let deriving = words.find(|word| self.sources.text(word.span) == "deriving");
        if let Some(deriving) = deriving {
            rest += self.plain_words(deriving.span.start);
            rest += self.words.gap(Gap::Line);
        }
        rest += self.plain_words(span.end);
        (head + rest.nest(INDENT)).group()
    }

    /// The keywords, names and patterns that stand before an expression.
    fn words_before(&mut self, id: ExprId) -> Text<'a> {
        self.plain_words(self.tree.span(id).start)
    }

    /// The words that start before `end`, on one line. Any minus among them is a sign.
    fn plain_words(&mut self, end: u32) -> Text<'a> {
        use Token::*;
        let mut text = self.arena.nil();
        let mut previous = None;
        while let Some(word) = self.words.peek().filter(|word| word.span.start < end) {
            text += match (previous, word.token) {
                (None, _) => self.arena.nil(),
                (Some(OpenParen | OpenBracket | Minus | Backslash), _)
                | (_, CloseParen | CloseBracket | Comma) => self.words.gap(Gap::Nothing),
                _ => self.words.gap(Gap::Space),
            };
            text += self.words.word();
            previous = Some(word.token);
        }
        text
    }
}
