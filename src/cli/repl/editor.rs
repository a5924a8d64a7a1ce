//! The line editor: completion, input over several lines, and history.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::PathBuf;

use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context};

use super::commands::COMMANDS;
use super::kept::Kept;
use super::terminal::{Terminal, can_edit_lines};
use crate::check::monads::has_broken;
use crate::layers::Layer;
use crate::layers::builtin::Builtin;
use crate::layers::presets::PRESETS;
use crate::syntax::ast::{Item, ItemKind};
use crate::syntax::source::{Role, Sources};
use crate::syntax::token::{KEYWORDS, SOFT_KEYWORDS};
use crate::syntax::{self, Ending, Parsed, parse};

const INVITATION: &str = "util> ";

pub struct Editor {
    lines: rustyline::Editor<Helper, DefaultHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new() -> rustyline::Result<Self> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .max_history_size(1000)?
            .build();
        let mut lines = rustyline::Editor::with_config(config)?;
        let history = history_file().filter(|_| io::stdin().is_terminal());
        // The history is optional, so errors in loading and saving it are ignored.
        if let Some(path) = &history {
            _ = lines.load_history(path);
        }
        Ok(Self { lines, history })
    }

    /// Reads the next input. The earlier inputs in `kept` are needed to parse and to complete it.
    pub fn read(&mut self, terminal: &Terminal, kept: &Kept) -> rustyline::Result<String> {
        let earlier = kept.sources();
        let input = if can_edit_lines() {
            self.lines.set_helper(Some(Helper { earlier }));
            self.lines.readline(INVITATION)?
        } else {
            read_plainly(terminal, &earlier)?
        };
        self.lines.add_history_entry(input.trim_end())?;
        if let Some((path, folder)) = self
            .history
            .as_ref()
            .and_then(|path| Some((path, path.parent()?)))
        {
            _ = std::fs::create_dir_all(folder).map(|()| self.lines.append_history(path));
        }
        Ok(input)
    }
}

/// Reads one input from a pipe, a file or a terminal on which lines cannot be edited.
fn read_plainly(terminal: &Terminal, earlier: &Sources) -> rustyline::Result<String> {
    if io::stdin().is_terminal() {
        write!(io::stdout(), "{INVITATION}")?;
        io::stdout().flush()?;
    }
    let mut bytes = terminal.line_for_prompt()?;
    if bytes.is_empty() {
        return Err(ReadlineError::Eof);
    }
    while goes_on(earlier, &as_typed(&String::from_utf8_lossy(&bytes))) {
        let line = terminal.line_for_prompt()?;
        if line.is_empty() {
            break;
        }
        bytes.extend(line);
    }
    let text = str::from_utf8(&bytes).map_err(|_| io::Error::from(ErrorKind::InvalidData))?;
    Ok(as_typed(text))
}

/// Makes piped lines look as if typed: with no byte-order mark, and no last line end.
fn as_typed(lines: &str) -> String {
    lines
        .trim_start_matches('\u{feff}')
        .lines()
        .collect::<Vec<_>>()
        .join("\n")
}

/// Whether to read another line: the code is unfinished, or it could take an `else` or another
/// alternative of a `case`. An empty line ends the input, but it takes two inside a `monad`.
fn goes_on(earlier: &Sources, input: &str) -> bool {
    if input.trim_start().starts_with(':') || input.ends_with("\n\n") {
        return false;
    }
    let mut sources = earlier.clone();
    let start = sources.add("", input, Role::File).start;
    let parsed = parse(&sources);
    if input.ends_with('\n') {
        return parsed.ending == Ending::Unfinished && has_broken(&sources, &parsed);
    }
    let Parsed { tree, ending, .. } = parsed;
    let is_open = |id| tree.span(id).start >= start && tree[id].is_open_ended();
    // A signature waits for its definition.
    let is_signature =
        |item: &Item| item.span.start >= start && matches!(item.kind, ItemKind::Signature(_));
    ending == Ending::Unfinished
        || tree.items.last().is_some_and(is_signature)
        || tree.expressions().any(is_open)
}

/// The functions and constructors of the library and of the earlier inputs.
fn defined(earlier: &Sources) -> Vec<&str> {
    let tree = parse(earlier).tree;
    let mut names = Vec::new();
    for item in syntax::library().items.iter().chain(&tree.items) {
        match &item.kind {
            ItemKind::Data(data) => names.extend(data.constructors.iter().map(|own| own.name)),
            _ => names.extend(item.name()),
        }
    }
    names.into_iter().map(|name| earlier.text(name)).collect()
}

fn history_file() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_STATE_HOME")
        .map(PathBuf::from)
        .filter(|path| path.is_absolute());
    Some(
        chosen
            .or_else(|| Some(std::env::home_dir()?.join(".local/state")))?
            .join("utilc/history"),
    )
}

struct Helper {
    earlier: Sources,
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        let command = typed
            .split_once(' ')
            .map(|(command, _)| command)
            .filter(|command| command.len() > 1);
        let is_after = |name: &str| command.is_some_and(|command| name.starts_with(command));
        let (joiners, known): (&str, Vec<&str>) = if is_after(":load") {
            let (start, paths) = FilenameCompleter::new().complete_path(line, cursor)?;
            return Ok((
                start,
                paths.into_iter().map(|path| path.replacement).collect(),
            ));
        } else if is_after(":monad") {
            (
                "-",
                PRESETS
                    .iter()
                    .map(|row| row.names[0])
                    .chain(Layer::ALL.iter().map(|layer| layer.description().names[0]))
                    .collect(),
            )
        } else if typed.starts_with(':') && !typed.contains(' ') {
            (":", COMMANDS.iter().map(|row| row.name).collect())
        } else {
            let given = Builtin::named()
                .map(|(name, _)| name)
                .chain(KEYWORDS.iter().copied());
            let soft = SOFT_KEYWORDS.iter().map(|&(word, _)| word);
            (
                "_'",
                given.chain(soft).chain(defined(&self.earlier)).collect(),
            )
        };
        let start = typed
            .trim_end_matches(|letter: char| letter.is_alphanumeric() || joiners.contains(letter))
            .len();
        let mut found: Vec<String> = known
            .into_iter()
            .filter(|name| name.starts_with(&typed[start..]))
            .map(str::to_owned)
            .collect();
        found.sort();
        found.dedup();
        Ok((start, found))
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if goes_on(&self.earlier, context.input()) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}

impl Hinter for Helper {
    type Hint = String;
}

impl Highlighter for Helper {}

impl rustyline::Helper for Helper {}
