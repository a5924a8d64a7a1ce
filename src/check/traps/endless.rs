//! Finds definitions without parameters that recurse on every path, such as `n = n + 1`.

use crate::core::{DefinitionId, DefinitionKind, Node, NodeId, Program, Step};
use crate::layers::builtin::Builtin;
use crate::support::limits::deeper;

/// The definitions that always recurse, in source order.
pub fn computations(program: &Program) -> Vec<DefinitionId> {
    let definitions = &program.definitions;
    let mut found = Vec::new();
    for set in &program.order {
        let is_computation =
            |index: &DefinitionId| definitions[*index].kind == DefinitionKind::Computation;
        let members: Vec<DefinitionId> = set.iter().copied().filter(is_computation).collect();
        let returns_to = |index: DefinitionId, circle: &[DefinitionId]| {
            CallSearch { program, circle }.course(definitions[index].function.body)
                == Course::Recurses
        };
        if members.iter().all(|&index| returns_to(index, &members)) {
            found.extend(members);
        } else {
            found.extend(members.iter().filter(|&&index| returns_to(index, &[index])));
        }
    }
    found.sort();
    found
}

/// What running an expression is sure to do.
#[derive(Clone, Copy, PartialEq)]
enum Course {
    /// The expression recurses: it runs a definition in `CallSearch::circle`.
    Recurses,
    /// The expression gives a value without recursing.
    Passes,
    Unknown,
}

struct CallSearch<'a> {
    program: &'a Program,
    /// The definitions suspected of forming a cycle, sorted for binary search.
    circle: &'a [DefinitionId],
}

impl CallSearch<'_> {
    fn course(&self, id: NodeId) -> Course {
        use Builtin::{Callcc, Fail, Shift, Throw};
        let node = &self.program[id];
        deeper(|| match *node {
            Node::Literal(_) | Node::Variable(_) | Node::Global(_) | Node::Function(_) => {
                Course::Passes
            }
            Node::Lambda { .. } | Node::Delay { .. } => Course::Passes,
            Node::Run(binder)
                if self
                    .program
                    .definition_of(binder)
                    .is_some_and(|own| self.is_in_circle(own)) =>
            {
                Course::Recurses
            }
            Node::Call { .. }
            | Node::Apply { .. }
            | Node::Builtin {
                builtin: Throw | Fail | Callcc | Shift,
                ..
            } => match self.in_turn(node.children()) {
                Course::Recurses => Course::Recurses,
                _ => Course::Unknown,
            },
            Node::Builtin { .. }
            | Node::Construct { .. }
            | Node::Tuple { .. }
            | Node::List { .. } => self.in_turn(node.children()),
            Node::Sequence { ref steps, result } => {
                let run = steps
                    .iter()
                    .filter(|step| !matches!(step, Step::Functions(_)));
                self.in_turn(run.flat_map(Step::children).chain([result]))
            }
            Node::If {
                condition, yes, no, ..
            } => match self.course(condition) {
                Course::Passes => {
                    let course = self.course(yes);
                    if course == self.course(no) {
                        course
                    } else {
                        Course::Unknown
                    }
                }
                other => other,
            },
            _ => Course::Unknown,
        })
    }

    fn is_in_circle(&self, id: DefinitionId) -> bool {
        self.circle.binary_search(&id).is_ok()
    }

    fn in_turn(&self, parts: impl IntoIterator<Item = NodeId>) -> Course {
        let mut courses = parts.into_iter().map(|part| self.course(part));
        courses
            .find(|&course| course != Course::Passes)
            .unwrap_or(Course::Passes)
    }
}
