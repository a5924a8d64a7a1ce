//! The prompt. It remembers the text of the definitions, and each input is a program made of those.

mod editor;

use std::io::IsTerminal;
use std::path::Path;

use editor::{Editor, Terminal};
use rustyline::error::ReadlineError;

use super::args::{Reading, Repl};
use super::session::{Outcome, Session};
use super::signals::Interrupt;
use super::{compile, run};
use crate::checked::{Checked, Language};
use crate::diagnostic::{Diagnostic, nearest, quote};
use crate::eval::{self, Console, Settings, Stop};
use crate::haskell::{self, Style, primed};
use crate::source::{Role, Sources};
use crate::syntax::parse;

const PROMPT: &str = "<prompt>";

/// Each with its argument and what it does. Of two that start alike, the first has the short form.
const COMMANDS: [(&str, &str, &str); 7] = [
    (":type", "EXPR", "show the type of an expression"),
    (":help", "", "show this list"),
    (":haskell", "EXPR", "show the Haskell for an expression or a definition"),
    (":monad", "[DIALECT]", "show the dialect or choose one; `auto` lets the program choose"),
    (":load", "FILE", "add the definitions of a file"),
    (":clear", "", "forget all definitions"),
    (":quit", "", "leave, as Ctrl-D does"),
];

pub fn repl(session: &Session, Repl { file, reading, limit }: &Repl) -> Outcome {
    let unusable = |error: ReadlineError| Diagnostic::error(format!("cannot read from the prompt: {error}"));
    let mut editor = session.or_report(Editor::new().map_err(unusable))?;
    let settings = Settings { take: reading.take(), stack_bytes: limit.bytes() };
    let known = Session::new(session.messages);
    let mut prompt = Prompt {
        known,
        defined: Vec::new(),
        language: reading.language(),
        reading,
        settings,
        is_over: false,
    };
    if std::io::stdin().is_terminal() {
        session.print(concat!(
            "utilc ",
            env!("CARGO_PKG_VERSION"),
            ". Type an expression, a definition or :help.\n"
        ))?;
    }
    // An error has been reported by the time it gets here, and the prompt goes on.
    file.iter().for_each(|path| _ = prompt.load(path));
    while !prompt.is_over {
        match editor.read(prompt.defined.clone()) {
            Ok(input) => _ = prompt.respond(input.trim()),
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Eof) => break,
            Err(error) => return session.or_report(Err(unusable(error))),
        }
    }
    Ok(())
}

struct Prompt<'a> {
    /// Its sources are the definitions so far.
    known: Session,
    defined: Vec<String>,
    language: Language,
    reading: &'a Reading,
    settings: Settings,
    is_over: bool,
}

impl Prompt<'_> {
    fn respond(&mut self, input: &str) -> Outcome {
        if input.is_empty() {
            return Ok(());
        } else if !input.starts_with(':') {
            return self.enter(PROMPT, input, true);
        }
        let (word, argument) =
            input.split_once(char::is_whitespace).map_or((input, ""), |(word, rest)| (word, rest.trim()));
        let Some(&(command, wanted, _)) =
            COMMANDS.iter().find(|command| word.len() > 1 && command.0.starts_with(word))
        else {
            let near = nearest(word, COMMANDS.map(|command| command.0));
            let help = near
                .map_or("`:help` lists the commands".to_owned(), |near| format!("did you mean `{near}`?"));
            return self.refuse(Diagnostic::error(format!("there is no command {}", quote(word))).help(help));
        };
        match command {
            _ if argument.is_empty() && wanted.starts_with(char::is_uppercase) => self.refuse(
                Diagnostic::error(format!("`{command}` needs an argument"))
                    .help(format!("write `{command} {wanted}`")),
            ),
            ":type" => self.describe(argument, |checked, index| {
                format!("{argument} :: {}", compile::type_of(checked, index))
            }),
            ":haskell" => self.describe(argument, |checked, index| {
                let style = Style::default();
                haskell::with_definitions(checked, &style, |printer| {
                    printer.text(index, &haskell::translate(checked, index, &style))
                })
            }),
            ":monad" => self.choose_dialect(argument),
            ":load" => self.load(Path::new(argument)),
            ":clear" => {
                (self.known.sources, self.defined) = Default::default();
                Ok(())
            }
            ":quit" => {
                self.is_over = true;
                Ok(())
            }
            _ => self.known.print(help()),
        }
    }

    fn refuse(&self, diagnostic: Diagnostic) -> Outcome {
        self.known.or_report(Err(diagnostic))
    }

    /// The definitions so far, less those that are `replaced`, and then `text`.
    fn with(&self, replaced: &[String], name: &str, text: &str, role: Role) -> Session {
        let mut session = Session { sources: self.known.sources.clone(), ..self.known };
        replaced.iter().for_each(|name| session.sources.withdraw(name));
        session.sources.add(name, text, role);
        if role == Role::File {
            // This takes the place of any closing expression among the definitions.
            session.sources.add(PROMPT, "()", Role::Main);
        }
        session
    }

    /// Keeps the definitions of `text` if all is well, and runs its closing expression if asked to.
    fn enter(&mut self, name: &str, text: &str, may_run: bool) -> Outcome {
        let mut alone = Sources::default();
        alone.add(name, text, Role::File);
        let program = parse(&alone).program;
        let own = program.definitions.iter().map(|definition| program[definition.function.name].name);
        let (closing, names): (Vec<_>, Vec<_>) =
            own.chain(program.excused.iter().copied()).map(str::to_owned).partition(String::is_empty);
        let runs = may_run && !closing.is_empty();
        let session = self.with(&names, name, text, if runs { Role::Main } else { Role::File });
        let (checked, main) = session.check_runnable(&self.language)?;
        if !names.is_empty() || !runs {
            names.iter().for_each(|name| self.known.sources.withdraw(name));
            self.known.sources.add(name, text, Role::File);
            self.defined.extend(names);
        }
        if runs { self.run(&session, &checked, main) } else { Ok(()) }
    }

    fn run(&mut self, session: &Session, checked: &Checked, main: usize) -> Outcome {
        if !eval::supports(&checked.dialect) {
            return run::through_ghc(
                session,
                checked,
                &Style { take: self.settings.take, ..Style::default() },
                Interrupt::Work,
            );
        }
        let terminal = Terminal::default();
        let (mut input, mut output) = (&terminal, &terminal);
        let mut console = Console::new(&mut input, &mut output);
        let outcome = run::evaluate_at_prompt(checked, main, self.settings, &mut console);
        self.is_over = matches!(outcome, Err(Stop::Unwritable(_)));
        if !self.is_over && (console.is_mid_line() || matches!(outcome, Err(Stop::Interrupted))) {
            session.print("\n")?;
        }
        run::report(session, outcome)
    }

    fn load(&mut self, path: &Path) -> Outcome {
        let mut file = Session::new(self.known.messages);
        file.read(path, self.reading)?;
        file.sources
            .parts()
            .iter()
            .try_for_each(|part| self.enter(&part.name, file.sources.text(part.span), false))
    }

    /// Prints something about a definition, or about an expression that is made one.
    fn describe(&self, subject: &str, text: impl FnOnce(&Checked, usize) -> String) -> Outcome {
        let is_defined = |name: &str| self.defined.iter().any(|defined| defined == name);
        let (name, definition) = if is_defined(subject) {
            (subject.to_owned(), String::new())
        } else {
            let name = primed("it".to_owned(), |name| {
                is_defined(name)
                    || subject.split(|c: char| !c.is_alphanumeric() && c != '\'').any(|word| word == name)
            });
            (name.clone(), format!("{name} = {subject}"))
        };
        let session = self.with(&[], PROMPT, &definition, Role::File);
        let checked = session.check(&self.language)?;
        let index =
            (0..checked.program.definitions.len()).find(|&index| checked.program.name_of(index) == name);
        index.map_or(Ok(()), |index| session.print(text(&checked, index) + "\n"))
    }

    fn choose_dialect(&mut self, name: &str) -> Outcome {
        let dialect = match name {
            "" => self.language.dialect.clone(),
            "auto" => None,
            _ => Some(self.known.or_report(name.parse().map_err(Diagnostic::error))?),
        };
        let (language, session) =
            (Language { dialect, ..self.language }, self.with(&[], PROMPT, "", Role::File));
        let checked = session.check(&language).inspect_err(|_| {
            session.report(&[Diagnostic::warning("the dialect is unchanged")
                .help("`:clear` forgets the definitions that do not fit")]);
        })?;
        let is_free = language.dialect.is_none() && checked.program.monad.is_none();
        self.language = language;
        session.print(format!(
            "{}{}\n",
            checked.dialect,
            if is_free { ", or whatever an expression needs" } else { "" }
        ))
    }
}

fn help() -> String {
    let lines = COMMANDS
        .map(|(command, argument, purpose)| format!("  {:<18}{purpose}\n", format!("{command} {argument}")));
    format!(
        "Type an expression to run it, or a definition to keep it. References start afresh for each expression.\n\
         Unfinished input goes on in the next line. Tab completes a name, and Ctrl-C stops a program.\n\n{}",
        lines.concat()
    )
}
