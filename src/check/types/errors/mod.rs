//! The wording of type errors.

mod slips;

use super::fault::{Clash, Fault, Reason};
use super::spine::{Spine, bare_builtin};
use super::unify::Conflict;
use crate::builtin::{Builtin, Cell, Classes};
use crate::core::display::TypeWriter;
use crate::core::{BinderId, Head, Node, NodeId, Program, TypeId, Typing};
use crate::diagnostic::{Diagnostic, quote};
use crate::limits;
use crate::source::{Sources, Span};

pub struct Explainer<'a> {
    pub sources: &'a Sources,
    pub program: &'a Program,
    pub typing: &'a Typing,
}

impl Explainer<'_> {
    pub fn explain(&self, fault: Fault) -> Diagnostic {
        match fault {
            Fault::Clash(clash @ Clash { at, found, expected, conflict, reason }) => {
                if let Reason::Argument { call, index } = reason
                    && let Some(diagnostic) = self.missing_semicolon(call, index)
                {
                    return diagnostic;
                }
                let diagnostic = match conflict {
                    Conflict::Class { culprit, class, .. } if class != Classes::NUMBER => {
                        self.not_in_class(at, found, culprit, class)
                    }
                    Conflict::Infinite => self.infinite(at, found, expected),
                    _ => self.mismatch(clash),
                };
                diagnostic.maybe_help(self.slip(clash))
            }
            Fault::NotFunction { call, index, ty, callee } => self
                .missing_semicolon(call, index)
                .unwrap_or_else(|| self.not_function(call, index, ty, callee)),
            Fault::TooLarge(span) => {
                Diagnostic::error(format!("this type is too large: the limit is {} parts", limits::TYPE_SIZE))
                    .at(span, "")
                    .help("keep many values in a list, not in nested pairs, or compile with `--untyped`")
            }
            Fault::DroppedFunction(id) => {
                Diagnostic::warning("this statement is a function that is never called")
                    .at(self.program.span(id), self.is(self.typing.nodes[id]))
                    .help(self.missing_argument(id, self.typing.nodes[id]))
            }
        }
    }

    fn ty(&self, id: TypeId) -> Head {
        self.typing.types.head(id)
    }

    fn is_number(&self, id: TypeId) -> bool {
        matches!(self.ty(id).defaulted(), Head::Integer | Head::Double)
    }

    fn text(&self, id: NodeId) -> String {
        quote(self.sources.text(self.program.span(id)))
    }

    /// Describes several types with one set of variable names.
    fn describe<const N: usize>(&self, types: [TypeId; N]) -> [String; N] {
        let mut writer = TypeWriter::for_message(&self.typing.types);
        types.map(|ty| match (self.ty(ty), writer.show(ty)) {
            (_, shown) if shown == "number" => "a number".to_owned(),
            (Head::Function, shown) => format!("a function `{shown}`"),
            (Head::Reference, shown) => format!("a reference `{shown}`"),
            (Head::List, shown) if shown != "String" => format!("a list `{shown}`"),
            (Head::Tuple, shown) => format!("a pair `{shown}`"),
            (Head::Integer, _) => "an `Integer`".to_owned(),
            (Head::Unit | Head::Variable(_), shown) => format!("`{shown}`"),
            (_, shown) => format!("a `{shown}`"),
        })
    }

    fn is(&self, ty: TypeId) -> String {
        format!("this is {}", self.describe([ty])[0])
    }

    fn callee(&self, spine: &Spine) -> String {
        quote(self.sources.text(spine.span))
    }

    fn mismatch(&self, Clash { at, found, expected, conflict, reason }: Clash) -> Diagnostic {
        let [is, wanted] = self.describe([found, expected]);
        let name = |binder: BinderId| quote(&self.program[binder].name);
        let mut label = format!("this is {is}");
        let mut partner = None;
        let message = match reason {
            Reason::Condition { keyword: operator @ ("&&" | "||") } => {
                format!("`{operator}` needs a `Bool` on each side")
            }
            Reason::Condition { keyword } => format!("the condition of `{keyword}` must be a `Bool`"),
            Reason::Operand { operator: Builtin::Negative, .. } => "`-` needs a number".to_owned(),
            Reason::Operand { operator, .. } => format!("`{}` needs {wanted} here", operator.row().names[0]),
            Reason::Argument { call, index } => {
                let spine = Spine::of(self.program, call);
                match spine.arguments.len() {
                    1 => format!("the argument of {} must be {wanted}", self.callee(&spine)),
                    _ => format!("argument {} of {} must be {wanted}", index + 1, self.callee(&spine)),
                }
            }
            Reason::Branch { keyword, first } => {
                partner = Some(first);
                format!("the branches of this `{keyword}` have different types")
            }
            Reason::Item { first } => {
                partner = Some(first);
                "the items of this list have different types".to_owned()
            }
            Reason::Result { function } => format!("{} is used as if it gave {wanted}", name(function)),
            Reason::Start { reference } => format!("the program uses {} to hold {wanted}", name(reference)),
            Reason::State(cell) => {
                let cell = if cell == Cell::X { "`xP`" } else { "`yP`" };
                label = format!("this needs {cell} to hold {is}");
                format!("{cell} already holds {wanted} here")
            }
            Reason::Dynamic(name) => {
                format!(
                    "{} stands for {wanted} elsewhere in the program",
                    quote(&self.program.dynamics[name])
                )
            }
            Reason::Delimited { keyword } => {
                format!("this `{keyword}` must have the type of the answer, {wanted}")
            }
            Reason::Main => format!("the answer of the program must be {wanted}"),
        };
        let diagnostic = Diagnostic::error(message).at(self.program.span(at), label);
        match partner {
            Some(partner) => diagnostic.at(self.program.span(partner), format!("this is {wanted}")),
            None => self.with_origins(diagnostic, conflict),
        }
    }

    /// Points at the code that gave each side of a conflict its type, where that is elsewhere.
    fn with_origins(&self, mut diagnostic: Diagnostic, conflict: Conflict) -> Diagnostic {
        let (Conflict::Mismatch { found: one, expected: other }
        | Conflict::Class { culprit: one, variable: other, .. }) = conflict
        else {
            return diagnostic;
        };
        for side in [other, one] {
            let origin = self.typing.types.origin(side);
            let is_apart = |span: Span| span.end <= origin.start || origin.end <= span.start;
            if origin != Span::default() && diagnostic.labels.iter().all(|label| is_apart(label.span)) {
                diagnostic = diagnostic.at(origin, format!("{} comes from here", self.describe([side])[0]));
            }
        }
        diagnostic
    }

    fn not_in_class(&self, at: NodeId, found: TypeId, culprit: TypeId, class: Classes) -> Diagnostic {
        let thing = match self.ty(culprit) {
            Head::Function => "a function",
            Head::Reference => "a reference",
            _ => "a logic term",
        };
        let message = match class {
            Classes::EQUALITY | Classes::ORDER => format!("{thing} cannot be compared"),
            Classes::SHOW => format!("{thing} cannot be shown"),
            Classes::LOGICAL => format!("{thing} cannot be made into a term"),
            Classes::STORABLE => format!("`xP` and `yP` cannot hold {thing}"),
            _ => format!("the program's answer cannot be {thing}"),
        };
        let diagnostic = Diagnostic::error(message).at(self.program.span(at), self.is(found));
        self.with_origins(diagnostic, Conflict::Mismatch { found: culprit, expected: culprit })
    }

    fn infinite(&self, at: NodeId, found: TypeId, expected: TypeId) -> Diagnostic {
        let mut writer = TypeWriter::for_message(&self.typing.types);
        Diagnostic::error("this would need an infinite type")
            .at(
                self.program.span(at),
                format!("this is `{}`, and must also be `{}`", writer.show(found), writer.show(expected)),
            )
            .help("if that is intended, as in a function applied to itself, compile with `--untyped`")
    }

    fn not_function(&self, call: NodeId, index: usize, ty: TypeId, callee: TypeId) -> Diagnostic {
        let spine = Spine::of(self.program, call);
        let argument = spine.arguments[index];
        let extra = self.program.span(argument);
        let looks_like_statement = match bare_builtin(self.program, argument) {
            Some(builtin) => builtin.operation().is_monadic,
            None => matches!(
                self.program[argument],
                Node::Sequence { .. } | Node::Labelled { .. } | Node::Jump { .. }
            ),
        };
        let help = match self.ty(ty) {
            _ if looks_like_statement => "if a new statement starts here, put `;` before it",
            Head::Variable(classes) if classes.contains(Classes::STORABLE) && !self.is_number(ty) => {
                "`xP` and `yP` cannot hold a function; declare a reference for it with `ref`"
            }
            Head::Reference => "read a reference with `get`, and write to it with `set`",
            _ if index == 0 => "perhaps an operator or a `,` is missing",
            _ => "remove it, or put an argument of several words in parentheses",
        };
        let diagnostic = if index == 0 {
            Diagnostic::error(format!("{} is not a function, but is given an argument", self.callee(&spine)))
                .at(spine.span, self.is(ty))
                .at(extra, "the argument")
        } else {
            let takes = if index == 1 { "1 argument".to_owned() } else { format!("{index} arguments") };
            Diagnostic::error(format!(
                "{} takes {takes}, but is given {}",
                self.callee(&spine),
                spine.arguments.len()
            ))
            .at(extra, "this is an extra argument")
            .at(spine.span, self.is(callee))
        };
        diagnostic.help(help)
    }
}
