//! The command line, as clap reads it.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{
    Args, ColorChoice, CommandFactory, FromArgMatches, Id, Parser, Subcommand, ValueEnum, ValueHint,
};
use encoding_rs::Encoding;

use super::errors::{CliError, Meant};
use super::usage::{self, Reason};
use crate::check::LanguageOptions;
use crate::haskell::link::Linkage;
use crate::haskell::{Style, module_name};
use crate::layers::{Dialect, DialectError, DialectName};
use crate::messages::Language;
use crate::monadic::simplify::Notation;
use crate::support::spelling::nearest;
use crate::syntax::is_constructor;

const USAGE: &str = "utilc [OPTIONS] FILE\n       utilc COMMAND [OPTIONS] ...";

pub const EXAMPLES: &str = "\
Examples:
  utilc fact.util -o Fact.hs          Compile, in the dialect that the program needs
  utilc loop.util --monad kst --do    Choose the monad, and write do notation
  utilc run -e 'amb 1 or 2'           Run an expression at once, without GHC
  utilc explain fact.util             Watch the monad laws simplify a program
  utilc monads stores,errors          Show the type of a stack of layers

Exit status: 0 for success, 1 for an error in the program or its files, 2 for a wrong command line.";

/// Compiles Util, a tiny imperative language, to readable monadic Haskell
#[derive(Parser)]
#[command(name = "utilc", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(subcommand_negates_reqs = true, override_usage = USAGE)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub compile: Compile,
    #[command(flatten)]
    pub messages: Messages,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report errors, and write nothing
    Check {
        #[command(flatten)]
        source: Source,
        /// List the dialect and the type of each definition
        #[arg(long)]
        types: bool,
    },
    /// Run a program in the built-in evaluator, or through GHC
    Run(RunArguments),
    /// Run a program in several dialects, and group them by what it prints
    Compare(Compare),
    /// Make an optimised executable with GHC
    Build {
        #[command(flatten)]
        source: Source,
        /// The executable to write
        #[arg(short, long, value_name = "EXE")]
        output: PathBuf,
        #[command(flatten)]
        form: Form,
    },
    /// Rewrite files in the standard layout
    Fmt(Fmt),
    /// Serve an editor, as a language server on standard input and output
    Lsp {
        /// Some editors pass this; there is no other way to connect
        #[arg(long, hide = true)]
        stdio: bool,
        /// Some editors pass this too; the server ends when its input does
        #[arg(long = "clientProcessId", hide = true, value_name = "ID")]
        client_process_id: Option<u32>,
    },
    /// Try expressions and definitions at a prompt
    Repl(Repl),
    /// Show the translation and each simplification, step by step
    Explain(Explain),
    /// List the dialects and layers, or show the type and operations of one
    Monads {
        #[arg(value_parser = dialect)]
        dialect: Option<Dialect>,
        /// Show what `return`, `bind` or an effect means there, as Haskell
        operation: Option<String>,
    },
    /// Test the monad laws on each monad that a program declares
    Laws(Source),
    /// Write out the Haskell runtime, for `--runtime import`
    Runtime {
        #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
        folder: PathBuf,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

#[derive(Args)]
pub struct Compile {
    #[command(flatten)]
    pub source: Source,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub form: Form,
    /// Put the runtime in the output, import what `utilc runtime` writes, or use the course's
    #[arg(long, value_enum, default_value_t, value_name = "HOW")]
    pub runtime: Runtime,
    /// The name of the Haskell module [default: Main, or for a library the file's name]
    #[arg(long, value_name = "NAME", value_parser = module)]
    pub module: Option<String>,
    /// Stop after this stage, and print it
    #[arg(long, value_enum, default_value_t, value_name = "STAGE")]
    pub emit: Stage,
}

#[derive(Args)]
pub struct RunArguments {
    #[command(flatten)]
    pub source: Source,
    /// Compile to Haskell, and have GHC run that
    #[arg(long)]
    pub ghc: bool,
    /// Write each effect to standard error, with the references after it
    #[arg(long, conflicts_with = "ghc")]
    pub trace: bool,
    #[command(flatten)]
    pub form: Form,
    #[command(flatten)]
    pub limit: Limit,
}

/// `utilc compare` has the options of [`Source`], but takes any number of dialects.
#[derive(Args)]
pub struct Compare {
    /// The Util source, or `-` for standard input
    #[arg(required_unless_present = "expression", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// The main expression, which sees the definitions of FILE
    #[arg(short, value_name = "EXPR", allow_hyphen_values = true)]
    expression: Option<String>,
    /// A dialect to compare; give it once for each [default: every order of the program's layers]
    #[arg(long, value_name = "DIALECT", value_parser = dialect_name)]
    pub monad: Vec<DialectName>,
    /// Give up a run after this many calls, jumps and choices
    #[arg(long, value_name = "N", default_value = "10000000")]
    pub steps: NonZeroUsize,
    /// Check values as the program runs, and infer no types
    #[arg(long)]
    untyped: bool,
    /// Print characters outside ASCII as they are, not as numbers
    #[arg(long)]
    unescaped: bool,
    /// Stop after this many answers
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(i64).range(0..))]
    take: Option<i64>,
    /// The encoding of the source, such as shift_jis [default: UTF-8, or a guess]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    #[command(flatten)]
    pub limit: Limit,
}

#[derive(Args)]
pub struct Fmt {
    /// The files; `-` is from standard input to standard output
    #[arg(value_name = "FILE", default_value = "-", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Change nothing; name the files that would change, and fail if there are any
    #[arg(long)]
    pub check: bool,
    /// The encoding of the source, such as shift_jis [default: UTF-8, or a guess]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
pub struct Repl {
    /// A file whose definitions to load
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub limit: Limit,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub source: Source,
    /// Show every step, the routine ones too
    #[arg(long)]
    pub all: bool,
    /// Explain only this definition; `main` is the main expression
    #[arg(long, value_name = "NAME")]
    pub only: Option<String>,
    /// Write do notation in place of >>=
    #[arg(long = "do")]
    pub do_notation: bool,
}

/// Where the program comes from.
#[derive(Args)]
pub struct Source {
    /// The Util source, or `-` for standard input
    #[arg(required_unless_present = "expression", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// The main expression, which sees the definitions of FILE
    #[arg(short, value_name = "EXPR", allow_hyphen_values = true)]
    pub expression: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

/// What a program means.
#[derive(Args)]
pub struct Reading {
    /// A dialect, or layers with commas between them; see `utilc monads`
    #[arg(long, value_name = "DIALECT", value_parser = dialect_name)]
    pub monad: Option<DialectName>,
    /// Check values as the program runs, and infer no types
    #[arg(long)]
    pub untyped: bool,
    /// Print characters outside ASCII as they are, not as numbers
    #[arg(long)]
    pub unescaped: bool,
    /// Stop after this many answers
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(i64).range(0..))]
    take: Option<i64>,
    /// The encoding of the source, such as shift_jis [default: UTF-8, or a guess]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

/// How the Haskell is written.
#[derive(Args)]
pub struct Form {
    /// Leave the Haskell as it is first translated
    #[arg(long)]
    no_simplify: bool,
    /// Write do notation in place of >>=
    #[arg(long = "do")]
    do_notation: bool,
}

#[derive(Args)]
pub struct Limit {
    /// The memory that the evaluator may use for recursion, in MiB
    #[arg(long, value_name = "MIB", default_value_t = 1024, value_parser = clap::value_parser!(u32).range(1..))]
    stack_limit: u32,
}

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Messages")]
pub struct Messages {
    /// Write errors for people, or as one JSON object to a line
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        value_name = "FORMAT"
    )]
    pub message_format: Format,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, default_value_t, value_name = "WHEN")]
    pub color: ColorChoice,
    /// The language of errors and warnings [default: that of LC_ALL, LC_MESSAGES or LANG]
    #[arg(long, global = true, value_enum, value_name = "LANGUAGE")]
    pub lang: Option<Language>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Runtime {
    #[default]
    Inline,
    Import,
    Textbook,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Stage {
    Tokens,
    Ast,
    Target,
    #[default]
    Haskell,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
    #[default]
    Human,
    Json,
}

impl Cli {
    /// Reads the command line, or ends the process with status 2.
    pub fn read() -> Self {
        let mut definition = Self::command();
        let matches = definition
            .try_get_matches_from_mut(std::env::args_os())
            .unwrap_or_else(|error| {
                // In `utilc chek a.util`, clap takes `chek` for the file and blames `a.util`.
                let first = std::env::args_os()
                    .nth(1)
                    .filter(|word| !Path::new(word).exists());
                match first.and_then(|word| suggest_command(word.to_str()?)) {
                    Some(meant)
                        if matches!(
                            error.kind(),
                            ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand
                        ) =>
                    {
                        let fault = CliError::UnknownCommand { meant };
                        usage::refuse(&mut definition, ErrorKind::InvalidSubcommand, fault)
                    }
                    _ => usage::exit(error),
                }
            });
        let given: Vec<&Id> = matches
            .ids()
            .filter(|id| matches.value_source(id.as_str()) == Some(ValueSource::CommandLine))
            .collect();
        let early = definition
            .get_arguments()
            .find(|argument| !argument.is_global_set() && given.contains(&argument.get_id()));
        if let Some((command, early)) = matches.subcommand_name().zip(early) {
            let fault = CliError::OptionBeforeCommand {
                option: early.to_string(),
                command: command.to_owned(),
            };
            usage::refuse(&mut definition, ErrorKind::ArgumentConflict, fault);
        }
        Self::from_arg_matches(&matches).unwrap_or_else(|error| usage::exit(error))
    }
}

fn dialect_name(text: &str) -> Result<DialectName, Reason> {
    text.parse().map_err(Reason::new)
}

/// A dialect for `utilc monads`, which has no file to find a declared monad in.
fn dialect(text: &str) -> Result<Dialect, Reason> {
    Dialect::parse(text, &[]).map_err(|fault| match fault {
        DialectError::UnknownDialect { name, .. } | DialectError::UnknownLayer { name, .. }
            if is_constructor(&name) && !name.starts_with("Util") =>
        {
            Reason::new(CliError::OwnMonad { name })
        }
        _ => Reason::new(fault),
    })
}

fn module(text: &str) -> Result<String, Reason> {
    module_name::parse(text).map_err(Reason::new)
}

fn encoding(text: &str) -> Result<&'static Encoding, Reason> {
    crate::syntax::source::decode::encoding_named(text)
        .ok_or_else(|| Reason::new(CliError::UnknownEncoding))
}

/// The command that a missing file's name may be a mistake for, such as `check` for `chek`.
pub fn suggest_command(word: &str) -> Option<Meant> {
    let definition = Cli::command();
    let names = || definition.get_subcommands().map(clap::Command::get_name);
    match nearest(word, names())
        .or_else(|| names().find(|name| strsim::osa_distance(word, name) == 1))
    {
        _ if word == "compile" => Some(Meant::Compile),
        near => near
            .filter(|name| *name != word)
            .map(|name| Meant::Command {
                name: name.to_owned(),
            }),
    }
}

impl Compare {
    /// These options as a [`Source`] with no `--monad`, so the program chooses its own dialect.
    pub fn source(&self) -> Source {
        Source {
            file: self.file.clone(),
            expression: self.expression.clone(),
            reading: Reading {
                monad: None,
                untyped: self.untyped,
                unescaped: self.unescaped,
                take: self.take,
                encoding: self.encoding,
            },
        }
    }
}

impl Reading {
    pub fn language(&self) -> LanguageOptions {
        LanguageOptions {
            dialect: self.monad.clone(),
            is_untyped: self.untyped,
            is_unescaped: self.unescaped,
        }
    }

    pub fn take(&self) -> Option<usize> {
        self.take
            .map(|count| usize::try_from(count).unwrap_or(usize::MAX))
    }
}

impl Form {
    pub fn style(&self, linkage: Linkage, reading: &Reading) -> Style {
        Style {
            is_simplified: !self.no_simplify,
            notation: notation(self.do_notation),
            linkage,
            take: reading.take(),
        }
    }
}

impl Limit {
    pub fn bytes(&self) -> usize {
        (self.stack_limit as usize).saturating_mul(1 << 20)
    }
}

pub fn notation(is_do: bool) -> Notation {
    if is_do { Notation::Do } else { Notation::Bind }
}
