//! Each field on each strategy that fits it: is the declared one the fastest?

use std::marker::PhantomData;

use primefold::__private::{STRATEGY_NAMES, fits, for_each_strategy};
use primefold::strategy::Strategy;
use primefold::{Element, Prime};
use race::Operation::{Mul, Square};
use race::{Entry, Inputs, Work};

use crate::fields;
use crate::report::{BLANK, Result, Table, ratio};
use crate::run::{Run, Times, race_of};

pub fn run(run: &Run) -> Result {
    let mut rows = Vec::new();
    fields::for_each!(run, |name, F| {
        let (declared, mut entries) = on_every_strategy(PhantomData::<F>);
        let works = [(Mul, 1), (Mul, 4), (Square, 1), (Square, 4)];
        let race = |(operation, chains)| race_of(name, Work { operation, chains }, &mut entries);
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
        let cells = [field.into()].into_iter();
        table.row(
            cells
                .chain(STRATEGY_NAMES.iter().map(cell))
                .chain([best.into(), lead]),
        );
    }
    run.report.add(table);
    Ok(())
}

/// A product's and a square's time, each the mean of one chain and four.
fn means([mul, mul4, square, square4]: &[Times; 4], strategy: &str) -> Option<[f64; 2]> {
    let mean = |a: &Times, b: &Times| Some(a.of(strategy)?.midpoint(b.of(strategy)?));
    Some([mean(mul, mul4)?, mean(square, square4)?])
}

/// Returns the declared strategy's name, and the entries of all that fit.
fn on_every_strategy<P: Prime<N>, S: Strategy, const N: usize>(
    _: PhantomData<Element<P, S, N>>,
) -> (&'static str, Vec<Entry>) {
    let (inputs, mut entries) = (Inputs::of::<Element<P, S, N>>(), Vec::new());
    for_each_strategy!(T => {
        // A strategy that does not fit is a compile error even in dead code, so choose in `const`.
        let enter: fn(&mut Vec<Entry>, &Inputs) =
            const { if fits::<P, T, N>() { enter::<P, T, N> } else { |_, _| () } };
        enter(&mut entries, &inputs);
    });
    (S::NAME, entries)
}

fn enter<P: Prime<N>, S: Strategy, const N: usize>(entries: &mut Vec<Entry>, inputs: &Inputs) {
    fields::products::<Element<P, S, N>>(entries, S::NAME, inputs);
}
