//! Runs the examples in the README and under `docs`.
//!
//! - A `util` block is saved under the name in its opening comment, and must pass `utilc check`.
//! - A `haskell` block must be part of what the latest `util` block compiles to, with the flags
//!   that follow the word `haskell`.
//! - In a `console` block each `$` line is run, and must print the lines below it. Its status must
//!   be 1 if they hold an error message, and 0 if not.

use std::path::Path;

use crate::support::{Folder, Run, UTILC, files_in, library_functions, project, utilc};

fn check_page(page: &Path) -> usize {
    let (text, folder) = (std::fs::read_to_string(page).unwrap(), Folder::new());
    std::os::unix::fs::symlink(project("samples"), folder.path("samples")).unwrap();
    let path = format!(
        "{}:{}",
        Path::new(UTILC).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let (mut latest, mut examples) = ("", 0);
    let fences = text.matches("\n```").count();
    assert!(
        fences % 2 == 0 && fences == text.matches("```").count(),
        "{page:?} has a block that would be missed"
    );
    for block in text.split("\n```").skip(1).step_by(2) {
        let (info, code) = block.split_once('\n').unwrap();
        let (language, flags) = info.split_once(' ').unwrap_or((info, ""));
        match language {
            "util" => {
                latest = code
                    .lines()
                    .next()
                    .unwrap()
                    .strip_prefix("-- ")
                    .expect("a file name");
                folder.write(latest, format!("{code}\n"));
                folder.utilc(&["check", latest]).run().quietly();
            }
            "haskell" => {
                let haskell = folder
                    .utilc(&[latest])
                    .args(flags.split_whitespace())
                    .run()
                    .quietly();
                let program = haskell.split("\n-- The ").next().unwrap();
                assert!(
                    !code.trim().is_empty() && program.contains(code),
                    "{page:?} has\n{code}\n\nbut {latest} gives\n{program}"
                );
            }
            "console" => {
                assert!(
                    code.starts_with("$ "),
                    "{page:?} has output without a command:\n{code}"
                );
                for step in format!("\n{code}").split("\n$ ").skip(1) {
                    let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                    let ran = folder
                        .command(
                            "bash",
                            &[
                                "-e",
                                "-o",
                                "pipefail",
                                "-c",
                                &format!("exec 2>&1; {command}"),
                            ],
                        )
                        .env("PATH", &path)
                        .run();
                    assert_eq!(
                        ran.stdout.trim_end(),
                        expected.trim_end(),
                        "{page:?}: {command}"
                    );
                    let shows_error = expected
                        .lines()
                        .any(|line| line.starts_with("error: ") || line.starts_with("エラー"));
                    assert_eq!(
                        ran.status,
                        Some(i32::from(shows_error)),
                        "{page:?}: {command}"
                    );
                }
            }
            // These are the commands that install and test, diagrams, and the settings of editors.
            "sh" | "text" | "lua" | "elisp" => continue,
            other => panic!("{page:?} has a block in {other:?}"),
        }
        examples += 1;
    }
    examples
}

#[test]
fn every_example_is_right() {
    let pages = files_in("docs", "md")
        .into_iter()
        .chain([project("README.md")]);
    assert!(pages.map(|page| check_page(&page)).sum::<usize>() > 40);
}

/// Checks that each name is written as code in a table or list of the page, and not just as a word of its prose.
#[track_caller]
fn assert_in_tables<'a>(page: &str, names: impl Iterator<Item = &'a str>, at_least: usize) {
    let text = std::fs::read_to_string(project(page)).unwrap();
    let is_listing = |line: &&str| line.starts_with('|') || line.starts_with('`');
    let code = text
        .lines()
        .filter(is_listing)
        .flat_map(|line| line.split('`').skip(1).step_by(2));
    let words: Vec<&str> = code.flat_map(|code| code.split([' ', '[', ']'])).collect();
    let (found, missing): (Vec<_>, Vec<_>) = names.partition(|name| words.contains(name));
    assert!(
        missing.is_empty() && found.len() >= at_least,
        "{page} has {found:?}, but lacks {missing:?}"
    );
}

#[test]
fn the_reference_names_every_operation() {
    let everything =
        "exp-environments,resumptions,errors,continuations,nondeterminism,monoids,stores,streams";
    for (dialect, at_least) in [(everything, 20), ("logic", 5)] {
        let listing = utilc(&["monads", dialect]).run().quietly();
        assert_in_tables(
            "docs/language.md",
            listing
                .split_once("operations")
                .unwrap()
                .1
                .split_whitespace(),
            at_least,
        );
    }
}

/// No command lists the pure builtins or the other names, so they are read from their table.
#[test]
fn the_reference_names_every_builtin_and_operator() {
    let table = std::fs::read_to_string(project("src/layers/builtin.rs")).unwrap();
    let rows = table
        .lines()
        .filter_map(|line| Some(line.split_once(" = Op::")?.0));
    assert_in_tables(
        "docs/language.md",
        rows.flat_map(|row| row.split('"').skip(1).step_by(2)),
        60,
    );
}

#[test]
fn the_manual_names_every_function_of_the_library() {
    assert_in_tables("docs/library.md", library_functions().into_iter(), 40);
}

#[test]
fn the_manual_names_every_command_of_the_prompt() {
    let help = utilc(&["repl"]).given(":help").quietly();
    assert_in_tables(
        "docs/command-line.md",
        help.split_whitespace().filter(|word| word.starts_with(':')),
        10,
    );
}
