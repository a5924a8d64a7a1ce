//! What the evaluator needs of types.
//!
//! Values carry their own tags, so a type matters only where one is made from nothing: `1` may be
//! a Double, and `[]` a string. A polymorphic function is compiled once for each way that this
//! comes out.

use rustc_hash::FxHashMap;

use crate::checked::Checked;
use crate::eval::number;
use crate::eval::value::Value;
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprId, Function};
use crate::syntax::literal::{Literal, integer};
use crate::types::{Type, TypeId, Typing};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Instance {
    /// The top-level definition that the code is in.
    definition: usize,
    choices: Vec<Choice>,
}

/// A type variable that stands for `Double` or for `Char`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Choice {
    variable: TypeId,
    is_double: bool,
    /// The body of the function that quantifies it.
    scope: Span,
}

impl Instance {
    /// For a definition that is used at one type only.
    pub fn of_definition(definition: usize) -> Self {
        Self { definition, choices: Vec::new() }
    }

    /// The instance of `function` that the expression `mention` stands for.
    pub fn at_mention(&self, checked: &Checked, function: &Function, mention: ExprId) -> Self {
        let Checked { program, typing, .. } = checked;
        let mut pairs = vec![(typing.of_binder(function.name), typing.of_expr(mention))];
        let mut instance = match program.definition_index(function.name) {
            Some(index) => {
                pairs.extend(typing.state(index).0.into_iter().zip(typing.state(self.definition).0));
                Self::of_definition(index)
            }
            None => {
                let name = program[function.name].span.start as usize;
                let around = self.choices.iter().filter(|choice| choice.scope.range().contains(&name));
                Self { definition: self.definition, choices: around.copied().collect() }
            }
        };
        let (quantified, mut meanings) = (typing.quantified(function.name), FxHashMap::default());
        while !quantified.is_empty()
            && let Some((general, special)) = pairs.pop()
        {
            if meanings.insert(typing.table.root(general), special).is_none() {
                pairs.extend(typing.table.get(general).parts().zip(typing.table.get(special).parts()));
            }
        }
        for variable in quantified.iter().map(|&variable| typing.table.root(variable)) {
            if let Some(ty @ (Type::Double | Type::Char)) =
                meanings.get(&variable).map(|&ty| self.get(typing, ty))
            {
                instance.choices.push(Choice {
                    variable,
                    is_double: ty == Type::Double,
                    scope: program.span(function.body),
                });
            }
        }
        instance
    }

    fn get(&self, typing: &Typing, ty: TypeId) -> Type {
        match self.choices.iter().find(|choice| choice.variable == typing.table.root(ty)) {
            Some(choice) if choice.is_double => Type::Double,
            Some(_) => Type::Char,
            None => typing.table.get(ty).defaulted(),
        }
    }

    /// The empty list of the type `list`.
    pub fn nil(&self, typing: &Typing, list: TypeId) -> Value {
        Value::nil(typing.table.get(list).parts().any(|item| self.get(typing, item) == Type::Char))
    }

    /// What `xP` or `yP` starts at.
    pub fn zero(&self, checked: &Checked, ty: TypeId) -> Value {
        match self.get(&checked.typing, ty) {
            _ if checked.is_untyped() => Value::Int(0),
            Type::Integer => Value::Int(0),
            Type::Double => Value::from(0.0),
            Type::Bool => Value::False,
            Type::Char => Value::Char(0),
            Type::List(_) => self.nil(&checked.typing, ty),
            Type::Pair(first, second) => {
                deeper(|| Value::pair(self.zero(checked, first), self.zero(checked, second)))
            }
            _ => Value::Unit,
        }
    }

    /// The value of an expression for which `Program::is_constant` holds.
    pub fn constant(&self, checked: &Checked, id: ExprId) -> Value {
        let (typing, ty) = (&checked.typing, checked.typing.of_expr(id));
        let part = |id: ExprId| deeper(|| self.constant(checked, id));
        match &checked.program[id] {
            Expr::Literal(Literal::Integer(text)) => match self.get(typing, ty) {
                Type::Double => Value::from(number::nearest(&integer(text))),
                _ => integer(text).into(),
            },
            Expr::Literal(Literal::Double(number)) => Value::from(*number),
            Expr::Literal(Literal::Char(code)) => Value::Char((*code).into()),
            Expr::Literal(Literal::String(codes)) => Value::string(codes.iter().copied()),
            Expr::Literal(Literal::Bool(truth)) => Value::from(*truth),
            Expr::Negate(operand) => number::negate(&part(*operand)).unwrap_or_default(),
            Expr::Pair(first, second) => Value::pair(part(*first), part(*second)),
            Expr::List(items) => Value::list(items.iter().copied().map(part), self.nil(typing, ty)),
            _ => Value::Unit,
        }
    }
}
