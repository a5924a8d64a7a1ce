//! Lets GHC specialise a function such as `map` to the function that it is given.
//!
//! GHC inlines nothing that is recursive. So for `utilc build`, `map f xs = ... map f rest` becomes
//! `map f = let map _ xs = ... map f rest in map f`, in which only the inner `map` is recursive.

use super::Lowering;
use crate::core::{BinderId, Head};
use crate::haskell::tree::{Declaration, Expr, Notation, Pattern, Statement};
use crate::monadic::simplify::Evaluation;
use crate::monadic::{Term, VariableId};

impl Lowering<'_> {
    /// Rewrites the equations of a top-level function as an inner loop, if it has a fixed function
    /// parameter. This is the static argument transformation.
    pub(super) fn with_inner_loop(
        &mut self,
        binder: BinderId,
        equations: Declaration,
    ) -> Declaration {
        let Some(fixed) = self.fixed_function(binder) else {
            return equations;
        };
        let Declaration::Function { name, clauses } = equations else {
            return equations;
        };
        let mut clauses = clauses.into_vec();
        for clause in &mut clauses {
            clause.parameters[0] = Pattern::Wildcard;
        }
        let inner = Declaration::Function {
            name: name.clone(),
            clauses: clauses.into(),
        };
        let body = Expr::Block {
            notation: Notation::Bind,
            statements: vec![Statement::Let(vec![inner].into())].into(),
            last: Expr::call(name.clone(), [Expr::name(self.name(fixed))]).into(),
        };
        Declaration::equation(name, [self.pattern(fixed)], body)
    }

    /// The first parameter, if it is a function that each recursive call passes on as it is.
    fn fixed_function(&self, binder: BinderId) -> Option<VariableId> {
        let (target, program) = (self.target, &self.checked.program);
        if self.evaluation == Evaluation::Lazy || self.checked.is_untyped() {
            return None;
        }
        let Term::Lambda { parameter, .. } = target.get(target.root) else {
            return None;
        };
        let written = program.definitions[program.definition_of(binder)?]
            .function
            .written;
        let head = self.checked.typing.types.head(target[parameter].ty);
        if written < 2 || head != Head::Function {
            return None;
        }
        let is_itself = |term| matches!(term, Term::Global { binder: own, .. } if own == binder);
        let is_fixed = |term| matches!(term, Term::Variable { variable } if variable == parameter);
        let (mut mentions, mut passings) = (0, 0);
        let mut pending = vec![target.root];
        while let Some(id) = pending.pop() {
            let term = target.get(id);
            if is_itself(term) {
                mentions += 1;
            }
            if let Term::Apply { function, operands } = term
                && let Some(&first) = target.operands(operands).first()
                && is_itself(target.get(function))
                && is_fixed(target.get(first))
            {
                passings += 1;
            }
            pending.extend(target.children(term));
        }
        (mentions > 0 && passings == mentions).then_some(parameter)
    }
}
