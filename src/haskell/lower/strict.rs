//! Writes the values of `utilc build` so that evaluating one evaluates all of it.
//!
//! Every variable there is bound to an evaluated value. If constructors also evaluate their fields,
//! no value can hold a thunk. A thunk could keep the values of a loop's earlier rounds in memory.

use super::Lowering;
use crate::core::{BinderId, Head};
use crate::haskell::tree::{Expr, Pattern};
use crate::layers::builtin::{Builtin, Operation, Shape};
use crate::monadic::{Term, TermId, VariableId};

impl Lowering<'_> {
    /// The strict form of a term, or `None` if the usual form will do.
    pub(super) fn strict_form(&mut self, term: Term) -> Option<Expr> {
        let target = self.target;
        let has_work = || !target.children(term).all(|part| self.is_leaf(part));
        match term {
            Term::Apply { function, operands } if target.operation(function).is_none() => {
                (self.evaluates_arguments() && has_work()).then(|| {
                    let function = self.expr(function);
                    self.strict_apply(function, target.operands(operands))
                })
            }
            Term::Apply { function, operands } => match target.operation(function)? {
                operation if operation == Builtin::Append.operation() => {
                    Some(self.strict_call("+++", target.operands(operands)))
                }
                operation if operation == Builtin::Div.operation() => {
                    self.constant_division("//!", target.operands(operands))
                }
                operation if operation == Builtin::Mod.operation() => {
                    self.constant_division("%!", target.operands(operands))
                }
                operation if keeps_operands(operation) && has_work() => {
                    Some(self.strict_call(operation.name, target.operands(operands)))
                }
                _ => None,
            },
            Term::Global { binder, .. } if !self.types.is_pure => self.lifted(binder),
            Term::Tuple { parts } if has_work() => {
                let constructor = ",".repeat(parts.len as usize - 1);
                Some(self.strict_call(&constructor, target.operands(parts)))
            }
            Term::Construct {
                construction,
                fields,
            } if has_work() => {
                let name = self.constructor(target.constructions[construction].constructor);
                Some(self.strict_call(&name, target.operands(fields)))
            }
            Term::Wrap { tag, value } if has_work() => {
                Some(self.strict_call(tag.names().0, &[value]))
            }
            Term::List { items, .. } if has_work() => {
                let list = Expr::List(self.exprs(target.operands(items)));
                Some(Expr::call("+++", [list, Expr::List(Vec::new().into())]))
            }
            _ => None,
        }
    }

    /// Whether a call evaluates its arguments. Under call by name they are computations.
    fn evaluates_arguments(&self) -> bool {
        !self.dialect.is_by_name()
    }

    /// The pattern of a named function's parameter. The caller has evaluated the argument, so a
    /// bang is worth its cost only where it may let GHC unbox the value.
    pub(super) fn argument(&mut self, variable: VariableId) -> Pattern {
        let head = self.checked.typing.types.head(self.target[variable].ty);
        let stays_boxed = match head {
            Head::List | Head::Function => true,
            Head::Data(id) => self.checked.program.data_types[id].constructors.len() > 1,
            _ => false,
        };
        if stays_boxed && self.evaluates_arguments() {
            self.pattern(variable)
        } else {
            self.evaluated(variable)
        }
    }

    /// Lifts a pure function into the program's monad: `\a -> ($?) (f a)` for two arguments.
    fn lifted(&self, binder: BinderId) -> Option<Expr> {
        let program = &self.checked.program;
        let id = program
            .definition_of(binder)
            .filter(|&id| self.pure.contains(id))?;
        let name = self.globals.definition(id);
        let parameters: Vec<String> = (1..program.arity(binder)?)
            .map(|index| format!("{name}'{index}"))
            .collect();
        let call = Expr::call(name, parameters.iter().map(Expr::name));
        let mut lifted = Expr::call("$?", [call]);
        for parameter in parameters.iter().rev() {
            lifted = Expr::lambda(Pattern::variable(parameter), lifted);
        }
        Some(lifted)
    }

    /// A division by the runtime's faster operator, if GHC can know the divisor.
    fn constant_division(&mut self, operator: &str, operands: &[TermId]) -> Option<Expr> {
        let divisor = self.target.get(*operands.get(1)?);
        matches!(divisor, Term::Constant { .. } | Term::Global { .. })
            .then(|| Expr::call(operator, self.exprs(operands).into_vec()))
    }

    fn is_leaf(&self, id: TermId) -> bool {
        match self.target.get(id) {
            Term::Annotated { term, .. } => self.is_leaf(term),
            term => self.target.children(term).next().is_none(),
        }
    }

    fn strict_call(&mut self, function: &str, operands: &[TermId]) -> Expr {
        self.strict_apply(Expr::name(function), operands)
    }

    /// Applies `call` strictly: `($!) (($!) f a) b`. A variable or a constant needs no `$!`.
    fn strict_apply(&mut self, mut call: Expr, operands: &[TermId]) -> Expr {
        for &operand in operands {
            call = if self.is_leaf(operand) {
                call.apply([self.expr(operand)])
            } else {
                Expr::call("$!", [call, self.expr(operand)])
            };
        }
        call
    }
}

/// Whether an operation builds data, which may hold its operands unevaluated.
fn keeps_operands(operation: &Operation) -> bool {
    !operation.is_monadic && matches!(operation.result, Shape::List(_) | Shape::Term)
}
