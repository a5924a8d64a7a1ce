//! Finds text that the grammar reads in another way than its author meant.
//!
//! `n <- readInt ()` is a comparison, `where` is a name, and so is `ｉｆ`. Each is allowed, so it
//! is a fault only if errors follow from it. Then one message about it says more than all of those.

use rustc_hash::FxHashSet;

use crate::core::{BinderKind, Program};
use crate::support::limits;
use crate::syntax::errors::{Kind, SyntaxError};
use crate::syntax::scan::Scanner;
use crate::syntax::source::{Sources, Span};
use crate::syntax::token::{KEYWORDS, Token};
use crate::syntax::{Word, full_width, soft_keyword};

pub struct Misreading {
    pub error: SyntaxError,
    /// Where the errors are that may follow from it.
    pub extent: Span,
}

/// `items` has the span of each item of the top level.
pub fn find(sources: &Sources, items: &[Span], program: &Program) -> Vec<Misreading> {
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
    items: &'a [Span],
    program: &'a Program,
    words: Vec<Word>,
}

impl Scanned<'_> {
    /// Each `where`, with the definition that it follows and all that is indented under that.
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
                // The program has taken the word as a name.
                return Vec::new();
            }
            let items = self.items_from(pair[0].span.start);
            let Some(&owner) = items.first() else {
                continue;
            };
            let margin = self.sources.indentation_at(owner.start);
            let is_under = |item: &&Span| {
                item.start == word.start || self.sources.indentation_at(item.start) > margin
            };
            let last = items[1..].iter().take_while(is_under).last();
            found.push(Misreading {
                error: Kind::Where.at(word),
                extent: owner.to(*last.unwrap_or(&owner)),
            });
        }
        found
    }

    /// Each statement that starts with `name <-`, with the rest of its item, which uses the name.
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

    /// Each `type Name = ...`, which is read as a function of a pattern.
    fn type_synonyms(&self) -> impl Iterator<Item = Misreading> {
        self.items.iter().filter_map(|&item| {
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

    /// The first word of each line that has words in full-width letters, unless they are defined.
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

    /// The item that holds `offset`, and those after it.
    fn items_from(&self, offset: u32) -> &[Span] {
        &self.items[self.items.partition_point(|item| item.end <= offset)..]
    }

    fn rest_of_item(&self, word: Span) -> Span {
        word.to(*self.items_from(word.start).first().unwrap_or(&word))
    }
}
