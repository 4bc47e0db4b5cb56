//! Reads known-answer files into records. Nothing here runs the arithmetic, or depends on
//! the rest of the runner: the fuzz targets mount this folder alone.

mod checks;
pub mod fault;
mod format;
pub mod formats;
mod hash;
mod json;
mod layout;
mod memory;
pub mod names;
pub mod record;
mod source;
mod stanza;
mod text;
mod value;

use std::io::{BufRead, Read};

use fault::{Fault, Stop};
use format::{Format, Opening, Sink};
use record::Entry;
use source::Content;
use text::{Line, Lines};

/// Why a source is read, which decides what becomes of one in no known format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Its name ends in `.kat`, so the least sign of a format is enough.
    KatFile,
    /// The user asked for it, so that is a fault.
    Named,
    /// It was in a folder, among licences and scripts, so it is passed over.
    Found,
}

/// The format is decided on this many lines, the title's included.
const OPENING_LINES: usize = 256;
/// Long lines cut the opening short, but not below the lines of one record.
const OPENING_BYTES: usize = 1 << 20;
const RECORD_LINES: usize = 10;

/// Passes each entry of `source` to `sink`, in order, and returns the name of its format.
pub fn read(source: &mut dyn Read, origin: Origin, sink: Sink) -> Option<&'static str> {
    let (format, outcome) = match source::open(source) {
        Ok(Content::Lines(text)) => read_lines(text, origin, sink),
        Ok(Content::Json(text)) => json::read(text, &formats::SCHEMAS, sink),
        Err(stop) => (None, Err(stop)),
    };
    match outcome {
        Ok(()) => {}
        Err(Stop::Unknown | Stop::NotText(_)) if format.is_none() && origin == Origin::Found => {}
        Err(Stop::Unknown) => {
            let known = formats::names().collect::<Vec<_>>().join(", ");
            let cause = format!("the file fits none of the known formats: {known}");
            sink(Entry::Fault(Fault::whole(cause)));
        }
        Err(Stop::NotText(fault) | Stop::Unreadable(fault)) => sink(Entry::Fault(fault)),
    }
    format
}

fn read_lines(
    text: Box<dyn BufRead + '_>,
    origin: Origin,
    sink: Sink,
) -> (Option<&'static str>, Result<(), Stop>) {
    let mut lines = Lines::new(text);
    let (mut opening, mut bytes) = (Vec::new(), 0);
    while opening.len() < OPENING_LINES
        && (opening.len() < RECORD_LINES || bytes < OPENING_BYTES)
        && let Some(line) = lines.next()
    {
        bytes += line.text.len();
        opening.push(line);
    }
    if opening.is_empty() {
        return (None, lines.finish());
    }
    let Some((format, title)) = detect(&opening, &lines, origin) else {
        return (None, lines.finish().and(Err(Stop::Unknown)));
    };
    if let Some(fault) = records_in(&opening[..title], lines.comments()) {
        sink(Entry::Fault(fault));
    }
    let mut reader = format.reader();
    for line in opening.into_iter().skip(title).chain(&mut lines) {
        reader.line(&line, sink);
    }
    reader.end(sink);
    (Some(format.name()), lines.finish())
}

/// The lines above the first that `format` claims, the others, and their score.
fn fit<'a>(
    format: &dyn Format,
    lines: &'a [Line],
    comments: &str,
    is_all: bool,
) -> Option<(&'a [Line], &'a [Line], usize)> {
    let (title, lines) = lines.split_at(lines.iter().position(|line| format.claims(line))?);
    let opening = Opening {
        lines,
        comments,
        is_all,
    };
    Some((title, lines, format.score(&opening)))
}

/// The format that most of the lines are of, and how many lines of title it leaves out.
fn detect(lines: &[Line], rest: &Lines, origin: Origin) -> Option<(&'static dyn Format, usize)> {
    let fits = formats::FORMATS.into_iter().filter_map(|format| {
        let (title, body, score) = fit(format, lines, rest.comments(), rest.has_ended())?;
        // A page of documentation may quote a record, or fence a whole example.
        let is_fenced = title.iter().any(|line| line.text.starts_with("```"));
        let enough = match origin {
            Origin::KatFile => 1,
            Origin::Named => body.len() / 4 + 1,
            Origin::Found if is_fenced || score < 2 => lines.len() / 2 + 1,
            Origin::Found => body.len() / 2 + 1,
        };
        (score >= enough).then_some((score, format, title.len()))
    });
    let (_, format, title) = fits.rev().max_by_key(|fit| fit.0)?;
    Some((format, title))
}

/// A title is passed over, so it must not be the first of two files that were joined.
fn records_in(title: &[Line], comments: &str) -> Option<Fault> {
    formats::FORMATS.into_iter().find_map(|format| {
        let (_, body, score) = fit(format, title, comments, true)?;
        let cause = "the records here are of another format than the rest; give each its own file";
        (score >= 2).then(|| Fault::at(body[0].number, cause))
    })
}
