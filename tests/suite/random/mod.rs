//! Random well-typed programs, run in every way that there is. All ways must print the same.
//!
//! `UTILC_RANDOM_PROGRAMS` and `UTILC_RANDOM_BUILDS` make a run longer, and `UTILC_RANDOM_SEED` makes
//! it another one. With `UTILC_RANDOM_STRIDE=N` it is cheaper: each program is run simplified and in
//! the evaluator, but only one in `N` is run in every way. `UTILC_RANDOM_UNNAMED=1` leaves out the
//! named dialects.

mod coverage;
mod data;
mod effects;
mod explained;
mod forms;
mod generator;
mod layout;
mod library;
mod mirrors;
mod monads;
mod patterns;
mod values;
mod world;

use generator::{Monads, Program, program};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use regex::Regex;

use crate::support::batch::{Batch, TAKE, build, evaluate, is_within_steps};
use crate::support::{Run, utilc};
use crate::textbook::is_taught;

const INPUT: &str = "12 -7 3\nsecond line\r\nλ値\n";
const PROGRAMS_PER_BATCH: usize = 50;
const MOST_STEPS: usize = 2_000_000;

fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn stride() -> usize {
    setting("UTILC_RANDOM_STRIDE", 1)
}

fn builds() -> usize {
    setting("UTILC_RANDOM_BUILDS", 6)
}

fn programs(count: usize) -> Vec<Program> {
    from_tapes(count, |tape| program(tape, Monads::BuiltIn))
}

fn from_tapes<T: std::fmt::Debug>(count: usize, write: impl Fn(Vec<u16>) -> T) -> Vec<T> {
    let rng_seed = RngSeed::Fixed(setting("UTILC_RANDOM_SEED", 1) as u64);
    let mut runner = TestRunner::new(Config {
        rng_seed,
        ..Config::default()
    });
    let strategy = prop::collection::vec(any::<u16>(), 1200).prop_map(write);
    (0..count)
        .map(|_| strategy.new_tree(&mut runner).unwrap().current())
        .collect()
}

/// A few programs have millions of choices that all fail, which GHC would take minutes over. They
/// are told by the evaluator's steps, so that the same ones are set aside on any machine.
fn quick_programs(count: usize, monads: Monads) -> Vec<Program> {
    let mut programs = from_tapes(count, |tape| program(tape, monads));
    programs.retain(|program| is_within_steps(&program.source, INPUT, MOST_STEPS));
    let slow = count - programs.len();
    println!("{count} programs: {slow} too slow");
    assert!(slow <= count.div_ceil(500));
    programs
}

#[test]
fn every_way_of_running_agrees() {
    compare_ways(quick_programs(
        setting("UTILC_RANDOM_PROGRAMS", 200),
        Monads::BuiltIn,
    ));
}

#[test]
fn own_monads_agree_in_every_way() {
    compare_ways(quick_programs(
        setting("UTILC_RANDOM_PROGRAMS", 80),
        Monads::Own,
    ));
}

fn compare_ways(programs: Vec<Program>) {
    let threads = std::thread::available_parallelism().unwrap().get();
    let outputs: Vec<_> = std::thread::scope(|scope| {
        let shares = programs.chunks(programs.len().div_ceil(threads));
        // The panic has said what GHC objects to, and later batches may show more.
        let rejected =
            |batch: &[Program]| vec![vec![("GHC".to_owned(), "<error>".to_owned())]; batch.len()];
        let attempt = move |batch: &[Program]| {
            std::panic::catch_unwind(|| run_all(batch)).unwrap_or_else(|_| rejected(batch))
        };
        let work = move |share: &[Program]| {
            share
                .chunks(PROGRAMS_PER_BATCH * stride().min(3))
                .flat_map(attempt)
                .collect::<Vec<_>>()
        };
        let running: Vec<_> = shares
            .map(|share| scope.spawn(move || work(share)))
            .collect();
        running
            .into_iter()
            .flat_map(|thread| thread.join().unwrap())
            .collect()
    });
    let ways = outputs.iter().flatten();
    let restacked = ways.filter(|(way, _)| way == "as a stack").count();
    println!("{restacked} also as a stack");
    let differ = |ways: &[(String, String)]| {
        ways.iter()
            .any(|(_, output)| *output != ways[0].1 || output.ends_with("<error>"))
    };
    let mut differences: Vec<_> = programs
        .iter()
        .zip(&outputs)
        .filter(|(_, ways)| differ(ways))
        .map(|(program, ways)| format!("{}\n{ways:#?}", program.source))
        .collect();
    differences.sort_by_key(String::len);
    assert!(
        differences.is_empty(),
        "{} differ, among them:\n{}",
        differences.len(),
        differences[..differences.len().min(3)].join("\n")
    );
    let named = programs.iter().filter(|program| program.stack.is_some());
    assert!(restacked >= named.count() / 2 / stride());
}

/// Each build takes GHC some seconds, so these are few.
#[test]
fn built_programs_agree() {
    let mut programs = quick_programs(builds(), Monads::BuiltIn);
    programs.extend(quick_programs(builds() / 2, Monads::Own));
    let mut batch = Batch::new();
    programs.iter().for_each(|program| {
        _ = batch.add(
            &program.source,
            &[&TAKE[..], &["--runtime", "import"]].concat(),
            INPUT,
        )
    });
    for (program, plain) in programs.iter().zip(batch.run()) {
        assert!(!plain.ends_with("<error>"), "{}", program.source);
        assert_eq!(
            build(&program.source, &TAKE, INPUT),
            plain,
            "{}",
            program.source
        );
    }
}

/// Only these two ways are strict, and so stop at the same point of the output.
#[test]
fn built_programs_stop_where_the_evaluator_does() {
    let guard = Regex::new(r"if null \S+ then").unwrap();
    let mut compared = 0;
    for program in programs(40 * builds()) {
        let unguarded = guard.replace_all(&program.source, "if False then");
        let source = unguarded.replace(") !! 0", ") !! 2");
        if compared == builds()
            || drops_a_fault(&source)
            || !is_within_steps(&source, INPUT, MOST_STEPS)
        {
            continue;
        }
        let evaluated = evaluate(&source, &TAKE, INPUT);
        if evaluated.ends_with("<error>") && evaluated != "<error>" {
            assert_eq!(build(&source, &TAKE, INPUT), evaluated, "{source}");
            compared += 1;
        }
    }
    assert_eq!(compared, builds());
}

/// Whether a `head` or an index that may fail is in a value that is never used. The Haskell leaves
/// such a value out, as the manual says, and so misses its error.
fn drops_a_fault(source: &str) -> bool {
    let fault = Regex::new(r"\bhead\b|!! 2\b").unwrap();
    let haskell = utilc(&["-", "--runtime", "import"]).given(source).stdout;
    fault.find_iter(&haskell).count() < fault.find_iter(source).count()
}

/// For each program, the ways that it was run and what it printed.
fn run_all(programs: &[Program]) -> Vec<Vec<(String, String)>> {
    let mut batch = Batch::new();
    let add = |(index, program): (usize, &Program)| {
        // An inlined runtime costs GHC more than the program does, so only some get one.
        let runtime = if index % 10 == 0 { "inline" } else { "import" };
        let mut ways = vec![
            ("simplified", vec!["--runtime", runtime]),
            ("raw", vec!["--runtime", "import", "--no-simplify"]),
            ("do", vec!["--runtime", "import", "--do"]),
        ];
        ways.extend(
            program
                .stack
                .map(|stack| ("as a stack", vec!["--runtime", "import", "--monad", stack])),
        );
        if index % 3 == 0 && is_taught(&program.source, &[]) {
            ways.push(("textbook", vec!["--runtime", "textbook"]));
        }
        if index % stride() != 0 {
            ways.truncate(1);
        }
        let add = |(way, flags): (&'static str, Vec<&str>)| {
            (
                way,
                batch.add(&program.source, &[&flags[..], &TAKE].concat(), INPUT),
            )
        };
        ways.into_iter().map(add).collect::<Vec<_>>()
    };
    let places: Vec<_> = programs.iter().enumerate().map(add).collect();
    let outputs = batch.run();
    let gather = |(program, places): (&Program, Vec<(&str, usize)>)| {
        let mut ways: Vec<_> = places
            .into_iter()
            .map(|(way, index)| (way.to_owned(), outputs[index].clone()))
            .collect();
        ways.push((
            "evaluator".to_owned(),
            evaluate(&program.source, &TAKE, INPUT),
        ));
        ways
    };
    programs.iter().zip(places).map(gather).collect()
}
