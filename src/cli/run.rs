//! `utilc run` and `utilc build`.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::args::{Form, RunArguments, Source};
use super::errors::CliError;
use super::evaluate::{Stop, evaluate};
use super::files::{self, Kind};
use super::ghc;
use super::input::ProgramInput;
use super::parallel::Parallel;
use super::session::{Outcome, Reported, Session};
use super::trace::TracePrinter;
use crate::core::Checked;
use crate::eval::{self, Settings};
use crate::haskell::Style;
use crate::haskell::link::Linkage;
use crate::messages::Diagnostic;
use crate::pipeline;

pub fn run(
    session: &mut Session,
    RunArguments {
        source,
        ghc,
        trace,
        form,
        limit,
    }: &RunArguments,
) -> Outcome {
    session.load(source)?;
    let (checked, main) = session.check_runnable(&source.reading.language())?;
    if *ghc {
        return through_ghc(
            session,
            &checked,
            form.style(Linkage::Inline, &source.reading),
        );
    }
    let settings = Settings {
        take: source.reading.take(),
        stack_bytes: limit.bytes(),
    };
    let mut run = pipeline::start(Rc::new(checked), main, settings);
    let printer = trace.then(|| TracePrinter::new(session));
    let mut input = ProgramInput::new(session);
    let outcome = evaluate(&mut run, &mut input, &mut io::stdout(), printer);
    let is_mid_line = run.is_mid_line();
    let wants_hint = shows_escapes(&run);
    // Free the program's memory first: it may have used it all, and a message needs some.
    drop(run);
    if (outcome.is_err() || wants_hint) && is_mid_line && io::stdout().is_terminal() {
        // The message starts a line of its own, and the program's output stays as it is.
        _ = writeln!(io::stderr());
    }
    if wants_hint {
        session.report(&[CliError::Escaped.into()]);
    }
    report(session, outcome)
}

/// Whether the run has printed an escape such as `\12354` in place of a character, to a terminal.
pub fn shows_escapes(run: &eval::Run) -> bool {
    run.has_escaped() && io::stdout().is_terminal()
}

fn through_ghc(session: &Session, checked: &Checked, style: Style) -> Outcome {
    let haskell = pipeline::module(checked, "Main", style, &Parallel);
    // Piping reads standard input ahead. If the program reads nothing, that would steal the input
    // of the next command in a shell script.
    let is_handed_on = checked.program.reads_input() && !io::stdin().is_terminal();
    let input = is_handed_on.then(|| ProgramInput::new(session));
    let has_ended_well = session.or_report(ghc::run(&haskell, input))?;
    if has_ended_well {
        Ok(())
    } else {
        Err(Reported)
    }
}

pub fn report(session: &Session, outcome: Result<(), Stop>) -> Outcome {
    session.or_report(outcome.or_else(|stop| match stop {
        Stop::Error(stopped) => Err(Diagnostic::from(stopped)),
        Stop::Unwritable(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        Stop::Unwritable(cause) => Err(CliError::Unprintable { cause }.into()),
        Stop::Interrupted => Err(CliError::Interrupted.into()),
    }))
}

pub fn build(session: &mut Session, source: &Source, output: &Path, form: &Form) -> Outcome {
    let output = &executable_name(output);
    session.or_report(files::guard_source(source.file.as_deref(), output))?;
    session.load(source)?;
    let (checked, _) = session.check_runnable(&source.reading.language())?;
    let haskell = pipeline::module(
        &checked,
        "Main",
        form.style(Linkage::Tuned, &source.reading),
        &Parallel,
    );
    session.or_report(
        ghc::build(&haskell)
            .and_then(|executable| files::write(output, &executable, Kind::Executable)),
    )
}

/// Windows runs a file only if its name ends in `.exe`.
fn executable_name(output: &Path) -> PathBuf {
    let has_suffix = output
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("exe"));
    if cfg!(windows) && !has_suffix && output != Path::new("-") {
        output.with_added_extension("exe")
    } else {
        output.to_owned()
    }
}
