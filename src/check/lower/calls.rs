//! Lowers names and calls. Decides, once for both back ends, which calls are saturated: that is,
//! have all the arguments that the callee takes.

use super::patterns::Parameter;
use super::{Lowering, Referent};
use crate::check::errors::CheckError;
use crate::core::{BinderId, BinderKind, DefinitionKind, Node, NodeId, Nodes, Position};
use crate::layers::builtin::Builtin;
use crate::syntax::ast::{Expr, ExprId};
use crate::syntax::source::Span;

impl Lowering<'_> {
    /// Lowers the call `function arguments`. A name alone counts as a call with no arguments.
    pub(super) fn call(&mut self, function: ExprId, arguments: &[ExprId], span: Span) -> NodeId {
        let function = self.tree.bare(function);
        let (callee, taken) = match self.tree[function] {
            Expr::Name => self.named(self.tree.span(function), arguments),
            Expr::Constructor => self.construct(self.tree.span(function), arguments),
            _ => (self.expr(function), 0),
        };
        if taken == arguments.len() {
            self.program.spans[callee] = span;
            return callee;
        }
        let arguments = self.exprs(&arguments[taken..]);
        self.add(
            Node::Apply {
                function: callee,
                arguments,
            },
            span,
        )
    }

    /// Lowers a name, as a saturated call if possible. Also returns the number of arguments used.
    fn named(&mut self, name: Span, arguments: &[ExprId]) -> (NodeId, usize) {
        let tree = self.tree;
        let up_to = |count: usize| {
            arguments[..count]
                .last()
                .map_or(name, |&last| name.to(tree.span(last)))
        };
        match self.look_up(name) {
            None => (self.unknown_name(name), 0),
            Some(Referent::Builtin(builtin)) if builtin.arity() <= arguments.len() => {
                let span = up_to(builtin.arity());
                self.note_use(builtin, name);
                let arguments = self.exprs(&arguments[..builtin.arity()]);
                let node = Node::Builtin {
                    builtin,
                    arguments,
                    word: name,
                    position: Position::Prefix,
                };
                (self.add(node, span), builtin.arity())
            }
            Some(Referent::Builtin(Builtin::Reset)) => {
                self.report(CheckError::BareReset { span: name });
                (self.assumed(name), 0)
            }
            Some(Referent::Builtin(builtin)) => (self.builtin_as_value(builtin, name), 0),
            Some(Referent::Binder(callee)) => match self.program.arity(callee) {
                Some(arity) if arity <= arguments.len() => {
                    let span = up_to(arity);
                    let mention = self.mention(callee, name);
                    let arguments = self.exprs(&arguments[..arity]);
                    (
                        self.add(
                            Node::Call {
                                callee,
                                mention,
                                arguments,
                            },
                            span,
                        ),
                        arity,
                    )
                }
                _ => (self.mention(callee, name), 0),
            },
        }
    }

    fn mention(&mut self, binder: BinderId, span: Span) -> NodeId {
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
    fn construct(&mut self, word: Span, arguments: &[ExprId]) -> (NodeId, usize) {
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
        let span = taken
            .last()
            .map_or(word, |&last| word.to(self.tree.span(last)));
        let fields = self.exprs(taken);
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

    /// Lowers a use of an operator. `word` is the span of its symbol, such as `+`.
    pub(super) fn operator(&mut self, builtin: Builtin, word: Span, operands: &[ExprId]) -> Node {
        self.note_use(builtin, word);
        Node::Builtin {
            builtin,
            arguments: self.exprs(operands),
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

    pub(super) fn exprs(&mut self, ids: &[ExprId]) -> Nodes {
        ids.iter().map(|&id| self.expr(id)).collect()
    }
}
