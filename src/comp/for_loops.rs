//! The rules for `for`. A loop becomes a recursive function of the remaining items, or of a
//! counter, so that a range needs no list.
//!
//! ```text
//! for x in xs do e         xs' >>= \_xs ->
//!                          let _for [] = return ()
//!                              _for (x : _rest) = e' >>= \_ -> _for _rest
//!                          in _for _xs
//!
//! for i in [a .. b] do e   a' >>= \_x -> b' >>= \_y ->
//!                          let _for i = if i <= _y then e' >>= \_ -> _for (i + 1) else return ()
//!                          in _for _x
//! ```
//!
//! What `break` and `continue` add is in `kst_jumps` and `stack_jumps`.

use super::Comp;
use super::control::Test;
use crate::core::{BinderId, Coverage, ExitId, Matching, Node, NodeId, TypeId};
use crate::layers::builtin::Builtin;
use crate::monadic::{
    Alternative, Binding, BindingKind, Constant, Form, Iteration, Match, PatternId, Tag, TermId,
    VariableId,
};

/// A `for` of the source, and the function that it becomes.
#[derive(Clone, Copy)]
pub struct ForLoop {
    pub exit: ExitId,
    item: BinderId,
    body: NodeId,
    name: VariableId,
    /// The first argument of `_for`: the whole list, or the lower bound of the range.
    start: VariableId,
    course: Course,
}

/// How a loop advances: by counting through a range, or by walking along a list.
#[derive(Clone, Copy)]
enum Course {
    Counting {
        counter: VariableId,
        last: VariableId,
    },
    Walking {
        rest: VariableId,
    },
}

impl Comp<'_> {
    pub(super) fn for_loop(
        &mut self,
        exit: ExitId,
        item: BinderId,
        list: NodeId,
        body: NodeId,
    ) -> TermId {
        let operands = match &self.checked.program[list] {
            Node::Builtin {
                builtin: Builtin::Range,
                arguments,
                ..
            } => &arguments[..],
            _ => &[list],
        };
        self.evaluating(operands, |comp, values| {
            let course = match *values {
                [_, last] => Course::Counting {
                    counter: comp.temporary("i", comp.checked.typing.binders[item]),
                    last,
                },
                _ => {
                    let rest = comp.control("rest");
                    comp.target[rest].ty = comp.type_of(list);
                    Course::Walking { rest }
                }
            };
            let this = ForLoop {
                exit,
                item,
                body,
                name: comp.control("for"),
                start: values[0],
                course,
            };
            let whole = comp.with_jumps(this);
            comp.after_checks(this, whole)
        })
    }

    fn with_jumps(&mut self, this: ForLoop) -> TermId {
        if !self.checked.program.exits[this.exit].is_used {
            let (binding, start) = self.rounds(this, Self::expr);
            self.let_rec(&[binding], start)
        } else if self.dialect.exposes_continuations() {
            self.kst_for(this)
        } else {
            self.stack_for(this)
        }
    }

    /// In an untyped program, puts before the loop a call that checks the bounds or the list.
    fn after_checks(&mut self, this: ForLoop, whole: TermId) -> TermId {
        if !self.checked.is_untyped() {
            return whole;
        }
        let check = match this.course {
            Course::Counting { last, .. } => {
                self.perform(Builtin::Range, &[this.start, last], TypeId::NONE)
            }
            Course::Walking { .. } => self.perform(Builtin::Null, &[this.start], TypeId::NONE),
        };
        self.then(check, whole)
    }

    /// Defines the function `_for`, and makes the call that starts it. `statement` is called to
    /// translate the body of the loop.
    pub(super) fn rounds(
        &mut self,
        this: ForLoop,
        statement: impl FnOnce(&mut Self, NodeId) -> TermId,
    ) -> (Binding, TermId) {
        let (item, body) = self.item_pattern(this);
        let body = statement(self, body);
        let round = self.then_next_round(this, body);
        let (value, last) = match this.course {
            Course::Counting { counter, last } => {
                let item = self.variables[&this.item];
                (self.over_range(item, counter, last, round), Some(last))
            }
            Course::Walking { rest } => (self.over_list(item, rest, round), None),
        };
        let start = self.round_at(this, this.start);
        let parts = Iteration {
            item,
            round,
            start,
            last,
        };
        self.target.iterations.insert(this.name, parts);
        let binding = Binding {
            name: this.name,
            value,
            kind: BindingKind::Loop,
        };
        (binding, start)
    }

    /// `\counter -> if counter <= last then return counter >>= \item -> go_on else return ()`
    fn over_range(
        &mut self,
        item: VariableId,
        counter: VariableId,
        last: VariableId,
        go_on: TermId,
    ) -> TermId {
        let number = self.variable(counter);
        let number = self.returning(number);
        let go_on = self.bind(number, item, go_on);
        let stop = self.return_unit();
        let test = self.is_at_most(counter, last);
        let round = self.if_then_else(test, go_on, stop);
        self.target.lambda(counter, round)
    }

    fn is_at_most(&mut self, counter: VariableId, last: VariableId) -> Test {
        let truth = self.temporary("b", TypeId::NONE);
        self.target[truth].used_as = Some(Tag::Bool);
        Test {
            computation: self.perform(Builtin::AtMost, &[counter, last], TypeId::NONE),
            truth,
        }
    }

    /// The pattern for an item, and the body in its scope. In `for (a, b) in xs`, `(a, b)` goes
    /// into the clause of `_for`. A pattern that can fail stays in the body, as a `case`.
    fn item_pattern(&mut self, this: ForLoop) -> (PatternId, NodeId) {
        let program = &self.checked.program;
        if let Node::Case(case) = &program[this.body]
            && matches!(this.course, Course::Walking { .. })
            && program[this.item].is_generated
            && case.coverage == Coverage::Complete
            && !program.comments.contains_key(&this.body)
            && matches!(program[case.subjects[0]], Node::Variable(subject) if subject == this.item)
        {
            let only = &case.alternatives[0];
            return (self.pattern(only.patterns[0]), only.body);
        }
        let item = self.declare(this.item);
        (self.pattern_of(Form::Variable(item), Vec::new()), this.body)
    }

    /// The clauses `[] = return ()` and `(item : rest) = go_on`.
    fn over_list(&mut self, item: PatternId, rest: VariableId, go_on: TermId) -> TermId {
        let rest = self.pattern_of(Form::Variable(rest), Vec::new());
        let empty = Alternative {
            patterns: vec![self.pattern_of(Form::List, Vec::new())],
            body: self.return_unit(),
        };
        let other = Alternative {
            patterns: vec![self.pattern_of(Form::Cons, vec![item, rest])],
            body: go_on,
        };
        let clauses = Match {
            alternatives: vec![empty, other],
            written: Matching::Clauses,
            coverage: Coverage::Complete,
        };
        let items = self.temporary("xs", TypeId::NONE);
        let subject = self.variable(items);
        let round = self.target.add_case(&[subject], clauses);
        self.target.lambda(items, round)
    }

    /// `body >>= \_ -> _for _rest`, or `body >>= \_ -> _for (i + 1)` in a loop that counts.
    fn then_next_round(&mut self, this: ForLoop, body: TermId) -> TermId {
        let dropped = self.temporary("", self.type_of(this.body));
        self.target[dropped].keeps_lambda = matches!(this.course, Course::Counting { .. });
        let again = self.next_round(this);
        self.bind(body, dropped, again)
    }

    /// `_for (i + 1)` or `_for _rest`
    pub(super) fn next_round(&mut self, this: ForLoop) -> TermId {
        let counter = match this.course {
            Course::Walking { rest } => return self.round_at(this, rest),
            Course::Counting { counter, .. } => counter,
        };
        let ty = self.target[counter].ty;
        let step = self.temporary("x", ty);
        let next = self.temporary("i", ty);
        let sum = self.perform(Builtin::Add, &[counter, step], ty);
        let again = self.round_at(this, next);
        let again = self.bind(sum, next, again);
        let one = self.constant(Constant::One);
        let one = self.returning(one);
        self.bind(one, step, again)
    }

    fn round_at(&mut self, this: ForLoop, argument: VariableId) -> TermId {
        let argument = self.variable(argument);
        self.enter(this.name, argument)
    }
}
