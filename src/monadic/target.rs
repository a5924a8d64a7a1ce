//! The arenas that hold the terms of one definition. Terms refer to each other by id.

use std::ops::{Index, IndexMut};

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::matching::{Alternative, Form, Match, Pattern};
use super::term::{
    Annotation, AnnotationId, Binding, Constant, Construction, ConstructionId, GroupId, Iteration,
    MatchId, Operands, PatternId, Term, TermId, Variable, VariableId,
};
use crate::core::{CommentLine, Program, TypeId};
use crate::layers::builtin::Operation;
use crate::syntax::source::Span;

#[derive(Clone, Default)]
pub struct Target<'s> {
    pub terms: PrimaryMap<TermId, Term>,
    pub operands: Vec<TermId>,
    pub groups: PrimaryMap<GroupId, Box<[Binding]>>,
    pub constructions: PrimaryMap<ConstructionId, Construction>,
    pub annotations: PrimaryMap<AnnotationId, Annotation>,
    pub matches: PrimaryMap<MatchId, Match>,
    pub patterns: PrimaryMap<PatternId, Pattern>,
    pub variables: PrimaryMap<VariableId, Variable<'s>>,
    /// Each `for`, by the variable that names its function.
    pub iterations: FxHashMap<VariableId, Iteration>,
    /// The source's comments, kept outside the terms, so that a law need not look past them.
    comments: FxHashMap<TermId, Vec<&'s CommentLine>>,
    /// The comments above each alternative, by its first pattern.
    headings: FxHashMap<PatternId, &'s [CommentLine]>,
    /// The definition's value, with its parameters as lambdas.
    pub root: TermId,
    /// Whether the definition is plain Haskell, with no monad. Its functions then give values.
    pub is_plain: bool,
}

impl<'s> Target<'s> {
    /// An empty `Target`, with about the capacity that the translation of `source` will need.
    pub fn for_source(program: &Program, source: Span) -> Self {
        let terms = source.range().len().min(4 * program.nodes.len());
        Self {
            terms: PrimaryMap::with_capacity(terms),
            operands: Vec::with_capacity(terms / 4),
            variables: PrimaryMap::with_capacity(terms / 4),
            ..Self::default()
        }
    }

    pub fn add(&mut self, term: Term) -> TermId {
        self.terms.push(term)
    }

    /// Copies the term at `id` to a new place, so that `id` can take a term that contains it.
    /// The comments stay at `id`.
    pub fn relocate(&mut self, id: TermId) -> TermId {
        self.add(self[id])
    }

    /// Makes a fresh variable that is not in the source, such as `_x`.
    pub fn temporary(&mut self, name: &'s str, ty: TypeId) -> VariableId {
        self.variables.push(Variable::generated(name, ty))
    }

    /// Makes a term that refers to `variable`, and counts the use.
    pub fn mention(&mut self, variable: VariableId) -> TermId {
        self[variable].uses += 1;
        self.add(Term::Variable { variable })
    }

    /// Makes `\parameter -> body` with no type, for a lambda whose context always decides its type.
    pub fn lambda(&mut self, parameter: VariableId, body: TermId) -> TermId {
        self.add(Term::Lambda {
            parameter,
            body,
            ty: TypeId::NONE,
        })
    }

    pub fn add_operands(&mut self, terms: &[TermId]) -> Operands {
        let start = self.operands.len() as u32;
        self.operands.extend(terms);
        Operands {
            start,
            len: terms.len() as u32,
        }
    }

    pub fn add_bindings(&mut self, bindings: &[Binding]) -> GroupId {
        self.groups.push(bindings.into())
    }

    pub fn add_case(&mut self, subjects: &[TermId], choices: Match) -> TermId {
        let subjects = self.add_operands(subjects);
        let choices = self.matches.push(choices);
        self.add(Term::Case { subjects, choices })
    }

    /// The variables that some patterns bind.
    pub fn bound_by(&self, patterns: &[PatternId]) -> Vec<VariableId> {
        let mut variables = Vec::new();
        let mut pending = patterns.to_vec();
        while let Some(id) = pending.pop() {
            if let Form::Variable(variable) = self[id].form {
                variables.push(variable);
            }
            pending.extend(&self[id].parts);
        }
        variables.reverse();
        variables
    }

    /// Whether the term at `id` is just the variable `of`.
    pub fn is_use(&self, id: TermId, of: VariableId) -> bool {
        matches!(self.get(id), Term::Variable { variable } if variable == of)
    }

    /// The one alternative of a lambda that only takes its parameter apart, so that
    /// `\_x -> case _x of (a, b) -> e` can be written `\(a, b) -> e`.
    pub fn taken_apart(&self, parameter: VariableId, body: TermId) -> Option<&Alternative> {
        let Term::Case { subjects, choices } = self.get(body) else {
            return None;
        };
        let &[subject] = self.operands(subjects) else {
            return None;
        };
        let is_only_matched = self[parameter].is_generated
            && self[parameter].uses == 1
            && self.is_use(subject, parameter);
        let only = self[choices].as_binding()?;
        (is_only_matched && self.comments(body).is_empty()).then_some(only)
    }

    pub fn apply(&mut self, function: TermId, operands: &[TermId]) -> Term {
        Term::Apply {
            function,
            operands: self.add_operands(operands),
        }
    }

    pub fn operands(&self, operands: Operands) -> &[TermId] {
        &self.operands[operands.indices()]
    }

    pub fn bindings(&self, group: GroupId) -> &[Binding] {
        &self.groups[group]
    }

    /// The comment lines to write above the term at `id`. On a `Bind` or a `let`, they describe its
    /// first step.
    ///
    /// Only these terms have comments: the root, the body of a lambda or a `let`, the value of a
    /// binding, a branch of an `If` or a `Case`, and a computation passed to `mplus` or the like.
    pub fn comments(&self, id: TermId) -> &[&'s CommentLine] {
        self.comments.get(&id).map_or(&[], Vec::as_slice)
    }

    /// The comments above the patterns of an alternative.
    pub fn heading(&self, alternative: &Alternative) -> &'s [CommentLine] {
        self.headings
            .get(&alternative.patterns[0])
            .copied()
            .unwrap_or_default()
    }

    pub fn add_heading(&mut self, alternative: &Alternative, lines: &'s [CommentLine]) {
        if !lines.is_empty() {
            self.headings.insert(alternative.patterns[0], lines);
        }
    }

    /// Adds `lines` to the comments of `id`, above any that are already there.
    pub fn add_comments(&mut self, id: TermId, lines: &'s [CommentLine]) {
        self.comments.entry(id).or_default().splice(..0, lines);
    }

    /// Moves the comments of `from` to `to`, below any that are already there.
    #[inline(always)] // It runs for every rewrite.
    pub fn move_comments(&mut self, from: TermId, to: TermId) {
        if !self.comments.is_empty() {
            self.move_any_comments(from, to);
        }
    }

    fn move_any_comments(&mut self, from: TermId, to: TermId) {
        if let Some(lines) = self.comments.remove(&from) {
            self.comments.entry(to).or_default().extend(lines);
        }
    }

    /// The term at `id`. A variable that the simplifier has replaced gives its replacement.
    pub fn get(&self, id: TermId) -> Term {
        let mut term = self[id];
        while let Term::Variable { variable } = term
            && let Some(replacement) = self[variable].replacement
        {
            term = self[replacement];
        }
        term
    }

    /// The operation at `id`, if it is one.
    pub fn operation(&self, id: TermId) -> Option<&'static Operation> {
        match self.get(id) {
            Term::Operation { operation, .. } => Some(operation),
            _ => None,
        }
    }

    /// The `_y` of `_y == 0`, if `condition` is the test that `comp` puts before a division.
    pub fn tested_divisor(&self, condition: TermId) -> Option<TermId> {
        let Term::Apply { operands, .. } = self[condition] else {
            return None;
        };
        let &[divisor, zero] = self.operands(operands) else {
            return None;
        };
        matches!(
            self[zero],
            Term::Constant {
                constant: Constant::Zero,
                ..
            }
        )
        .then_some(divisor)
    }

    /// The direct parts of a term, from left to right.
    pub fn children(&self, term: Term) -> impl Iterator<Item = TermId> {
        let bindings = match term {
            Term::LetRec { bindings, .. } => self.bindings(bindings),
            _ => &[],
        };
        let alternatives = match term {
            Term::Case { choices, .. } => &self[choices].alternatives[..],
            _ => &[],
        };
        let fixed = match term {
            Term::Constant { .. }
            | Term::Variable { .. }
            | Term::Global { .. }
            | Term::Library { .. }
            | Term::Local { .. }
            | Term::Operation { .. }
            | Term::Dynamic { .. }
            | Term::Tuple { .. }
            | Term::Construct { .. }
            | Term::Case { .. }
            | Term::List { .. } => [None; 3],
            Term::Lambda { body: only, .. }
            | Term::LetRec { body: only, .. }
            | Term::Apply { function: only, .. }
            | Term::Return { value: only }
            | Term::Wrap { value: only, .. }
            | Term::Unwrap { value: only, .. }
            | Term::Annotated { term: only, .. } => [Some(only), None, None],
            Term::Let { value, body, .. } => [Some(value), Some(body), None],
            Term::Bind { first, next } => [Some(first), Some(next), None],
            Term::If { condition, yes, no } => [Some(condition), Some(yes), Some(no)],
        };
        let operands = match term {
            Term::Tuple { parts: operands }
            | Term::Construct {
                fields: operands, ..
            }
            | Term::Case {
                subjects: operands, ..
            }
            | Term::List {
                items: operands, ..
            }
            | Term::Apply { operands, .. } => operands,
            _ => Operands::EMPTY,
        };
        let values = bindings.iter().map(|binding| binding.value);
        values
            .chain(fixed.into_iter().flatten())
            .chain(self.operands(operands).iter().copied())
            .chain(alternatives.iter().map(|alternative| alternative.body))
    }
}

impl Index<TermId> for Target<'_> {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id]
    }
}

impl Index<MatchId> for Target<'_> {
    type Output = Match;

    fn index(&self, id: MatchId) -> &Match {
        &self.matches[id]
    }
}

impl Index<PatternId> for Target<'_> {
    type Output = Pattern;

    fn index(&self, id: PatternId) -> &Pattern {
        &self.patterns[id]
    }
}

impl IndexMut<TermId> for Target<'_> {
    fn index_mut(&mut self, id: TermId) -> &mut Term {
        &mut self.terms[id]
    }
}

impl<'s> Index<VariableId> for Target<'s> {
    type Output = Variable<'s>;

    fn index(&self, id: VariableId) -> &Variable<'s> {
        &self.variables[id]
    }
}

impl IndexMut<VariableId> for Target<'_> {
    fn index_mut(&mut self, id: VariableId) -> &mut Self::Output {
        &mut self.variables[id]
    }
}
