//! Random well-typed programs, run in every way that there is. All ways must print the same.
//!
//! `UTILC_RANDOM_PROGRAMS` and `UTILC_RANDOM_SEED` make the run longer, or another one.

mod effects;
mod forms;
mod generator;
mod values;
mod world;

use generator::{Program, program};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::support::batch::{Batch, evaluate};

const INPUT: &str = "12 -7 3\nsecond line\r\nλ値\n";
const PROGRAMS_PER_BATCH: usize = 50;

fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

#[test]
fn every_way_of_running_agrees() {
    let (count, seed) = (setting("UTILC_RANDOM_PROGRAMS", 300), setting("UTILC_RANDOM_SEED", 1));
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed as u64), ..Config::default() });
    let strategy = prop::collection::vec(any::<u16>(), 800).prop_map(program);
    let programs: Vec<Program> =
        (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect();
    let (mut evaluated, mut restacked, mut rejections, mut differences) = (0, 0, 0, Vec::new());
    for programs in programs.chunks(PROGRAMS_PER_BATCH) {
        // The panic has said what GHC objects to, and the other batches may show more.
        let Ok(all) = std::panic::catch_unwind(|| run_all(programs)) else {
            rejections += 1;
            continue;
        };
        for (program, outputs) in programs.iter().zip(all) {
            evaluated += outputs.iter().filter(|(way, _)| way == "evaluator").count();
            restacked += outputs.iter().filter(|(way, _)| way == "as a stack").count();
            if outputs.iter().any(|(_, output)| *output != outputs[0].1 || output.ends_with("<error>")) {
                differences.push(format!("{}\n{outputs:#?}", program.source));
            }
        }
    }
    println!("{count} programs: {evaluated} also in the evaluator, {restacked} also as a stack");
    differences.sort_by_key(String::len);
    assert!(
        differences.is_empty(),
        "{} differ. The shortest:\n{}",
        differences.len(),
        differences[..differences.len().min(3)].join("\n")
    );
    assert_eq!(rejections, 0);
    assert!(evaluated > count / 2 && restacked > count / 10);
}

/// For each program, the ways that it was run and what it printed.
fn run_all(programs: &[Program]) -> Vec<Vec<(String, String)>> {
    let mut batch = Batch::new();
    let add = |(index, program): (usize, &Program)| {
        // An inlined runtime costs GHC more than the program does, so only some get one.
        let runtime = if index % 5 == 0 { "inline" } else { "import" };
        let mut ways = vec![
            ("simplified", vec!["--runtime", runtime]),
            ("raw", vec!["--runtime", "import", "--no-simplify"]),
            ("do", vec!["--runtime", "import", "--do"]),
        ];
        ways.extend(program.stack.map(|stack| ("as a stack", vec!["--runtime", "import", "--monad", stack])));
        let add = |(way, flags): (&'static str, Vec<&str>)| {
            (way, batch.add(&program.source, &[&flags[..], &TAKE].concat(), INPUT))
        };
        ways.into_iter().map(add).collect::<Vec<_>>()
    };
    let places: Vec<_> = programs.iter().enumerate().map(add).collect();
    let outputs = batch.run();
    let gather = |(program, places): (&Program, Vec<(&str, usize)>)| {
        let evaluated =
            evaluate(&program.source, &TAKE, INPUT).map(|output| ("evaluator".to_owned(), output));
        places
            .into_iter()
            .map(|(way, index)| (way.to_owned(), outputs[index].clone()))
            .chain(evaluated)
            .collect()
    };
    programs.iter().zip(places).map(gather).collect()
}

const TAKE: [&str; 2] = ["--take", "30"];
