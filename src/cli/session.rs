//! The state of one command: its sources, and how it prints diagnostics about them.

use std::io::Write;
use std::path::Path;

use clap::ColorChoice;
use encoding_rs::Encoding;

use super::args::{Format, Messages, Source};
use super::errors::CliError;
use super::files::{self, Saved};
use super::language;
use super::parallel::Parallel;
use super::usage::WRONG_COMMAND_LINE;
use crate::check::LanguageOptions;
use crate::core::{Checked, DefinitionId};
use crate::messages::{Analysis, Audience, Diagnostic, Interface, render_all};
use crate::pipeline;
use crate::syntax::source::{Role, Sources, Span};

/// Something went wrong, and the user has been told.
pub struct Reported;

pub type Outcome<T = ()> = Result<T, Reported>;

pub struct Session {
    pub sources: Sources,
    pub messages: Messages,
    pub audience: Audience,
}

impl Session {
    pub fn new(messages: Messages) -> Self {
        Self {
            sources: Sources::default(),
            messages,
            audience: language::audience(messages.lang),
        }
    }

    /// Reads the file and the expression that the command line gives.
    pub fn load(&mut self, source: &Source) -> Outcome {
        if let Some(path) = &source.file {
            self.read(path, source.reading.encoding)?;
        }
        if let Some(expression) = &source.expression {
            self.sources.add("<expression>", expression, Role::Main);
        }
        Ok(())
    }

    pub fn read(&mut self, path: &Path, encoding: Option<&'static Encoding>) -> Outcome<Saved> {
        let read = files::read(path, encoding, &mut self.sources);
        let mut saved = self.or_report(read)?;
        self.report(saved.warning.take().map(Diagnostic::from).as_slice());
        Ok(saved)
    }

    pub fn check(&self, language: &LanguageOptions) -> Outcome<Checked> {
        self.accept(pipeline::analyse(&self.sources, language, &Parallel))
    }

    /// Reports what checking has found, and gives the program unless it has errors.
    pub fn accept(&self, mut analysis: Analysis) -> Outcome<Checked> {
        if let Some(fault) = analysis.bad_option.take()
            && !matches!(self.audience.interface, Interface::Prompt)
        {
            self.refuse_option(fault);
        }
        let diagnostics = &mut analysis.diagnostics;
        // An earlier input at the prompt had its warnings when it was entered.
        let is_earlier = |span: Span| self.sources.part_at(span.start).role == Role::Kept;
        diagnostics.retain(|own| own.is_error() || !own.span().is_some_and(is_earlier));
        self.report(diagnostics);
        analysis.into_sound().ok_or(Reported)
    }

    /// Ends the process for a `--monad` that only the file has shown to be wrong.
    pub fn refuse_option(&self, fault: Diagnostic) -> ! {
        self.report(&[fault]);
        std::process::exit(WRONG_COMMAND_LINE)
    }

    /// Like `check`, but also requires a main expression, and gives its definition.
    pub fn check_runnable(&self, language: &LanguageOptions) -> Outcome<(Checked, DefinitionId)> {
        let checked = self.check(language)?;
        self.or_report(
            checked
                .program
                .main
                .map(|main| (checked, main))
                .ok_or(CliError::NothingToRun),
        )
    }

    pub fn report(&self, diagnostics: &[Diagnostic]) {
        if diagnostics.is_empty() {
            return;
        }
        // If standard error cannot be written, there is nowhere to report that.
        _ = std::io::stderr().write_all(self.render(diagnostics).as_bytes());
    }

    pub fn render(&self, diagnostics: &[Diagnostic]) -> String {
        let colour = self.has_colour(&std::io::stderr());
        render_all(diagnostics, |diagnostic| {
            match self.messages.message_format {
                Format::Human => diagnostic.render(&self.sources, self.audience, colour),
                Format::Json => diagnostic.to_json(&self.sources, self.audience),
            }
        })
    }

    pub fn or_report<T>(&self, result: Result<T, impl Into<Diagnostic>>) -> Outcome<T> {
        result.map_err(|diagnostic| {
            self.report(&[diagnostic.into()]);
            Reported
        })
    }

    pub fn print(&self, text: impl AsRef<[u8]>) -> Outcome {
        self.or_report(files::print(text.as_ref()))
    }

    pub fn has_colour(&self, stream: &impl anstream::stream::RawStream) -> bool {
        match self.messages.color {
            ColorChoice::Auto => {
                anstream::AutoStream::choice(stream) != anstream::ColorChoice::Never
            }
            choice => choice == ColorChoice::Always,
        }
    }
}
