//! Starting GHC: without a shell, in a folder of its own, and blind to the user's files.

use std::env;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use super::errors::{Access, CliError, Purpose};
use super::signals::{self, Interrupt};

const SOURCE: &str = "Main.hs";
const EXECUTABLE: &str = "program.exe";

/// No `.ghci`, no search path for modules, no package environment, and no chatter.
const ISOLATED: [&str; 5] = ["-ignore-dot-ghci", "-i", "-package-env=-", "-v0", "-w"];

const OPTIMISED: [&str; 7] = [
    "-O2",
    // A loop that allocates nothing must still let Ctrl-C and the flushing thread have a turn.
    "-fno-omit-yields",
    // Floating an expression out of a continuation turns cheap arithmetic into a thunk.
    "-fno-full-laziness",
    // An unboxed state takes two arguments for each integer in it.
    "-fmax-worker-args=32",
    "-funbox-strict-fields",
    "-rtsopts=ignoreAll",
    // A recursion that stays within the first part of the stack allocates no other.
    "-with-rtsopts=-A4m -ki256k",
];

/// Interprets a program. Tells whether it ended well; if not, it has said why.
pub fn run(haskell: &str) -> Result<bool, CliError> {
    in_folder(haskell, |folder| {
        let status = wait(
            ghc(folder).args(["-e", ":set prog utilc", "-e", ":main", SOURCE]),
            &Purpose::Requested,
        )?;
        if status.code().is_none() && !signals::is_pending() {
            return Err(CliError::GhcStopped { status });
        }
        Ok(status.success())
    })
}

/// Compiles a program, and gives the bytes of the executable.
pub fn build(haskell: &str) -> Result<Vec<u8>, CliError> {
    in_folder(haskell, |folder| {
        let mut command = ghc(folder);
        command
            .args(OPTIMISED)
            .args([SOURCE, "-o", EXECUTABLE])
            .stdin(Stdio::null())
            .stdout(io::stderr());
        if !wait(&mut command, &Purpose::Build)?.success() {
            return Err(CliError::GhcFailed);
        }
        let path = folder.join(EXECUTABLE);
        std::fs::read(&path).map_err(|error| Access::Read.failed(&path, error))
    })
}

/// Does `work` in a temporary folder that holds the source, and is removed even after a signal.
fn in_folder<T>(
    haskell: &str,
    work: impl FnOnce(&Path) -> Result<T, CliError>,
) -> Result<T, CliError> {
    signals::hold(Interrupt::Process, || {
        let unusable =
            |error: io::Error| Access::WorkIn.failed(&env::temp_dir(), error.kind().into());
        let folder = tempfile::Builder::new()
            .prefix("utilc")
            .tempdir()
            .map_err(unusable)?;
        std::fs::write(folder.path().join(SOURCE), haskell).map_err(unusable)?;
        work(folder.path())
    })
}

fn ghc(folder: &Path) -> Command {
    let mut command = Command::new("ghc");
    // GHC's own temporary files go there too. It hands their paths to the C compiler, and a
    // relative one has nothing in it that could be misread.
    command
        .current_dir(folder)
        .env("TMPDIR", ".")
        .args(ISOLATED);
    if let Some(path) = absolute_search_path() {
        command.env("PATH", path);
    }
    command
}

/// The `PATH`, with each relative folder made to mean in GHC's folder what it means in the user's.
fn absolute_search_path() -> Option<OsString> {
    let here = env::current_dir().ok()?;
    let path = env::var_os("PATH")?;
    env::join_paths(env::split_paths(&path).map(|folder| here.join(folder))).ok()
}

fn wait(command: &mut Command, purpose: &Purpose) -> Result<ExitStatus, CliError> {
    let failure = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => CliError::GhcMissing {
            purpose: purpose.clone(),
        },
        _ => Access::Run.failed(Path::new("ghc"), error),
    };
    let mut child = command.spawn().map_err(failure)?;
    loop {
        if signals::is_pending() {
            // It may have ended already.
            _ = child.kill();
        }
        if let Some(status) = child.try_wait().map_err(failure)? {
            return Ok(status);
        }
        std::thread::sleep(Duration::from_millis(5));
    }
}
