//! `utilc fmt`.

use std::path::Path;

use super::args::Fmt;
use super::errors::CliError;
use super::files::{self, Kind};
use super::session::{Outcome, Reported, Session};
use crate::syntax::parse;
use crate::syntax::source::Sources;
use crate::syntax::source::encode::encode_like;
use crate::tools::format::formatted;

/// Formats each file. An error in one file does not stop the others from being formatted.
pub fn format(session: &mut Session, arguments: &Fmt) -> Outcome {
    let mut outcome = Ok(());
    for path in &arguments.files {
        session.sources = Sources::default();
        outcome = outcome.and(format_file(session, path, arguments));
    }
    outcome
}

fn format_file(session: &mut Session, path: &Path, arguments: &Fmt) -> Outcome {
    let saved = session.read(path, arguments.encoding)?;
    let file = session.sources.parts()[0].name.clone();
    let text = formatted(&session.sources, &parse(&session.sources)).map_err(|errors| {
        session.report(&errors);
        Reported
    })?;
    let encoding = saved.decoded.encoding.name();
    let bytes = encode_like(&text, &saved.bytes, &saved.decoded);
    let bytes = session.or_report(bytes.ok_or(CliError::Unencodable {
        file: file.clone(),
        encoding,
    }))?;
    let is_changed = bytes != saved.bytes;
    if arguments.check && is_changed {
        session.print(format!("{file}\n"))?;
        Err(Reported)
    } else if !arguments.check && (is_changed || path == Path::new("-")) {
        session.or_report(files::write(path, &bytes, Kind::Text))
    } else {
        Ok(())
    }
}
