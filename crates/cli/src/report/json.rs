//! The report for scripts. `docs/runner.md` describes its keys.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::terminal::escaped_json;
use super::{Counts, FileReport, Report};
use crate::run;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let files = report.files.iter().filter(|file| !file.ignored);
    let mut document = counts(&report.counts());
    document["backends"] = run::backends().map(|backend| backend.name()).collect();
    document["files"] = files.map(file).collect();
    document["ignored"] = report.ignored().into();
    writeln!(out, "{}", escaped_json(&format!("{document:#}")))
}

fn counts(counts: &Counts) -> Value {
    json!({
        "status": counts.outcome().0,
        "passed": counts.passed,
        "failed": counts.failed,
        "skipped": counts.skipped,
        "errors": counts.errors,
    })
}

fn file(file: &FileReport) -> Value {
    let failures = file.failures.listed.iter().map(|(line, mismatch)| {
        json!({
            "file": file.path,
            "line": line,
            "operation": mismatch.operation,
            "field": mismatch.field,
            "strategy": mismatch.strategy,
            "backend": mismatch.backend,
            "expected": mismatch.expected.to_string(),
            "actual": mismatch.actual.to_string(),
            "wrong_runs": mismatch.wrong_runs,
            "runs": mismatch.runs,
        })
    });
    let faults = file.faults.listed.iter();
    let faults =
        faults.map(|fault| json!({ "file": file.path, "line": fault.line, "cause": fault.cause }));
    let skips = file.skips.iter().map(|skips| {
        json!({ "reason": skips.reason, "first_line": skips.first_line, "count": skips.count })
    });

    let mut object = counts(&file.counts());
    object["path"] = json!(file.path);
    object["format"] = json!(file.format);
    object["failures"] = failures.collect();
    object["faults"] = faults.collect();
    object["skips"] = skips.collect();
    object
}
