//! The arguments and their help.

use std::path::PathBuf;

use clap::{
    Command, CommandFactory, Parser, ValueEnum,
    builder::{PathBufValueParser, TypedValueParser},
};

use super::{
    files::resolve_missing_parents,
    system::{Platform, System},
};
use crate::Runtime;

const WIDEST_HELP: usize = 100;

const AFTER_HELP: &str = "\
Examples:
  ovl-transpile in.js -o out.js           Transpile a file
  ovl-transpile src -o dist --optimize    Mirror a folder, with the fast output form
  ovl-transpile src -o dist --watch       Rebuild on every save
  ovl-transpile in.js --diff              See what the rewrite changes

Exit codes:
  0  Success
  1  A fault in the source, or a stale output under --check
  2  A mistake in the command, or a file that cannot be read or written";

/// Operator overloading for JavaScript and TypeScript: rewrites the operators in every file and
/// function that starts with 'use overloading'.
#[derive(Parser)]
#[command(
    name = "ovl-transpile",
    bin_name = "ovl-transpile",
    version,
    after_help = AFTER_HELP,
    args_override_self = true,
    max_term_width = WIDEST_HELP
)]
pub struct Args {
    /// A file or a folder. Standard input if left out or `-`
    #[arg(value_parser = path())]
    pub input: Option<PathBuf>,

    /// The file or folder to write. Standard output if left out or `-`
    #[arg(short, long, value_name = "PATH", value_parser = path().map(resolve_missing_parents))]
    pub output: Option<PathBuf>,

    /// Give each operator its own guard and dispatch: larger output that runs much faster
    #[arg(long)]
    pub optimize: bool,

    /// How the output gets the runtime: embedded in each file that needs it, loaded from
    /// ovl-transpile/runtime, or not at all
    #[arg(long, value_name = "HOW", default_value = "inline")]
    pub runtime: RuntimeArg,

    /// Write a source map beside the output, or embed it with --source-map=inline
    #[arg(
        long,
        value_name = "WHERE",
        num_args = 0..=1,
        require_equals = true,
        default_missing_value = "file"
    )]
    pub source_map: Option<MapPlace>,

    /// Leave TypeScript's types in the output, and its extensions as they are
    #[arg(long)]
    pub keep_types: bool,

    /// The name of standard input. Its extension chooses the language
    #[arg(long, value_name = "NAME", value_parser = path())]
    pub stdin_filename: Option<PathBuf>,

    /// Write nothing; print what the rewrite changes, as a unified diff
    #[arg(long, conflicts_with_all = ["check", "watch"])]
    pub diff: bool,

    /// Write nothing; exit with 1 if an output on disk is missing or stale
    #[arg(long, requires = "output", conflicts_with = "watch")]
    pub check: bool,

    /// Keep running, and rebuild what changes
    #[arg(short, long, requires = "input", requires = "output")]
    pub watch: bool,

    /// Print the runtime as a script, for use with --runtime none
    #[arg(long, conflicts_with_all = ["input", "output", "diff", "check", "watch"])]
    pub print_runtime: bool,
}

/// The definition of the arguments, with its help fitted to the terminal.
pub fn command() -> Command {
    match System::columns() {
        Some(columns) => Args::command().term_width(columns.min(WIDEST_HELP)),
        None => Args::command(),
    }
}

fn path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().map(System::path_from_user)
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum RuntimeArg {
    Inline,
    Import,
    None,
}

impl From<RuntimeArg> for Runtime {
    fn from(runtime: RuntimeArg) -> Self {
        match runtime {
            RuntimeArg::Inline => Self::Inline,
            RuntimeArg::Import => Self::Import,
            RuntimeArg::None => Self::None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MapPlace {
    File,
    Inline,
}
