//! Builds nodes for the grammar's actions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{Binder, BinderId, BinderKind, Expr, ExprId, Function, Program, Segment};
use super::errors;
use super::literal::{Literal, unescape};
use crate::diagnostic::Diagnostic;
use crate::source::{Sources, Span};

/// One top-level item, as parsed.
pub enum Item {
    Definition(Function),
    Reference(Function),
    Main(ExprId),
}

pub struct Builder<'s> {
    pub program: Program<'s>,
    pub diagnostics: Vec<Diagnostic>,
    sources: &'s Sources,
    /// The `val`s and `let`s that stand in parentheses, and so do not run on past a `;`.
    closed: FxHashSet<ExprId>,
    dynamics: FxHashMap<&'s str, u32>,
}

impl<'s> Builder<'s> {
    pub fn new(sources: &'s Sources) -> Self {
        let (diagnostics, closed, dynamics) = Default::default();
        // Growing a large vector copies it, which takes a good part of the time that parsing does.
        let guess = sources.parts().last().map_or(0, |part| part.span.end as usize / 3).min(1 << 22);
        let program = Program {
            expressions: Vec::with_capacity(guess),
            spans: Vec::with_capacity(guess),
            ..Program::default()
        };
        Self { program, diagnostics, sources, closed, dynamics }
    }

    pub fn text(&self, start: u32, end: u32) -> &'s str {
        self.sources.text(Span::new(start, end))
    }

    pub fn node(&mut self, start: u32, expr: Expr<'s>, end: u32) -> ExprId {
        self.program.expressions.push(expr);
        self.program.spans.push(Span::new(start, end));
        ExprId(self.program.spans.len() as u32 - 1)
    }

    /// A new binder. It is a parameter until the form around it says otherwise.
    pub fn binder(&mut self, name: &'s str, start: u32, end: u32) -> BinderId {
        self.program.binders.push(Binder { name, span: Span::new(start, end), kind: BinderKind::Parameter });
        BinderId(self.program.binders.len() as u32 - 1)
    }

    pub fn classify(&mut self, binder: BinderId, kind: BinderKind) {
        self.program.binders[binder.0 as usize].kind = kind;
    }

    pub fn dynamic(&mut self, name: &'s str) -> u32 {
        *self.dynamics.entry(name).or_insert_with(|| {
            self.program.dynamics.push(name);
            self.program.dynamics.len() as u32 - 1
        })
    }

    pub fn float(&self, text: &str) -> Expr<'s> {
        text.parse().map_or(Expr::Error, |value| Expr::Literal(Literal::Double(value)))
    }

    pub fn string(&mut self, span: Span) -> Expr<'s> {
        self.unquote(span).map_or(Expr::Error, |characters| Expr::Literal(Literal::String(characters.into())))
    }

    pub fn character(&mut self, span: Span) -> Expr<'s> {
        match self.unquote(span).as_deref() {
            Some(&[character]) => return Expr::Literal(Literal::Char(character)),
            Some(_) => self.diagnostics.push(errors::not_one_character(span)),
            None => {}
        }
        Expr::Error
    }

    pub fn parenthesise(&mut self, inner: ExprId) -> ExprId {
        if matches!(self.program[inner], Expr::Val(..) | Expr::Functions(..)) {
            self.closed.insert(inner);
        }
        inner
    }

    pub fn function(&mut self, name: BinderId, parameters: Vec<BinderId>, body: ExprId) -> Function {
        self.check_distinct(&parameters);
        Function { name, parameters: parameters.into(), body }
    }

    pub fn lambda(&mut self, parameters: Vec<BinderId>, body: ExprId) -> Expr<'s> {
        self.check_distinct(&parameters);
        Expr::Lambda(parameters[0], self.curry(&parameters[1..], body))
    }

    pub fn val(&mut self, declaration: Function, body: ExprId) -> Expr<'s> {
        self.classify(declaration.name, BinderKind::Val);
        Expr::Val(declaration.name, self.curry(&declaration.parameters, declaration.body), body)
    }

    /// Nests the declarations of a `let`: adjacent functions together, any other on its own.
    pub fn let_in(&mut self, mut declarations: Vec<Function>, mut body: ExprId) -> Expr<'s> {
        loop {
            let is_function = |declaration: &&Function| !self.program.open(declaration).0.is_empty();
            let functions = declarations.iter().rev().take_while(is_function).count();
            let group = declarations.split_off(declarations.len() - functions.max(1));
            let first = group[0].name;
            let expr = if functions == 0 {
                self.classify(first, BinderKind::Let);
                Expr::Val(first, group[0].body, body)
            } else {
                for function in &group {
                    self.classify(
                        function.name,
                        BinderKind::Function(self.program.open(function).0.len() as u32),
                    );
                }
                Expr::Functions(group.into(), body)
            };
            if declarations.is_empty() {
                return expr;
            }
            body = self.node(self.program[first].span.start, expr, self.program.span(body).end);
        }
    }

    pub fn block(&mut self, statements: Vec<(Option<BinderId>, ExprId)>) -> Expr<'s> {
        if statements.iter().all(|(label, _)| label.is_none()) {
            return Expr::Block(self.extend_scopes(&statements).into());
        }
        let segments = statements.chunk_by(|_, (label, _)| label.is_none()).map(|run| {
            let label = run[0].0.inspect(|&label| self.classify(label, BinderKind::Label));
            let statements = self.extend_scopes(run);
            Segment { label, body: self.sequence(statements) }
        });
        Expr::Labelled(segments.collect())
    }

    /// Moves what follows a `val` or `let` statement into its body.
    fn extend_scopes(&mut self, statements: &[(Option<BinderId>, ExprId)]) -> Vec<ExprId> {
        let mut reversed = Vec::with_capacity(statements.len());
        for &(_, statement) in statements.iter().rev() {
            let mut innermost = None;
            let mut body = statement;
            while let Expr::Val(_, _, next) | Expr::Functions(_, next) = self.program[body]
                && !self.closed.contains(&body)
            {
                (innermost, body) = (Some(body), next);
            }
            if let Some(innermost) = innermost
                && !reversed.is_empty()
            {
                let extended = self.sequence([body].into_iter().chain(reversed.drain(..).rev()).collect());
                if let Expr::Val(_, _, body) | Expr::Functions(_, body) =
                    &mut self.program.expressions[innermost.0 as usize]
                {
                    *body = extended;
                }
            }
            reversed.push(statement);
        }
        reversed.reverse();
        reversed
    }

    fn sequence(&mut self, statements: Vec<ExprId>) -> ExprId {
        let span = self.program.span(statements[0]).to(self.program.span(statements[statements.len() - 1]));
        self.node(span.start, Expr::Block(statements.into()), span.end)
    }

    fn curry(&mut self, parameters: &[BinderId], body: ExprId) -> ExprId {
        let end = self.program.span(body).end;
        parameters.iter().rfold(body, |body, &parameter| {
            self.node(self.program[parameter].span.start, Expr::Lambda(parameter, body), end)
        })
    }

    fn unquote(&mut self, span: Span) -> Option<Vec<u32>> {
        let start = span.start + 1;
        let result = unescape(self.text(start, span.end - 1));
        let locate = |at: std::ops::Range<usize>| Span::new(start + at.start as u32, start + at.end as u32);
        result.map_err(|at| self.diagnostics.push(errors::bad_escape(self.sources, locate(at)))).ok()
    }

    fn check_distinct(&mut self, parameters: &[BinderId]) {
        if parameters.len() < 2 {
            return;
        }
        let mut seen = FxHashMap::default();
        let named = parameters.iter().map(|&id| &self.program[id]).filter(|p| !matches!(p.name, "_" | "()"));
        let repeated = named.into_iter().find_map(|p| Some((p, seen.insert(p.name, p.span)?)));
        self.diagnostics.extend(repeated.map(|(again, first)| errors::repeated_parameter(again, first)));
    }
}
