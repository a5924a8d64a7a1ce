//! Prints signatures, equations, types and instances.

use std::borrow::Cow;

use pretty::DocAllocator;

use super::{Doc, Height, Printer, WIDTH, patterns, prefix};
use crate::haskell::tree::{Clause, Constructor, Data, DataKeyword, Declaration, Name};

impl<'a> Printer<'a> {
    /// Declarations one to a line, with `separator` between them.
    pub(super) fn declarations(
        self,
        declarations: &'a [Declaration],
        separator: &'a str,
    ) -> Doc<'a> {
        let mut doc = self.nil();
        for (index, declaration) in declarations.iter().enumerate() {
            doc += self.declaration(declaration, separator);
            if index + 1 < declarations.len() {
                if !matches!(declaration, Declaration::Comment(_)) {
                    doc += separator;
                }
                doc += self.hardline();
            }
        }
        doc
    }

    fn declaration(self, declaration: &'a Declaration, separator: &'a str) -> Doc<'a> {
        match declaration {
            Declaration::Comment(line) => self.comment(line),
            Declaration::Signature { name, scheme } => {
                self.typed(format!("{} ::", prefix(name)), &scheme.to_string())
            }
            Declaration::Function { name, clauses } => {
                let clauses = clauses.iter().map(|clause| self.clause(name, clause));
                self.arena
                    .intersperse(clauses, self.text(separator) + self.hardline())
            }
            Declaration::Binding { pattern, value } => {
                let height = if patterns::is_plain(pattern) {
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
            } => self.typed(head("type", name, parameters) + " =", &ty.to_string()),
            Declaration::PatternSynonym {
                name,
                parameters,
                meaning,
            } => {
                self.text(head("pattern", name, parameters))
                    + " ="
                    + self.word(patterns::text(meaning))
            }
            Declaration::Instance { head, methods } if methods.is_empty() => {
                self.text("instance ") + head.to_string()
            }
            Declaration::Instance { head, methods } => {
                let methods =
                    self.nested(2, |this| this.hardline() + this.declarations(methods, ""));
                self.text("instance ") + head.to_string() + " where" + methods
            }
        }
    }

    fn clause(self, name: &str, clause: &'a Clause) -> Doc<'a> {
        let mut opening = prefix(name).into_owned();
        if let [left, right] = &clause.parameters[..]
            && opening != name
        {
            opening = format!("{} {name} {}", patterns::text(left), patterns::text(right));
        } else {
            for parameter in &clause.parameters {
                opening += " ";
                opening += &patterns::argument(parameter);
            }
        }
        self.comments(&clause.comments) + self.introduce(opening + " =", &clause.body, Height::Tall)
    }

    /// Prints an `opening` such as `f ::`, and a type, which may break after arrows and commas.
    fn typed(self, opening: String, ty: &str) -> Doc<'a> {
        if self.indent + opening.len() + ty.len() < WIDTH {
            return self.text(opening + " " + ty);
        }
        let mut doc = self.text(opening);
        for piece in ty.split_inclusive(['>', ',']).map(str::trim) {
            // A piece that is too long for a line of its own breaks at any space.
            let is_too_long = self.indent + 4 + piece.len() > WIDTH;
            for part in piece.split(|character| is_too_long && character == ' ') {
                doc += self.word(part.to_owned());
            }
        }
        doc
    }

    /// Appends a piece of a declaration after a space, or on a new line if it does not fit.
    pub(super) fn word(self, word: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.filled(self.text(word)).nest(4)
    }

    fn data(self, data: &'a Data) -> Doc<'a> {
        let keyword = match data.keyword {
            DataKeyword::Data => "data",
            DataKeyword::Newtype => "newtype",
        };
        let constructors = match data.constructors[..] {
            [Constructor::Record { .. }] => self.constructors(data, self.text(" ")),
            _ => self.constructors(data, self.line()).group().nest(2),
        };
        self.text(head(keyword, &data.name, &data.parameters)) + constructors
    }

    /// The constructors and then the derived classes, each after a `gap`.
    fn constructors(self, data: &'a Data, gap: Doc<'a>) -> Doc<'a> {
        let mut doc = self.nil();
        for (index, constructor) in data.constructors.iter().enumerate() {
            let sign = if index == 0 { "= " } else { "| " };
            doc += gap.clone() + sign + self.constructor(constructor);
        }
        if !data.deriving.is_empty() {
            doc += gap + format!("deriving ({})", data.deriving.join(", "));
        }
        doc
    }

    fn constructor(self, constructor: &'a Constructor) -> Doc<'a> {
        match constructor {
            Constructor::Plain { name, fields } => {
                let fields = fields.iter().map(|field| self.word(field.as_argument()));
                self.text(name.as_str()) + self.arena.concat(fields)
            }
            Constructor::Record { name, fields } => {
                let fields = self.braces(fields, |this, field| {
                    this.typed(format!("{} ::", field.name), &field.content.to_string())
                });
                self.text(name.as_str()) + fields
            }
        }
    }

    /// The fields of a record. If there are several, each has a line to itself.
    pub(super) fn braces<T>(
        self,
        fields: &'a [T],
        print: impl Fn(Self, &'a T) -> Doc<'a>,
    ) -> Doc<'a> {
        match fields {
            [] => self.nil(),
            [only] => self.text(" {") + self.nested(2, |this| print(this, only)) + "}",
            _ => self.nested(2, |this| {
                let mut doc = this.nil();
                for (index, field) in fields.iter().enumerate() {
                    let sign = if index == 0 { "{ " } else { ", " };
                    doc += this.hardline() + sign + this.nested(2, |this| print(this, field));
                }
                doc + this.hardline() + "}"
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
