//! `--unescaped` prints the same on every route.

use crate::support::batch::{Batch, build, evaluate};
use crate::support::{Run, utilc};

/// Dialects, each with a program and what that prints.
const PROGRAMS: &[(&str, &str, &str)] = &[
    (
        "i",
        r#"("語1\\語\\12354\128\&1\SO\&H", show "語")"#,
        r#"("語1\\語\\12354\128\&1\SO\&H","\"\\35486\"")"#,
    ),
    ("list", "amb '語' or amb '1' or 'é'", r#""語1é""#),
    ("list", r#"amb "あ" or "い""#, r#"["あ","い"]"#),
    (
        "myio",
        r#"begin print "あ"; writeStr "\\12354"; 'い' end"#,
        "\"あ\"\n\\12354\n'い'",
    ),
    (
        "kst",
        "begin write 'あ'; callcc (\\k -> k 'い') end",
        "'あ'\n'い'",
    ),
    ("either", r#"throw "ゼロ""#, r#"Left "ゼロ""#),
    (
        "errors,streams",
        r#"begin write 'あ'; throw "ゼロ" end"#,
        "'あ'\nLeft \"ゼロ\"",
    ),
    (
        "monoids",
        r#"begin tell "記録"; 'あ' end"#,
        r#"('あ',"記録")"#,
    ),
];

#[test]
fn the_evaluator_and_the_haskell_leave_characters_as_they_are() {
    let mut batch = Batch::new();
    let mut expected = Vec::new();
    for &(dialect, source, output) in PROGRAMS {
        let output = format!("{output}\n");
        let flags = ["--unescaped", "--monad", dialect];
        assert_eq!(evaluate(source, &flags, ""), output);
        let mut styles = vec!["--do", "--untyped"];
        if ["list", "myio", "kst"].contains(&dialect) {
            styles.push("--runtime=textbook");
        }
        for style in styles {
            // Without types, a list of answers is never a string.
            if style != "--untyped" || !output.starts_with("\"語") {
                batch.add(source, &[&flags[..], &[style]].concat(), "");
                expected.push(output.clone());
            }
        }
    }
    assert_eq!(batch.run(), expected);
}

#[test]
fn every_route_agrees_on_what_is_printable() {
    let source = "{-# UNESCAPED #-} {-# MONAD kst #-}
        near n = for code in [n - 1, n] do write [chr code, '1']
        begin
          for n in [0xA0, 0xAD, 0xAE, 0x61C, 0x61D, 0x180E, 0x180F, 0x200B, 0x2010, 0x2028, 0x202F,
            0x2060, 0x2070, 0xD800, 0xF900, 0xFDD0, 0xFDF0, 0xFEFF, 0xFF00, 0xFFF0, 0xFFFC, 0xFFFE,
            0x10000, 0x1FFFE, 0x20000, 0x2FFFE, 0x30000, 0x3FFFE, 0xE0100, 0xE01F0] do near n;
          '😀'
        end";
    let evaluated = evaluate(source, &[], "");
    assert!(
        evaluated.starts_with("\"\\159\\&1\"\"\u{a0}1\""),
        "{evaluated}"
    );
    assert!(evaluated.ends_with("'😀'\n"));
    assert_eq!(build(source, &[], ""), evaluated);
}

#[test]
fn the_prompt_the_trace_and_compare_follow_it() {
    let session = utilc(&["repl"]).given("'語'\n{-# UNESCAPED #-}\n'本'\n");
    assert!(session.stdout.contains(r"'\35486'") && session.stdout.contains("'本'"));
    assert!(!session.stderr.contains("--unescaped"));
    let traced = utilc(&["run", "-", "--trace", "--unescaped"]).given("write '語'");
    assert!(traced.stderr.contains("'語'") && !traced.stderr.contains("35486"));
    let compared =
        utilc(&["compare", "-", "--unescaped", "--monad", "either"]).given("throw [chr 35486]");
    assert!(compared.stdout.contains("Left \"語\""));
}
