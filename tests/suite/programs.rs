//! What programs mean: each case has its right output written beside it.

use crate::support::batch::{Batch, evaluate};
use crate::support::{Folder, Run, cases, files_in, utilc};

fn all_cases() -> Vec<cases::Case> {
    let files = ["programs", "listings", "monads"];
    files.into_iter().flat_map(cases::read).collect()
}

#[test]
fn under_ghc() {
    let (cases, mut batch) = (all_cases(), Batch::new());
    let styles = [&[][..], &["--do"], &["--no-simplify"]];
    for (case, style) in cases
        .iter()
        .flat_map(|case| styles.map(|style| (case, style)))
    {
        batch.add(
            &case.source,
            &[&case.flags()[..], style, &["--runtime", "import"]].concat(),
            &case.input,
        );
    }
    for (case, outputs) in cases.iter().zip(batch.run().chunks(styles.len())) {
        outputs.iter().for_each(|output| {
            assert_eq!(output.trim_end_matches('\n'), case.output, "{}", case.title)
        });
    }
}

#[test]
fn in_the_evaluator() {
    for case in all_cases() {
        let output = evaluate(&case.source, &case.flags(), &case.input);
        assert_eq!(output.trim_end_matches('\n'), case.output, "{}", case.title);
    }
}

const KEYWORDS: &str = "if then else while do begin end let letrec val in try catch amb or par and break \
                        continue goto ref elet evar";

/// Every word of the runtime that could be a name in Util.
pub fn runtime_words() -> Vec<String> {
    let files = [
        "hs-runtime/Util",
        "hs-runtime/Util/Layer",
        "hs-runtime/Textbook",
        "hs-runtime/Tuned",
        "hs-runtime/Tuned/Layer",
    ]
    .into_iter()
    .flat_map(|folder| files_in(folder, "hs"));
    let text: String = files
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let code = text.lines().filter(|line| !line.starts_with("--"));
    let words = code
        .flat_map(|line| line.split(|letter: char| !letter.is_alphanumeric() && letter != '\''));
    let glue = [
        "function",
        "reference",
        "asFunction",
        "asReference",
        "runM",
        "block",
        "emptyEnv",
        "initialState",
        "showValue",
        "writeValue",
        "program",
    ];
    let mut words: Vec<_> = words
        .chain(glue)
        .filter(|word| word.starts_with(char::is_lowercase))
        .map(str::to_owned)
        .collect();
    words.sort();
    words.dedup();
    words.retain(|word| !KEYWORDS.split(' ').any(|keyword| keyword == word));
    assert!(
        ["return", "emit", "fromInt", "where"]
            .iter()
            .all(|name| words.iter().any(|word| word == name))
    );
    words
}

#[test]
fn a_program_may_take_any_name_of_the_runtime() {
    let definitions: String = runtime_words()
        .iter()
        .map(|word| format!("{word} = ()\n"))
        .collect();
    let whole =
        "exp-environments,resumptions,errors,continuations2,nondeterminism,monoids,stores,streams";
    let programs = [
        ("i", "1 + 2", "3"),
        ("myio", "begin setX 3; writeM getX end", "3"),
        (
            "kst",
            "begin while True do break; writeM (getX + 0) end",
            "0",
        ),
        ("est", "try 1 // 0 catch getX", "Just 0"),
        ("either", "try failM 1 catch 2", "Right 2"),
        ("lst", "amb 1 or getX", "[1,0]"),
        ("stl", "amb 1 or getX", "[1,0]"),
        ("logic", "amb 1 or 2", "[1,2]"),
        (
            whole,
            "begin while True do break; elet x = getX in try (par evar x and 1 // 0) catch 2 end",
            "([Right 2,Right 2],\"\")",
        ),
    ];
    let (mut batch, mut expected) = (Batch::new(), Vec::new());
    for (dialect, main, output) in programs {
        for flags in [&[][..], &["--runtime", "import"], &["--untyped"]] {
            batch.add(
                &format!("{definitions}{main}"),
                &[&["--monad", dialect], flags].concat(),
                "",
            );
            expected.push(output);
        }
    }
    assert_eq!(
        batch
            .run()
            .iter()
            .map(|output| output.trim_end())
            .collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn a_library_loads_in_ghci_with_its_runners() {
    let folder = Folder::with(
        "my-lib.util",
        "ref calls = 0\nbump n = begin set calls (get calls + 1); write n; n + 1 end\n",
    );
    folder
        .utilc(&["my-lib.util", "--monad", "kst", "-o", "MyLib.hs"])
        .run()
        .quietly();
    let ran = folder
        .command(
            "ghc",
            &[
                "-e",
                "evalKST (bump 1) initialState",
                "-e",
                "evalKSTIO (bump 7) initialState",
                "MyLib.hs",
            ],
        )
        .run();
    assert_eq!(ran.quietly(), "2\n\"7\"\n");
}

#[test]
fn a_long_file_compiles_the_same_on_one_core_as_on_all() {
    let function = |n| format!("-- Number {n}.\nf{n} x = map (\\y -> y + get xP) [x, {n}]\n");
    let source = (0..1000).map(function).collect::<String>() + "f7 1";
    let on_one_core = utilc::compile(&source, &utilc::Options::default());
    assert_eq!(on_one_core.unwrap(), utilc(&["-"]).given(source).quietly());
}

#[test]
fn the_library_gives_what_the_command_line_does() {
    let mut options = utilc::Options::default();
    (options.monad, options.do_notation) = (Some("kst".to_owned()), true);
    let source = "begin write 1; write 2 end";
    assert_eq!(
        utilc::compile(source, &options).unwrap(),
        utilc(&["-", "--monad", "kst", "--do"])
            .given(source)
            .quietly()
    );
    let error = utilc::compile("\n  nope", &options).unwrap_err();
    assert_eq!(
        (error.messages()[0].text.as_str(), error.messages()[0].place),
        ("`nope` is not defined", Some((2, 3)))
    );
}
