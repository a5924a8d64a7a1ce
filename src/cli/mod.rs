//! The command line. No other code touches files, processes or the terminal.

mod args;
mod clock;
mod columns;
mod compare;
mod compile;
mod errors;
mod evaluate;
mod files;
mod format;
mod ghc;
mod input;
mod language;
mod laws;
mod lsp;
mod manual;
mod memory;
mod parallel;
mod repl;
mod run;
mod session;
mod signals;
mod trace;
mod usage;
mod wording;

use std::process::ExitCode;

use args::{Cli, Command};
use clap::CommandFactory;
pub use memory::Allocator;
use session::{Outcome, Session};

use crate::layers::overview;
use crate::tools::unfold::unfold;

pub fn main() -> ExitCode {
    // A Windows console shows colour codes as text until it is asked to obey them.
    #[cfg(windows)]
    anstyle_query::windows::enable_ansi_colors();
    let cli = Cli::read();
    let mut session = Session::new(cli.messages);
    memory::guard(&session);
    let outcome = match &cli.command {
        None => compile::compile(&mut session, &cli.compile),
        Some(command) => perform(&mut session, command),
    };
    if outcome.is_ok() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

fn perform(session: &mut Session, command: &Command) -> Outcome {
    let mut text = Vec::new();
    match command {
        Command::Check { source, types } => return compile::check(session, source, *types),
        Command::Runtime { folder } => return compile::write_runtime(session, folder),
        Command::Explain(arguments) => return compile::explain(session, arguments),
        Command::Compare(arguments) => return compare::compare(session, arguments),
        Command::Run(arguments) => return run::run(session, arguments),
        Command::Build {
            source,
            output,
            form,
        } => return run::build(session, source, output, form),
        Command::Laws(source) => return laws::laws(session, source),
        Command::Fmt(arguments) => return format::format(session, arguments),
        Command::Lsp { .. } => return lsp::serve(session),
        Command::Repl(arguments) => return repl::repl(session, arguments),
        Command::Monads { dialect: None, .. } => text = overview::overview().into(),
        Command::Monads {
            dialect: Some(dialect),
            operation: None,
        } => text = dialect.describe().into(),
        Command::Monads {
            dialect: Some(dialect),
            operation: Some(operation),
        } => text = session.or_report(unfold(dialect, operation))?.into(),
        Command::Completions { shell } => {
            clap_complete::generate(*shell, &mut Cli::command(), "utilc", &mut text)
        }
        // Writing to a vector cannot fail.
        Command::Man => _ = manual::write(&mut text),
    }
    session.print(text)
}
