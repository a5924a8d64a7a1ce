//! What the tests share: running `utilc`, and running its output.

pub mod batch;
pub mod cases;

use std::ffi::OsStr;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The program under test. `UTILC_PROGRAM` names another build of it, such as the release build.
pub const UTILC: &str = match option_env!("UTILC_PROGRAM") {
    Some(path) => path,
    None => env!("CARGO_BIN_EXE_utilc"),
};

#[derive(Debug, PartialEq)]
pub struct Ran {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    /// The output of a run that must succeed without a word on standard error.
    #[track_caller]
    pub fn quietly(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    /// Checks that the run failed with this status and these words.
    #[track_caller]
    pub fn refused(self, status: i32, words: &str) -> Self {
        assert!(
            self.status == Some(status) && self.stderr.contains(words),
            "{words:?} and {status}: {self:#?}"
        );
        self
    }
}

pub fn utilc(arguments: &[&str]) -> Command {
    command(UTILC, arguments)
}

/// Its messages are plain and in English, whatever the settings of whoever runs the tests.
pub fn command(program: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .env_remove("LC_ALL")
        .env("LC_MESSAGES", "C")
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR_FORCE");
    command
}

pub trait Run {
    fn given(&mut self, input: impl AsRef<[u8]>) -> Ran;

    fn run(&mut self) -> Ran {
        self.given("")
    }
}

impl Run for Command {
    fn given(&mut self, input: impl AsRef<[u8]>) -> Ran {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref())
            .and_then(|()| file.rewind())
            .unwrap();
        let output = self
            .stdin(file)
            .output()
            .unwrap_or_else(|error| panic!("cannot start {self:?}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

/// A temporary folder to work in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, content);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
        let mut command = command(program, arguments);
        command.current_dir(&self.0);
        command
    }

    pub fn utilc(&self, arguments: &[&str]) -> Command {
        self.command(UTILC, arguments)
    }
}

/// A path in the repository.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files of a folder in the repository that have this extension, in order.
pub fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = project(folder)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    assert!(!paths.is_empty());
    paths.sort();
    paths
}

/// The name of each clause in the library.
pub fn library_functions() -> Vec<&'static str> {
    include_str!("../../../library/library.util")
        .lines()
        .filter(|line| line.starts_with(char::is_lowercase) && line.contains(" ="))
        .filter_map(|line| line.split(' ').next())
        .filter(|&name| name != "data")
        .collect()
}

/// The dialect that a program is compiled in. It is empty if the program has errors.
pub fn dialect_of(source: &str, flags: &[&str]) -> String {
    let listing = utilc(&["check", "-", "--types"]).args(flags).given(source);
    let word = listing.stdout.split_whitespace().nth(2).unwrap_or_default();
    word.trim_end_matches(',').to_owned()
}
