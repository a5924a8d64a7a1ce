//! Lowers names and calls. Decides, once for both back ends, which calls are saturated: that is,
//! have all the arguments that the callee takes.

use smallvec::SmallVec;

use super::patterns::Parameter;
use super::{Lowering, Referent};
use crate::check::errors::CheckError;
use crate::core::{BinderId, BinderKind, DefinitionKind, Node, NodeId, Nodes, Position};
use crate::layers::builtin::Builtin;
use crate::syntax::ast::{Expr, ExprId};
use crate::syntax::source::Span;

/// An argument of a call: an expression of the source, or a node such as the `x` of `(+ 1)`.
#[derive(Clone, Copy)]
pub enum Argument {
    Written(ExprId),
    Lowered(NodeId),
}

pub type Arguments = SmallVec<[Argument; 4]>;

pub fn written(ids: &[ExprId]) -> Arguments {
    ids.iter().map(|&id| Argument::Written(id)).collect()
}

impl Lowering<'_> {
    /// Lowers the call `function arguments`. A name alone counts as a call with no arguments.
    pub(super) fn call(&mut self, function: ExprId, arguments: &[Argument], span: Span) -> NodeId {
        let function = self.tree.bare(function);
        let (callee, taken) = match self.tree[function] {
            Expr::Name => self.named(self.tree.span(function), arguments),
            Expr::Constructor => self.construct(self.tree.span(function), arguments),
            _ => (self.expr(function), 0),
        };
        self.apply(callee, &arguments[taken..], span)
    }

    /// Applies `function` to the arguments that it has not taken at once, if there are any.
    pub(super) fn apply(&mut self, function: NodeId, rest: &[Argument], span: Span) -> NodeId {
        if rest.is_empty() {
            self.program.spans[function] = span;
            return function;
        }
        let arguments = self.arguments(rest);
        self.add(
            Node::Apply {
                function,
                arguments,
            },
            span,
        )
    }

    /// Lowers a name, as a saturated call if possible. Also returns the number of arguments used.
    pub(super) fn named(&mut self, name: Span, arguments: &[Argument]) -> (NodeId, usize) {
        match self.look_up(name) {
            None => (self.unknown_name(name), 0),
            Some(Referent::Builtin(builtin)) if builtin.arity() <= arguments.len() => {
                let span = self.extent(name, &arguments[..builtin.arity()]);
                let node = self.prefix(builtin, name, &arguments[..builtin.arity()]);
                (self.add(node, span), builtin.arity())
            }
            Some(Referent::Builtin(Builtin::Reset)) => {
                self.report(CheckError::BareReset { span: name });
                (self.assumed(name), 0)
            }
            Some(Referent::Builtin(builtin)) => (self.builtin_as_value(builtin, name), 0),
            Some(Referent::Binder(callee)) => self.call_of(callee, name, arguments),
        }
    }

    /// As `named`, for a `name` that stands for `callee`.
    pub(super) fn call_of(
        &mut self,
        callee: BinderId,
        name: Span,
        arguments: &[Argument],
    ) -> (NodeId, usize) {
        let mention = self.mention(callee, name);
        let Some(taken) = self
            .program
            .arity(callee)
            .and_then(|arity| arguments.get(..arity))
        else {
            return (mention, 0);
        };
        let span = self.extent(name, taken);
        let call = Node::Call {
            callee,
            mention,
            arguments: self.arguments(taken),
        };
        (self.add(call, span), taken.len())
    }

    pub(super) fn mention(&mut self, binder: BinderId, span: Span) -> NodeId {
        self.groups.mention(binder);
        if self.library.has(binder) {
            self.reach(binder, span);
        }
        let node = match self.program[binder].kind {
            BinderKind::Function { .. } => Node::Function(binder),
            BinderKind::Definition { kind, .. } => match kind {
                DefinitionKind::Function { .. } => Node::Function(binder),
                DefinitionKind::Computation => Node::Run(binder),
                DefinitionKind::Constant | DefinitionKind::Reference => Node::Global(binder),
            },
            BinderKind::Assumed => {
                self.refuse_helper(binder, span);
                Node::Variable(binder)
            }
            _ => Node::Variable(binder),
        };
        self.add(node, span)
    }

    /// Eta-expands a builtin that lacks arguments: `max` becomes `\x -> \y -> max x y`.
    fn builtin_as_value(&mut self, builtin: Builtin, word: Span) -> NodeId {
        self.note_use(builtin, word);
        self.as_value(builtin.arity(), word, |arguments| Node::Builtin {
            builtin,
            arguments,
            word,
            position: Position::Prefix,
        })
    }

    fn as_value(&mut self, arity: usize, word: Span, call: impl FnOnce(Nodes) -> Node) -> NodeId {
        let mut parameters = Vec::new();
        for name in ["x", "y"]
            .into_iter()
            .chain(std::iter::repeat("z"))
            .take(arity)
        {
            parameters.push(Parameter {
                binder: self.generated(name, word, BinderKind::Parameter),
                pattern: None,
            });
        }
        let arguments = parameters
            .iter()
            .map(|parameter| self.variable(parameter.binder))
            .collect();
        let body = self.add(call(arguments), word);
        self.lambdas(&parameters, body)
    }

    /// Lowers a constructor, eta-expanded if need be. Also returns the number of arguments used.
    pub(super) fn construct(&mut self, word: Span, arguments: &[Argument]) -> (NodeId, usize) {
        let Some(constructor) = self.constructor(word) else {
            return (self.assumed(word), 0);
        };
        let arity = self.program.constructors[constructor].fields.len();
        let Some(taken) = arguments.get(..arity) else {
            return (
                self.as_value(arity, word, |fields| Node::Construct {
                    constructor,
                    fields,
                    word,
                }),
                0,
            );
        };
        let span = self.extent(word, taken);
        let fields = self.arguments(taken);
        (
            self.add(
                Node::Construct {
                    constructor,
                    fields,
                    word,
                },
                span,
            ),
            arity,
        )
    }

    /// Lowers a saturated call of a builtin, whose name is at `word`.
    pub(super) fn prefix(&mut self, builtin: Builtin, word: Span, arguments: &[Argument]) -> Node {
        self.note_use(builtin, word);
        Node::Builtin {
            builtin,
            arguments: self.arguments(arguments),
            word,
            position: Position::Prefix,
        }
    }

    /// Lowers a use of an operator. `word` is the span of its symbol, such as `+`.
    pub(super) fn operator(&mut self, builtin: Builtin, word: Span, operands: &[Argument]) -> Node {
        self.note_use(builtin, word);
        Node::Builtin {
            builtin,
            arguments: self.arguments(operands),
            word,
            position: Position::Infix,
        }
    }

    fn note_use(&mut self, builtin: Builtin, word: Span) {
        self.program.builtins.insert(builtin);
        if let Some(need) = builtin.row().need {
            self.need(need, word, self.text(word));
        }
    }

    /// The span of a call. In ``a `f` b`` an argument comes before the `word`.
    fn extent(&self, word: Span, arguments: &[Argument]) -> Span {
        arguments.iter().fold(word, |whole, &argument| {
            let own = self.span_of(argument);
            Span::new(whole.start.min(own.start), whole.end.max(own.end))
        })
    }

    pub(super) fn span_of(&self, argument: Argument) -> Span {
        match argument {
            Argument::Written(id) => self.tree.span(id),
            Argument::Lowered(id) => self.program.span(id),
        }
    }

    pub(super) fn argument(&mut self, argument: Argument) -> NodeId {
        match argument {
            Argument::Written(id) => self.expr(id),
            Argument::Lowered(id) => id,
        }
    }

    fn arguments(&mut self, arguments: &[Argument]) -> Nodes {
        arguments.iter().map(|&own| self.argument(own)).collect()
    }

    pub(super) fn exprs(&mut self, ids: &[ExprId]) -> Nodes {
        ids.iter().map(|&id| self.expr(id)).collect()
    }
}
