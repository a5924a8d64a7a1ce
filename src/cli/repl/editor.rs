//! The line editor: completion, input over several lines, history, and a program's own input.

use std::cell::RefCell;
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::PathBuf;

use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, DefaultEditor};

use super::COMMANDS;
use crate::builtin::Builtin;
use crate::dialect::{LAYERS, NAMED};
use crate::source::{Role, Sources};
use crate::syntax::parse;
use crate::syntax::token::KEYWORDS;

pub struct Editor {
    lines: rustyline::Editor<Helper, DefaultHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new() -> rustyline::Result<Self> {
        let config = Config::builder().completion_type(CompletionType::List).max_history_size(1000)?.build();
        let mut lines = rustyline::Editor::with_config(config)?;
        let history = history_file().filter(|_| io::stdin().is_terminal());
        // The prompt works as well without a history, here and below.
        history.iter().for_each(|path| _ = lines.load_history(path));
        Ok(Self { lines, history })
    }

    /// The next input, with `defined` to complete from.
    pub fn read(&mut self, defined: Vec<String>) -> rustyline::Result<String> {
        self.lines.set_helper(Some(Helper { defined }));
        let input = self.lines.readline(if io::stdin().is_terminal() { "util> " } else { "" })?;
        self.lines.add_history_entry(input.trim_end())?;
        if let Some((path, folder)) = self.history.as_ref().and_then(|path| Some((path, path.parent()?))) {
            _ = std::fs::create_dir_all(folder).map(|()| self.lines.append_history(path));
        }
        Ok(input)
    }
}

fn history_file() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(chosen.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("utilc/history"))
}

struct Helper {
    defined: Vec<String>,
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        let command = typed.split_once(' ').map(|(command, _)| command).filter(|command| command.len() > 1);
        let is_after = |name: &str| command.is_some_and(|command| name.starts_with(command));
        let (joiners, known): (&str, Vec<&str>) = if is_after(":load") {
            let (start, paths) = FilenameCompleter::new().complete_path(line, cursor)?;
            return Ok((start, paths.into_iter().map(|path| path.replacement).collect()));
        } else if is_after(":monad") {
            ("-", NAMED.iter().map(|row| row.names[0]).chain(LAYERS.iter().map(|row| row.names[0])).collect())
        } else if typed.starts_with(':') && !typed.contains(' ') {
            (":", COMMANDS.iter().map(|command| command.0).collect())
        } else {
            let given = Builtin::named().map(|(name, _)| name).chain(KEYWORDS.iter().copied());
            ("_'", given.map(|name| name as &str).chain(self.defined.iter().map(String::as_str)).collect())
        };
        let start =
            typed.trim_end_matches(|letter: char| letter.is_alphanumeric() || joiners.contains(letter)).len();
        let mut found: Vec<String> =
            known.into_iter().filter(|name| name.starts_with(&typed[start..])).map(str::to_owned).collect();
        found.sort();
        found.dedup();
        Ok((start, found))
    }
}

/// Unfinished code goes on in the next line, until that is left empty.
impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let (input, mut sources) = (context.input(), Sources::default());
        sources.add("", input, Role::File);
        let goes_on =
            !input.trim_start().starts_with(':') && !input.ends_with('\n') && parse(&sources).is_unfinished;
        Ok(if goes_on { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Hinter for Helper {
    type Hint = String;
}

impl Highlighter for Helper {}

impl rustyline::Helper for Helper {}

/// The input and output of a program at the prompt. It takes its input a line at a time, so that
/// it leaves alone what is meant for the prompt.
#[derive(Default)]
pub struct Terminal {
    /// What has been written since the last line end, which the editor must draw again.
    unfinished_line: RefCell<Vec<u8>>,
    unread: RefCell<io::Cursor<Vec<u8>>>,
}

impl Terminal {
    fn next_line(&self) -> io::Result<Vec<u8>> {
        let mut line = Vec::new();
        if !io::stdin().is_terminal() {
            return io::stdin().lock().read_until(b'\n', &mut line).map(|_| line);
        }
        let prompt = String::from_utf8_lossy(&self.unfinished_line.take()).into_owned();
        match DefaultEditor::new().and_then(|mut editor| editor.readline(&prompt)) {
            Ok(text) => Ok((text + "\n").into()),
            Err(ReadlineError::Eof) => Ok(line),
            Err(ReadlineError::Interrupted) => Err(io::ErrorKind::Interrupted.into()),
            Err(error) => Err(io::Error::other(error)),
        }
    }
}

impl Read for &Terminal {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut unread = self.unread.borrow_mut();
        if unread.fill_buf()?.is_empty() {
            *unread = io::Cursor::new(self.next_line()?);
        }
        unread.read(buffer)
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
