//! The inference rules, one for each form.

use super::errors::{Explainer, Fault, Reason};
use super::table::Conflict;
use super::{State, Type, TypeId, Typing};
use crate::builtin::{Builtin, Cell, Classes};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Dialect, Layer};
use crate::limits::{self, deeper};
use crate::resolve::Resolution;
use crate::source::{Sources, Span};
use crate::syntax::ast::{BinderId, BinderKind, DefinitionKind, Expr, ExprId, Function, Program};
use crate::syntax::literal::Literal;

/// Infers every definition, and reports the first error in each.
pub fn infer(
    sources: &Sources,
    program: &Program,
    resolution: &Resolution,
    dialect: &Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Typing {
    let mut typing = Typing {
        expressions: vec![TypeId::NONE; program.expressions.len()],
        binders: vec![TypeId::NONE; program.binders.len()],
        states: vec![State::default(); program.definitions.len()],
        ..Typing::default()
    };
    typing.table.reserve(2 * program.expressions.len());
    let mut inference = Inference {
        sources,
        program,
        resolution,
        dialect,
        diagnostics,
        typing,
        level: 0,
        state: State::default(),
        errors: 0,
        warnings: 0,
    };
    inference.program();
    inference.typing
}

struct Inference<'a, 's> {
    sources: &'s Sources,
    program: &'a Program<'s>,
    resolution: &'a Resolution,
    dialect: &'a Dialect,
    diagnostics: &'a mut Vec<Diagnostic>,
    typing: Typing,
    /// How many definitions enclose the current expression. A variable of level 0 is the whole
    /// program's, and is never generalised.
    level: u32,
    state: State,
    errors: usize,
    warnings: usize,
}

type Inferred<T = TypeId> = Result<T, Box<Fault>>;

impl Inference<'_, '_> {
    fn program(&mut self) {
        let program = self.program;
        self.typing.start = self.fresh_state();
        self.typing.answer = self.fresh(Span::default());
        self.typing.dynamics = program.dynamics.iter().map(|_| self.fresh(Span::default())).collect();
        for (_, definition) in program.references() {
            let name = definition.function.name;
            let content = self.fresh(program[name].span);
            self.typing.binders[name.0 as usize] = self.add(Type::Reference(content), program[name].span);
        }
        // A reference that starts at a lambda comes last, as the lambda may call any definition.
        self.references(false);
        for set in &self.resolution.order {
            self.definitions(set);
        }
        self.references(true);
        match program.main {
            Some(main) => self.answer(program.definitions[main].function.body),
            None => self.choose_library_start(),
        }
        if !self.diagnostics.iter().any(Diagnostic::is_error)
            && let Some(index) = self.typing.table.first_too_large(&self.typing.expressions)
        {
            self.report(Err(Box::new(Fault::TooLarge(program.spans[index]))));
        }
    }

    /// Tells whether all went well.
    fn report(&mut self, result: Inferred<()>) -> bool {
        let Err(fault) = result else { return true };
        // Wording a fault takes time, so those that could never be shown are only counted.
        let is_warning = matches!(*fault, Fault::DroppedFunction(_));
        let count = if is_warning { &mut self.warnings } else { &mut self.errors };
        *count += 1;
        if *count <= limits::ERRORS + 1 {
            let explainer = Explainer { sources: self.sources, program: self.program, typing: &self.typing };
            self.diagnostics.push(explainer.explain(*fault));
        }
        false
    }

    fn references(&mut self, lambdas: bool) {
        for (index, definition) in self.program.references() {
            let Function { name, body, .. } = definition.function;
            if let Type::Reference(content) = self.typing.table.get(self.typing.of_binder(name))
                && matches!(self.program[body], Expr::Lambda(..)) == lambdas
            {
                (self.level, self.state) = (0, self.typing.start);
                self.typing.states[index] = self.state;
                let result = self.check(body, content, Reason::Start(name));
                self.report(result);
            }
        }
    }

    fn definitions(&mut self, set: &[usize]) {
        let definitions = &self.program.definitions;
        let members =
            set.iter().copied().filter(|&index| definitions[index].kind != DefinitionKind::Reference);
        let functions: Vec<&Function> = members.clone().map(|index| &definitions[index].function).collect();
        self.level = 1;
        let has_main = self.program.main.is_some_and(|main| set.contains(&main));
        self.state = if has_main { self.typing.start } else { self.fresh_state() };
        members.clone().for_each(|index| self.typing.states[index] = self.state);
        self.level = 0;
        let result = self.group(&functions);
        if !self.report(result) {
            // A definition that failed fits anywhere, so that its uses raise no further errors.
            self.level = 1;
            for index in members {
                let (name, anything, state) =
                    (definitions[index].function.name, self.fresh(Span::default()), self.fresh_state());
                self.typing.binders[name.0 as usize] = anything;
                self.typing.states[index] = state;
                self.typing.quantified.insert(name, vec![anything, state.0[0], state.0[1]]);
            }
        }
    }

    /// Infers a set of mutually recursive definitions, and generalises them.
    fn group(&mut self, functions: &[&Function]) -> Inferred<()> {
        self.level += 1;
        let results: Vec<TypeId> = functions.iter().map(|function| self.declare(function)).collect();
        for (function, result) in functions.iter().zip(results) {
            let (_, body) = self.program.open(function);
            let is_main = result == self.typing.answer;
            self.check(body, result, if is_main { Reason::Main } else { Reason::Result(function.name) })?;
        }
        self.level -= 1;
        for function in functions {
            let types = [self.typing.of_binder(function.name), self.state.0[0], self.state.0[1]];
            let variables = (self.typing.table.generalise(&types, self.level))
                .map_err(|_| Fault::TooLarge(self.program[function.name].span))?;
            self.typing.quantified.insert(function.name, variables);
        }
        Ok(())
    }

    /// Gives a definition the most general type for its parameters, and returns that of its result.
    fn declare(&mut self, function: &Function) -> TypeId {
        let (parameters, body) = self.program.open(function);
        let span = self.program[function.name].span;
        let is_main = self
            .program
            .main
            .is_some_and(|main| self.program.definitions[main].function.name == function.name);
        let result = if is_main { self.typing.answer } else { self.fresh(span) };
        let ty = parameters.iter().rfold(result, |result, &parameter| {
            let parameter = self.parameter(parameter);
            self.add(Type::Function(parameter, result), span)
        });
        self.typing.binders[function.name.0 as usize] = ty;
        if body != function.body {
            self.typing.expressions[function.body.0 as usize] = ty;
        }
        result
    }

    fn answer(&mut self, main: ExprId) {
        let mut last = main;
        while let Some(inner) = self.last_statement(last) {
            last = inner;
        }
        let printable = self.variable(Classes::ANSWER, Span::default());
        let result = self.expect(last, self.typing.of_expr(main), printable, Reason::Main);
        self.report(result);
    }

    fn last_statement(&self, id: ExprId) -> Option<ExprId> {
        match &self.program[id] {
            Expr::Block(statements) => statements.last().copied(),
            Expr::Labelled(segments) => segments.last().map(|segment| segment.body),
            Expr::Val(_, _, body) | Expr::Functions(_, body) => Some(*body),
            _ => None,
        }
    }

    /// A library's `initialState` suits the first definition that fixes what a cell holds.
    fn choose_library_start(&mut self) {
        for cell in [Cell::X, Cell::Y] {
            let is_fixed =
                |&(_, ty): &(BinderId, TypeId)| !matches!(self.typing.table.get(ty), Type::Variable { .. });
            let names = self.program.definitions.iter().map(|definition| definition.function.name);
            let fixed = names.zip(self.typing.states.iter().map(|state| state.of(cell))).find(is_fixed);
            let mut choice =
                [fixed.map_or_else(|| self.variable(Classes::NUMBER, Span::default()), |(_, ty)| ty)];
            let variables = fixed.map_or(Vec::new(), |(name, _)| self.typing.quantified(name).to_vec());
            self.typing.table.instantiate(&variables, &mut choice, 0, Span::default());
            // This is only a preference: a lambda in a reference may have decided otherwise.
            _ = self.typing.table.unify(choice[0], self.typing.start.of(cell));
        }
    }

    fn add(&mut self, ty: Type, origin: Span) -> TypeId {
        self.typing.table.add(ty, origin)
    }

    fn variable(&mut self, classes: Classes, origin: Span) -> TypeId {
        self.add(Type::Variable { level: self.level, classes }, origin)
    }

    fn fresh(&mut self, origin: Span) -> TypeId {
        self.variable(Classes::NONE, origin)
    }

    fn fresh_state(&mut self) -> State {
        State([(); 2].map(|()| self.variable(Classes::STORABLE, Span::default())))
    }

    fn parameter(&mut self, id: BinderId) -> TypeId {
        let binder = &self.program[id];
        let ty =
            if binder.name == "()" { self.add(Type::Unit, binder.span) } else { self.fresh(binder.span) };
        self.typing.binders[id.0 as usize] = ty;
        ty
    }

    fn expect(&mut self, at: ExprId, found: TypeId, expected: TypeId, reason: Reason) -> Inferred<()> {
        self.typing.table.unify(found, expected).map_err(|conflict| {
            Box::new(match conflict {
                Conflict::TooLarge => Fault::TooLarge(self.program.span(at)),
                _ => Fault::Conflict { at, found, expected, conflict, reason },
            })
        })
    }

    fn check(&mut self, id: ExprId, expected: TypeId, reason: Reason) -> Inferred<()> {
        let found = self.expr(id)?;
        self.expect(id, found, expected, reason)
    }

    fn condition(&mut self, id: ExprId, keyword: &'static str) -> Inferred {
        let boolean = self.add(Type::Bool, self.program.span(id));
        self.check(id, boolean, Reason::Condition(keyword)).map(|()| boolean)
    }

    fn expr(&mut self, id: ExprId) -> Inferred {
        let ty = deeper(|| self.form(id))?;
        self.typing.expressions[id.0 as usize] = ty;
        Ok(ty)
    }

    fn form(&mut self, id: ExprId) -> Inferred {
        let span = self.program.span(id);
        let ty = match self.program[id] {
            Expr::Literal(ref literal) => return Ok(self.literal(literal, span)),
            Expr::Variable(binder) => return self.mention(id, binder),
            Expr::Builtin(builtin) => return Ok(self.builtin(builtin, span)),
            Expr::Negate(operand) => return self.operator(id, Builtin::Negate, &[operand]),
            Expr::Binary(operator, left, right) => return self.operator(id, operator, &[left, right]),
            Expr::Apply(function, ref arguments) => return self.application(id, function, arguments),
            Expr::Pair(first, second) => Type::Pair(self.expr(first)?, self.expr(second)?),
            Expr::List(ref items) => Type::List(self.items(items, span)?),
            Expr::And(left, right) | Expr::Or(left, right) => {
                let operator = if matches!(self.program[id], Expr::And(..)) { "&&" } else { "||" };
                self.condition(left, operator)?;
                self.condition(right, operator)?;
                Type::Bool
            }
            Expr::Lambda(parameter, body) => Type::Function(self.parameter(parameter), self.expr(body)?),
            Expr::If(condition, consequent, alternative) => {
                self.condition(condition, "if")?;
                return self.branches(id, "if", [consequent, alternative], None);
            }
            Expr::While(condition, body) => {
                self.condition(condition, "while")?;
                self.statement(body)?;
                Type::Unit
            }
            Expr::Block(ref statements) => return self.block(statements.iter().copied()),
            Expr::Labelled(ref segments) => return self.block(segments.iter().map(|segment| segment.body)),
            Expr::Val(binder, value, body) => {
                self.typing.binders[binder.0 as usize] = self.expr(value)?;
                return self.expr(body);
            }
            Expr::Functions(ref functions, body) => {
                for set in &self.resolution.local_orders[&id] {
                    self.group(&set.iter().map(|&index| &functions[index]).collect::<Vec<_>>())?;
                }
                return self.expr(body);
            }
            Expr::Try(a, b) => return self.branches(id, "try", [a, b], Some(self.dialect.catching_layer())),
            Expr::Amb(a, b) => return self.branches(id, "amb", [a, b], Some(Layer::Nondeterminism)),
            Expr::Par(a, b) => return self.branches(id, "par", [a, b], Some(Layer::Nondeterminism)),
            Expr::Elet(name, value, body) => {
                self.check(value, self.typing.dynamics[name as usize], Reason::Dynamic(name))?;
                return self.expr(body);
            }
            Expr::Evar(name) => return Ok(self.typing.dynamics[name as usize]),
            Expr::Jump(..) | Expr::Name(_) | Expr::Unresolved(..) | Expr::Error => {
                return Ok(self.fresh(span));
            }
        };
        Ok(self.add(ty, span))
    }

    fn literal(&mut self, literal: &Literal, span: Span) -> TypeId {
        let ty = match literal {
            Literal::Integer(_) => return self.variable(Classes::NUMBER, span),
            Literal::Double(_) => Type::Double,
            Literal::Char(_) => Type::Char,
            Literal::String(_) => Type::List(self.add(Type::Char, span)),
            Literal::Bool(_) => Type::Bool,
            Literal::Unit => Type::Unit,
        };
        self.add(ty, span)
    }

    fn items(&mut self, items: &[ExprId], span: Span) -> Inferred {
        let Some((&first, rest)) = items.split_first() else { return Ok(self.fresh(span)) };
        let ty = self.expr(first)?;
        rest.iter().try_for_each(|&item| self.check(item, ty, Reason::Item(first)))?;
        Ok(ty)
    }

    /// The branches of a form that belongs to `layer`, if any.
    fn branches(
        &mut self,
        id: ExprId,
        keyword: &'static str,
        [first, second]: [ExprId; 2],
        layer: Option<Layer>,
    ) -> Inferred {
        let ty = self.expr(first)?;
        self.check(second, ty, Reason::Branch(keyword, first))?;
        if layer.is_some_and(|layer| self.dialect.wraps(Layer::Delimited, layer)) {
            self.expect(id, ty, self.typing.answer, Reason::Delimited(keyword))?;
        }
        Ok(ty)
    }

    fn block(&mut self, mut statements: impl DoubleEndedIterator<Item = ExprId>) -> Inferred {
        let last = statements.next_back();
        statements.try_for_each(|statement| self.statement(statement))?;
        last.map_or(Ok(TypeId::NONE), |last| self.expr(last))
    }

    /// An expression whose value is dropped.
    fn statement(&mut self, id: ExprId) -> Inferred<()> {
        let ty = self.expr(id)?;
        let is_call = matches!(self.program[id], Expr::Apply(..) | Expr::Variable(_) | Expr::Builtin(_));
        if is_call && matches!(self.typing.table.get(ty), Type::Function(..)) {
            self.report(Err(Box::new(Fault::DroppedFunction(id))));
        }
        Ok(())
    }

    fn mention(&mut self, id: ExprId, binder: BinderId) -> Inferred {
        let ty = self.typing.of_binder(binder);
        let Some(variables) = self.typing.quantified.get(&binder) else { return Ok(ty) };
        let span = self.program.span(id);
        let State([x, y]) = match self.program[binder].kind {
            BinderKind::Definition(index) => self.typing.states[index as usize],
            _ => self.state,
        };
        let mut types = [ty, x, y];
        self.typing.table.instantiate(variables, &mut types, self.level, span);
        // Each use of a polymorphic type copies it, so the copies together need a bound too.
        if self.typing.table.len() > 16 * self.program.expressions.len() + 400 * limits::TYPE_SIZE as usize {
            return Err(Box::new(Fault::TooLarge(span)));
        }
        for (cell, theirs) in [(Cell::X, types[1]), (Cell::Y, types[2])] {
            self.expect(id, theirs, self.state.of(cell), Reason::State(cell))?;
        }
        Ok(types[0])
    }

    /// New types for a builtin's variables `A` and `B`.
    fn builtin_variables(&mut self, builtin: Builtin, span: Span) -> [TypeId; 2] {
        let class = match builtin {
            Builtin::Throw if !self.dialect.keeps_message(self.dialect.catching_layer()) => Classes::NONE,
            Builtin::Fail if !self.dialect.keeps_message(self.dialect.failing_layer()) => Classes::NONE,
            _ => builtin.operation().class,
        };
        let first =
            builtin.cell().map(|cell| self.state.of(cell)).unwrap_or_else(|| self.variable(class, span));
        let is_operator = builtin.operation().fixity.is_some();
        [first, if is_operator { first } else { self.fresh(span) }]
    }

    fn builtin(&mut self, builtin: Builtin, span: Span) -> TypeId {
        let (operation, variables) = (builtin.operation(), self.builtin_variables(builtin, span));
        let result = self.typing.table.shape(&operation.result, variables, span);
        operation.parameters.iter().rfold(result, |result, shape| {
            let parameter = self.typing.table.shape(shape, variables, span);
            self.add(Type::Function(parameter, result), span)
        })
    }

    fn operator(&mut self, id: ExprId, operator: Builtin, operands: &[ExprId]) -> Inferred {
        let span = self.program.span(id);
        let (operation, variables) = (operator.operation(), self.builtin_variables(operator, span));
        for (&operand, shape) in operands.iter().zip(operation.parameters) {
            let expected = self.typing.table.shape(shape, variables, span);
            self.check(operand, expected, Reason::Operand(operator, id))?;
        }
        Ok(self.typing.table.shape(&operation.result, variables, span))
    }

    fn application(&mut self, call: ExprId, function: ExprId, arguments: &[ExprId]) -> Inferred {
        let mut ty = self.expr(function)?;
        for (index, &argument) in arguments.iter().enumerate() {
            let (parameter, result) = match self.typing.table.get(ty) {
                Type::Function(parameter, result) => (parameter, result),
                _ => {
                    let span = self.program.span(call);
                    let (parameter, result) = (self.fresh(span), self.fresh(span));
                    let needed = self.add(Type::Function(parameter, result), span);
                    (self.typing.table.unify(ty, needed)).map_err(|_| Fault::NotFunction {
                        call,
                        index,
                        ty,
                    })?;
                    (parameter, result)
                }
            };
            self.check(argument, parameter, Reason::Argument(call, index))?;
            ty = result;
        }
        Ok(ty)
    }
}
