//! Each operation on each field against the fastest peer, and portable products against the
//! peers that are plain Rust too.

use primefold::Backend;
use race::Operation::{Add, Invert, Mul, Sqrt, Square, Sub};
use race::{Inputs, Kind, Operation, Timing, Work};
use rivals::field::{FIAT_CRYPTO, RUSTCRYPTO, S2N_GENERIC};

use crate::fields::{self, OURS, is_general};
use crate::report::{Table, credited, ratio, target, time};
use crate::run::{Run, Times, is_peer, on_backend, race_of};
use crate::{Result, chart};

const PORTABLE: &str = "primefold, portable";
const NIST: [&str; 5] = ["p192", "p224", "p256", "p384", "p521"];

/// The least that the fastest peer's time over ours should be.
fn target_of(field: &str, operation: Operation) -> f64 {
    match (operation, field) {
        (Mul | Square, _) if is_general(field) => 1.0,
        (Mul | Square, "p192") => 1.8,
        (Mul | Square, "p224" | "curve448") => 1.2,
        (Mul | Square, _) => match field.split('_').next() {
            Some("dstu256") => 1.4,
            Some("dstu384") => 1.6,
            Some("dstu512" | "dstu768") => 2.0,
            _ => 1.0,
        },
        (Add | Sub, _) => 0.9,
        // s2n-bignum has an inversion written for each of these.
        (Invert, "curve25519" | "p256" | "p384" | "p521") => 1.0,
        (Invert, _) => 1.8,
        (Sqrt, "p224") => 10.0,
        (Sqrt, _) => 1.0,
    }
}

/// A field's times for one operation: a dependent chain, then four independent ones.
type Measured = ((&'static str, Operation), [Times; 2]);

pub fn run(run: &Run) -> Result {
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let inputs = Inputs::of::<F>();
        let (mut entries, mut portable) = (rivals::field::entries(name, &inputs), Vec::new());
        let swapped = |x: &mut F, y: &F| *x = *y * *x;
        fields::products::<F>(&mut portable, PORTABLE, &inputs).swapped(swapped);
        fields::products::<F>(&mut entries, OURS, &inputs)
            .swapped(swapped)
            .both(Add, |x, y| *x += y)
            .both(Sub, |x, y| *x -= y)
            .slow(Invert, |x| x.invert().unwrap())
            .slow(Sqrt, |x| x.sqrt().unwrap().square());
        let portable = portable
            .into_iter()
            .filter(|(work, _)| work.operation == Mul);
        entries.extend(portable.map(|(work, ours)| (work, on_backend(Backend::Portable, ours))));
        for operation in Operation::ALL.into_iter().filter(|&o| run.options.wants(o)) {
            let races =
                [1, 4].map(|chains| race_of(name, Work { operation, chains }, &mut entries));
            rows.push(((name, operation), races));
        }
    });
    let measured = run.measure(rows)?;

    // The targets of the default build say nothing about one without assembly.
    if !cfg!(feature = "force-portable") {
        for operation in Operation::ALL {
            run.report.add(against_all(run, &measured, operation));
        }
        run.report.add(against_rustcrypto(run, &measured));
    }
    run.report.add(against_plain_rust(run, &measured));
    match &run.options.chart {
        Some(path) => chart::draw(path, &bars(&measured)),
        None => Ok(()),
    }
}

fn of(measured: &[Measured], wanted: Operation) -> impl Iterator<Item = (&str, &[Times; 2])> {
    let rows = measured.iter().filter(move |(key, _)| key.1 == wanted);
    rows.map(|(key, times)| (key.0, times))
}

const HEADER: [&str; 8] = [
    "Field",
    "Target",
    "Ours",
    "Peer",
    "Ratio",
    "Ours ×4",
    "Peer ×4",
    "Ratio ×4",
];

/// The cells under [`HEADER`], against the fastest peer that `counts`. There are three fewer if
/// four chains were not timed, and none if no peer counts.
fn compare(
    run: &Run,
    (field, times): (&str, &[Times; 2]),
    ours: &str,
    least: f64,
    counts: impl Fn(&Timing) -> bool,
) -> Option<Vec<String>> {
    let mut cells = vec![field.into(), target(Some(least))];
    for times in times.iter().filter(|times| !times.0.is_empty()) {
        let peer = times.fastest(&counts)?;
        cells.extend([
            time(times[ours]),
            credited(peer),
            run.report.judge(peer.nanos / times[ours], Some(least)),
        ]);
    }
    Some(cells)
}

fn against_all(run: &Run, measured: &[Measured], operation: Operation) -> Table {
    let header = match operation {
        Invert => [&HEADER[..5], &["Ratio without the generic"]].concat(),
        Sqrt => HEADER[..5].into(),
        _ => HEADER.into(),
    };
    let header = [&header[..], &["ark-ff (not constant time)"]].concat();
    let title = format!("`{}`: the fastest peer's time over ours", operation.name());
    let mut table = Table::new(operation.name(), &title, &header);
    for row @ (field, [dependent, _]) in of(measured, operation) {
        let ark_counts = matches!(operation, Mul | Square) && is_general(field);
        let counts = |timing: &Timing| is_peer(timing, ark_counts);
        let cells = compare(run, row, OURS, target_of(field, operation), counts);
        let mut cells = cells.expect("crypto-bigint has every field");
        if operation == Invert {
            let peer = dependent.fastest(|timing| counts(timing) && timing.name != S2N_GENERIC);
            cells.extend(peer.map(|peer| ratio(peer.nanos / dependent[OURS])));
        }
        let ark = dependent.fastest(|timing| timing.kind == Kind::VariableTime);
        cells.extend(ark.map(|ark| time(ark.nanos)));
        table.row(cells);
    }
    table
}

fn against_rustcrypto(run: &Run, measured: &[Measured]) -> Table {
    let mut table = Table::new("rustcrypto", "`mul`: RustCrypto's time over ours", &HEADER);
    let nist = of(measured, Mul).filter(|(field, _)| NIST.contains(field));
    nist.filter_map(|row| compare(run, row, OURS, 1.3, |timing| timing.name == RUSTCRYPTO))
        .for_each(|cells| table.row(cells));
    table
}

fn against_plain_rust(run: &Run, measured: &[Measured]) -> Table {
    // Selected at run time, the portable product is a call on the cold side of the CPU check.
    let (id, how) = match cfg!(feature = "force-portable") {
        true => ("portable", "built with `force-portable`"),
        false => ("portable-fallback", "selected at run time"),
    };
    let title = format!("Portable `mul`, {how}: fiat-crypto's or RustCrypto's time over ours");
    let mut table = Table::new(id, &title, &HEADER);
    let counts = |timing: &Timing| [FIAT_CRYPTO, RUSTCRYPTO].contains(&&*timing.name);
    of(measured, Mul)
        .filter_map(|row| compare(run, row, PORTABLE, 1.0, counts))
        .for_each(|cells| table.row(cells));
    table
}

fn bars(measured: &[Measured]) -> Vec<chart::Bar> {
    let bar = |((field, operation), [dependent, _]): &Measured| {
        Some(chart::Bar {
            field,
            operation: *operation,
            ours: dependent[OURS],
            peer: dependent.peer()?.clone(),
        })
    };
    measured.iter().filter_map(bar).collect()
}
