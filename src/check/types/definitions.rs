//! Inference of whole definitions, in dependency order: one strongly connected component of the
//! call graph at a time. So a function has its type scheme before its callers are inferred.

use smallvec::{SmallVec, smallvec};

use super::infer::{Inference, Inferred};
use super::raw_errors::{RawError, Reason};
use super::unify::Unifier;
use crate::core::{
    DefinitionId, DefinitionKind, Function, Head, Matching, Node, NodeId, Program, State, TypeId,
    Types, Typing,
};
use crate::layers::Dialect;
use crate::layers::builtin::{Cell, Classes};
use crate::syntax::source::Span;

pub fn infer(program: &Program, dialect: &Dialect) -> (Typing, Vec<RawError>) {
    let mut inference = Inference::new(program, dialect);
    inference.program();
    inference.finish()
}

impl<'a> Inference<'a> {
    pub(super) fn new(program: &'a Program, dialect: &'a Dialect) -> Self {
        let mut typing = Typing::new(Types::new(Head::Unit));
        typing.nodes.resize(program.nodes.len());
        typing.binders.resize(program.binders.len());
        Self {
            program,
            dialect,
            // Few programs need more types than this, so the table is seldom reallocated.
            unifier: Unifier::new(program.nodes.len() * 3 / 2),
            typing,
            faults: Vec::new(),
            level: 0,
            state: State::default(),
        }
    }

    pub(super) fn finish(mut self) -> (Typing, Vec<RawError>) {
        self.typing.types = self.unifier.finish();
        (self.typing, self.faults)
    }

    fn program(&mut self) {
        let program = self.program;
        self.data_types();
        self.monad_types();
        self.typing.start = self.fresh_state();
        self.typing.answer = self.fresh(Span::default());
        self.typing.reset = self.fresh(Span::default());
        for name in program.dynamics.keys() {
            self.typing.dynamics[name] = self.fresh(Span::default());
        }
        for (_, reference) in program.references() {
            let name = reference.function.name;
            let content = self.fresh(program[name].span);
            self.typing.binders[name] =
                self.unifier
                    .add(Head::Reference, &[content], program[name].span);
        }
        // A reference whose initial value is a lambda is inferred last: it may call any definition.
        let starts_at_lambda = |id: &DefinitionId| {
            matches!(
                program[program.definitions[*id].function.body],
                Node::Lambda { .. }
            )
        };
        let (late, early): (Vec<_>, Vec<_>) = program
            .references()
            .map(|(id, _)| id)
            .partition(starts_at_lambda);
        self.references(&early);
        for set in &program.order {
            self.definitions(set);
        }
        self.references(&late);
        match program.main {
            Some(main) => self.answer(program.definitions[main].function.body),
            None => self.choose_library_start(),
        }
        self.stack();
    }

    fn report(&mut self, result: Inferred<()>) {
        self.faults.extend(result.err().map(|fault| *fault));
    }

    fn fresh_state(&mut self) -> State {
        State {
            x: self.variable(Classes::IN_STATE, Span::default()),
            y: self.variable(Classes::IN_STATE, Span::default()),
        }
    }

    fn references(&mut self, references: &[DefinitionId]) {
        self.level = 0;
        self.state = self.typing.start;
        for &id in references {
            let Function { name, body, .. } = self.program.definitions[id].function;
            let content = self.unifier.argument(self.typing.binders[name], 0);
            self.typing.states[id] = self.state;
            let result = self
                .check(body, content, Reason::Start { reference: name })
                .and_then(|()| self.hold_to_signatures([name]));
            self.report(result);
        }
    }

    /// Infers one strongly connected component. The types in `xP` and `yP` are made at level 1, so
    /// that they are generalised too, unless the component has the main expression.
    pub(super) fn definitions(&mut self, set: &[DefinitionId]) {
        let definitions = &self.program.definitions;
        let members = || {
            set.iter()
                .copied()
                .filter(|&id| definitions[id].kind != DefinitionKind::Reference)
        };
        let has_main = self.program.main.is_some_and(|main| set.contains(&main));
        self.level = 1;
        self.state = if has_main {
            self.typing.start
        } else {
            self.fresh_state()
        };
        for id in members() {
            self.typing.states[id] = self.state;
        }
        self.level = 0;
        let functions: Vec<&Function> = members().map(|id| &definitions[id].function).collect();
        let result = self.group(&functions);
        if result.is_err() {
            for id in members() {
                self.excuse(id);
            }
        }
        self.report(result);
    }

    /// Gives a definition with an error the scheme `forall a. a`, so its uses cause no more errors.
    fn excuse(&mut self, id: DefinitionId) {
        self.level = 1;
        let name = self.program.definitions[id].function.name;
        let anything = self.fresh(Span::default());
        let state = self.fresh_state();
        self.typing.binders[name] = anything;
        self.typing.states[id] = state;
        self.typing
            .quantified
            .insert(name, vec![anything, state.x, state.y]);
    }

    /// Let-generalisation: infers mutually recursive functions one level deeper, and then
    /// generalises their types. Inside their own bodies the functions are monomorphic.
    pub(super) fn group(&mut self, functions: &[&Function]) -> Inferred<()> {
        self.level += 1;
        let results: Vec<TypeId> = functions
            .iter()
            .map(|function| self.declare(function))
            .collect();
        for (function, result) in functions.iter().zip(results) {
            let is_main = result == self.typing.answer;
            let reason = if is_main {
                Reason::Main
            } else {
                Reason::Result {
                    function: function.name,
                }
            };
            self.check(function.body, result, reason)?;
        }
        self.level -= 1;
        self.hold_to_signatures(functions.iter().map(|function| function.name))?;
        for function in functions {
            let mut types: SmallVec<[TypeId; 3]> = smallvec![
                self.typing.binders[function.name],
                self.state.x,
                self.state.y,
            ];
            types.extend(self.narrow(function.name));
            let variables = self.unifier.generalise(&types, self.level);
            let variables =
                variables.map_err(|_| RawError::TooLarge(self.program[function.name].span))?;
            self.typing.quantified.insert(function.name, variables);
        }
        Ok(())
    }

    /// Gives `f x y = e` the type `a -> b -> c` before its body is inferred, and returns `c`.
    fn declare(&mut self, function: &Function) -> TypeId {
        let span = self.program[function.name].span;
        let is_main = self.program.main.is_some()
            && self.program.main == self.program.definition_of(function.name);
        let result = if is_main {
            self.typing.answer
        } else {
            self.fresh(span)
        };
        let mut ty = result;
        for &parameter in function.parameters.iter().rev() {
            let parameter = self.parameter(parameter);
            ty = self.unifier.add(Head::Function, &[parameter, ty], span);
        }
        self.typing.binders[function.name] = ty;
        result
    }

    /// Checks that the main expression's value can be printed. An error points at its last part.
    fn answer(&mut self, main: NodeId) {
        let mut last = main;
        loop {
            last = match &self.program[last] {
                Node::Sequence { result, .. } => *result,
                Node::Case(case) if case.written == Matching::Binding => case.alternatives[0].body,
                Node::Labelled { segments, .. } => segments[segments.len() - 1].body,
                _ => break,
            };
        }
        let printable = self.variable(Classes::ANSWER, Span::default());
        let found = self.typing.nodes[main];
        let result = self.expect(last, found, printable, Reason::Main);
        self.report(result);
    }

    /// Chooses the types of `xP` and `yP` in `initialState`, for a file with no main expression.
    /// Each comes from the first definition that fixes it, or else is a number.
    fn choose_library_start(&mut self) {
        for cell in [Cell::X, Cell::Y] {
            let is_fixed = |&id: &DefinitionId| {
                !matches!(
                    self.unifier.head(self.typing.states[id].of(cell)),
                    Head::Variable(_)
                )
            };
            let choice = match self.program.definitions.keys().find(is_fixed) {
                Some(id) => {
                    let variables = self
                        .typing
                        .quantified(self.program.definitions[id].function.name);
                    let mut held = [self.typing.states[id].of(cell)];
                    self.unifier
                        .instantiate(variables, &mut held, 0, Span::default());
                    held[0]
                }
                None => self.variable(Classes::NUMBER, Span::default()),
            };
            // This is only a preference: a lambda in a reference may have decided otherwise.
            _ = self.unifier.unify(choice, self.typing.start.of(cell));
        }
    }
}
