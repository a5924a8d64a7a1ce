//! Runs many programs in one GHC, which takes longer to start than to run one.

use super::{Folder, Run, dialect_of};

/// Comes between the outputs of two programs.
const SEPARATOR: &str = "\u{1}\u{2}\u{3}";

pub struct Batch {
    folder: Folder,
    count: usize,
}

impl Batch {
    pub fn new() -> Self {
        let folder = Folder::new();
        folder.utilc(&["runtime", "."]).run().quietly();
        Self { folder, count: 0 }
    }

    /// Compiles a program, and gives its index among the outputs.
    pub fn add(&mut self, source: &str, flags: &[&str], input: &str) -> usize {
        let module = format!("P{}", self.count);
        let compiled = self
            .folder
            .utilc(&["-", "--module", &module])
            .args(flags)
            .given(source);
        assert_eq!(
            compiled.status,
            Some(0),
            "{flags:?}\n{source}\n{}",
            compiled.stderr
        );
        self.folder.write(&format!("{module}.hs"), compiled.stdout);
        self.folder.write(&format!("{module}.util"), source);
        self.folder.write(&format!("{module}.in"), input);
        self.count += 1;
        self.count - 1
    }

    /// What each program prints, with `<error>` after it if it stops with one. GHC must accept
    /// them all without a warning.
    pub fn run(self) -> Vec<String> {
        let imports: String = (0..self.count)
            .map(|n| format!("import qualified P{n}\n"))
            .collect();
        let mains: String = (0..self.count)
            .map(|n| format!("  run \"P{n}.in\" P{n}.main\n"))
            .collect();
        self.folder
            .write("Main.hs", format!("{imports}{DRIVER}{mains}"));
        let ran = self
            .folder
            .command(
                "ghc",
                &[
                    "-ignore-dot-ghci",
                    "-fkeep-going",
                    "+RTS",
                    "-A64m",
                    "-M3g",
                    "-RTS",
                    "-e",
                    "main",
                    "Main.hs",
                ],
            )
            .run();
        if ran.status != Some(0) || !ran.stderr.is_empty() {
            panic!(
                "GHC objects to the files in {}:\n{}",
                self.folder.0.keep().display(),
                ran.stderr
            );
        }
        let outputs: Vec<String> = ran
            .stdout
            .split_terminator(SEPARATOR)
            .map(str::to_owned)
            .collect();
        assert_eq!(outputs.len(), self.count);
        outputs
    }
}

const DRIVER: &str = r#"
import Control.Exception
import GHC.IO.Handle (hDuplicateTo)
import System.IO
import System.Timeout (timeout)

run :: FilePath -> IO () -> IO ()
run input program = do
  -- A program that reads all its input closes descriptor 0, which the file must not be given.
  hDuplicateTo stderr stdin
  withFile input ReadMode (`hDuplicateTo` stdin)
  outcome <- try (timeout 30000000 program)
  putStr (either (\(SomeException _) -> "<error>") (maybe "<endless>" (const "")) outcome ++ "\1\2\3")

main :: IO ()
main = do
"#;

/// What the evaluator prints, in the same form.
pub fn evaluate(source: &str, flags: &[&str], input: &str) -> String {
    let ran = Folder::with("program.util", source)
        .utilc(&["run", "program.util"])
        .args(flags)
        .env("PATH", "")
        .given(input);
    match ran.status {
        Some(0) => ran.stdout,
        Some(1) if ran.stderr.contains("the program stopped here") => ran.stdout + "<error>",
        _ => panic!("{flags:?}\n{source}\n{ran:#?}"),
    }
}

/// Whether the evaluator is done with a program within `steps`, and within `TAKE` answers.
pub fn is_within_steps(source: &str, input: &str, steps: usize) -> bool {
    let ran = Folder::with("program.util", source)
        .utilc(&["compare", "program.util", "--steps", &steps.to_string()])
        .args(["--monad", &dialect_of(source, &[])])
        .args(TAKE)
        .given(input);
    let is_library = ran.status == Some(1) && ran.stderr.contains("nothing to run");
    assert!(ran.status == Some(0) || is_library, "{source}\n{ran:#?}");
    !ran.stdout.contains("has not ended within")
}

pub const TAKE: [&str; 2] = ["--take", "30"];

/// What the executable of `utilc build` prints, in the same form.
pub fn build(source: &str, flags: &[&str], input: &str) -> String {
    let folder = Folder::new();
    let built = folder
        .utilc(&["build", "-", "-o", "program"])
        .args(flags)
        .given(source);
    assert_eq!(built.status, Some(0), "{source}\n{}", built.stderr);
    let ran = folder.command(folder.path("program"), &[]).given(input);
    match (ran.status, ran.stderr.lines().count()) {
        (Some(0), 0) => ran.stdout,
        (Some(1), 1) => ran.stdout + "<error>",
        _ => panic!("{flags:?}\n{source}\n{ran:#?}"),
    }
}
