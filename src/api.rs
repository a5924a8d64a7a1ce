//! The public interface of the library. It must stay backward compatible, so it is kept small.

use std::fmt;

use crate::check::LanguageOptions;
use crate::haskell::link::Linkage;
use crate::haskell::{Style, module_name};
use crate::layers::DialectName;
use crate::messages::{Audience, Diagnostic, render_all};
use crate::monadic::simplify::Notation;
use crate::pipeline;
use crate::support::limits;
use crate::support::schedule::InTurn;
use crate::syntax::source::{Role, Sources};

/// How to compile. Each field is the command-line option of the same name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// `--monad`: a dialect, or layers with commas between them.
    pub monad: Option<String>,
    /// `--untyped`
    pub untyped: bool,
    /// `--no-simplify`
    pub no_simplify: bool,
    /// `--do`
    pub do_notation: bool,
    /// `--runtime import`
    pub import_runtime: bool,
    /// `--module`
    pub module: Option<String>,
    /// `--take`
    pub take: Option<usize>,
}

/// Why a program was refused. It displays as the command line would print it.
#[derive(Clone, Debug)]
pub struct Error {
    messages: Vec<Message>,
    rendered: String,
}

/// One error in the program or in the options.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Message {
    /// What is wrong, in one line.
    pub text: String,
    /// The line and the column, from 1 and in characters. `None` for an error in the options.
    pub place: Option<(usize, usize)>,
}

/// Compiles a Util program to the text of a Haskell module.
pub fn compile(source: &str, options: &Options) -> Result<String, Error> {
    const FILE: &str = "source.util";
    let mut sources = Sources::default();
    if source.len() > limits::SOURCE_BYTES {
        return Err(refuse(limits::SourceTooLarge));
    }
    sources.add(FILE, source, Role::File);
    let dialect = options
        .monad
        .as_deref()
        .map(str::parse::<DialectName>)
        .transpose()
        .map_err(refuse)?;
    let name = options
        .module
        .as_deref()
        .map(module_name::parse)
        .transpose()
        .map_err(refuse)?;
    let language = LanguageOptions {
        dialect,
        is_untyped: options.untyped,
        is_unescaped: false,
    };
    let analysis = pipeline::analyse(&sources, &language, &InTurn);
    if let Some(fault) = analysis.bad_option {
        return Err(refuse(fault));
    }
    let checked = match &analysis.checked {
        Some(checked) if analysis.first_error().is_none() => checked,
        _ => return Err(Error::new(&sources, &analysis.diagnostics)),
    };
    let name = module_name::choose(name.as_deref(), FILE, checked.program.main.is_some());
    let style = Style {
        is_simplified: !options.no_simplify,
        notation: if options.do_notation {
            Notation::Do
        } else {
            Notation::Bind
        },
        linkage: if options.import_runtime {
            Linkage::Import
        } else {
            Linkage::Inline
        },
        take: options.take,
    };
    Ok(pipeline::module(
        checked,
        &name.map_err(refuse)?,
        style,
        &InTurn,
    ))
}

/// The error for a fault that has no place in the source.
fn refuse(fault: impl Into<Diagnostic>) -> Error {
    Error::new(&Sources::default(), &[fault.into()])
}

impl Error {
    /// The faults, in the order of the source.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    fn new(sources: &Sources, diagnostics: &[Diagnostic]) -> Self {
        let errors = diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
            .take(limits::ERRORS);
        let messages = errors.map(|error| Message {
            text: error.message(Audience::default()),
            place: error
                .span()
                .map(|span| sources.locate(span.start))
                .map(|place| (place.line, place.column)),
        });
        Self {
            messages: messages.collect(),
            rendered: render_all(diagnostics, |one| {
                one.render(sources, Audience::default(), false)
            }),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.rendered.trim_end())
    }
}

impl std::error::Error for Error {}
