//! The commands that run a program, or make one that runs.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use super::args::{Form, Run, Source};
use super::files::{self, Kind};
use super::ghc;
use super::memory;
use super::session::{Outcome, Reported, Session};
use super::signals::{self, Interrupt};
use crate::core::{Checked, DefinitionId};
use crate::diagnostic::Diagnostic;
use crate::eval::{self, Console, Settings, Stop};
use crate::haskell::{self, Style};
use crate::messages;
use crate::runtime::Linkage;

/// Output is buffered, but for no longer than this.
const FLUSH_EVERY: Duration = Duration::from_millis(30);

pub fn run(session: &mut Session, Run { source, ghc, form, limit }: &Run) -> Outcome {
    session.load(source)?;
    let (checked, main) = session.check_runnable(&source.reading.language())?;
    if *ghc || !eval::supports(&checked.dialect) {
        return through_ghc(
            session,
            &checked,
            &form.style(Linkage::Inline, &source.reading),
            Interrupt::Process,
        );
    }
    let (mut input, mut output) = (io::stdin(), io::stdout());
    let settings = Settings { take: source.reading.take(), stack_bytes: limit.bytes() };
    let mut console = Console::new(&mut input, &mut output);
    let outcome = evaluate(&checked, main, settings, &mut console, || false);
    if outcome.is_err() && console.is_mid_line() && io::stdout().is_terminal() {
        // The message starts a line of its own, and the program's output stays as it is.
        _ = writeln!(io::stderr());
    }
    report(session, outcome)
}

pub fn through_ghc(session: &Session, checked: &Checked, style: &Style, interrupt: Interrupt) -> Outcome {
    let reason = if eval::supports(&checked.dialect) {
        "without `--ghc`, the built-in evaluator runs this program".to_owned()
    } else {
        let layers = eval::LAYERS.map(|layer| layer.name()).join(",");
        format!(
            "the built-in evaluator cannot run `{}`: it has only the layers `{layers}`, in that order",
            checked.dialect
        )
    };
    let has_ended_well =
        session.or_report(ghc::run(&haskell::module(checked, "Main", style), &reason, interrupt))?;
    if has_ended_well { Ok(()) } else { Err(Reported) }
}

/// Runs the evaluator, with a thread beside it that has it flush its output or stop.
pub fn evaluate(
    checked: &Checked,
    main: DefinitionId,
    settings: Settings,
    console: &mut Console,
    must_stop: fn() -> bool,
) -> Result<(), Stop> {
    let signals = &memory::SIGNALS;
    console.share_backlog(&memory::BACKLOG);
    std::thread::scope(|scope| {
        let (_running, end) = mpsc::channel::<()>();
        // Without the thread, output still comes when a buffer is full and before each read.
        _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            while end.recv_timeout(FLUSH_EVERY) == Err(RecvTimeoutError::Timeout) {
                if must_stop() { signals.interrupt() } else { signals.flush() }
            }
        });
        memory::with_reserve(|| eval::run(checked, main, settings, console, signals))
    })
}

/// The same, but Ctrl-C stops only the program.
pub fn evaluate_at_prompt(
    checked: &Checked,
    main: DefinitionId,
    settings: Settings,
    console: &mut Console,
) -> Result<(), Stop> {
    signals::hold(Interrupt::Work, || evaluate(checked, main, settings, console, signals::is_pending))
}

pub fn report(session: &Session, outcome: Result<(), Stop>) -> Outcome {
    session.or_report(outcome.or_else(|stop| match stop {
        Stop::Error(stopped) => Err(messages::run::stopped(&stopped)),
        Stop::Unwritable(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        Stop::Unwritable(error) => Err(files::unprintable(&error)),
        Stop::Interrupted => Err(Diagnostic::warning("interrupted")),
    }))
}

pub fn build(session: &mut Session, source: &Source, output: &Path, form: &Form) -> Outcome {
    let output = &executable_name(output);
    session.or_report(files::guard_source(source.file.as_deref(), output))?;
    session.load(source)?;
    let (checked, _) = session.check_runnable(&source.reading.language())?;
    let haskell = haskell::module(&checked, "Main", &form.style(Linkage::Tuned, &source.reading));
    session.or_report(
        ghc::build(&haskell).and_then(|executable| files::write(output, &executable, Kind::Executable)),
    )
}

/// Windows runs a file only if its name ends in `.exe`.
fn executable_name(output: &Path) -> PathBuf {
    let has_suffix = output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("exe"));
    if cfg!(windows) && !has_suffix && output != Path::new("-") {
        output.with_added_extension("exe")
    } else {
        output.to_owned()
    }
}
