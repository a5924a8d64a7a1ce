//! Lowers names, calls, operators and annotations.

use std::ptr;

use cranelift_entity::EntityRef;
use dashu_int::IBig;
use smallvec::{SmallVec, smallvec};

use super::Lowering;
use super::literal::{self, Digits};
use crate::core::Head;
use crate::haskell::tree::{Expr, Fixity, Grouping, Name, Operand, Parts};
use crate::layers::builtin::{Associativity, Builtin, Operation};
use crate::monadic::operations::{FOR_EACH, FOR_RANGE};
use crate::monadic::simplify::Evaluation;
use crate::monadic::{Annotation, Tag, Term, TermId};
use crate::support::limits::deeper;
use crate::syntax::literal::integer;

/// An operator with its two operands.
#[derive(Clone, Copy)]
pub(super) struct Infix {
    pub operator: &'static str,
    pub fixity: Fixity,
    pub left: TermId,
    pub right: TermId,
}

impl Lowering<'_> {
    pub(super) fn expr(&mut self, id: TermId) -> Expr {
        let lines = self.comments(id);
        self.term(id).opened_by(lines)
    }

    /// Lowers a term without the comments above it. `expr` includes them.
    pub(super) fn term(&mut self, id: TermId) -> Expr {
        deeper(|| self.form(id))
    }

    pub(super) fn exprs(&mut self, ids: &[TermId]) -> Parts<Expr> {
        ids.iter().map(|&id| self.expr(id)).collect()
    }

    fn annotated(&mut self, id: TermId, annotation: Annotation) -> Expr {
        let types = &self.checked.typing.types;
        // Some literals can show their type by their spelling.
        match self.target.get(id) {
            Term::Constant { constant, ty } if types.head(ty) == Head::Double => {
                return literal::constant(&self.checked.program, constant, Digits::AsFraction);
            }
            Term::List { items, ty } if items.len == 0 && types.is_string(ty) => {
                return Expr::literal("\"\"");
            }
            _ => {}
        }
        let ty = match annotation {
            Annotation::Value { ty } => self.types.value(ty),
            Annotation::Computation { ty } => self.types.computation(ty),
            Annotation::Function { ty, arity } => self.types.function(ty, arity as usize),
        };
        Expr::Annotated {
            value: self.expr(id).into(),
            ty: ty.into(),
        }
    }

    fn form(&mut self, id: TermId) -> Expr {
        let term = self.target.get(id);
        if self.evaluation == Evaluation::Strict
            && let Some(strict) = self.strict_form(term)
        {
            return strict;
        }
        let target = self.target;
        match term {
            Term::Constant { constant, ty } => {
                let digits = Digits::at(self.checked.typing.types.head(ty));
                literal::constant(&self.checked.program, constant, digits)
            }
            Term::Variable { variable } if target[variable].is_continuation => {
                self.unwrapper().after(Expr::Name(self.name(variable)))
            }
            Term::Variable { variable } | Term::Local { variable, .. } => {
                Expr::Name(self.name(variable))
            }
            Term::Global { binder, .. } => Expr::name(self.globals.of(self.checked, binder)),
            Term::Operation { operation, .. } => Expr::Name(self.globals.borrowed(operation.name)),
            Term::Library {
                binder,
                counterpart,
                ..
            } => match counterpart.in_base() {
                Some(name) => Expr::Name(self.globals.borrowed(name)),
                None => Expr::name(self.globals.of_text(self.checked, binder)),
            },
            Term::Dynamic { name } => Expr::name(&self.globals.dynamics[name.index()]),
            Term::Wrap { tag: Tag::Unit, .. } => Expr::name("Unit"),
            Term::Wrap { tag, value } => Expr::call(tag.names().0, [self.expr(value)]),
            Term::Unwrap { tag, value } => Expr::call(tag.names().1, [self.expr(value)]),
            Term::Return { value } => Expr::call(Name::new_static("return"), [self.expr(value)]),
            Term::Annotated { term, ty } => self.annotated(term, target.annotations[ty]),
            Term::Tuple { parts } => Expr::Tuple(self.exprs(target.operands(parts))),
            Term::List { items, .. } => Expr::List(self.exprs(target.operands(items))),
            Term::Apply { .. } if let Some(infix) = self.infix(id) => self.operators(infix),
            Term::Apply { function, operands } => self.call(function, target.operands(operands)),
            Term::Lambda {
                parameter, body, ..
            } if let Some(function) = self.point_free(parameter, body) => function,
            Term::Lambda {
                parameter, body, ..
            } => match self.taken_apart(parameter, body) {
                Some((pattern, body)) => Expr::joined_lambda(pattern, self.expr(body)),
                None => Expr::joined_lambda(self.parameter(parameter), self.expr(body)),
            },
            Term::Construct {
                construction,
                fields,
            } => {
                let constructor = target.constructions[construction].constructor;
                let fields = self.exprs(target.operands(fields));
                Expr::call(self.constructor(constructor), fields.into_vec())
            }
            Term::Case { choices, .. } if target[choices].as_binding().is_some() => self.block(id),
            Term::Case { subjects, choices } => self.case(subjects, choices),
            Term::If { .. } => self.conditional(id),
            Term::Let { .. } | Term::LetRec { .. } | Term::Bind { .. } => self.block(id),
        }
    }

    fn call(&mut self, function: TermId, arguments: &[TermId]) -> Expr {
        if let Term::Variable { variable } = self.target.get(function)
            && self.target[variable].is_continuation
        {
            let call = Expr::call(self.name(variable), self.exprs(arguments).into_vec());
            return self.unwrapper().apply([call]);
        }
        let operation = self.target.operation(function);
        let is = |builtin: Builtin| operation.is_some_and(|one| ptr::eq(one, builtin.operation()));
        if let &[operand] = arguments
            && is(Builtin::Negative)
        {
            return Expr::Negate(self.expr(operand).into());
        }
        if let &[from, to] = arguments
            && is(Builtin::Range)
        {
            return range(self.expr(from), self.expr(to));
        }
        if let [others @ .., step] = arguments
            && operation.is_some_and(|one| ptr::eq(one, &FOR_EACH) || ptr::eq(one, &FOR_RANGE))
        {
            return Expr::Loop {
                head: self
                    .expr(function)
                    .apply(self.exprs(others).into_vec())
                    .into(),
                step: self.expr(*step).into(),
            };
        }
        Expr::Apply {
            function: self.expr(function).into(),
            arguments: self.exprs(arguments),
        }
    }

    pub(super) fn infix(&self, id: TermId) -> Option<Infix> {
        let Term::Apply { function, operands } = self.target.get(id) else {
            return None;
        };
        let &[left, right] = self.target.operands(operands) else {
            return None;
        };
        let operation = self.target.operation(function)?;
        Some(Infix {
            operator: operation.name,
            fixity: fixity(operation)?,
            left,
            right,
        })
    }

    /// Flattens a chain of operators of one fixity, such as `a + b - c`, from `outermost` inwards.
    fn operators(&mut self, outermost: Infix) -> Expr {
        let fixity = outermost.fixity;
        let inward = |infix: &Infix| {
            if fixity.grouping == Grouping::Left {
                infix.left
            } else {
                infix.right
            }
        };
        let mut inner = inward(&outermost);
        let mut chain: SmallVec<[Infix; 4]> = smallvec![outermost];
        while fixity.grouping != Grouping::Alone
            && let Some(next) = self.infix(inner).filter(|next| next.fixity == fixity)
        {
            inner = inward(&next);
            chain.push(next);
        }
        if fixity.grouping == Grouping::Left {
            chain.reverse();
        }
        let opening = self.comments(chain[0].left);
        let first = self.term(chain[0].left);
        let mut rest = Vec::with_capacity(chain.len());
        for (index, infix) in chain.iter().enumerate() {
            let mut comments = self.comments(infix.right);
            let mut operand = infix.right;
            if let Some(next) = chain
                .get(index + 1)
                .filter(|_| fixity.grouping != Grouping::Left)
            {
                operand = next.left;
                comments.extend(self.comments(operand));
            }
            rest.push(Operand {
                operator: Name::new_static(infix.operator),
                value: self.term(operand).under(comments),
            });
        }
        Expr::Operators {
            fixity,
            first: first.into(),
            rest: rest.into(),
        }
        .under(opening)
    }
}

/// `[from .. to]`. GHC warns of an empty range such as `[3 .. 1]`, so that is `enumFromTo 3 1`.
fn range(from: Expr, to: Expr) -> Expr {
    if let (Some(first), Some(last)) = (whole_number(&from), whole_number(&to))
        && first > last
    {
        return Expr::call(Builtin::Range.operation().name, [from, to]);
    }
    Expr::Range {
        from: from.into(),
        to: to.into(),
    }
}

fn whole_number(bound: &Expr) -> Option<IBig> {
    match bound {
        Expr::Literal(digits) => Some(integer(digits)),
        Expr::Negate(size) => deeper(|| whole_number(size)).map(|size| -size),
        _ => None,
    }
}

fn fixity(operation: &Operation) -> Option<Fixity> {
    let (precedence, associativity) = operation.fixity?;
    let grouping = match associativity {
        // `mplus` and the like are left-associative in Haskell, but Util's forms nest to the right.
        _ if operation.is_monadic => Grouping::Bracketed,
        Associativity::Left => Grouping::Left,
        Associativity::Right => Grouping::Right,
        Associativity::None => Grouping::Alone,
    };
    Some(Fixity {
        precedence,
        grouping,
    })
}
