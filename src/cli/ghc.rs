//! Starts GHC: without a shell, in a temporary folder, and isolated from the user's files.

use std::env;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::errors::{Access, CliError, Purpose};
use super::input::ProgramInput;
use super::signals::{self, Interrupt};

const SOURCE: &str = "Main.hs";
const LAUNCHER: &str = "Launcher.hs";
const EXECUTABLE: &str = "program.exe";

/// GHC's options for no `.ghci`, no search path, no package environment and no progress messages.
const ISOLATED: [&str; 6] = [
    "-ignore-dot-ghci",
    "-i",
    "-package-env=-",
    "-v0",
    "-w",
    // With `-w` alone, GHC 9.10 finds no instance for `Just 1 < Just 2`.
    "-Wdeprecations",
];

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
    // The first stack chunk is large, so a shallow recursion allocates no more chunks.
    "-with-rtsopts=-A4m -ki256k",
];

/// Runs a program in GHC's interpreter, and tells whether it succeeded. If not, it has printed its
/// own error. When `input` is `None`, the program inherits standard input.
pub fn run(haskell: &str, input: Option<ProgramInput>) -> Result<bool, CliError> {
    in_folder(haskell, |folder| {
        let mut command = ghc(folder);
        command.args(["-e", ":set prog utilc", "-e", ":main", LAUNCHER, SOURCE]);
        if input.is_some() {
            command.stdin(Stdio::piped());
        }
        let mut child = start(&mut command, Purpose::Requested)?;
        let feeder = input
            .zip(child.stdin.take())
            .map(|(mut input, mut pipe)| thread::spawn(move || io::copy(&mut input, &mut pipe)));
        let status = wait(child)?;
        if let Some(feeder) = feeder.filter(JoinHandle::is_finished)
            && let Ok(Err(error)) = feeder.join()
            && error.kind() != ErrorKind::BrokenPipe
        {
            return Err(Access::Read.failed(Path::new("<stdin>"), error));
        }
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
            .args(["-main-is", "Launcher", LAUNCHER, SOURCE, "-o", EXECUTABLE])
            .stdin(Stdio::null())
            .stdout(io::stderr());
        if !wait(start(&mut command, Purpose::Build)?)?.success() {
            return Err(CliError::GhcFailed);
        }
        let path = folder.join(EXECUTABLE);
        std::fs::read(&path).map_err(|error| Access::Read.failed(&path, error))
    })
}

/// Does `work` in a temporary folder that holds the sources, and is removed even after a signal.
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
        for (name, text) in [(SOURCE, haskell), (LAUNCHER, include_str!("Launcher.hs"))] {
            std::fs::write(folder.path().join(name), text).map_err(unusable)?;
        }
        work(folder.path())
    })
}

fn ghc(folder: &Path) -> Command {
    let mut command = Command::new("ghc");
    command.current_dir(folder).args(ISOLATED);
    // GHC's temporary files go in `folder` too. GHC hands their paths to the C compiler, and `.`
    // has no character that could be misread. Windows reads `TMP` and `TEMP`.
    for variable in ["TMPDIR", "TMP", "TEMP"] {
        command.env(variable, ".");
    }
    if let Some(path) = absolute_search_path() {
        command.env("PATH", path);
    }
    command
}

/// The `PATH` with its relative folders made absolute, because GHC starts in another folder.
fn absolute_search_path() -> Option<OsString> {
    let here = env::current_dir().ok()?;
    let path = env::var_os("PATH")?;
    env::join_paths(env::split_paths(&path).map(|folder| here.join(folder))).ok()
}

fn start(command: &mut Command, purpose: Purpose) -> Result<Child, CliError> {
    command.spawn().map_err(|error| match error.kind() {
        ErrorKind::NotFound => CliError::GhcMissing { purpose },
        _ => cannot_run(error),
    })
}

fn cannot_run(error: io::Error) -> CliError {
    Access::Run.failed(Path::new("ghc"), error)
}

fn wait(mut child: Child) -> Result<ExitStatus, CliError> {
    loop {
        if signals::is_pending() {
            // The child may have ended already.
            _ = child.kill();
        }
        if let Some(status) = child.try_wait().map_err(cannot_run)? {
            return Ok(status);
        }
        thread::sleep(Duration::from_millis(5));
    }
}
