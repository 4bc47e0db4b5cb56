//! ark-ff, which branches on its operands and so is not constant time.

use ark_ff::{BigInt, Field, Fp, MontBackend, MontConfig, PrimeField};
use num_bigint::BigUint;
use race::Operation::{Add, Invert, Legendre, Mul, Sqrt, Square, Sub};
use race::{Entrant, Kind};

use super::{Entries, join, split};

pub fn enter<C: MontConfig<N>, const N: usize>(entries: &mut Entries) {
    let load = |x: &BigUint| Fp::<MontBackend<C, N>, N>::new(BigInt(split(x, 64)));
    let store = |x: &Fp<MontBackend<C, N>, N>| join(&x.into_bigint().0, 64);
    let Entries { inputs, list } = entries;
    Entrant::new(list, "ark-ff", Kind::VariableTime, inputs, &load, store)
        .both(Mul, |x, y| *x *= y)
        .swapped(|x, y| *x = *y * *x)
        .both(Square, |x, _| C::square_in_place(x))
        .both(Add, |x, y| *x += y)
        .both(Sub, |x, y| *x -= y)
        .slow(Invert, |x| x.inverse().unwrap())
        .slow(Legendre, |x| {
            *x + if x.legendre().is_qr() { Field::ONE } else { *x }
        })
        .slow(Sqrt, |x| x.sqrt().unwrap().square());
}
