//! Lowers an export of a declared monad, by putting the monad's `newtype` into its equations.
//!
//! | Util                   | as a plain monad            | as a transformer                       |
//! | ---------------------- | --------------------------- | -------------------------------------- |
//! | `note t = e`           | `note t = L e`              | `note t = L e'`                        |
//! | `put n s = e`          | `put n = L (\s -> e)`       | `put n = L (\s -> e')`                 |
//! | `bind (a, w) k = e`    | `L (a, w) >>= k = L e`      | `L _m >>= k = L (_m >>= \(a, w) -> e')` |
//! | `k a`, within `bind`   | `unL (k a)`                 | `unL (k a)`                            |

use super::Lowering;
use crate::core::{BinderId, Export, Given, Method, Role, TypeId};
use crate::haskell::names::spelling::primed;
use crate::haskell::tree::{Clause, Declaration, Expr, Name, Notation, Pattern, Statement, Type};
use crate::haskell::types::{INNER, TypeWriter};
use crate::layers::MonadId;
use crate::support::limits::deeper;

/// The method of a Haskell class that a method of a monad becomes. `run` is a function.
fn class_method(role: Role) -> Option<&'static str> {
    match role {
        Role::Method(Method::Return) => Some("pure"),
        Role::Method(Method::Bind) => Some(">>="),
        Role::Method(Method::Mzero) => Some("empty"),
        Role::Method(Method::Mplus) => Some("<|>"),
        Role::Method(Method::Run) | Role::Operation { .. } => None,
    }
}

/// How many of the first parameters are computations of the monad.
fn computations(role: Role) -> usize {
    match role {
        Role::Method(Method::Bind | Method::Run) => 1,
        Role::Method(Method::Mplus) => 2,
        _ => 0,
    }
}

impl Lowering<'_> {
    /// The equations, after their signature. The method of a class has a signature only if its
    /// body mentions the type variables.
    pub(super) fn export(
        &mut self,
        monad: MonadId,
        export: Export,
        comments: Vec<String>,
    ) -> Vec<Declaration> {
        let binder = self.checked.program.definitions[export.definition]
            .function
            .name;
        let method = class_method(export.role);
        let name = Name::from(method.unwrap_or(self.globals.definition(export.definition)));
        let ty = self.export_type(monad, binder, export.role);
        let clauses = self.export_clauses(monad, export.role, comments).into();
        let mut scheme = self.types.leave(ty);
        let mut declarations = Vec::new();
        if method.is_some() {
            // The head of the instance binds `m`.
            scheme.context.clear();
            scheme.variables.retain(|variable| variable != INNER);
        }
        if method.is_none() || !scheme.variables.is_empty() {
            declarations.push(Declaration::signature(name.clone(), scheme));
        }
        declarations.push(Declaration::Function { name, clauses });
        declarations
    }

    fn export_type(&mut self, monad: MonadId, binder: BinderId, role: Role) -> Type {
        let typing = &self.checked.typing;
        let Given { a, b } = typing.exports[&binder];
        let wrapper = self.globals.monad(monad).wrapper();
        let own = |types: &mut TypeWriter, value: TypeId| {
            let inner = (!types.is_plain).then(|| types.inner_monad());
            Type::named(wrapper.clone(), inner).of(types.value(value))
        };
        self.types.enter_with(binder, |types| match role {
            Role::Method(Method::Return) => types.value(a).to(own(types, a)),
            Role::Method(Method::Bind) => {
                let parameters = [own(types, a), types.value(a).to(own(types, b))];
                Type::function(parameters, own(types, b))
            }
            Role::Method(Method::Mzero) => own(types, a),
            Role::Method(Method::Mplus) => {
                Type::function([own(types, a), own(types, a)], own(types, a))
            }
            Role::Method(Method::Run) => own(types, a).to(types.computation(b)),
            Role::Operation { arity } => {
                let mut parameters = Vec::new();
                let mut rest = typing.binders[binder];
                for _ in 0..arity {
                    let (parameter, result) = typing.types.split(rest);
                    parameters.push(types.value(parameter));
                    rest = result;
                }
                Type::function(parameters, own(types, b))
            }
        })
    }

    fn export_clauses(
        &mut self,
        monad: MonadId,
        role: Role,
        mut comments: Vec<String>,
    ) -> Vec<Clause> {
        let declared = &self.checked.program.monads[monad];
        let (parameters, body) =
            self.parameters(self.target.root, declared.arity(role), &mut comments);
        let passes_state = declared.passes_state(role);
        let runs_first =
            declared.state.is_none() && !self.target.is_plain && computations(role) > 0;
        // One pattern may have to move to the right of the `=`, where it cannot choose a clause.
        let moved = match passes_state {
            true => Some(parameters.len() - 1),
            false => runs_first.then_some(0),
        };
        let matched = self.matched_parameters(&parameters, body);
        let mut clauses = match matched.zip(moved) {
            Some(((columns, choices), moved))
                if columns.contains(&moved) && self.target[choices].alternatives.len() > 1 =>
            {
                vec![self.only_clause(&parameters, body, comments)]
            }
            _ => self.clauses(&parameters, body, comments),
        };
        let wrapper = self.globals.monad(monad).wrapper();
        for clause in &mut clauses {
            if let Some(state) = clause.parameters.pop_if(|_| passes_state) {
                clause.body = Expr::lambda(state, std::mem::take(&mut clause.body));
            } else if runs_first {
                self.run_first_parameter(clause);
            }
            for pattern in &mut clause.parameters[..computations(role)] {
                if !matches!(pattern, Pattern::Wildcard) {
                    *pattern = Pattern::constructor(wrapper.clone(), [std::mem::take(pattern)]);
                }
            }
            if role != Role::Method(Method::Run) {
                self.wrap(&mut clause.body, &wrapper, self.target.is_plain);
            }
        }
        clauses
    }

    /// `f p = e` becomes `f _m = _m >>= \p -> e`.
    fn run_first_parameter(&self, clause: &mut Clause) {
        let binders = &self.checked.program.binders;
        let name = primed("_m".to_owned(), |name| {
            binders.values().any(|own| own.name == name)
        });
        let mut statements = vec![Statement::Bind {
            pattern: std::mem::replace(&mut clause.parameters[0], Pattern::variable(&name)),
            action: Expr::name(name),
        }];
        let last = match std::mem::take(&mut clause.body) {
            Expr::Block {
                notation,
                statements: later,
                last,
            } if notation == self.notation || notation == Notation::Bind => {
                statements.extend(later.into_vec());
                last
            }
            other => other.into(),
        };
        clause.body = Expr::Block {
            notation: self.notation,
            statements: statements.into(),
            last,
        };
    }

    /// Applies the constructor to `body`. In plain code it goes around each result, as by hand.
    fn wrap(&self, body: &mut Expr, wrapper: &Name, is_plain: bool) {
        let inside = |result: &mut Expr| deeper(|| self.wrap(result, wrapper, is_plain));
        match body {
            Expr::Commented { body, .. } => inside(body),
            Expr::Block { last, .. } if is_plain => inside(last),
            Expr::Case { alternatives, .. } if is_plain => {
                alternatives
                    .iter_mut()
                    .for_each(|own| inside(&mut own.body));
            }
            Expr::If {
                branches,
                otherwise,
            } if is_plain => {
                branches.iter_mut().for_each(|own| inside(&mut own.body));
                inside(otherwise);
            }
            // `L (unL m)` is `m`.
            Expr::Apply {
                function,
                arguments,
            } if matches!((&**function, self.unwrapper()), (Expr::Name(one), Expr::Name(other)) if *one == other) =>
            {
                *body = std::mem::take(&mut arguments[0]);
            }
            _ => *body = Expr::call(wrapper.clone(), [std::mem::take(body)]),
        }
    }

    /// The `unL` of the monad whose block this is.
    pub(super) fn unwrapper(&self) -> Expr {
        let monad = self.block.expect("only a block has a continuation");
        Expr::name(&self.globals.monad(monad).unwrap)
    }
}
