//! Turns each error of the command line into a diagnostic, with its key in the message catalogue.

use std::io;
use std::path::Path;

use super::errors::{Access, CliError, Meant, Purpose};
use crate::messages::{
    Diagnostic, Phrase, all_of, clip, code, did_you_mean, error, note, phrase, system_cause,
    warning,
};
use crate::support::limits;
use crate::tools::unfold::NoSuchOperation;

impl From<CliError> for Diagnostic {
    fn from(fault: CliError) -> Self {
        match fault {
            CliError::Inaccessible {
                access,
                path,
                cause,
                meant,
            } => inaccessible(access)
                .with("path", display(&path))
                .with("cause", cause_of(&cause))
                .maybe_help(meant.map(advice)),
            CliError::Unprintable { cause } => {
                error("cannot-print").with("cause", cause_of(&cause))
            }
            CliError::FileTooLarge { file } => error("file-too-large")
                .with("file", file)
                .with("limit", limits::SOURCE_BYTES >> 20),
            CliError::OverwritesSource { output } => error("overwrites-source")
                .with("output", display(&output))
                .help(".help"),
            CliError::Unencodable { file, encoding } => error("unencodable")
                .with("file", file)
                .with("encoding", encoding)
                .help(".help"),
            CliError::UnsupportedEncoding { file, encoding } => error("unsupported-encoding")
                .with("file", file)
                .with("encoding", encoding)
                .help(".help"),
            CliError::MalformedBytes { span, encoding } => error("malformed-bytes")
                .with("encoding", encoding)
                .mark(span)
                .help(".help"),
            CliError::GuessedEncoding { file, encoding } => warning("guessed-encoding")
                .with("file", file)
                .with("encoding", encoding)
                .help(".help"),

            CliError::UnknownEncoding => error("unknown-encoding"),
            CliError::OwnMonad { name } => error("own-monad-in-list").with("name", clip(&name)),
            CliError::UnknownCommand { meant } => {
                error("unknown-command").with("advice", advice(meant))
            }
            CliError::OptionBeforeCommand { option, command } => error("option-before-command")
                .with("option", option)
                .with("command", command),
            CliError::UnknownDefinition { name, meant } => {
                error("unknown-definition").with("name", clip(&name)).help(
                    meant
                        .as_deref()
                        .map_or(phrase("list-definitions"), did_you_mean),
                )
            }
            CliError::NothingToRun => error("nothing-to-run").help(".help"),

            CliError::GhcMissing { purpose } => {
                error("ghc-missing").help(reason(purpose)).help(".install")
            }
            CliError::GhcStopped { status } => {
                error("ghc-stopped").with("status", status.to_string())
            }
            CliError::GhcFailed => error("ghc-failed").help(".help"),
            CliError::MalformedInput => warning("malformed-input").help(".help"),
            CliError::OutOfMemory => error("memory-exhausted").help(".help"),
            CliError::Interrupted => warning("interrupted"),

            CliError::PromptUnreadable { cause } => error("prompt-unreadable").with("cause", cause),
            CliError::PromptNotUtf8 => error("prompt-not-utf8").help(".help"),
            CliError::UnknownPromptCommand { word, meant } => error("unknown-prompt-command")
                .with("word", clip(&word))
                .help(meant.map_or(phrase("list-prompt-commands"), did_you_mean)),
            CliError::MissingPromptArgument { command, argument } => {
                error("missing-prompt-argument")
                    .with("command", command)
                    .with("argument", argument)
                    .help(".help")
            }
            CliError::Replaced { name } => note("replaced").with("name", clip(&name)),
            CliError::Escaped => note("escaped"),
            CliError::NothingToReload => error("nothing-to-reload").help(".help"),
        }
    }
}

impl From<NoSuchOperation> for Diagnostic {
    fn from(fault: NoSuchOperation) -> Self {
        let offered = all_of(fault.offered.into_iter().map(code));
        error("no-such-operation")
            .with("name", clip(&fault.name))
            .with("dialect", fault.dialect.to_string())
            .maybe_help(fault.meant.map(did_you_mean))
            .maybe_help((fault.name == "let").then_some(".let"))
            .help(phrase("list-operations").with("operations", offered))
    }
}

fn inaccessible(access: Access) -> Diagnostic {
    match access {
        Access::Read => error("cannot-read"),
        Access::Write => error("cannot-write"),
        Access::Create => error("cannot-create"),
        Access::Run => error("cannot-run"),
        Access::WorkIn => error("cannot-work-in"),
    }
}

fn advice(meant: Meant) -> Phrase {
    match meant {
        Meant::File { path } => did_you_mean(&display(&path)),
        Meant::Command { name } => phrase("meant-command").with("name", name),
        Meant::Compile => phrase("meant-compile"),
    }
}

fn reason(purpose: Purpose) -> Phrase {
    match purpose {
        Purpose::Build => phrase("ghc-builds"),
        Purpose::Requested => phrase("ghc-requested"),
    }
}

fn cause_of(fault: &io::Error) -> Phrase {
    system_cause(fault.kind(), &fault.to_string())
}

/// A path for a message. A control character in it must not reach the terminal.
pub fn display(path: &Path) -> String {
    path.to_string_lossy().replace(char::is_control, "\u{fffd}")
}
