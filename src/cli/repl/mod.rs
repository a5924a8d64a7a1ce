//! The prompt. Each input is a program of its own, with the earlier definitions that it uses.

mod editor;
mod memory;

use std::io::IsTerminal;
use std::path::Path;

use editor::{Editor, Terminal};
use memory::{Input, Memory};
use rustyline::error::ReadlineError;

use super::args::{Reading, Repl};
use super::session::{Outcome, Session};
use super::signals::Interrupt;
use super::{compile, run};
use crate::checked::{Checked, Language};
use crate::diagnostic::{Diagnostic, nearest, quote};
use crate::eval::{self, Console, Settings, Stop};
use crate::haskell::{self, Style};
use crate::source::Role;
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
    let mut prompt = Prompt {
        session,
        memory: Memory::default(),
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
        match editor.read(prompt.memory.names.iter().cloned().collect()) {
            Ok(input) => _ = prompt.respond(input.trim()),
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Eof) => break,
            Err(error) => return session.or_report(Err(unusable(error))),
        }
    }
    Ok(())
}

struct Prompt<'a> {
    session: &'a Session,
    memory: Memory,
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
            return self.enter(input);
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
                self.memory = Memory::default();
                Ok(())
            }
            ":quit" => {
                self.is_over = true;
                Ok(())
            }
            _ => self.session.print(help()),
        }
    }

    fn refuse(&self, diagnostic: Diagnostic) -> Outcome {
        self.session.or_report(Err(diagnostic))
    }

    fn program(&self, input: &Input, role: Role) -> Session {
        Session { sources: self.memory.program(input, role), ..*self.session }
    }

    /// Keeps the definitions of `text` if all is well, and runs its expression.
    fn enter(&mut self, text: &str) -> Outcome {
        if ["help", "quit", "exit"].contains(&text) && !self.memory.names.contains(text) {
            return self.session.print("Type :help for help, or :quit to leave.\n");
        }
        let input = Input::new(PROMPT, text);
        let session = self.program(&input, if input.has_expression { Role::Main } else { Role::Subject });
        let checked = session.check(&self.language)?;
        self.memory.keep(input);
        checked.program.main.map_or(Ok(()), |main| self.run(&session, &checked, main))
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

    /// A pragma in the file holds from here on, unless an option overrides it.
    fn load(&mut self, path: &Path) -> Outcome {
        let mut file = Session::new(self.session.messages);
        file.read(path, self.reading)?;
        let (part, sources) = (&file.sources.parts()[0], &file.sources);
        let (input, pragmas) = (Input::new(&part.name, sources.text(part.span)), parse(sources).program);
        let dialect =
            if pragmas.monad.is_some() { self.reading.monad.clone() } else { self.language.dialect.clone() };
        let session = self.program(&input, Role::Subject);
        let checked = session.check(&Language { dialect, ..self.language })?;
        self.memory.keep(input);
        self.language.is_untyped = checked.is_untyped();
        if pragmas.monad.is_some() {
            self.language.dialect = Some(checked.dialect);
        }
        if pragmas.monad.is_some() || pragmas.is_untyped { self.choose_dialect("") } else { Ok(()) }
    }

    /// Prints something about a definition, or about an expression as if it were one.
    fn describe(&self, subject: &str, text: impl FnOnce(&Checked, usize) -> String) -> Outcome {
        let session = self.program(&Input::new(PROMPT, subject), Role::Subject);
        let checked = session.check(&self.language)?;
        let mut indices = (0..checked.program.definitions.len()).rev();
        let index = indices
            .clone()
            .find(|&index| checked.program[checked.program.definitions[index].function.name].name == subject);
        index.or(indices.next()).map_or(Ok(()), |index| session.print(text(&checked, index) + "\n"))
    }

    fn choose_dialect(&mut self, name: &str) -> Outcome {
        match name {
            "" => {}
            "auto" => self.language = Language { dialect: None, ..self.reading.language() },
            _ => {
                self.language.dialect = Some(self.session.or_report(name.parse().map_err(Diagnostic::error))?)
            }
        }
        let dialect = self
            .language
            .dialect
            .as_ref()
            .map_or("whichever each input needs".to_owned(), ToString::to_string);
        self.session.print(format!(
            "The dialect is {dialect}{}.\n",
            if self.language.is_untyped { ", untyped" } else { "" }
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
