//! Finds the named computations that have an effect and can run more than once.

use crate::builtin::Builtin;
use crate::checked::Checked;
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::ast::{DefinitionKind, Expr, ExprId, Program};
use crate::types::Type;

/// The index of each, and a place where it runs again.
pub fn computations(checked: &Checked) -> Vec<(usize, Span)> {
    let Checked { program, resolution, .. } = checked;
    let count = program.definitions.len();
    let is_suspect = |index: usize| {
        let definition = &program.definitions[index];
        definition.kind == DefinitionKind::Computation
            && Some(index) != program.main
            && !gives_function(checked, definition.function.body)
    };
    if !(0..count).any(is_suspect) {
        return Vec::new();
    }
    let mut bodies: Vec<Body> = (0..count).map(|index| Body::of(program, index)).collect();
    // An effect is passed from what is called to its callers.
    for set in &resolution.order {
        let has_effect = set.iter().any(|&index| {
            bodies[index].has_effect || bodies[index].mentions.iter().any(|m| bodies[m.definition].has_effect)
        });
        for &index in set {
            bodies[index].has_effect = has_effect;
        }
    }
    // Repetition is passed the other way.
    let mut runs = vec![Runs::Never; count];
    for set in resolution.order.iter().rev() {
        for &index in set {
            let repeats = set.len() > 1
                || matches!(runs[index], Runs::Again(_))
                || program.definitions[index].kind == DefinitionKind::Reference
                || bodies[index].mentions.iter().any(|mention| mention.definition == index);
            for mention in &bodies[index].mentions {
                let so_far = &mut runs[mention.definition];
                *so_far = match *so_far {
                    Runs::Never if !repeats && !mention.repeats => Runs::Once,
                    Runs::Never | Runs::Once => Runs::Again(mention.span),
                    again => again,
                };
            }
        }
    }
    let mut found = Vec::new();
    for index in (0..count).filter(|&index| bodies[index].has_effect && is_suspect(index)) {
        if let Runs::Again(span) = runs[index] {
            found.push((index, span));
        }
    }
    found
}

/// Whether `id` only names a function, as `say = write` does. Its effects come when it is called.
fn gives_function(checked: &Checked, id: ExprId) -> bool {
    let Checked { program, typing, .. } = checked;
    let (callee, given) = match &program[id] {
        Expr::Apply(function, arguments) => (*function, arguments.len()),
        _ => (id, 0),
    };
    matches!(typing.table.get(typing.of_expr(id)), Type::Function(..)) || given < arity(program, callee)
}

fn arity(program: &Program, callee: ExprId) -> usize {
    match program[callee] {
        Expr::Builtin(builtin) => builtin.arity(),
        Expr::Variable(binder) => program.arity(binder).unwrap_or(0),
        _ => 0,
    }
}

#[derive(Clone, Copy)]
enum Runs {
    Never,
    Once,
    Again(Span),
}

/// What one definition does by itself.
#[derive(Default)]
struct Body {
    has_effect: bool,
    mentions: Vec<Mention>,
}

struct Mention {
    definition: usize,
    span: Span,
    /// Whether it is in a loop or a local function, or hands on a function to be called later.
    repeats: bool,
}

impl Body {
    fn of(program: &Program, index: usize) -> Self {
        let mut body = Self::default();
        body.read(program, program.open(&program.definitions[index].function).1, false);
        body
    }

    fn read(&mut self, program: &Program, id: ExprId, repeats: bool) {
        deeper(|| match &program[id] {
            Expr::Variable(_) => self.mention(program, id, 0, repeats),
            Expr::Apply(function, arguments) if matches!(program[*function], Expr::Variable(_)) => {
                self.mention(program, *function, arguments.len(), repeats);
                for &argument in arguments {
                    self.read(program, argument, repeats);
                }
            }
            Expr::Functions(functions, body) => {
                for function in functions {
                    self.read(program, function.body, true);
                }
                self.read(program, *body, repeats);
            }
            expr => {
                self.has_effect |= is_effect(expr);
                let repeats =
                    repeats || matches!(expr, Expr::Lambda(..) | Expr::While(..) | Expr::Labelled(_));
                expr.for_each_child(|child| self.read(program, child, repeats));
            }
        })
    }

    fn mention(&mut self, program: &Program, id: ExprId, arguments: usize, repeats: bool) {
        if let Expr::Variable(binder) = program[id]
            && let Some(definition) = program.definition_index(binder)
            && program.definitions[definition].kind != DefinitionKind::Reference
        {
            let repeats = repeats || arguments < arity(program, id);
            self.mentions.push(Mention { definition, span: program.span(id), repeats });
        }
    }
}

/// Whether a second run can differ from the first, or be noticed. One that only fails cannot.
fn is_effect(expr: &Expr) -> bool {
    match *expr {
        Expr::Builtin(Builtin::Throw | Builtin::Fail | Builtin::Callcc) => false,
        Expr::Builtin(builtin) => builtin.operation().is_monadic,
        Expr::Amb(..) | Expr::Par(..) => true,
        _ => false,
    }
}
