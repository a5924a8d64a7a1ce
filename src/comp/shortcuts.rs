//! Calls as the simplifier would leave them, which spares it most of its work.
//!
//! The rules translate `n + 1` to six binds and returns, and the laws then make that
//! `return (n + 1)`. Unless someone is to see those steps, it is made here at once. The simplified
//! Haskell is the same either way, so a reader may pass this file by.

use smallvec::SmallVec;

use super::Comp;
use super::calls::Callee;
use crate::core::{Node, NodeId, Position};
use crate::layers::builtin::Builtin;
use crate::monadic::{Term, TermId, VariableId};
use crate::support::limits::deeper;

type Few<T> = SmallVec<[T; 4]>;

#[derive(Clone, Copy)]
enum Translation {
    /// `return value`
    Value(TermId),
    /// `first >>= \variable -> return value`
    ValueAfter(Binding, TermId),
    Computation(TermId),
}

/// `first >>= \variable ->`
#[derive(Clone, Copy)]
struct Binding {
    first: TermId,
    variable: VariableId,
}

impl Comp<'_> {
    /// The computation of the expression at `id`, if there is a shortcut to it.
    pub(super) fn shortcut(&mut self, id: NodeId) -> Option<TermId> {
        let translation = self.short_form(id)?;
        Some(self.computation(translation))
    }

    #[inline(always)]
    fn short_form(&mut self, id: NodeId) -> Option<Translation> {
        match self.checked.program[id] {
            Node::Literal(_) | Node::Variable(_) | Node::Global(_) => {
                Some(Translation::Value(self.value(id)))
            }
            _ => self.short_form_of_call(id),
        }
    }

    fn short_form_of_call(&mut self, id: NodeId) -> Option<Translation> {
        let (callee, operands, position) = match self.checked.program[id] {
            Node::Builtin {
                builtin,
                ref arguments,
                position,
                ..
            } if self.is_only_called(builtin) => {
                let result = self.type_of(id);
                (Callee::Builtin { builtin, result }, arguments, position)
            }
            Node::Call {
                callee: binder,
                mention,
                ref arguments,
            } => {
                let ty = self.type_of(mention);
                (Callee::Named { binder, ty }, arguments, Position::Prefix)
            }
            _ => return None,
        };
        if operands.is_empty() {
            return Some(self.call_with(callee, &[]));
        }
        let is_ordinary = |&operand| !self.is_delayed(operand) && self.generated(operand).is_none();
        operands
            .iter()
            .all(is_ordinary)
            .then(|| deeper(|| self.short_call(callee, operands, position)))
    }

    /// Whether all that `perform` does for a builtin is to pass it each of its arguments.
    fn is_only_called(&self, builtin: Builtin) -> bool {
        match builtin {
            Builtin::Get | Builtin::Set | Builtin::WriteStr => true,
            Builtin::Pair | Builtin::Nil => false,
            _ if builtin.is_division() => !self.checked.dialect.can_fail(),
            _ => !builtin.operation().is_monadic,
        }
    }

    /// `a' >>= \_x -> callee _x b`: only an operand that has something to run is bound.
    fn short_call(
        &mut self,
        callee: Callee,
        operands: &[NodeId],
        position: Position,
    ) -> Translation {
        let mut translations = Few::new();
        let mut last_to_run = 0;
        for (index, &operand) in operands.iter().enumerate() {
            let translation = self.operand(operand);
            if !matches!(translation, Translation::Value(_)) {
                last_to_run = index;
            }
            translations.push(translation);
        }
        let mut bindings = Few::new();
        let mut values = Few::new();
        for (index, &translation) in translations.iter().enumerate() {
            // Whether work may be moved past a computation is for the simplifier to say.
            let must_wait = index < last_to_run;
            values.push(match translation {
                Translation::Value(value) if !must_wait || !self.is_call(value) => value,
                Translation::ValueAfter(binding, value) if !must_wait => {
                    bindings.push(binding);
                    value
                }
                _ => {
                    let mut binding = Binding {
                        first: self.computation(translation),
                        variable: self.temporary_for(operands[index]),
                    };
                    if must_wait && position == Position::Infix && !self.is_call(binding.first) {
                        binding = self.passed_to_operator(binding, operands[index]);
                    }
                    bindings.push(binding);
                    self.variable(binding.variable)
                }
            });
        }
        let mut whole = self.call_with(callee, &values);
        for &binding in bindings.iter().rev() {
            whole = match whole {
                Translation::Value(value) => Translation::ValueAfter(binding, value),
                _ => {
                    let rest = self.computation(whole);
                    Translation::Computation(self.bind(binding.first, binding.variable, rest))
                }
            };
        }
        whole
    }

    #[inline]
    fn operand(&mut self, id: NodeId) -> Translation {
        if !self.checked.program.comments.contains_key(&id)
            && let Some(translation) = self.short_form(id)
        {
            return translation;
        }
        Translation::Computation(self.expr(id))
    }

    /// `(left >>= \_v -> return _v) >>= \_x ->`. If the value needs a `let`, it then has the name
    /// that the rule for operators gives it.
    fn passed_to_operator(&mut self, left: Binding, source: NodeId) -> Binding {
        let value = self.variable(left.variable);
        Binding {
            first: self.computation(Translation::ValueAfter(left, value)),
            variable: self.temporary("x", self.type_of(source)),
        }
    }

    #[inline]
    fn call_with(&mut self, callee: Callee, values: &[TermId]) -> Translation {
        match callee {
            Callee::Builtin { builtin, .. } => {
                let call = match values {
                    [] => self.operate(builtin.operation(), &[]),
                    _ => {
                        let function = self.shared_head(builtin);
                        self.apply(function, values)
                    }
                };
                if builtin.operation().is_monadic {
                    Translation::Computation(call)
                } else {
                    Translation::Value(call)
                }
            }
            Callee::Named { binder, ty } => {
                let function = self.named_function(binder, ty);
                Translation::Computation(self.apply(function, values))
            }
        }
    }

    /// No later pass changes the head of a builtin's call, so one term serves all its calls.
    fn shared_head(&mut self, builtin: Builtin) -> TermId {
        if let Some(head) = self.heads[builtin as usize] {
            return head;
        }
        let head = self.operate(builtin.operation(), &[]);
        self.heads[builtin as usize] = Some(head);
        head
    }

    fn computation(&mut self, translation: Translation) -> TermId {
        match translation {
            Translation::Value(value) => self.returning(value),
            Translation::ValueAfter(Binding { first, variable }, value) => {
                let result = self.returning(value);
                self.bind(first, variable, result)
            }
            Translation::Computation(computation) => computation,
        }
    }

    fn is_call(&self, id: TermId) -> bool {
        matches!(self.target[id], Term::Apply { .. })
    }
}
