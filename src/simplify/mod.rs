//! The simplifier: one walk over a `Target`, which applies the monad laws wherever they fit.
//!
//! A bind is rewritten before its parts are, so each node is visited once. Only values are ever
//! moved or dropped, so effects keep their number and order.

mod laws;
mod values;

pub use laws::Law;

use cranelift_entity::EntityRef;

use crate::builtin::{Builtin, Shape};
use crate::core::Checked;
use crate::dialect::Layer;
use crate::limits::deeper;
use crate::monadic::operations;
use crate::monadic::{Target, Term, TermId, VariableId};

/// GHC is slow on a deep nest of lambdas. Under this many, a statement keeps its binds to itself.
const OPEN_LAMBDAS: u32 = 32;

/// How the result will be printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Bind,
    Do,
}

/// Is shown each term that a law is about to rewrite. `()` is the observer that costs nothing.
pub trait Observer {
    fn before(&mut self, _target: &Target, _at: TermId, _law: Law) {}
}

impl Observer for () {}

/// When the result will compute a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evaluation {
    Lazy,
    /// Work is not moved past a call, which would keep its operands alive for all of the call.
    Strict,
}

pub fn simplify(
    checked: &Checked,
    target: &mut Target,
    notation: Notation,
    evaluation: Evaluation,
    observer: &mut impl Observer,
) {
    let Checked { dialect, program, .. } = checked;
    let has_reentry = dialect.has(Layer::Nondeterminism)
        || dialect.wraps(Layer::Continuations, Layer::Errors)
        || program.uses(Builtin::Callcc)
        || program.has_jump_from_function;
    let root = target.root;
    let mut simplifier = Simplifier {
        checked,
        notation,
        keeps_work_before_calls: has_reentry || evaluation == Evaluation::Strict,
        is_simple: vec![false; target.terms.len()],
        repetition_limits: vec![u32::MAX; target.variables.len()],
        target,
        observer,
        unfinished: Vec::new(),
        repetitions: 0,
        open_lambdas: 0,
    };
    simplifier.simplify(root);
}

struct Simplifier<'a, 's, O> {
    checked: &'a Checked,
    target: &'a mut Target<'s>,
    observer: &'a mut O,
    notation: Notation,
    /// This holds where evaluation is strict, or what follows a call can run more than once.
    keeps_work_before_calls: bool,
    is_simple: Vec<bool>,
    unfinished: Vec<Unfinished>,
    /// How many of the constructs around the current term can run it many times.
    repetitions: u32,
    /// For each variable, the most `repetitions` under which it may be replaced by its value.
    repetition_limits: Vec<u32>,
    open_lambdas: u32,
}

/// What is left to do once the rest of a chain is simple. A chain may be very long, so these
/// wait in a vector and not on the stack.
enum Unfinished {
    Bind { id: TermId, repetitions: u32, open_lambdas: u32 },
    Let { id: TermId, variable: VariableId, value: TermId },
    Substitution { place: TermId, variable: VariableId, value: TermId },
}

impl<O: Observer> Simplifier<'_, '_, O> {
    fn simplify(&mut self, start: TermId) {
        // The terms that the laws add are made of simple parts, so they need no mark.
        if self.is_simple.get_mut(start.index()).is_some_and(|mark| std::mem::replace(mark, true)) {
            return;
        }
        if matches!(
            self.resolve(start),
            Term::Constant { .. } | Term::Variable { .. } | Term::Operation { .. }
        ) {
            return;
        }
        deeper(|| {
            let base = self.unfinished.len();
            let mut next = Some(start);
            while let Some(id) = next {
                next = self.advance(id);
            }
            while self.unfinished.len() > base
                && let Some(unfinished) = self.unfinished.pop()
            {
                self.finish(unfinished);
            }
        });
    }

    /// Works on the term at `id`, and gives the term that the chain goes on with.
    fn advance(&mut self, id: TermId) -> Option<TermId> {
        self.expose(id, id);
        match self.target[id] {
            Term::Bind { first, next } => return self.bind(id, first, next),
            Term::Let { variable, value, body } => {
                self.unfinished.push(Unfinished::Let { id, variable, value });
                return Some(body);
            }
            Term::Lambda { body, .. } => {
                self.repeatable(body);
                self.eta(id, false);
            }
            Term::LetRec { bindings, body } => {
                for index in 0..self.target.bindings(bindings).len() {
                    self.repeatable(self.target.bindings(bindings)[index].value);
                }
                return Some(body);
            }
            Term::If { condition, yes, no } => {
                [condition, yes, no].into_iter().for_each(|part| self.simplify(part));
                self.connective(id, condition, yes, no);
            }
            Term::Apply { function, operands } => {
                self.simplify(function);
                operands.indices().for_each(|index| self.simplify(self.target.operands[index]));
            }
            Term::List { items, .. } | Term::Tuple { parts: items } => {
                items.indices().for_each(|index| self.simplify(self.target.operands[index]))
            }
            Term::Annotated { term, .. } => self.simplify(term),
            Term::Return { value } | Term::Wrap { value, .. } | Term::Unwrap { value, .. } => {
                self.simplify(value)
            }
            Term::Constant { .. } | Term::Variable { .. } | Term::Global { .. } | Term::Local { .. } => {}
            Term::Operation { .. } | Term::Dynamic { .. } => {}
        }
        None
    }

    /// Rewrites `id` until its outermost node is the one that will stay.
    fn expose(&mut self, id: TermId, place: TermId) {
        while match self.resolve(id) {
            Term::Apply { function, operands } if let &[argument] = self.target.operands(operands) => {
                self.beta(id, function, argument, place)
            }
            Term::If { condition, no: division, .. } => self.known_divisor(id, condition, division),
            Term::Unwrap { tag, value } => self.known_kind(id, tag, value),
            _ => false,
        } {}
    }

    fn bind(&mut self, id: TermId, first: TermId, next: TermId) -> Option<TermId> {
        self.expose(first, id);
        let lambda = match self.target[next] {
            Term::Lambda { parameter: variable, body, .. } => Some((self.target[variable].uses > 0, body)),
            _ => None,
        };
        let stays_closed = self.notation == Notation::Bind
            && self.open_lambdas >= OPEN_LAMBDAS
            && matches!(lambda, Some((false, _)));
        if !stays_closed && self.associativity(id, first, next) {
            return Some(id);
        }
        if !matches!(self.target[first], Term::Return { .. }) {
            self.simplify(first);
            self.pure_branches(first);
        }
        if let Term::Return { value } = self.target[first] {
            self.left_identity(id, value, next);
            return Some(id);
        }
        let Some((is_used, body)) = lambda else {
            self.simplify(next);
            return None;
        };
        self.unfinished.push(Unfinished::Bind {
            id,
            repetitions: self.repetitions,
            open_lambdas: self.open_lambdas,
        });
        self.repetitions += u32::from(self.keeps_work_before_calls && !self.returns_at_most_once(first));
        self.open_lambdas += u32::from(is_used);
        Some(body)
    }

    fn finish(&mut self, unfinished: Unfinished) {
        match unfinished {
            Unfinished::Bind { id, repetitions, open_lambdas } => {
                (self.repetitions, self.open_lambdas) = (repetitions, open_lambdas);
                if let Term::Bind { first, next } = self.target[id]
                    && !self.right_identity(id, first, next)
                    && self.notation == Notation::Bind
                {
                    self.eta(next, true);
                }
            }
            Unfinished::Let { id, variable, value } => self.finish_let(id, variable, value),
            Unfinished::Substitution { place, variable, value } => {
                self.finish_substitution(place, variable, value)
            }
        }
    }

    fn repeatable(&mut self, body: TermId) {
        self.repetitions += 1;
        self.simplify(body);
        self.repetitions -= 1;
    }

    /// Whether a computation is plainly one that does not come back a second time.
    fn returns_at_most_once(&self, id: TermId) -> bool {
        let is_plain = |id| match self.target[id] {
            Term::Return { .. } | Term::Unwrap { .. } | Term::Operation { .. } => true,
            Term::Apply { function, .. } => self.target.operation(function).is_some_and(|operation| {
                let takes_code = |shape| {
                    matches!(shape, &(Shape::Computation(_) | Shape::Function(..) | Shape::Arrow(..)))
                };
                !operation.parameters.iter().any(takes_code) && *operation != operations::EVAR
            }),
            _ => false,
        };
        match self.target[id] {
            Term::If { yes, no, .. } => is_plain(yes) && is_plain(no),
            _ => is_plain(id),
        }
    }
}
