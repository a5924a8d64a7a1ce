//! Reports a wrong command line. clap speaks only English, so other languages are worded here.

use std::error::Error as _;
use std::io::{self, Write};
use std::process;

use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::errors::CliError;
use super::language::early_audience;
use crate::messages::{Diagnostic, Language, Phrase, clip, did_you_mean, error, phrase};
use crate::syntax::source::Sources;

pub const WRONG_COMMAND_LINE: i32 = 2;

/// Why a value was refused, already in the reader's language.
#[derive(Debug)]
pub struct Reason(String);

impl Reason {
    pub fn new(fault: impl Into<Diagnostic>) -> Self {
        Self(fault.into().message(early_audience()))
    }
}

impl std::fmt::Display for Reason {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Reason {}

/// Prints clap's error, or the help that was asked for, and ends the process.
pub fn exit(found: clap::Error) -> ! {
    match describe(&found) {
        Some(diagnostic) => report(&found, diagnostic),
        None => found.exit(),
    }
}

/// Prints an error that clap itself does not detect, and ends the process.
pub fn refuse(definition: &mut clap::Command, kind: ErrorKind, fault: CliError) -> ! {
    let diagnostic = Diagnostic::from(fault);
    let in_clap = definition.error(kind, diagnostic.message(early_audience()));
    report(&in_clap, diagnostic)
}

fn report(in_clap: &clap::Error, diagnostic: Diagnostic) -> ! {
    let audience = early_audience();
    if audience.language == Language::English {
        in_clap.exit();
    }
    let diagnostic = diagnostic.help(phrase("usage-help"));
    let text = diagnostic.render(&Sources::default(), audience, false);
    // If standard error cannot be written, there is nowhere to report that.
    _ = io::stderr().write_all(text.as_bytes());
    process::exit(WRONG_COMMAND_LINE)
}

fn describe(found: &clap::Error) -> Option<Diagnostic> {
    let detail = |kind| {
        let text = found.get(kind).map(ContextValue::to_string);
        text.filter(|text| !text.is_empty())
    };
    let argument = detail(ContextKind::InvalidArg).or(detail(ContextKind::InvalidSubcommand))?;
    let title = match found.kind() {
        ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand => error("usage-unknown"),
        ErrorKind::MissingRequiredArgument => error("usage-missing"),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            match detail(ContextKind::InvalidValue) {
                Some(value) => error("usage-bad-value").with("value", clip(&value)),
                None => error("usage-no-value"),
            }
        }
        ErrorKind::ArgumentConflict => match detail(ContextKind::PriorArg)? {
            other if other == argument => error("usage-repeated"),
            other => error("usage-conflict").with("other", other),
        },
        _ => return None,
    };
    let meant = detail(ContextKind::SuggestedArg).or(detail(ContextKind::SuggestedValue));
    let values = detail(ContextKind::ValidValue);
    let diagnostic = title
        .with("argument", argument)
        .maybe_help(found.source().map(explain))
        .maybe_help(meant.as_deref().map(did_you_mean))
        .maybe_help(values.map(|values| phrase("usage-values").with("values", values)));
    Some(diagnostic)
}

/// Says why a value was refused. Any cause other than a [`Reason`] is from clap's integer parsers.
fn explain(cause: &(dyn std::error::Error + 'static)) -> Phrase {
    if cause.is::<Reason>() {
        phrase("usage-reason").with("cause", cause.to_string())
    } else {
        phrase("usage-whole-number")
    }
}
