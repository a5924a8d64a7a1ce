//! Runs the examples in the README and under `docs`.
//!
//! - A `util` block is saved under the name in its opening comment, and must pass `utilc check`.
//! - A `haskell` block must be part of what the latest `util` block compiles to, with the flags
//!   that follow the word `haskell`.
//! - In a `console` block each `$` line is run, and must print the lines below it.

use std::path::Path;

use crate::support::{Folder, Run, UTILC, files_in, project};

fn check_page(page: &Path) -> usize {
    let (text, folder) = (std::fs::read_to_string(page).unwrap(), Folder::new());
    std::os::unix::fs::symlink(project("samples"), folder.path("samples")).unwrap();
    let path = format!("{}:{}", Path::new(UTILC).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let (mut latest, mut examples) = ("", 0);
    for block in text.split("\n```").skip(1).step_by(2) {
        let (info, code) = block.split_once('\n').unwrap();
        let (language, flags) = info.split_once(' ').unwrap_or((info, ""));
        match language {
            "util" => {
                latest = code.lines().next().unwrap().strip_prefix("-- ").expect("a file name");
                folder.write(latest, format!("{code}\n"));
                folder.utilc(&["check", latest]).run().quietly();
            }
            "haskell" => {
                let haskell = folder.utilc(&[latest]).args(flags.split_whitespace()).run().quietly();
                let program = haskell.split("\n-- The ").next().unwrap();
                assert!(program.contains(code), "{page:?} has\n{code}\n\nbut {latest} gives\n{program}");
            }
            "console" => {
                for step in format!("\n{code}").split("\n$ ").skip(1) {
                    let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                    let ran = folder
                        .command("sh", &["-c", &format!("exec 2>&1; {command}")])
                        .env("PATH", &path)
                        .run();
                    assert_eq!(ran.stdout.trim_end(), expected.trim_end(), "{page:?}: {command}");
                }
            }
            // These are the commands that install and test, and diagrams.
            "sh" | "text" => continue,
            other => panic!("{page:?} has a block in {other:?}"),
        }
        examples += 1;
    }
    examples
}

#[test]
fn every_example_is_right() {
    let pages = files_in("docs", "md").into_iter().chain([project("README.md")]);
    assert!(pages.map(|page| check_page(&page)).sum::<usize>() > 40);
}

#[test]
fn the_reference_names_every_operation() {
    let reference = std::fs::read_to_string(project("docs/language.md")).unwrap();
    let everything =
        "exp-environments,resumptions,errors,continuations,nondeterminism,monoids,stores,streams";
    for dialect in [everything, "logic"] {
        let listing = Folder::new().utilc(&["monads", dialect]).run().quietly();
        for name in listing.split_once("operations").unwrap().1.split_whitespace() {
            assert!(reference.split(['`', ' ', '\n']).any(|word| word == name), "{name}");
        }
    }
}
