//! Each operation on each field against the fastest peer, and portable products against the
//! peers that are plain Rust too.

use primefold::Backend;
use race::Operation::{Add, Invert, Legendre, Mul, Sqrt, Square, Sub};
use race::{Entries, Kind, Operation, Steps, Timing};
use rivals::field::{FIAT_CRYPTO, RUSTCRYPTO, S2N_GENERIC};

use crate::chart;
use crate::fields::{self, OURS, is_general};
use crate::report::{Result, Table, ratio, time, versus};
use crate::run::{Run, Times, is_peer, on_backend};

const PORTABLE: &str = "primefold, portable";
/// One field of each shape, for the manual.
const SUMMARY: [&str; 11] = [
    "poly1305",
    "curve25519",
    "secp256k1",
    "p256",
    "p384",
    "curve448",
    "p521",
    "dstu512_875",
    "p256-scalar",
    "p521-scalar",
    "bls12_381",
];
const NIST: [&str; 5] = ["p192", "p224", "p256", "p384", "p521"];

/// A field's times for one operation: a dependent chain, then four independent ones.
type Measured = ((&'static str, Operation), [Times; 2]);

pub fn run(run: &Run) -> Result {
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let [mut entries, mut portable] = [name; 2].map(Entries::of::<F>);
        rivals::field::enter(&mut entries);
        let swapped = |x: &mut F, y: &F| *x = *y * *x;
        fields::products::<F>(&mut portable, PORTABLE).swapped(swapped);
        fields::products::<F>(&mut entries, OURS)
            .swapped(swapped)
            .both(Add, |x, y| *x += y)
            .both(Sub, |x, y| *x -= y)
            .slow(Invert, |x| x.invert().unwrap())
            .slow(Legendre, |x| {
                *x + if x.legendre() == 1 { F::ONE } else { *x }
            })
            .slow(Sqrt, |x| x.sqrt().unwrap().square());
        for operation in Operation::ALL.into_iter().filter(|&o| run.options.wants(o)) {
            let mut races = [1, 4].map(|chains| entries.race(operation, chains));
            for (race, chains) in races.iter_mut().zip([1, 4]).filter(|_| operation == Mul) {
                let ours = portable.race(Mul, chains).contenders.into_iter();
                race.contenders
                    .extend(ours.map(|it| on_backend(Backend::Portable, it)));
            }
            rows.push(((name, operation), races));
        }
    });
    let measured = run.measure(rows)?;

    // A build without assembly is compared with plain Rust alone.
    if !cfg!(feature = "force-portable") {
        for operation in Operation::ALL {
            run.report.add(against_all(&measured, operation));
        }
        run.report.add(against_rustcrypto(&measured));
        for (id, operations) in [
            ("products", &[Mul, Square][..]),
            ("sums", &[Add, Sub]),
            ("powers", &[Invert, Sqrt]),
            ("symbols", &[Legendre]),
        ] {
            run.report.add(summary(id, &measured, operations));
        }
    }
    run.report.add(against_plain_rust(&measured));
    match &run.options.chart {
        Some(path) => chart::draw(path, &bars(&measured)),
        None => Ok(()),
    }
}

fn of(measured: &[Measured], wanted: Operation) -> impl Iterator<Item = (&str, &[Times; 2])> {
    let rows = measured.iter().filter(move |(key, _)| key.1 == wanted);
    rows.map(|(key, times)| (key.0, times))
}

const HEADER: [&str; 7] = [
    "Field",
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
    (field, times): (&str, &[Times; 2]),
    ours: &str,
    counts: impl Fn(&Timing) -> bool,
) -> Option<Vec<String>> {
    let mut cells = vec![field.into()];
    for times in times.iter().filter(|times| !times.0.is_empty()) {
        cells.extend(versus(times[ours], times.fastest(&counts)?));
    }
    Some(cells)
}

/// ark-ff, which is not constant time, counts only for products modulo a general prime.
fn counts(timing: &Timing, field: &str, operation: Operation) -> bool {
    let is_product = matches!(operation, Mul | Square);
    is_peer(timing, is_product && is_general(field))
}

fn against_all(measured: &[Measured], operation: Operation) -> Table {
    let header = match operation {
        Invert => [&HEADER[..4], &["Ratio without the generic"]].concat(),
        Sqrt | Legendre => HEADER[..4].into(),
        _ => HEADER.into(),
    };
    let header = [&header[..], &["ark-ff (not constant time)"]].concat();
    let title = format!("`{}`: the fastest peer's time over ours", operation.name());
    let mut table = Table::new(operation.name(), &title, &header);
    for row @ (field, [dependent, _]) in of(measured, operation) {
        let counts = |timing: &Timing| counts(timing, field, operation);
        let cells = compare(row, OURS, counts);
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

/// Dependent chains against the fastest peer, if all the `operations` were timed.
fn summary(id: &str, measured: &[Measured], operations: &[Operation]) -> Table {
    let columns = operations
        .iter()
        .flat_map(|it| [it.name(), "Peer", "Ratio"]);
    let header: Vec<_> = ["Field"].into_iter().chain(columns).collect();
    let mut table = Table::new(id, &format!("Summary of {id}"), &header);
    for field in SUMMARY {
        let cells = |&operation| {
            let row = of(measured, operation).find(|row| row.0 == field)?;
            Some(compare(row, OURS, |timing| counts(timing, field, operation))?[1..4].to_vec())
        };
        if let Some(cells) = operations.iter().map(cells).collect::<Option<Vec<_>>>() {
            table.titled(field, cells.concat());
        }
    }
    table
}

fn against_rustcrypto(measured: &[Measured]) -> Table {
    let mut table = Table::new("rustcrypto", "`mul`: RustCrypto's time over ours", &HEADER);
    let nist = of(measured, Mul).filter(|(field, _)| NIST.contains(field));
    nist.filter_map(|row| compare(row, OURS, |timing| timing.name == RUSTCRYPTO))
        .for_each(|cells| table.row(cells));
    table
}

fn against_plain_rust(measured: &[Measured]) -> Table {
    // Selected at run time, the portable product is a call on the cold side of the CPU check.
    let (id, how) = match cfg!(feature = "force-portable") {
        true => ("portable", "built with `force-portable`"),
        false => ("portable-fallback", "selected at run time"),
    };
    let title = format!("Portable `mul`, {how}: fiat-crypto's or RustCrypto's time over ours");
    let mut table = Table::new(id, &title, &HEADER);
    let counts = |timing: &Timing| [FIAT_CRYPTO, RUSTCRYPTO].contains(&&*timing.name);
    of(measured, Mul)
        .filter_map(|row| compare(row, PORTABLE, counts))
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
