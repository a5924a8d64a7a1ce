//! The prompt's commands: their names and their arguments.

use crate::cli::errors::CliError;
use crate::support::spelling::nearest;

#[derive(Clone, Copy)]
pub enum Command {
    Type,
    Help,
    Haskell,
    Explain,
    Monad,
    Load,
    Reload,
    Browse,
    Clear,
    Quit,
}

pub struct Row {
    pub command: Command,
    pub name: &'static str,
    /// The argument as `:help` shows it. Brackets mark an optional one, as in `[DIALECT]`.
    pub argument: &'static str,
}

const fn row(command: Command, name: &'static str, argument: &'static str) -> Row {
    Row {
        command,
        name,
        argument,
    }
}

/// A prefix selects the first command that it matches, so `:h` is `:help` and not `:haskell`.
pub const COMMANDS: [Row; 10] = [
    row(Command::Type, ":type", "EXPR"),
    row(Command::Help, ":help", ""),
    row(Command::Haskell, ":haskell", "EXPR"),
    row(Command::Explain, ":explain", "EXPR"),
    row(Command::Monad, ":monad", "[DIALECT]"),
    row(Command::Load, ":load", "FILE"),
    row(Command::Reload, ":reload", ""),
    row(Command::Browse, ":browse", ""),
    row(Command::Clear, ":clear", ""),
    row(Command::Quit, ":quit", ""),
];

/// The command that `input` starts with, and its argument.
pub fn parse(input: &str) -> Result<(Command, &str), CliError> {
    let (word, argument) = input.split_once(char::is_whitespace).unwrap_or((input, ""));
    let Some(row) = COMMANDS
        .iter()
        .find(|row| word.len() > 1 && row.name.starts_with(word))
    else {
        let meant = nearest(word, COMMANDS.map(|row| row.name));
        return Err(CliError::UnknownPromptCommand {
            word: word.to_owned(),
            meant,
        });
    };
    if argument.is_empty() && row.argument.starts_with(char::is_uppercase) {
        return Err(CliError::MissingPromptArgument {
            command: row.name,
            argument: row.argument,
        });
    }
    Ok((row.command, argument.trim()))
}
