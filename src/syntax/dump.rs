//! Prints the tokens and the tree, for `--emit tokens` and `--emit ast`.

use std::fmt::Write;

use pretty::{Arena, DocAllocator};

use super::ast::{BinderId, Expr, ExprId, Function, JumpKind, Program};
use super::errors;
use super::scan::Scanner;
use super::token::Token;
use crate::diagnostic::Diagnostic;
use crate::limits::deeper;
use crate::outline::{self, Outline};
use crate::source::{Sources, Span};

/// One line for each token: its place, kind and text.
pub fn tokens(sources: &Sources) -> Result<String, Diagnostic> {
    let mut out = String::new();
    for part in sources.parts() {
        let (mut line, mut column, mut offset) = (1, 1, part.span.start);
        for word in Scanner::new(sources, part.span) {
            if matches!(word.token, Token::Invalid | Token::Reserved | Token::Capitalised) {
                return Err(errors::bad_word(sources, word));
            }
            for character in sources.text(Span::new(offset, word.span.start)).chars() {
                (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            offset = word.span.start;
            let (place, kind) = (format!("{line}:{column}"), format!("{:?}", word.token));
            _ = writeln!(out, "{place:<8}{kind:<14}{}", sources.text(word.span));
        }
    }
    Ok(out)
}

/// One S-expression for each definition of a program whose names are not yet resolved.
pub fn ast(sources: &Sources, program: &Program) -> String {
    let outlines = program.definitions.iter().map(|definition| {
        let arena = Arena::new();
        let dump = Dump { arena: &arena, sources, program };
        let kind = format!("{:?}", definition.kind);
        outline::render(dump.function(kind.split('(').next().unwrap_or(""), &definition.function, 0))
    });
    outlines.collect()
}

struct Dump<'a, 's> {
    arena: &'a Arena<'a>,
    sources: &'s Sources,
    program: &'s Program<'s>,
}

impl<'a> Dump<'a, '_> {
    fn name(&self, binder: BinderId) -> &str {
        Some(self.program[binder].name).filter(|name| !name.is_empty()).unwrap_or("main")
    }

    fn function(&self, kind: &str, function: &Function, depth: usize) -> Outline<'a> {
        let names: Vec<&str> =
            [&function.name].into_iter().chain(&function.parameters).map(|&b| self.name(b)).collect();
        let body = self.expr(function.body, depth + 1);
        outline::node(self.arena, depth, format!("{kind} {}", names.join(" ")), vec![body])
    }

    fn expr(&self, id: ExprId, depth: usize) -> Outline<'a> {
        let expr = &self.program[id];
        let mut children = Vec::new();
        let head = match expr {
            Expr::Literal(_) | Expr::Name(_) | Expr::Variable(_) | Expr::Builtin(_) | Expr::Error => {
                let words: Vec<&str> = self.sources.text(self.program.span(id)).lines().collect();
                return self.arena.text(words.join(" "));
            }
            Expr::Labelled(segments) => {
                children.extend(segments.iter().map(|segment| match segment.label {
                    Some(name) => {
                        let label = Function { name, parameters: Box::default(), body: segment.body };
                        deeper(|| self.function("Label", &label, depth + 1))
                    }
                    None => deeper(|| self.expr(segment.body, depth + 1)),
                }));
                "Labelled".to_owned()
            }
            Expr::Functions(functions, body) => {
                children.extend(functions.iter().map(|f| deeper(|| self.function("Function", f, depth + 1))));
                children.push(deeper(|| self.expr(*body, depth + 1)));
                "Let".to_owned()
            }
            _ => {
                expr.for_each_child(|child| children.push(deeper(|| self.expr(child, depth + 1))));
                self.head(expr)
            }
        };
        outline::node(self.arena, depth, head, children)
    }

    fn head(&self, expr: &Expr) -> String {
        match *expr {
            Expr::Binary(operator, ..) => operator.row().names[0].to_owned(),
            Expr::Lambda(parameter, _) => format!("Lambda {}", self.name(parameter)),
            Expr::Val(name, ..) => format!("Val {}", self.name(name)),
            Expr::Unresolved(JumpKind::Goto(_), label) => format!("Goto {}", label.unwrap_or("")),
            Expr::Unresolved(kind, _) => format!("{kind:?}"),
            Expr::Elet(name, ..) => format!("Elet {}", self.program.dynamics[name as usize]),
            Expr::Evar(name) => format!("Evar {}", self.program.dynamics[name as usize]),
            _ => format!("{expr:?}").chars().take_while(|c| c.is_alphabetic()).collect(),
        }
    }
}
