//! Writes a section or a composition as the source had it, without a parameter: *point-free*.
//!
//! | the simplified lambda        | is written          |
//! | ---------------------------- | ------------------- |
//! | `\_x -> _x + 1`              | `(+ 1)`             |
//! | `\_x -> not (even _x)`       | `not . even`        |
//! | `\_x -> return (_x * 2)`     | `return . (* 2)`    |
//! | `\_x -> g _x >>= f`          | `f <=< g`           |
//!
//! A lambda of any other shape stays a lambda.

use super::Lowering;
use super::terms::Infix;
use crate::haskell::tree::{Expr, Fixity, Grouping, Name, Operand, Side};
use crate::layers::builtin::Builtin;
use crate::monadic::{Term, TermId, VariableId};
use crate::support::limits::deeper;

/// Kleisli composition, which joins two functions that give computations.
pub const FISH: &str = "<=<";

/// A term with a hole in it, for the argument that the function is called with.
#[derive(Clone, Copy)]
enum Stage {
    /// A function as it stands, such as the `f` of `m >>= f`.
    Whole(TermId),
    /// A call, a constructor or a `return`, with the hole as its last operand.
    Call(TermId),
    /// An operator, with the other operand on this side.
    Section(Infix, Side),
    /// A named function, with the hole as the first of its two operands: ``(`elem` xs)``.
    Backticked { function: TermId, operand: TermId },
    /// The hole is called with this operand: `($ 2)`.
    Argument(TermId),
}

/// The stages of `f . g`, with `f` first.
type Composition = Vec<Stage>;

impl Lowering<'_> {
    pub(super) fn point_free(&mut self, parameter: VariableId, body: TermId) -> Option<Expr> {
        if !self.may_be_point_free || !self.target[parameter].is_unnamed {
            return None;
        }
        if let Some(operator) = self.bare_operator(parameter, body) {
            return Some(Expr::name(operator));
        }
        let mut actions = Vec::new();
        for stages in self.actions(parameter, body)?.into_iter().rev() {
            let functions = stages.into_iter().map(|stage| self.stage(stage)).collect();
            actions.push(joined(functions, ".", 9)?);
        }
        self.has_fish |= actions.len() > 1;
        joined(actions, FISH, 1)
    }

    /// The `+` of `\_x -> \_y -> _x + _y`.
    fn bare_operator(&self, first: VariableId, body: TermId) -> Option<&'static str> {
        let Term::Lambda {
            parameter, body, ..
        } = self.target.get(body)
        else {
            return None;
        };
        let Infix {
            operator,
            left,
            right,
            ..
        } = self.infix(body)?;
        (self.target.is_use(left, first) && self.target.is_use(right, parameter))
            .then_some(operator)
    }

    /// The functions that a chain of binds passes `parameter` through, in the order that they run.
    fn actions(&self, mut parameter: VariableId, mut body: TermId) -> Option<Vec<Composition>> {
        let mut actions = Vec::new();
        while let Term::Bind { first, next } = self.target.get(body) {
            actions.push(self.composition(parameter, first)?);
            let Term::Lambda {
                parameter: result,
                body: rest,
                ..
            } = self.target.get(next)
            else {
                actions.push(vec![Stage::Whole(next)]);
                return Some(actions);
            };
            (parameter, body) = (result, rest);
        }
        actions.push(self.composition(parameter, body)?);
        Some(actions)
    }

    /// The stages from the term at `id` down to the only use of `parameter`.
    fn composition(&self, parameter: VariableId, id: TermId) -> Option<Composition> {
        let variable = &self.target[parameter];
        if variable.uses != 1 || !variable.is_generated || !self.comments(id).is_empty() {
            return None;
        }
        let mut stages = self.path(parameter, id).filter(|path| !path.is_empty())?;
        stages.reverse();
        Some(stages)
    }

    /// The stages from the use of `parameter` up to the term at `id`.
    fn path(&self, parameter: VariableId, id: TermId) -> Option<Vec<Stage>> {
        if self.target.is_use(id, parameter) {
            return Some(Vec::new());
        }
        let through = |inner: TermId, stage: Stage| {
            let mut stages = deeper(|| self.path(parameter, inner))?;
            stages.push(stage);
            Some(stages)
        };
        if let Some(infix) = self.infix(id) {
            // `(- 1)` would be a negative number.
            let has_right_section = infix.operator != "-";
            return through(infix.right, Stage::Section(infix, Side::Left)).or_else(|| {
                through(infix.left, Stage::Section(infix, Side::Right))
                    .filter(|_| has_right_section)
            });
        }
        let term = self.target.get(id);
        match term {
            Term::Apply { function, .. }
                if self.target.operation(function) == Some(Builtin::Negative.operation()) =>
            {
                None
            }
            Term::Apply { function, operands }
                if let &[operand] = self.target.operands(operands)
                    && self.target.is_use(function, parameter) =>
            {
                Some(vec![Stage::Argument(operand)])
            }
            Term::Apply { function, operands }
                if let &[first, operand] = self.target.operands(operands)
                    && self.target.is_use(first, parameter)
                    && self
                        .target
                        .children(self.target.get(function))
                        .next()
                        .is_none() =>
            {
                Some(vec![Stage::Backticked { function, operand }])
            }
            Term::Apply { .. } | Term::Construct { .. } | Term::Return { .. } => {
                through(self.target.children(term).last()?, Stage::Call(id))
            }
            _ => None,
        }
    }

    fn stage(&mut self, stage: Stage) -> Expr {
        let target = self.target;
        match stage {
            Stage::Whole(id) => self.expr(id),
            Stage::Call(id) => match target.get(id) {
                Term::Apply { function, operands } => {
                    let function = self.expr(function);
                    function.apply(
                        self.exprs(target.operands(operands.without_last()))
                            .into_vec(),
                    )
                }
                Term::Construct {
                    construction,
                    fields,
                } => {
                    let constructor = target.constructions[construction].constructor;
                    let fields = self.exprs(target.operands(fields.without_last()));
                    Expr::call(self.constructor(constructor), fields.into_vec())
                }
                _ => Expr::name("return"),
            },
            Stage::Argument(operand) => self.right_section(Name::new_static("$"), 0, operand),
            Stage::Backticked { function, operand } => match self.term(function) {
                Expr::Name(name) => self.right_section(name, 9, operand),
                _ => unreachable!("a function with no parts is a name"),
            },
            Stage::Section(infix, Side::Right) => {
                self.right_section(infix.operator.into(), infix.fixity.precedence, infix.right)
            }
            Stage::Section(infix, Side::Left) => Expr::Section {
                operator: Name::new_static(infix.operator),
                precedence: infix.fixity.precedence,
                side: Side::Left,
                operand: self.expr(infix.left).into(),
            },
        }
    }

    fn right_section(&mut self, operator: Name, precedence: u8, operand: TermId) -> Expr {
        Expr::Section {
            operator,
            precedence,
            side: Side::Right,
            operand: self.expr(operand).into(),
        }
    }
}

/// `f . g . h`, or `f` alone. Both operators of composition group to the right.
fn joined(functions: Vec<Expr>, operator: &'static str, precedence: u8) -> Option<Expr> {
    let mut functions = functions.into_iter();
    let first = functions.next()?;
    let operand = |value| Operand {
        operator: Name::new_static(operator),
        value,
    };
    let rest: Vec<Operand> = functions.map(operand).collect();
    if rest.is_empty() {
        return Some(first);
    }
    Some(Expr::Operators {
        fixity: Fixity {
            precedence,
            grouping: Grouping::Right,
        },
        first: first.into(),
        rest: rest.into(),
    })
}
