//! Prints signatures, equations, types and instances.

use pretty::DocAllocator;

use super::patterns::is_plain;
use super::types::{self, Place};
use super::{Doc, Height, Printer, WIDTH, patterns, prefix};
use crate::haskell::tree::{Clause, Constructor, Data, DataKeyword, Declaration, Name};

impl<'a> Printer<'a> {
    /// One to a line, with `separator` between them.
    pub(super) fn declarations(
        &mut self,
        declarations: &'a [Declaration],
        separator: &'a str,
    ) -> Doc<'a> {
        let mut doc = self.arena.nil();
        for (index, declaration) in declarations.iter().enumerate() {
            doc += self.declaration(declaration, separator);
            if index + 1 < declarations.len() {
                if !matches!(declaration, Declaration::Comment(_)) {
                    doc += separator;
                }
                doc += self.arena.hardline();
            }
        }
        doc
    }

    fn declaration(&mut self, declaration: &'a Declaration, separator: &'a str) -> Doc<'a> {
        match declaration {
            Declaration::Comment(line) => self.comment(line),
            Declaration::Signature { name, scheme } => {
                self.before_type(format!("{} ::", prefix(name)), &types::scheme(scheme))
            }
            Declaration::Function { name, clauses } => {
                let between = self.text(separator) + self.arena.hardline();
                self.arena.intersperse(
                    clauses.iter().map(|clause| self.clause(name, clause)),
                    between,
                )
            }
            Declaration::Binding { pattern, value } => {
                let height = if is_plain(pattern) {
                    Height::Fitted
                } else {
                    Height::Tall
                };
                self.introduce(patterns::text(pattern) + " =", value, height)
            }
            Declaration::Data(data) => self.data(data),
            Declaration::Synonym {
                name,
                parameters,
                ty,
            } => self.before_type(
                head("type", name, parameters) + " =",
                &types::text(ty, Place::Top),
            ),
            Declaration::PatternSynonym {
                name,
                parameters,
                meaning,
            } => {
                let meaning = self.filled(self.text(patterns::text(meaning)));
                self.text(head("pattern", name, parameters) + " =") + meaning.nest(4)
            }
            Declaration::Instance { head, methods } => {
                self.text(format!("instance {} where", types::scheme(head)))
                    + self.nested(2, |this| {
                        this.arena.hardline() + this.declarations(methods, "")
                    })
            }
        }
    }

    fn clause(&mut self, name: &str, clause: &'a Clause) -> Doc<'a> {
        let mut left = prefix(name).into_owned();
        for parameter in &clause.parameters {
            left.push(' ');
            patterns::write(parameter, patterns::Place::Argument, &mut left);
        }
        self.comments(&clause.comments) + self.introduce(left + " =", &clause.body, Height::Tall)
    }

    /// Text that ends in `::` or `=`, and then a type, which breaks after arrows and commas.
    fn before_type(&self, opening: String, ty: &str) -> Doc<'a> {
        if self.indent + opening.len() + ty.len() < WIDTH {
            return self.text(opening + " " + ty);
        }
        let mut pieces = Vec::new();
        for piece in ty.split_inclusive(['>', ',']).map(str::trim) {
            // What is too long for a line of its own breaks at any space.
            let is_too_long = self.indent + 4 + piece.len() > WIDTH;
            for part in piece.split(|character| is_too_long && character == ' ') {
                pieces.push(self.filled(self.text(part.to_owned())));
            }
        }
        self.text(opening) + self.arena.concat(pieces).nest(4)
    }

    fn data(&mut self, data: &'a Data) -> Doc<'a> {
        let arena = self.arena;
        let keyword = match data.keyword {
            DataKeyword::Data => "data",
            DataKeyword::Newtype => "newtype",
        };
        let head = self.text(head(keyword, &data.name, &data.parameters));
        let is_record = matches!(data.constructors[..], [Constructor::Record { .. }]);
        let gap = if is_record {
            arena.space()
        } else {
            arena.line()
        };
        let mut doc = arena.nil();
        for (index, constructor) in data.constructors.iter().enumerate() {
            let sign = if index == 0 { "= " } else { "| " };
            doc += gap.clone() + sign + self.constructor(constructor);
        }
        if !data.deriving.is_empty() {
            doc += gap + format!("deriving ({})", data.deriving.join(", "));
        }
        head + if is_record { doc } else { doc.nest(2).group() }
    }

    fn constructor(&mut self, constructor: &'a Constructor) -> Doc<'a> {
        match constructor {
            Constructor::Plain { name, fields } => {
                let fields = fields
                    .iter()
                    .map(|field| self.filled(self.text(types::text(field, Place::Argument))));
                self.text(name.as_str()) + self.arena.concat(fields).nest(4)
            }
            Constructor::Record { name, fields } => {
                let braces = self.braces(fields, |this, field| {
                    this.before_type(
                        format!("{} ::", field.name),
                        &types::text(&field.content, Place::Top),
                    )
                });
                self.text(name.as_str()) + braces
            }
        }
    }

    /// The fields of a record. If there are several, each has a line to itself.
    pub(super) fn braces<T>(
        &mut self,
        fields: &'a [T],
        print: impl Fn(&mut Self, &'a T) -> Doc<'a>,
    ) -> Doc<'a> {
        let arena = self.arena;
        match fields {
            [] => arena.nil(),
            [only] => self.text(" {") + self.nested(2, |this| print(this, only)) + "}",
            _ => self.nested(2, |this| {
                let mut doc = arena.nil();
                for (index, field) in fields.iter().enumerate() {
                    let sign = if index == 0 { "{ " } else { ", " };
                    doc += arena.hardline() + sign + this.nested(2, |this| print(this, field));
                }
                doc + arena.hardline() + "}"
            }),
        }
    }
}

/// `data Tree a`
fn head(keyword: &str, name: &str, parameters: &[Name]) -> String {
    let mut words = vec![keyword, name];
    words.extend(parameters.iter().map(Name::as_str));
    words.join(" ")
}
