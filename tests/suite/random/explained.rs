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
