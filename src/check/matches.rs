//! Exhaustiveness and redundancy checking: finds the values that a match misses, and removes the
//! alternatives that no value reaches.
//!
//! This is Maranget's usefulness algorithm, run once for all rows. The patterns form a matrix, with
//! a row for each alternative and a column for each subject. It is split by the constructors
//! in its first column, until no row is left (a missed value) or the top row matches anything.

use rustc_hash::FxHashMap;

use crate::core::{Alternative, Case, Checked, Coverage, Matching, Node, Piece, Program, Test};
use crate::support::limits::{self, deeper};
use crate::syntax::source::{Sources, Span};

/// A warning about a match.
pub enum MatchFault {
    /// The match is not exhaustive. `example` is a pattern for missed values, such as `_ : _`.
    Missed {
        span: Span,
        written: Matching,
        example: String,
    },
    Unreachable {
        span: Span,
        written: Matching,
    },
    TooLarge {
        span: Span,
    },
}

pub fn check(sources: &Sources, checked: &mut Checked) -> Vec<MatchFault> {
    let is_untyped = checked.is_untyped();
    let program = &mut checked.program;
    let mut faults = Vec::new();
    for id in program.cases.clone() {
        let Node::Case(case) = &program[id] else {
            continue;
        };
        let mut search = Exhaustiveness::new(program, &case.alternatives, is_untyped);
        let outcome = search.explore(rows(&case.alternatives), case.subjects.len());
        if !sources.is_in_library(case.word) {
            search.report(case, &outcome, &mut faults);
        }
        let Exhaustiveness {
            reached, can_fail, ..
        } = search;
        if let Node::Case(case) = &mut program.nodes[id]
            && outcome.is_ok()
        {
            let mut reached = reached.into_iter();
            case.alternatives.retain(|_| reached.next() == Some(true));
            case.coverage = if can_fail {
                Coverage::Partial
            } else {
                Coverage::Complete
            };
        }
        if let Node::Case(case) = &mut program.nodes[id]
            && case.coverage != Coverage::Complete
        {
            case.place = place(sources, case.word);
        }
    }
    faults
}

/// Where a failed match says it is: `FILE:LINE:COLUMN`, or the name of a library function.
/// In the library only clauses can fail, and their `word` is the function's name.
fn place(sources: &Sources, word: Span) -> String {
    if sources.is_in_library(word) {
        return sources.text(word).to_owned();
    }
    let location = sources.locate(word.start);
    format!("{}:{}:{}", location.name, location.line, location.column)
}

/// A row of the matrix: the patterns still to test, in reverse so that `pop` gives the next one.
#[derive(Clone)]
struct Row {
    alternative: usize,
    pieces: Vec<Piece>,
}

fn rows(alternatives: &[Alternative]) -> Vec<Row> {
    let row = |(alternative, own): (usize, &Alternative)| Row {
        alternative,
        pieces: own
            .patterns
            .iter()
            .rev()
            .copied()
            .map(Piece::Whole)
            .collect(),
    };
    alternatives.iter().enumerate().map(row).collect()
}

/// The matrix specialised to one constructor: the rows that a value passing `test` can still match.
struct Branch {
    test: Test,
    fields: usize,
    rows: Vec<Row>,
}

/// A counterexample that no row matches: one value for each column, in reverse like a `Row`.
type Missed = Vec<Example>;

/// A value, as a pattern would write it.
#[derive(Clone)]
struct Example {
    text: String,
    is_atom: bool,
}

struct TooLarge;

struct Exhaustiveness<'a> {
    program: &'a Program,
    /// In an untyped program a match on `True` and `False` can still fail: the value may be `1`.
    is_untyped: bool,
    reached: Vec<bool>,
    can_fail: bool,
    /// How many more pieces of patterns may be handled. The check is exponential in the worst case.
    budget: usize,
}

impl<'a> Exhaustiveness<'a> {
    fn new(program: &'a Program, alternatives: &[Alternative], is_untyped: bool) -> Self {
        let budget = limits::MATCH_STEPS + 100 * alternatives.len();
        Self {
            program,
            is_untyped,
            reached: vec![false; alternatives.len()],
            can_fail: false,
            budget,
        }
    }

    fn report(
        &self,
        case: &Case,
        outcome: &Result<Option<Missed>, TooLarge>,
        faults: &mut Vec<MatchFault>,
    ) {
        let Case {
            alternatives,
            word,
            written,
            ..
        } = case;
        let Ok(missed) = outcome else {
            return faults.push(MatchFault::TooLarge { span: *word });
        };
        if let Some(missed) = missed {
            let texts: Vec<String> = match missed.as_slice() {
                [only] if *written != Matching::Clauses => vec![only.text.clone()],
                several => several.iter().rev().map(Example::as_atom).collect(),
            };
            faults.push(MatchFault::Missed {
                span: *word,
                written: *written,
                example: texts.join(" "),
            });
        }
        for (alternative, _) in alternatives
            .iter()
            .zip(&self.reached)
            .filter(|(_, reached)| !**reached)
        {
            faults.push(MatchFault::Unreachable {
                span: alternative.span,
                written: *written,
            });
        }
    }

    fn spend(&mut self, pieces: usize) -> Result<(), TooLarge> {
        self.budget = self.budget.checked_sub(1 + pieces).ok_or(TooLarge)?;
        Ok(())
    }

    /// Marks the rows that some value reaches. Returns a counterexample, if there is one.
    fn explore(&mut self, rows: Vec<Row>, columns: usize) -> Result<Option<Missed>, TooLarge> {
        self.spend(columns)?;
        let Some(first) = rows.first() else {
            self.can_fail = true;
            return Ok(Some(vec![Example::atom("_"); columns]));
        };
        if first
            .pieces
            .iter()
            .all(|piece| piece.split(&self.program.patterns).is_none())
        {
            self.reached[first.alternative] = true;
            return Ok(None);
        }
        let (branches, others) = self.split(rows)?;
        let absent = self.absent(&branches);
        let mut found = None;
        if absent.is_some() || self.is_untyped {
            let missed = deeper(|| self.explore(others, columns - 1))?;
            found = missed
                .zip(absent)
                .map(|(missed, absent)| [missed, vec![absent]].concat());
        }
        for Branch { test, fields, rows } in branches {
            let missed = deeper(|| self.explore(rows, columns - 1 + fields))?;
            if let Some(mut missed) = missed.filter(|_| found.is_none()) {
                let fields: Vec<Example> = missed.drain(columns - 1..).rev().collect();
                missed.push(self.example(&test, &fields));
                found = Some(missed);
            }
        }
        Ok(found)
    }

    /// Splits the rows by the test in their next column. Wildcard rows join every branch.
    /// They are also returned alone, as the default matrix, for a value that passes no test.
    fn split(&mut self, rows: Vec<Row>) -> Result<(Vec<Branch>, Vec<Row>), TooLarge> {
        let mut branches: Vec<Branch> = Vec::new();
        let mut positions = FxHashMap::default();
        let mut others: Vec<Row> = Vec::new();
        let widened = |row: &Row, fields: usize| Row {
            alternative: row.alternative,
            pieces: [&row.pieces[..], &vec![Piece::Anything; fields]].concat(),
        };
        for mut row in rows {
            let size = row.pieces.len();
            let Some((test, fields)) = row
                .pieces
                .pop()
                .and_then(|piece| piece.split(&self.program.patterns))
            else {
                self.spend(size * branches.len())?;
                for branch in &mut branches {
                    branch.rows.push(widened(&row, branch.fields));
                }
                others.push(row);
                continue;
            };
            self.spend(fields.len())?;
            let position = *positions.entry(test.clone()).or_insert(branches.len());
            if position == branches.len() {
                self.spend(size * others.len())?;
                let rows = others
                    .iter()
                    .map(|other| widened(other, fields.len()))
                    .collect();
                branches.push(Branch {
                    test,
                    fields: fields.len(),
                    rows,
                });
            }
            row.pieces.extend(fields.into_iter().rev());
            branches[position].rows.push(row);
        }
        Ok((branches, others))
    }

    /// A value that passes no branch's test, if there is one: `_ : _` if only `[]` is tested.
    fn absent(&self, branches: &[Branch]) -> Option<Example> {
        let Some(first) = branches.first() else {
            return Some(Example::atom("_"));
        };
        let tested: rustc_hash::FxHashSet<&Test> =
            branches.iter().map(|branch| &branch.test).collect();
        let mut kind: Box<dyn Iterator<Item = Test>> = match first.test {
            Test::Unit | Test::Tuple { .. } => return None,
            Test::Bool(_) => Box::new([false, true].into_iter().map(Test::Bool)),
            Test::Nil | Test::Cons => Box::new([Test::Nil, Test::Cons].into_iter()),
            Test::Char(_) => Box::new((u32::from('a')..).map(Test::Char)),
            Test::Integer(_) => Box::new((0_u64..).map(|number| Test::Integer(number.into()))),
            Test::Constructor(constructor) => {
                let data = &self.program.data_types[self.program.constructors[constructor].data];
                Box::new(data.constructors.iter().copied().map(Test::Constructor))
            }
        };
        let test = kind.find(|test| !tested.contains(test))?;
        let fields = match test {
            Test::Cons => 2,
            Test::Constructor(constructor) => self.program.constructors[constructor].fields.len(),
            _ => 0,
        };
        Some(self.example(&test, &vec![Example::atom("_"); fields]))
    }

    fn example(&self, test: &Test, fields: &[Example]) -> Example {
        const LONGEST: usize = 200;
        let compound = |text: String| Example {
            text,
            is_atom: false,
        };
        if fields.iter().any(|field| field.text.len() > LONGEST) {
            return Example::atom("...");
        }
        match test {
            Test::Unit => Example::atom("()"),
            Test::Bool(truth) => Example::atom(if *truth { "True" } else { "False" }),
            Test::Char(code) => {
                let mut text = String::new();
                crate::syntax::escapes::quoted(
                    [*code],
                    '\'',
                    crate::syntax::escapes::Unicode::KeepLetters,
                    &mut text,
                );
                Example::atom(&text)
            }
            Test::Integer(number) => Example {
                text: number.to_string(),
                is_atom: *number >= 0.into(),
            },
            Test::Nil => Example::atom("[]"),
            Test::Cons => match fields[1]
                .text
                .strip_prefix('[')
                .filter(|_| fields[1].is_atom)
            {
                Some("]") => Example::atom(&format!("[{}]", fields[0].text)),
                Some(rest) => Example::atom(&format!("[{}, {rest}", fields[0].text)),
                None => compound(format!("{} : {}", fields[0].as_atom(), fields[1].text)),
            },
            Test::Tuple { .. } => {
                let parts: Vec<&str> = fields.iter().map(|field| field.text.as_str()).collect();
                Example::atom(&format!("({})", parts.join(", ")))
            }
            Test::Constructor(constructor) => {
                let name = self.program.constructors[*constructor].name.to_string();
                let words: Vec<String> = [name]
                    .into_iter()
                    .chain(fields.iter().map(Example::as_atom))
                    .collect();
                Example {
                    text: words.join(" "),
                    is_atom: fields.is_empty(),
                }
            }
        }
    }
}

impl Example {
    fn atom(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            is_atom: true,
        }
    }

    fn as_atom(&self) -> String {
        if self.is_atom {
            self.text.clone()
        } else {
            format!("({})", self.text)
        }
    }
}
