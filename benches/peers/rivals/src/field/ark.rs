//! ark-ff, which branches on its operands and so is not constant time.

use ark_ff::{BigInteger, Field, Fp, MontBackend, MontConfig, PrimeField};
use race::Operation::{Add, Invert, Legendre, Mul, Sqrt, Square, Sub};
use race::{Entries, Form, Kind, Steps};

macro_rules! configurations {
    ($($config:ident $name:literal $ours:ident::$element:ident $generator:tt $modulus:tt)*) => {$(
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        pub struct $config;
    )*};
}
adapters::with_fields!(configurations);

pub fn enter<C: MontConfig<N>, const N: usize>(entries: &mut Entries) {
    let form = Form::<Fp<MontBackend<C, N>, N>>::new(
        "ark-ff",
        |x| Fp::from_le_bytes_mod_order(x),
        |x| sink::padded(&x.into_bigint().to_bytes_le()),
    );
    entries
        .entrant(form, Kind::VariableTime)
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
