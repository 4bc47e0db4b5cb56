//! `Lanes`: a dependent chain of products in each of eight lanes, per element.

use std::hint::black_box;
use std::time::Instant;

use primefold::{Backend, Lanes, PrimeElement};
use race::Operation::Mul;
use race::{Contender, Entrant, Inputs, Kind, Lap, Race, Work, load, store};

use crate::fields::{self, OURS, is_general};
use crate::report::{Result, Table, credited, ratio, time};
use crate::run::{Run, is_peer, on_backend, race_of};

const LANES: &str = "Lanes";

pub fn run(run: &Run) -> Result {
    if run.report.has(Backend::Ifma, "`Lanes` on IFMA") {
        against_peers(run)?;
    }
    without_ifma(run)
}

fn against_peers(run: &Run) -> Result {
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let inputs = Inputs::of::<F>();
        let mut entries = rivals::field::entries(name, &inputs);
        let mut races = [1, 4].map(|chains| race_of(name, products(chains), &mut entries));
        // The scalar chains are there to check all eight lanes.
        races[0]
            .contenders
            .extend([lanes::<F>(&inputs), scalars::<F>(&inputs)]);
        rows.push((name, races));
    });

    let header = [
        "Field",
        LANES,
        "Scalar peer",
        "Ratio",
        "Scalar peer ×4",
        "Ratio ×4",
    ];
    let title = "`Lanes` product per element: the fastest peer's time over ours";
    let mut table = Table::new("lanes", title, &header);
    for (field, times) in run.measure(rows)? {
        let ours = times[0][LANES];
        let [dependent, independent] = times.each_ref().map(|times| {
            let peer = times.fastest(|timing| is_peer(timing, is_general(field)));
            peer.expect("crypto-bigint has every field")
        });
        table.row([
            field.into(),
            time(ours),
            credited(dependent),
            ratio(dependent.nanos / ours),
            credited(independent),
            ratio(independent.nanos / ours),
        ]);
    }
    run.report.add(table);
    Ok(())
}

/// Elsewhere `Lanes` should cost no more than eight scalar operations.
fn without_ifma(run: &Run) -> Result {
    let backend = [Backend::Adx, Backend::Aarch64]
        .into_iter()
        .find(|it| it.is_available());
    let backend = backend.unwrap_or(Backend::Portable);
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let inputs = Inputs::of::<F>();
        let contenders = [lanes::<F>(&inputs), scalars::<F>(&inputs)];
        let contenders = contenders.map(|ours| on_backend(backend, ours)).into();
        let title = format!("{name} mul ×8 on {backend}");
        rows.push((name, [Race { title, contenders }]));
    });

    let title = format!("`Lanes` product per element on `{backend}`: scalar time over its time");
    let header = ["Field", LANES, "Eight scalar chains", "Ratio"];
    let mut table = Table::new("lanes-fallback", &title, &header);
    for (field, [times]) in run.measure(rows)? {
        let (lanes, scalar) = (times[LANES], times[OURS]);
        table.row([
            field.into(),
            time(lanes),
            time(scalar),
            ratio(scalar / lanes),
        ]);
    }
    run.report.add(table);
    Ok(())
}

fn products(chains: usize) -> Work {
    Work {
        operation: Mul,
        chains,
    }
}

fn lanes<F: PrimeElement>(inputs: &Inputs) -> Contender {
    let (starts, operand) = (
        inputs.starts.each_ref().map(load::<F>),
        load::<F>(&inputs.operand),
    );
    let run = move |steps| {
        // Made here, because a value takes the form of the backend that is active.
        let (mut x, y) = black_box((Lanes::from(starts), Lanes::splat(operand)));
        let start = Instant::now();
        for _ in 0..steps {
            x *= &y;
        }
        let x = black_box(x);
        let elapsed = start.elapsed();
        let answers = x.to_array().map(|x| store(&x).to_bytes_le()).into();
        Lap { elapsed, answers }
    };
    Contender {
        name: LANES.into(),
        kind: Kind::Ours,
        operations_per_step: 8,
        run: Box::new(run),
    }
}

fn scalars<F: PrimeElement>(inputs: &Inputs) -> Contender {
    let mut entries = Vec::new();
    Entrant::<F>::field(&mut entries, OURS, Kind::Ours, inputs)
        .independent::<8>(Mul, |x, y| *x *= y);
    entries.remove(0).1
}
