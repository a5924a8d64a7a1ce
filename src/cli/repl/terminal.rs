//! Standard input and output, which the prompt shares with the programs that it runs.

use std::cell::RefCell;
use std::io::{self, BufRead, Cursor, IsTerminal, Read, Write};

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

/// The values of `TERM` under which the line editor cannot move the cursor.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

/// Gives a program its input one line at a time, so that later lines are left for the prompt.
#[derive(Default)]
pub struct Terminal {
    /// What a program has written since the last line end, which the editor must draw again.
    unfinished_line: RefCell<Vec<u8>>,
    /// The line that a program is reading, or that the last one has left for the prompt.
    line: RefCell<Cursor<Vec<u8>>>,
}

pub fn can_edit_lines() -> bool {
    let name = std::env::var("TERM").unwrap_or_default().to_lowercase();
    io::stdin().is_terminal() && !PLAIN_TERMINALS.contains(&name.as_str())
}

impl Terminal {
    /// The next line for the prompt, with its line end. It is empty at the end of the input.
    pub fn line_for_prompt(&self) -> io::Result<Vec<u8>> {
        let left = self.line.take().into_inner();
        if left.is_empty() {
            plain_line()
        } else {
            Ok(left)
        }
    }

    /// Cleans up after a program that left `unused_bytes` of its input unread. A piped line that it
    /// only peeked at, as `eof` does, is left for the prompt. A partly read line is dropped.
    pub fn end_program(&self, unused_bytes: usize) {
        self.unfinished_line.take();
        let line = self.line.take();
        let is_untouched = unused_bytes as u64 >= line.position();
        if is_untouched && !io::stdin().is_terminal() {
            self.line.replace(Cursor::new(line.into_inner()));
        }
    }

    fn line_for_program(&self) -> io::Result<Vec<u8>> {
        // The line editor draws the unfinished line again as its prompt, which needs a terminal.
        if !can_edit_lines() || !io::stdout().is_terminal() {
            return plain_line();
        }
        let prompt = String::from_utf8_lossy(&self.unfinished_line.take()).into_owned();
        match DefaultEditor::new().and_then(|mut editor| editor.readline(&prompt)) {
            Ok(text) => Ok((text + "\n").into()),
            Err(ReadlineError::Eof) => Ok(Vec::new()),
            Err(ReadlineError::Interrupted) => Err(io::ErrorKind::Interrupted.into()),
            Err(ReadlineError::Io(error)) => Err(error),
            Err(error) => Err(io::Error::other(error)),
        }
    }
}

fn plain_line() -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    io::stdin().lock().read_until(b'\n', &mut line)?;
    Ok(line)
}

impl Read for &Terminal {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut line = self.line.borrow_mut();
        if line.fill_buf()?.is_empty() {
            *line = Cursor::new(self.line_for_program()?);
        }
        line.read(buffer)
    }
}

impl Write for &Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const LONGEST_PROMPT: usize = 1000;
        let mut line = self.unfinished_line.borrow_mut();
        line.extend(bytes);
        let start = line
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(0, |end| end + 1)
            .max(line.len().saturating_sub(LONGEST_PROMPT));
        line.drain(..start);
        io::stdout().write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
