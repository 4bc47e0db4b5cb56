//! Inversion modulo a number that is chosen at run time, against crypto-bigint.

use std::hint::black_box;

use adapters::bigint::NAME as PEER;
use num_bigint::BigUint;
use primefold::Modulus;
use primefold::crypto_bigint::Uint;
use primefold::strategy::Barrett;
use race::{Contender, Kind, Race, split};

use crate::fields::OURS;
use crate::report::{Result, Table, ratio, time};
use crate::run::Run;

pub fn run(run: &Run) -> Result {
    let rows = [0, 2].map(|twos| [row::<4>(twos), row::<32>(twos)]);
    let title = "`Modulus::invert`: crypto-bigint's time over ours";
    let table = Table::new("modulus", title, &["Modulus", "Ours", PEER, "Ratio"]);
    run.tabulate(table, rows.into_iter().flatten(), |(), times| {
        let (ours, peer) = (times[OURS], times[PEER]);
        [time(ours), time(peer), ratio(peer / ours)]
    })
}

/// The modulus is a power of 3 times `2^twos`, and the operand a power of 7.
fn row<const N: usize>(twos: u32) -> ((), Race) {
    let bits = Uint::<N>::BITS;
    let m = BigUint::from(3u8).pow((f64::from(bits - twos) / 3f64.log2()) as u32) << twos;
    let x = BigUint::from(7u8).pow(bits) % &m;
    let [m, x] = [m, x].map(|it| Uint::<N>::from_words(split(&it, 64)));

    let encode = |inverse: Uint<N>| inverse.to_le_bytes().to_vec();
    let modulus = Modulus::<Barrett, N>::new(&m).expect("Barrett fits any modulus");
    let ours = move || black_box(&modulus).invert(black_box(&x)).unwrap();
    let (odd, nonzero) = (m.to_odd().into_option(), m.to_nz().unwrap());
    let peer = move || match black_box(&odd) {
        Some(odd) => black_box(&x).invert_odd_mod(odd).unwrap(),
        None => black_box(&x).invert_mod(black_box(&nonzero)).unwrap(),
    };
    let contenders = vec![
        Contender::repeating(OURS, Kind::Ours, ours, encode),
        Contender::repeating(PEER, Kind::ConstantTime, peer, encode),
    ];
    let title = format!("{bits} bits, {}", if twos == 0 { "odd" } else { "even" });
    ((), Race { title, contenders })
}
