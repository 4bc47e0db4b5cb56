//! `Lanes`: a dependent chain of products in each of eight lanes, per element.

use std::hint::black_box;
use std::time::Instant;

use primefold::{Backend, Lanes, PrimeElement};
use race::Operation::Mul;
use race::{Contender, Entrant, Inputs, Kind, Lap, Race, Work, load, store};

use crate::fields::{self, OURS, is_general};
use crate::report::{BLANK, Result, Table, credited, ratio, time};
use crate::run::{Run, Times, is_peer, on_backend, race_of};

const LANES: &str = "Lanes";
const BY_VALUE: &str = "Lanes, by value";

pub fn run(run: &Run) -> Result {
    if run.report.has(Backend::Ifma, "`Lanes` on IFMA") {
        against_peers(run)?;
    }
    against_scalars(run)
}

fn against_peers(run: &Run) -> Result {
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let inputs = Inputs::of::<F>();
        let mut entries = rivals::field::entries(name, &inputs);
        let mut races = [1, 4].map(|chains| race_of(name, products(chains), &mut entries));
        // The scalar chains are there to check all eight lanes.
        races[0].contenders.extend([
            lanes::<F>(LANES, &inputs, |x, y| *x *= y),
            scalars::<F>(&inputs),
        ]);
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

/// On each backend that has its own lanes, and on the best that has none.
fn against_scalars(run: &Run) -> Result {
    let plain = [Backend::Adx, Backend::Aarch64]
        .into_iter()
        .find(|it| it.is_available());
    let backends = [
        plain.unwrap_or(Backend::Portable),
        Backend::Avx2,
        Backend::Ifma,
    ];
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let inputs = Inputs::of::<F>();
        let race = |backend: Backend| {
            let contenders = [
                lanes::<F>(LANES, &inputs, |x, y| *x *= y),
                #[allow(clippy::assign_op_pattern, reason = "that form is being timed")]
                lanes::<F>(BY_VALUE, &inputs, |x, y| *x = *x * *y),
                scalars::<F>(&inputs),
            ];
            let contenders = contenders.into_iter().filter(|_| backend.is_available());
            Race {
                title: format!("{name} mul ×8 on {backend}"),
                contenders: contenders.map(|ours| on_backend(backend, ours)).collect(),
            }
        };
        rows.push((name, backends.map(race)));
    });

    let title = "Eight scalar chains' time over that of `Lanes`, for `x *= &y` / `x = x * y`";
    let header = [&["Field"], &backends.map(Backend::name)[..]].concat();
    let mut table = Table::new("lanes-backends", title, &header);
    for (field, times) in run.measure(rows)? {
        let cell = |times: &Times| match times.of(OURS) {
            Some(scalar) => [LANES, BY_VALUE]
                .map(|it| ratio(scalar / times[it]))
                .join(" / "),
            None => BLANK.into(),
        };
        table.row([field.into()].into_iter().chain(times.iter().map(cell)));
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

fn lanes<F: PrimeElement>(
    name: &str,
    inputs: &Inputs,
    step: impl Fn(&mut Lanes<F>, &Lanes<F>) + 'static,
) -> Contender {
    let (starts, operand) = (
        inputs.starts.each_ref().map(load::<F>),
        load::<F>(&inputs.operand),
    );
    let run = move |steps| {
        // Made here, because a value takes the form of the backend that is active.
        let (mut x, y) = black_box((Lanes::from(starts), Lanes::splat(operand)));
        let start = Instant::now();
        for _ in 0..steps {
            step(&mut x, &y);
        }
        let x = black_box(x);
        let elapsed = start.elapsed();
        let answers = x.to_array().map(|x| store(&x).to_bytes_le()).into();
        Lap { elapsed, answers }
    };
    Contender {
        name: name.into(),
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
