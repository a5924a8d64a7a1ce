//! Reading sources and writing results, so that no file is ever lost.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use tempfile::NamedTempFile;

use super::args;
use super::errors::{Access, CliError, Meant};
use super::wording::display;
use crate::support::limits;
use crate::syntax::source::decode::{Certainty, Decoded, decode};
use crate::syntax::source::{Role, Sources, Span};

/// A source file's bytes on disk, and the text decoded from them.
pub struct Saved {
    pub bytes: Vec<u8>,
    pub decoded: Decoded,
    /// A warning, if the encoding had to be guessed.
    pub warning: Option<CliError>,
}

/// Reads a file, or standard input for `-`, into `sources`.
pub fn read(
    path: &Path,
    encoding: Option<&'static Encoding>,
    sources: &mut Sources,
) -> Result<Saved, CliError> {
    let name = if path == Path::new("-") {
        "<stdin>".to_owned()
    } else {
        display(path)
    };
    let bytes = read_bytes(path).map_err(|error| unreadable(path, error))?;
    if bytes.len() > limits::SOURCE_BYTES {
        return Err(CliError::FileTooLarge { file: name });
    }
    let decoded = decode(&bytes, encoding).map_err(|encoding| CliError::UnsupportedEncoding {
        file: name.clone(),
        encoding,
    })?;
    let span = sources.add(&name, &decoded.text, Role::File);
    let encoding = decoded.encoding.name();
    let warning = match decoded.certainty {
        Certainty::Known => None,
        Certainty::Guessed => Some(CliError::GuessedEncoding {
            file: name,
            encoding,
        }),
        Certainty::Malformed => {
            let start = span.start + sources.text(span).find('\u{fffd}').unwrap_or(0) as u32;
            return Err(CliError::MalformedBytes {
                span: Span::new(start, start),
                encoding,
            });
        }
    };
    Ok(Saved {
        bytes,
        decoded,
        warning,
    })
}

/// Reads at most one byte past the limit, so that an endless device is refused too.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let most = limits::SOURCE_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().lock().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.reserve(
            file.metadata()
                .map_or(0, |metadata| metadata.len().min(most)) as usize,
        );
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn unreadable(path: &Path, cause: io::Error) -> CliError {
    let with_suffix = path.with_extension("util");
    let meant = if cause.kind() != ErrorKind::NotFound {
        None
    } else if with_suffix.is_file() {
        Some(Meant::File { path: with_suffix })
    } else {
        args::suggest_command(&display(path))
    };
    CliError::Inaccessible {
        access: Access::Read,
        path: path.to_owned(),
        cause,
        meant,
    }
}

/// Refuses to overwrite the source file, even through a link or another spelling of its path.
pub fn guard_source(source: Option<&Path>, output: &Path) -> Result<(), CliError> {
    let handle = match source {
        // Opening a pipe would wait for its other end, and only a plain file can be lost.
        _ if !output.is_file() => return Ok(()),
        Some(path) if path == Path::new("-") => same_file::Handle::stdin(),
        Some(path) if path.is_file() => same_file::Handle::from_path(path),
        _ => return Ok(()),
    };
    if handle.is_ok_and(|source| {
        same_file::Handle::from_path(output).is_ok_and(|output| output == source)
    }) {
        return Err(CliError::OverwritesSource {
            output: output.to_owned(),
        });
    }
    Ok(())
}

/// Writes to standard output. A broken pipe, as in `utilc a.util | head`, is not an error.
pub fn print(bytes: &[u8]) -> Result<(), CliError> {
    let mut out = io::stdout().lock();
    quiet_if_closed(out.write_all(bytes).and_then(|()| out.flush()))
        .map_err(|cause| CliError::Unprintable { cause })
}

fn quiet_if_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| {
        if error.kind() == ErrorKind::BrokenPipe {
            Ok(())
        } else {
            Err(error)
        }
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Executable,
}

/// Writes a file atomically, by renaming a temporary file. A device or a pipe is written directly.
pub fn write(path: &Path, bytes: &[u8], kind: Kind) -> Result<(), CliError> {
    if path == Path::new("-") {
        return print(bytes);
    }
    let target = follow_links(path);
    let result = match fs::metadata(path) {
        Ok(existing) if !existing.is_file() || !target.is_file() || names_descriptor(path) => {
            File::options()
                .append(true)
                .open(path)
                .and_then(|mut file| quiet_if_closed(file.write_all(bytes)))
        }
        // A rename would replace even a read-only file, so first check that it can be written.
        Ok(existing) => File::options()
            .append(true)
            .open(path)
            .map(drop)
            .or_else(|error| match error.kind() {
                ErrorKind::ExecutableFileBusy => Ok(()),
                _ => Err(error),
            })
            .and_then(|()| replace(&target, bytes, kind, Some(existing.permissions()))),
        Err(error) if error.kind() == ErrorKind::NotFound => replace(&target, bytes, kind, None),
        Err(error) => Err(error),
    };
    result.map_err(|error| Access::Write.failed(path, error))
}

/// Whether a path such as `/dev/stdout` stands for something that is already open.
fn names_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|prefix| path.starts_with(prefix))
}

fn follow_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), next)
        .take(MOST_LINKS)
        .last()
        .unwrap_or_default()
}

fn replace(
    target: &Path,
    bytes: &[u8],
    kind: Kind,
    before: Option<fs::Permissions>,
) -> io::Result<()> {
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let mut file = match temporary_file(folder, kind) {
        // A file may be writable although its folder is not. Then it is overwritten in place.
        Err(error) if error.kind() == ErrorKind::PermissionDenied && before.is_some() => {
            return fs::write(target, bytes);
        }
        Err(error) => return Err(error.kind().into()),
        Ok(file) => file,
    };
    file.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = before.filter(|_| kind == Kind::Text) {
        file.as_file().set_permissions(permissions)?;
    }
    file.persist(target).map(drop).map_err(|error| error.error)
}

/// A new file with the permissions that its kind usually has.
#[cfg(unix)]
fn temporary_file(folder: &Path, kind: Kind) -> io::Result<NamedTempFile> {
    use std::os::unix::fs::PermissionsExt;
    let mode = if kind == Kind::Text { 0o666 } else { 0o777 };
    tempfile::Builder::new()
        .permissions(fs::Permissions::from_mode(mode))
        .tempfile_in(folder)
}

#[cfg(not(unix))]
fn temporary_file(folder: &Path, _: Kind) -> io::Result<NamedTempFile> {
    NamedTempFile::new_in(folder)
}
