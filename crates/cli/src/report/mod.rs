//! What a check found, in memory that does not grow with a file.

pub mod json;
pub mod table;
pub mod terminal;

use crate::Status;
use crate::input::fault::Fault;
use crate::run::{Mismatch, Verdict};

/// How many of a file's failures, and of its faults, are listed. The rest are only counted.
const LISTED: usize = 100;

/// A count, with the first of what it counts.
pub struct Tally<T> {
    pub total: u64,
    listed: Vec<T>,
}

impl<T> Default for Tally<T> {
    fn default() -> Self {
        Self {
            total: 0,
            listed: Vec::new(),
        }
    }
}

impl<T> Tally<T> {
    pub fn push(&mut self, item: T) {
        self.total += 1;
        if self.listed.len() < LISTED {
            self.listed.push(item);
        }
    }

    fn unlisted(&self) -> u64 {
        self.total - self.listed.len() as u64
    }
}

/// The records that were skipped for one reason.
struct Skips {
    reason: &'static str,
    first_line: u64,
    count: u64,
}

#[derive(Default)]
pub struct FileReport {
    pub path: String,
    pub format: Option<&'static str>,
    /// It was in a folder, and is no known-answer file.
    pub ignored: bool,
    pub faults: Tally<Fault>,
    passed: u64,
    failures: Tally<(u64, Mismatch)>,
    skips: Vec<Skips>,
}

impl FileReport {
    pub fn new(path: String) -> Self {
        Self {
            path,
            ..Self::default()
        }
    }

    pub fn count(&mut self, line: u64, verdict: Verdict) {
        match verdict {
            Verdict::Passed => self.passed += 1,
            Verdict::Failed(mismatch) => self.failures.push((line, *mismatch)),
            Verdict::Skipped(reason) => self.skip(line, reason),
        }
    }

    pub fn skip(&mut self, line: u64, reason: &'static str) {
        match self.skips.iter_mut().find(|skips| skips.reason == reason) {
            Some(skips) => skips.count += 1,
            None => self.skips.push(Skips {
                reason,
                first_line: line,
                count: 1,
            }),
        }
    }

    fn counts(&self) -> Counts {
        Counts {
            passed: self.passed,
            failed: self.failures.total,
            skipped: self.skips.iter().map(|skips| skips.count).sum(),
            errors: self.faults.total,
        }
    }
}

#[derive(Default)]
struct Counts {
    passed: u64,
    failed: u64,
    skipped: u64,
    errors: u64,
}

impl Counts {
    /// The word for them in a report, and their exit status.
    fn outcome(&self) -> (&'static str, Status) {
        match self {
            Self { errors: 1.., .. } => ("error", Status::Unusable),
            Self { failed: 1.., .. } => ("failed", Status::WrongAnswer),
            Self { passed: 1.., .. } => ("ok", Status::Passed),
            _ => ("empty", Status::Unusable),
        }
    }
}

#[derive(Default)]
pub struct Report {
    pub files: Vec<FileReport>,
}

impl Report {
    fn counts(&self) -> Counts {
        let files = self.files.iter().map(FileReport::counts);
        files.fold(Counts::default(), |sum, file| Counts {
            passed: sum.passed + file.passed,
            failed: sum.failed + file.failed,
            skipped: sum.skipped + file.skipped,
            errors: sum.errors + file.errors,
        })
    }

    fn ignored(&self) -> Vec<&str> {
        let ignored = self.files.iter().filter(|file| file.ignored);
        ignored.map(|file| file.path.as_str()).collect()
    }

    pub fn status(&self) -> Status {
        self.counts().outcome().1
    }
}
