//! `utilc compare`.

use std::process::Stdio;

use crate::support::{Run, utilc};

#[test]
fn tables() {
    let undo = "begin try begin setX 1; throw \"no\" end catch (); get xP end";
    let cases: [(&str, &[&str]); 8] = [
        (undo, &[]),
        (
            undo,
            &[
                "--monad",
                "st",
                "--monad",
                "est",
                "--monad",
                "errors,stores",
                "--monad",
                "est",
                "--color",
                "always",
            ],
        ),
        ("begin amb setX 1 or throw 2; get xP end", &[]),
        ("1 + 2", &[]),
        (
            "begin write 1; 1 / 0 end",
            &["--monad", "myio", "--monad", "errors,streams"],
        ),
        (
            "begin setX (readInt ()); try begin setX 0; throw 0 end catch write getX end",
            &[],
        ),
        ("while True do writeStr \"\\a\\n\"", &["--steps", "100"]),
        ("writeStr \"\"", &[]),
    ];
    let mut text = String::new();
    for (program, flags) in cases {
        let table = utilc(&["compare", "-e", program])
            .args(flags)
            .given("42")
            .quietly();
        text += &format!("--- {program} {}\n{table}\n", flags.join(" "));
    }
    insta::assert_snapshot!(text.replace('\x1b', "ESC"));
}

#[test]
fn a_difference_beyond_the_kept_output_counts() {
    let program = "begin for _ in [1 .. 30] do writeStr \"\\n\"; try begin setX 1; throw 0 end catch write getX end";
    let table = utilc(&["compare", "-e", program]).run().quietly();
    assert!(table.contains("2 dialects, 2 different results"), "{table}");
}

#[test]
fn input_is_left_alone_unless_the_program_reads() {
    let mut command = utilc(&["compare", "-e", "write 1"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let _never_closed = child.stdin.take();
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_program_that_no_dialect_takes_is_an_error() {
    utilc(&["compare", "-e", "lenght []"])
        .run()
        .refused(1, "`length`");
    utilc(&["compare", "-e", "1 +", "--monad", "st"])
        .run()
        .refused(1, "error");
    utilc(&["compare", "-"])
        .given("double n = n * 2")
        .refused(1, "nothing to run");
}
