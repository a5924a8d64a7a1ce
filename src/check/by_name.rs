//! Call by name, as a rewriting of the core. An argument is delayed, and each use of a parameter
//! runs it. Nothing after this pass needs to know which way of calling the program has.

use smallvec::smallvec;

use crate::core::{Binder, BinderId, BinderKind, Checked, Head, Node, NodeId, Step, TypeId};
use crate::layers::builtin::Builtin;
use crate::limits::deeper;
use crate::source::Span;

pub fn rewrite(checked: &mut Checked) {
    let mut pass = Pass { checked };
    pass.delay_types();
    for id in pass.checked.program.nodes.keys() {
        pass.node(id);
    }
    pass.find_delayed_jumps();
}

struct Pass<'a> {
    checked: &'a mut Checked,
}

impl Pass<'_> {
    fn is_delayed(&self, binder: BinderId) -> bool {
        matches!(
            self.checked.program[binder].kind,
            BinderKind::Parameter | BinderKind::Let
        )
    }

    fn computation(&mut self, ty: TypeId) -> TypeId {
        self.checked
            .typing
            .types
            .add(Head::Computation, &[ty], Span::default())
    }

    /// Every function now takes a computation, and every parameter holds one.
    fn delay_types(&mut self) {
        for function in self.checked.typing.types.ids() {
            let types = &self.checked.typing.types;
            if types.head(function) == Head::Function && types.root(function) == function {
                let parameter = self.computation(types.split(function).0);
                self.checked
                    .typing
                    .types
                    .set_argument(function, 0, parameter);
            }
        }
        for binder in self.checked.program.binders.keys() {
            if self.is_delayed(binder) {
                self.checked.typing.binders[binder] =
                    self.computation(self.checked.typing.binders[binder]);
            }
        }
    }

    fn node(&mut self, id: NodeId) {
        let mut node = std::mem::replace(
            &mut self.checked.program.nodes[id],
            Node::Tuple { parts: smallvec![] },
        );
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
                builtin: Builtin::Callcc,
                arguments,
                word,
                ..
            } => {
                node = self.callcc(arguments[0], *word, self.checked.typing.nodes[id]);
            }
            _ => {}
        }
        self.checked.program.nodes[id] = node;
    }

    fn delay(&mut self, body: NodeId) -> NodeId {
        let ty = self.computation(self.checked.typing.nodes[body]);
        self.add(Node::Delay { body }, ty, self.checked.program.span(body))
    }

    /// A continuation takes a value, so it is dressed as a function by name:
    /// `val f = receiver in capture k (f (delay (\m -> resume k (force m))))`.
    fn callcc(&mut self, receiver: NodeId, word: Span, result: TypeId) -> Node {
        let receiver_type = self.checked.typing.nodes[receiver];
        let types = &self.checked.typing.types;
        let dressed_type = types.content(types.split(receiver_type).0);
        let never = types.split(dressed_type).1;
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
            never,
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
            result,
            word,
        );
        let capture = Node::Capture {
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

    /// A jump in a delayed argument now comes from inside a function.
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
