//! Each field on each strategy that fits it: is the declared one the fastest?

use std::marker::PhantomData;

use primefold::__private::{STRATEGY_NAMES, fits, for_each_strategy};
use primefold::strategy::Strategy;
use primefold::{Element, Prime};
use race::Entries;
use race::Operation::{Mul, Square};

use crate::fields;
use crate::report::{BLANK, Result, Table, ratio};
use crate::run::{Run, Times};

pub fn run(run: &Run) -> Result {
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let mut entries = Entries::of::<F>(name);
        let declared = on_every_strategy(PhantomData::<F>, &mut entries);
        let works = [(Mul, 1), (Mul, 4), (Square, 1), (Square, 4)];
        let race = |(operation, chains)| entries.race(operation, chains);
        rows.push(((name, declared), works.map(race)));
    });

    let verdict = ["Best other", "Its time over the declared one's"];
    let header = [&["Field"], STRATEGY_NAMES, &verdict].concat();
    let title = "`mul` / `square` in ns on each strategy, the declared one in bold";
    let mut table = Table::new("strategies", title, &header);
    for ((field, declared), times) in run.measure(rows)? {
        let cell = |&strategy: &&str| match means(&times, strategy) {
            Some([mul, square]) if strategy == declared => format!("**{mul:.1} / {square:.1}**"),
            Some([mul, square]) => format!("{mul:.1} / {square:.1}"),
            None => BLANK.into(),
        };
        let total = |strategy| means(&times, strategy).map_or(f64::INFINITY, |[a, b]| a + b);
        let others = STRATEGY_NAMES.iter().filter(|&&other| other != declared);
        let best = others.min_by(|a, b| total(a).total_cmp(&total(b)));
        let best = *best.expect("there are several strategies");
        let lead = ratio(total(best) / total(declared));
        let cells = STRATEGY_NAMES.iter().map(cell);
        table.titled(field, cells.chain([best.into(), lead]));
    }
    run.report.add(table);
    Ok(())
}

/// A product's and a square's time, each the mean of one chain and four.
fn means([mul, mul4, square, square4]: &[Times; 4], strategy: &str) -> Option<[f64; 2]> {
    let mean = |a: &Times, b: &Times| Some(a.of(strategy)?.midpoint(b.of(strategy)?));
    Some([mean(mul, mul4)?, mean(square, square4)?])
}

/// Enters each strategy that fits, and returns the declared one's name.
fn on_every_strategy<P: Prime<N>, S: Strategy, const N: usize>(
    _: PhantomData<Element<P, S, N>>,
    entries: &mut Entries,
) -> &'static str {
    for_each_strategy!(T => {
        // A strategy that does not fit is a compile error even in dead code, so choose in `const`.
        let enter: fn(&mut Entries) =
            const { if fits::<P, T, N>() { enter::<P, T, N> } else { |_| () } };
        enter(entries);
    });
    S::NAME
}

fn enter<P: Prime<N>, S: Strategy, const N: usize>(entries: &mut Entries) {
    fields::products::<Element<P, S, N>>(entries, S::NAME);
}
