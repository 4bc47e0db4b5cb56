//! `Lanes`: a dependent chain of products in each of eight lanes, per element.

use std::hint::black_box;
use std::time::Instant;

use primefold::{Backend, Lanes, PrimeElement};
use race::Operation::Mul;
use race::{Contender, Entries, Inputs, Kind, Lap, Race, load, store};

use crate::fields::{self, OURS, is_general};
use crate::report::{BLANK, Result, Table, ratio, versus};
use crate::run::{Run, Times, is_peer, on_backend};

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
        let mut entries = Entries::of::<F>(name);
        rivals::field::enter(&mut entries);
        let mut races = [1, 4].map(|chains| entries.race(Mul, chains));
        // The scalar chains are there to check all eight lanes.
        races[0].contenders.extend([
            lanes::<F>(LANES, &entries.inputs, |x, y| *x *= y),
            scalars::<F>(&mut entries),
        ]);
        rows.push((name, races));
    });

    let dependent = ["Field", LANES, "Scalar peer", "Ratio"];
    let header = [&dependent[..], &["Scalar peer ×4", "Ratio ×4"]].concat();
    let title = "`Lanes` product per element: the fastest peer's time over ours";
    let mut table = Table::new("lanes", title, &header);
    for (field, times) in run.measure(rows)? {
        let [dependent, independent] = times.each_ref().map(|each| {
            let peer = each.fastest(|timing| is_peer(timing, is_general(field)));
            let peer = peer.expect("crypto-bigint has every field");
            versus(times[0][LANES], peer)
        });
        table.titled(field, [&dependent, &independent[1..]].concat());
    }
    run.report.add(table);
    Ok(())
}

/// On each backend that has its own lanes, and on the best that has none.
fn against_scalars(run: &Run) -> Result {
    let mut plain = [Backend::Adx, Backend::Aarch64].into_iter();
    let plain = plain
        .find(|it| it.is_available())
        .unwrap_or(Backend::Portable);
    let backends = [plain, Backend::Avx2, Backend::Ifma];
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let mut entries = Entries::of::<F>(name);
        let race = |backend: Backend| {
            let contenders = [
                lanes::<F>(LANES, &entries.inputs, |x, y| *x *= y),
                #[allow(clippy::assign_op_pattern, reason = "that form is being timed")]
                lanes::<F>(BY_VALUE, &entries.inputs, |x, y| *x = *x * *y),
                scalars::<F>(&mut entries),
            ];
            let contenders = contenders.into_iter().filter(|_| backend.is_available());
            let title = format!("{name} mul ×8 on {backend}");
            Race::new(title, contenders.map(|ours| on_backend(backend, ours)))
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
        table.titled(field, times.iter().map(cell));
    }
    run.report.add(table);
    Ok(())
}

fn lanes<F: PrimeElement>(
    name: &str,
    inputs: &Inputs,
    step: impl Fn(&mut Lanes<F>, &Lanes<F>) + 'static,
) -> Contender {
    let starts = inputs.starts.each_ref().map(load::<F>);
    let operand = load::<F>(&inputs.operand);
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
    Contender::new(name, Kind::Ours, run).per(8)
}

fn scalars<F: PrimeElement>(entries: &mut Entries) -> Contender {
    fields::entrant::<F>(entries, OURS).independent::<8>(Mul, |x, y| *x *= y);
    entries.race(Mul, 8).contenders.remove(0)
}
