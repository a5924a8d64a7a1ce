//! Lowers a `Case`: to clauses, to the pattern of a lambda or a `let`, or to a `case`.

use super::literal::{self, Digits};
use super::{Lowering, untyped};
use crate::core::{self, ConstructorId, Coverage, Matching};
use crate::haskell::names::data::{constructor_name, synonym_name};
use crate::haskell::tree::{
    Alternative, Clause, Declaration, Expr, Name, Parts, Pattern, Statement,
};
use crate::monadic::simplify::Evaluation;
use crate::monadic::{Form, MatchId, Operands, PatternId, Term, TermId, VariableId};
use crate::support::limits::deeper;

impl Lowering<'_> {
    pub(super) fn constructor(&self, id: ConstructorId) -> Name {
        if self.checked.is_untyped() {
            synonym_name(&self.checked.program, id)
        } else {
            constructor_name(&self.checked.program, id)
        }
    }

    pub(super) fn case(&mut self, subjects: Operands, choices: MatchId) -> Expr {
        self.examine(subjects, choices);
        let subject = self.subject(subjects);
        let mut alternatives = Vec::new();
        let mut fork = self.numbering.fork();
        for alternative in &self.target[choices].alternatives {
            self.numbering.restart(&mut fork);
            alternatives.push(Alternative {
                comments: self.lines(self.target.heading(alternative)),
                pattern: self.row(&alternative.patterns),
                body: self.expr(alternative.body),
            });
        }
        self.numbering.join(fork);
        Expr::Case {
            subject: subject.into(),
            alternatives: alternatives.into(),
        }
    }

    /// `let (a, b) = subject`
    pub(super) fn let_pattern(&mut self, subjects: Operands, choices: MatchId) -> Statement {
        self.examine(subjects, choices);
        let pattern = self.row(&self.target[choices].alternatives[0].patterns);
        let binding = Declaration::Binding {
            pattern: self.forced(pattern),
            value: self.subject(subjects),
        };
        Statement::Let(vec![binding].into())
    }

    /// The pattern and the body of a lambda that only takes its parameter apart: `\(a, b) -> e`.
    pub(super) fn taken_apart(
        &mut self,
        parameter: VariableId,
        body: TermId,
    ) -> Option<(Pattern, TermId)> {
        let only = self.target.taken_apart(parameter, body)?;
        Some((self.row(&only.patterns), only.body))
    }

    /// The equations of a function. The `comments` go at the start of the first body.
    pub(super) fn clauses(
        &mut self,
        parameters: &[VariableId],
        body: TermId,
        mut comments: Vec<String>,
    ) -> Vec<Clause> {
        let Some((columns, choices)) = self.matched_parameters(parameters, body) else {
            return vec![self.only_clause(parameters, body, comments)];
        };
        self.may_overlap |= self.target[choices].coverage == Coverage::Unchecked;
        let mut plain = vec![Pattern::Wildcard; parameters.len()];
        for column in (0..parameters.len()).filter(|column| !columns.contains(column)) {
            plain[column] = self.argument(parameters[column]);
        }
        let mut clauses = Vec::new();
        let mut fork = self.numbering.fork();
        for alternative in &self.target[choices].alternatives {
            self.numbering.restart(&mut fork);
            let mut parameters = plain.clone();
            for (&column, &pattern) in columns.iter().zip(&alternative.patterns) {
                parameters[column] = self.outermost(pattern);
            }
            comments.extend(self.comments(alternative.body));
            let body = self.term(alternative.body);
            clauses.push(Clause {
                comments: self.lines(self.target.heading(alternative)),
                parameters,
                body: body.opened_by(std::mem::take(&mut comments)),
            });
        }
        self.numbering.join(fork);
        clauses
    }

    /// One equation whose parameters are all variables.
    pub(super) fn only_clause(
        &mut self,
        parameters: &[VariableId],
        body: TermId,
        comments: Vec<String>,
    ) -> Clause {
        Clause {
            comments: Vec::new(),
            parameters: parameters.iter().map(|&one| self.argument(one)).collect(),
            body: self.term(body).opened_by(comments),
        }
    }

    /// If `body` is a match that was written as clauses, gives the index in `parameters` of each
    /// subject, and the match.
    pub(super) fn matched_parameters(
        &self,
        parameters: &[VariableId],
        body: TermId,
    ) -> Option<(Vec<usize>, MatchId)> {
        let Term::Case { subjects, choices } = self.target.get(body) else {
            return None;
        };
        if self.target[choices].written != Matching::Clauses {
            return None;
        }
        let mut columns = Vec::new();
        for subject in self.variables(subjects)? {
            let is_only_matched = self.target[subject].uses == 1;
            let column = parameters.iter().position(|&one| one == subject);
            columns.push(column.filter(|_| is_only_matched)?);
        }
        Some((columns, choices))
    }

    /// The subjects, if each is a variable.
    fn variables(&self, subjects: Operands) -> Option<Vec<VariableId>> {
        let variable = |&id| match self.target.get(id) {
            Term::Variable { variable } => Some(variable),
            _ => None,
        };
        let subjects = self.target.operands(subjects);
        subjects.iter().map(variable).collect()
    }

    /// Sets `may_overlap` if GHC may know enough about a subject to warn of an unreachable
    /// alternative. Two kinds of subject are safe, each at its first match: a lambda's parameter,
    /// and a call of the library such as `lookup k table`.
    fn examine(&mut self, subjects: Operands, choices: MatchId) {
        let choices = &self.target[choices];
        let mut is_news = choices.coverage != Coverage::Unchecked;
        for &subject in self.target.operands(subjects) {
            is_news &= match self.target.get(subject) {
                Term::Variable { variable } => self.examined.insert(variable),
                Term::Apply { function, .. }
                    if let Term::Library { binder, .. } = self.target.get(function) =>
                {
                    self.examined_calls.insert(binder)
                }
                _ => false,
            };
        }
        self.may_overlap |= !is_news && choices.alternatives.len() > 1;
    }

    /// Several subjects are matched as one tuple.
    fn subject(&mut self, subjects: Operands) -> Expr {
        match self.target.operands(subjects) {
            &[only] => self.expr(only),
            several => Expr::Tuple(self.exprs(several)),
        }
    }

    fn row(&mut self, patterns: &[PatternId]) -> Pattern {
        match patterns {
            &[only] => self.outermost(only),
            several => Pattern::Tuple(several.iter().map(|&id| self.outermost(id)).collect()),
        }
    }

    /// Lowers a whole pattern. If evaluation is strict, a plain variable or `_` gets a bang.
    fn outermost(&mut self, id: PatternId) -> Pattern {
        match self.source_pattern(id) {
            plain @ (Pattern::Wildcard | Pattern::Variable(_)) => self.forced(plain),
            other => other,
        }
    }

    fn forced(&self, pattern: Pattern) -> Pattern {
        match (self.evaluation, &pattern) {
            (Evaluation::Lazy, _) | (_, Pattern::Strict(_)) => pattern,
            (Evaluation::Strict, _) => Pattern::Strict(pattern.into()),
        }
    }

    fn source_patterns(&mut self, ids: &[PatternId]) -> Parts<Pattern> {
        deeper(|| ids.iter().map(|&id| self.source_pattern(id)).collect())
    }

    fn source_pattern(&mut self, id: PatternId) -> Pattern {
        let pattern = self.pattern_form(id);
        if self.checked.is_untyped() {
            untyped::outermost(pattern)
        } else {
            pattern
        }
    }

    fn pattern_form(&mut self, id: PatternId) -> Pattern {
        let target = self.target;
        let pattern = &target[id];
        match pattern.form {
            Form::Wildcard => Pattern::Wildcard,
            Form::Variable(variable) => {
                self.examined.insert(variable);
                self.pattern(variable)
            }
            Form::Literal(source) => match &self.checked.program.patterns[source] {
                core::Pattern::Literal(written) if self.checked.is_untyped() => {
                    untyped::literal(written)
                }
                core::Pattern::Literal(written) => {
                    let digits = Digits::at(self.checked.typing.types.head(pattern.ty));
                    literal::pattern(written, digits)
                }
                _ => Pattern::Wildcard,
            },
            Form::Tuple => Pattern::Tuple(self.source_patterns(&pattern.parts)),
            Form::List => Pattern::List(self.source_patterns(&pattern.parts)),
            Form::Cons => Pattern::Cons {
                heads: self.source_patterns(&pattern.parts[..1]),
                tail: deeper(|| self.source_pattern(pattern.parts[1])).into(),
            },
            Form::Constructor(constructor) => Pattern::Constructor {
                name: self.constructor(constructor),
                fields: self.source_patterns(&pattern.parts),
            },
        }
    }
}
