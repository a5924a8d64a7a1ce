//! Helpers for the grammar's actions. They add nodes to the tree and find the values of literals.

use super::ast::{Expr, ExprId, Operator, Pattern, Tree, TypeId};
use super::errors::{Kind, SyntaxError};
use super::literal::{Literal, unescape};
use super::token::Associativity;
use crate::support::limits;
use crate::syntax::source::{Sources, Span};

pub struct Builder<'s> {
    pub sources: &'s Sources,
    pub tree: Tree,
    pub errors: Vec<SyntaxError>,
}

impl Builder<'_> {
    pub fn node(&mut self, start: u32, expr: Expr, end: u32) -> ExprId {
        self.tree.add(expr, Span::new(start, end))
    }

    pub fn integer(&self, span: Span) -> Expr {
        Expr::Literal(Literal::Integer(self.sources.text(span).into()))
    }

    pub fn float(&self, span: Span) -> Expr {
        match self.sources.text(span).parse() {
            Ok(value) => Expr::Literal(Literal::Double(value)),
            Err(_) => Expr::BadLiteral,
        }
    }

    pub fn string(&mut self, span: Span) -> Expr {
        match self.unquote(span) {
            Some(characters) => Expr::Literal(Literal::String(characters.into())),
            None => Expr::BadLiteral,
        }
    }

    pub fn character(&mut self, span: Span) -> Expr {
        match self.unquote(span).as_deref() {
            Some(&[character]) => return Expr::Literal(Literal::Char(character)),
            Some(_) => self.errors.push(Kind::NotOneCharacter.at(span)),
            None => {}
        }
        Expr::BadLiteral
    }

    /// The pattern for a literal at `span`.
    pub fn literal_pattern(&mut self, literal: Expr, span: Span) -> Pattern {
        match literal {
            Expr::Literal(Literal::Double(_)) => self.errors.push(Kind::FloatPattern.at(span)),
            Expr::Literal(literal) => return Pattern::Literal(literal),
            _ => {}
        }
        Pattern::Wildcard
    }

    pub fn negative_pattern(&self, digits: Span) -> Pattern {
        Pattern::Literal(Literal::Integer(
            format!("-{}", self.sources.text(digits)).into(),
        ))
    }

    /// `(operator right)`. As in Haskell, `x operator right` must keep `right` whole, so that
    /// `(* 2 + 1)` is an error.
    pub fn right_section(&mut self, operator: Operator, right: ExprId) -> Expr {
        if let Expr::Binary {
            operator: inner, ..
        } = self.tree[right]
            && let Some((outer, associativity)) = operator.token.fixity()
            && let Some((inner, _)) = inner.token.fixity()
            && (inner < outer || (inner == outer && associativity != Associativity::Right))
        {
            self.errors
                .push(Kind::LooseSection.at(self.tree.span(right)));
            return Expr::BadLiteral;
        }
        Expr::Section {
            left: None,
            operator,
            right: Some(right),
        }
    }

    /// Returns `parts`, and reports an error if the tuple from `start` to `end` is too long.
    pub fn tuple<T>(&mut self, start: u32, parts: Vec<T>, end: u32) -> Vec<T> {
        if parts.len() > limits::TUPLE_SIZE {
            self.errors.push(Kind::LongTuple.at(Span::new(start, end)));
        }
        parts
    }

    /// The constraints of a signature. They look like a tuple, but there may be any number of them.
    pub fn context(&mut self, start: u32, constraints: TypeId, end: u32) -> TypeId {
        self.errors
            .pop_if(|error| error.span == Span::new(start, end));
        constraints
    }

    fn unquote(&mut self, span: Span) -> Option<Vec<u32>> {
        let start = span.start + 1;
        match unescape(self.sources.text(Span::new(start, span.end - 1))) {
            Ok(characters) => Some(characters),
            Err(at) => {
                let escape = Span::new(start + at.start as u32, start + at.end as u32);
                self.errors.push(
                    Kind::BadEscape {
                        escape: self.sources.text(escape).to_owned(),
                    }
                    .at(escape),
                );
                None
            }
        }
    }
}
