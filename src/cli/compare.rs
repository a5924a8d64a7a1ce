//! `utilc compare`: runs a program in several dialects, and prints a table of the results.

use std::io::{self, Read};

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::args::Compare;
use super::columns::{Palette, padded, printable};
use super::errors::CliError;
use super::input::ProgramInput;
use super::memory::{self, BUFFER_BYTES, REQUESTS};
use super::session::{Outcome, Session};
use crate::check::monads::declared;
use crate::eval::Settings;
use crate::layers::{Dialect, DialectName};
use crate::messages::{Diagnostic, Remark};
use crate::pipeline;
use crate::syntax::{Parsed, parse};
use crate::tools::compare::{
    self, Comparison, Ending, Group, MOST_ORDERS, Options, Output, Surroundings,
};

pub fn compare(session: &mut Session, arguments: &Compare) -> Outcome {
    let source = arguments.source();
    session.load(&source)?;
    let parsed = parse(&session.sources);
    let dialects = dialects(session, &parsed, arguments)?;
    let most = match arguments.monad.len() {
        0 => MOST_ORDERS,
        named => named,
    };
    let options = Options {
        is_untyped: source.reading.untyped,
        is_unescaped: source.reading.unescaped,
        settings: Settings {
            take: source.reading.take(),
            stack_bytes: arguments.limit.bytes(),
        },
        steps: arguments.steps.get(),
    };
    let mut process = Process {
        source: ProgramInput::new(session),
        input: Vec::new(),
    };
    let Comparison { groups, remarks } =
        compare::compare(&dialects, most, options.steps, |dialect| {
            REQUESTS.clear();
            memory::with_reserve(|| {
                compare::behaviour(&session.sources, &parsed, dialect, options, &mut process)
            })
        });
    let table = Table::new(session, &groups);
    let mut text: String = groups.iter().map(|group| table.group(group)).collect();
    text.extend(remarks.into_iter().map(|remark| table.footnote(remark)));
    session.print(text)
}

/// The dialects to compare. Fails if the program has errors in its own dialect and in every
/// dialect that `--monad` names.
fn dialects(session: &Session, parsed: &Parsed, arguments: &Compare) -> Outcome<Vec<Dialect>> {
    let analyse = |dialect: Option<&DialectName>| {
        let mut language = arguments.source().reading.language();
        language.dialect = dialect.cloned();
        pipeline::examine(&session.sources, parsed, &language, &mut ())
    };
    let mut analysis = analyse(None);
    if analysis.first_error().is_some() {
        let mut others = arguments.monad.iter().map(|dialect| analyse(Some(dialect)));
        analysis = others
            .find(|other| other.first_error().is_none())
            .unwrap_or(analysis);
    }
    // A note on the automatic choice of a dialect has no use here.
    analysis.diagnostics.retain(|own| !own.is_note());
    let checked = session.accept(analysis)?;
    session.or_report(checked.program.main.ok_or(CliError::NothingToRun))?;
    if arguments.monad.is_empty() {
        return Ok(compare::orders(&checked));
    }
    let declared = declared(&session.sources, &parsed.tree);
    let resolve = |name: &DialectName| match name.resolve(&declared) {
        Ok(dialect) => dialect,
        Err(fault) => session.refuse_option(fault.into()),
    };
    Ok(arguments.monad.iter().map(resolve).collect())
}

/// Records standard input as it is read, so that the run in each dialect gets the same input.
struct Process {
    source: ProgramInput,
    input: Vec<u8>,
}

impl Surroundings for Process {
    fn input(&mut self, offset: usize) -> io::Result<&[u8]> {
        if offset == self.input.len() {
            let mut buffer = [0; BUFFER_BYTES];
            let count = self.source.read(&mut buffer)?;
            self.input.extend(&buffer[..count]);
        }
        Ok(&self.input[offset..])
    }

    fn is_out_of_memory(&self) -> bool {
        REQUESTS.is_out_of_memory()
    }
}

struct Table<'a> {
    session: &'a Session,
    palette: Palette,
    name_width: usize,
}

impl<'a> Table<'a> {
    fn new(session: &'a Session, groups: &[Group]) -> Self {
        let dialects = groups.iter().flat_map(|group| &group.dialects);
        Self {
            session,
            palette: Palette::new(session.has_colour(&io::stdout())),
            name_width: dialects
                .map(|dialect| dialect.to_string().len())
                .max()
                .unwrap_or(0),
        }
    }

    /// A row for each dialect, and below them what they all do.
    fn group(&self, group: &Group) -> String {
        let mut text = String::new();
        for dialect in &group.dialects {
            let name = padded(&dialect.to_string(), self.name_width);
            let name = self.palette.paint(Style::new().bold(), &name);
            let computation = self
                .palette
                .paint(AnsiColor::Cyan.on_default(), &dialect.computation());
            text += &format!("{name}  {computation}\n");
        }
        let output = &group.behaviour.output;
        if !output.kept.is_empty() {
            text += &self.output(output);
        }
        let colour = match group.behaviour.ending {
            Ending::Finished => AnsiColor::Green,
            Ending::Refused(_) | Ending::Stopped(_) => AnsiColor::Red,
            Ending::OutOfSteps { .. } => AnsiColor::Yellow,
        };
        if let Some(remark) = group.behaviour.remark(|error| self.message(error)) {
            text += &format!(
                "  {}\n",
                self.palette.paint(colour.on_default(), &self.say(remark))
            );
        }
        text + "\n"
    }

    fn output(&self, output: &Output) -> String {
        let mut text = String::new();
        let mut margin = self.say(Remark::Prints);
        for line in output.kept.split_terminator('\n') {
            let line = self
                .palette
                .paint(AnsiColor::Green.on_default(), &printable(line));
            text += format!("  {margin}  {line}").trim_end_matches(' ');
            text += "\n";
            margin = " ".repeat(margin.width());
        }
        if output.is_cut_short {
            text += &format!("  {margin}  {}", self.footnote(Remark::CutShort));
        }
        text
    }

    fn message(&self, error: &Diagnostic) -> String {
        let message = error.message(self.session.audience);
        match error
            .span()
            .map(|span| self.session.sources.locate(span.start))
        {
            Some(place) => printable(&format!(
                "{message} ({}:{}:{})",
                place.name, place.line, place.column
            )),
            None => message,
        }
    }

    fn footnote(&self, remark: Remark) -> String {
        self.palette.paint(Style::new().dimmed(), &self.say(remark)) + "\n"
    }

    fn say(&self, remark: Remark) -> String {
        self.session.audience.say(&remark.into())
    }
}
