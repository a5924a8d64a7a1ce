//! `--runtime textbook` prints what the default runtime does, and suits Haskell written by hand.

use crate::samples::samples;
use crate::support::batch::Batch;
use crate::support::{Folder, Run, cases, dialect_of, utilc};

const TEXTBOOK: [&str; 2] = ["--runtime", "textbook"];

pub fn is_taught(source: &str, flags: &[&str]) -> bool {
    let dialect = dialect_of(source, flags);
    ["i", "st", "myio", "maybe", "list", "kst", "est"].contains(&dialect.as_str())
}

#[test]
fn the_samples_print_the_same() {
    let mut batch = Batch::new();
    let mut expected = Vec::new();
    for sample in samples() {
        if is_taught(&sample.source, &[]) {
            batch.add(&sample.source, &TEXTBOOK, &sample.input);
            expected.push(sample.output);
        }
    }
    assert!(expected.len() > 10);
    assert_eq!(batch.run(), expected);
}

#[test]
fn the_cases_that_end_well_print_the_same() {
    let mut batch = Batch::new();
    let mut expected = Vec::new();
    for case in cases::read("programs") {
        let flags = case.flags();
        if !case.output.contains("<error>") && is_taught(&case.source, &flags) {
            batch.add(&case.source, &[&flags, &TEXTBOOK[..]].concat(), &case.input);
            expected.push(case);
        }
    }
    assert!(expected.len() > 15);
    for (output, case) in batch.run().iter().zip(expected) {
        assert_eq!(output.trim_end_matches('\n'), case.output, "{}", case.title);
    }
}

#[test]
fn loops_over_references_need_no_extension() {
    let source =
        "begin for i in [1 .. 3] do for j in [i, 1] do set xP (get xP + j); get xP + 0 end";
    let mut batch = Batch::new();
    for dialect in ["st", "myio", "kst"] {
        for style in ["--do", "--no-simplify", "--untyped"] {
            batch.add(
                source,
                &["--runtime", "textbook", "--monad", dialect, style],
                "",
            );
        }
    }
    assert_eq!(batch.run(), ["9\n"; 9]);
}

#[test]
fn a_small_program_fits_on_a_page() {
    let haskell = utilc(&["-e", "write 1"]).args(TEXTBOOK).run().quietly();
    assert!(haskell.lines().count() <= 70, "{haskell}");
    insta::assert_snapshot!(haskell);
}

#[test]
fn a_statement_is_followed_by_a_lambda() {
    let source = "begin write 1; write 2 end";
    let haskell = utilc(&["-e", source]).args(TEXTBOOK).run().quietly();
    assert!(haskell.contains(">>= \\_ ->\n  write 2"), "{haskell}");
}

const BY_HAND: &str = r#"
swap :: MyIO (a, a) ()
swap = get xP >>= \ x -> get yP >>= \ y -> set xP y >>= \ _ -> set yP x

echo :: (MyStream m, Monad m) => m ()
echo = eof >>= \ b -> if b then return () else readChar >>= \ c -> writeStr [c, c] >>= \ _ -> echo

written :: MyIO s String
written = MyIO (\ (s,i,o) -> (o,(s,i,o)))
"#;

#[test]
fn haskell_written_by_hand_can_be_pasted_in() {
    let haskell = utilc(&["-e", "write 1"]).args(TEXTBOOK).run().quietly();
    let folder = Folder::with("Main.hs", haskell + BY_HAND);
    let call = r#"unMyIO (swap >> echo >> write 0 >> written) ((1,2),"ab","")"#;
    assert_eq!(
        folder
            .command("ghc", &["-e", call, "Main.hs"])
            .run()
            .quietly(),
        "(\"aabb0\",((2,1),\"\",\"aabb0\"))\n"
    );
}

#[test]
fn other_dialects_are_refused_with_the_list() {
    for dialect in ["either", "lst", "stl", "logic", "stores,errors"] {
        utilc(&["-e", "1", "--monad", dialect])
            .args(TEXTBOOK)
            .run()
            .refused(1, "`i`, `st`, `myio`, `maybe`, `list`, `kst` and `est`");
    }
}
