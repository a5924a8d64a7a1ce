//! The prompt's own messages, such as its greeting and its help, as keys in the message catalogue.

use super::commands::{COMMANDS, Command};
use crate::messages::{Argument, Audience, Phrase, phrase};

pub enum Status<'a> {
    Greeting,
    Help,
    WayOut,
    NothingDefined,
    BrokenDefinition {
        name: &'a str,
    },
    Dialect {
        name: Option<String>,
        is_untyped: bool,
    },
}

impl From<Status<'_>> for Phrase {
    fn from(status: Status) -> Self {
        match status {
            Status::Greeting => {
                phrase("prompt-greeting").with("version", env!("CARGO_PKG_VERSION"))
            }
            Status::Help => phrase("prompt-help"),
            Status::WayOut => phrase("prompt-way-out"),
            Status::NothingDefined => phrase("prompt-nothing-defined"),
            Status::BrokenDefinition { name } => {
                phrase("prompt-broken-definition").with("name", name)
            }
            Status::Dialect { name, is_untyped } => dialect(name, is_untyped),
        }
    }
}

fn dialect(name: Option<String>, is_untyped: bool) -> Phrase {
    let dialect: Argument = match name {
        Some(name) => name.into(),
        None => phrase("prompt-any-dialect").into(),
    };
    if is_untyped {
        phrase("prompt-untyped-dialect").with("dialect", dialect)
    } else {
        phrase("prompt-dialect").with("dialect", dialect)
    }
}

fn purpose(command: Command) -> Phrase {
    match command {
        Command::Type => phrase("purpose-type"),
        Command::Help => phrase("purpose-help"),
        Command::Haskell => phrase("purpose-haskell"),
        Command::Explain => phrase("purpose-explain"),
        Command::Monad => phrase("purpose-monad"),
        Command::Load => phrase("purpose-load"),
        Command::Reload => phrase("purpose-reload"),
        Command::Browse => phrase("purpose-browse"),
        Command::Clear => phrase("purpose-clear"),
        Command::Quit => phrase("purpose-quit"),
    }
}

pub fn help(audience: Audience) -> String {
    let mut text = audience.say(&Status::Help.into()) + "\n\n";
    for row in COMMANDS {
        let usage = format!("{} {}", row.name, row.argument);
        let purpose = audience.say(&purpose(row.command));
        text += &format!("  {usage:<18}{purpose}\n");
    }
    text
}
