//! The rules for blocks, `if`, loops without a jump, and the other forms that run their parts.

use super::Comp;
use crate::core::{BinderId, BranchKind, DynamicId, Function, Node, NodeId, Step, TypeId};
use crate::layers::builtin::Builtin;
use crate::monadic::{Binding, BindingKind, Tag, Term, TermId, VariableId, operations};

/// A translated step of a block, not yet joined to the steps after it.
enum Link {
    Bind { first: TermId, variable: VariableId },
    Let { variable: VariableId, value: TermId },
    LetRec { bindings: Vec<Binding> },
}

impl Comp<'_> {
    /// `if c then a else b` is `c' >>= \_b -> if _b then a' else b'`.
    pub(super) fn conditional(&mut self, condition: NodeId, yes: NodeId, no: NodeId) -> TermId {
        let test = self.test(condition);
        let yes = self.expr(yes);
        let no = self.expr(no);
        self.if_then_else(test, yes, no)
    }

    /// `begin a; b end` is `a' >>= \_ -> b'`, `val x = a in b` is `a' >>= \x -> b'`, and
    /// `let f x = a in b` is `let f x = a' in b'`.
    /// A block may be very long, so this function loops and does not recurse.
    pub(super) fn sequence(&mut self, steps: &[Step], result: NodeId) -> TermId {
        let links: Vec<Link> = steps.iter().map(|step| self.link(step)).collect();
        let mut rest = self.expr(result);
        for link in links.into_iter().rev() {
            rest = match link {
                Link::Bind { first, variable } => self.bind(first, variable, rest),
                Link::Let { variable, value } => self.let_value(variable, value, rest),
                Link::LetRec { bindings } => self.let_rec(&bindings, rest),
            };
        }
        rest
    }

    fn link(&mut self, step: &Step) -> Link {
        match *step {
            Step::Do(statement) => Link::Bind {
                first: self.expr(statement),
                variable: self.temporary("", self.type_of(statement)),
            },
            Step::Val { name, value }
                if matches!(self.checked.program[value], Node::Delay { .. }) =>
            {
                Link::Let {
                    value: self.value(value),
                    variable: self.declare(name),
                }
            }
            Step::Val { name, value } => Link::Bind {
                first: self.expr(value),
                variable: self.declare(name),
            },
            Step::Functions(ref group) => Link::LetRec {
                bindings: self.functions(&group.functions),
            },
        }
    }

    fn functions(&mut self, functions: &[Function]) -> Vec<Binding> {
        for function in functions {
            self.declare(function.name);
        }
        let mut bindings = Vec::new();
        for function in functions {
            bindings.push(Binding {
                name: self.variables[&function.name],
                value: self.local_function(function),
                kind: BindingKind::Function {
                    binder: function.name,
                    written: function.written as u32,
                },
            });
        }
        bindings
    }

    /// `while c do e` is
    /// `let _while = c' >>= \_b -> if _b then e' >>= \_ -> _while else return () in _while`.
    pub(super) fn plain_loop(&mut self, condition: NodeId, body: NodeId) -> TermId {
        let name = self.control("while");
        let test = self.test(condition);
        let statement = self.expr(body);
        let again = self.variable(name);
        let round = self.round(test, statement, self.type_of(body), again);
        self.looping(name, round)
    }

    /// One round of a `while`, whose `body` gives a `ty`:
    /// `test >>= \_b -> if _b then body >>= \_ -> again else return ()`.
    pub(super) fn round(&mut self, test: Test, body: TermId, ty: TypeId, again: TermId) -> TermId {
        let dropped = self.temporary("", ty);
        let go_on = self.bind(body, dropped, again);
        let stop = self.return_unit();
        self.if_then_else(test, go_on, stop)
    }

    /// `let name = round in name`
    pub(super) fn looping(&mut self, name: VariableId, round: TermId) -> TermId {
        let binding = Binding {
            name,
            value: round,
            kind: BindingKind::Plain,
        };
        let start = self.variable(name);
        self.let_rec(&[binding], start)
    }

    pub(super) fn test(&mut self, condition: NodeId) -> Test {
        let computation = self.expr(condition);
        let truth = self.temporary("b", self.type_of(condition));
        self.target[truth].used_as = Some(Tag::Bool);
        Test { computation, truth }
    }

    /// `computation >>= \truth -> if truth then yes else no`
    pub(super) fn if_then_else(&mut self, test: Test, yes: TermId, no: TermId) -> TermId {
        let condition = self.variable(test.truth);
        let choice = self.add(Term::If { condition, yes, no });
        self.bind(test.computation, test.truth, choice)
    }

    /// `amb a or b` is ``a' `mplus` b'``. `par` uses `par` in place of `mplus`, and `try` uses
    /// `catch` where errors carry a message.
    pub(super) fn branches(&mut self, kind: BranchKind, first: NodeId, second: NodeId) -> TermId {
        if let Some((name, handler)) = self.checked.program.named_handler(second) {
            return self.catch_with(first, name, handler);
        }
        let dialect = self.dialect;
        let operation = match kind {
            BranchKind::Try if dialect.keeps_message(dialect.catching_layer()) => {
                &operations::CATCH
            }
            BranchKind::Try | BranchKind::Amb => &operations::MPLUS,
            BranchKind::Par => &operations::PAR,
        };
        let first = self.expr(first);
        let second = self.expr(second);
        self.operate(operation, &[first, second])
    }

    /// `try a catch x -> b` is ``a' `catchWith` \x -> b'``.
    fn catch_with(&mut self, first: NodeId, name: BinderId, handler: NodeId) -> TermId {
        let first = self.expr(first);
        let mut parameter = self.declare(name);
        let mut body = self.expr(handler);
        // An untyped program has to make a `Value` of Haskell's `String`.
        if self.checked.is_untyped() {
            let message = self.temporary("message", TypeId::NONE);
            let value = self.target.mention(message);
            let value = self.add(Term::Wrap {
                tag: Tag::String,
                value,
            });
            body = self.let_value(parameter, value, body);
            parameter = message;
        }
        let handler = self.target.lambda(parameter, body);
        self.operate(&operations::CATCH_WITH, &[first, handler])
    }

    /// `elet x = a in b` is `elet x a' b'`.
    pub(super) fn elet(&mut self, name: DynamicId, value: NodeId, body: NodeId) -> TermId {
        let name = self.add(Term::Dynamic { name });
        let value = self.expr(value);
        let body = self.expr(body);
        self.operate(&operations::ELET, &[name, value, body])
    }

    /// `evar x` stays as it is.
    pub(super) fn evar(&mut self, name: DynamicId) -> TermId {
        let name = self.add(Term::Dynamic { name });
        self.operate(&operations::EVAR, &[name])
    }

    /// `reset e` is `reset e'`.
    pub(super) fn reset(&mut self, body: NodeId) -> TermId {
        let body = self.expr(body);
        self.operate(Builtin::Reset.operation(), &[body])
    }

    /// Under call by name, `callcc` binds its continuation to a variable: `callcc (\k -> body')`.
    /// For `shift` it is `shift (\k -> body')`. The whole gives a `ty`.
    pub(super) fn capture(
        &mut self,
        builtin: Builtin,
        continuation: BinderId,
        body: NodeId,
        ty: TypeId,
    ) -> TermId {
        let continuation = self.declare(continuation);
        let body = self.expr(body);
        let receiver = self.target.lambda(continuation, body);
        self.operate_at(builtin.operation(), ty, &[receiver])
    }

    /// Passes `value` to a continuation `k` that `capture` has bound: `value' >>= \_x -> k _x`.
    pub(super) fn resume(&mut self, continuation: BinderId, value: NodeId) -> TermId {
        self.evaluating(&[value], |comp, values| {
            let value = comp.variable(values[0]);
            comp.enter(comp.variables[&continuation], value)
        })
    }
}

/// A translated condition, and the variable that takes its value: the `c'` and `_b` of an `if`.
pub struct Test {
    pub computation: TermId,
    pub truth: VariableId,
}
