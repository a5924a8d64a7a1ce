//! Prints signatures, equations, types and instances.

use super::patterns::is_plain;
use super::types::{self, Place};
use super::{Height, Printer, WIDTH, patterns, prefix};
use crate::haskell::tree::{Clause, Constructor, Data, DataKeyword, Declaration, Name};

impl Printer<'_> {
    /// One to a line, with `separator` between them.
    pub(super) fn declarations(&mut self, declarations: &[Declaration], separator: &str) {
        for (index, declaration) in declarations.iter().enumerate() {
            self.declaration(declaration, separator);
            if index + 1 < declarations.len() {
                if !matches!(declaration, Declaration::Comment(_)) {
                    self.text(separator);
                }
                self.page.new_line();
            }
        }
    }

    fn declaration(&mut self, declaration: &Declaration, separator: &str) {
        match declaration {
            Declaration::Comment(line) => self.comment(line),
            Declaration::Signature { name, scheme } => {
                self.typed(&prefix(name), " ::", &types::scheme(scheme))
            }
            Declaration::Function { name, clauses } => {
                for (index, clause) in clauses.iter().enumerate() {
                    if index > 0 {
                        self.text(separator);
                        self.page.new_line();
                    }
                    self.clause(name, clause);
                }
            }
            Declaration::Binding { pattern, value } => {
                let height = if is_plain(pattern) {
                    Height::Fitted
                } else {
                    Height::Tall
                };
                self.introduce_pattern(pattern, " =", value, height);
            }
            Declaration::Data(data) => self.data(data),
            Declaration::Synonym {
                name,
                parameters,
                ty,
            } => self.typed(
                &head("type", name, parameters),
                " =",
                &types::text(ty, Place::Top),
            ),
            Declaration::PatternSynonym {
                name,
                parameters,
                meaning,
            } => {
                self.text(&head("pattern", name, parameters));
                self.text(" =");
                self.continued(4, |this| {
                    this.filled(|this| {
                        patterns::write(meaning, patterns::Place::Top, &mut this.page.flat)
                    })
                });
            }
            Declaration::Instance { head, methods } => {
                self.text(&format!("instance {} where", types::scheme(head)));
                self.nested(2, |this| {
                    this.page.new_line();
                    this.declarations(methods, "");
                });
            }
        }
    }

    fn clause(&mut self, name: &str, clause: &Clause) {
        self.comments(&clause.comments);
        let left = |out: &mut String| {
            out.push_str(&prefix(name));
            for parameter in &clause.parameters {
                out.push(' ');
                patterns::write(parameter, patterns::Place::Argument, out);
            }
            out.push_str(" =");
        };
        self.introduce(left, &clause.body, Height::Tall);
    }

    /// Some text, ` ::` or ` =`, and then a type, which breaks after arrows and commas.
    fn typed(&mut self, left: &str, sign: &str, ty: &str) {
        self.text(left);
        self.text(sign);
        if self.indent + left.len() + sign.len() + ty.len() < WIDTH {
            self.text(" ");
            self.text(ty);
            return;
        }
        for piece in ty.split_inclusive(['>', ',']).map(str::trim) {
            // What is too long for a line of its own breaks at any space.
            let is_too_long = self.indent + 4 + piece.len() > WIDTH;
            for part in piece.split(|character| is_too_long && character == ' ') {
                self.word(part);
            }
        }
    }

    /// One more word of a declaration, which starts a line if it must.
    pub(super) fn word(&mut self, word: &str) {
        self.continued(4, |this| this.filled(|this| this.text(word)));
    }

    fn data(&mut self, data: &Data) {
        let keyword = match data.keyword {
            DataKeyword::Data => "data",
            DataKeyword::Newtype => "newtype",
        };
        self.text(&head(keyword, &data.name, &data.parameters));
        if matches!(data.constructors[..], [Constructor::Record { .. }]) {
            self.constructors(data, |this| this.text(" "));
        } else {
            self.continued(2, |this| {
                this.group(|this| this.constructors(data, |this| this.page.space()))
            });
        }
    }

    /// The constructors and then the derived classes, each after a `gap`.
    fn constructors(&mut self, data: &Data, gap: fn(&mut Self)) {
        for (index, constructor) in data.constructors.iter().enumerate() {
            gap(self);
            self.text(if index == 0 { "= " } else { "| " });
            self.constructor(constructor);
        }
        if !data.deriving.is_empty() {
            gap(self);
            self.text(&format!("deriving ({})", data.deriving.join(", ")));
        }
    }

    fn constructor(&mut self, constructor: &Constructor) {
        match constructor {
            Constructor::Plain { name, fields } => {
                self.text(name);
                for field in fields {
                    self.word(&types::text(field, Place::Argument));
                }
            }
            Constructor::Record { name, fields } => {
                self.text(name);
                self.braces(fields, |this, field| {
                    this.typed(&field.name, " ::", &types::text(&field.content, Place::Top))
                });
            }
        }
    }

    /// The fields of a record. If there are several, each has a line to itself.
    pub(super) fn braces<T>(&mut self, fields: &[T], print: impl Fn(&mut Self, &T)) {
        match fields {
            [] => {}
            [only] => {
                self.text(" {");
                self.nested(2, |this| print(this, only));
                self.text("}");
            }
            _ => self.nested(2, |this| {
                for (index, field) in fields.iter().enumerate() {
                    this.page.new_line();
                    this.text(if index == 0 { "{ " } else { ", " });
                    this.nested(2, |this| print(this, field));
                }
                this.page.new_line();
                this.text("}");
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
