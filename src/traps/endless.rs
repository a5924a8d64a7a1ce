//! Finds the named computations that call themselves whichever way they go.

use crate::builtin::Builtin;
use crate::checked::Checked;
use crate::limits::deeper;
use crate::syntax::ast::{DefinitionKind, Expr, ExprId};

/// Their indices, in order.
pub fn computations(checked: &Checked) -> Vec<usize> {
    let definitions = &checked.program.definitions;
    let mut found = Vec::new();
    for set in &checked.resolution.order {
        let is_computation = |index: &usize| definitions[*index].kind == DefinitionKind::Computation;
        let members: Vec<usize> = set.iter().copied().filter(is_computation).collect();
        let returns_to = |index: usize, circle: &[usize]| {
            Search { checked, circle }.course(definitions[index].function.body) == Course::Returns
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
    /// It comes back to one of the circle.
    Returns,
    /// It gives a value.
    Passes,
    Unknown,
}

struct Search<'a> {
    checked: &'a Checked<'a>,
    /// The indices of some definitions, in order.
    circle: &'a [usize],
}

impl Search<'_> {
    fn course(&self, id: ExprId) -> Course {
        let program = &self.checked.program;
        deeper(|| match program[id] {
            Expr::Literal(_) | Expr::Lambda(..) | Expr::Builtin(_) => Course::Passes,
            Expr::Variable(binder) => match program.definition_index(binder) {
                Some(index) if self.circle.binary_search(&index).is_ok() => Course::Returns,
                Some(index) if program.definitions[index].kind == DefinitionKind::Computation => {
                    Course::Unknown
                }
                _ => Course::Passes,
            },
            Expr::Negate(operand) => self.course(operand),
            Expr::Val(..) if self.checked.is_by_name() => Course::Unknown,
            Expr::Binary(_, a, b) | Expr::Pair(a, b) | Expr::Val(_, a, b) => self.in_turn(&[a, b]),
            Expr::List(ref parts) | Expr::Block(ref parts) => self.in_turn(parts),
            Expr::Functions(_, body) => self.course(body),
            Expr::Apply(function, ref arguments) => self.call(function, arguments),
            Expr::If(condition, yes, no) => match self.course(condition) {
                Course::Passes => {
                    let course = self.course(yes);
                    if course == self.course(no) { course } else { Course::Unknown }
                }
                other => other,
            },
            _ => Course::Unknown,
        })
    }

    fn in_turn(&self, parts: &[ExprId]) -> Course {
        let mut courses = parts.iter().map(|&part| self.course(part));
        courses.find(|&course| course != Course::Passes).unwrap_or(Course::Passes)
    }

    fn call(&self, function: ExprId, arguments: &[ExprId]) -> Course {
        use Builtin::{Callcc, Fail, Throw};
        let callee = &self.checked.program[function];
        let is_plain = matches!(callee, Expr::Builtin(own) if !matches!(own, Throw | Fail | Callcc));
        match self.course(function) {
            Course::Passes if is_plain => self.in_turn(arguments),
            Course::Passes if !self.checked.is_by_name() && self.in_turn(arguments) == Course::Returns => {
                Course::Returns
            }
            Course::Passes => Course::Unknown,
            other => other,
        }
    }
}
