//! The front end, from text to the `Expr` tree.
//!
//! `scan` makes tokens, `layout` applies the off-side rule, and `grammar/util.lalrpop` is an LR(1)
//! grammar that builds the tree of `ast`. After a syntax error, `stop` chooses the diagnostic.

pub mod ast;
mod bad_words;
mod batches;
mod build;
pub mod dump;
pub mod errors;
pub mod escapes;
pub mod full_width;
mod layout;
mod letters;
pub mod literal;
mod pages;
pub mod pragmas;
pub mod scan;
mod soft;
pub mod source;
mod stop;
pub mod token;
pub mod written;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/util.rs"
);

use std::sync::LazyLock;

use ast::{Item, ItemKind, Tree};
use build::Builder;
use errors::{Kind, SyntaxError};
use lalrpop_util::ParseError;
use layout::Layout;
pub use letters::is_constructor;
use scan::Scanner;
pub use scan::Word;
use soft::TakenWords;
pub use soft::soft_keyword;
pub use stop::follows_slashes;
use token::Token;

use crate::support::limits;
use crate::support::schedule::{InTurn, Schedule};
use crate::syntax::source::{Part, Role, Sources, Span};

/// The syntax tree of a program, and its syntax errors. A broken item does not spoil the others.
pub struct Parsed {
    pub tree: Tree,
    pub errors: Vec<SyntaxError>,
    pub ending: Ending,
}

/// How parsing ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Finished,
    /// The text stops in the middle of an item, as `1 +` does. More input might complete it.
    Unfinished,
    /// The parser gave up, because of too many errors or too deep nesting. The tree is incomplete.
    Abandoned,
}

/// Parses every item that it can, and reports the others.
pub fn parse(sources: &Sources) -> Parsed {
    parse_with(sources, &InTurn)
}

/// Like [`parse`], but `schedule` may parse pieces of a long file in parallel.
pub fn parse_with(sources: &Sources, schedule: &impl Schedule) -> Parsed {
    let mut parser = Parser::new(sources, Tree::default());
    let taken = TakenWords::of(sources);
    let mut parts = sources.parts();
    if let [file, rest @ ..] = parts
        && let Some(trees) = batches::parse(sources, file, &taken, schedule)
    {
        for batch in trees {
            parser.builder.tree.append(batch);
        }
        parts = rest;
    }
    for part in parts {
        if parser.ending != Ending::Abandoned {
            parser.items(part, part.span, &taken);
        }
    }
    Parsed {
        tree: parser.builder.tree,
        errors: parser.builder.errors,
        ending: parser.ending,
    }
}

/// The tree of the library, which is parsed once. Its spans hold in any [`Sources`], since they all
/// start with its text.
pub fn library() -> &'static Tree {
    static TREE: LazyLock<Tree> = LazyLock::new(|| {
        let sources = Sources::default();
        let part = sources.library();
        let mut parser = Parser::new(&sources, Tree::default());
        parser.items(part, part.span, &TakenWords::default());
        parser.builder.tree
    });
    &TREE
}

/// The tokens and the comments in `span`, whether or not they make a program.
pub fn words(sources: &Sources, span: Span) -> (Vec<Word>, Vec<ast::Comment>) {
    let taken = TakenWords::of(sources);
    let mut scanner = Scanner::new(sources, span);
    let mut words: Vec<Word> = scanner.by_ref().collect();
    for word in &mut words {
        if word.token == Token::Name {
            word.token = taken.token_for(sources.text(word.span));
        }
    }
    (words, scanner.comments)
}

struct Parser<'s> {
    sources: &'s Sources,
    builder: Builder<'s>,
    broken_items: usize,
    ending: Ending,
}

impl<'s> Parser<'s> {
    fn new(sources: &'s Sources, tree: Tree) -> Self {
        let builder = Builder {
            sources,
            tree,
            errors: Vec::new(),
        };
        Self {
            sources,
            builder,
            broken_items: 0,
            ending: Ending::Finished,
        }
    }

    /// Parses the items of `part` that start in `span`. Returns the first token of the next item.
    fn items(&mut self, part: &Part, span: Span, taken: &TakenWords) -> Option<Word> {
        let mut layout = Layout::new(self.sources, span.to(part.span), taken);
        let mut closing = None;
        let mut next = layout.start_item();
        while let Some(first) = next.filter(|word| word.span.start < span.end) {
            let habit = stop::hidden_data(self.sources, &layout, first)
                .or_else(|| stop::dotted_import(self.sources, &layout, first));
            let parsed = match habit {
                Some(error) => Err(ParseError::User { error }),
                None => grammar::ItemParser::new()
                    .parse(&mut self.builder, &mut layout)
                    .map_err(|error| match layout.bad_word() {
                        Some(error) => ParseError::User { error },
                        None => error,
                    }),
            };
            let kind = match parsed {
                // A signature may stand anywhere, even after the closing expression.
                Ok(kind @ ItemKind::Signature(_)) => kind,
                Ok(kind) => {
                    self.check_place(&kind, first, closing.take());
                    if layout.is_under_definition && part.role != Role::Kept {
                        self.report(Kind::IndentedMain.at(first.span));
                    }
                    kind
                }
                Err(error) => self.broken(&mut layout, first, error),
            };
            if self.ending == Ending::Abandoned {
                return None;
            }
            if let ItemKind::Expression(body) = kind {
                closing = Some(self.builder.tree.span(body));
            }
            let last = layout.recent[0].unwrap_or(first);
            self.builder.tree.items.push(Item {
                kind,
                span: first.span.to(last.span),
            });
            next = layout.start_item();
        }
        self.comments(part, layout.scanner);
        next
    }

    /// Reports an item that follows the closing (main) expression, which must come last.
    fn check_place(&mut self, kind: &ItemKind, first: Word, closing: Option<Span>) {
        let Some(main) = closing else { return };
        let fault = match kind {
            ItemKind::Expression(_) => Kind::SecondMain { main },
            _ => Kind::DefinitionAfterMain { main },
        };
        self.report(fault.at(first.span));
    }

    /// Error recovery: reports the syntax error in an item, and skips the rest of that item.
    fn broken(
        &mut self,
        layout: &mut Layout,
        first: Word,
        error: ParseError<u32, Token, SyntaxError>,
    ) -> ItemKind {
        let is_comment = |word: Word| self.sources.text(word.span).starts_with("{-");
        let is_cut_short = match error {
            ParseError::User { .. } => layout.recent[0].is_some_and(is_comment),
            _ => matches!(error, ParseError::UnrecognizedEof { .. }),
        };
        self.broken_items += 1;
        self.ending = if layout.is_too_deep() || self.broken_items > limits::ERRORS {
            Ending::Abandoned
        } else if is_cut_short && layout.is_finished() {
            Ending::Unfinished
        } else {
            Ending::Finished
        };
        self.report(stop::diagnose(self.sources, layout, first, error));
        if self.ending != Ending::Abandoned {
            layout.skip_item();
        }
        ItemKind::Broken {
            name: self
                .intended_name(first)
                .filter(|_| !layout.is_in_signature),
        }
    }

    fn intended_name(&self, first: Word) -> Option<Span> {
        match first.token {
            Token::Defined | Token::Name => Some(first.span),
            Token::Ref | Token::Val | Token::Let => {
                let rest = Span::new(
                    first.span.end,
                    self.sources.part_at(first.span.end).span.end,
                );
                Some(Scanner::new(self.sources, rest).next()?.span)
            }
            _ => None,
        }
    }

    fn comments(&mut self, part: &Part, scanner: Scanner) {
        for comment in scanner.comments.iter().filter(|_| part.role != Role::Kept) {
            match pragmas::read(self.sources, comment.span) {
                Some(pragma) => self.builder.tree.pragmas.push(pragma),
                None => self
                    .builder
                    .errors
                    .extend(pragmas::near_miss(self.sources, comment.span)),
            }
        }
        self.builder.tree.comments.extend(scanner.comments);
    }

    fn report(&mut self, error: SyntaxError) {
        self.builder.errors.push(error);
    }
}
