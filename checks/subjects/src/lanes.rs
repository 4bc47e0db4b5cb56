//! Eight elements at once, and the operations on slices.

use core::array::from_fn;
use core::hint::black_box;

use primefold::lanes::{batch_invert, inner_product, mul_elementwise};
use primefold::subtle::Choice;
use primefold::zeroize::Zeroize;
use primefold::{Backend, Lanes, PrimeElement};
use probe::system::show;
use probe::{Probe, secret, watch};

use crate::changed;
use crate::field::{element, show_element};

/// Long enough for the vector path of each slice operation, with elements left over.
const LEN: usize = 33;

fn show_lanes<F: PrimeElement>(lanes: &Lanes<F>) {
    lanes.to_array().iter().for_each(show_element);
}

#[inline(never)]
pub fn run<F: PrimeElement>(probe: &mut Probe, name: &str) {
    if !probe.enter(format_args!("lanes:{name}")) {
        return;
    }
    let elements: [F; LEN] = from_fn(|_| element(probe, 0));
    let integer = probe.values.integer();
    let choices: [Choice; 8] = from_fn(|lane| Choice::from((integer >> lane) as u8 & 1));
    let mut x = (elements, choices, integer);
    secret(&mut x);
    let row = |x: &[F; LEN], row: usize| Lanes::from(x.as_chunks::<8>().0[row]);
    watch! { probe, x, |all| all.iter().for_each(show_element);
        "from+to_array" => row(&x.0, 0).to_array(),
        "inner_product" => [inner_product(black_box(&x.0), &x.0).unwrap()],
    }
    // In place, so that no copy of the slice counts as their stack.
    let show_all = |all: &[F; LEN]| all.iter().for_each(show_element);
    let multiply = |all: &mut [F; LEN], y: &[F; LEN]| mul_elementwise(black_box(all), y).unwrap();
    probe.update("mul_elementwise", x.0, &x.0, multiply, show_all);
    if probe.runs_long() {
        let invert = |all: &mut [F; LEN], _: &()| batch_invert(black_box(all));
        probe.update("batch_invert", x.0, &(), invert, show_all);
    }
    watch! { probe, x, show_lanes; "splat" => Lanes::splat(x.0[0]), }

    // These inherit the secrecy of their elements. Which form they are in is public.
    let active = Backend::active();
    Backend::Portable.select().unwrap();
    let scalars = row(&x.0, 2);
    active.select().unwrap();
    let x = (row(&x.0, 0), row(&x.0, 1), x.1, x.2, scalars);
    watch! { probe, x, show_lanes;
        "add" => x.0 + x.1,
        "sub" => x.0 - x.1,
        "neg" => -x.0,
        "mul" => x.0 * x.1,
        "add_assign" => changed(x.0, |a| *a += &x.1),
        "sub_assign" => changed(x.0, |a| *a -= &x.1),
        "mul_assign" => changed(x.0, |a| *a *= &x.1),
        "mixed" => changed(x.4, |a| *a *= x.0 + x.4),
        "square" => x.0.square(),
        "square_n" => x.0.square_n(2),
        "double" => x.0.double(),
        "mul_small" => x.0.mul_small(x.3 as u32),
        "pow" long => x.0.pow([x.3]),
        "pow_vartime" long => x.0.pow_vartime([0x1d]),
        "select" => Lanes::select(&x.0, &x.1, x.2),
    }
    watch! { probe, x, |pair| pair.iter().for_each(show_lanes);
        "zeroize" => changed([x.0, x.1], |[_, b]| b.zeroize()),
        "swap" => changed([x.0, x.1], |[a, b]| Lanes::swap(a, b, x.2)),
    }
    watch! { probe, x, |choices| show(choices.map(|it| it.unwrap_u8()));
        "is_zero" => x.0.is_zero(),
        "lanes_eq" => x.0.lanes_eq(&x.1),
    }
    watch! { probe, x, |is_equal| show([u8::from(*is_equal)]); "eq" => x.0 == x.1, }
    watch! { probe, x, show_lanes; "invert" long => x.0.invert(), }
}
