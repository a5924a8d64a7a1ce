//! The wording of type errors.

mod slips;

use super::display::TypeWriter;
use super::table::Conflict;
use super::{Type, TypeId, Typing};
use crate::builtin::{Builtin, Cell, Classes};
use crate::diagnostic::{Diagnostic, quote};
use crate::limits;
use crate::source::{Sources, Span};
use crate::syntax::ast::{BinderId, Expr, ExprId, Program};

pub enum Fault {
    Conflict {
        at: ExprId,
        found: TypeId,
        expected: TypeId,
        conflict: Conflict,
        reason: Reason,
    },
    /// What `call` gives before the argument at `index` has type `ty`, which is no function.
    NotFunction {
        call: ExprId,
        index: usize,
        ty: TypeId,
    },
    TooLarge(Span),
    /// Only a warning: a statement is a function that is never called.
    DroppedFunction(ExprId),
}

/// Why a type was expected.
#[derive(Clone, Copy)]
pub enum Reason {
    Condition(&'static str),
    /// With the whole operation.
    Operand(Builtin, ExprId),
    /// With the whole call.
    Argument(ExprId, usize),
    /// With the first branch.
    Branch(&'static str, ExprId),
    /// With the first item.
    Item(ExprId),
    Result(BinderId),
    Start(BinderId),
    State(Cell),
    Dynamic(u32),
    Delimited(&'static str),
    Main,
}

pub struct Explainer<'a, 's> {
    pub sources: &'s Sources,
    pub program: &'a Program<'s>,
    pub typing: &'a Typing,
}

impl Explainer<'_, '_> {
    pub fn explain(&self, fault: Fault) -> Diagnostic {
        match fault {
            Fault::Conflict { at, found, expected, conflict, reason } => {
                if let Reason::Argument(call, index) = reason
                    && let Some(diagnostic) = self.missing_semicolon(call, index)
                {
                    return diagnostic;
                }
                let diagnostic = match conflict {
                    Conflict::Class { culprit, class, .. } if class != Classes::NUMBER => {
                        self.not_in_class(at, found, culprit, class)
                    }
                    Conflict::Infinite => self.infinite(at, found, expected),
                    _ => self.mismatch(at, found, expected, conflict, reason),
                };
                diagnostic.maybe_help(self.slip(at, found, expected, conflict, reason))
            }
            Fault::NotFunction { call, index, ty } => {
                self.missing_semicolon(call, index).unwrap_or_else(|| self.not_function(call, index, ty))
            }
            Fault::TooLarge(span) => {
                Diagnostic::error(format!("this type is too large: the limit is {} parts", limits::TYPE_SIZE))
                    .at(span, "")
                    .help("keep many values in a list, not in nested pairs, or compile with `--untyped`")
            }
            Fault::DroppedFunction(id) => {
                Diagnostic::warning("this statement is a function that is never called")
                    .at(self.program.span(id), self.is(self.typing.of_expr(id)))
                    .help(self.missing_argument(id, self.typing.of_expr(id)))
            }
        }
    }

    fn ty(&self, id: TypeId) -> Type {
        self.typing.table.get(id)
    }

    fn is_number(&self, id: TypeId) -> bool {
        matches!(self.ty(id).defaulted(), Type::Integer | Type::Double)
    }

    fn text(&self, id: ExprId) -> String {
        quote(self.sources.text(self.program.span(id)))
    }

    /// Describes several types with one set of variable names.
    fn describe<const N: usize>(&self, types: [TypeId; N]) -> [String; N] {
        let mut writer = TypeWriter::for_message(&self.typing.table);
        types.map(|ty| match (self.ty(ty), writer.show(ty)) {
            (_, shown) if shown == "number" => "a number".to_owned(),
            (Type::Function(..), shown) => format!("a function `{shown}`"),
            (Type::Reference(_), shown) => format!("a reference `{shown}`"),
            (Type::List(_), shown) if shown != "String" => format!("a list `{shown}`"),
            (Type::Pair(..), shown) => format!("a pair `{shown}`"),
            (Type::Integer, _) => "an `Integer`".to_owned(),
            (Type::Unit | Type::Variable { .. }, shown) => format!("`{shown}`"),
            (_, shown) => format!("a `{shown}`"),
        })
    }

    fn is(&self, ty: TypeId) -> String {
        format!("this is {}", self.describe([ty])[0])
    }

    fn call(&self, call: ExprId) -> (ExprId, &[ExprId]) {
        match &self.program[call] {
            Expr::Apply(function, arguments) => (*function, arguments),
            _ => (call, &[]),
        }
    }

    fn mismatch(
        &self,
        at: ExprId,
        found: TypeId,
        expected: TypeId,
        conflict: Conflict,
        reason: Reason,
    ) -> Diagnostic {
        let [is, wanted] = self.describe([found, expected]);
        let name = |binder: BinderId| quote(self.program[binder].name);
        let mut label = format!("this is {is}");
        let mut partner = None;
        let message = match reason {
            Reason::Condition(operator @ ("&&" | "||")) => {
                format!("`{operator}` needs a `Bool` on each side")
            }
            Reason::Condition(keyword) => format!("the condition of `{keyword}` must be a `Bool`"),
            Reason::Operand(Builtin::Negate, _) => "`-` needs a number".to_owned(),
            Reason::Operand(operator, _) => format!("`{}` needs {wanted} here", operator.row().names[0]),
            Reason::Argument(call, index) => match self.call(call) {
                (function, [_]) => format!("the argument of {} must be {wanted}", self.text(function)),
                (function, _) => {
                    format!("argument {} of {} must be {wanted}", index + 1, self.text(function))
                }
            },
            Reason::Branch(keyword, first) => {
                partner = Some(first);
                format!("the branches of this `{keyword}` have different types")
            }
            Reason::Item(first) => {
                partner = Some(first);
                "the items of this list have different types".to_owned()
            }
            Reason::Result(function) => format!("{} is used as if it gave {wanted}", name(function)),
            Reason::Start(reference) => format!("the program uses {} to hold {wanted}", name(reference)),
            Reason::State(cell) => {
                let cell = if cell == Cell::X { "`xP`" } else { "`yP`" };
                label = format!("this needs {cell} to hold {is}");
                format!("{cell} already holds {wanted} here")
            }
            Reason::Dynamic(name) => {
                format!(
                    "{} stands for {wanted} elsewhere in the program",
                    quote(self.program.dynamics[name as usize])
                )
            }
            Reason::Delimited(keyword) => {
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
            let origin = self.typing.table.origin(side);
            let is_apart = |span: Span| span.end <= origin.start || origin.end <= span.start;
            if origin != Span::default() && diagnostic.labels.iter().all(|label| is_apart(label.span)) {
                diagnostic = diagnostic.at(origin, format!("{} comes from here", self.describe([side])[0]));
            }
        }
        diagnostic
    }

    fn not_in_class(&self, at: ExprId, found: TypeId, culprit: TypeId, class: Classes) -> Diagnostic {
        let thing = match self.ty(culprit) {
            Type::Function(..) => "a function",
            Type::Reference(_) => "a reference",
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

    fn infinite(&self, at: ExprId, found: TypeId, expected: TypeId) -> Diagnostic {
        let mut writer = TypeWriter::for_message(&self.typing.table);
        Diagnostic::error("this would need an infinite type")
            .at(
                self.program.span(at),
                format!("this is `{}`, and must also be `{}`", writer.show(found), writer.show(expected)),
            )
            .help("if that is intended, as in a function applied to itself, compile with `--untyped`")
    }

    fn not_function(&self, call: ExprId, index: usize, ty: TypeId) -> Diagnostic {
        let (function, arguments) = self.call(call);
        let extra = self.program.span(arguments[index]);
        let looks_like_statement = match self.program[arguments[index]] {
            Expr::Builtin(builtin) => builtin.operation().is_monadic,
            Expr::Block(_) | Expr::Labelled(_) | Expr::Jump(..) => true,
            _ => false,
        };
        let help = match self.ty(ty) {
            _ if looks_like_statement => "if a new statement starts here, put `;` before it",
            Type::Variable { classes, .. } if classes.overlaps(Classes::STORABLE) && !self.is_number(ty) => {
                "`xP` and `yP` cannot hold a function; declare a reference for it with `ref`"
            }
            Type::Reference(_) => "read a reference with `get`, and write to it with `set`",
            _ if index == 0 => "perhaps an operator or a `,` is missing",
            _ => "remove it, or put an argument of several words in parentheses",
        };
        let diagnostic = if index == 0 {
            Diagnostic::error(format!("{} is not a function, but is given an argument", self.text(function)))
                .at(self.program.span(function), self.is(ty))
                .at(extra, "the argument")
        } else {
            let takes = if index == 1 { "1 argument".to_owned() } else { format!("{index} arguments") };
            Diagnostic::error(format!(
                "{} takes {takes}, but is given {}",
                self.text(function),
                arguments.len()
            ))
            .at(extra, "this is an extra argument")
            .at(self.program.span(function), self.is(self.typing.of_expr(function)))
        };
        diagnostic.help(help)
    }
}
