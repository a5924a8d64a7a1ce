//! Recognises the usual slips behind a type error, and says how to mend them.

use super::Explainer;
use crate::builtin::{Builtin, Classes};
use crate::check::types::fault::{Clash, Reason};
use crate::check::types::spine::{Callee, Spine, bare_builtin};
use crate::check::types::unify::Conflict;
use crate::core::{BranchKind, Head, Node, NodeId, Position, TypeId};
use crate::diagnostic::{Diagnostic, quote};
use crate::source::Span;

impl Explainer<'_> {
    /// A statement that runs on into the next line, which is then read as its argument.
    pub(super) fn missing_semicolon(&self, call: NodeId, index: usize) -> Option<Diagnostic> {
        let spine = Spine::of(self.program, call);
        let indentation = |span: Span| {
            let line = self.sources.text(self.sources.line_at(span.start));
            line.len() - line.trim_start().len()
        };
        let spans = || {
            [spine.span].into_iter().chain(spine.arguments[..=index].iter().map(|&id| self.program.span(id)))
        };
        let (before, after) = spans().zip(spans().skip(1)).find(|&(before, after)| {
            self.sources.text(Span::new(before.end, after.start)).contains('\n')
                && indentation(after) <= self.sources.locate(self.program.span(call).start).column
        })?;
        let rest = self.sources.text(Span::new(before.end, after.start));
        let end = before.end + (rest.len() - rest.trim_start_matches(')').len()) as u32;
        let diagnostic = Diagnostic::error("a `;` seems to be missing between two statements")
            .at(after, format!("this is read as an argument of {}", self.callee(&spine)))
            .at(Span::new(end, end), "add `;` here")
            .help("statements are separated by `;`, inside `begin ... end`")
            .maybe_help(
                self.ends_library(call)
                    .then_some("if this is the main expression, start it at the left edge"),
            );
        Some(diagnostic)
    }

    /// Whether `call` is the end of the last definition, in a file that has no main expression.
    fn ends_library(&self, call: NodeId) -> bool {
        let last = self.program.definitions.values().last().filter(|_| self.program.main.is_none());
        last.is_some_and(|definition| definition.span.end == self.program.span(call).end)
    }

    pub(super) fn missing_argument(&self, at: NodeId, function: TypeId) -> String {
        let (parameter, result) = self.typing.types.split(function);
        match (self.ty(parameter), self.ty(result)) {
            (_, Head::Function) => format!("{} is missing some arguments", self.text(at)),
            (Head::Unit, _) => format!("{} is missing its argument, `()`", self.text(at)),
            _ => format!("{} is missing an argument", self.text(at)),
        }
    }

    /// The remedy, when the conflict is that of a common mistake.
    pub(super) fn slip(&self, Clash { at, found, expected, conflict, reason }: Clash) -> Option<String> {
        let source = self.sources.text(self.program.span(at));
        let (callee, is_followed) = match reason {
            Reason::Operand { operator, .. } => (Some(operator), false),
            Reason::Argument { call, index } => {
                let spine = Spine::of(self.program, call);
                let builtin = match spine.callee {
                    Callee::Builtin(builtin) => Some(builtin),
                    Callee::Node(function) => bare_builtin(self.program, function),
                };
                (builtin, index + 1 < spine.arguments.len())
            }
            _ => (None, false),
        };
        let is_lambda = self.is_lambda(at);
        let is_unstorable = matches!(conflict, Conflict::Class { class: Classes::STORABLE, .. });
        let advice = match (self.ty(found), self.ty(expected)) {
            _ if matches!(conflict, Conflict::Infinite) => return None,
            _ if self.is_called_with_pair(at, reason) => "arguments go side by side, with no comma: `f a b`",
            _ if matches!(self.program[at], Node::Branch { kind: BranchKind::Try, second, .. } if self.is_lambda(second)) => {
                "a handler is an expression, and does not receive the error"
            }
            (Head::Function, Head::Function) if is_unstorable => DECLARE,
            _ if matches!(reason, Reason::State(_)) => {
                "a definition shares `xP` and `yP` with what it calls; `ref name = ...` declares another reference"
            }
            _ if matches!(reason, Reason::Delimited { .. } | Reason::Main)
                && matches!(conflict, Conflict::Mismatch { .. }) =>
            {
                DELIMITED
            }
            (Head::Reference, Head::Reference) | (Head::Function, Head::Function) => {
                return None;
            }
            (Head::Reference, _) => {
                return Some(format!(
                    "{} is the reference itself; read its value with {}",
                    quote(source),
                    quote(&format!("get {source}"))
                ));
            }
            (Head::Function, _) if is_followed && !is_lambda => {
                return Some(format!(
                    "a call that is an argument needs parentheses: {}",
                    quote(&format!("({source} ...)"))
                ));
            }
            _ if is_unstorable => DECLARE,
            (Head::Function, _)
                if matches!(reason, Reason::Operand { operator: Builtin::Subtract, index: 0 }) =>
            {
                "a negative argument needs parentheses, as in `f (-1)`"
            }
            (Head::Function, _) if !is_lambda || matches!(reason, Reason::Main) => {
                return Some(self.missing_argument(at, found));
            }
            (_, Head::Reference) => "only `xP`, `yP` and names declared with `ref` are references",
            (Head::Term, _) if matches!(conflict, Conflict::Class { .. }) => {
                "a term is compared with `===`, and shown only as part of the answer"
            }
            (_, Head::Term) => "make a term of it with `term`",
            (Head::Unit, _) if matches!(reason, Reason::Operand { .. }) && self.is_call(at) => {
                "a call binds tighter than an operator, so its argument may need parentheses, as in `write (a + b)`"
            }
            (Head::Unit, _) | (_, Head::Unit) if matches!(reason, Reason::Branch { .. }) => {
                "to drop the value of a branch, write it as `begin ...; () end`"
            }
            (_, Head::Bool) if self.is_number(found) => {
                "a number is not a truth value; compare it, as in `n /= 0`"
            }
            (Head::List, _) if callee == Some(Builtin::Add) => "strings and lists are joined with `++`",
            (Head::Char, Head::List) => {
                "a string goes in double quotes; `[c]` is the string of one character"
            }
            (Head::List, Head::Char) => "a character goes in single quotes",
            _ if callee == Some(Builtin::WriteStr) => {
                "`write` writes any value, and `show` makes a string of it"
            }
            _ if self.typing.types.is_string(expected) && !matches!(self.ty(found), Head::List) => {
                "`show` makes a string of any value"
            }
            _ => match conflict {
                Conflict::Mismatch { found, expected }
                    if self.is_number(found) && self.is_number(expected) =>
                {
                    "`/` divides Doubles and `//` divides Integers; `fromIntegral` and `floor` convert between them"
                }
                _ if matches!(reason, Reason::Delimited { .. }) => DELIMITED,
                _ => return None,
            },
        };
        Some(advice.to_owned())
    }

    /// Whether a function of several parameters is called as in `f(a, b)`, at or around `at`.
    fn is_called_with_pair(&self, at: NodeId, reason: Reason) -> bool {
        let is_such = |call: NodeId| {
            let spine = Spine::of(self.program, call);
            let (Callee::Node(function), &[only]) = (spine.callee, &spine.arguments[..]) else {
                return false;
            };
            let result = self.typing.types.split(self.typing.nodes[function]).1;
            matches!(self.program[only], Node::Tuple { .. })
                && spine.span.end == self.program.span(only).start
                && self.ty(result) == Head::Function
        };
        is_such(at) || matches!(reason, Reason::Argument { call, .. } if is_such(call))
    }

    fn is_lambda(&self, id: NodeId) -> bool {
        matches!(self.program[id], Node::Lambda { .. }) && bare_builtin(self.program, id).is_none()
    }

    fn is_call(&self, id: NodeId) -> bool {
        matches!(
            self.program[id],
            Node::Apply { .. } | Node::Call { .. } | Node::Builtin { position: Position::Prefix, .. }
        )
    }
}

const DECLARE: &str =
    "a declared reference can: put `ref name = \\x -> x` at the top level, and `set name ...`";

const DELIMITED: &str = "under `continuations`, an inner `amb` or `try` has the type of the answer; `continuations2` has no such rule";
