//! Declares and looks up names, and finds the likely reason why a name is not defined.

use super::{Lowering, NameKind, Namespace, Referent};
use crate::check::errors::{CheckError, Clue, Habit, Reach};
use crate::core::{Binder, BinderId, BinderKind, DefinitionKind, DynamicId, Node, NodeId};
use crate::support::limits;
use crate::support::spelling::nearest;
use crate::syntax::follows_slashes;
use crate::syntax::source::Span;
use crate::syntax::token::KEYWORDS;

/// A use of an undefined name, with the clues that were in scope at that point.
pub struct Unknown {
    span: Span,
    is_label: bool,
    /// The binder, if the name is used in its own value, as in `val x = x + 1`.
    own: Option<Span>,
    meant: Option<String>,
}

/// Other languages put these before a name to define it.
const FOREIGN_WORDS: [&str; 7] = ["def", "fun", "fn", "function", "var", "int", "const"];

impl Lowering<'_> {
    pub(super) fn binder(&mut self, name: &str, span: Span, kind: BinderKind) -> BinderId {
        self.program.binders.push(Binder {
            name: name.into(),
            span,
            kind,
            is_generated: false,
        })
    }

    /// Makes a binder for a variable that the compiler invents. Its name is not brought into scope.
    pub(super) fn generated(&mut self, name: &str, span: Span, kind: BinderKind) -> BinderId {
        self.program.binders.push(Binder {
            name: name.into(),
            span,
            kind,
            is_generated: true,
        })
    }

    /// Brings the name at `span` into scope.
    pub(super) fn declare(&mut self, span: Span, kind: BinderKind) -> BinderId {
        let shown = match kind {
            BinderKind::Parameter => NameKind::Parameter,
            BinderKind::Function { .. }
            | BinderKind::Definition {
                kind: DefinitionKind::Function { .. },
                ..
            } => NameKind::Function,
            BinderKind::Definition {
                kind: DefinitionKind::Reference,
                ..
            } => NameKind::Reference,
            _ => NameKind::Value,
        };
        self.declare_as(span, kind, shown)
    }

    /// Brings the name at `span` into scope, and tells the editor that its kind is `shown`.
    pub(super) fn declare_as(&mut self, span: Span, kind: BinderKind, shown: NameKind) -> BinderId {
        let text = self.text(span);
        let name = if text.starts_with('(') { "()" } else { text };
        let binder = self.binder(name, span, kind);
        self.names.bind(name, Referent::Binder(binder));
        if !matches!(name, "_" | "()") && kind != BinderKind::Assumed {
            self.observer.declared(span, shown, self.offset);
        }
        binder
    }

    /// What the name at `span` stands for.
    pub(super) fn look_up(&mut self, span: Span) -> Option<Referent> {
        let found = self.names.get(self.text(span));
        let declaration = match found {
            Some(Referent::Binder(binder)) => Some(self.program[binder].span),
            _ => None,
        };
        self.observer.used(span, Namespace::Values, declaration);
        found
    }

    pub(super) fn dynamic(&mut self, name: Span) -> DynamicId {
        let name = self.text(name);
        *self
            .dynamics
            .entry(name)
            .or_insert_with(|| self.program.dynamics.push(name.into()))
    }

    /// A placeholder for a faulty expression. It has any type, so it causes no further errors.
    pub(super) fn assumed(&mut self, span: Span) -> NodeId {
        let binder = self.generated("", span, BinderKind::Assumed);
        self.add(Node::Variable(binder), span)
    }

    /// Counts one more unknown name, and returns whether it is within the limit on errors.
    pub(super) fn is_worth_reporting(&mut self) -> bool {
        self.unknowns += 1;
        self.unknowns <= limits::ERRORS + 1
    }

    pub(super) fn unknown_name(&mut self, span: Span) -> NodeId {
        if self.is_worth_reporting() {
            let name = self.text(span);
            let known = self
                .names
                .names()
                .chain(KEYWORDS.iter().copied())
                .chain(self.constructor_names());
            let unknown = Unknown {
                span,
                is_label: self.labels.get(name).is_some(),
                own: self
                    .definition
                    .defining
                    .iter()
                    .copied()
                    .rfind(|&own| self.text(own) == name),
                meant: nearest(name, known).map(str::to_owned),
            };
            self.definition.unknown.push(unknown);
        }
        self.assumed(span)
    }

    /// Reports a definition's undefined names at its end, since a later binder may be the clue.
    pub(super) fn report_unknown_names(&mut self) {
        for unknown in std::mem::take(&mut self.definition.unknown) {
            let span = unknown.span;
            let clue = self.clue(unknown);
            self.report(CheckError::UnknownName {
                name: self.text(span).into(),
                span,
                clue,
            });
        }
    }

    fn clue(&self, unknown: Unknown) -> Clue {
        let name = self.text(unknown.span);
        let is_namesake = |binder: &&Binder| {
            let is_inside = self
                .definition
                .span
                .range()
                .contains(&binder.span.range().start);
            binder.name == name
                && binder.kind != BinderKind::Label
                && !binder.is_generated
                && is_inside
        };
        let namesakes = self.program.binders.values().filter(is_namesake);
        if unknown.is_label {
            Clue::Label
        } else if let Some(own) = unknown.own {
            Clue::Recursive { own }
        } else if let Some(binder) =
            namesakes.min_by_key(|binder| binder.span.start.abs_diff(unknown.span.start))
        {
            let reach = match binder.kind {
                BinderKind::Parameter => Reach::Parameter,
                BinderKind::Function { .. } if unknown.span.start < binder.span.start => {
                    Reach::LaterFunction
                }
                _ => Reach::Local,
            };
            Clue::OutOfReach {
                binder: binder.span,
                reach,
            }
        } else if let Some(clue) = self.clue_from_monads(name) {
            clue
        } else if follows_slashes(self.sources, unknown.span) {
            Clue::AfterSlashes {
                meant: unknown.meant,
            }
        } else {
            let foreign = self
                .foreign_definition(name)
                .or(Habit::of(name).map(Clue::Foreign));
            foreign.unwrap_or(Clue::Spelling {
                meant: unknown.meant,
            })
        }
    }

    /// Looks for a definition such as `def name x = ...`, which defines `def` and not `name`.
    fn foreign_definition(&self, name: &str) -> Option<Clue> {
        self.program.binders.values().find_map(|word| {
            if !matches!(word.kind, BinderKind::Definition { .. })
                || !FOREIGN_WORDS.contains(&word.name.as_str())
            {
                return None;
            }
            let rest = self.text(Span::new(
                word.span.end,
                self.sources.line_at(word.span.end).end,
            ));
            let next = rest.trim_start().split([' ', '=', '(']).next();
            (next == Some(name)).then(|| Clue::AfterWord {
                word: word.name.clone(),
                span: word.span,
            })
        })
    }
}
