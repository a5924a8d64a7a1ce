//! Every sample is compiled, read in a snapshot, and run in each way.

use crate::support::batch::{Batch, evaluate};
use crate::support::{Run, files_in, utilc};

pub struct Sample {
    pub name: String,
    pub source: String,
    pub input: String,
    pub output: String,
}

/// All but the one that is there to earn a warning, which `monads.rs` tests.
pub fn samples() -> Vec<Sample> {
    let read = |path: std::path::PathBuf| Sample {
        name: path.file_stem().unwrap().to_str().unwrap().to_owned(),
        source: std::fs::read_to_string(&path).unwrap(),
        input: std::fs::read_to_string(path.with_extension("in")).unwrap_or_default(),
        output: std::fs::read_to_string(path.with_extension("out")).unwrap(),
    };
    let all = files_in("samples", "util").into_iter().map(read);
    all.filter(|sample| sample.name != "exercise-stl").collect()
}

#[test]
fn haskell() {
    for Sample { name, source, .. } in samples() {
        let haskell = utilc(&["-"]).given(&source).quietly();
        assert!(
            haskell
                .lines()
                .all(|line| line.chars().count() <= 100 && line.trim_end() == line),
            "{name}"
        );
        let program = haskell.split("\n-- The runtime -").next().unwrap();
        insta::assert_snapshot!(name, format!("{source}\n{:=<100}\n\n{program}", ""));
    }
}

#[test]
fn a_whole_module_in_each_style() {
    let source = "-- Counts down.\ncount n = begin set xP n; while get xP > 0 do set xP (get xP - 1) end\ncount 3\n";
    let styles = [
        &[][..],
        &["--do", "--runtime", "import"],
        &["--no-simplify", "--runtime", "import"],
    ];
    let outputs = styles.map(|flags| {
        format!(
            "{:=<100}\n{}",
            flags.join(" "),
            utilc(&["-"]).args(flags).given(source).quietly()
        )
    });
    insta::assert_snapshot!(format!("{source}\n{}", outputs.join("\n")));
}

#[test]
fn labels_and_choices_read_as_in_the_notes() {
    let haskell = |source| utilc(&["-e", source]).run().quietly();
    let labels = haskell("begin write 1; a: readInt (); b: goto c; c: 2 end");
    for part in [
        "unKST (write 1) a",
        "unKST readInt (\\_ -> b ())",
        "unKST (abort (c ())) c",
    ] {
        assert!(labels.contains(part), "{labels}");
    }
    let choice = haskell("(amb 1 or 2) + 3");
    assert!(
        choice.contains("(return 1 `mplus` return 2) >>="),
        "{choice}"
    );
}

#[test]
fn ghc_runs_each_in_every_style_without_a_warning() {
    let (mut batch, mut expected) = (Batch::new(), Vec::new());
    for sample in samples() {
        for flags in [
            &[][..],
            &["--do", "--runtime", "import"],
            &["--no-simplify", "--runtime", "import"],
        ] {
            batch.add(&sample.source, flags, &sample.input);
            expected.push((sample.name.clone(), flags, sample.output.clone()));
        }
    }
    for (output, (name, flags, expected)) in batch.run().into_iter().zip(expected) {
        assert_eq!(output, expected, "{name} {flags:?}");
    }
}

#[test]
fn the_evaluator_prints_the_same() {
    for Sample {
        name,
        source,
        input,
        output,
    } in samples()
    {
        assert_eq!(evaluate(&source, &[], &input), output, "{name}");
    }
}

#[test]
fn every_named_dialect_has_one() {
    let listings: Vec<_> = samples()
        .iter()
        .map(|sample| {
            utilc(&["check", "-", "--types"])
                .given(&sample.source)
                .quietly()
        })
        .collect();
    for dialect in [
        "i", "st", "myio", "maybe", "list", "kst", "either", "est", "lst", "stl", "logic",
    ] {
        assert!(
            listings
                .iter()
                .any(|listing| listing.starts_with(&format!("-- dialect: {dialect}\n"))),
            "{dialect}"
        );
    }
}
