//! Prints the forms that chain to the right: binds, `let` and `if`. A chain is printed by a loop,
//! one step to a line and all at one indentation.

use pretty::DocAllocator;

use super::pretty::{Doc, LEFT_OF_BIND, OPEN, Printer};
use super::types::{Place, TypeWriter};
use crate::core::Head;
use crate::dialect::Named;
use crate::monadic::{BindingKind, GroupId, Tag, Term, TermId, VariableId};
use crate::simplify::Notation;

/// From this indentation on, blocks have braces, because layout needs room that is running out.
const BRACES_FROM: usize = 48;

impl<'a> Printer<'a> {
    /// A term with nothing after it.
    pub fn body(&mut self, id: TermId, is_tall: bool) -> Doc<'a> {
        match self.target.get(id) {
            Term::Bind { .. } | Term::Let { .. } | Term::LetRec { .. } => self.chain(id, is_tall),
            Term::If { .. } => self.conditional(id, is_tall),
            _ => self.term(id, OPEN),
        }
    }

    pub fn is_do_block(&self, mut id: TermId) -> bool {
        if self.notation == Notation::Bind {
            return false;
        }
        while let Term::Let { body, .. } | Term::LetRec { body, .. } = self.target.get(id) {
            id = body;
        }
        matches!(self.target.get(id), Term::Bind { .. })
    }

    pub fn chain(&mut self, id: TermId, is_tall: bool) -> Doc<'a> {
        if !self.is_do_block(id) {
            let (steps, last) = self.steps(id, is_tall);
            return steps.append(self.last_step(last, is_tall));
        }
        let has_braces = self.has_braces();
        let statements = self.nested(2, |this| {
            let (statements, last) = this.statements(id, has_braces);
            statements.append(this.last_step(last, true))
        });
        self.text(if has_braces { "do {" } else { "do" }).append(statements).append(if has_braces {
            " }"
        } else {
            ""
        })
    }

    fn has_braces(&self) -> bool {
        self.indent >= BRACES_FROM
    }

    /// A loop over Prelude's bind of lists grows with each round, so a built program avoids it.
    fn has_own_bind(&self) -> bool {
        self.is_strict && self.checked.dialect.is(Named::List)
    }

    fn bind_operator(&self) -> &'static str {
        if self.has_own_bind() { " >>-" } else { " >>=" }
    }

    fn last_step(&mut self, id: TermId, is_tall: bool) -> Doc<'a> {
        let Term::Bind { first, next } = self.target.get(id) else { return self.body(id, is_tall) };
        let first = self.term(first, LEFT_OF_BIND);
        first
            .append(self.bind_operator())
            .append(self.nested(2, |this| this.arena.line().append(this.term(next, OPEN)).group()))
    }

    /// The steps of a chain in bind notation, each with its line break, and the term that ends it.
    fn steps(&mut self, mut id: TermId, is_tall: bool) -> (Doc<'a>, TermId) {
        let arena = self.arena;
        let mut doc = arena.nil();
        loop {
            let gap = if is_tall { arena.hardline() } else { arena.line() };
            let (step, rest) = match self.target.get(id) {
                Term::Bind { first, next }
                    if let Term::Lambda { parameter: variable, body: rest, .. } = self.target.get(next) =>
                {
                    let mut arrow = String::from(" >>");
                    if !self.is_simplified || !self.is_dropped(variable) || self.has_own_bind() {
                        arrow = format!("{} ", self.bind_operator());
                        self.write_lambda(variable, &mut arrow);
                    }
                    (self.term(first, LEFT_OF_BIND).append(arrow).append(gap), rest)
                }
                Term::Let { variable, value, body: rest } => {
                    (self.let_value(variable, value).append(" in").append(gap), rest)
                }
                Term::LetRec { bindings, body: rest } if self.is_chain(rest) => {
                    (self.let_bindings(bindings).append(gap.clone()).append("in").append(gap), rest)
                }
                Term::LetRec { bindings, body: rest } => {
                    (self.let_bindings(bindings).append(gap).append("in "), rest)
                }
                _ => return (doc, id),
            };
            (doc, id) = (doc.append(step), rest);
        }
    }

    /// The same in `do` notation, where each statement has a line break before it.
    fn statements(&mut self, mut id: TermId, has_braces: bool) -> (Doc<'a>, TermId) {
        let mut doc = self.arena.hardline();
        loop {
            let (statement, rest) = match self.target.get(id) {
                Term::Bind { first, next }
                    if let Term::Lambda { parameter: variable, body: rest, .. } = self.target.get(next) =>
                {
                    (self.statement(variable, first), rest)
                }
                Term::Let { variable, value, body: rest } => (self.let_value(variable, value), rest),
                Term::LetRec { bindings, body: rest } => (self.let_bindings(bindings), rest),
                _ => return (doc, id),
            };
            (doc, id) = (
                doc.append(statement).append(if has_braces { ";" } else { "" }).append(self.arena.hardline()),
                rest,
            );
        }
    }

    fn statement(&mut self, variable: VariableId, id: TermId) -> Doc<'a> {
        if !self.is_dropped(variable) {
            return self.introduce(format!("{} <-", self.name(variable)), id, true);
        }
        // In the list monad, GHC takes a list that is dropped for a computation that was never run.
        let is_list = matches!(self.checked.typing.types.head(self.target[variable].ty), Head::List)
            || matches!(self.target.get(id), Term::Unwrap { tag: Tag::List | Tag::String, .. });
        if is_list && self.checked.dialect.is(Named::List) {
            return self.introduce("_ <-".to_owned(), id, true);
        }
        match self.target.get(id) {
            Term::If { no, .. } if !self.has_flat_else(no) => self.conditional(id, true),
            _ if self.is_do_block(id) => self.chain(id, true),
            // Later lines of these would otherwise be read as statements of the block around them.
            Term::If { .. } | Term::Let { .. } | Term::LetRec { .. } | Term::Bind { .. } => {
                self.term(id, LEFT_OF_BIND)
            }
            _ => self.term(id, OPEN),
        }
    }

    fn is_dropped(&self, variable: VariableId) -> bool {
        let variable = &self.target[variable];
        variable.uses == 0 && (variable.is_generated || matches!(variable.name, "_" | "()"))
    }

    fn is_chain(&self, id: TermId) -> bool {
        matches!(
            self.target.get(id),
            Term::Bind { .. } | Term::Let { .. } | Term::LetRec { .. } | Term::If { .. }
        )
    }

    fn let_value(&mut self, variable: VariableId, value: TermId) -> Doc<'a> {
        let (bound, name) = (self.target[variable], self.name(variable));
        let has_signature = bound.needs_signature;
        self.let_block(|this| {
            let signature = has_signature.then(|| {
                let write = if bound.is_computation { TypeWriter::computation } else { TypeWriter::value };
                let ty = write(&mut this.types, bound.ty, Place::Top);
                this.signature(&name, &ty)
            });
            let left = format!("{}{name}", this.bang(variable));
            signature.into_iter().chain([this.equation(left, value, 0, false)]).collect()
        })
    }

    fn let_bindings(&mut self, bindings: GroupId) -> Doc<'a> {
        self.let_block(|this| {
            let mut declarations = Vec::new();
            for binding in this.target.bindings(bindings) {
                let name = this.name(binding.name);
                match binding.kind {
                    BindingKind::Function { binder, written: parameters } => {
                        declarations.extend(this.function(&name, binder, binding.value, parameters as usize));
                    }
                    BindingKind::Plain => declarations.push(this.equation(name, binding.value, 0, true)),
                    BindingKind::InsideKst => {
                        declarations.push(this.equation(format!("KST {name}"), binding.value, 0, true))
                    }
                }
            }
            declarations
        })
    }

    /// A `let` that takes more than a line always has only ASCII before it, so GHC, which counts
    /// characters, sees the same alignment as the printer, which counts their widths.
    fn let_block(&mut self, declarations: impl FnOnce(&mut Self) -> Vec<Doc<'a>>) -> Doc<'a> {
        let arena = self.arena;
        // Inside a block with braces, this one needs them too: no indentation would end it.
        if self.has_braces() {
            let inside = self.nested(2, |this| {
                arena.intersperse(declarations(this), arena.text(";").append(arena.hardline()))
            });
            return self.text("let { ").append(inside).append(" }");
        }
        self.indent += 4;
        let inside = arena.intersperse(crate::limits::deeper(|| declarations(self)), arena.hardline());
        self.indent -= 4;
        self.text("let ").append(inside.align())
    }

    /// Whether an `else` only works out a condition and then tests it, as `else if get xP ...` does.
    fn leads_to_test(&self, mut id: TermId) -> bool {
        loop {
            id = match self.target.get(id) {
                Term::Bind { next, .. }
                    if let Term::Lambda { parameter: variable, body: rest, .. } = self.target.get(next)
                        && self.target[variable].is_generated
                        && !self.is_dropped(variable) =>
                {
                    rest
                }
                Term::Let { variable, body: rest, .. } if self.target[variable].is_generated => rest,
                term => return matches!(term, Term::If { .. }),
            };
        }
    }

    fn has_flat_else(&self, mut alternative: TermId) -> bool {
        while let Term::If { no: next, .. } = self.target.get(alternative) {
            alternative = next;
        }
        self.leads_to_test(alternative)
    }

    fn conditional(&mut self, mut id: TermId, is_tall: bool) -> Doc<'a> {
        let arena = self.arena;
        let (mut doc, mut braces) = (arena.nil(), 0);
        while let Term::If { condition, yes, no } = self.target.get(id) {
            let condition = self.nested(3, |this| this.term(condition, u8::from(this.is_chain(condition))));
            let yes = self.introduce(" then".to_owned(), yes, is_tall);
            doc = doc.append("if ").append(condition).append(yes).append(arena.line());
            id = no;
            if matches!(self.target.get(no), Term::If { .. }) {
                doc = doc.append("else ");
            } else if !self.leads_to_test(no) {
                doc = doc.append(self.introduce("else".to_owned(), no, is_tall));
                break;
            } else if self.is_do_block(no) || (is_tall && self.notation == Notation::Do) {
                // After `let ... in`, a test at the left of a block would start a new statement.
                let has_braces = self.has_braces();
                let (statements, test) = self.statements(no, has_braces);
                (doc, id) =
                    (doc.append(if has_braces { "else do {" } else { "else do" }).append(statements), test);
                (braces, self.needs_flat_do) = (braces + usize::from(has_braces), true);
            } else {
                let (steps, test) = self.steps(no, is_tall);
                (doc, id) = (doc.append("else ").append(steps), test);
            }
        }
        doc.append(arena.concat((0..braces).map(|_| arena.softline().append("}")))).group()
    }
}
