//! The commands that have no file of tests to themselves.

use std::io::Read;
#[cfg(unix)]
use std::io::Write;
use std::process::Stdio;

use crate::samples::samples;
use crate::support::{Folder, Run, utilc};

const FACTORIAL: &str = "fact n = if n == 0 then 1 else n * fact (n - 1)\nfact 5\n";

#[test]
fn help() {
    insta::assert_snapshot!(utilc(&["--help"]).run().quietly());
}

#[test]
fn a_wrong_command_line_has_status_2() {
    for arguments in [
        &[][..],
        &["--nope"],
        &["run"],
        &["build", "a.util"],
        &["-e", "1", "--take", "-1"],
        &["monads", "nope"],
        &["--untyped", "run", "-e", "1"],
    ] {
        assert_eq!(utilc(arguments).run().status, Some(2), "{arguments:?}");
    }
}

#[test]
fn a_wrong_command_is_named_as_the_fault() {
    utilc(&["rn", "a.util"]).run().refused(2, "`utilc run`");
    utilc(&["compile", "a.util"])
        .run()
        .refused(2, "`utilc FILE`");
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_an_error() {
    let folder = Folder::new();
    for mut command in ways_to_run(
        &folder,
        "begin writeStr \"x\"; if 7 ^ 20000000 > 0 then () else write 0 end",
    ) {
        let output = command
            .stdin(Stdio::null())
            .stdout(std::fs::File::create("/dev/full").unwrap())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(1), "{command:?}");
    }
}

#[test]
fn monads() {
    let stacks = [
        "kst",
        "logic",
        "stores,errors",
        "errors,stores",
        "resumptions,nondeterminism,monoids",
        "continuations,streams",
    ];
    let described = stacks.map(|stack| utilc(&["monads", stack]).run().quietly());
    insta::assert_snapshot!(format!(
        "{}\n{}",
        utilc(&["monads"]).run().quietly(),
        described.join("\n")
    ));
}

#[test]
fn stages_and_types() {
    let source =
        "ref total = 0.5\nadd n = set total (get total + n)\nswap p = (snd p, fst p)\nadd 1\n";
    let commands = [
        &["-", "--emit", "tokens"][..],
        &["-", "--emit", "ast"],
        &["-", "--emit", "target"],
        &["check", "-", "--types"],
    ];
    let outputs = commands.map(|command| {
        format!(
            "$ utilc {}\n{}",
            command.join(" "),
            utilc(command).given(source).quietly()
        )
    });
    insta::assert_snapshot!(format!("{source}\n{}", outputs.join("\n")));
}

#[test]
fn completions_and_the_manual_name_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            utilc(&["completions", shell])
                .run()
                .quietly()
                .contains("no-simplify")
        );
    }
    let manual = utilc(&["man"]).run().quietly();
    assert!(
        [".TH utilc", "\\-\\-monad", "\\-\\-stack\\-limit"]
            .iter()
            .all(|words| manual.contains(words)),
        "{manual}"
    );
}

#[test]
fn explain() {
    insta::assert_snapshot!(utilc(&["explain", "-"]).given(FACTORIAL).quietly());
}

#[test]
fn explain_shows_all_steps_of_one_definition() {
    let all = utilc(&[
        "explain", "-", "--all", "--only", "fact", "--color", "always",
    ])
    .given(FACTORIAL)
    .quietly();
    assert!(
        (1..=32).all(|step| all.contains(&format!("\n  {step}. \x1b[")))
            && !all.contains("== main"),
        "{all}"
    );
    utilc(&["explain", "-", "--only", "fcat"])
        .given(FACTORIAL)
        .refused(1, "did you mean `fact`?");
}

#[test]
fn explain_ends_with_the_real_output() {
    for (sample, flags) in samples()
        .iter()
        .flat_map(|sample| [(sample, &[][..]), (sample, &["--do"])])
    {
        let haskell = utilc(&["-"]).args(flags).given(&sample.source).quietly();
        let explanation = utilc(&["explain", "-"])
            .args(flags)
            .given(&sample.source)
            .quietly();
        let results = explanation
            .split("\nResult\n")
            .skip(1)
            .flat_map(|rest| rest.split("\n== ").next().unwrap().lines());
        let missing: Vec<_> = results
            .filter(|line| !haskell.contains(line.trim_start()))
            .collect();
        assert!(
            explanation.contains("\nResult\n") && missing.is_empty(),
            "{}: {missing:?}",
            sample.name
        );
    }
}

#[test]
fn a_library_cannot_be_run() {
    for command in [
        &["run", "-"][..],
        &["run", "-", "--ghc"],
        &["build", "-", "-o", "never"],
    ] {
        Folder::new()
            .utilc(command)
            .given("f x = x")
            .refused(1, "nothing to run");
    }
}

#[test]
fn without_ghc_the_message_says_why_it_is_needed() {
    let without = |arguments: &[&str]| {
        Folder::new()
            .utilc(arguments)
            .args(["-e", "1"])
            .env("PATH", "")
            .run()
    };
    assert_eq!(
        without(&["run", "--monad", "stores,errors"]).quietly(),
        "Right 1\n"
    );
    without(&["run", "--ghc"])
        .refused(1, "without `--ghc`")
        .refused(1, "apt install ghc");
    without(&["build", "-o", "never"]).refused(1, "`utilc build` compiles with it");
}

#[test]
fn ghc_ignores_the_users_folder_and_leaves_nothing_behind() {
    let folder = Folder::with(
        "-e $(x) `y`.util",
        "begin writeStr (readLine ()); head [] + 1 end",
    );
    folder.write(".ghci", "putStrLn \"from .ghci\"");
    folder.write("Prelude.hs", "not Haskell");
    std::fs::create_dir(folder.path("temporary $x")).unwrap();
    let run = |arguments: &[&str]| {
        let mut command = folder.utilc(arguments);
        command
            .args(["--", "-e $(x) `y`.util"])
            .env("TMPDIR", folder.path("temporary $x"))
            .env("HOME", folder.path(""))
            .given("é\n")
    };
    assert_eq!(run(&["run", "--ghc"]).refused(1, "empty list").stdout, "é");
    run(&["build", "-o", "built"]).quietly();
    assert_eq!(
        folder
            .command(folder.path("built"), &[])
            .env("LC_ALL", "C")
            .given("é\n")
            .refused(1, "empty list")
            .stdout,
        "é"
    );
    assert_eq!(folder.path("temporary $x").read_dir().unwrap().count(), 0);
}

/// Starts a program under GHC from a shell, sends it a signal once it runs, and then gives it a line.
#[cfg(unix)]
fn status_after_signal(preparation: &str, signal: &str) -> Option<i32> {
    let folder = Folder::new();
    let script =
        format!("{preparation}; exec \"$0\" run --ghc -e 'begin write 1; readLine () end'");
    let mut command = folder.command("sh", &["-c", &script, crate::support::UTILC]);
    let mut child = command
        .env("TMPDIR", folder.path(""))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    folder
        .command("sh", &["-c", &format!("kill -{signal} {}", child.id())])
        .run()
        .quietly();
    // The reader may be gone by now.
    _ = child.stdin.as_mut().unwrap().write_all(b"line\n");
    let status = child.wait().unwrap();
    assert_eq!(folder.path("").read_dir().unwrap().count(), 0, "{signal}");
    status.code()
}

#[test]
#[cfg(unix)]
fn a_signal_also_leaves_nothing_behind() {
    assert_eq!(status_after_signal("true", "TERM"), None);
    assert_eq!(status_after_signal("true", "HUP"), None);
    assert_eq!(status_after_signal("trap '' HUP", "HUP"), Some(0));
    assert_eq!(status_after_signal("trap '' INT", "INT"), Some(0));
}

#[test]
#[cfg(unix)]
fn a_relative_folder_in_the_path_finds_ghc() {
    let folder = Folder::new();
    let ghc = folder
        .command("sh", &["-c", "command -v ghc"])
        .run()
        .quietly();
    let path = std::env::var("PATH").unwrap();
    std::fs::create_dir(folder.path("tools")).unwrap();
    folder.write(
        "script",
        format!(
            "#!/bin/sh\nPATH='{path}' exec '{}' \"$@\"\n",
            ghc.trim_end()
        ),
    );
    folder
        .command("install", &["script", "tools/ghc"])
        .run()
        .quietly();
    assert_eq!(
        folder
            .utilc(&["run", "--ghc", "-e", "6 * 7"])
            .env("PATH", "tools")
            .run()
            .quietly(),
        "42\n"
    );
}

/// The commands that run `source`: in the evaluator, through GHC, and built.
fn ways_to_run(folder: &Folder, source: &str) -> [std::process::Command; 3] {
    folder.write("p.util", source);
    folder
        .utilc(&["build", "p.util", "-o", "p"])
        .run()
        .quietly();
    [
        folder.utilc(&["run", "p.util"]),
        folder.utilc(&["run", "p.util", "--ghc"]),
        folder.command(folder.path("p"), &[]),
    ]
}

#[test]
#[cfg(unix)]
fn output_comes_before_a_read_and_during_a_long_loop() {
    let folder = Folder::new();
    let source = "begin writeStr \"name?\"; writeStr (readLine ()); while get xP >= 0 do set xP (get xP + 1) end";
    for mut command in ways_to_run(&folder, source) {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut input, mut output, mut text) = (
            child.stdin.take().unwrap(),
            child.stdout.take().unwrap(),
            [0; 5],
        );
        output.read_exact(&mut text).unwrap();
        assert_eq!(&text, b"name?");
        input.write_all(b"Grace\n").unwrap();
        output.read_exact(&mut text).unwrap();
        assert_eq!(&text, b"Grace");
        folder
            .command("sh", &["-c", &format!("kill {}", child.id())])
            .run()
            .quietly();
        child.wait().unwrap();
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_program_quietly() {
    for source in [
        "while True do writeStr \"more \"",
        "from n = amb n or from (n + 1)\nfrom 0",
    ] {
        let folder = Folder::new();
        for mut command in ways_to_run(&folder, source) {
            let mut child = command
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
                .unwrap();
            child
                .stdout
                .take()
                .unwrap()
                .read_exact(&mut [0; 10])
                .unwrap();
            let output = child.wait_with_output().unwrap();
            assert_eq!(
                (
                    output.status.code(),
                    &*String::from_utf8_lossy(&output.stderr)
                ),
                (Some(0), ""),
                "{command:?}"
            );
        }
    }
}
