//! The prompt's commands: their names, their arguments and their help.

use crate::cli::errors::CliError;
use crate::spelling::nearest;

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
    command: Command,
    pub name: &'static str,
    /// It is in brackets if it may be left out.
    argument: &'static str,
    purpose: &'static str,
}

const fn row(
    command: Command,
    name: &'static str,
    argument: &'static str,
    purpose: &'static str,
) -> Row {
    Row {
        command,
        name,
        argument,
        purpose,
    }
}

/// Of two that start alike, the first has the short form.
pub const COMMANDS: [Row; 10] = [
    row(
        Command::Type,
        ":type",
        "EXPR",
        "show the type of an expression",
    ),
    row(Command::Help, ":help", "", "show this list"),
    row(
        Command::Haskell,
        ":haskell",
        "EXPR",
        "show the Haskell for an expression or a definition",
    ),
    row(
        Command::Explain,
        ":explain",
        "EXPR",
        "show each step on the way to that Haskell",
    ),
    row(
        Command::Monad,
        ":monad",
        "[DIALECT]",
        "show the dialect or choose one; `auto` lets the program choose",
    ),
    row(
        Command::Load,
        ":load",
        "FILE",
        "add the definitions of a file",
    ),
    row(
        Command::Reload,
        ":reload",
        "",
        "read the loaded files again",
    ),
    row(
        Command::Browse,
        ":browse",
        "",
        "list the definitions with their types",
    ),
    row(Command::Clear, ":clear", "", "forget all definitions"),
    row(Command::Quit, ":quit", "", "leave, as Ctrl-D does"),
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

pub fn help() -> String {
    let mut text = String::from(
        "Type an expression to run it, or a definition to keep it. References start afresh for each expression.\n\
         Unfinished input goes on in the next line. Tab completes a name, and Ctrl-C stops a program.\n\n",
    );
    for Row {
        name,
        argument,
        purpose,
        ..
    } in COMMANDS
    {
        let usage = format!("{name} {argument}");
        text += &format!("  {usage:<18}{purpose}\n");
    }
    text
}
