//! Table 1 of Kovtun et al. (2023): one special-form reduction against one by Barrett.

use std::hint::black_box;
use std::marker::PhantomData;

use primefold::__private::reduce_product;
use primefold::fields::{curve25519, dstu256_1539, dstu384_7467, dstu512_6579, dstu768_22467};
use primefold::fields::{p521, poly1305};
use primefold::strategy::{Barrett, Strategy};
use primefold::{Element, Prime};
use race::{Contender, Inputs, Kind, Race, join, split};

use crate::report::{Result, Table, gain};
use crate::run::Run;

const SPECIAL: &str = "special form";

pub fn run(run: &Run) -> Result {
    /// The field, and the paper's x86-64 times in ns for Barrett and for the special form.
    macro_rules! rows {
        ($($field:ident $barrett:literal $special:literal,)*) => {vec![$(
            (gain($barrett, $special), race(PhantomData::<$field::FieldElement>, stringify!($field))),
        )*]};
    }
    let mut rows = rows! {
        poly1305 41.6 4.6,
        curve25519 55.5 5.8,
        dstu256_1539 56.6 5.3,
        dstu384_7467 103.1 15.2,
        dstu512_6579 169.2 24.8,
        dstu768_22467 346.1 29.9,
        p521 212.1 4.7,
    };
    rows.retain(|(_, race)| run.options.wants_field(&race.title));

    let ours = ["Field", "Barrett", "Special form", "Ratio"];
    let header = [&ours[..], &["Paper: Barrett", "Special form", "Ratio"]].concat();
    let table = Table::new("kovtun", "One bare reduction", &header);
    run.tabulate(table, rows, |paper, times| {
        [gain(times[Barrett::NAME], times[SPECIAL]), paper].concat()
    })
}

fn race<P: Prime<N>, S: Strategy, const N: usize>(
    _: PhantomData<Element<P, S, N>>,
    field: &str,
) -> Race {
    let inputs = Inputs::of::<Element<P, S, N>>();
    let special = reduction::<P, S, N>(SPECIAL, &inputs);
    let barrett = reduction::<P, Barrett, N>(Barrett::NAME, &inputs);
    Race::new(field, [special, barrett])
}

fn reduction<P: Prime<N>, S: Strategy, const N: usize>(name: &str, inputs: &Inputs) -> Contender {
    let (product, modulus) = (&inputs.starts[0] * &inputs.operand, inputs.modulus.clone());
    let wide = [split(&product, 64), split(&(&product >> (64 * N)), 64)];
    let job = move || reduce_product::<P, S, N>(black_box(&wide));
    // The special forms leave their result loosely reduced, as they do inside a field.
    let encode = move |limbs: [u64; N]| (join(&limbs, 64) % &modulus).to_bytes_le();
    Contender::repeating(name, Kind::Ours, job, encode)
}
