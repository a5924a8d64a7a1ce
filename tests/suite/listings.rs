//! The Haskell that students read. Each case of `listings.txt` shows one point of style, and
//! `programs.rs` also runs it.

use crate::support::{Run, cases, utilc};

/// The pragmas and the definitions of a program, without the imports, `main` and the runtime.
fn listing(source: &str, flags: &[&str]) -> String {
    let haskell = utilc(&["-"]).args(flags).given(source).quietly();
    let is_below = |paragraph: &str| {
        paragraph.starts_with("-- The runtime") || paragraph.starts_with("-- The monad of")
    };
    let is_shown = |paragraph: &&str| {
        let is_frame = |opening| paragraph.starts_with(opening);
        let frame = ["module ", "import ", "main ::"];
        *paragraph != "{-# LANGUAGE Haskell2010 #-}" && !frame.into_iter().any(is_frame)
    };
    let paragraphs = haskell.split("\n\n").take_while(|text| !is_below(text));
    paragraphs.filter(is_shown).collect::<Vec<_>>().join("\n\n")
}

fn all_listings(style: &[&str]) -> String {
    let mut text = String::new();
    for case in cases::read("listings") {
        let flags = [&case.flags()[..], style, &["--runtime", "import"]].concat();
        let haskell = listing(&case.source, &flags);
        let title = format!("== {} ", case.title);
        text += &format!("{title:=<100}\n{}\n\n", haskell.trim_end());
    }
    text
}

#[test]
fn with_binds() {
    insta::assert_snapshot!(all_listings(&[]));
}

#[test]
fn in_do_notation() {
    insta::assert_snapshot!(all_listings(&["--do"]));
}

#[test]
fn a_program_that_only_writes_has_no_code_for_reading() {
    let haskell = |dialect| {
        utilc(&["-e", "write 1", "--monad", dialect])
            .run()
            .quietly()
    };
    for dialect in ["myio", "kst", "stores,streams"] {
        let haskell = haskell(dialect);
        assert!(
            haskell.contains("\nget ::") && haskell.contains("\nset ::"),
            "{haskell}"
        );
        for unwanted in ["readLine", "stdin", "forkIO", "unsafeInterleaveIO"] {
            assert!(!haskell.contains(unwanted), "{unwanted} in {haskell}");
        }
    }
    assert!(haskell("myio").lines().count() <= 110);
}

#[test]
fn a_library_keeps_every_operation() {
    for dialect in ["kst", "continuations2,stores,streams"] {
        let haskell = utilc(&["-", "--monad", dialect]).given("one = 1").quietly();
        for operation in ["get", "set", "write", "readLine", "callcc"] {
            assert!(
                haskell.contains(&format!("\n{operation} ::")),
                "{operation} in {haskell}"
            );
        }
    }
}

#[test]
fn a_very_long_chain_of_computed_tests_stays_flat() {
    let deepest = |count: usize| {
        let tests: String = (0..count)
            .map(|n| format!("if getX == {n} then 1 else "))
            .collect();
        let haskell = listing(&format!("{tests}0"), &[]);
        let indents = haskell
            .lines()
            .map(|line| line.len() - line.trim_start().len());
        indents.max().unwrap()
    };
    assert_eq!([deepest(3), deepest(21), deepest(22)], [6, 42, 2]);
}
