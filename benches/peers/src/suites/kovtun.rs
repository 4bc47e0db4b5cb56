//! Table 1 of Kovtun et al. (2023): one special-form reduction against one by Barrett.

use std::hint::black_box;
use std::marker::PhantomData;

use primefold::__private::reduce_product;
use primefold::fields::{curve25519, dstu256_1539, dstu384_7467, dstu512_6579, dstu768_22467};
use primefold::fields::{p521, poly1305};
use primefold::strategy::{Barrett, Strategy};
use primefold::{Element, Prime};
use race::{Contender, Inputs, Kind, Race, join, split};

use crate::report::{Result, Table, ratio, time};
use crate::run::{Row, Run};

const SPECIAL: &str = "special form";

/// The field, and the paper's x86-64 times in ns for Barrett and for the special form.
type Paper = (&'static str, f64, f64);

pub fn run(run: &Run) -> Result {
    macro_rules! rows {
        ($($field:ident $barrett:literal $special:literal,)*) => {vec![$(
            row(PhantomData::<$field::FieldElement>, (stringify!($field), $barrett, $special)),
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
    rows.retain(|((field, ..), _)| run.options.wants_field(field));

    let header = [
        "Field",
        "Barrett",
        "Special form",
        "Ratio",
        "Paper: Barrett",
        "Special form",
        "Ratio",
    ];
    let mut table = Table::new("kovtun", "One bare reduction", &header);
    let cells = |barrett, special| [time(barrett), time(special), ratio(barrett / special)];
    for ((field, barrett, special), [times]) in run.measure(rows)? {
        let ours = cells(times[Barrett::NAME], times[SPECIAL]);
        table.row(
            [field.into()]
                .into_iter()
                .chain(ours)
                .chain(cells(barrett, special)),
        );
    }
    run.report.add(table);
    Ok(())
}

fn row<P: Prime<N>, S: Strategy, const N: usize>(
    _: PhantomData<Element<P, S, N>>,
    paper: Paper,
) -> Row<Paper, 1> {
    let inputs = Inputs::of::<Element<P, S, N>>();
    let contenders = vec![
        reduction::<P, S, N>(SPECIAL, &inputs),
        reduction::<P, Barrett, N>(Barrett::NAME, &inputs),
    ];
    let title = format!("{} reduction", paper.0);
    (paper, [Race { title, contenders }])
}

fn reduction<P: Prime<N>, S: Strategy, const N: usize>(name: &str, inputs: &Inputs) -> Contender {
    let (product, modulus) = (&inputs.starts[0] * &inputs.operand, inputs.modulus.clone());
    let wide = [split(&product, 64), split(&(&product >> (64 * N)), 64)];
    let job = move || reduce_product::<P, S, N>(black_box(&wide));
    // The special forms leave their result loosely reduced, as they do inside a field.
    let encode = move |limbs: [u64; N]| (join(&limbs, 64) % &modulus).to_bytes_le();
    Contender::repeating(name, Kind::Ours, job, encode)
}
