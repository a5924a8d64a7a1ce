//! Finds definitions without parameters that have an effect and can run more than once.
//! After `n = readInt ()`, each use of `n` reads another number.

use cranelift_entity::{PrimaryMap, SecondaryMap};

use crate::core::{
    BranchKind, Checked, DefinitionId, DefinitionKind, Head, Node, NodeId, Program, Step,
};
use crate::layers::builtin::Builtin;
use crate::support::limits::deeper;
use crate::syntax::source::Span;

/// Returns each such definition, with the span of a use that runs it again.
pub fn computations(checked: &Checked) -> Vec<(DefinitionId, Span)> {
    let program = &checked.program;
    let is_computation = |id: DefinitionId| {
        program.definitions[id].kind == DefinitionKind::Computation && Some(id) != program.main
    };
    if !program.definitions.keys().any(is_computation) {
        return Vec::new();
    }
    let mut bodies: PrimaryMap<DefinitionId, Body> = program
        .definitions
        .keys()
        .map(|id| Body::of(program, id))
        .collect();
    // Propagate effects up the call graph, from callees to their callers.
    for set in &program.order {
        let has_effect = set.iter().any(|&id| {
            bodies[id].has_effect
                || bodies[id]
                    .mentions
                    .iter()
                    .any(|m| bodies[m.definition].has_effect)
        });
        for &id in set {
            let mut calls = bodies[id].mentions.iter().filter(|own| !own.repeats);
            let calls_maker = calls.any(|own| bodies[own.definition].makes_cell);
            bodies[id].makes_cell |= calls_maker;
            bodies[id].has_effect = has_effect;
        }
    }
    // Propagate repetition down the call graph: if a caller runs twice, so do its callees.
    let mut runs = SecondaryMap::with_default(Runs::Never);
    for set in program.order.iter().rev() {
        for &id in set {
            let repeats = set.len() > 1
                || matches!(runs[id], Runs::Again(_))
                || program.definitions[id].kind == DefinitionKind::Reference
                || bodies[id]
                    .mentions
                    .iter()
                    .any(|mention| mention.definition == id);
            for mention in &bodies[id].mentions {
                let so_far = &mut runs[mention.definition];
                *so_far = match *so_far {
                    Runs::Never if !repeats && !mention.repeats => Runs::Once,
                    Runs::Never | Runs::Once => Runs::Again(mention.span),
                    again => again,
                };
            }
        }
    }
    // A function that closes over a new cell forgets its state at each use, so it is suspect too.
    let is_suspect = |id: DefinitionId| {
        let gives_function = gives_function(checked, program.definitions[id].function.body);
        is_computation(id) && (bodies[id].makes_cell || !gives_function)
    };
    let mut found = Vec::new();
    for id in program
        .definitions
        .keys()
        .filter(|&id| bodies[id].has_effect && is_suspect(id))
    {
        if let Runs::Again(span) = runs[id] {
            found.push((id, span));
        }
    }
    found
}

/// Whether `id` only names a function, as `say = write` does. Its effects come when it is called.
fn gives_function(checked: &Checked, id: NodeId) -> bool {
    let Checked {
        program, typing, ..
    } = checked;
    let callee = match program[id] {
        Node::Apply { function, .. } => function,
        // The lambda of a section or a composition comes after the steps that run its operands.
        Node::Sequence { result, .. } if matches!(program[result], Node::Lambda { .. }) => result,
        _ => id,
    };
    let lacks_arguments = match program[callee] {
        Node::Function(_) => true,
        Node::Lambda { parameter, .. } => program[parameter].is_generated,
        _ => false,
    };
    lacks_arguments || typing.types.head(typing.nodes[id]) == Head::Function
}

#[derive(Clone, Copy)]
enum Runs {
    Never,
    Once,
    Again(Span),
}

/// A summary of one definition's body: whether it has an effect, and which definitions it uses.
#[derive(Default)]
struct Body {
    has_effect: bool,
    /// Whether it runs a `ref` at once, and not only in a function that it gives.
    makes_cell: bool,
    mentions: Vec<Mention>,
}

struct Mention {
    definition: DefinitionId,
    span: Span,
    /// Whether this use may repeat: it is in a loop or a local function, or is a function value.
    repeats: bool,
}

impl Body {
    fn of(program: &Program, id: DefinitionId) -> Self {
        let mut body = Self::default();
        body.read(program, program.definitions[id].function.body, false);
        body
    }

    fn read(&mut self, program: &Program, id: NodeId, repeats: bool) {
        let node = &program[id];
        self.has_effect |= is_effect(node);
        self.makes_cell |= !repeats
            && matches!(
                node,
                Node::Builtin {
                    builtin: Builtin::NewRef,
                    ..
                }
            );
        if let Node::Run(binder) | Node::Function(binder) | Node::Call { callee: binder, .. } =
            *node
            && let Some(definition) = program.definition_of(binder)
        {
            let repeats = repeats || matches!(node, Node::Function(_));
            self.mentions.push(Mention {
                definition,
                span: program.span(id),
                repeats,
            });
        }
        if let Node::Sequence { steps, result } = node {
            for step in steps {
                for child in step.children() {
                    deeper(|| {
                        self.read(
                            program,
                            child,
                            repeats || matches!(step, Step::Functions(_)),
                        )
                    });
                }
            }
            return deeper(|| self.read(program, *result, repeats));
        }
        let runs_often = matches!(
            node,
            Node::Lambda { .. } | Node::While { .. } | Node::For { .. } | Node::Labelled { .. }
        );
        for child in node.children() {
            deeper(|| self.read(program, child, repeats || runs_often));
        }
    }
}

/// Whether running `node` twice can be told from running it once. A `throw`, for example, cannot.
fn is_effect(node: &Node) -> bool {
    match *node {
        Node::Builtin {
            builtin:
                Builtin::Throw | Builtin::Fail | Builtin::Error | Builtin::Callcc | Builtin::Reset,
            ..
        } => false,
        Node::Builtin { builtin, .. } => builtin.operation().is_monadic,
        Node::Branch { kind, .. } => kind != BranchKind::Try,
        _ => false,
    }
}
