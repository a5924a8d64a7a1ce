//! The simplifier: one walk over a `Target`, which applies the monad laws wherever they fit.
//!
//! A bind is rewritten before its parts are, so each node is visited once. Only values are ever
//! moved or dropped, so effects keep their number and order.
//!
//! No law depends on comments. When a step is removed, its comments pass to the step in its place.

mod branches;
mod laws;
mod library;
mod loops;
mod plain;
mod tails;
mod values;

use cranelift_entity::SecondaryMap;
pub use laws::Law;
use laws::Standing;

use crate::core::{Checked, DefinitionId};
use crate::layers::builtin::{Builtin, Shape};
use crate::monadic::library::{Counterpart, Version};
use crate::monadic::{Operands, Target, Term, TermId, VariableId, operations};
use crate::support::limits::deeper;

/// GHC is slow on deeply nested lambdas. Inside this many, a statement is no longer flattened by
/// associativity, so its own lambdas end with it.
const OPEN_LAMBDAS: u32 = 32;

/// How the result will be printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Bind,
    Do,
}

/// A hook that sees each term just before a law rewrites it. `utilc explain` records the steps
/// in this way, and the observer `()` does nothing.
pub trait Observer {
    fn before(&mut self, _target: &Target, _at: TermId, _law: Law) {}
}

impl Observer for () {}

/// The evaluation strategy of the generated Haskell. It is strict for `utilc build`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evaluation {
    Lazy,
    /// Work such as `x + 1` is not moved past a call, during which `x` would stay in memory.
    Strict,
}

/// Simplifies the translation of the definition `id`.
pub fn simplify(
    checked: &Checked,
    id: DefinitionId,
    target: &mut Target,
    notation: Notation,
    evaluation: Evaluation,
    observer: &mut impl Observer,
) {
    let program = &checked.program;
    let dialect = checked.dialect_of(id);
    let has_reentry =
        dialect.reenters() || program.uses(Builtin::Callcc) || program.has_jump_from_function;
    let has_counterparts =
        evaluation == Evaluation::Lazy && !checked.is_untyped() && !dialect.is_by_name();
    let root = target.root;
    let mut repetition_limits = SecondaryMap::with_default(u32::MAX);
    repetition_limits.resize(target.variables.len());
    let mut visited = SecondaryMap::new();
    visited.resize(target.terms.len());
    let mut simplifier = Simplifier {
        checked,
        notation,
        evaluation,
        has_counterparts,
        keeps_work_before_calls: has_reentry || evaluation == Evaluation::Strict,
        visited,
        repetition_limits,
        target,
        observer,
        unfinished: Vec::with_capacity(OPEN_LAMBDAS as usize),
        repetitions: 0,
        open_lambdas: 0,
    };
    let plain = Counterpart::of(
        checked,
        program.definitions[id].function.name,
        Version::Plain,
    );
    let is_plain_text = plain.is_some_and(|version| version.in_base().is_none());
    // A monad with no layer inside it is written over no monad at all.
    let block = program.definitions[id].block;
    let is_innermost = block.is_some() && block == checked.dialect.innermost_monad();
    if has_counterparts && (is_plain_text || is_innermost) {
        simplifier.identity_monad();
    }
    simplifier.simplify(root);
}

struct Simplifier<'a, 's, O> {
    checked: &'a Checked,
    target: &'a mut Target<'s>,
    observer: &'a mut O,
    notation: Notation,
    evaluation: Evaluation,
    /// Whether Haskell's functions can stand in for the library's. They are lazy, and take neither
    /// tagged values nor the computations of call by name.
    has_counterparts: bool,
    /// Whether work, such as `x + 1`, must not be moved past a call. That is so if evaluation is
    /// strict, or if the code after a call can run more than once, as with `amb` or `callcc`.
    keeps_work_before_calls: bool,
    visited: SecondaryMap<TermId, bool>,
    unfinished: Vec<Unfinished>,
    /// How many constructs around the current term may run it many times, such as loops.
    repetitions: u32,
    /// For each variable, the highest `repetitions` at which its value may be inlined. Any deeper,
    /// the value would be computed more often than in the source.
    repetition_limits: SecondaryMap<VariableId, u32>,
    /// How many lambdas around the current term bind a variable that is used.
    open_lambdas: u32,
}

/// A step to finish after the rest of its chain of binds and `let`s has been simplified.
/// A chain may be very long, so these steps wait in a vector and not on the call stack.
enum Unfinished {
    Bind {
        id: TermId,
        repetitions: u32,
        open_lambdas: u32,
    },
    Let {
        id: TermId,
        variable: VariableId,
        value: TermId,
    },
    Substitution {
        place: TermId,
        variable: VariableId,
        value: TermId,
    },
}

impl<O: Observer> Simplifier<'_, '_, O> {
    #[inline(always)] // It runs for every term.
    fn simplify(&mut self, start: TermId) {
        // Most terms are leaves, so they are dealt with here, without a call.
        match self.target[start] {
            Term::Constant { .. } | Term::Operation { .. } => {}
            Term::Variable { variable } if self.target[variable].replacement.is_none() => {
                self.visited[start] = true
            }
            _ => self.simplify_chain(start),
        }
    }

    fn simplify_chain(&mut self, start: TermId) {
        if std::mem::replace(&mut self.visited[start], true) {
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

    fn simplify_each(&mut self, operands: Operands) {
        for index in operands.indices() {
            self.simplify(self.target.operands[index]);
        }
    }

    /// Simplifies one step of a chain, at `id`. Gives the term to go on with, or `None` at the end.
    #[inline(always)] // It runs for every term.
    fn advance(&mut self, id: TermId) -> Option<TermId> {
        self.expose(id, id);
        match self.target[id] {
            Term::Bind { first, next } => return self.bind(id, first, next),
            Term::Let {
                variable,
                value,
                body,
            } => {
                self.unfinished.push(Unfinished::Let {
                    id,
                    variable,
                    value,
                });
                return Some(body);
            }
            Term::LetRec { bindings, body } => {
                if self.iteration(id, bindings, body) {
                    return Some(id);
                }
                for index in 0..self.target.bindings(bindings).len() {
                    self.repeatable(self.target.bindings(bindings)[index].value);
                }
                return Some(body);
            }
            Term::Lambda { body, .. } => {
                self.repeatable(body);
                self.eta(id, Standing::AsValue);
            }
            Term::If { condition, yes, no } => {
                self.simplify(condition);
                self.simplify(yes);
                self.simplify(no);
                if !self.connective(id, condition, yes, no) {
                    self.nested_tests(id, condition, yes, no);
                }
            }
            Term::Case { subjects, choices } => {
                self.simplify_each(subjects);
                if let Some(only) = self.target[choices].as_binding() {
                    return Some(only.body);
                }
                for index in 0..self.target[choices].alternatives.len() {
                    self.simplify(self.target[choices].alternatives[index].body);
                }
            }
            Term::Construct { fields, .. } => self.simplify_each(fields),
            Term::Apply { function, operands } => {
                if let Some(mention) = self.library_mention(function) {
                    self.simplify_each(operands);
                    self.library_call(id, mention, operands);
                } else {
                    self.simplify(function);
                    self.simplify_each(operands);
                }
            }
            Term::Global { .. } => {
                if let Some(mention) = self.library_mention(id) {
                    self.library_value(id, mention);
                }
            }
            Term::Tuple { parts } => self.simplify_each(parts),
            Term::List { items, .. } => self.simplify_each(items),
            Term::Return { value } | Term::Wrap { value, .. } | Term::Unwrap { value, .. } => {
                self.simplify(value)
            }
            Term::Annotated { term, .. } => self.simplify(term),
            Term::Constant { .. }
            | Term::Variable { .. }
            | Term::Library { .. }
            | Term::Local { .. }
            | Term::Operation { .. }
            | Term::Dynamic { .. } => {}
        }
        None
    }

    /// Reduces the term at `id` until its outermost node is final, so that a law can match on it.
    /// `place` is where a `let` goes, if a value must be shared.
    #[inline(always)] // It runs for every term.
    fn expose(&mut self, id: TermId, place: TermId) {
        let may_change = match self.target[id] {
            Term::Apply { function, .. } => {
                !matches!(self.target[function], Term::Operation { .. })
            }
            Term::Variable { .. } | Term::If { .. } | Term::Unwrap { .. } => true,
            _ => false,
        };
        if may_change {
            self.reduce(id, place);
        }
    }

    fn reduce(&mut self, id: TermId, place: TermId) {
        loop {
            let has_changed = match self.resolve(id) {
                Term::Apply { function, operands }
                    if let &[argument] = self.target.operands(operands) =>
                {
                    self.beta(id, function, argument, place)
                }
                Term::If { condition, yes, no } => {
                    self.known_divisor(id, condition, no)
                        || self.true_condition(id, condition, yes, no)
                }
                Term::Unwrap { tag, value } => self.known_kind(id, tag, value),
                _ => false,
            };
            if !has_changed {
                return;
            }
        }
    }

    fn bind(&mut self, id: TermId, first: TermId, next: TermId) -> Option<TermId> {
        self.expose(first, id);
        self.target.move_comments(first, id);
        if !self.stays_closed(next) && self.associativity(id, first, next) {
            return Some(id);
        }
        if !matches!(self.target[first], Term::Return { .. }) {
            self.simplify(first);
            self.target.move_comments(first, id);
            self.pure_branches(first);
        }
        if let Term::Return { value } = self.target[first] {
            self.left_identity(id, value, next);
            return Some(id);
        }
        let Term::Lambda {
            parameter, body, ..
        } = self.target[next]
        else {
            self.simplify(next);
            return None;
        };
        self.unfinished.push(Unfinished::Bind {
            id,
            repetitions: self.repetitions,
            open_lambdas: self.open_lambdas,
        });
        if self.keeps_work_before_calls && !self.returns_at_most_once(first) {
            self.repetitions += 1;
        }
        if self.target[parameter].uses > 0 {
            self.open_lambdas += 1;
        }
        Some(body)
    }

    /// Whether to leave the statement before `next` unflattened. See [`OPEN_LAMBDAS`].
    fn stays_closed(&self, next: TermId) -> bool {
        self.notation == Notation::Bind
            && self.open_lambdas >= OPEN_LAMBDAS
            && matches!(self.target[next], Term::Lambda { parameter, .. } if self.target[parameter].uses == 0)
    }

    fn finish(&mut self, unfinished: Unfinished) {
        match unfinished {
            Unfinished::Bind {
                id,
                repetitions,
                open_lambdas,
            } => {
                self.repetitions = repetitions;
                self.open_lambdas = open_lambdas;
                self.finish_bind(id);
            }
            Unfinished::Let {
                id,
                variable,
                value,
            } => self.finish_let(id, variable, value),
            Unfinished::Substitution {
                place,
                variable,
                value,
            } => self.finish_substitution(place, variable, value),
        }
    }

    fn finish_bind(&mut self, id: TermId) {
        let Term::Bind { first, next } = self.target[id] else {
            return;
        };
        let is_gone = self.right_identity(id, first, next);
        if !is_gone && self.notation == Notation::Bind {
            self.eta(next, Standing::AfterBind(id));
        }
    }

    fn repeatable(&mut self, body: TermId) {
        self.repetitions += 1;
        self.simplify(body);
        self.repetitions -= 1;
    }

    /// Whether a computation is sure to return at most once. An `amb` may return twice.
    fn returns_at_most_once(&self, id: TermId) -> bool {
        match self.target[id] {
            Term::If { yes, no, .. } => self.is_primitive(yes) && self.is_primitive(no),
            Term::Case { choices, .. } => {
                let alternatives = &self.target[choices].alternatives;
                alternatives.iter().all(|one| self.is_primitive(one.body))
            }
            _ => self.is_primitive(id),
        }
    }

    /// Whether a computation runs none of the program's own code.
    fn is_primitive(&self, id: TermId) -> bool {
        match self.target[id] {
            Term::Return { .. } | Term::Unwrap { .. } | Term::Operation { .. } => true,
            Term::Apply { function, .. }
                if let Some(operation) = self.target.operation(function) =>
            {
                let is_code = |shape: &Shape| {
                    matches!(
                        shape,
                        Shape::Computation(_) | Shape::Function(..) | Shape::Arrow(..)
                    )
                };
                !operation.parameters.iter().any(is_code) && *operation != operations::EVAR
            }
            _ => false,
        }
    }
}
