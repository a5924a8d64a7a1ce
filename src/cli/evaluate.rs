//! Drives the evaluator: hands it input, writes its output, and stops it on a signal or an error.

use std::io::{self, ErrorKind, Read, Write};

use super::clock::with_clock;
use super::memory::{self, BACKLOG, BUFFER_BYTES, REQUESTS};
use super::signals;
use super::trace::TracePrinter;
use crate::eval::trace::Event;
use crate::eval::{Host, Run, RunError, Status, Stopped};

/// The steps between two checks of [`REQUESTS`]. They are few enough to fit in the reserve of
/// memory, and many enough that the checks cost little.
const STEPS_AT_A_TIME: usize = 2000;

/// Why a program did not run to its end.
pub enum Stop {
    Error(Stopped),
    Unwritable(io::Error),
    Interrupted,
}

/// Runs a program to its end, or until a deferred signal stops it. A `printer` turns on tracing.
pub fn evaluate<'io>(
    run: &mut Run,
    input: &mut dyn Read,
    output: &'io mut dyn Write,
    printer: Option<TracePrinter<'io>>,
) -> Result<(), Stop> {
    if printer.is_some() {
        run.start_tracing();
    }
    let mut console = Console {
        output,
        printer,
        batch: Vec::with_capacity(BUFFER_BYTES),
        failure: None,
    };
    REQUESTS.clear();
    let outcome = with_clock(|| memory::with_reserve(|| drive(run, input, &mut console)));
    outcome.and(console.flush())
}

fn drive(run: &mut Run, input: &mut dyn Read, console: &mut Console) -> Result<(), Stop> {
    loop {
        match run.run(STEPS_AT_A_TIME, console) {
            Status::Finished => return Ok(()),
            Status::Stopped(stopped) => return Err(Stop::Error(stopped)),
            Status::NeedsInput => {
                console.flush()?;
                feed(run, input)?;
            }
            Status::OutOfSteps if REQUESTS.take_pause() => attend(run, console)?,
            Status::OutOfSteps => {}
        }
    }
}

/// Handles a pause: stops the program for lack of memory or for a signal, or else flushes output.
fn attend(run: &Run, console: &mut Console) -> Result<(), Stop> {
    if REQUESTS.is_out_of_memory() {
        Err(stop(run, RunError::OutOfMemory))
    } else if signals::is_pending() {
        Err(Stop::Interrupted)
    } else {
        console.flush()
    }
}

fn feed(run: &mut Run, input: &mut dyn Read) -> Result<(), Stop> {
    let mut buffer = [0; BUFFER_BYTES];
    match input.read(&mut buffer) {
        Ok(0) => run.end_input(),
        Ok(count) => run.give_input(&buffer[..count]),
        Err(error) if error.kind() == ErrorKind::Interrupted => return Err(Stop::Interrupted),
        Err(error) => {
            return Err(stop(
                run,
                RunError::InputUnreadable {
                    kind: error.kind(),
                    reason: error.kind().to_string(),
                },
            ));
        }
    }
    Ok(())
}

fn stop(run: &Run, error: RunError) -> Stop {
    Stop::Error(Stopped {
        error,
        span: run.span(),
    })
}

/// The host of a program that runs from the command line.
struct Console<'io> {
    output: &'io mut dyn Write,
    printer: Option<TracePrinter<'io>>,
    /// A reusable buffer, into which [`BACKLOG`] is copied to be written.
    batch: Vec<u8>,
    /// The error of a failed write, kept until `flush` returns it.
    failure: Option<io::Error>,
}

impl<'io> Console<'io> {
    fn flush(&mut self) -> Result<(), Stop> {
        self.with_printer(TracePrinter::flush);
        self.write_out("");
        self.failure
            .take()
            .map_or(Ok(()), |error| Err(Stop::Unwritable(error)))
    }

    fn with_printer(&mut self, print: impl FnOnce(&mut TracePrinter<'io>) -> io::Result<()>) {
        if let Some(Err(error)) = self.printer.as_mut().map(print) {
            self.failure = Some(error);
            REQUESTS.ask_for_pause();
        }
    }

    /// Writes what is buffered, and then `more`.
    fn write_out(&mut self, more: &str) {
        self.batch.extend(BACKLOG.bytes());
        let outcome = self.output.write_all(&self.batch);
        let outcome = outcome.and_then(|()| self.output.write_all(more.as_bytes()));
        if let Err(error) = outcome.and_then(|()| self.output.flush()) {
            self.failure = Some(error);
            REQUESTS.ask_for_pause();
        }
        self.batch.clear();
        BACKLOG.clear();
    }
}

impl Host for Console<'_> {
    fn write(&mut self, text: &str) {
        // While tracing, output is not buffered, so that it stays in order with the trace.
        if self.printer.is_some() || !BACKLOG.try_add(text.as_bytes()) {
            self.with_printer(|printer| printer.make_way_for(text));
            self.write_out(text);
        }
    }

    fn trace(&mut self, event: Event) {
        self.with_printer(|printer| printer.print(&event));
    }

    fn wants_pause(&self) -> bool {
        REQUESTS.is_pause_wanted()
    }

    fn is_out_of_memory(&self) -> bool {
        REQUESTS.is_out_of_memory()
    }

    fn allow_refusal(&self, allocate: &mut dyn FnMut()) {
        memory::allow_refusal(allocate);
    }
}
