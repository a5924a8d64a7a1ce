//! What can go wrong outside a program: with files, GHC, the command line or the prompt.

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitStatus;

use crate::syntax::source::Span;

#[derive(Debug)]
pub enum CliError {
    // Files.
    Inaccessible {
        access: Access,
        path: PathBuf,
        cause: io::Error,
        meant: Option<Meant>,
    },
    Unprintable {
        cause: io::Error,
    },
    FileTooLarge {
        file: String,
    },
    OverwritesSource {
        output: PathBuf,
    },
    /// `fmt` cannot save the file: its encoding can decode a character but cannot encode it.
    Unencodable {
        file: String,
        encoding: &'static str,
    },
    UnsupportedEncoding {
        file: String,
        encoding: &'static str,
    },
    MalformedBytes {
        span: Span,
        encoding: &'static str,
    },
    /// Only a warning.
    GuessedEncoding {
        file: String,
        encoding: &'static str,
    },

    // The command line.
    UnknownEncoding,
    /// `utilc monads` was given what looks like the name of a declared monad.
    OwnMonad {
        name: String,
    },
    UnknownCommand {
        meant: Meant,
    },
    OptionBeforeCommand {
        option: String,
        command: String,
    },
    UnknownDefinition {
        name: String,
        meant: Option<String>,
    },
    NothingToRun,

    // Running.
    GhcMissing {
        purpose: Purpose,
    },
    GhcStopped {
        status: ExitStatus,
    },
    GhcFailed,
    /// Only a warning.
    MalformedInput,
    OutOfMemory,
    /// Only a warning.
    Interrupted,

    // The prompt.
    PromptUnreadable {
        cause: String,
    },
    PromptNotUtf8,
    UnknownPromptCommand {
        word: String,
        meant: Option<&'static str>,
    },
    MissingPromptArgument {
        command: &'static str,
        argument: &'static str,
    },
    NothingToReload,
    /// Only a note: `f n = 2` after `f 0 = 1` has replaced `f`, and has not added a clause.
    Replaced {
        name: String,
    },
    /// Only a note: the output has an escape such as `\12354`, which `--unescaped` would avoid.
    Escaped,
}

/// The operation on a path that failed.
#[derive(Clone, Copy, Debug)]
pub enum Access {
    Read,
    Write,
    Create,
    Run,
    WorkIn,
}

/// A suggestion for an argument that names no file: `fact.util` for `fact`, `check` for `chek`.
#[derive(Debug)]
pub enum Meant {
    File {
        path: PathBuf,
    },
    Command {
        name: String,
    },
    /// The user wrote `utilc compile FILE`, but compiling is just `utilc FILE`.
    Compile,
}

/// Why GHC is needed.
#[derive(Debug)]
pub enum Purpose {
    Build,
    /// The user wrote `utilc run --ghc`.
    Requested,
}

impl Access {
    pub fn failed(self, path: &Path, cause: io::Error) -> CliError {
        CliError::Inaccessible {
            access: self,
            path: path.to_owned(),
            cause,
            meant: None,
        }
    }
}
