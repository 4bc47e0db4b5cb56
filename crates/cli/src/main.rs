//! The `primefold` command.

mod check;
mod input;
mod inspect;
mod progress;
mod prove;
mod report;
mod run;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use report::terminal::{Pipe, escaped};

/// Checks primefold against known answers, proves its machine code, and says which reductions fit
/// a modulus.
#[derive(Parser)]
#[command(name = "primefold", version)]
enum Command {
    /// Run known-answer files on every strategy that fits and every backend of this CPU
    #[command(after_help = check::help())]
    Check {
        /// Files, folders, or `-` for standard input
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Print one JSON document in place of the table
        #[arg(long)]
        json: bool,
    },
    /// Describe a modulus, or list the named fields and this CPU's backends
    Inspect {
        /// A name such as p384, or a modulus: decimal, 0x hex, or a sum such as 2^255 - 19
        #[arg(value_name = "MODULUS|FIELD", allow_negative_numbers = true)]
        subject: Vec<String>,
    },
    /// Prove a binary's field arithmetic correct and constant time, without running it
    #[command(after_help = prove::HELP)]
    Prove {
        /// A release build that has `primefold::provable!` [default: this runner, with the named fields]
        binary: Option<PathBuf>,
        /// Print one JSON document in place of the lines
        #[arg(long)]
        json: bool,
    },
}

/// The exit status.
#[derive(Clone, Copy)]
enum Status {
    Passed = 0,
    WrongAnswer = 1,
    Unusable = 2,
}

/// Writes an error to standard error. If that fails too, the exit status still tells.
fn complain(message: impl std::fmt::Display) {
    let label = console::style("error").for_stderr().red().bold();
    _ = writeln!(io::stderr(), "{label}: {message}");
}

/// An error quotes the argument, which may be a file's name. So it comes from escaped ones.
fn command() -> Command {
    let arguments = std::env::args_os().map(|it| escaped(&it.to_string_lossy()));
    Command::try_parse().unwrap_or_else(|_| Command::parse_from(arguments))
}

fn main() -> ExitCode {
    let out = &mut Pipe(&mut io::stdout());
    let outcome = match command() {
        Command::Check { paths, json } => check::check(&paths, json, out),
        Command::Inspect { subject } if subject.is_empty() => inspect::list(out),
        Command::Inspect { subject } => inspect::describe(&subject.join(" "), out),
        Command::Prove { binary, json } => prove::prove(binary, json, out),
    };
    let status = outcome.unwrap_or_else(|error| {
        complain(format_args!("cannot write the output: {error}"));
        Status::Unusable
    });
    ExitCode::from(status as u8)
}
