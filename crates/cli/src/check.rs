//! `primefold check`: takes each file from its reader through the library.

mod sources;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use sources::{Source, is_stdin};

use crate::Status;
use crate::input::fault::Fault;
use crate::input::record::Entry;
use crate::input::{self, Origin};
use crate::progress::Progress;
use crate::report::terminal::escaped;
use crate::report::{FileReport, Report, json, table};
use crate::run::Runner;

pub fn help() -> String {
    let formats = input::formats::names().collect::<Vec<_>>().join("\n  ");
    format!(
        "A .kat file, whose values are hex:\n  [p384]\n  mul 3 4 = c\n  invert 0 = none\n\n\
         Formats, recognised by content, in gzip too:\n  {formats}\n\n\
         Exit status: 0 all passed, 1 a wrong answer, 2 unusable input or nothing checked"
    )
}

pub fn check(paths: &[PathBuf], as_json: bool, out: &mut dyn Write) -> io::Result<Status> {
    let sources = sources::find(paths);
    let progress = Progress::new(sources.len());
    let mut runner = Runner::default();
    let mut report = Report::default();
    if !as_json {
        table::head(out)?;
    }
    for (index, source) in sources.into_iter().enumerate() {
        let file = check_source(index, source, &mut runner, &progress);
        if !as_json && !file.ignored {
            table::row(&file, out)?;
        }
        report.files.push(file);
    }
    if as_json {
        json::write(&report, out)?;
    } else {
        table::foot(&report, out)?;
    }
    Ok(report.status())
}

/// The bytes of a path, and how many there are if that is known.
fn open(path: &Path) -> Result<(Box<dyn Read>, Option<u64>), Fault> {
    if is_stdin(path) {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path).map_err(|error| Fault::unreadable(&error))?;
    let metadata = file.metadata().ok().filter(|metadata| metadata.is_file());
    Ok((Box::new(file), metadata.map(|metadata| metadata.len())))
}

fn check_source(
    index: usize,
    source: Source,
    runner: &mut Runner,
    progress: &Progress,
) -> FileReport {
    let Source { path, real, origin } = source;
    let name = if is_stdin(&path) {
        "<stdin>".into()
    } else {
        path.display().to_string()
    };
    let mut file = FileReport::new(name);
    let (origin, (bytes, size)) = match origin.and_then(|origin| Ok((origin, open(&real)?))) {
        Ok(opened) => opened,
        Err(fault) => {
            file.faults.push(fault);
            return file;
        }
    };

    let bar = progress.start(index, &escaped(&file.path), size);
    let format = input::read(&mut bar.watch(bytes), origin, &mut |entry| {
        match entry {
            Entry::Record { line, checks, hint } => file.count(line, runner.run(&checks, hint)),
            Entry::Skip { line, reason } => file.skip(line, reason),
            Entry::Fault(fault) => file.faults.push(fault),
        }
        bar.count_record();
    });
    file.format = format;
    file.ignored = origin == Origin::Found && format.is_none() && file.faults.total == 0;
    file
}
