//! Messages in Japanese, and how the language is chosen.

use crate::support::{Run, utilc};

fn in_japanese(arguments: &[&str]) -> String {
    let ran = utilc(arguments).args(["--lang", "ja"]).run();
    format!("$ utilc {}\n{}", arguments.join(" "), ran.stderr)
}

#[test]
fn the_option_decides_and_then_the_first_variable_that_is_set() {
    let cases = [
        (["", "", "ja_JP.UTF-8"], None, "エラー: "),
        (["", "ja", "en_GB.UTF-8"], None, "エラー: "),
        (["ja_JP.eucJP", "C", "C"], None, "エラー: "),
        (["C", "ja_JP", "ja_JP"], None, "error: "),
        (["", "POSIX", "ja_JP"], None, "error: "),
        (["", "", "jam_JM"], None, "error: "),
        (["ja_JP", "", ""], Some("--lang=en"), "error: "),
        (["C", "", ""], Some("--lang=ja"), "エラー: "),
    ];
    for (locales, option, start) in cases {
        for fault in ["-eunknown", "--unknown"] {
            let variables = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().zip(locales);
            let ran = utilc(&["check", fault]).args(option).envs(variables).run();
            assert!(ran.stderr.starts_with(start), "{locales:?}: {ran:?}");
        }
    }
}

#[test]
fn carets_line_up_under_wide_characters() {
    let programs = [
        r#"writeStr "合計は" ++ 名前"#,
        r#"if "真" == "偽" then "はい😀" else [1]"#,
        r#"("ｶﾅと漢字", 1 ＋ 2)"#,
    ];
    let messages = programs.map(|program| in_japanese(&["check", "-e", program]));
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn the_words_of_clap_and_the_system_are_translated() {
    let commands: [&[&str]; 11] = [
        &["check"],
        &["chek", "a.util"],
        &["--do", "check", "-e1"],
        &["check", "--typs"],
        &["check", "-e1", "--monad", "mybe"],
        &["check", "-e1", "--color", "nevr"],
        &["check", "-e1", "--take", "many"],
        &["check", "-e1", "--types", "--types"],
        &["run", "-e1", "--ghc", "--trace"],
        &["check", "absent.util"],
        &["run", "--untyped", "-e", "1 + True"],
    ];
    insta::assert_snapshot!(commands.map(in_japanese).concat());
    utilc(&["--lang", "ja", "check", "--monad"])
        .run()
        .refused(2, "値が必要です");
}

#[test]
fn a_programs_own_output_is_not_translated() {
    let arguments = [
        "run",
        "--lang=ja",
        "--untyped",
        "--monad=errors",
        "-e",
        "1 + True",
    ];
    assert_eq!(
        utilc(&arguments).run().quietly(),
        "Left \"Number expected\"\n"
    );
}

#[test]
fn the_prompt_speaks_japanese() {
    let ran = utilc(&["repl", "--lang=ja"]).given(":help\n:browse\n:monad\n:monad st\n");
    insta::assert_snapshot!(ran.quietly());
}
