//! Lints ("traps"): warnings about code that is legal, but probably not what its author meant.

mod endless;
mod indentation;
mod repeats;
mod unused;

pub use indentation::misleading as in_indentation;
use smol_str::SmolStr;

use crate::core::{Binder, BinderKind, BranchKind, Checked, DefinitionId, Node, Program};
use crate::layers::builtin::Builtin;
use crate::layers::{Dialect, Layer, Needs};
use crate::syntax::source::{Sources, Span};

#[derive(Debug)]
pub enum Trap {
    Endless {
        name: SmolStr,
        span: Span,
    },
    RepeatedEffects {
        name: SmolStr,
        definition: Span,
        again: Span,
    },
    FunctionNamedWhere {
        span: Span,
    },
    /// `statement` is indented under the form that starts with `keyword`, but comes after it.
    StrayStatement {
        statement: Span,
        keyword: Span,
        word: SmolStr,
    },
    /// A dangling `else`: aligned with the `if` at `lined_up`, but part of the `if` at `owner`.
    StrayElse {
        word: Span,
        lined_up: Span,
        owner: Span,
    },
    /// `catch \e -> ...`. A handler is an expression, so this function is never called.
    FunctionAsHandler {
        span: Span,
    },
    /// `x <- e`, which is read as `x < -e`.
    Arrow {
        span: Span,
    },
    /// A statement in a monad's block, where `;` is not the monad's `bind`.
    DroppedComputation {
        span: Span,
    },
    ValAsAssignment {
        name: SmolStr,
        span: Span,
        hidden: Span,
    },
    /// `dialect` was chosen automatically, and the program would behave differently in `other`.
    AutomaticDialect {
        dialect: Dialect,
        other: Dialect,
        difference: Difference,
    },
}

/// How the program behaves in the automatically chosen dialect, but not in the alternative.
#[derive(Clone, Copy, Debug)]
pub enum Difference {
    NothingToCatch,
    SharedReferences,
    KeptWrites,
}

/// The warnings about single definitions.
pub fn in_definitions(sources: &Sources, checked: &Checked) -> Vec<Trap> {
    let program = &checked.program;
    let binder = |index: DefinitionId| &program[program.definitions[index].function.name];
    let mut warnings = Vec::new();
    let endless = endless::computations(program);
    for &index in &endless {
        let Binder { name, span, .. } = binder(index);
        warnings.push(Trap::Endless {
            name: name.clone(),
            span: *span,
        });
    }
    for (index, again) in repeats::computations(checked) {
        if endless.binary_search(&index).is_err() {
            let Binder { name, span, .. } = binder(index);
            warnings.push(Trap::RepeatedEffects {
                name: name.clone(),
                definition: *span,
                again,
            });
        }
    }
    for span in where_clauses(sources, checked) {
        warnings.push(Trap::FunctionNamedWhere { span });
    }
    warnings
}

/// The warnings about values that are never used. The program must have no errors, since a
/// definition with an error loses its uses of names.
pub fn in_unused(sources: &Sources, program: &Program) -> Vec<Trap> {
    let mut warnings = unused::shadowing_vals(program);
    warnings.extend(unused::idle_statements(sources, program));
    warnings
}

/// Finds Haskell's `where` clauses, which Util reads as indented, unused functions named `where`.
fn where_clauses(sources: &Sources, checked: &Checked) -> Vec<Span> {
    let program = &checked.program;
    let mut found = Vec::new();
    for binder in program.binders.values() {
        if binder.name != "where"
            || !matches!(
                binder.kind,
                BinderKind::Definition { .. } | BinderKind::Function { .. }
            )
        {
            continue;
        }
        if program.mentions_function("where") {
            return Vec::new();
        }
        let before = sources.text(Span::new(
            sources.line_at(binder.span.start).start,
            binder.span.start,
        ));
        if !before.is_empty() && before.trim().is_empty() {
            found.push(binder.span);
        }
        if found.len() > crate::support::limits::ERRORS {
            break;
        }
    }
    found
}

/// A note on a dialect that was chosen automatically, if another would give another meaning.
pub fn in_dialect(checked: &Checked, mut needs: Needs) -> Option<Trap> {
    use Builtin::*;
    let Checked {
        program, dialect, ..
    } = checked;
    let uses_any = |builtins: &[Builtin]| builtins.iter().any(|&builtin| program.uses(builtin));
    // A dialect without errors has nothing to catch, so the search for `try` is skipped.
    let has_try = dialect.has_errors()
        && program.nodes.values().any(|node| {
            matches!(
                node,
                Node::Branch {
                    kind: BranchKind::Try,
                    ..
                }
            )
        });
    let has_writes = uses_any(&[Set, SetX, SetY]);
    let can_fail = checked.is_untyped() || uses_any(&[Throw, Fail, Divide, Div, Mod]);
    let (difference, other) = if has_try && !can_fail {
        needs.insert(Needs::CHOICE);
        (
            Difference::NothingToCatch,
            Dialect::for_needs(needs, &dialect.declared),
        )
    } else if has_writes && dialect.has_choice() && !dialect.has_logic() {
        (
            Difference::SharedReferences,
            dialect.undoing_writes(dialect.choosing_layer()),
        )
    } else if has_writes && has_try {
        (
            Difference::KeptWrites,
            dialect.undoing_writes(Layer::Errors),
        )
    } else {
        return None;
    };
    Some(Trap::AutomaticDialect {
        dialect: dialect.clone(),
        other,
        difference,
    })
}
