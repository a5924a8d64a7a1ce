//! `utilc fmt`: the standard layout of a source.

mod forms;
mod operands;
mod patterns;
mod words;

use std::mem::discriminant;

use pretty::Arena;
use unicode_width::UnicodeWidthStr;
use words::{Doc, Gap, INDENT, Words};

use crate::messages::{Diagnostic, Refusal};
use crate::syntax::ast::{Data, Expr, ExprId, Item, ItemKind, Monad, Tree};
use crate::syntax::errors::SyntaxError;
use crate::syntax::scan::Scanner;
use crate::syntax::source::{Sources, Span};
use crate::syntax::token::Token;
use crate::syntax::{Parsed, parse};

const WIDTH: usize = 100;

/// The first file of `sources` in the standard layout. Type errors do not prevent formatting.
pub fn formatted(sources: &Sources, parsed: &Parsed) -> Result<String, Vec<Diagnostic>> {
    if parsed.errors.iter().any(SyntaxError::is_error) {
        return Err(parsed.errors.iter().cloned().map(Into::into).collect());
    }
    let text = layout(sources, &parsed.tree);
    // A comment in an odd place can make the new layout mean something else.
    if !is_same_shape(&parsed.tree, &parse(&Sources::of_file("", &text)).tree) {
        let file = sources.parts()[0].name.clone();
        return Err(vec![Refusal::LayoutWouldChange { file }.into()]);
    }
    Ok(text)
}

fn layout(sources: &Sources, tree: &Tree) -> String {
    let arena = Arena::new();
    let words = Words::new(&arena, sources, sources.parts()[0].span);
    let mut formatter = Formatter {
        arena: &arena,
        sources,
        tree,
        words,
        is_before_else: false,
    };
    let text = formatter.file().pretty(WIDTH).to_string();
    if text.is_empty() { text } else { text + "\n" }
}

/// Whether two parses of the same tokens group them in the same way.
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
    /// Whether the formatter is inside the first branch of an `if` that has an `else`.
    is_before_else: bool,
}

impl<'a> Formatter<'a> {
    fn file(&mut self) -> Doc<'a> {
        let mut text = self.words.opening();
        for (index, item) in self.tree.items.iter().enumerate() {
            if index > 0 {
                // Without a `;`, a main expression such as `-1` would be read as a subtraction.
                if self.words.next_is(Token::Minus) {
                    text += ";";
                }
                text += self.words.gap(Gap::Break);
            }
            text += self.item(item);
        }
        text + self.words.ending()
    }

    fn item(&mut self, item: &Item) -> Doc<'a> {
        match &item.kind {
            ItemKind::Definition(declaration) | ItemKind::Reference(declaration) => {
                self.definition(declaration.body)
            }
            ItemKind::Data(data) => self.data(data, item.span),
            ItemKind::Monad(monad) => self.monad(monad),
            ItemKind::Signature(_) => self.constructor(item.span.end),
            ItemKind::Expression(body) => self.body(*body),
            ItemKind::Broken { .. } => self.plain_words(item.span.end),
        }
    }

    /// A definition: the tokens up to and including its `=`, and then `body`.
    fn definition(&mut self, body: ExprId) -> Doc<'a> {
        let head = self.words_before(body);
        match &self.tree[body] {
            Expr::Block { .. } => head + self.words.gap(Gap::Space) + self.body(body),
            Expr::Lambda { .. } if self.ends_in_block(body) => {
                head + self.words.gap(Gap::Space) + self.expr(body)
            }
            _ => head + self.branch(body),
        }
    }

    fn data(&mut self, data: &Data, span: Span) -> Doc<'a> {
        let name = data.parameters.last().unwrap_or(&data.name);
        let head = self.plain_words(name.end);
        let mut rest = self.words.after(Gap::Joint) + self.words.gap(Gap::Space);
        for next in &data.constructors[1..] {
            rest += self.constructor(next.name.start);
            rest += self.words.gap(Gap::Joint) + "| ";
        }
        let written = Span::new(self.words.next_start(), span.end);
        let mut words = Scanner::new(self.sources, written);
        let deriving = words.find(|word| self.sources.text(word.span) == "deriving");
        if let Some(deriving) = deriving {
            rest += self.constructor(deriving.span.start);
            rest += self.words.gap(Gap::Joint);
        }
        rest += self.constructor(span.end);
        (head + rest.nest(INDENT)).group()
    }

    /// A `monad` has a line for each definition, and so needs no `;`.
    fn monad(&mut self, monad: &Monad) -> Doc<'a> {
        let mut text = self.plain_words(monad.ty_span.end) + self.words.after(Gap::Space);
        for definition in &monad.definitions {
            text += (self.words.gap(Gap::Break) + self.definition(definition.body)).nest(INDENT);
        }
        text + self.words.closing(Gap::Break)
    }

    fn has_line_break(&self, start: u32, end: u32) -> bool {
        self.sources.text(Span::new(start, end)).contains('\n')
    }

    /// Whether the tokens in `span` are wider than `limit` columns, not counting spaces.
    fn is_wider(&self, span: Span, limit: usize) -> bool {
        let mut width = 0;
        Scanner::new(self.sources, span).any(|word| {
            width += self.sources.text(word.span).width();
            width > limit
        })
    }
}
