//! Reads known-answer files into records. Nothing here runs the arithmetic, or depends on
//! the rest of the runner: the fuzz targets mount this folder alone.

mod boringssl;
mod ed25519;
pub mod fault;
mod format;
mod kat;
mod mbedtls;
pub mod names;
mod nist;
pub mod record;
mod stanza;
mod text;
mod value;

use std::io::Read;

use fault::Fault;
use format::{Format, Sink};
use record::Entry;
use text::{Line, Lines, Stop};

/// Of two formats with the same score, the earlier wins.
pub static FORMATS: [&Format; 9] = [
    &kat::FORMAT,
    &mbedtls::FORMAT,
    &boringssl::NISTZ,
    &boringssl::POLY1305,
    &boringssl::BASE_MULT,
    &boringssl::ECDH,
    &nist::CDH,
    &nist::SIG_VER,
    &ed25519::FORMAT,
];

/// Why a source is read, which decides what becomes of one in no known format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Its name ends in `.kat`, so it is read as that.
    KatFile,
    /// The user asked for it, so that is a fault.
    Named,
    /// It was in a folder, among licences and scripts, so it is passed over.
    Found,
}

/// The format is decided on this many lines, or on fewer once they have this many bytes.
const OPENING_LINES: usize = 16;
const OPENING_BYTES: usize = 1 << 20;

/// Passes each entry of `source` to `sink`, in order, and returns the format if it has one.
pub fn read(source: &mut dyn Read, origin: Origin, sink: Sink) -> Option<&'static Format> {
    let mut lines = Lines::new(source);
    let mut opening: Vec<Line> = Vec::new();
    while opening.len() < OPENING_LINES
        && opening.iter().map(|line| line.text.len()).sum::<usize>() < OPENING_BYTES
        && let Some(line) = lines.next()
    {
        opening.push(line);
    }

    let format = detect(&opening, origin);
    if let Some(format) = format {
        let mut reader = (format.reader)();
        for line in opening.into_iter().chain(&mut lines) {
            reader.line(&line, sink);
        }
        reader.end(sink);
    } else if let (Origin::Named, Some(first)) = (origin, opening.first()) {
        let cause = format!(
            "{} starts no known format; `primefold check --help` lists them",
            value::quote(&first.text)
        );
        sink(Entry::Fault(Fault::at(first.number, cause)));
    }

    let passed_over = format.is_none() && origin == Origin::Found;
    match lines.stop() {
        Some(Stop::NotText(_)) if passed_over => {}
        Some(Stop::NotText(fault) | Stop::Unreadable(fault)) => sink(Entry::Fault(fault)),
        None => {}
    }
    format
}

fn detect(opening: &[Line], origin: Origin) -> Option<&'static Format> {
    let score = |format: &Format| opening.iter().map(format.score).sum::<usize>();
    let best = *FORMATS.iter().rev().max_by_key(|format| score(format))?;
    let enough = match origin {
        Origin::KatFile => 0,
        Origin::Named => 1,
        Origin::Found => opening.len() / 2 + 1,
    };
    (score(best) >= enough).then_some(best)
}
