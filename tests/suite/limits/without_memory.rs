//! Programs that use up the memory.

use super::*;

const DOUBLING: &str = "grow x = grow (x ++ x)\n";

#[test]
fn endless_data_ends_in_a_message_after_the_output() {
    let definitions = format!(
        "{DOUBLING}pile x = pile (1 : x)\ndown n = 1 + down n\nhoard n = hoard (2 ^ 100000000 : n)\n"
    );
    for endless in ["grow \"a\"", "pile []", "down 0", "hoard []"] {
        let source = format!("{definitions}begin writeStr \"kept\"; {endless} + 0 end");
        assert_eq!(
            capped(100, &["run"], &source)
                .refused(1, "no memory left")
                .stdout,
            "kept"
        );
    }
}

#[test]
fn output_is_kept_when_one_instruction_takes_it_all() {
    let source = "wide n x = if n == 0 then x else wide (n - 1) (x, x)\n\
                  val x = wide 60 1000000000000000000 in begin writeStr \"kept\"; show x end";
    let ran = capped(
        100,
        &["run", "--untyped", "--message-format", "json"],
        source,
    )
    .refused(1, "memory");
    let message: serde_json::Value = serde_json::from_str(&ran.stderr).unwrap();
    assert_eq!(message["message"], "there is no memory left");
    assert_eq!(ran.stdout, "kept");
}

#[test]
fn a_source_too_big_to_compile_gets_a_message() {
    capped(100, &[], &format!("{}0", "1 + ".repeat(20 * LONG))).refused(1, "no memory left");
    capped(100, &[], &format!("{}0", "1 + ".repeat(LONG))).refused(1, "no memory left");
}

#[test]
fn the_prompt_goes_on() {
    // What a run leaves over depends on the cap, and may be too little to start a thread.
    for kibibytes in [100_000, 100_500, 101_000] {
        let script = format!("ulimit -d {kibibytes} && exec \"$0\" repl");
        let ran = Folder::new()
            .command("sh", &["-c", &script, UTILC])
            .given(format!(
                "{DOUBLING}n = 6\ngrow [1] + 0\ngrow [2] + 0\nn * 7\n"
            ));
        assert_eq!(ran.stderr.matches("no memory left").count(), 2, "{ran:?}");
        assert!(ran.stdout.contains("42"), "{ran:?}");
    }
}

#[test]
fn the_language_server_ends_with_a_message() {
    let text = format!("f n = n{}\n", " + 1".repeat(50)).repeat(LONG / 2);
    let input = crate::lsp::Script::opening(&text).input;
    // The cap decides which thread runs out.
    for kibibytes in (40_000..100_000).step_by(5_000) {
        let script = format!("ulimit -d {kibibytes} && exec timeout 100 \"$0\" lsp");
        Folder::new()
            .command("sh", &["-c", &script, UTILC])
            .given(&input)
            .refused(1, "no memory left");
    }
}
