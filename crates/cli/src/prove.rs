//! `primefold prove`: reads a binary, and reports on each field, routine and backend in it.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use num_bigint::BigInt;
use primefold_prove::{Binary, Field, Refusal, Routine};
use serde_json::{Value, json};

use crate::report::terminal::{escaped, escaped_json};
use crate::{Status, complain};

// A debug build cannot be proved, so one field is enough to find that out.
#[cfg(not(debug_assertions))]
primefold::__private::provable_fields!();
#[cfg(debug_assertions)]
primefold::provable!(primefold::fields::poly1305::FieldElement);

pub const HELP: &str = "\
For all stored a and b in range, the result is in range and congruent to a + b, a - b, a*b/R or a*a/R,
and no branch or address depends on them. A refusal means \"not proved\", which need not mean \"wrong\".

Exit status: 0 all proved, 1 something refused, 2 unusable input or nothing to prove";

const MOST_MEBIBYTES: u64 = 1024;

pub fn prove(path: Option<PathBuf>, as_json: bool, out: &mut dyn Write) -> io::Result<Status> {
    let path = match path.map_or_else(std::env::current_exe, Ok) {
        Ok(path) => path,
        Err(error) => {
            return unusable(
                Path::new("primefold"),
                &format!("it cannot find itself: {error}"),
                as_json,
                out,
            );
        }
    };
    let bytes = read(&path).map_err(|error| format!("it cannot be read: {error}"));
    let binary = match bytes
        .as_deref()
        .map_err(String::clone)
        .and_then(Binary::read)
    {
        Ok(binary) => binary,
        Err(cause) => return unusable(&path, &cause, as_json, out),
    };

    let count = binary
        .fields
        .iter()
        .map(|field| field.backends.len() * Routine::ALL.len());
    let (bar, width) = (
        progress(count.sum()),
        binary.fields.iter().map(|it| it.name.chars().count()).max(),
    );
    let mut say = |line: String| {
        if as_json {
            Ok(())
        } else {
            bar.suspend(|| writeln!(out, "{line}"))
        }
    };
    let (mut proved, mut refused, mut fields) = (0, 0, Vec::new());
    for field in &binary.fields {
        say(heading(field))?;
        let mut proofs = Vec::new();
        for routine in Routine::ALL {
            for backend in &field.backends {
                let width = width.unwrap_or(0);
                let label = format!(
                    "{:width$}  {:6}  {:8}",
                    field.name,
                    routine.name(),
                    backend.name
                );
                bar.set_message(label.clone());
                let refusal = binary.prove(field, routine, backend).err();
                bar.inc(1);
                *(if refusal.is_some() {
                    &mut refused
                } else {
                    &mut proved
                }) += 1;
                say(format!("{label}  {}", verdict(refusal.as_ref())))?;
                proofs.push(proof_as_json(routine, backend.name, refusal.as_ref()));
            }
        }
        say(String::new())?;
        fields.push(field_as_json(field, proofs));
    }
    say(format!("{proved} proved, {refused} refused"))?;
    drop(bar);
    if as_json {
        let mut document = document(&path, if refused == 0 { "proved" } else { "refused" });
        (document["proved"], document["refused"]) = (proved.into(), refused.into());
        (document["cpu"], document["fields"]) = (binary.cpu().into(), fields.into());
        writeln!(out, "{}", escaped_json(&format!("{document:#}")))?;
    }
    Ok(if refused == 0 {
        Status::Passed
    } else {
        Status::WrongAnswer
    })
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for a writer, and a device need not end.
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.len() > MOST_MEBIBYTES << 20 {
        return Err(io::Error::other(format!(
            "it is larger than {MOST_MEBIBYTES} MiB, so strip it"
        )));
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(metadata.len() as usize)?;
    File::open(path)?
        .take(metadata.len())
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A line on standard error, which only a terminal gets.
fn progress(count: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("[{bar:20}] {pos} of {len}: {wide_msg}");
    ProgressBar::new(count as u64)
        .with_style(
            style
                .expect("the template is well formed")
                .progress_chars("=> "),
        )
        .with_finish(ProgressFinish::AndClear)
}

fn unusable(path: &Path, cause: &str, as_json: bool, out: &mut dyn Write) -> io::Result<Status> {
    complain(format_args!(
        "{}: {cause}",
        escaped(&path.to_string_lossy())
    ));
    if as_json {
        let mut document = document(path, "unusable");
        document["error"] = cause.into();
        writeln!(out, "{}", escaped_json(&format!("{document:#}")))?;
    }
    Ok(Status::Unusable)
}

fn hex(number: &BigInt) -> String {
    format!("{number:#x}")
}

/// What the claim is about.
fn heading(field: &Field) -> String {
    let Field {
        name,
        strategy,
        modulus,
        limit,
        radix_bits,
        ..
    } = field;
    let shift = limit.bits() - modulus.bits();
    let limit = match shift {
        _ if limit == modulus => "p".to_owned(),
        _ if *limit == modulus << shift => format!("p*2^{shift}"),
        _ if limit.magnitude().count_ones() == 1 => format!("2^{}", limit.bits() - 1),
        _ => hex(limit),
    };
    let radix = if *radix_bits == 0 {
        "1".to_owned()
    } else {
        format!("2^{radix_bits}")
    };
    format!("{name}: {strategy}, values below {limit}, R = {radix}, p = {modulus:#x}")
}

fn verdict(refusal: Option<&Refusal>) -> String {
    let Some(Refusal {
        reason,
        address,
        counterexample,
    }) = refusal
    else {
        return console::style("proved").green().to_string();
    };
    let mut text = format!(
        "{} at {address:#x}: {reason}",
        console::style("refused").red().bold()
    );
    if let Some(counterexample) = counterexample {
        text += "\n  On the model, it is wrong for these stored values:";
        for (name, operand) in ["a", "b"].iter().zip(&counterexample.operands) {
            text += &format!("\n    {name:6} = {operand:#x}");
        }
        text += &format!("\n    result = {:#x}", counterexample.result);
    }
    text
}

/// `docs/proofs.md` describes the keys.
fn document(path: &Path, status: &str) -> Value {
    let path = path.display().to_string();
    json!({ "path": path, "status": status, "error": null, "cpu": null, "proved": 0, "refused": 0, "fields": [] })
}

fn field_as_json(field: &Field, proofs: Vec<Value>) -> Value {
    json!({
        "name": field.name,
        "strategy": field.strategy,
        "modulus": hex(&field.modulus),
        "limit": hex(&field.limit),
        "radix_bits": field.radix_bits,
        "proofs": proofs,
    })
}

fn proof_as_json(routine: Routine, backend: &str, refusal: Option<&Refusal>) -> Value {
    let counterexample = refusal.and_then(|refusal| refusal.counterexample.as_ref()).map(|it| {
        json!({ "operands": it.operands.iter().map(hex).collect::<Value>(), "result": hex(&it.result) })
    });
    json!({
        "routine": routine.name(),
        "backend": backend,
        "status": if refusal.is_some() { "refused" } else { "proved" },
        "reason": refusal.map(|refusal| &refusal.reason),
        "address": refusal.map(|refusal| format!("{:#x}", refusal.address)),
        "counterexample": counterexample,
    })
}
