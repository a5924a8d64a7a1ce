//! The rules for constants, variables, lambdas, tuples and lists.

use super::Comp;
use crate::core::{BinderId, Function, Literal, Node, NodeId, TypeId};
use crate::monadic::{Constant, Term, TermId};
use crate::support::limits::deeper;

impl Comp<'_> {
    /// A constant or a variable `x` is `return x`, and `\x -> e` is `return (\x -> e')`.
    pub(super) fn return_value(&mut self, id: NodeId) -> TermId {
        let value = self.value(id);
        self.returning(value)
    }

    /// Translates an expression that has nothing to run to a Haskell value: `1`, not `return 1`.
    pub(super) fn value(&mut self, id: NodeId) -> TermId {
        let ty = self.type_of(id);
        match self.checked.program[id] {
            Node::Literal(ref literal) => {
                let constant = match *literal {
                    Literal::Unit => Constant::Unit,
                    Literal::Bool(truth) => Constant::Bool(truth),
                    _ => Constant::Literal(id),
                };
                self.add(Term::Constant { constant, ty })
            }
            Node::Variable(binder) => self.variable(self.variables[&binder]),
            Node::Global(binder) => self.global(binder, ty),
            Node::Lambda { parameter, body } => self.lambdas(&[parameter], body, ty),
            Node::Tuple { ref parts } => {
                let parts = self.values(parts);
                self.tuple_of(&parts)
            }
            Node::List { ref items } => {
                let items = self.values(items);
                self.list_of(&items, ty)
            }
            Node::Construct {
                constructor,
                ref fields,
                ..
            } => {
                let fields = self.values(fields);
                self.construction(constructor, &fields, ty)
            }
            Node::Delay { body } => self.expr(body),
            // Any other form is treated as if delayed: its computation is the value.
            _ => self.expr(id),
        }
    }

    pub(super) fn values(&mut self, ids: &[NodeId]) -> Vec<TermId> {
        deeper(|| ids.iter().map(|&id| self.value(id)).collect())
    }

    /// `(a, b)` is `a' >>= \_x -> b' >>= \_y -> return (_x, _y)`.
    pub(super) fn tuple(&mut self, parts: &[NodeId]) -> TermId {
        self.evaluating(parts, |comp, parts| {
            let parts = comp.mentions(parts);
            let tuple = comp.tuple_of(&parts);
            comp.returning(tuple)
        })
    }

    /// `[a, b]` is `a' >>= \_x -> b' >>= \_y -> return [_x, _y]`. A list of literals is a constant.
    pub(super) fn list(&mut self, id: NodeId, items: &[NodeId]) -> TermId {
        let program = &self.checked.program;
        if items
            .iter()
            .all(|&item| matches!(program[item], Node::Literal(_)))
        {
            return self.return_value(id);
        }
        self.evaluating(items, |comp, items| {
            let items = comp.mentions(items);
            let list = comp.list_of(&items, comp.type_of(id));
            comp.returning(list)
        })
    }

    /// `f a b = e` is `f a b = e'`. It will have a signature, so its lambdas need no types.
    pub(super) fn function(&mut self, function: &Function) -> TermId {
        self.lambdas(&function.parameters, function.body, TypeId::NONE)
    }

    /// `let f a b = e` is `let f a b = e'`. The comments on `e` go above the whole function.
    pub(super) fn local_function(&mut self, function: &Function) -> TermId {
        self.declare_all(&function.parameters);
        let body = deeper(|| self.rule(function.body));
        let whole = self.over(&function.parameters, body, TypeId::NONE);
        self.commented(function.body, whole)
    }

    /// `\a -> \b -> body'`: a Haskell function of several arguments.
    fn lambdas(&mut self, parameters: &[BinderId], body: NodeId, ty: TypeId) -> TermId {
        self.declare_all(parameters);
        let body = self.expr(body);
        self.over(parameters, body, ty)
    }

    fn declare_all(&mut self, parameters: &[BinderId]) {
        for &parameter in parameters {
            self.declare(parameter);
        }
    }

    fn over(&mut self, parameters: &[BinderId], mut body: TermId, ty: TypeId) -> TermId {
        for binder in parameters.iter().rev() {
            let parameter = self.variables[binder];
            body = self.add(Term::Lambda {
                parameter,
                body,
                ty,
            });
        }
        body
    }
}
