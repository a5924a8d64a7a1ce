//! Recognises common mistakes ("slips") behind a type error, to give the user a hint.

use rustc_hash::FxHashSet;

use super::Explainer;
use crate::check::types::errors::{Slip, TypeError};
use crate::check::types::raw_errors::{Clash, Reason};
use crate::check::types::spine::{Callee, Spine, bare_builtin};
use crate::check::types::unify::Conflict;
use crate::core::{
    BranchKind, Conditional, DataType, DefinitionKind, Head, Node, NodeId, Origin, Position, TypeId,
};
use crate::layers::builtin::{Builtin, Classes};
use crate::syntax::source::Span;

impl Explainer<'_> {
    /// Detects a missing `;`, which makes the next line an argument of the statement before it.
    pub(super) fn missing_semicolon(&self, call: NodeId, index: usize) -> Option<TypeError> {
        let spine = Spine::of(self.program, call);
        let spans = || {
            [spine.span].into_iter().chain(
                spine.arguments[..=index]
                    .iter()
                    .map(|&id| self.program.span(id)),
            )
        };
        let (before, after) = spans().zip(spans().skip(1)).find(|&(before, after)| {
            before.end <= after.start
                && self
                    .sources
                    .text(Span::new(before.end, after.start))
                    .contains('\n')
                && self.sources.indentation_at(after.start)
                    <= self.sources.locate(self.program.span(call).start).column
        })?;
        let rest = self.sources.text(Span::new(before.end, after.start));
        let end = before.end + (rest.len() - rest.trim_start_matches(')').len()) as u32;
        Some(TypeError::RunOnStatement {
            function: self.text(spine.span),
            span: after,
            gap: Span::new(end, end),
            may_be_main: self.ends_library(call),
        })
    }

    /// Whether `call` is the end of the last definition, in a file that has no main expression.
    fn ends_library(&self, call: NodeId) -> bool {
        let last = self
            .program
            .own_definitions()
            .next_back()
            .map(|id| &self.program.definitions[id])
            .filter(|_| self.program.main.is_none());
        last.is_some_and(|definition| definition.span.end == self.program.span(call).end)
    }

    pub(super) fn missing_argument(&self, at: NodeId, function: TypeId) -> Slip {
        let (parameter, result) = self.typing.types.split(function);
        let call = self.text(self.program.span(at));
        match (self.ty(parameter), self.ty(result)) {
            (_, Head::Function) => Slip::MissingArguments { call },
            (Head::Unit, _) => Slip::MissingUnit { call },
            _ => Slip::MissingArgument { call },
        }
    }

    /// The common mistake that probably caused a failed unification, if there is one.
    pub(super) fn slip(
        &self,
        Clash {
            at,
            found,
            expected,
            conflict,
            reason,
        }: Clash,
    ) -> Option<Slip> {
        let source = self.text(self.program.span(at));
        let (callee, is_followed) = match reason {
            Reason::Operand { operator, .. } => (Some(operator), false),
            Reason::Argument { call, index } => {
                let spine = Spine::of(self.program, call);
                let builtin = match spine.callee {
                    Callee::Builtin(builtin) => Some(builtin),
                    Callee::Constructor(_) => None,
                    Callee::Node(function) => bare_builtin(self.program, function),
                };
                (builtin, index + 1 < spine.arguments.len())
            }
            _ => (None, false),
        };
        let is_lambda = self.is_lambda(at);
        let is_unstorable = matches!(
            conflict,
            Conflict::Class {
                class: Classes::STORABLE,
                ..
            }
        );
        let is_other_type = match conflict {
            Conflict::Class { class, .. } => class == Classes::NUMBER,
            _ => matches!(conflict, Conflict::Mismatch { .. }),
        };
        let slip = match (self.ty(found), self.ty(expected)) {
            _ if matches!(conflict, Conflict::Class { class: Classes::STORABLE | Classes::ZERO, culprit, .. } if matches!(self.ty(culprit), Head::Data(_))) => {
                Slip::UnstorableData
            }
            (Head::Tuple, Head::Tuple) if matches!(callee, Some(Builtin::Fst | Builtin::Snd)) => {
                Slip::FstOfTuple
            }
            _ if self.is_called_with_pair(at, reason) => Slip::ArgumentsInPair,
            _ if matches!(self.program[at], Node::Branch { kind: BranchKind::Try, second, .. } if self.is_lambda(second)) => {
                Slip::HandlerFunction
            }
            _ if is_lambda && matches!(reason, Reason::Branch { keyword: "try", .. }) => {
                Slip::HandlerFunction
            }
            (Head::Function, Head::Function) if is_unstorable => Slip::Unstorable,
            _ if matches!(reason, Reason::State(_)) => Slip::SharedState,
            _ if let Some(slip) = self.namesakes(conflict) => slip,
            _ if matches!(reason, Reason::Delimited { .. } | Reason::Main) && is_other_type => {
                Slip::Delimited
            }
            _ if callee == Some(Builtin::Reset) => Slip::Reset,
            (Head::Function, _) if callee == Some(Builtin::Shift) => Slip::Reset,
            (Head::Reference, Head::Reference) | (Head::Function, Head::Function) => {
                return None;
            }
            (Head::Reference, _) => Slip::MissingGet {
                reference: self.as_argument(at),
            },
            (Head::Function, _) if is_followed && !is_lambda => Slip::BareCall { function: source },
            _ if is_unstorable => Slip::Unstorable,
            (Head::Function, _)
                if matches!(
                    reason,
                    Reason::Operand {
                        operator: Builtin::Subtract,
                        index: 0
                    }
                ) =>
            {
                Slip::NegativeArgument
            }
            (Head::Function, _) if !is_lambda || matches!(reason, Reason::Main) => {
                self.missing_argument(at, found)
            }
            _ if matches!(reason, Reason::OneArmed) => Slip::MissingElse,
            (Head::Unit, _)
                if matches!(
                    self.program[at],
                    Node::If {
                        written: Conditional::OneArmed,
                        ..
                    }
                ) =>
            {
                Slip::MissingElse
            }
            (_, Head::Reference) if self.hides_reference(at) => {
                Slip::HiddenReference { name: source }
            }
            (_, Head::Reference) => Slip::NotReference,
            (Head::Term, _)
                if let Reason::Item { first }
                | Reason::Branch { first, .. }
                | Reason::Clause { first } = reason =>
            {
                Slip::BesideTerm {
                    value: self.as_argument(first),
                }
            }
            (Head::Term, _) => Slip::TermAsValue,
            (_, Head::Term) => Slip::ValueAsTerm,
            (Head::Unit, _) if matches!(reason, Reason::Operand { .. }) && self.is_call(at) => {
                Slip::CallInOperand
            }
            (Head::Unit, _) | (_, Head::Unit) if matches!(reason, Reason::Branch { .. }) => {
                Slip::BranchValue
            }
            (_, Head::Bool) if self.is_number(found) => Slip::NumberAsTruth,
            (Head::List, _) if callee == Some(Builtin::Add) => Slip::AddedLists,
            (Head::Char, _) if callee == Some(Builtin::Range) => Slip::RangeOfCharacters,
            (Head::Char, Head::List) => Slip::CharacterAsString,
            (Head::List, Head::Char) => Slip::StringAsCharacter,
            _ if callee == Some(Builtin::WriteStr) => Slip::WrittenValue,
            (Head::List, Head::List) if self.typing.types.is_string(found) => Slip::StringAsList,
            _ if self.typing.types.is_string(expected) && !matches!(self.ty(found), Head::List) => {
                Slip::MissingShow
            }
            _ if matches!(callee, Some(Builtin::Power | Builtin::DoublePower))
                && self.is_number(found) =>
            {
                Slip::Powers
            }
            _ => match conflict {
                Conflict::Mismatch { found, expected }
                    if self.is_number(found) && self.is_number(expected) =>
                {
                    Slip::MixedNumbers
                }
                _ if matches!(reason, Reason::Delimited { .. }) => Slip::Delimited,
                _ => return None,
            },
        };
        Some(slip)
    }

    /// Detects a mix-up of a program's type with a similar one in the library. For example, the
    /// program declares its own `data Maybe`, but `lookup` still returns the library's.
    pub(super) fn namesakes(&self, conflict: Conflict) -> Option<Slip> {
        let Conflict::Mismatch { found, expected } = conflict else {
            return None;
        };
        let data_of = |origin: Origin| {
            [found, expected]
                .into_iter()
                .find_map(|side| match self.ty(side) {
                    Head::Data(id) => {
                        Some(&self.program.data_types[id]).filter(|data| data.origin == origin)
                    }
                    _ => None,
                })
        };
        let own = data_of(Origin::Program)?;
        let library = data_of(Origin::Library)?;
        let names = |data: &DataType| -> FxHashSet<&str> {
            let constructors = data.constructors.iter();
            constructors
                .map(|&id| self.program.constructors[id].name.as_str())
                .collect()
        };
        let is_alike = own.name == library.name || !names(own).is_disjoint(&names(library));
        is_alike.then(|| Slip::LibraryType {
            own: own.name.to_string(),
            library: library.name.to_string(),
        })
    }

    /// Whether a `.` comes right after `span`, as after the `xs` of `xs.length`.
    pub(super) fn is_before_dot(&self, span: Span) -> bool {
        let line = self.sources.line_at(span.end);
        self.sources
            .text(Span::new(span.end, line.end.max(span.end)))
            .starts_with('.')
    }

    /// Whether `id` is the `x` that lowering supplies when it turns `f . g` into `\x -> f (g x)`.
    pub(super) fn is_unnamed_parameter(&self, id: NodeId) -> bool {
        matches!(self.program[id], Node::Variable(own) if self.program.unnamed_parameters.contains(&own))
    }

    /// The source of `id` as an argument: in parentheses if it is like `x + 1` or `-1`.
    fn as_argument(&self, id: NodeId) -> String {
        let source = self.text(self.program.span(id));
        let is_atom = matches!(self.program[id], Node::Literal(_)) || !source.contains(' ');
        if is_atom && !source.starts_with('-') {
            source
        } else {
            format!("({source})")
        }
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

    /// Whether `id` is a variable that shadows a top-level `ref`.
    fn hides_reference(&self, id: NodeId) -> bool {
        self.program.shadowings.iter().any(|shadowing| {
            matches!(self.program[id], Node::Variable(own) if own == shadowing.inner)
                && self.program.definition_kind(shadowing.hidden) == Some(DefinitionKind::Reference)
        })
    }

    fn is_lambda(&self, id: NodeId) -> bool {
        matches!(self.program[id], Node::Lambda { parameter, .. } if self.program[parameter].span != self.program.span(id))
    }

    fn is_call(&self, id: NodeId) -> bool {
        matches!(
            self.program[id],
            Node::Apply { .. }
                | Node::Call { .. }
                | Node::Builtin {
                    position: Position::Prefix,
                    ..
                }
        )
    }
}
