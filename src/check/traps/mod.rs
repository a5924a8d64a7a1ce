//! Finds what is allowed, but is likely to mean something that its author did not intend.

mod endless;
mod repeats;

use crate::builtin::Builtin;
use crate::core::{BinderKind, BranchKind, Checked, DefinitionId, Node};
use crate::diagnostic::{Diagnostic, quote};
use crate::dialect::{Dialect, Layer, Needs};
use crate::source::{Sources, Span};

/// The warnings about single definitions.
pub fn in_definitions(sources: &Sources, checked: &Checked) -> Vec<Diagnostic> {
    let program = &checked.program;
    let binder = |index: DefinitionId| &program[program.definitions[index].function.name];
    let mut warnings = Vec::new();
    let endless = endless::computations(program);
    for &index in &endless {
        let name = &binder(index).name;
        warnings.push(
            Diagnostic::warning(format!("{} can only call itself, so it never gives a value", quote(name)))
                .at(binder(index).span, "")
                .help(format!(
                    "a definition is no assignment; for a value that changes, write `ref {name} = 0` and `set {name} ...`"
                )),
        );
    }
    for (index, mention) in repeats::computations(checked) {
        if endless.binary_search(&index).is_ok() {
            continue;
        }
        let name = &binder(index).name;
        warnings.push(
            Diagnostic::warning(format!(
                "{} runs again, with its effects, each time it is used",
                quote(name)
            ))
            .at(binder(index).span, "this names a computation, and not its value")
            .at(mention, "it runs again here")
            .help(format!("to run it once, start the main expression with `val {name} = ... in`"))
            .help(format!("if it is meant to run each time, make it a function: `{name} () = ...`")),
        );
    }
    for span in where_clauses(sources, checked) {
        warnings.push(
            Diagnostic::warning("this defines a function named `where`")
                .at(span, "`where` is not a keyword of Util")
                .help("local definitions go first: `let ... in ...`"),
        );
    }
    warnings
}

/// The functions named `where` that are indented and never used.
fn where_clauses(sources: &Sources, checked: &Checked) -> Vec<Span> {
    let program = &checked.program;
    let is_used =
        |binder| program.nodes.values().any(|node| matches!(node, Node::Function(own) if *own == binder));
    let mut found = Vec::new();
    for (id, binder) in &program.binders {
        if binder.name != "where"
            || !matches!(binder.kind, BinderKind::Definition { .. } | BinderKind::Function { .. })
        {
            continue;
        }
        if is_used(id) {
            return Vec::new();
        }
        let before = sources.text(Span::new(sources.line_at(binder.span.start).start, binder.span.start));
        if !before.is_empty() && before.trim().is_empty() {
            found.push(binder.span);
        }
        if found.len() > crate::limits::ERRORS {
            break;
        }
    }
    found
}

/// A note on a dialect that was chosen automatically, if another would give another meaning.
pub fn in_dialect(checked: &Checked, mut needs: Needs) -> Option<Diagnostic> {
    use Builtin::*;
    let Checked { program, dialect, .. } = checked;
    let uses_any = |builtins: &[Builtin]| builtins.iter().any(|&builtin| program.uses(builtin));
    let has_try =
        program.nodes.values().any(|node| matches!(node, Node::Branch { kind: BranchKind::Try, .. }));
    let has_writes = uses_any(&[Set, SetX, SetY]);
    let can_fail = checked.is_untyped() || uses_any(&[Throw, Fail, Divide, Div, Mod]);
    let (meaning, other, other_meaning) = if has_try && !can_fail && dialect.has_errors() {
        needs.insert(Needs::CHOICE);
        ("this `try` has nothing to catch", Dialect::for_needs(needs), "it takes both branches")
    } else if has_writes && dialect.has_choice() && !dialect.has_logic() {
        let other = dialect.undoing_writes(Layer::Nondeterminism);
        ("all choices share the references", other, "each has its own")
    } else if has_writes && has_try && dialect.has_errors() {
        ("`catch` keeps the writes to references", dialect.undoing_writes(Layer::Errors), "it undoes them")
    } else {
        return None;
    };
    Some(Diagnostic::note(format!(
        "the dialect is `{dialect}`, where {meaning}; with `--monad {other}` {other_meaning}"
    )))
}
