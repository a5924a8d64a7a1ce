//! Prints a `Target` as a tree, for `--emit target`.

use pretty::Arena;

use super::{Constant, Form, PatternId, Target, Term, TermId, VariableId};
use crate::core::{BinderId, Program};
use crate::support::limits::deeper;
use crate::support::sexpr::{self, Sexpr};
use crate::syntax::source::Sources;

/// Prints a definition as an S-expression. A generated variable shows its id, as in `_x3`.
pub fn definition(sources: &Sources, program: &Program, name: BinderId, target: &Target) -> String {
    let arena = Arena::new();
    let dump = Dump {
        arena: &arena,
        sources,
        program,
        target,
    };
    let name = match program[name].name.as_str() {
        "" => "main",
        name => name,
    };
    let value = dump.term(target.root, 1);
    sexpr::render(sexpr::node(
        &arena,
        0,
        format!("Define {name}"),
        vec![value],
    ))
}

struct Dump<'a, 's> {
    arena: &'a Arena<'a>,
    sources: &'s Sources,
    program: &'s Program,
    target: &'s Target<'s>,
}

impl<'a> Dump<'a, '_> {
    fn variable(&self, id: VariableId) -> String {
        match self.target[id] {
            variable if variable.is_generated && variable.uses == 0 => "_".to_owned(),
            variable if variable.is_generated => format!("_{}{}", variable.name, id.as_u32()),
            variable => variable.name.to_owned(),
        }
    }

    fn constant(&self, constant: Constant) -> String {
        let text = |id| {
            self.sources
                .text(self.program.span(id))
                .lines()
                .collect::<Vec<_>>()
                .join(" ")
        };
        match constant {
            Constant::Literal(id) => text(id),
            Constant::Bool(truth) | Constant::Repeats(truth) => {
                (if truth { "True" } else { "False" }).to_owned()
            }
            Constant::Unit | Constant::Token => "()".to_owned(),
            Constant::Zero => "0".to_owned(),
            Constant::One => "1".to_owned(),
            Constant::NoMatchMessage(case) => format!("{:?}", self.program.no_match_message(case)),
            Constant::DivisionMessage => format!("{:?}", crate::layers::builtin::DIVISION_MESSAGE),
        }
    }

    fn pattern(&self, id: PatternId) -> String {
        let pattern = &self.target[id];
        let head = match pattern.form {
            Form::Wildcard => return "_".to_owned(),
            Form::Variable(variable) => return self.variable(variable),
            Form::Literal(source) => {
                return self
                    .sources
                    .text(self.program.pattern_spans[source])
                    .to_owned();
            }
            Form::Tuple => "Tuple",
            Form::List => "List",
            Form::Cons => "Cons",
            Form::Constructor(constructor) => &self.program.constructors[constructor].name,
        };
        format!("({head}{})", self.patterns(&pattern.parts))
    }

    /// Prints patterns, each with a space before it.
    fn patterns(&self, ids: &[PatternId]) -> String {
        let mut text = String::new();
        for &id in ids {
            text.push(' ');
            text += &deeper(|| self.pattern(id));
        }
        text
    }

    fn term(&self, id: TermId, depth: usize) -> Sexpr<'a> {
        let term = self.target.get(id);
        let head = match term {
            Term::Constant { constant, .. } => {
                return pretty::DocAllocator::text(self.arena, self.constant(constant));
            }
            Term::Variable { variable } | Term::Local { variable, .. } => self.variable(variable),
            Term::Global { binder, .. } => self.program[binder].name.to_string(),
            Term::Library { counterpart, .. } => counterpart.name().to_owned(),
            Term::Operation { operation, .. } => operation.name.to_owned(),
            Term::Dynamic { name } => self.program.dynamics[name].to_string(),
            Term::Lambda {
                parameter: variable,
                ..
            } => format!("Lambda {}", self.variable(variable)),
            Term::Let { variable, .. } => format!("Let {}", self.variable(variable)),
            Term::LetRec { bindings, .. } => {
                let names = self
                    .target
                    .bindings(bindings)
                    .iter()
                    .map(|binding| self.variable(binding.name));
                format!("LetRec {}", names.collect::<Vec<_>>().join(" "))
            }
            Term::Wrap { tag, .. } => format!("Wrap {tag:?}"),
            Term::Unwrap { tag, .. } => format!("Unwrap {tag:?}"),
            Term::Construct { construction, .. } => {
                let constructor = self.target.constructions[construction].constructor;
                format!("Construct {}", self.program.constructors[constructor].name)
            }
            Term::Case { choices, .. } => {
                let alternatives = self.target[choices].alternatives.iter();
                let rows: Vec<String> = alternatives
                    .map(|one| self.patterns(&one.patterns))
                    .collect();
                format!("Case{}", rows.join(" |"))
            }
            Term::Tuple { .. } => "Tuple".to_owned(),
            Term::List { .. } => "List".to_owned(),
            Term::Apply { .. } => "Apply".to_owned(),
            Term::If { .. } => "If".to_owned(),
            Term::Return { .. } => "Return".to_owned(),
            Term::Bind { .. } => "Bind".to_owned(),
            Term::Annotated { .. } => "Annotated".to_owned(),
        };
        let children = self
            .target
            .children(term)
            .map(|child| deeper(|| self.term(child, depth + 1)));
        sexpr::node(self.arena, depth, head, children.collect())
    }
}
