//! Finds the functions that have no effects, which `utilc build` writes in the monad `Pure`.
//!
//! A pure function only computes, matches, and calls other pure functions by name. A function
//! value always runs in the program's monad, so a pure function neither makes nor calls one.

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::core::{Checked, DefinitionId, DefinitionKind};
use crate::monadic::{BindingKind, Target, Term, TermId, VariableId, operations};
use crate::support::limits::deeper;

/// Finds the pure functions of a program. Impurity spreads from each function to its callers.
pub fn pure_functions<'a>(
    checked: &'a Checked,
    translate: impl Fn(DefinitionId) -> Target<'a>,
) -> EntitySet<DefinitionId> {
    let mut pure = EntitySet::new();
    let mut impure = Vec::new();
    let mut callers = SecondaryMap::<DefinitionId, Vec<DefinitionId>>::new();
    for id in checked.program.definitions.keys() {
        let Some(callees) = callees_if_pure(checked, id, &translate(id)) else {
            impure.push(id);
            continue;
        };
        pure.insert(id);
        for callee in callees {
            callers[callee].push(id);
        }
    }
    while let Some(id) = impure.pop() {
        for &caller in &callers[id] {
            if pure.contains(caller) {
                pure.remove(caller);
                impure.push(caller);
            }
        }
    }
    pure
}

/// The definitions that a function calls, if it has no effect of its own.
fn callees_if_pure(
    checked: &Checked,
    id: DefinitionId,
    target: &Target,
) -> Option<Vec<DefinitionId>> {
    let kind = checked.program.definitions[id].kind;
    // An export is written in its own monad.
    let is_function =
        matches!(kind, DefinitionKind::Function { .. }) && checked.program.export(id).is_none();
    let mut walk = Walk {
        checked,
        target,
        loops: EntitySet::new(),
        callees: Vec::new(),
    };
    let is_pure = is_function && !checked.is_untyped() && walk.is_pure(target.root);
    is_pure.then_some(walk.callees)
}

struct Walk<'a> {
    checked: &'a Checked,
    target: &'a Target<'a>,
    /// The variables that name a `while` or a `for`.
    loops: EntitySet<VariableId>,
    callees: Vec<DefinitionId>,
}

impl Walk<'_> {
    /// Whether a computation or a function has no effect, apart from its calls of `callees`.
    fn is_pure(&mut self, id: TermId) -> bool {
        let target = self.target;
        deeper(|| match target.get(id) {
            Term::Return { value } => self.is_data(value),
            Term::Bind { first, next } => self.is_pure(first) && self.is_pure(next),
            Term::Annotated { term, .. } => self.is_pure(term),
            Term::Lambda {
                parameter, body, ..
            } => self.holds_data(parameter) && self.is_pure(body),
            Term::Apply { function, operands } => {
                self.is_pure(function) && self.are_data(target.operands(operands))
            }
            Term::If { condition, yes, no } => {
                self.is_data(condition) && self.is_pure(yes) && self.is_pure(no)
            }
            Term::Case { subjects, choices } => {
                let mut alternatives = target[choices].alternatives.iter();
                self.are_data(target.operands(subjects))
                    && alternatives.all(|alternative| self.is_pure(alternative.body))
            }
            Term::Let {
                variable,
                value,
                body,
            } => self.holds_data(variable) && self.is_data(value) && self.is_pure(body),
            Term::LetRec { bindings, body } => {
                let bindings = target.bindings(bindings);
                for binding in bindings {
                    if matches!(binding.kind, BindingKind::Plain | BindingKind::Loop) {
                        self.loops.insert(binding.name);
                    }
                }
                bindings.iter().all(|binding| self.is_pure(binding.value)) && self.is_pure(body)
            }
            Term::Global { binder, .. } => {
                let callee = self.checked.program.definition_of(binder);
                self.callees.extend(callee);
                callee.is_some()
            }
            // The body of a local function is checked at its `LetRec`.
            Term::Local { .. } => true,
            Term::Variable { variable } => self.loops.contains(variable),
            Term::Operation { operation, .. } => *operation == operations::STOP,
            _ => false,
        })
    }

    /// Whether a value is written without any computation or function inside it.
    fn is_data(&self, id: TermId) -> bool {
        let term = self.target.get(id);
        match term {
            Term::Lambda { .. } | Term::Local { .. } | Term::LetRec { .. } => false,
            Term::Return { .. } | Term::Bind { .. } => false,
            Term::Operation { operation, .. } => !operation.is_monadic,
            Term::Variable { variable } => {
                !self.loops.contains(variable) && self.holds_data(variable)
            }
            Term::Global { binder, ty } => {
                self.checked.program.definition_kind(binder) == Some(DefinitionKind::Constant)
                    && !self.checked.has_function(ty)
            }
            _ => deeper(|| self.target.children(term).all(|part| self.is_data(part))),
        }
    }

    fn are_data(&self, ids: &[TermId]) -> bool {
        ids.iter().all(|&id| self.is_data(id))
    }

    fn holds_data(&self, variable: VariableId) -> bool {
        let variable = &self.target[variable];
        !variable.is_computation && !self.checked.has_function(variable.ty)
    }
}
