//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::Parser;
use clap::builder::PossibleValuesParser;
use race::{Operation, Pace};

use crate::fields;

/// Times primefold beside other libraries, and prints the results as Markdown.
///
/// Exits with 1 if two libraries disagree on an answer.
#[derive(Parser)]
pub struct Options {
    /// Run only these suites
    #[arg(short, long, value_delimiter = ',')]
    pub suite: Vec<String>,

    /// Time only these fields, and the curves on them
    #[arg(short, long, value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(fields::NAMES))]
    pub field: Vec<String>,

    /// Time only these field operations
    #[arg(short, long, value_delimiter = ',')]
    #[arg(value_parser = Operation::ALL.map(Operation::name))]
    pub operation: Vec<String>,

    /// Take a tenth of the batches, for a rough look
    #[arg(short, long)]
    quick: bool,

    /// How many batches to take the minimum over
    #[arg(short, long, default_value_t = 200, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,

    /// Also print every contender's time, not only the fastest
    #[arg(short, long)]
    pub all: bool,

    /// Draw the field suite's chart to this SVG file
    #[arg(long, value_name = "FILE")]
    pub chart: Option<PathBuf>,

    /// In this Markdown file, replace what stands between `<!-- peers: ID -->` and
    /// `<!-- end -->` by the table of that ID
    #[arg(long, value_name = "FILE")]
    pub update: Vec<PathBuf>,
}

impl Options {
    pub fn pace(&self) -> Pace {
        Pace {
            rounds: self.rounds.div_ceil(if self.quick { 10 } else { 1 }),
            batch: Duration::from_micros(150),
        }
    }

    pub fn wants_field(&self, field: &str) -> bool {
        admits(&self.field, field)
    }

    pub fn wants(&self, operation: Operation) -> bool {
        admits(&self.operation, operation.name())
    }
}

/// An empty filter admits everything.
pub fn admits(filter: &[String], name: &str) -> bool {
    filter.is_empty() || filter.iter().any(|wanted| wanted == name)
}
