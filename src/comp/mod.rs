//! `comp`: from `Expr` to `Target`, by the tables of the lecture notes. Every expression becomes
//! a computation, and nothing is simplified.

mod builtins;
mod calls;
mod jumps;
pub mod operations;
mod terms;

use rustc_hash::FxHashMap;

use crate::builtin::{Builtin, Operation};
use crate::checked::Checked;
use crate::dialect::Layer;
use crate::limits::deeper;
use crate::syntax::ast::{BinderId, BinderKind, DefinitionKind, Expr, ExprId, Function};
use crate::syntax::literal::Literal;
use crate::target::{Binding, BindingKind, Constant, Tag, Target, Term, TermId, VariableId};
use crate::types::TypeId;

/// Translates the top-level definition at `index`.
pub fn comp<'s>(checked: &Checked<'s>, index: usize) -> Target<'s> {
    let definition = &checked.program.definitions[index];
    let (target, (variables, destinations)) = (Target::for_source(definition.span), Default::default());
    let mut comp = Comp { checked, target, variables, destinations };
    comp.target.root = match definition.kind {
        DefinitionKind::Function(_) => comp.function(&definition.function),
        DefinitionKind::Computation => comp.expr(definition.function.body),
        DefinitionKind::Constant | DefinitionKind::Reference => comp.value(definition.function.body),
    };
    comp.target
}

struct Comp<'a, 's> {
    checked: &'a Checked<'s>,
    target: Target<'s>,
    variables: FxHashMap<BinderId, VariableId>,
    /// For each loop or block that is jumped to.
    destinations: FxHashMap<ExprId, jumps::Destination>,
}

impl Comp<'_, '_> {
    fn expr(&mut self, id: ExprId) -> TermId {
        deeper(|| self.form(id))
    }

    fn form(&mut self, id: ExprId) -> TermId {
        let Checked { program, dialect, .. } = self.checked;
        match program[id] {
            Expr::Literal(_) | Expr::Lambda(..) => self.return_value(id),
            Expr::Negate(_) | Expr::List(_) if self.is_plain_constant(id) => self.return_value(id),
            Expr::Variable(binder) => self.mention(id, binder),
            Expr::Builtin(_) => self.call(id, &[]),
            Expr::Apply(function, ref arguments) => self.call(function, arguments),
            Expr::Negate(operand) => self.negation(operand),
            Expr::Binary(operator, left, right) => self.operator(operator, left, right),
            Expr::Pair(first, second) => self
                .evaluating(&[first, second], |comp, parts| comp.perform(Builtin::Pair, parts, TypeId::NONE)),
            Expr::List(ref items) => self.evaluating(items, |comp, items| {
                let items: Vec<TermId> = items.iter().map(|&item| comp.variable(item)).collect();
                let list = comp.list(&items, id);
                comp.add(Term::Return(list))
            }),
            Expr::And(left, right) => self.branch(left, |comp| (comp.expr(right), comp.return_truth(false))),
            Expr::Or(left, right) => self.branch(left, |comp| (comp.return_truth(true), comp.expr(right))),
            Expr::If(condition, yes, no) => self.branch(condition, |comp| (comp.expr(yes), comp.expr(no))),
            Expr::While(condition, body) => self.while_loop(id, condition, body),
            Expr::Block(ref statements) => self.block(statements),
            Expr::Labelled(ref segments) => self.labelled(id, segments),
            Expr::Jump(kind, form) => self.jump(kind, form, self.type_of(id)),
            Expr::Val(binder, value, body) => {
                let (value, variable) = (self.expr(value), self.declare(binder));
                let body = self.expr(body);
                if self.target[variable].is_computation {
                    self.add(Term::Let(variable, value, body))
                } else {
                    self.bind(value, variable, body)
                }
            }
            Expr::Functions(ref functions, body) => self.functions(functions, body),
            Expr::Try(a, b) if dialect.keeps_message(dialect.catching_layer()) => {
                self.both(&operations::CATCH, a, b)
            }
            Expr::Try(a, b) | Expr::Amb(a, b) => self.both(&operations::MPLUS, a, b),
            Expr::Par(a, b) => self.both(&operations::PAR, a, b),
            Expr::Elet(name, value, body) => {
                let operands = [self.add(Term::Dynamic(name)), self.expr(value), self.expr(body)];
                self.operate(&operations::ELET, &operands)
            }
            Expr::Evar(name) => {
                let name = self.add(Term::Dynamic(name));
                self.operate(&operations::EVAR, &[name])
            }
            Expr::Name(_) | Expr::Unresolved(..) | Expr::Error => {
                unreachable!("the program has been checked")
            }
        }
    }

    /// Whether `id` is a negated number, or a list of literals and negated numbers.
    fn is_plain_constant(&self, id: ExprId) -> bool {
        let program = &self.checked.program;
        let is_scalar =
            |id| matches!(program[id], Expr::Literal(_) | Expr::Negate(_)) && program.is_constant(id);
        match &program[id] {
            Expr::List(items) => items.iter().all(|&item| is_scalar(item)),
            _ => is_scalar(id),
        }
    }

    fn return_value(&mut self, id: ExprId) -> TermId {
        let value = self.value(id);
        self.add(Term::Return(value))
    }

    /// A constant or a lambda.
    fn value(&mut self, id: ExprId) -> TermId {
        let program = &self.checked.program;
        let (constant, literal) = match program[id] {
            Expr::Lambda(parameter, body) => {
                let lambda = self.lambdas(&[parameter], body, self.type_of(id));
                return self.wrap(Tag::Function, lambda);
            }
            Expr::Pair(first, second) => {
                let pair = deeper(|| Term::Pair(self.value(first), self.value(second)));
                let pair = self.add(pair);
                return self.wrap(Tag::Pair, pair);
            }
            Expr::List(ref items) => {
                let items: Vec<TermId> = items.iter().map(|&item| deeper(|| self.value(item))).collect();
                return self.list(&items, id);
            }
            Expr::Negate(number) => (Constant::Negative(number), number),
            Expr::Literal(Literal::Bool(truth)) => (Constant::Bool(truth), id),
            Expr::Literal(Literal::Unit) => (Constant::Unit, id),
            _ => (Constant::Literal(id), id),
        };
        let tag = match program[literal] {
            Expr::Literal(Literal::Integer(_)) => Tag::Integer,
            Expr::Literal(Literal::Double(_)) => Tag::Double,
            Expr::Literal(Literal::Char(_)) => Tag::Char,
            Expr::Literal(Literal::String(_)) => Tag::String,
            Expr::Literal(Literal::Bool(_)) => Tag::Bool,
            _ => Tag::Unit,
        };
        let constant = self.add(Term::Constant(constant, self.type_of(id)));
        self.wrap(tag, constant)
    }

    fn list(&mut self, items: &[TermId], id: ExprId) -> TermId {
        let list = Term::List(self.target.add_operands(items), self.type_of(id));
        let list = self.add(list);
        self.wrap(Tag::List, list)
    }

    /// `\a -> \b -> body'`: a Haskell function of several arguments.
    fn lambdas(&mut self, parameters: &[BinderId], body: ExprId, ty: TypeId) -> TermId {
        let variables: Vec<VariableId> =
            parameters.iter().map(|&parameter| self.declare(parameter)).collect();
        let body = self.expr(body);
        variables.into_iter().rfold(body, |body, variable| self.add(Term::Lambda(variable, body, ty)))
    }

    /// A named function. It will have a signature, so its lambdas need no types.
    fn function(&mut self, function: &Function) -> TermId {
        let (parameters, body) = self.checked.program.open(function);
        self.lambdas(parameters, body, TypeId::NONE)
    }

    fn functions(&mut self, functions: &[Function], body: ExprId) -> TermId {
        let names: Vec<VariableId> = functions.iter().map(|function| self.declare(function.name)).collect();
        let bindings = functions.iter().zip(names).map(|(function, name)| Binding {
            name,
            value: self.function(function),
            kind: BindingKind::Function(function.name, function.parameters.len() as u32),
        });
        let bindings: Vec<Binding> = bindings.collect();
        let body = self.expr(body);
        self.let_rec(&bindings, body)
    }

    fn mention(&mut self, id: ExprId, binder: BinderId) -> TermId {
        let program = &self.checked.program;
        let value = match (program[binder].kind, program.definition_kind(binder)) {
            (BinderKind::Function(_), _) | (_, Some(DefinitionKind::Function(_))) => {
                return self.call(id, &[]);
            }
            (_, Some(kind)) => {
                let global = self.add(Term::Global(binder, self.type_of(id)));
                match kind {
                    DefinitionKind::Computation => return global,
                    DefinitionKind::Reference => self.wrap(Tag::Reference, global),
                    _ => global,
                }
            }
            (_, None) => {
                let variable = self.variables[&binder];
                let term = self.variable(variable);
                if self.target[variable].is_computation {
                    return term;
                }
                term
            }
        };
        self.add(Term::Return(value))
    }

    /// `condition' >>= \_b -> if _b then yes else no`
    fn branch(&mut self, condition: ExprId, branches: impl FnOnce(&mut Self) -> (TermId, TermId)) -> TermId {
        let computation = self.expr(condition);
        let truth = self.temporary("b", self.type_of(condition));
        let body = self.unwrapping(Tag::Bool, truth, |comp, truth| {
            let (truth, (yes, no)) = (comp.variable(truth), branches(comp));
            comp.add(Term::If(truth, yes, no))
        });
        self.bind(computation, truth, body)
    }

    /// `s' >>= \_ -> t' >>= \_ -> u'`
    fn block(&mut self, statements: &[ExprId]) -> TermId {
        let mut terms: Vec<TermId> = statements.iter().map(|&statement| self.expr(statement)).collect();
        let last = terms.pop().unwrap_or_else(|| self.return_unit());
        terms
            .into_iter()
            .zip(statements)
            .rfold(last, |rest, (term, &id)| self.dropping(term, self.type_of(id), rest))
    }

    fn both(&mut self, operation: &'static Operation, a: ExprId, b: ExprId) -> TermId {
        let branches = [self.expr(a), self.expr(b)];
        self.operate(operation, &branches)
    }

    /// Runs `operands` from left to right, and then what `finish` makes of their values.
    fn evaluating(
        &mut self,
        operands: &[ExprId],
        finish: impl FnOnce(&mut Self, &[VariableId]) -> TermId,
    ) -> TermId {
        let (computations, values): (Vec<TermId>, Vec<VariableId>) =
            operands.iter().map(|&operand| (self.expr(operand), self.temporary_for(operand))).unzip();
        let body = finish(self, &values);
        computations
            .into_iter()
            .zip(values)
            .rfold(body, |body, (operand, value)| self.bind(operand, value, body))
    }

    /// A variable for the value of `id`, named after the reference if `id` reads one.
    fn temporary_for(&mut self, id: ExprId) -> VariableId {
        let program = &self.checked.program;
        let read = match program[id] {
            Expr::Apply(function, ref arguments)
                if matches!(program[function], Expr::Builtin(Builtin::Get)) =>
            {
                &program[arguments[0]]
            }
            Expr::Builtin(Builtin::GetX) => &Expr::Builtin(Builtin::XP),
            Expr::Builtin(Builtin::GetY) => &Expr::Builtin(Builtin::YP),
            Expr::Builtin(Builtin::XP | Builtin::YP) => return self.temporary("p", self.type_of(id)),
            _ => &Expr::Error,
        };
        let name = match *read {
            Expr::Builtin(Builtin::XP) => "x",
            Expr::Builtin(Builtin::YP) => "y",
            Expr::Variable(reference) => program[reference].name,
            _ if self.checked.dialect.has(Layer::Stores) => "v",
            _ => "x",
        };
        self.temporary(name, self.type_of(id))
    }
}
