//! The input and output of compiled programs, in the plain runtime and in the tuned one.

use std::io::Read;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::support::{Folder, Run};

const DIALECTS: [&str; 3] = ["myio", "kst", "stores,streams"];

/// Hands over a way to start a program: in each plain runtime with streams, and then built.
fn in_each_runtime(source: &str, check: impl Fn(&dyn Fn() -> Command)) {
    let folder = Folder::with("p.util", source);
    for dialect in DIALECTS {
        folder
            .utilc(&["p.util", "--monad", dialect, "-o", "Main.hs"])
            .run()
            .quietly();
        check(&|| folder.command("ghc", &["-ignore-dot-ghci", "-e", "main", "Main.hs"]));
    }
    folder
        .utilc(&["build", "p.util", "-o", "p.exe"])
        .run()
        .quietly();
    check(&|| folder.command(folder.path("p.exe"), &[]));
}

#[test]
fn input_is_read_as_people_save_it() {
    in_each_runtime(
        "begin write (readInt () + readInt ()); readLine () end",
        |program| {
            let marked = b"\xEF\xBB\xBF+5\r\n-2\xEF\xBB\xBF\xFF\xED\xB3\xBF\r\n";
            assert_eq!(
                program().given(marked).quietly(),
                "3\n\"\\65279\\65533\\65533\\65533\\65533\"\n"
            );
            program().given(b"\xFF\xFE5\x00").refused(1, "UTF-16");
            program()
                .env("LC_ALL", "C")
                .given("1 +値4567890123456789012345 6")
                .refused(1, "`+値456789012345678901...`");
        },
    );
}

#[test]
fn a_surrogate_ends_the_program_and_keeps_the_output_so_far() {
    in_each_runtime(
        "begin writeStr \"a\\r\\n\"; writeStr ['b', chr 57343, 'c'] end",
        |program| {
            assert_eq!(program().run().refused(1, "surrogate").stdout, "a\r\nb");
        },
    );
}

#[test]
fn a_run_time_error_is_one_line_after_the_output() {
    let source = "begin write 1; write (if readInt () == 0 then head [] else 1 // 0) end";
    let folder = Folder::with("p.util", source);
    let mut build = folder.utilc(&["build", "p.util", "-o", "p.exe"]);
    build.run().quietly();
    for (input, words) in [("0", "empty list"), ("1", "zero"), ("", "has ended")] {
        for mut program in [
            folder.utilc(&["run", "--ghc", "p.util"]),
            folder.command(folder.path("p.exe"), &[]),
        ] {
            let ran = program.given(input).refused(1, words);
            assert_eq!((ran.stdout.as_str(), ran.stderr.lines().count()), ("1", 1));
        }
    }
}

#[test]
#[cfg(unix)]
fn a_program_that_reads_nothing_leaves_the_input_to_the_next() {
    let script = "\"$0\" run --ghc -e 'write 1' && cat";
    let mut shell = crate::support::command("sh", &["-c", script, crate::support::UTILC]);
    assert_eq!(shell.given("next").quietly(), "1next");
}

#[test]
fn text_is_utf8_in_any_locale() {
    for source in [
        "writeStr \"語\"",
        "writeStr [chr 35486]",
        "writeStr \"\\35486\"",
    ] {
        let folder = Folder::with("p.util", source);
        folder.utilc(&["p.util", "-o", "Main.hs"]).run().quietly();
        let mut ghc = folder.command("ghc", &["-ignore-dot-ghci", "-e", "main", "Main.hs"]);
        assert_eq!(ghc.env("LC_ALL", "C").run().quietly(), "語", "{source}");
    }
}

/// The program never ends, so its output is seen only if it comes at once, even through a pipe.
#[test]
fn output_appears_as_it_is_written() {
    let source = "spin n = if n < 0 then n else spin (n + 1)\nbegin write 7; write (spin 0) end";
    in_each_runtime(source, |program| {
        let mut running = program().stdout(Stdio::piped()).spawn().unwrap();
        let mut output = running.stdout.take().unwrap();
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut first = [0];
            sender.send(output.read_exact(&mut first).ok().map(|()| first))
        });
        let first = receiver.recv_timeout(Duration::from_secs(120));
        running.kill().and_then(|()| running.wait()).unwrap();
        assert_eq!(first, Ok(Some(*b"7")));
    });
}
