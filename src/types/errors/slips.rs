//! Recognises the usual slips behind a type error, and says how to mend them.

use super::{Explainer, Reason};
use crate::builtin::{Builtin, Classes};
use crate::diagnostic::{Diagnostic, quote};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprId};
use crate::types::table::Conflict;
use crate::types::{Type, TypeId};

impl Explainer<'_, '_> {
    /// A statement that runs on into the next line, which is then read as its argument.
    pub(super) fn missing_semicolon(&self, call: ExprId, index: usize) -> Option<Diagnostic> {
        let (function, arguments) = self.call(call);
        let indentation = |span: Span| {
            let line = self.sources.text(self.sources.line_at(span.start));
            line.len() - line.trim_start().len()
        };
        let spans = || [&function].into_iter().chain(&arguments[..=index]).map(|&id| self.program.span(id));
        let (before, after) = spans().zip(spans().skip(1)).find(|&(before, after)| {
            self.sources.text(Span::new(before.end, after.start)).contains('\n')
                && indentation(after) <= self.sources.locate(self.program.span(call).start).column
        })?;
        let rest = self.sources.text(Span::new(before.end, after.start));
        let end = before.end + (rest.len() - rest.trim_start_matches(')').len()) as u32;
        let diagnostic = Diagnostic::error("a `;` seems to be missing between two statements")
            .at(after, format!("this is read as an argument of {}", self.text(function)))
            .at(Span::new(end, end), "add `;` here")
            .help("statements are separated by `;`, inside `begin ... end`")
            .maybe_help(
                self.ends_library(call)
                    .then_some("if this is the main expression, start it at the left edge"),
            );
        Some(diagnostic)
    }

    /// Whether `call` is the end of the last definition, in a file that has no main expression.
    fn ends_library(&self, call: ExprId) -> bool {
        let last = self.program.definitions.last().filter(|_| self.program.main.is_none());
        last.is_some_and(|definition| definition.span.end == self.program.span(call).end)
    }

    pub(super) fn missing_argument(&self, at: ExprId, function: TypeId) -> String {
        let (parameter, result) = self.typing.split(function);
        match (self.ty(parameter), self.ty(result)) {
            (_, Type::Function(..)) => format!("{} is missing some arguments", self.text(at)),
            (Type::Unit, _) => format!("{} is missing its argument, `()`", self.text(at)),
            _ => format!("{} is missing an argument", self.text(at)),
        }
    }

    /// The remedy, when the conflict is that of a common mistake.
    pub(super) fn slip(
        &self,
        at: ExprId,
        found: TypeId,
        expected: TypeId,
        conflict: Conflict,
        reason: Reason,
    ) -> Option<String> {
        let source = self.sources.text(self.program.span(at));
        let callee = match reason {
            Reason::Operand(operator, _) => Some(operator),
            Reason::Argument(call, _) => match self.program[self.call(call).0] {
                Expr::Builtin(builtin) => Some(builtin),
                _ => None,
            },
            _ => None,
        };
        let is_followed =
            matches!(reason, Reason::Argument(call, index) if index + 1 < self.call(call).1.len());
        let is_lambda = matches!(self.program[at], Expr::Lambda(..));
        let is_unstorable = matches!(conflict, Conflict::Class { class: Classes::STORABLE, .. });
        let advice = match (self.ty(found), self.ty(expected)) {
            _ if matches!(conflict, Conflict::Infinite) => return None,
            _ if self.is_called_with_pair(at, reason) => "arguments go side by side, with no comma: `f a b`",
            _ if matches!(self.program[at], Expr::Try(_, handler) if matches!(self.program[handler], Expr::Lambda(..))) => {
                "a handler is an expression, and does not receive the error"
            }
            (Type::Function(..), Type::Function(..)) if is_unstorable => DECLARE,
            _ if matches!(reason, Reason::State(_)) => {
                "a definition shares `xP` and `yP` with what it calls; `ref name = ...` declares another reference"
            }
            _ if matches!(reason, Reason::Delimited(_) | Reason::Main)
                && matches!(conflict, Conflict::Mismatch { .. }) =>
            {
                DELIMITED
            }
            (Type::Reference(_), Type::Reference(_)) | (Type::Function(..), Type::Function(..)) => {
                return None;
            }
            (Type::Reference(_), _) => {
                return Some(format!(
                    "{} is the reference itself; read its value with {}",
                    quote(source),
                    quote(&format!("get {source}"))
                ));
            }
            (Type::Function(..), _) if is_followed && !is_lambda => {
                return Some(format!(
                    "a call that is an argument needs parentheses: {}",
                    quote(&format!("({source} ...)"))
                ));
            }
            _ if is_unstorable => DECLARE,
            (Type::Function(..), _)
                if callee == Some(Builtin::Subtract) && self.is_left_operand(at, reason) =>
            {
                "a negative argument needs parentheses, as in `f (-1)`"
            }
            (Type::Function(..), _) if !is_lambda || matches!(reason, Reason::Main) => {
                return Some(self.missing_argument(at, found));
            }
            (_, Type::Reference(_)) => "only `xP`, `yP` and names declared with `ref` are references",
            (Type::Term, _) if matches!(conflict, Conflict::Class { .. }) => {
                "a term is compared with `===`, and shown only as part of the answer"
            }
            (_, Type::Term) => "make a term of it with `term`",
            (Type::Unit, _)
                if matches!(reason, Reason::Operand(..)) && matches!(self.program[at], Expr::Apply(..)) =>
            {
                "a call binds tighter than an operator, so its argument may need parentheses, as in `write (a + b)`"
            }
            (Type::Unit, _) | (_, Type::Unit) if matches!(reason, Reason::Branch(..)) => {
                "to drop the value of a branch, write it as `begin ...; () end`"
            }
            (_, Type::Bool) if self.is_number(found) => {
                "a number is not a truth value; compare it, as in `n /= 0`"
            }
            (Type::List(_), _) if callee == Some(Builtin::Add) => "strings and lists are joined with `++`",
            (Type::Char, Type::List(_)) => {
                "a string goes in double quotes; `[c]` is the string of one character"
            }
            (Type::List(_), Type::Char) => "a character goes in single quotes",
            _ if callee == Some(Builtin::WriteStr) => {
                "`write` writes any value, and `show` makes a string of it"
            }
            _ if self.typing.is_string(expected) && !matches!(self.ty(found), Type::List(_)) => {
                "`show` makes a string of any value"
            }
            _ => match conflict {
                Conflict::Mismatch { found, expected }
                    if self.is_number(found) && self.is_number(expected) =>
                {
                    "`/` divides Doubles and `//` divides Integers; `fromIntegral` and `floor` convert between them"
                }
                _ if matches!(reason, Reason::Delimited(_)) => DELIMITED,
                _ => return None,
            },
        };
        Some(advice.to_owned())
    }

    /// Whether a function of several parameters is called as in `f(a, b)`, at or around `at`.
    fn is_called_with_pair(&self, at: ExprId, reason: Reason) -> bool {
        let is_such = |call: ExprId| match self.call(call) {
            (function, &[only]) if matches!(self.program[only], Expr::Pair(..)) => {
                let is_tight = self.program.span(function).end == self.program.span(only).start;
                is_tight
                    && matches!(
                        self.ty(self.typing.split(self.typing.of_expr(function)).1),
                        Type::Function(..)
                    )
            }
            _ => false,
        };
        is_such(at) || matches!(reason, Reason::Argument(call, _) if is_such(call))
    }

    fn is_left_operand(&self, at: ExprId, reason: Reason) -> bool {
        matches!(reason, Reason::Operand(_, whole) if matches!(self.program[whole], Expr::Binary(_, left, _) if left == at))
    }
}

const DECLARE: &str =
    "a declared reference can: put `ref name = \\x -> x` at the top level, and `set name ...`";

const DELIMITED: &str = "under `continuations`, an inner `amb` or `try` has the type of the answer; `continuations2` has no such rule";
