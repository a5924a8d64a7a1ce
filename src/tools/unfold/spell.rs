//! From a term to the Haskell tree, with a name for each variable.

use smol_str::format_smolstr;

use super::term::{self, Arm, Term, Variable};
use super::value::{APPEND, CONS, NIL, TUPLE};
use crate::haskell::tree::{Alternative, Declaration, Expr, Fixity, Grouping, Name, Pattern};

/// The fixity of `:` and `++`.
const LIST_OPERATOR: Fixity = Fixity {
    precedence: 5,
    grouping: Grouping::Right,
};

/// The variables in scope, with their names.
#[derive(Clone, Default)]
struct NamesInUse(Vec<(usize, Name)>);

/// `name parameters = body`
pub fn equation(name: &str, parameters: &[Variable], body: &Term) -> Declaration {
    let mut scope = NamesInUse::default();
    let patterns: Vec<Pattern> = parameters.iter().map(|own| scope.bind(own, body)).collect();
    Declaration::equation(name, patterns, scope.expr(body))
}

impl NamesInUse {
    fn bind(&mut self, variable: &Variable, body: &Term) -> Pattern {
        if body.uses(variable) == 0 {
            return Pattern::Wildcard;
        }
        let mut name = variable.hint.clone();
        let mut number = 0;
        while self.0.iter().any(|(_, taken)| *taken == name) {
            number += 1;
            name = format_smolstr!("{}{number}", variable.hint);
        }
        self.0.push((variable.id, name.clone()));
        Pattern::Variable(name)
    }

    fn pattern(&mut self, pattern: &term::Pattern, body: &Term) -> Pattern {
        match pattern {
            term::Pattern::Variable(variable) => self.bind(variable, body),
            term::Pattern::Data(tag, fields) => {
                let fields = fields.iter().map(|field| self.pattern(field, body));
                match tag.as_str() {
                    TUPLE => Pattern::Tuple(fields.collect()),
                    name => Pattern::constructor(name, fields),
                }
            }
        }
    }

    fn arm(&self, arm: &Arm) -> Alternative {
        let mut scope = self.clone();
        let pattern = scope.pattern(&arm.pattern, &arm.body);
        let body = scope.expr(&arm.body);
        Alternative {
            pattern,
            body,
            comments: Vec::new(),
        }
    }

    fn expr(&self, term: &Term) -> Expr {
        match term {
            Term::Variable(id) => {
                let found = self.0.iter().find(|(own, _)| own == id);
                Expr::name(found.expect("a variable is in scope").1.clone())
            }
            Term::Global(name) => Expr::name(name.clone()),
            Term::Apply(..) => {
                let (function, arguments) = term.spine();
                let arguments = arguments.into_iter().map(|own| self.expr(own));
                self.expr(function).apply(arguments)
            }
            Term::Data(tag, fields) => self.data(tag, fields),
            Term::Lambda(arm) => {
                let Alternative { pattern, body, .. } = self.arm(arm);
                Expr::lambda(pattern, body)
            }
            Term::Case(subject, arms) => Expr::Case {
                subject: self.expr(subject).into(),
                alternatives: arms.iter().map(|arm| self.arm(arm)).collect(),
            },
        }
    }

    fn data(&self, tag: &str, fields: &[Term]) -> Expr {
        let parts = fields.iter().map(|field| self.expr(field));
        match (tag, fields) {
            (TUPLE, _) => Expr::tuple(parts),
            (NIL, _) => Expr::List(parts.collect()),
            (CONS, [_, Term::Data(end, _)]) if end == NIL => Expr::List(parts.take(1).collect()),
            (CONS | APPEND, [left, right]) => {
                self.expr(left).infix(tag, LIST_OPERATOR, self.expr(right))
            }
            _ if tag.starts_with('"') => Expr::literal(tag),
            _ => Expr::call(tag, parts),
        }
    }
}
