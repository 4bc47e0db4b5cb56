//! Times primefold beside other libraries, and prints the results as Markdown.

// A build with only some of the suites or fields leaves shared code unused.
#![cfg_attr(
    any(some_fields, not(feature = "default")),
    allow(dead_code, unused_imports, unused_macros)
)]

mod chart;
mod fields;
mod options;
mod report;
mod run;
mod suites;

use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use clap::{CommandFactory, FromArgMatches};

use options::Options;
use report::Result;
use run::Run;

fn main() -> ExitCode {
    match run_suites(options()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn options() -> Options {
    let suites = PossibleValuesParser::new(suites::ALL.iter().map(|suite| suite.0));
    let command = Options::command().mut_arg("suite", |suite| suite.value_parser(suites));
    Options::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit())
}

fn run_suites(options: Options) -> Result {
    let run = Run::new(options);
    for (name, suite) in suites::ALL {
        if options::admits(&run.options.suite, name) {
            eprintln!("measuring {name}");
            suite(&run)?;
        }
    }
    run.report.finish(&run.options.update)
}
