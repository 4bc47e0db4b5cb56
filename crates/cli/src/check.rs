//! `primefold check`: finds the files, and takes each from its reader through the library.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::Status;
use crate::input::fault::Fault;
use crate::input::record::Entry;
use crate::input::{self, Origin};
use crate::progress::Progress;
use crate::report::{FileReport, Report, json, table};
use crate::run::Runner;

struct Source {
    path: PathBuf,
    /// The fault is that of a folder that cannot be listed.
    origin: Result<Origin, Fault>,
}

pub fn help() -> String {
    let formats = input::FORMATS.map(|format| format.name).join("\n  ");
    format!(
        "Formats, recognised by content:\n  {formats}\n\n\
         Exit status: 0 all passed, 1 a wrong answer, 2 unusable input or nothing checked"
    )
}

pub fn check(paths: &[PathBuf], as_json: bool, out: &mut dyn Write) -> io::Result<Status> {
    let sources: Vec<Source> = paths.iter().flat_map(|path| sources(path)).collect();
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

/// The path itself, or the files below it in name order, hidden ones aside.
fn sources(path: &Path) -> Vec<Source> {
    let source = |path: &Path, origin| {
        let is_kat = path
            .extension()
            .is_some_and(|e| e.eq_ignore_ascii_case("kat"));
        Source {
            path: path.to_owned(),
            origin: Ok(if is_kat { Origin::KatFile } else { origin }),
        }
    };
    if is_stdin(path) || !path.is_dir() {
        return vec![source(path, Origin::Named)];
    }
    let walk = WalkDir::new(path)
        .min_depth(1)
        .follow_links(true)
        .sort_by_file_name();
    walk.into_iter()
        .filter_entry(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
        .filter_map(|entry| match entry {
            Ok(entry) => entry
                .file_type()
                .is_file()
                .then(|| source(entry.path(), Origin::Found)),
            // With no I/O error it is a link back to a folder that is being read already.
            Err(error) => error.io_error().map(|cause| Source {
                path: error.path().unwrap_or(path).to_owned(),
                origin: Err(Fault::unreadable(cause)),
            }),
        })
        .collect()
}

fn is_stdin(path: &Path) -> bool {
    path == "-"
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
    let Source { path, origin } = source;
    let name = if is_stdin(&path) {
        "<stdin>".into()
    } else {
        path.display().to_string()
    };
    let mut file = FileReport::new(name);
    let (origin, (bytes, size)) = match origin.and_then(|origin| Ok((origin, open(&path)?))) {
        Ok(opened) => opened,
        Err(fault) => {
            file.faults.push(fault);
            return file;
        }
    };

    let bar = progress.start(index, &file.path, size);
    let format = input::read(&mut bar.watch(bytes), origin, &mut |entry| {
        match entry {
            Entry::Record { line, checks } => file.count(line, runner.run(&checks)),
            Entry::Skip { line, reason } => file.skip(line, reason),
            Entry::Fault(fault) => file.faults.push(fault),
        }
        bar.count_record();
    });
    file.format = format.map(|format| format.name);
    file.ignored = origin == Origin::Found && format.is_none() && file.faults.total == 0;
    file
}
