//! Decision trees: compiles a match so that it looks at each part of a value at most once.
//!
//! Each part that a pattern names or tests has one register for the whole match. So the body of an
//! alternative finds its variables in the same places on every path, and is compiled only once.
//!
//! A tree can be exponentially larger than its patterns. Where the tree outgrows its budget, the
//! code falls back to trying the alternatives in order. It also does so where one value could pass
//! two tests.

use rustc_hash::{FxHashMap, FxHashSet};

use super::body::{Body, Goal, Label};
use super::captures::Name;
use super::tables::Operand;
use crate::core::{Case, Coverage, Pattern, PatternTable, Piece, Pieces, Test};
use crate::eval::code::{Op, Place};
use crate::eval::number;
use crate::eval::rules::Mode;
use crate::eval::value::{Tag, Value};
use crate::support::limits::deeper;

/// How many rows and demands the tree may look at for each test that the patterns have.
const BUDGET_PER_TEST: usize = 64;

/// The fewest tags for which a jump table is quicker than one test after another.
const TABLE_FROM: usize = 4;

/// A row of the pattern matrix: an alternative that may still match, and its remaining tests.
#[derive(Clone)]
struct Row {
    alternative: usize,
    demands: Vec<Demand>,
}

/// The value at `place` must pass `test`, and its parts must then match `fields`.
#[derive(Clone)]
struct Demand {
    place: Place,
    test: Test,
    fields: Pieces,
}

/// The rows that are left once a value has passed `test`.
struct Branch {
    test: Test,
    /// The indices of the value's fields that `rows` need.
    parts: Vec<usize>,
    rows: Vec<Row>,
}

/// Where to go when no row is left.
#[derive(Clone, Copy)]
enum Otherwise {
    Jump(Label),
    /// Nowhere: the program is typed and the match is exhaustive.
    Impossible,
}

/// The body of an alternative.
struct Leaf {
    /// The first register above those of the alternative's variables.
    top: u32,
    /// The label of the body's code, once the body has been compiled.
    start: Option<Label>,
}

struct Matcher<'m, 'a> {
    body: &'m mut Body<'a>,
    patterns: &'a PatternTable,
    case: &'a Case,
    goal: Goal,
    /// The register of each part, by the place of the whole value and the index of the field.
    parts: FxHashMap<(Place, usize), Place>,
    leaves: Vec<Leaf>,
    budget: usize,
    /// The label of the fallback that tries the alternatives in order, if any path needs it.
    in_order: Option<Label>,
    end: Label,
}

impl<'a> Body<'a> {
    pub fn case(&mut self, case: &'a Case, goal: Goal) {
        let subjects: Vec<Place> = case.subjects.iter().map(|&id| self.operand(id)).collect();
        let no_match = self.label();
        let end = self.label();
        let is_total = case.coverage == Coverage::Complete && self.rules.mode == Mode::Typed;
        let mut matcher = Matcher {
            patterns: &self.checked.program.patterns,
            body: self,
            case,
            goal,
            parts: FxHashMap::default(),
            leaves: Vec::new(),
            budget: 0,
            in_order: None,
            end,
        };
        let rows = matcher.rows(&subjects);
        let otherwise = if is_total {
            Otherwise::Impossible
        } else {
            Otherwise::Jump(no_match)
        };
        matcher.tree(rows.clone(), otherwise);
        matcher.try_in_order(rows, no_match);
        self.mark(no_match);
        self.no_match(case, &subjects);
        self.mark(end);
    }

    fn no_match(&mut self, case: &Case, subjects: &[Place]) {
        let at = self.top;
        for &from in subjects {
            let to = self.claim();
            self.emit(Op::Move { to, from });
        }
        self.span = case.word;
        self.emit(Op::NoMatch {
            definition: self.instance.definition,
            at,
            count: self.top - at,
        });
    }
}

impl Matcher<'_, '_> {
    /// Builds a row for each alternative. Gives each part a register, and each variable a place.
    fn rows(&mut self, subjects: &[Place]) -> Vec<Row> {
        let top = self.body.top;
        let mut rows = Vec::new();
        for (alternative, written) in self.case.alternatives.iter().enumerate() {
            let mut leaf = Leaf { top, start: None };
            let mut demands = Vec::new();
            for (&pattern, &place) in written.patterns.iter().zip(subjects) {
                self.lay_out(Piece::Whole(pattern), place, &mut leaf);
                demands.extend(self.demand(Piece::Whole(pattern), place));
            }
            self.leaves.push(leaf);
            rows.push(Row {
                alternative,
                demands,
            });
        }
        rows
    }

    fn lay_out(&mut self, piece: Piece, place: Place, leaf: &mut Leaf) {
        self.budget += BUDGET_PER_TEST;
        if let Piece::Whole(id) = piece
            && let Pattern::Name(binder) = self.patterns[id]
        {
            self.body
                .scope
                .insert(Name::Variable(binder), Operand::Place(place));
            leaf.top = leaf
                .top
                .max(place.as_register().map_or(0, |register| register + 1));
        }
        let Some((_, fields)) = piece.split(self.patterns) else {
            return;
        };
        for (index, field) in fields.into_iter().enumerate() {
            if !self.is_wildcard(field) {
                let part = *self
                    .parts
                    .entry((place, index))
                    .or_insert_with(|| self.body.claim());
                deeper(|| self.lay_out(field, part, leaf));
            }
        }
    }

    fn is_wildcard(&self, piece: Piece) -> bool {
        matches!(piece, Piece::Whole(id) if matches!(self.patterns[id], Pattern::Wildcard))
    }

    fn demand(&self, piece: Piece, place: Place) -> Option<Demand> {
        let (test, fields) = piece.split(self.patterns)?;
        Some(Demand {
            place,
            test,
            fields,
        })
    }

    /// Emits the decision tree, which goes to the first row that matches. It never falls through.
    fn tree(&mut self, rows: Vec<Row>, otherwise: Otherwise) {
        let Some(first) = rows.first() else {
            if let Otherwise::Jump(label) = otherwise {
                self.jump(label);
            }
            return;
        };
        let Some(&Demand { place, .. }) = first.demands.first() else {
            return self.leaf(first.alternative);
        };
        let Some((branches, others)) = self.split(rows, place) else {
            let label = *self.in_order.get_or_insert_with(|| self.body.label());
            return self.jump(label);
        };
        if let Some(starts) = self.table(place, &branches) {
            for (branch, &start) in branches.into_iter().zip(&starts) {
                self.body.mark(start);
                self.branch(place, branch, otherwise);
            }
            self.body.mark(starts[starts.len() - 1]);
        } else {
            let is_exhaustive = others.is_empty() && matches!(otherwise, Otherwise::Impossible);
            let last = branches.len() - 1;
            for (index, branch) in branches.into_iter().enumerate() {
                let next = self.body.label();
                if index < last || !is_exhaustive {
                    self.jump_unless(place, &branch.test, next);
                }
                self.branch(place, branch, otherwise);
                self.body.mark(next);
            }
        }
        deeper(|| self.tree(others, otherwise));
    }

    /// Specialises the matrix on `place`: gives a branch for each test, and the default rows for a
    /// value that passes none. `None` if the budget runs out, or if two tests overlap.
    fn split(&mut self, rows: Vec<Row>, place: Place) -> Option<(Vec<Branch>, Vec<Row>)> {
        let mut branches: Vec<Branch> = Vec::new();
        let mut numbers = FxHashMap::default();
        let mut others: Vec<Row> = Vec::new();
        let mut size_of_others = 0;
        for mut row in rows {
            let size = 1 + row.demands.len();
            self.spend(size)?;
            let Some(position) = row.demands.iter().position(|own| own.place == place) else {
                self.spend(size * branches.len())?;
                for branch in &mut branches {
                    branch.rows.push(row.clone());
                }
                size_of_others += size;
                others.push(row);
                continue;
            };
            let Demand { test, fields, .. } = row.demands.remove(position);
            let number = *numbers.entry(test.clone()).or_insert(branches.len());
            if number == branches.len() {
                self.spend(size_of_others)?;
                branches.push(Branch {
                    test,
                    parts: Vec::new(),
                    rows: others.clone(),
                });
            }
            let branch = &mut branches[number];
            for (index, field) in fields.into_iter().enumerate() {
                if !self.is_wildcard(field) {
                    branch.parts.push(index);
                    row.demands
                        .extend(self.demand(field, self.parts[&(place, index)]));
                }
            }
            branch.rows.push(row);
        }
        (!may_overlap(&branches)).then_some((branches, others))
    }

    fn spend(&mut self, cost: usize) -> Option<()> {
        self.budget = self.budget.saturating_sub(cost);
        (self.budget > 0).then_some(())
    }

    fn branch(&mut self, whole: Place, mut branch: Branch, otherwise: Otherwise) {
        branch.parts.sort_unstable();
        branch.parts.dedup();
        for index in branch.parts {
            let to = self.parts[&(whole, index)];
            self.body.emit(Op::Part {
                to,
                whole,
                index: index as u32,
            });
        }
        deeper(|| self.tree(branch.rows, otherwise));
    }

    fn leaf(&mut self, alternative: usize) {
        if let Some(start) = self.leaves[alternative].start {
            return self.jump(start);
        }
        let start = self.body.label();
        self.body.mark(start);
        self.leaves[alternative].start = Some(start);
        let top = self.body.top;
        self.body.top = self.leaves[alternative].top;
        self.body
            .expr(self.case.alternatives[alternative].body, self.goal);
        self.body.top = top;
        if self.goal != Goal::Return {
            self.jump(self.end);
        }
    }

    fn try_in_order(&mut self, rows: Vec<Row>, no_match: Label) {
        let Some(start) = self.in_order else { return };
        self.body.mark(start);
        // The tree of a single row is no larger than its patterns.
        self.budget = usize::MAX;
        for row in rows {
            let next = self.body.label();
            self.tree(vec![row], Otherwise::Jump(next));
            self.body.mark(next);
        }
        self.jump(no_match);
    }

    /// Emits a jump table, if there are many branches and their tags are close together. Gives the
    /// label of each branch, followed by the default label.
    fn table(&mut self, subject: Place, branches: &[Branch]) -> Option<Vec<Label>> {
        let tags: Vec<Tag> = branches
            .iter()
            .map(|branch| expected(&branch.test).tag())
            .collect::<Option<_>>()?;
        let first = *tags.iter().min()?;
        let count = tags.iter().max()?.0 - first.0 + 1;
        if tags.len() < TABLE_FROM || count as usize > 4 * tags.len() {
            return None;
        }
        let starts: Vec<Label> = (0..=tags.len()).map(|_| self.body.label()).collect();
        let mut table = vec![starts[tags.len()]; count as usize + 1];
        for (tag, &start) in tags.iter().zip(&starts) {
            table[(tag.0 - first.0) as usize] = start;
        }
        self.body.emit(Op::Switch {
            subject,
            first,
            count,
        });
        for label in table {
            self.jump(label);
        }
        Some(starts)
    }

    fn jump_unless(&mut self, subject: Place, test: &Test, label: Label) {
        let target = label.0;
        match expected(test) {
            Expected::Tag(tag) => self.body.emit(Op::JumpUnlessTagged {
                subject,
                tag,
                target,
            }),
            Expected::Literal(value) => {
                let top = self.body.top;
                let literal = self.body.compiler.constant(value);
                let literal = self.body.place(literal);
                self.body.emit(Op::JumpUnlessEqual {
                    subject,
                    literal,
                    target,
                });
                self.body.top = top;
            }
        }
    }

    fn jump(&mut self, label: Label) {
        self.body.emit(Op::Jump { target: label.0 });
    }
}

/// Whether one value may pass the tests of two branches. An integer pattern fits a Double too, and
/// 2^54 and 2^54 + 1 are the same Double.
fn may_overlap(branches: &[Branch]) -> bool {
    let mut doubles = FxHashSet::default();
    branches.iter().any(|branch| match &branch.test {
        Test::Integer(integer) => !doubles.insert(number::nearest(integer).to_bits()),
        _ => false,
    })
}

/// What the machine looks for in a value, to tell whether it passes a test.
enum Expected {
    Tag(Tag),
    Literal(Value),
}

impl Expected {
    fn tag(self) -> Option<Tag> {
        if let Self::Tag(tag) = self {
            Some(tag)
        } else {
            None
        }
    }
}

fn expected(test: &Test) -> Expected {
    Expected::Tag(match test {
        Test::Integer(number) => return Expected::Literal(number.clone().into()),
        Test::Char(code) => return Expected::Literal(Value::Char((*code).into())),
        Test::Unit => Tag::UNIT,
        Test::Bool(false) => Tag::FALSE,
        Test::Bool(true) => Tag::TRUE,
        Test::Nil => Tag::NIL,
        Test::Cons => Tag::CONS,
        Test::Tuple { size } => Tag::tuple(*size),
        Test::Constructor(constructor) => Tag::of(*constructor),
    })
}
