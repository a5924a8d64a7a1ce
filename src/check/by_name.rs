//! Call by name, as a rewriting of the core. Each argument becomes a thunk (`Node::Delay`), and
//! each use of a parameter forces it (`Node::Force`): with `f x = x + x`, the call `f e` runs `e`
//! twice. A thunk does not remember its value. Later passes need not know the evaluation strategy.
//! The block of a monad stays by value.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use crate::core::{
    Binder, BinderId, BinderKind, Checked, Function, Head, Matching, Node, NodeId, Pattern, Step,
    TypeId,
};
use crate::layers::builtin::Builtin;
use crate::support::limits::deeper;
use crate::syntax::source::{Sources, Span};

pub fn rewrite(sources: &Sources, checked: &mut Checked) {
    let mut pass = Pass { checked };
    pass.run_library_arguments(sources);
    let in_blocks = pass.checked.program.in_blocks.nodes;
    for id in pass.checked.program.nodes.keys().skip(in_blocks) {
        pass.spare_unmatched_arguments(id);
    }
    pass.delay_types();
    for id in pass.checked.program.nodes.keys().skip(in_blocks) {
        pass.node(id);
    }
    pass.find_delayed_jumps();
}

struct Pass<'a> {
    checked: &'a mut Checked,
}

impl Pass<'_> {
    /// Whether the variable holds a thunk. Parameters and `let`s do, but a `val` holds a value.
    fn is_delayed(&self, binder: BinderId) -> bool {
        matches!(
            self.checked.program[binder].kind,
            BinderKind::Parameter | BinderKind::Let
        )
    }

    /// The type of a thunk that gives a `ty`.
    fn computation(&mut self, ty: TypeId) -> TypeId {
        self.checked
            .typing
            .types
            .add(Head::Computation, &[ty], Span::default())
    }

    /// Makes library functions and a monad's operations force each argument once, on entry, as in
    /// call by value: `f x = e` becomes `f m = val x = m in e`.
    fn run_library_arguments(&mut self, sources: &Sources) {
        let program = &self.checked.program;
        let mut functions: Vec<(Vec<BinderId>, NodeId)> = Vec::new();
        let named = |function: &Function| (function.parameters.to_vec(), function.body);
        functions.extend(
            program
                .definitions
                .values()
                .map(|definition| named(&definition.function)),
        );
        for node in program.nodes.values() {
            match node {
                Node::Lambda { parameter, body } => functions.push((vec![*parameter], *body)),
                Node::Sequence { steps, .. } => {
                    for step in steps {
                        if let Step::Functions(group) = step {
                            functions.extend(group.functions.iter().map(named));
                        }
                    }
                }
                _ => {}
            }
        }
        functions.retain(|&(_, body)| {
            let takes_values = sources.is_in_library(program.span(body))
                || matches!(program[body], Node::Reflect { .. });
            takes_values && !program.is_in_block(body)
        });
        let mut values = FxHashMap::default();
        let uses = program.nodes.keys().skip(program.in_blocks.nodes);
        for &parameter in functions.iter().flat_map(|(parameters, _)| parameters) {
            let Binder {
                name,
                span,
                is_generated,
                ..
            } = &self.checked.program[parameter];
            let value = Binder {
                name: name.clone(),
                span: *span,
                kind: BinderKind::Val,
                is_generated: *is_generated,
            };
            let value = self.checked.program.binders.push(value);
            self.checked.typing.binders[value] = self.checked.typing.binders[parameter];
            self.checked.program.binders[parameter].name = "m".into();
            self.checked.program.binders[parameter].is_generated = true;
            values.insert(parameter, value);
        }
        for id in uses {
            match &mut self.checked.program.nodes[id] {
                Node::Variable(binder) => *binder = values.get(binder).copied().unwrap_or(*binder),
                Node::Case(case) if sources.is_in_library(case.word) => {
                    case.written = Matching::Case
                }
                _ => {}
            }
        }
        for (parameters, body) in functions {
            let steps = parameters
                .iter()
                .map(|parameter| self.naming(values[parameter], *parameter))
                .collect();
            self.put_before(body, steps);
        }
    }

    /// Stops a function's clauses from forcing an argument that they all match with a name or `_`.
    fn spare_unmatched_arguments(&mut self, id: NodeId) {
        let program = &mut self.checked.program;
        let Node::Case(case) = &mut program.nodes[id] else {
            return;
        };
        let mut aliases = Vec::new();
        for column in (0..case.subjects.len())
            .rev()
            .filter(|_| case.written == Matching::Clauses)
            .collect::<Vec<_>>()
        {
            if case
                .alternatives
                .iter()
                .all(|own| program.patterns[own.patterns[column]].is_plain())
            {
                let subject = case.subjects.remove(column);
                for alternative in &mut case.alternatives {
                    if let Pattern::Name(name) =
                        program.patterns[alternative.patterns.remove(column)]
                    {
                        aliases.push((name, subject, alternative.body));
                    }
                }
            }
        }
        for (name, subject, body) in aliases {
            if let Node::Variable(parameter) = self.checked.program[subject] {
                self.checked.program.binders[name].kind = BinderKind::Let;
                let step = self.naming(name, parameter);
                self.put_before(body, vec![step]);
            }
        }
    }

    /// Builds the step `val name = parameter`.
    fn naming(&mut self, name: BinderId, parameter: BinderId) -> Step {
        let ty = self.checked.typing.binders[parameter];
        Step::Val {
            name,
            value: self.add(
                Node::Variable(parameter),
                ty,
                self.checked.program[parameter].span,
            ),
        }
    }

    fn put_before(&mut self, id: NodeId, steps: Vec<Step>) {
        let node = self.take(id);
        let result = self.add(
            node,
            self.checked.typing.nodes[id],
            self.checked.program.span(id),
        );
        self.checked.program.nodes[id] = Node::Sequence {
            steps: steps.into(),
            result,
        };
    }

    /// Takes a node out, for another to be put in its place.
    fn take(&mut self, id: NodeId) -> Node {
        std::mem::replace(
            &mut self.checked.program.nodes[id],
            Node::Tuple { parts: smallvec![] },
        )
    }

    /// Changes each type `a -> b` to take a thunk of `a`, and gives delayed variables thunk types.
    fn delay_types(&mut self) {
        let by_value = self.types_in_blocks();
        for function in self.checked.typing.types.ids() {
            let types = &self.checked.typing.types;
            let is_function = types.head(function) == Head::Function;
            if is_function && types.root(function) == function && !by_value.contains(function) {
                let parameter = self.computation(types.split(function).0);
                self.checked
                    .typing
                    .types
                    .set_argument(function, 0, parameter);
            }
        }
        let in_blocks = self.checked.program.in_blocks.binders;
        for binder in self.checked.program.binders.keys().skip(in_blocks) {
            if self.is_delayed(binder) {
                self.checked.typing.binders[binder] =
                    self.computation(self.checked.typing.binders[binder]);
            }
        }
    }

    /// The types of the monads and of all that is in their blocks, with their parts.
    fn types_in_blocks(&self) -> EntitySet<TypeId> {
        let Checked {
            program, typing, ..
        } = &*self.checked;
        let mut pending: Vec<TypeId> = typing.methods.values().copied().collect();
        pending.extend(typing.monads.values().filter_map(|monad| monad.state));
        pending.extend(typing.nodes.values().take(program.in_blocks.nodes));
        pending.extend(typing.binders.values().take(program.in_blocks.binders));
        let mut found = EntitySet::new();
        while let Some(ty) = pending.pop() {
            if found.insert(typing.types.root(ty)) {
                pending.extend(typing.types.arguments(ty));
            }
        }
        found
    }

    fn node(&mut self, id: NodeId) {
        let mut node = self.take(id);
        match &mut node {
            Node::Variable(binder) if self.is_delayed(*binder) => node = Node::Force(*binder),
            Node::Call { arguments, .. } | Node::Apply { arguments, .. } => {
                for argument in arguments {
                    *argument = self.delay(*argument);
                }
            }
            Node::Sequence { steps, .. } => {
                for step in steps {
                    if let Step::Val { name, value } = step
                        && self.is_delayed(*name)
                    {
                        *value = self.delay(*value);
                    }
                }
            }
            Node::Builtin {
                builtin: builtin @ (Builtin::Callcc | Builtin::Shift),
                arguments,
                word,
                ..
            } => {
                node = self.capture(*builtin, arguments[0], *word, self.checked.typing.nodes[id]);
            }
            _ => {}
        }
        self.checked.program.nodes[id] = node;
    }

    fn delay(&mut self, body: NodeId) -> NodeId {
        let ty = self.computation(self.checked.typing.nodes[body]);
        self.add(Node::Delay { body }, ty, self.checked.program.span(body))
    }

    /// Rewrites `callcc receiver` or `shift receiver`. The continuation `k` takes a value, but
    /// calls now pass thunks. So `k` is wrapped ("dressed") in a function that forces its argument:
    /// `val f = receiver in capture k (f (delay (\m -> resume k (force m))))`.
    fn capture(&mut self, builtin: Builtin, receiver: NodeId, word: Span, result: TypeId) -> Node {
        let receiver_type = self.checked.typing.nodes[receiver];
        let types = &self.checked.typing.types;
        let (delayed_dressed, received) = types.split(receiver_type);
        let dressed_type = types.content(delayed_dressed);
        let resumed = types.split(dressed_type).1;
        let delayed_result = self.computation(result);

        let f = self.variable("f", receiver_type, word);
        let k = self.variable("k", TypeId::NONE, word);
        let m = self.variable("m", delayed_result, word);
        let forced = self.add(Node::Force(m), result, word);
        let jump = self.add(
            Node::Resume {
                continuation: k,
                value: forced,
            },
            resumed,
            word,
        );
        let dressed = self.add(
            Node::Lambda {
                parameter: m,
                body: jump,
            },
            dressed_type,
            word,
        );
        let argument = self.delay(dressed);
        let function = self.add(Node::Variable(f), receiver_type, word);
        let body = self.add(
            Node::Apply {
                function,
                arguments: smallvec![argument],
            },
            received,
            word,
        );
        let capture = Node::Capture {
            builtin,
            continuation: k,
            body,
        };
        Node::Sequence {
            steps: [Step::Val {
                name: f,
                value: receiver,
            }]
            .into(),
            result: self.add(capture, result, word),
        }
    }

    fn variable(&mut self, name: &str, ty: TypeId, span: Span) -> BinderId {
        let binder = Binder {
            name: name.into(),
            span,
            kind: BinderKind::Val,
            is_generated: true,
        };
        let id = self.checked.program.binders.push(binder);
        self.checked.typing.binders[id] = ty;
        id
    }

    fn add(&mut self, node: Node, ty: TypeId, span: Span) -> NodeId {
        let id = self.checked.program.add(node, span);
        self.checked.typing.nodes[id] = ty;
        id
    }

    /// Marks each jump inside a thunk, as in `f (break)`, as a jump from inside a function.
    fn find_delayed_jumps(&mut self) {
        for id in self.checked.program.definitions.keys() {
            self.find_jumps_in(self.checked.program.definitions[id].function.body, false);
        }
    }

    fn find_jumps_in(&mut self, id: NodeId, is_delayed: bool) {
        let program = &mut self.checked.program;
        if is_delayed && let Node::Jump { exit, .. } = program[id] {
            program.exits[exit].from_function = true;
            program.has_jump_from_function = true;
        }
        let is_delayed = is_delayed || matches!(program[id], Node::Delay { .. });
        for child in program[id].children() {
            deeper(|| self.find_jumps_in(child, is_delayed));
        }
    }
}
