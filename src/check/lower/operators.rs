//! Desugars the operators, and their sections.
//!
//! | Util        | means                                       |
//! | ----------- | ------------------------------------------- |
//! | `a && b`    | `if a then b else False`                    |
//! | `f $ a`     | `f a`                                       |
//! | ``a `f` b`` | `f a b`                                     |
//! | `(+ e)`     | `val v = e in \x -> x + v`                  |
//! | `f . g`     | `val a = f in val b = g in \x -> a (b x)`   |
//!
//! An operand that is a value already needs no `val`, so `(+ 1)` is just `\x -> x + 1`.

use super::calls::{Argument, Arguments, written};
use super::patterns::Parameter;
use super::{Lowering, Referent};
use crate::core::{
    BinderId, BinderKind, Conditional, DefinitionKind, Function, Literal, Node, NodeId, Step,
};
use crate::layers::builtin::Builtin;
use crate::support::limits::deeper;
use crate::syntax::ast::{Expr, ExprId, Operator};
use crate::syntax::is_constructor;
use crate::syntax::source::Span;
use crate::syntax::token::Token;

impl Lowering<'_> {
    pub(super) fn binary(
        &mut self,
        left: Argument,
        operator: Operator,
        right: Argument,
        span: Span,
    ) -> NodeId {
        let truth = |value: bool| Node::Literal(Literal::Bool(value));
        let node = match operator.token {
            Token::Dollar => return self.call_with(left, right, span),
            Token::Dot => return self.composition(left, right, span),
            token if token.has_backticks() => return self.backticked(left, operator, right, span),
            Token::AndAlso => Node::If {
                condition: self.argument(left),
                yes: self.argument(right),
                no: self.add(truth(false), operator.span),
                written: Conditional::And,
            },
            Token::OrElse => Node::If {
                condition: self.argument(left),
                yes: self.add(truth(true), operator.span),
                no: self.argument(right),
                written: Conditional::Or,
            },
            token => self.operator(builtin_of(token), operator.span, &[left, right]),
        };
        self.add(node, span)
    }

    /// Calls `function` with one more argument. `max 1 $ 2` is the one call `max 1 2`.
    fn call_with(&mut self, function: Argument, last: Argument, span: Span) -> NodeId {
        let id = match function {
            Argument::Written(id) => id,
            Argument::Lowered(node) => return self.apply(node, &[last], span),
        };
        let (callee, mut arguments) = match &self.tree[id] {
            Expr::Apply {
                function,
                arguments,
            } => (*function, written(arguments)),
            _ => (id, Arguments::new()),
        };
        arguments.push(last);
        self.call(callee, &arguments, span)
    }

    fn backticked(
        &mut self,
        left: Argument,
        operator: Operator,
        right: Argument,
        span: Span,
    ) -> NodeId {
        let name = operator.inside_backticks();
        let arguments = [left, right];
        let (callee, taken) = match is_constructor(self.text(name)) {
            true => self.construct(name, &arguments),
            false => self.named(name, &arguments),
        };
        self.apply(callee, &arguments[taken..], span)
    }

    pub(super) fn section(
        &mut self,
        left: Option<ExprId>,
        operator: Operator,
        right: Option<ExprId>,
        span: Span,
    ) -> NodeId {
        let mut steps = Vec::new();
        let mut parameters = Vec::new();
        let mut operands = [(left, "x"), (right, "y")].map(|(operand, name)| match operand {
            Some(id) => self.evaluated(Argument::Written(id), "v", &mut steps),
            None => {
                let name = if parameters.is_empty() { "x" } else { name };
                let parameter = self.generated(name, span, BinderKind::Parameter);
                parameters.push(parameter);
                Argument::Lowered(self.variable(parameter))
            }
        });
        // Even under call by name, `(&&)` and `(||)` run both their arguments.
        let mut forced = Vec::new();
        if self.is_by_name && matches!(operator.token, Token::AndAlso | Token::OrElse) {
            operands = operands.map(|operand| self.evaluated(operand, "v", &mut forced));
        }
        let call = self.binary(operands[0], operator, operands[1], span);
        let body = self.after(forced, call, span);
        let function = self.point_free(&parameters, body, span);
        self.after(steps, function, span)
    }

    /// A whole chain `f . g . h` becomes one lambda, `\x -> f (g (h x))`.
    fn composition(&mut self, first: Argument, mut rest: Argument, span: Span) -> NodeId {
        let mut steps = Vec::new();
        let mut functions = vec![self.evaluated(first, "f", &mut steps)];
        while let Argument::Written(id) = rest
            && let Expr::Binary {
                left,
                operator,
                right,
            } = self.tree[id]
            && operator.token == Token::Dot
        {
            functions.push(self.evaluated(Argument::Written(left), "f", &mut steps));
            rest = Argument::Written(right);
        }
        functions.push(self.evaluated(rest, "f", &mut steps));

        let parameter = self.generated("x", span, BinderKind::Parameter);
        let mut body = self.variable(parameter);
        for function in functions.into_iter().rev() {
            let own = self.span_of(function);
            body = self.call_with(function, Argument::Lowered(body), own);
        }
        let function = self.point_free(&[parameter], body, span);
        self.after(steps, function, span)
    }

    /// Builds a lambda whose parameters the source does not name, so the Haskell need not either.
    fn point_free(&mut self, binders: &[BinderId], body: NodeId, span: Span) -> NodeId {
        self.program.unnamed_parameters.insert(binders[0]);
        let parameter = |&binder| Parameter {
            binder,
            pattern: None,
        };
        let parameters: Vec<Parameter> = binders.iter().map(parameter).collect();
        let lambda = self.lambdas(&parameters, body);
        self.program.spans[lambda] = span;
        lambda
    }

    /// What stands for `operand` inside a lambda. Unless it is a value, a new step runs it first.
    fn evaluated(&mut self, operand: Argument, name: &str, steps: &mut Vec<Step>) -> Argument {
        let is_value = match operand {
            Argument::Written(id) => self.is_value(id),
            Argument::Lowered(_) => !self.is_by_name,
        };
        if is_value {
            return operand;
        }
        let value = self.argument(operand);
        let name = self.generated(name, self.program.span(value), BinderKind::Val);
        steps.push(Step::Val { name, value });
        Argument::Lowered(self.variable(name))
    }

    fn after(&mut self, steps: Vec<Step>, result: NodeId, span: Span) -> NodeId {
        if steps.is_empty() {
            return result;
        }
        let steps = steps.into();
        self.add(Node::Sequence { steps, result }, span)
    }

    /// Whether `id` is a section or a composition that is only a lambda, with nothing to run first.
    pub(super) fn is_point_free(&self, id: ExprId) -> bool {
        let is_operator = matches!(
            self.tree[self.tree.bare(id)],
            Expr::Section { .. } | Expr::Binary { .. }
        );
        is_operator && self.is_value(id)
    }

    /// Lowers the definition `name = body`, whose body `is_point_free`.
    pub(super) fn point_free_function(&mut self, name: BinderId, body: ExprId) -> Function {
        let lambda = self.expr(body);
        let Node::Lambda { parameter, body } = self.program[lambda] else {
            unreachable!("operands that are values need no `val` around the lambda")
        };
        Function {
            name,
            parameters: [parameter].into(),
            written: 0,
            body,
        }
    }

    /// Whether running `id` does nothing, so that it may as well run at each call.
    fn is_value(&self, id: ExprId) -> bool {
        let id = self.tree.bare(id);
        let expr = &self.tree[id];
        let has_only_values = || deeper(|| expr.children().iter().all(|&own| self.is_value(own)));
        match expr {
            Expr::Literal(_) | Expr::Constructor | Expr::Lambda { .. } => true,
            Expr::Negate { operand } => self.negated_literal(*operand).is_some(),
            Expr::Name => match self.names.get(self.text(self.tree.span(id))) {
                Some(Referent::Builtin(Builtin::Reset)) => false,
                Some(Referent::Builtin(builtin)) => {
                    builtin.arity() > 0 || !builtin.operation().is_monadic
                }
                Some(Referent::Binder(binder)) => match self.program[binder].kind {
                    BinderKind::Parameter | BinderKind::Let => !self.is_by_name,
                    BinderKind::Definition { kind, .. } => kind != DefinitionKind::Computation,
                    _ => true,
                },
                None => true,
            },
            Expr::Section { .. } | Expr::Tuple { .. } | Expr::List { .. } => has_only_values(),
            Expr::Binary { operator, .. } => operator.token == Token::Dot && has_only_values(),
            Expr::Apply {
                function,
                arguments,
            } => self.arity_of(*function) > arguments.len() && has_only_values(),
            _ => false,
        }
    }

    /// How many arguments `function` takes before it does anything. It is 0 if that is not known.
    fn arity_of(&self, function: ExprId) -> usize {
        if !matches!(self.tree[function], Expr::Name) {
            return 0;
        }
        match self.names.get(self.text(self.tree.span(function))) {
            Some(Referent::Builtin(builtin)) => builtin.arity(),
            Some(Referent::Binder(binder)) => self.program.arity(binder).unwrap_or(0),
            None => 0,
        }
    }
}

fn builtin_of(operator: Token) -> Builtin {
    match operator {
        Token::Plus => Builtin::Add,
        Token::Minus => Builtin::Subtract,
        Token::Star => Builtin::Multiply,
        Token::Slash => Builtin::Divide,
        Token::SlashSlash => Builtin::Div,
        Token::Percent => Builtin::Mod,
        Token::Caret => Builtin::Power,
        Token::StarStar => Builtin::DoublePower,
        Token::Colon => Builtin::Prepend,
        Token::PlusPlus => Builtin::Append,
        Token::BangBang => Builtin::Index,
        Token::Equal => Builtin::Equal,
        Token::Unequal => Builtin::Unequal,
        Token::Less => Builtin::Less,
        Token::AtMost => Builtin::AtMost,
        Token::Greater => Builtin::Greater,
        Token::AtLeast => Builtin::AtLeast,
        Token::Unify => Builtin::Unify,
        _ => unreachable!("the grammar has no other operator"),
    }
}
