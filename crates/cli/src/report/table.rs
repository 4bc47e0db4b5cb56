//! The report for people: a row for each file as it ends. Faults go to standard error.

use std::io::{self, Write};
use std::path::is_separator;

use console::style;

use super::terminal::escaped;
use super::{Counts, FileReport, Report};
use crate::{Status, complain, run};

/// How many ignored files are named.
const NAMED: usize = 5;

fn plural(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn head(out: &mut dyn Write) -> io::Result<()> {
    let backends: Vec<_> = run::backends().map(|backend| backend.name()).collect();
    writeln!(out, "Backends: {}\n", backends.join(", "))?;
    let titles = "status  passed  failed skipped  format               file";
    writeln!(out, "{}", style(titles).bold())
}

pub fn row(file: &FileReport, out: &mut dyn Write) -> io::Result<()> {
    let (path, counts) = (escaped(&file.path), file.counts());
    let status = match counts.outcome() {
        (word, Status::Passed) => style(word).green(),
        (word @ "empty", _) => style(word).yellow(),
        (word, _) => style(word).red().bold(),
    };
    let Counts {
        passed,
        failed,
        skipped,
        ..
    } = counts;
    let format = file.format.unwrap_or("-");
    writeln!(
        out,
        "{status:6} {passed:7} {failed:7} {skipped:7}  {format:19}  {path}"
    )?;

    for skips in &file.skips {
        let (count, line, reason) = (skips.count, skips.first_line, skips.reason);
        let first = if count == 1 { "at" } else { "from" };
        writeln!(out, "  {count} skipped, {first} line {line}: {reason}")?;
    }
    for (line, wrong) in &file.failures.listed {
        writeln!(
            out,
            "  {path}:{line}: {} on {}, strategy {}, backend {} (wrong in {} of {})",
            wrong.operation,
            wrong.field,
            wrong.strategy,
            wrong.backend,
            wrong.wrong_runs,
            plural(wrong.runs, "run"),
        )?;
        writeln!(
            out,
            "    expected {}\n    actual   {}",
            wrong.expected, wrong.actual
        )?;
        if let Some(hint) = wrong.hint {
            writeln!(out, "    hint: {hint}")?;
        }
    }
    if let more @ 1.. = file.failures.unlisted() {
        writeln!(out, "  {path}: and {}", plural(more, "more failure"))?;
    }

    for fault in &file.faults.listed {
        let line = fault
            .line
            .map(|line| format!(":{line}"))
            .unwrap_or_default();
        complain(format_args!("{path}{line}: {}", fault.cause));
    }
    if let more @ 1.. = file.faults.unlisted() {
        complain(format_args!("{path}: and {}", plural(more, "more error")));
    }
    Ok(())
}

pub fn foot(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out)?;
    let ignored = report.ignored();
    if !ignored.is_empty() {
        let names = ignored
            .iter()
            .take(NAMED)
            .filter_map(|path| path.rsplit(is_separator).next());
        let more = (ignored.len() > NAMED).then_some("... (--json lists all)");
        let names = escaped(&names.chain(more).collect::<Vec<_>>().join(", "));
        let files = plural(ignored.len() as u64, "file");
        writeln!(out, "Ignored {files} in no known format: {names}")?;
    }
    let Counts {
        passed,
        failed,
        skipped,
        errors,
    } = report.counts();
    if errors > 0 {
        writeln!(out, "{} in the input", plural(errors, "error"))?;
    } else if passed + failed == 0 {
        complain("nothing was checked");
    }
    writeln!(out, "{passed} passed, {failed} failed, {skipped} skipped")
}
