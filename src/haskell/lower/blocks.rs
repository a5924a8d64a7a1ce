//! Lowers the terms that chain to the right: binds, `let` and `if`. Each chain becomes one flat node.

use super::Lowering;
use crate::core::{Head, Origin};
use crate::haskell::tree::{
    Branch, Declaration, Expr, Fixity, Grouping, Notation, Pattern, Statement,
};
use crate::monadic::{BindingKind, GroupId, Tag, Term, TermId, VariableId};

/// The fixity of `>>=`: `infixl 1`.
const BIND: Fixity = Fixity {
    precedence: 1,
    grouping: Grouping::Left,
};

/// An `else` that must compute its condition first is indented. A chain with more of them than this
/// would run off the page, so it stays flat.
const MOST_INDENTED_TESTS: usize = 20;

impl Lowering<'_> {
    pub(super) fn block(&mut self, id: TermId) -> Expr {
        let mut statements = Vec::with_capacity(self.chain_length(id));
        let last = self.statements(id, &mut statements);
        let last = match self.target.get(last) {
            Term::Bind { first, next } => {
                let (comments, action) = self.expr(first).apart_from_comments();
                action
                    .infix(self.notation.bind_operator(), BIND, self.expr(next))
                    .under(comments)
            }
            _ => self.term(last),
        };
        if statements.is_empty() {
            return last;
        }
        let has_action = statements
            .iter()
            .any(|one| matches!(one, Statement::Bind { .. } | Statement::Run(_)));
        let notation = if has_action {
            self.notation
        } else {
            Notation::Bind
        };
        Expr::Block {
            notation,
            statements: statements.into(),
            last: last.into(),
        }
    }

    /// How many binds and `let`s a term starts with, so that their vector is allocated only once.
    fn chain_length(&self, mut id: TermId) -> usize {
        let mut length = 0;
        loop {
            id = match self.target[id] {
                Term::Bind { next, .. } if let Term::Lambda { body, .. } = self.target[next] => {
                    body
                }
                Term::Let { body, .. } | Term::LetRec { body, .. } => body,
                _ => return length,
            };
            length += 1;
        }
    }

    /// Adds the statements that a term starts with, and gives the term after them.
    /// The comments above each later statement, and above that term, are statements too.
    fn statements(&mut self, mut id: TermId, statements: &mut Vec<Statement>) -> TermId {
        loop {
            id = match self.target.get(id) {
                Term::Bind { first, next }
                    if let Term::Lambda {
                        parameter, body, ..
                    } = self.target.get(next) =>
                {
                    // In `_x1 <- m` the name is read before `m`, so it gets its number first.
                    if self.notation == Notation::Do {
                        self.name(parameter);
                    }
                    let mut action = self.expr(first);
                    if let Expr::Commented { .. } = action {
                        let (comments, rest) = action.apart_from_comments();
                        add_comments(comments, statements);
                        action = rest;
                    }
                    if let Some((pattern, body)) = self.taken_apart(parameter, body) {
                        statements.push(Statement::Bind { pattern, action });
                        body
                    } else {
                        statements.push(self.action(parameter, first, action));
                        body
                    }
                }
                Term::Case { subjects, choices }
                    if let Some(only) = self.target[choices].as_binding() =>
                {
                    statements.push(self.let_pattern(subjects, choices));
                    only.body
                }
                Term::Let {
                    variable,
                    value,
                    body,
                } => {
                    statements.push(self.let_value(variable, value));
                    body
                }
                Term::LetRec { bindings, body } => {
                    self.let_bindings(bindings, statements);
                    body
                }
                _ => return id,
            };
            add_comments(self.comments(id), statements);
        }
    }

    fn action(&mut self, variable: VariableId, id: TermId, action: Expr) -> Statement {
        let is_dropped = self.is_dropped(variable) && !self.target[variable].keeps_lambda;
        match self.notation {
            Notation::Do if is_dropped && self.looks_like_computation(variable, id) => {
                Statement::Bind {
                    pattern: Pattern::Wildcard,
                    action,
                }
            }
            Notation::Do if is_dropped => Statement::Run(action),
            Notation::Bind if is_dropped && self.has_then => Statement::Run(action),
            _ => Statement::Bind {
                pattern: self.parameter(variable),
                action,
            },
        }
    }

    fn is_dropped(&self, variable: VariableId) -> bool {
        let variable = &self.target[variable];
        variable.uses == 0 && (variable.is_generated || matches!(variable.name, "_" | "()"))
    }

    /// Whether a dropped result has the monad's own type, such as a list in the list monad. In a
    /// `do` block GHC would warn that it was never run, so it needs `_ <-`.
    fn looks_like_computation(&self, result: VariableId, action: TermId) -> bool {
        let head = self.checked.typing.types.head(self.target[result].ty);
        if let Head::Data(id) = head {
            let data = &self.checked.program.data_types[id];
            return data.origin == Origin::Library
                && data.name == self.checked.dialect.monad().name;
        }
        let is_list = head == Head::List
            || matches!(
                self.target.get(action),
                Term::Unwrap {
                    tag: Tag::List | Tag::String,
                    ..
                }
            );
        is_list && self.checked.dialect.is_list()
    }

    fn let_value(&mut self, variable: VariableId, value: TermId) -> Statement {
        let bound = self.target[variable];
        self.examined.insert(variable);
        let mut declarations = Vec::with_capacity(1);
        if bound.needs_signature {
            let ty = if bound.is_computation {
                self.types.computation(bound.ty)
            } else {
                self.types.value(bound.ty)
            };
            declarations.push(Declaration::signature(self.name(variable), ty));
        }
        declarations.push(Declaration::Binding {
            pattern: self.evaluated(variable),
            value: self.expr(value),
        });
        Statement::Let(declarations.into())
    }

    fn let_bindings(&mut self, bindings: GroupId, statements: &mut Vec<Statement>) {
        let mut declarations = Vec::with_capacity(1);
        for binding in self.target.bindings(bindings) {
            for line in self.comments(binding.value) {
                if declarations.is_empty() {
                    statements.push(Statement::Comment(line));
                } else {
                    declarations.push(Declaration::Comment(line));
                }
            }
            let name = self.name(binding.name);
            match binding.kind {
                BindingKind::Function { binder, written } => {
                    declarations.extend(self.function(
                        name,
                        binder,
                        binding.value,
                        written as usize,
                        Vec::new(),
                    ));
                }
                BindingKind::Plain => {
                    declarations.push(Declaration::equation(name, [], self.term(binding.value)))
                }
                // As a lambda, the loop stays monomorphic. With a parameter on the left, GHC would
                // infer a context such as `Monad (m (x, y))`, which Haskell 2010 forbids.
                BindingKind::Loop if self.has_state_class => {
                    declarations.push(self.equations(name, binding.value, 0, Vec::new()))
                }
                BindingKind::Loop => {
                    declarations.push(self.equations(name, binding.value, 1, Vec::new()))
                }
                BindingKind::InsideKst => declarations.push(Declaration::Binding {
                    pattern: Pattern::constructor("KST", [Pattern::Variable(name)]),
                    value: self.term(binding.value),
                }),
            }
        }
        statements.push(Statement::Let(declarations.into()));
    }

    /// Lowers an `if` together with each `else if` after it.
    pub(super) fn conditional(&mut self, mut id: TermId) -> Expr {
        let is_flat = self.has_many_computed_tests(id);
        let mut branches = Vec::with_capacity(1);
        while self.next_test(id).is_some_and(|test| test == id || is_flat) {
            let mut setup = Vec::new();
            if !branches.is_empty() {
                add_comments(self.comments(id), &mut setup);
            }
            let test = self.statements(id, &mut setup);
            let Term::If { condition, yes, no } = self.target.get(test) else {
                break;
            };
            self.needs_flat_do |= self.notation == Notation::Do && test != id;
            branches.push(Branch {
                setup,
                notation: self.notation,
                condition: self.expr(condition),
                body: self.expr(yes),
            });
            id = no;
        }
        Expr::If {
            branches: branches.into(),
            otherwise: self.expr(id).into(),
        }
    }

    /// Whether more than [`MOST_INDENTED_TESTS`] conditions in a chain must first be computed.
    fn has_many_computed_tests(&self, mut id: TermId) -> bool {
        let mut computed = 0;
        while let Some(test) = self.next_test(id)
            && let Term::If { no, .. } = self.target.get(test)
        {
            computed += usize::from(test != id);
            id = no;
        }
        computed > MOST_INDENTED_TESTS
    }

    /// The `if` at the end of a term that only works out its condition: `get xP >>= \_x -> if ...`.
    fn next_test(&self, mut id: TermId) -> Option<TermId> {
        loop {
            id = match self.target.get(id) {
                Term::Bind { next, .. }
                    if let Term::Lambda {
                        parameter, body, ..
                    } = self.target.get(next)
                        && self.target[parameter].is_generated
                        && !self.is_dropped(parameter) =>
                {
                    body
                }
                Term::Let { variable, body, .. } if self.target[variable].is_generated => body,
                term => return matches!(term, Term::If { .. }).then_some(id),
            };
        }
    }
}

fn add_comments(lines: Vec<String>, statements: &mut Vec<Statement>) {
    for line in lines {
        statements.push(Statement::Comment(line));
    }
}
