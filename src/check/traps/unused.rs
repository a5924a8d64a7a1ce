//! Finds unused values that suggest a habit from another language, such as `val` as assignment.

use cranelift_entity::EntitySet;

use super::Trap;
use crate::core::{BranchKind, Node, NodeId, Program, Step};
use crate::layers::builtin::Builtin;
use crate::syntax::source::{Sources, Span};

/// The `val`s that shadow a variable and are never used, as in `val n = n + 1 in ()`.
pub fn shadowing_vals(program: &Program) -> Vec<Trap> {
    if program.shadowings.is_empty() {
        return Vec::new();
    }
    let mut used = EntitySet::new();
    for node in program.nodes.values() {
        if let Node::Variable(binder) = *node {
            used.insert(binder);
        }
    }
    let shadowings = program.shadowings.iter();
    shadowings
        .filter(|shadowing| !used.contains(shadowing.inner))
        .map(|shadowing| Trap::ValAsAssignment {
            name: program[shadowing.inner].name.clone(),
            span: program[shadowing.inner].span,
            hidden: program[shadowing.hidden].span,
        })
        .collect()
}

/// Finds `x <- e` and `try a catch \e -> b` as statements. Their comparison or function is dropped.
pub fn idle_statements(sources: &Sources, program: &Program) -> Vec<Trap> {
    let mut traps = Vec::new();
    for id in dropped_values(program) {
        match program[id] {
            Node::Branch {
                kind: BranchKind::Try,
                second,
                ..
            } if matches!(program[second], Node::Lambda { .. } | Node::Function(_)) => {
                traps.push(Trap::FunctionAsHandler {
                    span: program.span(second),
                })
            }
            ref node if program.is_in_block(id) && is_call_or_name(node) => {
                let span = program.span(id);
                let is_own = !sources.is_in_library(span);
                traps.extend(is_own.then_some(Trap::DroppedComputation { span }));
            }
            Node::Builtin {
                builtin: Builtin::Less,
                word,
                ..
            } => {
                let span = Span::new(word.start, word.end + 1);
                let rest = sources.text(Span::new(word.start, program.span(id).end));
                traps.extend(rest.starts_with("<-").then_some(Trap::Arrow { span }));
            }
            _ => {}
        }
    }
    traps
}

fn is_call_or_name(node: &Node) -> bool {
    matches!(node, Node::Call { .. } | Node::Apply { .. }) || node.named().is_some()
}

/// The nodes whose values are dropped: statements, loop bodies, and their last parts and branches.
fn dropped_values(program: &Program) -> Vec<NodeId> {
    let mut dropped = Vec::new();
    for node in program.nodes.values() {
        match node {
            Node::Sequence { steps, .. } => {
                dropped.extend(steps.iter().filter_map(|step| match step {
                    Step::Do(statement) => Some(*statement),
                    _ => None,
                }))
            }
            Node::While { body, .. } | Node::For { body, .. } => dropped.push(*body),
            _ => {}
        }
    }
    let mut next = 0;
    while let Some(&id) = dropped.get(next) {
        match &program[id] {
            Node::Sequence { result, .. } => dropped.push(*result),
            Node::If { yes, no, .. } => dropped.extend([*yes, *no]),
            Node::Branch { first, second, .. } => dropped.extend([*first, *second]),
            Node::Case(case) => dropped.extend(case.alternatives.iter().map(|own| own.body)),
            _ => {}
        }
        next += 1;
    }
    dropped
}
