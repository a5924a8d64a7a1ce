//! `comp`: from `Expr` to `Target`, by the tables of the lecture notes. Every expression becomes
//! a computation, and nothing is simplified.

mod builtins;
mod calls;
mod jumps;
mod terms;

use rustc_hash::FxHashMap;

use crate::builtin::{Builtin, Operation};
use crate::core::{
    BinderId, BranchKind, Checked, DefinitionId, DefinitionKind, ExitId, Function, Literal, Node, NodeId,
    Position, Step, TypeId,
};
use crate::dialect::Layer;
use crate::limits::deeper;
use crate::monadic::operations;
use crate::monadic::{Binding, BindingKind, Constant, Tag, Target, Term, TermId, VariableId};

/// Translates one top-level definition.
pub fn comp(checked: &Checked, id: DefinitionId) -> Target<'_> {
    let definition = &checked.program.definitions[id];
    let target = Target::for_source(definition.span);
    let mut comp =
        Comp { checked, target, variables: FxHashMap::default(), destinations: FxHashMap::default() };
    comp.target.root = match definition.kind {
        DefinitionKind::Function { .. } => comp.function(&definition.function),
        DefinitionKind::Computation => comp.expr(definition.function.body),
        DefinitionKind::Constant | DefinitionKind::Reference => comp.value(definition.function.body),
    };
    comp.target
}

struct Comp<'s> {
    checked: &'s Checked,
    target: Target<'s>,
    variables: FxHashMap<BinderId, VariableId>,
    /// For each loop or block that is jumped to.
    destinations: FxHashMap<ExitId, jumps::Destination>,
}

impl Comp<'_> {
    fn expr(&mut self, id: NodeId) -> TermId {
        deeper(|| self.form(id))
    }

    fn form(&mut self, id: NodeId) -> TermId {
        let Checked { program, dialect, .. } = self.checked;
        match program[id] {
            Node::Literal(_) | Node::Lambda { .. } | Node::Delay { .. } => self.return_value(id),
            Node::List { ref items }
                if items.iter().all(|&item| matches!(program[item], Node::Literal(_))) =>
            {
                self.return_value(id)
            }
            Node::Variable(binder) => {
                let value = self.variable(self.variables[&binder]);
                self.add(Term::Return { value })
            }
            Node::Global(binder) => {
                let mut value = self.add(Term::Global { binder, ty: self.type_of(id) });
                if program.definition_kind(binder) == Some(DefinitionKind::Reference) {
                    value = self.wrap(Tag::Reference, value);
                }
                self.add(Term::Return { value })
            }
            Node::Run(binder) => self.add(Term::Global { binder, ty: self.type_of(id) }),
            Node::Force(binder) => self.variable(self.variables[&binder]),
            Node::Function(binder) => self.function_value(binder, id),
            Node::Call { callee, mention, ref arguments } => self.call(callee, mention, arguments),
            Node::Apply { function, ref arguments } => {
                let computation = self.expr(function);
                self.applications(computation, self.type_of(function), arguments)
            }
            Node::Builtin { builtin, ref arguments, position: Position::Infix, .. }
                if arguments.len() == 2 =>
            {
                self.operator(builtin, arguments[0], arguments[1])
            }
            Node::Builtin { builtin, ref arguments, .. } => {
                self.evaluating(arguments, |comp, values| comp.perform(builtin, values, comp.type_of(id)))
            }
            Node::Tuple { ref parts } => {
                self.evaluating(parts, |comp, parts| comp.perform(Builtin::Pair, parts, TypeId::NONE))
            }
            Node::List { ref items } => self.evaluating(items, |comp, items| {
                let items: Vec<TermId> = items.iter().map(|&item| comp.variable(item)).collect();
                let list = comp.list(&items, id);
                comp.add(Term::Return { value: list })
            }),
            Node::If { condition, yes, no, .. } => {
                self.branch(condition, |comp| (comp.expr(yes), comp.expr(no)))
            }
            Node::While { condition, body, exit } => self.while_loop(exit, condition, body),
            Node::Sequence { ref steps, result } => self.sequence(steps, result),
            Node::Labelled { ref segments, exit } => self.labelled(exit, segments),
            Node::Jump { kind, exit } => self.jump(kind, exit, self.type_of(id)),
            Node::Branch { kind, first, second } => {
                let operation = match kind {
                    BranchKind::Try if dialect.keeps_message(dialect.catching_layer()) => &operations::CATCH,
                    BranchKind::Try | BranchKind::Amb => &operations::MPLUS,
                    BranchKind::Par => &operations::PAR,
                };
                self.both(operation, first, second)
            }
            Node::Elet { name, value, body } => {
                let operands = [self.add(Term::Dynamic { name }), self.expr(value), self.expr(body)];
                self.operate(&operations::ELET, &operands)
            }
            Node::Evar { name } => {
                let name = self.add(Term::Dynamic { name });
                self.operate(&operations::EVAR, &[name])
            }
            Node::Capture { continuation, body } => {
                let continuation = self.declare(continuation);
                let body = self.expr(body);
                self.capturing(Builtin::Callcc.operation(), continuation, body)
            }
            Node::Resume { continuation, value } => self.evaluating(&[value], |comp, value| {
                let value = comp.variable(value[0]);
                comp.enter(comp.variables[&continuation], value)
            }),
        }
    }

    fn return_value(&mut self, id: NodeId) -> TermId {
        let value = self.value(id);
        self.add(Term::Return { value })
    }

    /// A constant, a lambda or a delayed computation.
    fn value(&mut self, id: NodeId) -> TermId {
        let (constant, tag) = match self.checked.program[id] {
            Node::Lambda { parameter, body } => {
                let lambda = self.lambdas(&[parameter], body, self.type_of(id));
                return self.wrap(Tag::Function, lambda);
            }
            Node::Delay { body } => return self.expr(body),
            Node::Tuple { ref parts } => {
                let parts: Vec<TermId> = parts.iter().map(|&part| deeper(|| self.value(part))).collect();
                let parts = self.target.add_operands(&parts);
                let pair = self.add(Term::Tuple { parts });
                return self.wrap(Tag::Pair, pair);
            }
            Node::List { ref items } => {
                let items: Vec<TermId> = items.iter().map(|&item| deeper(|| self.value(item))).collect();
                return self.list(&items, id);
            }
            Node::Literal(Literal::Integer(_)) => (Constant::Literal(id), Tag::Integer),
            Node::Literal(Literal::Double(_)) => (Constant::Literal(id), Tag::Double),
            Node::Literal(Literal::Char(_)) => (Constant::Literal(id), Tag::Char),
            Node::Literal(Literal::String(_)) => (Constant::Literal(id), Tag::String),
            Node::Literal(Literal::Bool(truth)) => (Constant::Bool(truth), Tag::Bool),
            _ => (Constant::Unit, Tag::Unit),
        };
        let constant = self.add(Term::Constant { constant, ty: self.type_of(id) });
        self.wrap(tag, constant)
    }

    fn list(&mut self, items: &[TermId], id: NodeId) -> TermId {
        let list = Term::List { items: self.target.add_operands(items), ty: self.type_of(id) };
        let list = self.add(list);
        self.wrap(Tag::List, list)
    }

    /// `\a -> \b -> body'`: a Haskell function of several arguments.
    fn lambdas(&mut self, parameters: &[BinderId], body: NodeId, ty: TypeId) -> TermId {
        let variables: Vec<VariableId> =
            parameters.iter().map(|&parameter| self.declare(parameter)).collect();
        let body = self.expr(body);
        variables
            .into_iter()
            .rfold(body, |body, variable| self.add(Term::Lambda { parameter: variable, body, ty }))
    }

    /// A named function. It will have a signature, so its lambdas need no types.
    fn function(&mut self, function: &Function) -> TermId {
        self.lambdas(&function.parameters, function.body, TypeId::NONE)
    }

    fn functions(&mut self, functions: &[Function]) -> Vec<Binding> {
        let names: Vec<VariableId> = functions.iter().map(|function| self.declare(function.name)).collect();
        let bindings = functions.iter().zip(names).map(|(function, name)| Binding {
            name,
            value: self.function(function),
            kind: BindingKind::Function { binder: function.name, written: function.written as u32 },
        });
        bindings.collect()
    }

    /// `condition' >>= \_b -> if _b then yes else no`
    fn branch(&mut self, condition: NodeId, branches: impl FnOnce(&mut Self) -> (TermId, TermId)) -> TermId {
        let computation = self.expr(condition);
        let truth = self.temporary("b", self.type_of(condition));
        let body = self.unwrapping(Tag::Bool, truth, |comp, truth| {
            let (truth, (yes, no)) = (comp.variable(truth), branches(comp));
            comp.add(Term::If { condition: truth, yes, no })
        });
        self.bind(computation, truth, body)
    }

    /// `s' >>= \_ -> a' >>= \x -> let f y = b' in result'`
    fn sequence(&mut self, steps: &[Step], result: NodeId) -> TermId {
        enum Link {
            Bind { first: TermId, variable: VariableId },
            Let { variable: VariableId, value: TermId },
            LetRec(Vec<Binding>),
        }
        let mut links = Vec::with_capacity(steps.len());
        for step in steps {
            links.push(match *step {
                Step::Do(statement) => Link::Bind {
                    first: self.expr(statement),
                    variable: self.temporary("", self.type_of(statement)),
                },
                Step::Val { name, value } if matches!(self.checked.program[value], Node::Delay { .. }) => {
                    Link::Let { value: self.value(value), variable: self.declare(name) }
                }
                Step::Val { name, value } => {
                    Link::Bind { first: self.expr(value), variable: self.declare(name) }
                }
                Step::Functions(ref group) => Link::LetRec(self.functions(&group.functions)),
            });
        }
        let mut rest = self.expr(result);
        for link in links.into_iter().rev() {
            rest = match link {
                Link::Bind { first, variable } => self.bind(first, variable, rest),
                Link::Let { variable, value } => self.add(Term::Let { variable, value, body: rest }),
                Link::LetRec(bindings) => self.let_rec(&bindings, rest),
            };
        }
        rest
    }

    fn both(&mut self, operation: &'static Operation, a: NodeId, b: NodeId) -> TermId {
        let branches = [self.expr(a), self.expr(b)];
        self.operate(operation, &branches)
    }

    /// Runs `operands` from left to right, and then what `finish` makes of their values.
    fn evaluating(
        &mut self,
        operands: &[NodeId],
        finish: impl FnOnce(&mut Self, &[VariableId]) -> TermId,
    ) -> TermId {
        let mut computations = Vec::new();
        let mut values = Vec::new();
        for &operand in operands {
            match self.checked.program[operand] {
                Node::Variable(binder) if self.checked.program[binder].is_generated => {
                    values.push(self.variables[&binder])
                }
                _ => {
                    let value = self.temporary_for(operand);
                    computations.push((self.expr(operand), value));
                    values.push(value);
                }
            }
        }
        let body = finish(self, &values);
        computations.into_iter().rfold(body, |body, (operand, value)| self.bind(operand, value, body))
    }

    /// A variable for the value of `id`, named after the reference if `id` reads one.
    fn temporary_for(&mut self, id: NodeId) -> VariableId {
        let program = &self.checked.program;
        let read = match program[id] {
            Node::Builtin { builtin: Builtin::Get, ref arguments, .. } => Some(&program[arguments[0]]),
            Node::Builtin { builtin: Builtin::GetX | Builtin::GetY, .. } => Some(&program[id]),
            Node::Builtin { builtin: Builtin::XP | Builtin::YP, .. } => {
                return self.temporary("p", self.type_of(id));
            }
            _ => None,
        };
        let name = match read {
            Some(Node::Builtin { builtin: Builtin::XP | Builtin::GetX, .. }) => "x",
            Some(Node::Builtin { builtin: Builtin::YP | Builtin::GetY, .. }) => "y",
            Some(Node::Variable(reference) | Node::Global(reference) | Node::Force(reference)) => {
                &program[*reference].name
            }
            _ if self.checked.dialect.has(Layer::Stores) => "v",
            _ => "x",
        };
        self.temporary(name, self.type_of(id))
    }
}
