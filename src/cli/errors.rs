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
    /// A character that the encoding can be read with cannot be written in it.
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
    /// Only a note: what looks like one more clause of a function has taken its place.
    Replaced {
        name: String,
    },
    /// Only a note: the output has escapes that `--unescaped` would spare.
    Escaped,
}

/// What was to be done with a path.
#[derive(Clone, Copy, Debug)]
pub enum Access {
    Read,
    Write,
    Create,
    Run,
    WorkIn,
}

/// What a word on the command line that is no file may have been meant as.
#[derive(Debug)]
pub enum Meant {
    File {
        path: PathBuf,
    },
    Command {
        name: String,
    },
    /// Compiling, which has no command.
    Compile,
}

/// Why GHC is needed.
#[derive(Debug)]
pub enum Purpose {
    Build,
    /// `--ghc` asks for it.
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
