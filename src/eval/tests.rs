//! Tests that a run gives the same result however its steps and its input are divided.

use std::fs;
use std::rc::Rc;

use super::number::Divisor;
use super::{Run, RunError, Settings, Status};
use crate::check::LanguageOptions;
use crate::pipeline;
use crate::support::schedule::InTurn;
use crate::syntax::source::Sources;

fn start(source: &str) -> Run {
    let sources = Sources::of_file("test.util", source);
    let checked = pipeline::analyse(&sources, &LanguageOptions::default(), &InTurn).into_sound();
    let checked = checked.unwrap_or_else(|| panic!("this has errors: {source}"));
    let main = checked.program.main.unwrap();
    let settings = Settings {
        take: None,
        stack_bytes: 1 << 30,
    };
    pipeline::start(Rc::new(checked), main, settings)
}

/// Gives one step, or one byte of input, at a time.
fn run_in_slices(mut run: Run, input: &[u8]) -> (String, Status) {
    let mut output = String::new();
    let mut input = input.iter();
    loop {
        match run.run(1, &mut output) {
            Status::OutOfSteps => {}
            Status::NeedsInput => match input.next() {
                Some(&byte) => run.give_input(&[byte]),
                None => run.end_input(),
            },
            end => return (output, end),
        }
    }
}

#[test]
fn the_samples_print_the_same_in_tiny_slices() {
    let mut count = 0;
    for entry in fs::read_dir("samples").unwrap() {
        let path = entry.unwrap().path();
        if path
            .extension()
            .is_some_and(|extension| extension == "util")
        {
            let run = start(&fs::read_to_string(&path).unwrap());
            let input = fs::read(path.with_extension("in")).unwrap_or_default();
            let expected = fs::read_to_string(path.with_extension("out")).unwrap();
            assert_eq!(
                run_in_slices(run, &input),
                (expected, Status::Finished),
                "{path:?}"
            );
            count += 1;
        }
    }
    assert!(count >= 15);
}

#[test]
fn a_read_goes_on_where_the_input_ran_out() {
    let run =
        start("((readInt (), readInt ()), ((readLine (), readLine ()), (readChar (), eof ())))");
    let (output, _) = run_in_slices(run, "\u{feff} -12\n+345 é\r\n\nあ".as_bytes());
    assert_eq!(output, "((-12,345),((\" \\233\",\"\"),('\\12354',True)))\n");

    let not_a_number = |word: &str| RunError::InputNotANumber {
        word: word.to_owned(),
    };
    for (input, expected) in [
        ("1", RunError::InputEnded),
        ("1 \n", RunError::InputEndedAfterSpace),
        ("1 - 2", not_a_number("-")),
        ("1 -x12 3", not_a_number("-x12")),
        (
            "1 abcdefghijklmnopqrstuvwxyz",
            not_a_number("abcdefghijklmnopqrst..."),
        ),
    ] {
        let (_, status) = run_in_slices(start("readInt () + readInt ()"), input.as_bytes());
        let Status::Stopped(stopped) = status else {
            panic!("{input:?} was read")
        };
        assert_eq!(stopped.error, expected);
    }
}

#[test]
fn whatever_is_endless_uses_up_its_steps() {
    for source in [
        "while True do ()",
        "while 0.5 < 1.5 do ()",
        "while \"a\" == \"a\" do ()",
        "begin again: goto again end",
        "f n = f n\nf 0 + 1",
        "f n = 1 + f n\nf 0",
        "f n = try throw n catch f n\nf 0 + 1",
        "{-# UNTYPED #-}\n(\\x -> x x) (\\x -> x x)",
        "{-# UNTYPED #-}\nval k = callcc (\\k -> k) in k k",
        "from n = amb n or from (n + 1)\nfrom 0",
        "f n = amb fail () or f n\nf 0 + 1",
        "{-# MONAD stores,errors #-}\nf n = try throw n catch f n\nf 0 + 1",
        "{-# MONAD resumptions #-}\nwhile True do pause ()",
        "{-# MONAD logic #-}\nf n = amb f n or f n\nf 0 + 1",
    ] {
        let mut run = start(source);
        for steps in [0, 1, 1000] {
            assert_eq!(
                run.run(steps, &mut String::new()),
                Status::OutOfSteps,
                "{source}"
            );
        }
    }
}

#[test]
fn a_run_that_has_ended_does_nothing_more() {
    let mut run = start("begin write 1; 2 end");
    let mut output = String::new();
    for _ in 0..2 {
        assert_eq!(run.run(100, &mut output), Status::Finished);
    }
    assert_eq!(output, "1\n2\n");
}

#[test]
fn a_constant_divisor_gives_what_any_other_does() {
    let edges = [0, 1, 2, 3, 7, 10, 1_000_003, 1 << 32, 1 << 62, i64::MAX - 1];
    let near = |edge: i64| [edge - 1, edge, edge + 1, -edge, -edge - 1, -edge - 2];
    let numbers: Vec<i64> = edges.into_iter().flat_map(near).collect();
    for &b in &numbers {
        assert_eq!(Divisor::new(b).is_some(), b > 0);
        for (&a, divisor) in numbers.iter().filter_map(|a| Some((a, Divisor::new(b)?))) {
            assert_eq!(divisor.quotient(a), a.div_euclid(b), "{a} // {b}");
            assert_eq!(divisor.remainder(a), a.rem_euclid(b), "{a} % {b}");
        }
    }
}
