//! Files as people save them, and outputs that lose nothing.

#[cfg(unix)]
use std::os::unix::fs::symlink;
use std::process::Stdio;

use encoding_rs::{EUC_JP, SHIFT_JIS, WINDOWS_1252};

use crate::samples::samples;
use crate::support::{Folder, Run, utilc};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(bytes)
        .collect()
}

#[test]
fn samples_give_the_same_haskell_however_they_are_saved() {
    for sample in samples() {
        let source = &sample.source;
        let indented = |space: &str| source.replace("\n  ", &format!("\n{space}"));
        let variants = [
            source.replace('\n', "\r\n").into_bytes(),
            source.replace('\n', "\r").into_bytes(),
            format!("\u{feff}{source}").into_bytes(),
            format!("#!/usr/bin/env utilc\n{source}").into_bytes(),
            source.trim_end().into(),
            source.replace('\n', " \t\n").into_bytes(),
            indented("\t").into_bytes(),
            indented("\u{3000}").into_bytes(),
            indented("\u{a0}\u{a0}").into_bytes(),
            utf16(&source.replace('\n', "\r\n"), u16::to_le_bytes),
            utf16(source, u16::to_be_bytes),
        ];
        let expected = utilc(&["-"]).given(source).quietly();
        for (index, variant) in variants.iter().enumerate() {
            assert_eq!(
                utilc(&["-"]).given(variant).quietly(),
                expected,
                "{}, variant {index}",
                sample.name
            );
        }
    }
}

#[test]
fn a_guessed_encoding_is_named() {
    for (encoding, text) in [
        (SHIFT_JIS, "表を作る"),
        (EUC_JP, "こんにちは"),
        (WINDOWS_1252, "café"),
    ] {
        let folder = Folder::with("p.util", encoding.encode(&format!("writeStr \"{text}\"")).0);
        assert_eq!(
            folder
                .utilc(&["run", "p.util"])
                .run()
                .refused(0, encoding.name())
                .stdout,
            text
        );
        assert_eq!(
            folder
                .utilc(&["run", "p.util", "--encoding", encoding.name()])
                .run()
                .quietly(),
            text
        );
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let folder = Folder::with("p.util", "1");
    folder
        .utilc(&["p"])
        .run()
        .refused(1, "did you mean `p.util`?");
    folder
        .utilc(&["rnu"])
        .run()
        .refused(1, "the command `utilc run`");
    utilc(&["-"]).given(b"\xff\xfe\0\0").refused(1, "UTF-32");
    utilc(&["-"])
        .given(b"\x7fELF\0\0\0")
        .refused(1, "not part of Util");
    utilc(&["-"]).given(b"f = 1\0\0\0").refused(1, "NUL bytes");
    utilc(&["-", "--encoding", "utf-8"])
        .given(b"1 -- \xff")
        .refused(1, "<stdin>:1:6");
}

#[test]
#[cfg(unix)]
fn a_folder_or_an_endless_device_is_refused() {
    utilc(&["."]).run().refused(1, "is a directory");
    utilc(&["/dev/zero"]).run().refused(1, "64 MiB");
}

#[test]
fn a_failure_leaves_the_output_as_it_was() {
    let folder = Folder::with("out", "precious");
    for command in [
        &["-e", "nope", "-o", "out"][..],
        &["build", "-e", "nope", "-o", "out"],
    ] {
        folder.utilc(command).run().refused(1, "not defined");
    }
    folder
        .utilc(&["build", "-e", "1", "-o", "out"])
        .env("PATH", "")
        .run()
        .refused(1, "GHC is needed");
    folder
        .utilc(&["-e", "1", "-o", "missing/out"])
        .run()
        .refused(1, "cannot write `missing/out`");
    assert_eq!(
        (
            folder.read("out").as_str(),
            folder.path("").read_dir().unwrap().count()
        ),
        ("precious", 1)
    );
}

#[test]
#[cfg(unix)]
fn the_source_is_never_overwritten() {
    let folder = Folder::with("p.util", "1");
    symlink("p.util", folder.path("soft")).unwrap();
    std::fs::hard_link(folder.path("p.util"), folder.path("hard")).unwrap();
    for (command, output) in [&[][..], &["build"]]
        .into_iter()
        .flat_map(|command| ["p.util", "./p.util", "soft", "hard"].map(|name| (command, name)))
    {
        folder
            .utilc(command)
            .args(["p.util", "-o", output])
            .run()
            .refused(1, "would overwrite the source");
    }
    let redirected = folder
        .utilc(&["-", "-o", "p.util"])
        .stdin(std::fs::File::open(folder.path("p.util")).unwrap())
        .output();
    assert_eq!(
        (
            redirected.unwrap().status.code(),
            folder.read("p.util").as_str()
        ),
        (Some(1), "1")
    );
}

#[test]
#[cfg(unix)]
fn links_pipes_and_devices_are_written_through() {
    let (folder, haskell) = (Folder::new(), utilc(&["-e", "1"]).run().quietly());
    symlink("real.hs", folder.path("link.hs")).unwrap();
    folder.utilc(&["-e", "1", "-o", "link.hs"]).run().quietly();
    assert!(folder.path("link.hs").is_symlink() && folder.read("real.hs") == haskell);
    assert_eq!(
        utilc(&["-e", "1", "-o", "/dev/stdout"]).run().quietly(),
        haskell
    );
    folder.command("mkfifo", &["pipe"]).run().quietly();
    let mut writer = folder.utilc(&["-e", "1", "-o", "pipe"]).spawn().unwrap();
    assert_eq!(
        (folder.read("pipe"), writer.wait().unwrap().code()),
        (haskell, Some(0))
    );
}

const PRINTING_COMMANDS: [&[&str]; 6] = [
    &["-e", "1"],
    &["run", "-e", "1"],
    &["explain", "-e", "1"],
    &["monads"],
    &["man"],
    &["completions", "zsh"],
];

/// The status, and whether standard error stays empty.
fn printing_to(stdout: impl Into<Stdio>, command: &[&str]) -> (Option<i32>, bool) {
    let output = utilc(command).stdout(stdout).output().unwrap();
    (output.status.code(), output.stderr.is_empty())
}

#[test]
fn a_closed_pipe_is_no_error() {
    for command in PRINTING_COMMANDS {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(printing_to(writer, command), (Some(0), true), "{command:?}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    utilc(&["-e", "1", "-o", "/dev/full"])
        .run()
        .refused(1, "no space left");
    for command in PRINTING_COMMANDS {
        let full = std::fs::File::create("/dev/full").unwrap();
        assert_eq!(printing_to(full, command), (Some(1), false), "{command:?}");
    }
}

#[test]
#[cfg(unix)]
fn a_file_name_stays_text() {
    let name = "a -} {-# LANGUAGE CPP #-}\nb.util";
    let haskell = Folder::with(name, "f x = x").utilc(&[name]).run().quietly();
    assert!(
        haskell.contains("\nmodule ALANGUAGECPPB where\n") && !haskell.contains("LANGUAGE CPP"),
        "{haskell}"
    );
}
