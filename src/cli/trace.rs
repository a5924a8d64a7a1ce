//! Writes the events of a traced run to standard error, a line for each.

use std::io::{self, BufWriter, Stderr, Write};

use anstyle::{AnsiColor, Style};
use same_file::Handle;
use unicode_width::UnicodeWidthStr;

use super::args::Format;
use super::columns::{Palette, padded, printable};
use super::session::Session;
use crate::eval::trace::{Event, Happening};
use crate::syntax::source::Span;

// Each line is printed at once, so the widths of the columns cannot depend on later lines.
const CODE_WIDTH: usize = 22;
const MESSAGE_WIDTH: usize = 32;

pub struct TracePrinter<'a> {
    session: &'a Session,
    out: BufWriter<Stderr>,
    palette: Palette,
    /// The number of digits in the highest line number of the source.
    line_width: usize,
    /// Whether the program's output goes to the same terminal, pipe or file.
    is_beside_output: bool,
    is_mid_line: bool,
}

impl<'a> TracePrinter<'a> {
    pub fn new(session: &'a Session) -> Self {
        let sources = &session.sources;
        let last_lines = sources
            .parts()
            .iter()
            .map(|part| sources.locate(part.span.end).line);
        Self {
            session,
            out: BufWriter::new(io::stderr()),
            palette: Palette::new(session.has_colour(&io::stderr())),
            line_width: last_lines.max().unwrap_or(1).to_string().len(),
            is_beside_output: Handle::stdout().ok() == Handle::stderr().ok(),
            is_mid_line: false,
        }
    }

    pub fn print(&mut self, event: &Event) -> io::Result<()> {
        let line = match self.session.messages.message_format {
            Format::Human => self.line(event),
            Format::Json => event
                .to_json(&self.session.sources, self.session.audience)
                .to_string(),
        };
        if self.is_mid_line {
            self.is_mid_line = false;
            writeln!(self.out)?;
        }
        writeln!(self.out, "{line}")
    }

    /// Flushes the trace before the program writes `text`, so that the two appear in order.
    pub fn make_way_for(&mut self, text: &str) -> io::Result<()> {
        self.is_mid_line = self.is_beside_output && !text.ends_with('\n');
        self.flush()
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    fn line(&self, event: &Event) -> String {
        let faint = Style::new().dimmed();
        let location = self.session.sources.locate(event.span.start);
        let place = format!(
            "{:>width$}:{:<3}",
            location.line,
            location.column,
            width = self.line_width
        );
        let mut message = event.message(self.session.audience);
        let mut references = String::new();
        for reference in &event.references {
            let style = match &event.happening {
                Happening::Set { name, .. } | Happening::Undo { name, .. }
                    if *name == reference.name =>
                {
                    Style::new().bold()
                }
                _ => faint,
            };
            references += "  ";
            references += &self
                .palette
                .paint(style, &format!("{} = {}", reference.name, reference.value));
        }
        if !references.is_empty() {
            message = padded(&message, MESSAGE_WIDTH);
        }
        format!(
            "{} {}  {}{references}",
            self.palette.paint(faint, &place),
            padded(&self.code(event.span), CODE_WIDTH),
            self.palette.paint(style(&event.happening), &message),
        )
    }

    /// The source text at `span`, cut to fit its column.
    fn code(&self, span: Span) -> String {
        let whole = self.session.sources.text(span);
        let start: String = whole
            .chars()
            .take(CODE_WIDTH)
            .take_while(|&next| next != '\n')
            .collect();
        let mut code = printable(&start);
        if start.len() == whole.len() && code.width() <= CODE_WIDTH {
            return code;
        }
        while code.width() + "...".len() > CODE_WIDTH {
            code.pop();
        }
        code + "..."
    }
}

fn style(happening: &Happening) -> Style {
    use Happening::*;
    match happening {
        Start | Get { .. } | Try | Elet | Evar => Style::new(),
        Result { .. } => AnsiColor::Green.on_default().bold(),
        Ref { .. } | Set { .. } | Unify { .. } | Operation { .. } => AnsiColor::Green.on_default(),
        Undo { .. } | Catch => AnsiColor::Yellow.on_default(),
        Throw { .. } | Fail => AnsiColor::Red.on_default(),
        Write { .. } | Read { .. } | Eof { .. } | Tell { .. } => AnsiColor::Blue.on_default(),
        Choose { .. } | Thread { .. } | Pause | Resume => AnsiColor::Cyan.on_default(),
        Break | Continue | Goto | Capture | Reset | Shift | Invoke { .. } => {
            AnsiColor::Magenta.on_default()
        }
    }
}
