//! `utilc repl`: the prompt, a read-eval-print loop. Each input is compiled as a program of its
//! own, together with the earlier definitions that it uses.

mod commands;
mod editor;
mod kept;
mod terminal;
mod wording;

use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use commands::Command;
use editor::Editor;
use kept::{Entry, Kept};
use rustyline::error::ReadlineError;
use terminal::Terminal;
use wording::Status;

use super::args::{Reading, Repl};
use super::errors::CliError;
use super::evaluate::{Stop, evaluate};
use super::session::{Outcome, Reported, Session};
use super::signals::{self, Interrupt};
use super::{compile, run};
use crate::check::LanguageOptions;
use crate::core::{Checked, DefinitionId};
use crate::eval::Settings;
use crate::layers::{Dialect, DialectName};
use crate::messages::Interface;
use crate::monadic::simplify::Notation;
use crate::pipeline;
use crate::support::schedule::InTurn;
use crate::syntax::source::{Role, Sources};
use crate::tools::explain;

const PROMPT: &str = "<prompt>";

pub fn repl(
    session: &mut Session,
    Repl {
        file,
        reading,
        limit,
    }: &Repl,
) -> Outcome {
    session.audience.interface = Interface::Prompt;
    let unusable = |error: ReadlineError| CliError::PromptUnreadable {
        cause: error.to_string(),
    };
    let mut editor = session.or_report(Editor::new().map_err(unusable))?;
    let mut prompt = Prompt {
        session,
        reading,
        settings: Settings {
            take: reading.take(),
            stack_bytes: limit.bytes(),
        },
        terminal: Terminal::default(),
        kept: Kept::default(),
        files: Vec::new(),
        language: reading.language(),
        pragma_origin: None,
        has_hinted: false,
        state: PromptState::Open,
    };
    if io::stdin().is_terminal() {
        session.print(prompt.line(Status::Greeting))?;
    }
    // An error has been reported by the time it gets here, and the prompt goes on.
    if let Some(path) = file {
        _ = prompt.load(path);
    }
    while prompt.state == PromptState::Open {
        match editor.read(&prompt.terminal, &prompt.kept) {
            Ok(input) => _ = prompt.respond(input.trim()),
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                session.report(&[CliError::PromptNotUtf8.into()]);
            }
            Err(error) => return session.or_report(Err(unusable(error))),
        }
    }
    if prompt.state == PromptState::Unwritable {
        Err(Reported)
    } else {
        Ok(())
    }
}

#[derive(PartialEq)]
enum PromptState {
    Open,
    /// The user has quit, or standard output is a broken pipe.
    Closed,
    /// Output was lost, as on a full disk.
    Unwritable,
}

struct Prompt<'a> {
    session: &'a Session,
    reading: &'a Reading,
    settings: Settings,
    terminal: Terminal,
    kept: Kept,
    /// The files that `:reload` reads, in order.
    files: Vec<PathBuf>,
    language: LanguageOptions,
    /// The name of the input whose pragmas have set `language`.
    pragma_origin: Option<String>,
    /// Whether the note about `--unescaped` has been shown. It is shown only once.
    has_hinted: bool,
    state: PromptState,
}

impl Prompt<'_> {
    fn respond(&mut self, input: &str) -> Outcome {
        if input.is_empty() {
            return Ok(());
        } else if !input.starts_with(':') {
            return self.enter(input);
        }
        let (command, argument) = self.session.or_report(commands::parse(input))?;
        match command {
            Command::Type => self.describe(argument, |_, checked, index| {
                typed(argument, checked, index)
            }),
            Command::Haskell => self.describe(argument, translation),
            Command::Explain => self.describe(argument, explanation),
            Command::Help => self.print(&wording::help(self.session.audience)),
            Command::Monad => self.choose_dialect(argument),
            Command::Load => self.load(Path::new(argument)),
            Command::Reload => self.reload(),
            Command::Browse => self.browse(),
            Command::Clear => {
                self.kept = Kept::default();
                self.files.clear();
                Ok(())
            }
            Command::Quit => {
                self.state = PromptState::Closed;
                Ok(())
            }
        }
    }

    fn line(&self, status: Status) -> String {
        self.session.audience.say(&status.into()) + "\n"
    }

    fn print(&mut self, text: &str) -> Outcome {
        self.session
            .print(text)
            .inspect_err(|_| self.state = PromptState::Unwritable)
    }

    fn program(&self, kept: &Kept, input: &Entry, role: Role) -> Session {
        Session {
            sources: kept.program(input, role),
            ..*self.session
        }
    }

    /// If `text` has no errors, keeps its definitions and pragmas, and runs its expression.
    fn enter(&mut self, text: &str) -> Outcome {
        if ["help", "quit", "exit"].contains(&text) && !self.kept.names.contains(text) {
            return self.print(&self.line(Status::WayOut));
        }
        let input = self.kept.input(PROMPT, text);
        let role = if input.has_expression {
            Role::Main
        } else {
            Role::Subject
        };
        let session = self.program(&self.kept, &input, role);
        let checked = session.check(&self.language_for(&input, self.language.clone()))?;
        if let Some(name) = self.kept.replaced_by_clause(&input) {
            let name = name.to_owned();
            session.report(&[CliError::Replaced { name }.into()]);
        }
        self.kept.keep(&input);
        self.keep_pragmas(&input, &checked);
        match checked.program.main {
            Some(main) => self.run(&session, checked, main),
            None if input.has_pragma => self.show_dialect(),
            None => Ok(()),
        }
    }

    /// The options to check `input` with. Its `MONAD` pragma overrides the dialect `so_far`, and
    /// `--monad` overrides the pragma.
    fn language_for(&self, input: &Entry, so_far: LanguageOptions) -> LanguageOptions {
        if input.names_dialect {
            LanguageOptions {
                dialect: self.reading.monad.clone(),
                ..so_far
            }
        } else {
            so_far
        }
    }

    fn keep_pragmas(&mut self, input: &Entry, checked: &Checked) {
        self.language.is_untyped = checked.is_untyped();
        self.language.is_unescaped = checked.is_unescaped;
        if input.names_dialect {
            self.language.dialect = Some((&checked.dialect).into());
        }
        if input.has_pragma {
            self.pragma_origin = Some(input.origin.clone());
        }
    }

    fn run(&mut self, session: &Session, checked: Checked, main: DefinitionId) -> Outcome {
        let mut run = pipeline::start(Rc::new(checked), main, self.settings);
        let outcome = signals::hold(Interrupt::Work, || {
            evaluate(&mut run, &mut &self.terminal, &mut &self.terminal, None)
        });
        let is_mid_line = run.is_mid_line();
        let wants_hint = !self.has_hinted && run::shows_escapes(&run);
        self.terminal.end_program(run.unused_input());
        // Free the program's memory first: it may have used it all, and a message needs some.
        drop(run);
        match &outcome {
            Err(Stop::Unwritable(error)) if error.kind() == ErrorKind::BrokenPipe => {
                self.state = PromptState::Closed
            }
            Err(Stop::Unwritable(_)) => self.state = PromptState::Unwritable,
            Err(Stop::Interrupted) => self.print("\n")?,
            _ if is_mid_line => self.print("\n")?,
            _ => {}
        }
        if wants_hint {
            self.has_hinted = true;
            session.report(&[CliError::Escaped.into()]);
        }
        run::report(session, outcome)
    }

    fn load(&mut self, path: &Path) -> Outcome {
        // A file with errors is remembered too, since the user will mend it and `:reload`.
        if path.is_file() {
            self.files.retain(|file| file != path);
            self.files.push(path.to_owned());
        }
        let input = self.read(path)?;
        self.add_file(&input, self.kept.clone(), self.language.clone())
    }

    /// Replaces each file's old definitions with its new ones. A file with errors changes nothing.
    fn reload(&mut self) -> Outcome {
        if self.files.is_empty() {
            return self.session.or_report(Err(CliError::NothingToReload));
        }
        let mut outcome = Ok(());
        for path in self.files.clone() {
            outcome = outcome.and(self.reload_file(&path));
        }
        outcome
    }

    fn reload_file(&mut self, path: &Path) -> Outcome {
        let input = self.read(path)?;
        let has_set_language = self.pragma_origin.as_ref() == Some(&input.origin);
        let language = if has_set_language {
            self.reading.language()
        } else {
            self.language.clone()
        };
        self.add_file(&input, self.kept.without(&input.origin), language)
    }

    fn read(&self, path: &Path) -> Outcome<Entry> {
        let mut file = Session {
            sources: Sources::default(),
            ..*self.session
        };
        file.read(path, self.reading.encoding)?;
        let part = &file.sources.parts()[0];
        Ok(self.kept.input(&part.name, file.sources.text(part.span)))
    }

    /// Checks a file against `kept` and `language`. On success they become the prompt's state,
    /// with the file added.
    fn add_file(&mut self, input: &Entry, kept: Kept, language: LanguageOptions) -> Outcome {
        let session = self.program(&kept, input, Role::Subject);
        let language = self.language_for(input, language);
        let checked = session.check(&language)?;
        self.language = language;
        self.kept = kept;
        self.kept.keep(input);
        self.keep_pragmas(input, &checked);
        if input.has_pragma {
            self.show_dialect()
        } else {
            Ok(())
        }
    }

    /// Carries out `:type`, `:haskell` or `:explain` on `subject`, a name or an expression.
    fn describe(
        &mut self,
        subject: &str,
        text: impl FnOnce(&Session, &Checked, DefinitionId) -> String,
    ) -> Outcome {
        let session = self.program(&self.kept, &self.kept.input(PROMPT, subject), Role::Subject);
        let checked = session.check(&self.language)?;
        index_of(subject, &checked)
            .map_or(Ok(()), |index| self.print(&text(&session, &checked, index)))
    }

    /// Lists the definitions with their types. Each is checked alone, as by `:type`, since they may
    /// not all fit in one program.
    fn browse(&mut self) -> Outcome {
        if self.kept.names.is_empty() && self.kept.declarations().is_empty() {
            return self.print(&self.line(Status::NothingDefined));
        }
        for declaration in self.kept.declarations() {
            self.print(&format!("{declaration}\n"))?;
        }
        for name in self
            .kept
            .names
            .clone()
            .into_iter()
            .filter(|name| !name.starts_with(char::is_uppercase))
        {
            let sources = self
                .kept
                .program(&self.kept.input(PROMPT, &name), Role::Subject);
            let checked = pipeline::analyse(&sources, &self.language, &InTurn).into_sound();
            let line = checked
                .and_then(|checked| Some(typed(&name, &checked, index_of(&name, &checked)?)));
            let broken = Status::BrokenDefinition { name: &name };
            self.print(&line.unwrap_or_else(|| self.line(broken)))?;
        }
        Ok(())
    }

    fn choose_dialect(&mut self, name: &str) -> Outcome {
        match name {
            "" => return self.show_dialect(),
            "auto" => {
                self.language = LanguageOptions {
                    dialect: None,
                    ..self.reading.language()
                }
            }
            _ => {
                let dialect = self
                    .session
                    .or_report(Dialect::parse(name, &self.kept.monads()))?;
                self.language.dialect = Some((&dialect).into());
            }
        }
        self.pragma_origin = None;
        self.show_dialect()
    }

    fn show_dialect(&mut self) -> Outcome {
        let spelt = |name: &DialectName| match name.resolve(&self.kept.monads()) {
            Ok(dialect) => dialect.to_string(),
            Err(_) => name.to_string(),
        };
        let status = Status::Dialect {
            name: self.language.dialect.as_ref().map(spelt),
            is_untyped: self.language.is_untyped,
        };
        self.print(&self.line(status))
    }
}

/// The definition that `subject` names. If it names none, it was itself made the last definition.
fn index_of(subject: &str, checked: &Checked) -> Option<DefinitionId> {
    let program = &checked.program;
    let is_named = |&id: &DefinitionId| {
        let definition = &program.definitions[id];
        definition.block.is_none() && program[definition.function.name].name == subject
    };
    let named = program.definitions.keys().find(is_named);
    named.or(program.top_level().next_back())
}

fn typed(subject: &str, checked: &Checked, index: DefinitionId) -> String {
    format!("{subject} :: {}\n", compile::type_of(checked, index))
}

fn translation(_: &Session, checked: &Checked, index: DefinitionId) -> String {
    explain::translation(checked, index) + "\n"
}

fn explanation(session: &Session, checked: &Checked, index: DefinitionId) -> String {
    let has_colour = session.has_colour(&io::stdout());
    let options = explain::Options {
        shows_all: false,
        has_colour,
        notation: Notation::Bind,
    };
    explain::explain(&session.sources, checked, &[index], options)
}
