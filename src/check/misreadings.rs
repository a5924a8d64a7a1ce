//! Finds text that the grammar reads in another way than its author meant.
//!
//! `n <- readInt ()` is a comparison, and `where` and the full-width `ｉｆ` are names. Such text is
//! legal, so it is reported only if it causes errors. One diagnostic then replaces those errors.

use rustc_hash::FxHashSet;

use crate::core::{BinderKind, Program};
use crate::support::limits;
use crate::syntax::ast::Item;
use crate::syntax::errors::{Kind, SyntaxError};
use crate::syntax::scan::Scanner;
use crate::syntax::source::{Sources, Span};
use crate::syntax::token::{KEYWORDS, Token};
use crate::syntax::{Word, full_width, soft_keyword};

pub struct Misreading {
    pub error: SyntaxError,
    /// The part of the source in which this misreading may cause errors.
    pub extent: Span,
}

pub fn find(sources: &Sources, items: &[Item], program: &Program) -> Vec<Misreading> {
    let parts = sources.parts().iter();
    let words = parts.flat_map(|part| Scanner::new(sources, part.span));
    let text = Scanned {
        sources,
        items,
        program,
        words: words.collect(),
    };
    let mut found = text.where_clauses();
    found.extend(text.arrows().take(limits::ERRORS));
    found.extend(text.type_synonyms().take(limits::ERRORS));
    found.extend(text.full_width_lines());
    found
}

struct Scanned<'a> {
    sources: &'a Sources,
    items: &'a [Item],
    program: &'a Program,
    words: Vec<Word>,
}

impl Scanned<'_> {
    /// Finds Haskell's `where`. The extent is its definition and the items indented under that.
    fn where_clauses(&self) -> Vec<Misreading> {
        let is_variable = self.program.binders.values().any(|binder| {
            use BinderKind::{Let, Parameter, Val};
            binder.name == "where" && matches!(binder.kind, Parameter | Val | Let)
        });
        let is_called = self.program.mentions_function("where");
        let mut found = Vec::new();
        for pair in self.words.windows(2) {
            let word = pair[1].span;
            if self.sources.text(word) != "where" || found.len() == limits::ERRORS {
                continue;
            }
            let is_at_edge = self.sources.line_at(word.start).start == word.start;
            if is_variable || (is_at_edge && is_called) || !pair[0].token.ends_expression() {
                // The program really uses `where` as a name.
                return Vec::new();
            }
            let mut items = self.items_from(pair[0].span.start);
            let Some(owner) = items.next() else {
                continue;
            };
            let margin = self.sources.indentation_at(owner.start);
            let is_under = |item: &Span| {
                item.start == word.start || self.sources.indentation_at(item.start) > margin
            };
            let last = items.take_while(is_under).last();
            let kind = match self.sources.text(owner).starts_with("monad ") {
                true => Kind::BadMonad,
                false => Kind::Where,
            };
            found.push(Misreading {
                error: kind.at(word),
                extent: owner.to(last.unwrap_or(owner)),
            });
        }
        found
    }

    /// Finds statements that start with `name <-`. The extent is the rest of the top-level item.
    fn arrows(&self) -> impl Iterator<Item = Misreading> {
        use Token::*;
        let starts_statement = |index: usize| {
            self.words[index].starts_line
                || matches!(
                    self.words[index - 1].token,
                    Begin | Semicolon | Do | In | Val | Let
                )
        };
        let windows = self.words.windows(3).enumerate();
        windows.filter_map(move |(index, words)| {
            let name = words[0];
            let arrow = words[1].span.to(words[2].span);
            if name.token != Name || self.sources.text(arrow) != "<-" || !starts_statement(index) {
                return None;
            }
            let kind = Kind::Arrow {
                name: self.sources.text(name.span).to_owned(),
            };
            Some(Misreading {
                error: kind.at(arrow),
                extent: self.rest_of_item(name.span),
            })
        })
    }

    /// Finds `type Name = ...`, which the grammar reads as a clause of a function named `type`.
    fn type_synonyms(&self) -> impl Iterator<Item = Misreading> {
        self.items_from(0).filter_map(|item| {
            let mut words = Scanner::new(self.sources, item);
            let first = words.next()?.span;
            let is_one =
                self.sources.text(first) == "type" && words.next()?.token == Token::Constructor;
            is_one.then(|| Misreading {
                error: Kind::TypeSynonym.at(first),
                extent: item,
            })
        })
    }

    /// Finds the first keyword or undefined name in full-width letters on each line.
    fn full_width_lines(&self) -> Vec<Misreading> {
        let binders = self.program.binders.values().map(|own| own.name.as_str());
        let constructors = self.program.constructors.values();
        let types = self.program.data_types.values();
        let defined: FxHashSet<&str> = binders
            .chain(constructors.map(|own| own.name.as_str()))
            .chain(types.map(|own| own.name.as_str()))
            .collect();
        let mut found: Vec<Misreading> = Vec::new();
        let mut is_line_found = false;
        for word in &self.words {
            is_line_found &= !word.starts_line;
            let text = self.sources.text(word.span);
            if !matches!(word.token, Token::Name | Token::Constructor) || text.is_ascii() {
                continue;
            }
            let ascii = full_width::narrowed(text);
            let is_keyword = KEYWORDS.contains(&ascii.as_str()) || soft_keyword(&ascii).is_some();
            if ascii == text || (defined.contains(text) && !is_keyword) {
                continue;
            }
            // Without its keyword, all the rest of the item is misread.
            let extent = match is_keyword {
                true => self.rest_of_item(word.span),
                false => word.span,
            };
            if is_line_found && let Some(first) = found.last_mut() {
                first.extent.end = first.extent.end.max(extent.end);
            } else if found.len() < limits::ERRORS {
                let kind = Kind::FullWidthWord {
                    word: text.to_owned(),
                    line: full_width::mended_line(self.sources, word.span),
                };
                let error = kind.at(word.span);
                found.push(Misreading { error, extent });
                is_line_found = true;
            }
        }
        found
    }

    /// The top-level item that contains `offset`, and all later items.
    fn items_from(&self, offset: u32) -> impl Iterator<Item = Span> {
        let first = self.items.partition_point(|item| item.span.end <= offset);
        self.items[first..].iter().map(|item| item.span)
    }

    fn rest_of_item(&self, word: Span) -> Span {
        word.to(self.items_from(word.start).next().unwrap_or(word))
    }
}
