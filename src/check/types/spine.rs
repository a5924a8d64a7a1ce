//! The spine of a call: its callee and all its arguments, as written. If `f` has two parameters,
//! the core splits `f a b c` into a `Call` and an `Apply`. Type errors need the whole call.

use crate::core::{ConstructorId, Node, NodeId, Nodes, Position, Program};
use crate::layers::builtin::Builtin;
use crate::syntax::source::Span;

pub struct Spine {
    pub callee: Callee,
    /// Where the callee is written.
    pub span: Span,
    pub arguments: Nodes,
    /// The node of the saturated call, if any: `f a b` in `f a b c`, when `f` has two parameters.
    pub saturated: Option<NodeId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    Builtin(Builtin),
    Constructor(ConstructorId),
    Node(NodeId),
}

impl Spine {
    /// The spine of `id`. A node that is not a call counts as a callee with no arguments.
    pub fn of(program: &Program, id: NodeId) -> Self {
        let simple = |function: NodeId, arguments: &Nodes, saturated| Self {
            callee: Callee::Node(function),
            span: program.span(function),
            arguments: arguments.clone(),
            saturated,
        };
        match &program[id] {
            Node::Builtin {
                builtin,
                arguments,
                word,
                position: Position::Prefix,
            } => Self {
                callee: Callee::Builtin(*builtin),
                span: *word,
                arguments: arguments.clone(),
                saturated: Some(id),
            },
            Node::Construct {
                constructor,
                fields,
                word,
            } => Self {
                callee: Callee::Constructor(*constructor),
                span: *word,
                arguments: fields.clone(),
                saturated: Some(id),
            },
            Node::Call {
                mention, arguments, ..
            } => simple(*mention, arguments, Some(id)),
            Node::Apply {
                function,
                arguments,
            } if is_cut_from(program, *function, id) => {
                let mut spine = Self::of(program, *function);
                spine.arguments.extend_from_slice(arguments);
                spine
            }
            Node::Apply {
                function,
                arguments,
            } => simple(*function, arguments, None),
            _ => simple(id, &Nodes::new(), None),
        }
    }
}

/// Whether lowering split `function` off the call `whole`. In `(f a) b` the author did so.
fn is_cut_from(program: &Program, function: NodeId, whole: NodeId) -> bool {
    matches!(
        program[function],
        Node::Call { .. }
            | Node::Construct { .. }
            | Node::Builtin {
                position: Position::Prefix,
                ..
            }
    ) && program.span(function).start == program.span(whole).start
}

/// The builtin, if `id` was written as only its name. Looks through the lambdas of eta-expansion.
pub fn bare_builtin(program: &Program, mut id: NodeId) -> Option<Builtin> {
    while let Node::Lambda { parameter, body } = program[id]
        && program[parameter].is_generated
    {
        id = body;
    }
    match program[id] {
        Node::Builtin { builtin, word, .. } if word == program.span(id) => Some(builtin),
        _ => None,
    }
}
