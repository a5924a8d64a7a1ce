//! The result that `explain` shows is the text that a plain compile gives.

use super::layout::commented;
use super::programs;
use crate::support::{Run, utilc};

/// Checks the result of each definition, and gives their number.
fn agree(source: &str) -> usize {
    let compiled = utilc(&["-"]).given(source).stdout;
    let explained = utilc(&["explain", "-"]).given(source).stdout;
    let mut count = 0;
    for section in explained.split("\nResult\n").skip(1) {
        let lines = section.lines().map_while(|line| line.strip_prefix("    "));
        let result = lines.collect::<Vec<_>>().join("\n");
        assert!(result.contains(" ="), "{source}\n{section}");
        assert!(compiled.contains(&result), "{source}\n{result}\n{compiled}");
        count += 1;
    }
    count
}

#[test]
fn random_programs_come_out_as_explained() {
    let mut definitions = 0;
    for (seed, program) in programs(30).iter().enumerate() {
        definitions += agree(&commented(&program.source, seed).0);
    }
    assert!(definitions > 30);
}

#[test]
fn work_that_waits_for_a_choice_is_named_as_explained() {
    let source = "pick n = amb n or 0\n\
                  f n = (n + 1) * pick n + max (n - 1) (pick n) + (get xP + n) * pick n\n";
    assert_eq!(agree(source), 2);
}

#[test]
fn a_long_block_closes_its_statements_where_explained() {
    for statement in ["set xP (get xP + get yP * n)", "get xP + get yP - get xP"] {
        let source = format!("f n = begin {}n end", format!("{statement}; ").repeat(20));
        assert_eq!(agree(&source), 1);
    }
}
