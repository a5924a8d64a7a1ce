//! The commands that translate or check a program.

use std::path::Path;

use super::args::{Compile, Explain, Runtime, Source, Stage, notation};
use super::errors::{Access, CliError};
use super::files::{self, Kind};
use super::parallel::Parallel;
use super::session::{Outcome, Reported, Session};
use crate::core::display::signature;
use crate::core::{Checked, Definition, DefinitionId};
use crate::haskell::link::{self, Linkage};
use crate::haskell::{module_name, textbook};
use crate::messages::Diagnostic;
use crate::pipeline;
use crate::support::spelling::nearest;
use crate::tools::explain;
use crate::{monadic, syntax};

pub fn compile(session: &mut Session, arguments: &Compile) -> Outcome {
    let Compile { source, output, .. } = arguments;
    if let Some(output) = output {
        session.or_report(files::guard_source(source.file.as_deref(), output))?;
    }
    session.load(source)?;
    let text = emit(session, arguments)?;
    session.or_report(files::write(
        output.as_deref().unwrap_or(Path::new("-")),
        text.as_bytes(),
        Kind::Text,
    ))
}

fn emit(
    session: &Session,
    Compile {
        source,
        form,
        runtime,
        module,
        emit,
        ..
    }: &Compile,
) -> Outcome<String> {
    let sources = &session.sources;
    if *emit == Stage::Tokens {
        return session.or_report(syntax::dump::tokens(sources));
    }
    if *emit == Stage::Ast {
        let parsed = syntax::parse(sources);
        let diagnostics: Vec<Diagnostic> =
            parsed.errors.into_iter().map(Diagnostic::from).collect();
        session.report(&diagnostics);
        let has_errors = diagnostics.iter().any(Diagnostic::is_error);
        return if has_errors {
            Err(Reported)
        } else {
            Ok(syntax::dump::ast(sources, &parsed.tree))
        };
    }
    let checked = session.check(&source.reading.language())?;
    let linkage = match runtime {
        Runtime::Inline => Linkage::Inline,
        Runtime::Import => Linkage::Import,
        Runtime::Textbook => Linkage::Textbook,
    };
    if linkage == Linkage::Textbook {
        session.or_report(textbook::check(&checked.dialect))?;
    }
    let program = &checked.program;
    let style = form.style(linkage, &source.reading);
    if *emit == Stage::Target {
        let dump = |(index, definition): (DefinitionId, &Definition)| {
            monadic::dump::definition(
                sources,
                program,
                definition.function.name,
                &pipeline::translate(&checked, index, style, &mut ()),
            )
        };
        return Ok(program.definitions.iter().map(dump).collect());
    }
    let name = session.or_report(module_name::choose(
        module.as_deref(),
        &sources.parts()[0].name,
        program.main.is_some(),
    ))?;
    Ok(pipeline::module(&checked, &name, style, &Parallel))
}

pub fn check(session: &mut Session, source: &Source, lists_types: bool) -> Outcome {
    session.load(source)?;
    let checked = session.check(&source.reading.language())?;
    if !lists_types {
        return Ok(());
    }
    let untyped = if checked.is_untyped() {
        ", untyped"
    } else {
        ""
    };
    let lines = checked.program.top_level().map(|index| {
        format!(
            "{} :: {}\n",
            checked.program.name_of(index),
            type_of(&checked, index)
        )
    });
    session.print(format!(
        "-- dialect: {}{untyped}\n{}",
        checked.dialect,
        lines.collect::<String>()
    ))
}

/// The type of the definition at `index`, written in Util's syntax.
pub fn type_of(checked: &Checked, index: DefinitionId) -> String {
    signature(&checked.program, &checked.typing, index)
}

pub fn explain(
    session: &mut Session,
    Explain {
        source,
        all,
        only,
        do_notation,
    }: &Explain,
) -> Outcome {
    session.load(source)?;
    let checked = session.check(&source.reading.language())?;
    let program = &checked.program;
    let chosen: Vec<DefinitionId> = program
        .own_definitions()
        .filter(|&index| checked.is_in_stack(index))
        .filter(|&index| {
            only.as_ref()
                .is_none_or(|name| name == program.name_of(index))
        })
        .collect();
    if let Some(name) = only.as_ref().filter(|_| chosen.is_empty()) {
        let meant = nearest(
            name,
            program
                .own_definitions()
                .map(|index| program.name_of(index)),
        )
        .map(str::to_owned);
        return session.or_report(Err(CliError::UnknownDefinition {
            name: name.clone(),
            meant,
        }));
    }
    let options = explain::Options {
        shows_all: *all,
        has_colour: session.has_colour(&std::io::stdout()),
        notation: notation(*do_notation),
    };
    session.print(explain::explain(
        &session.sources,
        &checked,
        &chosen,
        options,
    ))
}

pub fn write_runtime(session: &Session, folder: &Path) -> Outcome {
    session.or_report(link::files().try_for_each(|(path, text)| {
        let path = folder.join(path);
        let parent = path.parent().unwrap_or(folder);
        std::fs::create_dir_all(parent).map_err(|error| Access::Create.failed(parent, error))?;
        files::write(&path, text.as_bytes(), Kind::Text)
    }))
}
