//! Messages, in a snapshot beside the programs that earn them. A case must fail, unless its
//! title starts with `warning:` or `note:`.

use crate::support::{Folder, Run, cases};

fn messages(file: &str, command: &[&str]) -> String {
    let report = |case: cases::Case| {
        let folder = Folder::with("case.util", format!("{}\n", case.source));
        let ran = folder.utilc(command).args(&case.flags).given(&case.input);
        let says = |severity: &str| ran.stderr.lines().any(|line| line.starts_with(severity));
        let mild = ["warning: ", "note: "]
            .into_iter()
            .find(|severity| case.title.starts_with(severity));
        let is_right = match mild {
            Some(severity) => ran.status == Some(0) && says(severity) && !says("error: "),
            None => matches!(ran.status, Some(1 | 2)) && says("error: "),
        };
        assert!(is_right, "{}: {ran:#?}", case.title);
        assert_eq!(
            folder.path("case.hs").exists(),
            mild.is_some() && command == COMPILE,
            "{}",
            case.title
        );
        let heading = [&[case.title][..], &case.flags].concat().join(" ");
        format!(
            "=== {heading}\n{}\n--- status {}\n{}{}\n\n",
            case.source,
            ran.status.unwrap(),
            ran.stdout,
            ran.stderr.trim_end()
        )
    };
    let cases = cases::read(file);
    assert!(cases.len() > 10, "{file}");
    cases.into_iter().map(report).collect()
}

const COMPILE: &[&str] = &["case.util", "-o", "case.hs"];

#[test]
fn syntax() {
    insta::assert_snapshot!(messages("syntax-errors", COMPILE));
}

#[test]
fn names_and_dialects() {
    insta::assert_snapshot!(messages("name-errors", COMPILE));
}

#[test]
fn types() {
    insta::assert_snapshot!(messages("type-errors", COMPILE));
}

#[test]
fn declared_monads() {
    insta::assert_snapshot!(messages("monad-errors", COMPILE));
}

#[test]
fn run_time() {
    insta::assert_snapshot!(messages("run-time-errors", &["run", "case.util"]));
}

#[test]
fn json_has_one_object_to_a_line() {
    let folder = Folder::with("case.util", "a = \"値\" + 1\nb = lenght\n");
    let ran = folder
        .utilc(&["check", "case.util", "--message-format", "json"])
        .run();
    let objects: Vec<serde_json::Value> = ran
        .stderr
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!((ran.status, objects.len()), (Some(1), 2));
    insta::assert_snapshot!(serde_json::to_string_pretty(&objects).unwrap());
}

#[test]
fn colour_follows_the_flag_and_no_color() {
    let has_colour = |flags: &[&str], variables: &[(&str, &str)]| {
        let ran = Folder::new()
            .utilc(flags)
            .args(["-e", "nope"])
            .envs(variables.iter().copied())
            .run();
        ran.refused(1, "is not defined").stderr.contains('\x1b')
    };
    assert!(!has_colour(&[], &[]));
    assert!(has_colour(&["--color", "always"], &[("NO_COLOR", "1")]));
    assert!(has_colour(&["--color", "always", "check"], &[]));
    assert!(has_colour(&["run"], &[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(
        &["run"],
        &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]
    ));
    assert!(!has_colour(
        &["run", "--color", "never"],
        &[("CLICOLOR_FORCE", "1")]
    ));
}

#[test]
fn a_long_line_is_trimmed_and_many_errors_are_cut_off() {
    let long = format!("[{}oops]", "1, ".repeat(5000));
    let ran = Folder::with("case.util", long)
        .utilc(COMPILE)
        .run()
        .refused(1, "case.util:1:15002");
    assert!(ran.stderr.len() < 500, "{}", ran.stderr);
    let many: String = (0..500).map(|index| format!("f{index} = oops\n")).collect();
    let ran = Folder::with("case.util", many)
        .utilc(COMPILE)
        .run()
        .refused(1, "only the first 50");
    assert_eq!(ran.stderr.matches("error:").count(), 50);
}

#[test]
fn a_note_at_the_prompt_names_the_prompts_command() {
    let program = "begin set xP 1; amb 1 or 2 end\n";
    let at_prompt = Folder::new().utilc(&["repl"]).given(program);
    assert!(
        at_prompt.stderr.contains("with `:monad lst` each"),
        "{at_prompt:#?}"
    );
    let checked = Folder::new().utilc(&["check", "-"]).given(program);
    assert!(
        checked.stderr.contains("with `--monad lst` each"),
        "{checked:#?}"
    );
}

#[test]
fn every_stage_gives_a_code() {
    let cases: [(&[&str], &str, &str); 7] = [
        (&["-e", "1 +"], "error", "unexpected-end"),
        (
            &["-e", "write 1", "--monad", "i"],
            "error",
            "missing-effect",
        ),
        (&["-e", "while 1 do ()"], "error", "condition-type"),
        (&["-e", "begin not; 1 end"], "warning", "dropped-function"),
        (&["-e", "try 1 catch 2"], "note", "nothing-to-catch"),
        (&["-e", "1 + head []"], "error", "empty-list"),
        (&["absent.util"], "error", "cannot-read"),
    ];
    for (arguments, severity, code) in cases {
        let ran = Folder::new()
            .utilc(&["run", "--message-format", "json"])
            .args(arguments)
            .run();
        let object: serde_json::Value = serde_json::from_str(&ran.stderr).unwrap();
        assert_eq!([&object["severity"], &object["code"]], [severity, code]);
    }
}
